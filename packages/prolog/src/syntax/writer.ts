import { addressOf, type Cell, integerOf, isAtom, isSmallInteger, LIST, tagOf } from "@patr/cells";
import { isBinary, isNumber, numberOf, textOfCodes, unitsOf } from "../heap/boxes.ts";
import { codesOfString } from "../heap/hairy.ts";
import { type Heap, isStructure, isVariable } from "../heap/heap.ts";
import { CHOICE } from "../heap/registers.ts";
import { CURLY, known, NIL } from "../heap/symbols.ts";
import { BYTES_PER_ENTRY } from "../memory/watch.ts";
import { patience } from "../terms/cycles.ts";
import { ordinary } from "../terms/ordinary.ts";
import { isAcyclic } from "../terms/walk.ts";
import { ARGUMENT_PRIORITY, DECLARATION_PRIORITY, MAX_PRIORITY } from "./operators.ts";
import type { Syntax } from "./reader.ts";
import { quote, spellAtom, spellNumber, spellVariable } from "./spelling.ts";
import { TextBuffer } from "./text-buffer.ts";

export interface WriteOptions {
  readonly quoted?: boolean;
  readonly ignoreOps?: boolean;
  readonly numberVars?: boolean;
  /** A space after the comma between arguments. */
  readonly spaced?: boolean;
  /** What lies deeper, or further along a list, is written `...`. */
  readonly maxDepth?: number;
  readonly priority?: number;
  readonly names?: ReadonlyMap<Cell, string>;
}

export const QUOTED: WriteOptions = { quoted: true, numberVars: true };

const VAR = known("$VAR", 1);
const ANONYMOUS = known("_");
const CYCLIC_DEPTH = 10;

/** Text, or a term to write, or the rest of a list. */
type Task = string | { term: Cell; priority: number; depth: number; role: "operand" | "argument" | "rest" };

