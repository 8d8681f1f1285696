// An operator-precedence parser. What is unfinished is kept on a stack of its own, so a term may be of any depth.
import { type Cell, smallInteger } from "@patr/cells";
import { findInvisible, normalise } from "@patr/text";
import type { Flags } from "../flags.ts";
import { codesOf, LETTER_BYTES, makeBinary, makeNumber, makeString } from "../heap/boxes.ts";
import type { Heap } from "../heap/heap.ts";
import { CURLY, NIL } from "../heap/symbols.ts";
import { BYTES_PER_ELEMENT, STRIDE } from "../memory/watch.ts";
import { DECLARATION_PRIORITY, MAX_PRIORITY, type Operators } from "./operators.ts";
import { Misreading, negative, type Token, Tokenizer, UNCLOSED_QUOTE } from "./tokens.ts";

/** What a program can change about how terms are read and written. */
export interface Syntax {
  readonly operators: Operators;
  readonly flags: Flags;
  readonly conversions?: ReadonlyMap<string, string>;
  /** Whether invisible characters are left out of quoted text, as they are out of the sentences of a grammar. */
  readonly ignoresInvisible?: boolean;
}

export interface NamedVariable {
  readonly cell: Cell;
  readonly first: Token;
  occurrences: number;
}

/** A term that waits for one of its parts. */
interface Unfinished {
  readonly kind: "operator" | "arguments" | "list" | "tail" | "(" | "{";
  readonly name: string;
  readonly parts: Cell[];
  readonly priority: number;
  /** The limits of the term around it, to go back to. */
  readonly outerLimit: number;
  readonly outerSeparators: string;
}

const LITERALS = new Set<Token["kind"]>(["quoted", "codes", "back", "string", "number"]);
const WRITERS = new Set(["write", "writeln"]);
const SEPARATORS = { arguments: ",", "(": "", list: ",|", tail: ",|", "{": "" };
const CLOSERS = { arguments: ")", "(": ")", list: "]", tail: "]", "{": "}" };

/** What is taken while a term is read, for each token, and for each variable or unfinished term. */
const TOKEN_BYTES = BYTES_PER_ELEMENT;
const PENDING_BYTES = 200;

/** The term for quoted text. */
export function textAs(heap: Heap, text: string, type: Flags["double_quotes"]): Cell {
  if (type === "atom") return heap.atom(text);
  if (type === "string") return makeString(heap, text);
  heap.memory.use(LETTER_BYTES * text.length);
  return heap.list(type === "codes" ? codesOf(text).map(smallInteger) : [...text].map((char) => heap.atom(char)));
}

export class Reader {
  /** Of the term last read, in the order in which they first occur. */
  readonly variables = new Map<string, NamedVariable>();
  /** Where that term starts. */
  start = 0;
  /** Where that term has its first invisible character that counts, in quotes or after `0'`. */
  invisible: number | undefined;
  /** Its first quoted text that runs past what looks like the end of a clause, as after a stray quote. */
  longQuote: Token | undefined;
  /** Its first text in double quotes that is given straight to `write/1` or the like. */
  writtenQuote: Token | undefined;
  readonly #heap: Heap;
  readonly #syntax: Syntax;
  readonly #tokens: Tokenizer;
  #operators!: Operators;
  #token!: Token;
  /** How many tokens the term has had. */
  #count = 0;
  #unfinished: Unfinished[] = [];
  /** The highest priority allowed here, and the punctuation that ends the term instead of being an operator. */
  #limit = MAX_PRIORITY;
  #separators = "";

  constructor(heap: Heap, syntax: Syntax, text: string, offset = 0) {
    this.#heap = heap;
    this.#syntax = syntax;
    this.#tokens = new Tokenizer(text, offset);
  }

  get offset(): number {
    return this.#tokens.offset;
  }

  /**
   * The next clause, or nothing at the end of the text. After a `Misreading`, it is ready for the clause after that.
   * A clause that cannot be read is tried once more as other systems might read it: with more operators, and with quoted
   * text that runs over several lines.
   */
  read(needsFullStop = true): Cell | undefined {
    const tokens = this.#tokens;
    const { offset } = tokens;
    const { operators, flags } = this.#syntax;
    tokens.hasEscapes = flags.character_escapes === "true";
    try {
      return this.#readWith(operators, needsFullStop);
    } catch (first) {
      if (!(first instanceof Misreading)) throw first;
      const end = tokens.offset;
      [tokens.offset, tokens.quotesLines] = [offset, true];
      try {
        return this.#readWith(operators.lenient(), needsFullStop);
      } catch (second) {
        tokens.offset = end;
        throw second instanceof Misreading && first.message === UNCLOSED_QUOTE ? first : second;
      } finally {
        tokens.quotesLines = false;
      }
    }
  }

