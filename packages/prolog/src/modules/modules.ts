import { type Cell, isAtom } from "@patr/cells";
import type { Predicate } from "../database/predicate.ts";
import type { Shape } from "../heap/errors.ts";
import type { Heap } from "../heap/heap.ts";
import { COLON, known } from "../heap/symbols.ts";
import { libraryNamed } from "../library/index.ts";
import { Operators } from "../syntax/operators.ts";
import { cycleCheck } from "../terms/walk.ts";
import { Module } from "./module.ts";
import { USER } from "./qualified.ts";

const SYSTEM = known("system");
/** What an empty module takes. */
const MODULE_BYTES = 1500;

/** The modules of an engine, by name. */
export class Modules {
  readonly user = new Module(USER, "declared", undefined, new Operators());
  /** A program cannot name it. The module `system` is an ordinary one, which has imported all of it. */
  readonly library = new Module(SYSTEM, "library", undefined);
  readonly #byName = new Map([[USER, this.user]]);
  readonly #heap: Heap;

  constructor(heap: Heap) {
    this.#heap = heap;
  }

  all(): Module[] {
    return [...this.#byName.values()];
  }

  find(name: Cell): Module | undefined {
    return this.#byName.get(name);
  }

  /** A module comes into being when it is first named. One that is named after a library, as `lists` is, imports it. */
  named(name: Cell): Module {
    const existing = this.#byName.get(name);
    if (existing) return existing;
    const text = this.#heap.symbols.text(name);
    this.#heap.memory.hold(MODULE_BYTES);
    const module = text.startsWith("$")
      ? new Module(name, "hidden", undefined, this.user.operators)
      : new Module(name, "mentioned", this.user);
    const library = libraryNamed(text.replace(/^dcg_/, "dcg/"));
    if (library !== undefined) module.libraries.add(library);
    this.#byName.set(name, module);
    return module;
  }

  /** Takes the qualifiers off `Module:Term`. The innermost counts, and one that is not an atom is ignored. */
  strip(term: Cell, module: Module = this.user): [module: Module, term: Cell] {
    const heap = this.#heap;
    if (heap.functorOf(term) !== COLON) return [module, term];
    const step = cycleCheck(heap, term);
    for (; heap.functorOf(term) === COLON; term = heap.arg(term, 1)) {
      step();
      if (isAtom(heap.arg(term, 0))) module = this.named(heap.arg(term, 0));
    }
    return [module, term];
  }

  /** What the modules define, but for the hidden ones: all their predicates, or those of one functor. */
  definitions(functor?: Cell): Predicate[] {
    const open = this.all().filter(({ kind }) => kind !== "hidden");
    if (functor !== undefined) return open.flatMap((module) => module.own(functor) ?? []);
    return open.flatMap(({ predicates }) => [...predicates.values()].filter(({ kind }) => kind !== "undefined"));
  }

  /** `Name/Arity`, with the module unless that is `user` or the library. */
  indicator({ module, functor }: Predicate): Shape {
    const plain = this.#heap.indicator(functor);
    return module === this.user || module === this.library ? plain : [":", module.name, plain];
  }
}