const SYMBOL_CHARS = "+-*/\\^<>=~:.?@#&$";
const isWordChar = (char: string): boolean => /[\w'"]/.test(char) || char > "\x7f";

/** A cyclic term is written to a small depth. */
export function writeTerm(heap: Heap, syntax: Syntax, term: Cell, options: WriteOptions = {}): string {
  const writer = new Writer(heap, syntax, options);
  const text = new TextBuffer(heap.memory);
  let last = "";
  let steps = options.maxDepth ? -1 : patience(heap);
  writer.tasks.push({ term, priority: options.priority ?? MAX_PRIORITY, depth: 1, role: "argument" });
  for (let task = writer.tasks.pop(); task !== undefined; task = writer.tasks.pop()) {
    if (typeof task !== "string") {
      if (--steps === 0 && !isAcyclic(heap, term))
        return writeTerm(heap, syntax, term, { ...options, maxDepth: CYCLIC_DEPTH });
      writer.expand(task);
      heap.memory.growing(BYTES_PER_ENTRY * writer.tasks.length);
    } else if (task) {
      const wouldJoin = SYMBOL_CHARS.includes(task[0])
        ? last && SYMBOL_CHARS.includes(last)
        : isWordChar(last) && isWordChar(task[0]);
      text.add(wouldJoin ? ` ${task}` : task);
      last = task[task.length - 1];
    }
  }
  return `${text}`;
}

class Writer {
  /** The last is done first. */
  readonly tasks: Task[] = [];
  readonly #heap: Heap;
  readonly #syntax: Syntax;
  readonly #options: WriteOptions;
  readonly #comma: string;

  constructor(heap: Heap, syntax: Syntax, options: WriteOptions) {
    this.#heap = heap;
    this.#syntax = syntax;
    this.#options = options;
    this.#comma = options.spaced ? ", " : ",";
  }

  expand({ term: cell, priority, depth, role }: Exclude<Task, string>): void {
    const heap = this.#heap;
    const term = heap.deref(cell);
    const isTooDeep = depth > (this.#options.maxDepth || depth);
    if (role === "rest") {
      if (term === NIL) this.#schedule(["]"]);
      else if (isTooDeep || tagOf(term) !== LIST) this.#schedule(["|", argument(term, depth), "]"]);
      else this.#element(this.#comma, term, depth);
      return;
    }
    const leaf = isTooDeep ? "..." : this.#leaf(term);
    if (leaf !== undefined) {
      const isOperator = role === "operand" && isAtom(term) && this.#syntax.operators.has(heap.symbols.text(term));
      this.#schedule(isOperator ? ["(", leaf, ")"] : [leaf]);
    } else if (tagOf(term) === LIST) this.#element("[", term, depth);
    else this.#structure(ordinary(heap, term), priority, depth + 1);
  }

  #schedule(tasks: readonly Task[]): void {
    for (let i = tasks.length - 1; i >= 0; i--) this.tasks.push(tasks[i]);
  }

  #element(before: string, list: Cell, depth: number): void {
    const [head, tail] = this.#heap.args(list);
    this.#schedule([before, argument(head, depth + 1), { term: tail, priority: 0, depth: depth + 1, role: "rest" }]);
  }

  #atom(name: string): string {
    return this.#options.quoted ? spellAtom(name) : name;
  }

  #leaf(term: Cell): string | undefined {
    const heap = this.#heap;
    const { quoted, numberVars, names } = this.#options;
    if (isAtom(term)) return this.#atom(heap.symbols.text(term));
    if (isVariable(term)) return names?.get(term) ?? `_${addressOf(term)}`;
    if (isNumber(term)) return spellNumber(numberOf(heap, term));
    if (isBinary(heap.cells, term)) return `b${quote(textOfCodes(unitsOf(heap, term)), '"', true)}`;
    const codes = codesOfString(heap, term);
    if (codes && !quoted) return textOfCodes(codes);
    if (codes) return (this.#syntax.flags.double_quotes === "string" ? "" : "s") + quote(textOfCodes(codes), '"');
    const index = numberVars && heap.functorOf(term) === VAR ? heap.arg(term, 0) : NIL;
    if (isSmallInteger(index) && integerOf(index) >= 0) return spellVariable(integerOf(index));
    if (index === ANONYMOUS) return "_";
    return tagOf(term) === CHOICE ? "$choice" : undefined;
  }

  #structure(term: Cell, limit: number, depth: number): void {
    const heap = this.#heap;
    const { prefix, infix, postfix } = this.#syntax.operators;
    const name = heap.symbols.text(heap.functorOf(term));
    const args = heap.args(term);
    const operand = (term: Cell, priority: number): Task => ({ term, priority, depth, role: "operand" });
    const usesOps = !this.#options.ignoreOps;
    const binary = usesOps && args.length === 2 && name !== "|" ? infix.get(name) : undefined;
    const before = usesOps && args.length === 1 ? prefix.get(name) : undefined;
    const after = usesOps && args.length === 1 ? postfix.get(name) : undefined;
    const spelled = this.#atom(name);
    const clash = before && this.#clashAfter(name, args[0], before.right);
    let tasks: Task[];
    let priority = 0;
    if (heap.functorOf(term) === CURLY && usesOps) {
      tasks = ["{", { term: args[0], priority: MAX_PRIORITY, depth, role: "argument" }, "}"];
    } else if (binary) {
      const text = name === "," ? this.#comma : isWordChar(spelled[0] ?? "") ? ` ${spelled} ` : spelled;
      tasks = [operand(args[0], binary.left), text, operand(args[1], binary.right)];
      priority = binary.priority;
    } else if (before && clash !== "operand") {
      tasks = [spelled, clash === "bracket" ? " " : "", operand(args[0], before.right)];
      priority = before.priority;
    } else if (after && !before) {
      tasks = [operand(args[0], after.left), spelled];
      priority = after.priority;
    } else tasks = [`${spelled}(`, ...args.flatMap((arg, i) => [i > 0 ? this.#comma : "", argument(arg, depth)]), ")"];
    this.#schedule(priority > limit ? ["(", ...tasks, ")"] : tasks);
  }

  /**
   * What the operand of a prefix operator starts with, if it could be misread there. A `bracket` needs a space before it.
   * An `operand` would make the operator a sign or an atom, so the term must be written in functional notation.
   */
  #clashAfter(operator: string, operand: Cell, limit: number): "bracket" | "operand" | undefined {
    const heap = this.#heap;
    const { operators } = this.#syntax;
    const isDeclaration = operators.prefix.get(operator)?.priority === DECLARATION_PRIORITY;
    for (let term = operand, steps = patience(heap); steps > 0; steps--) {
      if (isNumber(term))
        return operator === "+" || (operator === "-" && !this.#leaf(term)?.startsWith("-")) ? "operand" : undefined;
      if (!isAtom(term) && (!isStructure(term) || tagOf(term) === LIST)) return undefined;
      const name = heap.symbols.text(heap.functorOf(term));
      const arity = heap.arityOf(term);
      if (arity === 0) return operators.has(name) ? "bracket" : undefined;
      const first = arity === 1 ? operators.prefix.get(name) : undefined;
      const other = arity === 2 ? operators.infix.get(name) : arity === 1 ? operators.postfix.get(name) : undefined;
      const isInfixName = isDeclaration && operators.infix.has(name);
      if (name === "|" || (!first && !other)) return isInfixName ? "operand" : undefined;
      if (((first ?? other)?.priority ?? 0) > limit) return first ? "operand" : "bracket";
      if (first || !other) return isInfixName ? "operand" : undefined;
      [term, limit] = [heap.arg(term, 0), other.left];
    }
    return "operand";
  }
}

const argument = (term: Cell, depth: number): Task => ({ term, priority: ARGUMENT_PRIORITY, depth, role: "argument" });