  #readWith(operators: Operators, needsFullStop: boolean): Cell | undefined {
    this.#operators = operators;
    this.variables.clear();
    this.invisible = this.longQuote = this.writtenQuote = undefined;
    this.#count = 0;
    this.#unfinished = [];
    this.#limit = MAX_PRIORITY;
    this.#separators = "";
    try {
      this.#advance();
      this.start = this.#token.start;
      if (this.#isAt("eof")) return undefined;
      const term = this.#term();
      if (this.#isAt("end") || (this.#isAt("eof") && !needsFullStop)) return term;
      throw this.#expected("an operator or a full stop");
    } catch (error) {
      if (!(this.#token?.kind === "end" && this.#token.end === this.offset)) this.#skipClause();
      throw error;
    }
  }

  /** The only term of the text. Its full stop may be left out. */
  readWhole(): Cell | undefined {
    const term = this.read(false);
    this.#advance();
    if (!this.#isAt("eof")) throw this.#expected("nothing after the full stop");
    return term;
  }

  #skipClause(): void {
    for (let kind = ""; kind !== "end" && kind !== "eof"; ) {
      try {
        kind = this.#tokens.next().kind;
      } catch (error) {
        if (!(error instanceof Misreading)) throw error;
      }
    }
  }

  #advance(): Token {
    const taken = this.#token;
    this.#token = this.#tokens.next();
    if (++this.#count % STRIDE === 0) {
      this.#heap.memory.use(
        TOKEN_BYTES * this.#count + PENDING_BYTES * (this.#unfinished.length + this.variables.size),
      );
    }
    if (LITERALS.has(this.#token.kind)) this.#inspectLiteral();
    const { flags, conversions } = this.#syntax;
    if (flags.char_conversion === "on" && (this.#isAt("name") || this.#isAt("variable"))) {
      this.#token = { ...this.#token, text: [...this.#token.text].map((c) => conversions?.get(c) ?? c).join("") };
    }
    return taken;
  }

  #inspectLiteral(): void {
    const { kind, start, end } = this.#token;
    const { text } = this.#tokens;
    const written = text.slice(start, end);
    if (this.#tokens.quotesLines && /[)\]]\.\s*\n/.test(written)) this.longQuote ??= this.#token;
    const at = findInvisible(written);
    if (at < 0) return;
    // Quotes around nothing else can only be meant for the character itself.
    const isMeant = kind === "number" || normalise(this.#token.text) === "";
    if (isMeant || !this.#syntax.ignoresInvisible) this.invisible ??= start + at;
    else this.#token = { ...this.#token, text: this.#tokens.over(normalise(written)).next().text };
  }

  #isAt(kind: Token["kind"]): boolean {
    return this.#token.kind === kind;
  }

  #take(punctuation: string): boolean {
    const isThere = this.#isAt("punctuation") && this.#token.text === punctuation;
    if (isThere) this.#advance();
    return isThere;
  }

  #expected(what: string): Misreading {
    const { kind, start, end, text } = this.#token;
    if (kind === "name" && what.startsWith("an operator") && this.#operators.infix.has(text)) {
      return new Misreading(`the priority of ${text} clashes with an operator before it: add brackets`, start, end);
    }
    const found = kind === "eof" ? "the text ends" : kind === "end" ? "the clause ends" : "";
    return new Misreading(`expected ${what}${found && `, but ${found}`}`, start, end);
  }

  #open(kind: Unfinished["kind"], name = "", parts: Cell[] = [], priority = 0, limit = MAX_PRIORITY): undefined {
    this.#unfinished.push({ kind, name, parts, priority, outerLimit: this.#limit, outerSeparators: this.#separators });
    this.#limit = limit;
    if (kind !== "operator") this.#separators = SEPARATORS[kind];
    return undefined;
  }

  #term(): Cell {
    const { infix, postfix } = this.#operators;
    let term: Cell | undefined;
    let priority = 0;
    for (;;) {
      if (term === undefined) {
        term = this.#primary();
        priority = 0;
        continue;
      }
      const name = this.#operatorName();
      const binary = infix.get(name);
      const unary = postfix.get(name);
      if (binary && binary.priority <= this.#limit && priority <= binary.left) {
        this.#advance();
        term = this.#open("operator", name === "|" ? ";" : name, [term], binary.priority, binary.right);
      } else if (unary && unary.priority <= this.#limit && priority <= unary.left) {
        this.#advance();
        term = this.#heap.compound(this.#heap.atom(name), [term]);
        priority = unary.priority;
      } else {
        const unfinished = this.#unfinished.pop();
        if (!unfinished) return term;
        priority = unfinished.priority;
        term = this.#continue(unfinished, term);
      }
    }
  }

  #operatorName(): string {
    const { kind, text } = this.#token;
    if (kind === "punctuation") return this.#separators.includes(text) ? "" : text;
    return kind === "name" || (kind === "quoted" && text !== "," && text !== "|") ? text : "";
  }

