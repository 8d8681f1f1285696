import type { Dag, Skeleton, Unifier } from "@patr/dag";
import type { CompiledGrammar } from "@patr/grammar";
import { CELLS_PER_ITEM, PassiveItem } from "./items.ts";

/** The name of a phrase whose rule or entry gives it no category. */
const NAMELESS = "?";

/**
 * Makes passive items. Packing rests on this: equal structures are one interned skeleton, and so one item, and the
 * chart has one edge for each item and span. Any method may start a new attempt in the unifier.
 */
export class PassiveItems {
  readonly #compiled: CompiledGrammar;
  readonly #unifier: Unifier;
  readonly #interned = new Map<Skeleton, PassiveItem>();
  readonly #terminals = new Map<number, PassiveItem>();
  #count = 0;

  constructor(compiled: CompiledGrammar, unifier: Unifier) {
    this.#compiled = compiled;
    this.#unifier = unifier;
  }

  /** Roughly the memory in use, in cells. */
  get size(): number {
    return CELLS_PER_ITEM * this.#count;
  }

  /** The one item with this structure. If no name is given, it takes the one in its category feature. */
  interned(skeleton: Skeleton, given: string | undefined): PassiveItem {
    const name = given ?? this.#nameIn(skeleton);
    const first = this.#interned.get(skeleton);
    for (let known = first; known; known = known.alike) if (known.name === name) return known;
    const item = this.#make(name, skeleton, skeleton);
    item.alike = first;
    this.#interned.set(skeleton, item);
    return item;
  }

  /** An item that is distinct from all others, even from those with an equal structure. */
  distinct(dag: Dag, given: string | undefined): PassiveItem {
    return this.#make(given ?? this.#nameIn(dag), dag, undefined);
  }

  /** The item of a word that rules have as a daughter. */
  terminal(category: number): PassiveItem {
    let item = this.#terminals.get(category);
    if (!item) {
      item = new PassiveItem(-++this.#count, category, "", undefined, this.#compiled.builder.leaf);
      this.#terminals.set(category, item);
    }
    return item;
  }

  skeletonOf(item: PassiveItem): Skeleton {
    if (item.skeleton === undefined) {
      this.#unifier.begin();
      item.skeleton = this.#unifier.freeze(this.#unifier.peek(item.dag as Dag));
    }
    return item.skeleton;
  }

  #make(name: string, dag: Dag, skeleton: Skeleton | undefined): PassiveItem {
    return new PassiveItem(-++this.#count, this.#compiled.tables.backbone.categoryOf(name), name, dag, skeleton);
  }

  #nameIn(dag: Dag): string {
    this.#unifier.begin();
    return (
      this.#compiled.categoryIn(this.#unifier, this.#unifier.peek(dag)) ??
      this.#compiled.grammar.conventions.wildcard ??
      NAMELESS
    );
  }
}
