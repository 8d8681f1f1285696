// The clause compiler.
import { type Cell, isAtom, isSmallInteger, smallInteger } from "@patr/cells";
import { evaluableOf } from "../arithmetic/evaluate.ts";
import type { Clause, Predicate } from "../database/predicate.ts";
import type { Engine } from "../engine.ts";
import { resourceError } from "../heap/errors.ts";
import { isStructure, isVariable } from "../heap/heap.ts";
import { ARGS, BARRIER, H, MAX_PROCEDURE_ARITY, REGISTER_COUNT } from "../heap/registers.ts";
import { CALL, COLON, CUT, EQUALS, FAIL, known, TRUE } from "../heap/symbols.ts";
import { BYTES_PER_ELEMENT, STRIDE } from "../memory/watch.ts";
import { ordinary } from "../terms/ordinary.ts";
import { generalTerm, type Part, termArgument, termArity, termName } from "../terms/parts.ts";
import { instantiate, record } from "../terms/record.ts";
import { variablesOf } from "../terms/walk.ts";
import { COMMIT, conjuncts, defineControl, isControl, SOFT_COMMIT } from "./control.ts";
import { IS, isRead, isWrite, type Operand, RELATIONS, read, registerOf, type Step, write } from "./steps.ts";

/** A term of more cells than this is copied from a record. That bounds the size of the code and the recursion here. */
const MAX_OPEN_CODED = 160;

/** What a step takes, with its instructions while they are assembled. */
const STEP_BYTES = 400;

const LITERAL = known("$literal");
const IDENTITY = known("+", 1);
const ARG = known("arg", 3);
const FUNCTOR = known("functor", 3);
const SOFTEN = known("$soften", 1);
const SET_FLAG = known("set_prolog_flag", 2);
const OCCURS_CHECK = known("occurs_check");

export function compileClause(engine: Engine, clause: Clause): Step[] {
  const top = engine.registers[H];
  const term = instantiate(engine, clause.record);
  const steps = new ClauseCompiler(engine, clause.owner).compile(engine.arg(term, 0), engine.arg(term, 1));
  engine.registers[H] = top;
  markNeck(steps);
  findLiveRegisters(engine, steps);
  return steps;
}

class ClauseCompiler {
  readonly #engine: Engine;
  readonly #owner: Predicate;
  readonly #steps: Step[] = [];
  /** Where each variable met so far has its value. */
  readonly #operands = new Map<Cell, Operand>();
  /** Registers from here on are never arguments, so setting up a call leaves them alone. */
  #nextRegister = ARGS + MAX_PROCEDURE_ARITY;
  /** Whether a goal may have been woken since they were last run. */
  #mayHaveWoken = false;
  /** The steps whose memory has been accounted for. */
  #counted = 0;
  /**
   * Whether to obey the flag `occurs_check`. A term whose variables are all new cannot make a cycle, so only the other
   * variables are unified by the built-in that looks at the flag.
   */
  #checksOccurs: boolean;

  constructor(engine: Engine, owner: Predicate) {
    this.#engine = engine;
    this.#owner = owner;
    this.#checksOccurs = engine.compilesOccursCheck;
  }