  /** Gives a part to an unfinished term. Nothing if the term wants another. */
  #continue({ kind, name, parts, outerLimit, outerSeparators }: Unfinished, part: Cell): Cell | undefined {
    const heap = this.#heap;
    this.#limit = outerLimit;
    this.#separators = outerSeparators;
    if (kind !== "tail") parts.push(part);
    if (kind === "operator") return heap.compound(heap.atom(name), parts);
    const isSeries = kind === "arguments" || kind === "list";
    if (isSeries && this.#take(",")) return this.#open(kind, name, parts);
    if (kind === "list" && this.#take("|")) return this.#open("tail", name, parts);
    if (!this.#take(CLOSERS[kind]))
      throw this.#expected(`an operator${isSeries ? ", a comma" : ""} or ${CLOSERS[kind]}`);
    if (kind === "arguments") return heap.compound(heap.atom(name), parts);
    return kind === "("
      ? part
      : kind === "{"
        ? heap.struct(CURLY, parts)
        : heap.list(parts, kind === "tail" ? part : NIL);
  }

  /** A term that has no parts, or else nothing, having opened one that has. */
  #primary(): Cell | undefined {
    const heap = this.#heap;
    const { flags } = this.#syntax;
    if (!this.#startsTerm()) throw this.#expected("a term");
    const token = this.#advance();
    const { kind, text } = token;
    switch (kind) {
      case "number":
        return makeNumber(heap, token.value);
      case "variable":
        return this.#variable(token);
      case "codes":
        if (WRITERS.has(this.#unfinished.at(-1)?.name ?? "")) this.writtenQuote ??= token;
        return textAs(heap, text, flags.double_quotes);
      case "back":
        return textAs(heap, text, flags.back_quotes);
      case "string":
        return makeString(heap, text);
      case "binary":
        heap.memory.use(LETTER_BYTES * text.length);
        if (codesOf(text).some((code) => code > 0xff))
          throw new Misreading("a byte is at most 255", token.start, token.end);
        return makeBinary(heap, codesOf(text));
      case "punctuation": {
        const { end } = this.#token;
        if (text === "[") return this.#take("]") ? this.#named("[]", end) : this.#open("list");
        if (text === "{") return this.#take("}") ? this.#named("{}", end) : this.#open("{");
        return this.#open("(");
      }
      default:
        if (kind === "name" && text === "-" && this.#isAt("number") && this.#token.start === token.end) {
          return makeNumber(heap, negative(this.#advance().value));
        }
        return this.#named(text, token.end);
    }
  }

  #named(name: string, end: number): Cell | undefined {
    if (this.#token.start === end && this.#take("("))
      return this.#take(")") ? this.#heap.atom(name) : this.#open("arguments", name);
    const { prefix, infix } = this.#operators;
    const operator = prefix.get(name);
    const next = this.#operatorName();
    const isFunctor = this.#tokens.text[this.#token.end] === "(" && !this.#isAt("punctuation");
    const isOperand = infix.has(next) && !prefix.has(next) && !isFunctor;
    // In `table-noun` and `table-(a)`, the declaration's name is meant as an atom. In `dynamic =(a, b)` it is not.
    const isWord =
      infix.has(next) && operator?.priority === DECLARATION_PRIORITY && !(isFunctor && this.#token.start > end);
    if (!operator || !this.#startsTerm() || isOperand || isWord) return this.#heap.atom(name);
    return this.#open(
      "operator",
      name,
      [],
      Math.min(operator.priority, this.#limit),
      Math.min(operator.right, this.#limit),
    );
  }

  #startsTerm(): boolean {
    const { kind, text } = this.#token;
    return kind === "punctuation" ? "([{".includes(text) : kind !== "end" && kind !== "eof";
  }

  #variable(token: Token): Cell {
    if (token.text === "_") return this.#heap.variable();
    const variable = this.variables.get(token.text) ?? { cell: this.#heap.variable(), first: token, occurrences: 0 };
    this.variables.set(token.text, variable);
    variable.occurrences++;
    return variable.cell;
  }
}
