import type { Cell } from "@patr/cells";
import type { Predicate } from "../database/predicate.ts";
import type { Operators } from "../syntax/operators.ts";

/**
 * - `library` holds the built-ins.
 * - `declared` is `user`, or has been declared with `module/2`.
 * - `mentioned` has only been named, as in `de:word(hund)`.
 * - `hidden` is a unit of tests, or holds the library's own data. No other module finds its predicates unasked.
 */
export type ModuleKind = "library" | "declared" | "mentioned" | "hidden";

/** A space of names for predicates and operators. */
export class Module {
  readonly name: Cell;
  kind: ModuleKind;
  /** Where to look for a predicate that this module lacks. */
  parent: Module | undefined;
  /** By their functors, in the order in which they were first mentioned. Those that are only called are undefined. */
  readonly predicates = new Map<Cell, Predicate>();
  /** Other modules' predicates, by the functors that they have here. */
  readonly imports = new Map<Cell, Predicate>();
  /** The names of the libraries that it has imported whole, such as `dcg/basics`. */
  readonly libraries = new Set<string>();
  readonly exports = new Set<Cell>();
  readonly exportedLibraries = new Set<string>();
  readonly exportedOperators: [name: string, priority: number, type: string][] = [];
  #operators: Operators | undefined;

  constructor(name: Cell, kind: ModuleKind, parent: Module | undefined, operators?: Operators) {
    this.name = name;
    this.kind = kind;
    this.parent = parent;
    this.#operators = operators;
  }

  /** The table is made when it is first wanted, since most modules that are only mentioned never need one. */
  get operators(): Operators {
    this.#operators ??= (this.parent as Module).operators.heir();
    return this.#operators;
  }

  /** The predicate that this module defines itself. */
  own(functor: Cell): Predicate | undefined {
    const predicate = this.predicates.get(functor);
    return predicate?.kind === "undefined" ? undefined : predicate;
  }

  /** The definition that an import leads to. The exporting module may have imported it in its turn. */
  imported(functor: Cell): Predicate | undefined {
    if (this.imports.size === 0) return undefined;
    const seen = new Set<Predicate>();
    for (let next = this.imports.get(functor); next && !seen.has(next); next = next.module.imports.get(next.functor)) {
      if (next.kind !== "undefined") return next;
      seen.add(next);
    }
    return undefined;
  }
}