  compile(head: Cell, body: Cell): Step[] {
    const engine = this.#engine;
    const args = engine.args(head);
    for (const [i, arg] of args.entries()) if (this.#isNew(arg)) this.#operands.set(arg, read(ARGS + i));
    for (const [i, arg] of args.entries()) this.#match(read(ARGS + i), arg);
    const goals = conjuncts(engine, body).map((goal) => ordinary(engine, goal));
    const shared = new Set<Cell>();
    if (goals.some((goal) => isControl(engine.functorOf(goal)))) {
      const seen = new Set<Cell>();
      for (const variable of [head, ...goals].flatMap((part) => variablesOf(engine, part))) {
        (seen.has(variable) ? shared : seen).add(variable);
      }
    }
    for (const goal of goals) {
      this.#goal(goal, shared);
      engine.memory.use(STEP_BYTES * (this.#steps.length - this.#counted));
      this.#counted = this.#steps.length;
    }
    engine.memory.use(STEP_BYTES * this.#steps.length);
    const last = this.#steps.at(-1);
    if (last?.op !== "call" || goals.at(-1) === TRUE) return [...this.#steps, { op: "proceed" }];
    return [...this.#steps.slice(0, -1), { op: "execute", predicate: last.predicate, args: last.args }];
  }

  #goal(goal: Cell, shared: ReadonlySet<Cell>): void {
    const engine = this.#engine;
    const owner = this.#owner;
    const functor = engine.functorOf(goal);
    const args = engine.args(goal);
    const barrier = read(owner.cutsToArgument ? ARGS + owner.arity - 1 : BARRIER);
    const relation = RELATIONS.get(functor);
    if (goal === TRUE) return;
    this.#checksOccurs ||= functor === SET_FLAG && args[0] === OCCURS_CHECK;
    if (functor === EQUALS) this.#equate(args[0], args[1]);
    else if (functor === COLON) this.#qualifiedGoal(goal);
    else if (isControl(functor)) {
      const variables = variablesOf(engine, goal).filter((variable) => shared.has(variable));
      const [predicate, passed] = defineControl(engine, goal, variables, owner.module);
      this.#call(predicate, [...this.#buildAll(passed), ...(predicate.cutsToArgument ? [barrier] : [])]);
    } else if (goal === CUT || goal === COMMIT) this.#cut(goal === CUT ? barrier : read(BARRIER));
    else if (goal === SOFT_COMMIT) this.#invoke(engine.database.resolve(SOFTEN), [read(BARRIER)]);
    else if (goal === FAIL) this.#emitAwake({ op: "fail" });
    else if (functor === IS) this.#match(this.#evaluate(args[1], true), args[0]);
    else if (relation) {
      this.#emitAwake({ op: "compare", functor, relation, args: [this.#evaluate(args[0]), this.#evaluate(args[1])] });
    } else if (functor === ARG) this.#match(this.#part(ARG, termArgument, args[0], args[1]), args[2]);
    else if (functor === FUNCTOR && this.#isNew(args[0])) {
      this.#match(this.#part(FUNCTOR, generalTerm, args[1], args[2]), args[0]);
    } else if (functor === FUNCTOR && this.#isNew(args[1]) && isVariable(args[0])) {
      this.#match(this.#part(FUNCTOR, termName, args[0]), args[1]);
      this.#match(this.#part(FUNCTOR, termArity, args[0]), args[2]);
    } else this.#invoke(engine.database.resolve(functor, owner.module), this.#buildAll(args));
  }

  #qualifiedGoal(goal: Cell): void {
    const engine = this.#engine;
    const { database } = engine;
    const [name, inner] = engine.args(goal);
    const functor = engine.functorOf(inner);
    if (!isAtom(name) || !functor) this.#invoke(database.resolve(CALL, this.#owner.module), [this.#build(goal)]);
    else this.#invoke(database.resolve(functor, database.modules.named(name)), this.#buildAll(engine.args(inner)));
  }

  #part(functor: Cell, run: Part, a: Cell, b: Cell = TRUE): Operand {
    const target = this.#register();
    this.#emitAwake({ op: "part", target, functor, run, args: [this.#build(a), this.#build(b)] });
    return read(target);
  }

  #invoke(predicate: Predicate, args: Operand[]): void {
    const { builtin, functor } = predicate;
    if (builtin === undefined || builtin.kind === "control") this.#call(predicate, args);
    else {
      this.#emitAwake({ op: "builtin", functor, run: builtin.run, isPure: builtin.kind !== "effect", args });
      this.#mayHaveWoken = builtin.kind !== "test";
    }
  }

  #call(predicate: Predicate, args: Operand[]): void {
    this.#steps.push({ op: "call", predicate, args, live: [], resume: 0 });
    this.#mayHaveWoken = false;
  }

  #cut(barrier: Operand): void {
    this.#emitAwake({ op: "cut", args: [barrier] });
    // Cutting the choice points of earlier goals may make a cleanup handler due, which must run before all else.
    this.#mayHaveWoken = registerOf(barrier) !== BARRIER || this.#steps.some(({ op }) => op === "call");
    this.#wake();
  }

  #wake(): void {
    if (this.#mayHaveWoken) this.#steps.push({ op: "wake", live: [], resume: 0 });
    this.#mayHaveWoken = false;
  }

