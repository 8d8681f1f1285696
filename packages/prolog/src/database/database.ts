import { type Cell, indexOf } from "@patr/cells";
import { JumpTables, Trie } from "@patr/jump";
import { entryOf } from "../builtins/builtin.ts";
import { BUILTINS, isProtected } from "../builtins/index.ts";
import { isBranches } from "../compiler/control.ts";
import { clausesEntry } from "../compiler/dispatch.ts";
import type { Engine } from "../engine.ts";
import { Fault, permissionError, representationError, resourceError } from "../heap/errors.ts";
import { H, MAX_PROCEDURE_ARITY } from "../heap/registers.ts";
import { NECK, TRUE } from "../heap/symbols.ts";
import { libraryClauses } from "../library/index.ts";
import { bodyArgument, unqualified } from "../machine/call.ts";
import type { Code } from "../machine/machine.ts";
import { tabledEntry } from "../machine/tabling.ts";
import { callableArgument } from "../terms/arguments.ts";
import { bytesOfCells, RECORD_OVERHEAD, record } from "../terms/record.ts";
import { Keys } from "./keys.ts";
import { Clause, Predicate } from "./predicate.ts";

/** What a clause and its place in the trie cost beyond its record, in cells. */
const CLAUSE_OVERHEAD = 3 * RECORD_OVERHEAD;
/** What a predicate takes, with an empty trie, and what that takes for each argument. */
const PREDICATE_BYTES = 600;
const ARGUMENT_BYTES = 100;

/** The user's predicates, and the system's, which are loaded when they are first called. */
export class Database {
  readonly keys: Keys;
  readonly jumpTables = new JumpTables();
  /** In the order in which they were first mentioned. */
  readonly user = new Map<Cell, Predicate>();
  generation = 0;
  readonly #engine: Engine;
  readonly #system = new Map<Cell, Predicate | undefined>();
  /** What the user's goals mean, by the index of the functor. */
  readonly #resolved: (Predicate | undefined)[] = [];
  #size = 0;

  constructor(engine: Engine) {
    this.#engine = engine;
    this.keys = new Keys(engine);
  }

