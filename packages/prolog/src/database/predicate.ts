import { addressOf, type Cell } from "@patr/cells";
import type { Trie } from "@patr/jump";
import type { Builtin } from "../builtins/builtin.ts";
import type { Program } from "../compiler/instructions.ts";
import type { Plan } from "../compiler/plan.ts";
import type { Engine } from "../engine.ts";
import { TRUE } from "../heap/symbols.ts";
import type { Code } from "../machine/machine.ts";
import { ROOT, type TermRecord } from "../terms/record.ts";

export class Clause {
  readonly owner: Predicate;
  /** Always `Head :- Body`. */
  readonly record: TermRecord;
  readonly head: Cell;
  readonly isFact: boolean;
  readonly order: number;
  /** The logical update view: a call made in generation G sees the clause if `born <= G`, and if it is removed, `G < died`. */
  readonly born: number;
  died = 0;
  removed = false;
  /** How often it has been run. It is compiled, and code is generated for it, only when that pays. */
  heat = 0;
  program: Program | undefined;
  generated: Code | undefined;

  constructor(owner: Predicate, record: TermRecord, order: number, born: number) {
    const neck = addressOf(record[ROOT]);
    this.owner = owner;
    this.record = record;
    this.head = record[neck + 1];
    this.isFact = record[neck + 2] === TRUE;
    this.order = order;
    this.born = born;
  }
}

const unset: Code = () => null;

export class Predicate {
  readonly functor: Cell;
  readonly arity: number;
  /** The library's goals mean the library's predicates, whatever the user has defined. */
  readonly isLibrary: boolean;
  kind: "undefined" | "static" | "dynamic" | "builtin" = "undefined";
  /** What a call runs. It is `body`, which tries the clauses, unless the predicate is tabled. */
  entry: Code = unset;
  body: Code = unset;
  isTabled = false;
  plan: Plan | undefined;
  /** The start of its plan, if the interpreter may go there and not through `entry`, and otherwise 0. */
  shortcut = 0;
  builtin: Builtin<Engine> | undefined;
  /** For one of the library's: the user's predicate of this name, which runs as this does until it is defined. */
  standIn: Predicate | undefined;
  trie: Trie<Clause> | undefined;
  count = 0;
  /** Clauses removed since the trie was last compacted. */
  litter = 0;
  heat = 0;
  wasPlanned = false;
  /** The file that last gave it clauses. A later one replaces them, unless it is `multifile`. */
  loadedFrom: string | undefined;
  isMultifile = false;
  /** For the predicate that stands for a control construct: a cut in it goes back to its last argument. */
  cutsToArgument = false;

  constructor(functor: Cell, arity: number, isLibrary: boolean) {
    this.functor = functor;
    this.arity = arity;
    this.isLibrary = isLibrary;
  }

  get clauses(): Clause[] {
    return this.trie?.entries() ?? [];
  }

  setBody(body: Code): void {
    this.body = body;
    if (!this.isTabled) this.entry = body;
    this.setPlan(undefined);
  }

  setPlan(plan: Plan | undefined): void {
    this.plan = plan;
    this.shortcut = plan && !this.isTabled ? plan.start : 0;
    this.wasPlanned ||= plan !== undefined;
    if (this.standIn) this.lendTo(this.standIn);
  }

  lendTo(standIn: Predicate): void {
    this.standIn = standIn;
    if (standIn.kind !== "undefined" || standIn.isTabled) return;
    standIn.entry = this.entry;
    standIn.shortcut = this.shortcut;
  }
}