  /** For a step that must not overtake the goals woken so far. */
  #emitAwake(step: Step): void {
    this.#wake();
    this.#steps.push(step);
  }

  #register(): number {
    if (this.#nextRegister === REGISTER_COUNT - MAX_PROCEDURE_ARITY) throw resourceError("registers");
    this.#engine.registersUsed = Math.max(this.#engine.registersUsed, this.#nextRegister + 1);
    return this.#nextRegister++;
  }

  #isNew(term: Cell): boolean {
    return isVariable(term) && !this.#operands.has(term);
  }

  #isSmall(term: Cell): boolean {
    const pending = [term];
    let size = 0;
    for (let next = pending.pop(); next !== undefined; next = pending.pop()) {
      size += this.#engine.arityOf(next);
      if (size > MAX_OPEN_CODED) return false;
      pending.push(...this.#engine.args(next));
    }
    return true;
  }

  #isOpenCoded(term: Cell): boolean {
    return isStructure(term) && this.#isSmall(term);
  }

  #equate(left: Cell, right: Cell): void {
    const buildsLeft = this.#isNew(right) || (isVariable(left) && !this.#isNew(left));
    this.#match(this.#build(buildsLeft ? left : right), buildsLeft ? right : left);
  }

  /** Unifies a value with a term of the clause. */
  #match(source: Operand, term: Cell): void {
    if (this.#isNew(term)) this.#operands.set(term, source);
    else if (isRead(source) && this.#isOpenCoded(term)) {
      const nested: [Operand, Cell][] = [];
      const args = this.#engine.args(term).map((arg) => {
        const isPlainVariable = this.#checksOccurs ? this.#isNew(arg) : isVariable(arg);
        if (isPlainVariable || isAtom(arg) || isSmallInteger(arg)) return this.#argument(arg);
        const register = this.#register();
        nested.push([read(register), arg]);
        return write(register);
      });
      this.#steps.push({ op: "get", source, functor: this.#engine.functorOf(term), args });
      this.#mayHaveWoken = true;
      for (const [operand, arg] of nested) this.#match(operand, arg);
    } else {
      const value = this.#build(term);
      if (value === source) return;
      if (this.#checksOccurs) this.#invoke(this.#engine.database.system(EQUALS) as Predicate, [source, value]);
      else this.#steps.push({ op: "unify", args: isRead(source) ? [source, value] : [value, source] });
      this.#mayHaveWoken = true;
    }
  }

  /** A variable or a constant as an argument of a structure. */
  #argument(term: Cell): Operand {
    if (!this.#isNew(term)) return this.#operands.get(term) ?? term;
    const register = this.#register();
    this.#operands.set(term, read(register));
    return write(register);
  }

  #buildAll(terms: Cell[]): Operand[] {
    return terms.map((term) => this.#build(term));
  }

  /** Makes a term of the clause. */
  #build(term: Cell): Operand {
    const engine = this.#engine;
    if (isAtom(term) || isSmallInteger(term)) return term;
    if (isVariable(term)) {
      if (this.#isNew(term)) this.#steps.push({ op: "fresh", target: registerOf(this.#argument(term)) });
      return this.#argument(term);
    }
    const target = this.#register();
    if (this.#isOpenCoded(term)) {
      const args = engine.args(term);
      const built = args.map((arg) => (isVariable(arg) ? undefined : this.#build(arg)));
      const operands = args.map((arg, i) => built[i] ?? this.#argument(arg));
      this.#steps.push({ op: "put", target, functor: engine.functorOf(term), args: operands });
      return read(target);
    }
    const variables = variablesOf(engine, term);
    const whole = variables.length === 0 ? term : engine.compound(LITERAL, [term, ...variables]);
    this.#steps.push({ op: "literal", target, record: record(engine, whole) });
    if (whole === term) return read(target);
    const part = this.#register();
    const args = [write(part), ...variables.map((variable) => this.#argument(variable))];
    this.#steps.push({ op: "get", source: read(target), functor: engine.functorOf(whole), args });
    return read(part);
  }

  /** An operand that evaluates as the expression does. With `toNumber`, it is a number. */
  #evaluate(expression: Cell, toNumber = false): Operand {
    const engine = this.#engine;
    const isCompiled = evaluableOf(engine.functorOf(expression)) && this.#isSmall(expression);
    if (!isCompiled && (!toNumber || isSmallInteger(expression))) return this.#build(expression);
    const functor = isCompiled ? engine.functorOf(expression) : IDENTITY;
    const [a = smallInteger(0), b = smallInteger(0)] = isCompiled
      ? engine.args(expression).map((arg) => this.#evaluate(arg))
      : [this.#build(expression)];
    const target = this.#register();
    this.#emitAwake({ op: "evaluate", target, functor, args: [a, b] });
    return read(target);
  }
}

const isGuard = (step: Step): boolean =>
  step.op === "builtin" ? step.isPure : !["cut", "call", "execute", "proceed"].includes(step.op);

function markNeck(steps: Step[]): void {
  const neck = steps.findIndex((step) => !isGuard(step));
  const first = steps[neck];
  steps.splice(neck, 0, { op: "neck", commits: first.op === "cut" && first.args[0] === read(BARRIER) });
}

function findLiveRegisters({ memory }: Engine, steps: Step[]): void {
  const live = new Set<number>();
  let listed = 0;
  for (const step of steps.toReversed()) {
    if ("live" in step) {
      // Each is listed here, and twice among the instructions.
      listed += live.size;
      memory.use(3 * BYTES_PER_ELEMENT * (listed > STRIDE ? listed : live.size));
      step.live = [...live];
    }
    if ("target" in step) live.delete(step.target);
    for (const operand of "args" in step ? step.args.toReversed() : []) {
      if (isWrite(operand)) live.delete(registerOf(operand));
      else if (isRead(operand)) live.add(registerOf(operand));
    }
    if ("source" in step) live.add(registerOf(step.source));
  }
}