  /** What a goal with this functor calls. The answer never changes, though the predicate's definition may. */
  resolve(functor: Cell, inLibrary = false): Predicate {
    if (inLibrary) return this.system(functor) ?? this.resolve(functor);
    const index = indexOf(functor);
    if (index < this.#resolved.length && this.#resolved[index]) return this.#resolved[index];
    const predicate = (this.isProtected(functor) && this.system(functor)) || this.#create(functor);
    while (this.#resolved.length < index) this.#resolved.push(undefined);
    this.#resolved[index] = predicate;
    return predicate;
  }

  system(functor: Cell): Predicate | undefined {
    if (!this.#system.has(functor)) this.#system.set(functor, this.#loadSystem(functor));
    return this.#system.get(functor);
  }

  isProtected(functor: Cell): boolean {
    return isProtected(this.#indicator(functor));
  }

  /** The user's predicate, for a change to be made to it. */
  modifiable(functor: Cell): Predicate {
    const predicate = this.resolve(functor);
    if (predicate.isLibrary) throw permissionError("modify", "static_procedure", this.#engine.indicator(functor));
    return predicate;
  }

  /** The user's predicate, which is made dynamic if it has no definition yet. */
  dynamic(functor: Cell): Predicate {
    const predicate = this.modifiable(functor);
    if (predicate.kind === "undefined") this.define(predicate, "dynamic");
    if (predicate.kind !== "dynamic")
      throw permissionError("modify", "static_procedure", this.#engine.indicator(functor));
    return predicate;
  }

  /** Gives a predicate a new definition, which has no clauses. */
  define(predicate: Predicate, kind: Predicate["kind"]): Predicate {
    for (const clause of predicate.clauses) this.remove(clause);
    const hasClauses = kind === "static" || kind === "dynamic";
    const tables = kind === "static" ? this.jumpTables : undefined;
    predicate.kind = kind;
    predicate.trie = hasClauses ? new Trie(predicate.arity, this.keys, tables) : undefined;
    predicate.heat = 0;
    predicate.setBody(hasClauses ? clausesEntry(predicate) : this.#undefinedEntry(predicate));
    return predicate;
  }

  table(predicate: Predicate): void {
    predicate.isTabled = true;
    predicate.entry = tabledEntry(predicate);
    if (predicate.kind === "undefined") this.define(predicate, "static");
    else if (predicate.trie) this.#cool(predicate);
  }

  /** The checked head and body of a clause. */
  split(clause: Cell): [head: Cell, body: Cell] {
    const engine = this.#engine;
    const term = unqualified(engine, clause);
    const isRule = engine.functorOf(term) === NECK;
    const head = callableArgument(engine, unqualified(engine, isRule ? engine.arg(term, 0) : term));
    return [head, isRule ? bodyArgument(engine, engine.arg(term, 1)) : TRUE];
  }

  add(predicate: Predicate, head: Cell, body: Cell, atEnd = true): void {
    const engine = this.#engine;
    const term = record(engine, engine.struct(NECK, [head, body]), false);
    if (this.#size + term.length > engine.capacity) throw resourceError("program_space");
    // The branches of a control construct are never removed, and go with the code of their clause.
    const bytes = bytesOfCells(term.length + CLAUSE_OVERHEAD);
    if (isBranches(engine, predicate)) engine.memory.use(bytes);
    else engine.memory.hold(bytes);
    if (predicate.kind === "dynamic") this.#size += term.length + CLAUSE_OVERHEAD;
    else if (predicate.heat > 0) this.#cool(predicate);
    const born = ++this.generation;
    this.keys.file(predicate.trie, new Clause(predicate, term, atEnd ? born : -born, born));
    predicate.count++;
  }

  remove(clause: Clause): void {
    const { owner } = clause;
    clause.removed = true;
    clause.died = ++this.generation;
    if (owner.kind === "dynamic") this.#size -= clause.record.length + CLAUSE_OVERHEAD;
    this.#engine.memory.release(bytesOfCells(clause.record.length + CLAUSE_OVERHEAD));
    this.#engine.retired.add(clause);
    if (++owner.litter > --owner.count + 8) {
      owner.trie?.compact();
      owner.litter = 0;
    }
  }

  /** Forgets the plan and the code that were made of the predicate as it was. */
  #cool(predicate: Predicate): void {
    predicate.heat = 0;
    predicate.setBody(clausesEntry(predicate));
  }

  #indicator(functor: Cell): string {
    const { symbols } = this.#engine;
    return `${symbols.text(functor)}/${symbols.arityOf(functor)}`;
  }

  #create(functor: Cell): Predicate {
    const arity = this.#engine.symbols.arityOf(functor);
    if (arity > MAX_PROCEDURE_ARITY) throw representationError("max_procedure_arity");
    this.#engine.memory.hold(PREDICATE_BYTES + ARGUMENT_BYTES * arity);
    const predicate = this.define(new Predicate(functor, arity, false), "undefined");
    this.user.set(functor, predicate);
    return predicate;
  }

  #loadSystem(functor: Cell): Predicate | undefined {
    const engine = this.#engine;
    const predicate = new Predicate(functor, engine.symbols.arityOf(functor), true);
    predicate.builtin = BUILTINS.get(this.#indicator(functor));
    if (predicate.builtin) {
      predicate.kind = "builtin";
      predicate.setBody(entryOf(predicate, predicate.builtin));
      return predicate;
    }
    const top = engine.registers[H];
    for (const clause of libraryClauses(engine, engine.symbols.text(functor))) {
      const [head, body] = this.split(clause);
      if (engine.functorOf(head) !== functor) continue;
      if (predicate.kind === "undefined") this.define(predicate, "static");
      this.add(predicate, head, body);
    }
    engine.registers[H] = top;
    return predicate.kind === "undefined" ? undefined : predicate;
  }

  /** Until the user defines a predicate, it is the library's. */
  #undefinedEntry(predicate: Predicate): Code {
    return (engine) => {
      const library = this.system(predicate.functor);
      if (library) {
        library.lendTo(predicate);
        return library.entry;
      }
      const indicator = engine.indicator(predicate.functor);
      if (engine.flags.unknown === "error") throw new Fault(["existence_error", "procedure", indicator], indicator);
      if (engine.flags.unknown === "warning")
        engine.streams.warn(`unknown procedure ${this.#indicator(predicate.functor)}`);
      return engine.backtrack();
    };
  }
}
