import { addressOf, type Cell } from "@patr/cells";
import type { Trie } from "@patr/jump";
import type { Builtin } from "../builtins/builtin.ts";
import type { Program } from "../compiler/instructions.ts";
import type { Plan } from "../compiler/plan.ts";
import type { Engine } from "../engine.ts";
import { TRUE } from "../heap/symbols.ts";
import type { Code } from "../machine/machine.ts";
import type { Module } from "../modules/module.ts";
import { qualifying, USER } from "../modules/qualified.ts";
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
  /** Where the goals of its clauses are resolved. */
  readonly module: Module;
  kind: "undefined" | "static" | "dynamic" | "builtin" = "undefined";
  /** What a call runs. It is `body`, which tries the clauses, unless the predicate is tabled or has meta-arguments. */
  entry: Code = unset;
  body: Code = unset;
  /** For a tabled predicate: what looks the call up in the tables, and runs `body` if it is new. */
  tabling: Code | undefined;
  /** The positions of the arguments that are qualified with the caller's module, if there are any. */
  metaArguments: readonly number[] | undefined;
  plan: Plan | undefined;
  /** The start of its plan, if the interpreter may go there and not through `entry`, and otherwise 0. */
  shortcut = 0;
  builtin: Builtin<Engine> | undefined;
  /** The undefined predicates of other modules whose calls come here. Each has this one's entry for its own. */
  standIns: Predicate[] | undefined;
  /** For one of the library's: the name under which `use_module/1` imports it. */
  library: string | undefined;
  /**
   * For one of the library's: whether a call from `user` prefers the one module that defines its name. Names such as
   * `option/2` and `flag/3` are more often the program's own, and a query can reach a module's private predicates.
   */
  givesWay = false;
  /** Whether a program may not define it. */
  isProtected = false;
  /** Whether `dynamic/1` has named it. */
  isDeclaredDynamic = false;
  /** For one that is defined by `=>` rules: its last clause, which raises the error for a call that no rule matches. */
  unmatched: Clause | undefined;
  trie: Trie<Clause> | undefined;
  count = 0;
  /** Clauses removed since the trie was last compacted. */
  litter = 0;
  heat = 0;
  wasPlanned = false;
  /** The file that last gave it clauses. A later one replaces them, unless it is `multifile`. */
  loadedFrom: { readonly name: string; readonly identity: string } | undefined;
  isMultifile = false;
  /** For the predicate that stands for a control construct: a cut in it goes back to its last argument. */
  cutsToArgument = false;

  constructor(functor: Cell, arity: number, module: Module) {
    this.functor = functor;
    this.arity = arity;
    this.module = module;
  }

  /** The library's goals mean the library's predicates, whatever the user has defined. */
  get isLibrary(): boolean {
    return this.module.kind === "library";
  }

  get isTabled(): boolean {
    return this.tabling !== undefined;
  }

  get clauses(): Clause[] {
    return this.trie?.entries() ?? [];
  }

  setBody(body: Code): void {
    this.body = body;
    this.setPlan(undefined);
  }

  setPlan(plan: Plan | undefined): void {
    this.plan = plan;
    this.wasPlanned ||= plan !== undefined;
    this.entry = this.#entryFrom(this.module, this.tabling ?? this.body);
    this.shortcut = plan && this.entry === this.body ? plan.start : 0;
    for (const standIn of this.standIns ?? []) this.#lendTo(standIn);
  }

  addStandIn(standIn: Predicate): void {
    this.standIns ??= [];
    this.standIns.push(standIn);
    this.#lendTo(standIn);
  }

  #lendTo(standIn: Predicate): void {
    standIn.entry = this.#entryFrom(standIn.module, this.entry);
    standIn.shortcut = standIn.entry === this.entry ? this.shortcut : 0;
  }

  /** The library takes a goal without a qualifier to be `user`'s, so a program without modules pays nothing. */
  #entryFrom(caller: Module, next: Code): Code {
    const isImplied = this.isLibrary && (caller === this.module || caller.name === USER);
    return this.metaArguments && !isImplied ? qualifying(caller.name, this.metaArguments, next) : next;
  }
}
