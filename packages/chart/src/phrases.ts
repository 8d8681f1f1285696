import type { Dag, Skeleton, Unifier } from "@patr/dag";
import type { CompiledGrammar } from "@patr/grammar";
import { Phrase } from "./edges.ts";

/** The name of a phrase whose rule or entry gives it no category. */
const NAMELESS = "?";

/** Makes phrases, and gives out the ids of phrases and bundles. */
export class Phrases {
  readonly #compiled: CompiledGrammar;
  readonly #unifier: Unifier;
  readonly #interned = new Map<Skeleton, Phrase[]>();
  readonly #literals = new Map<number, Phrase>();
  #ids = 0;

  constructor(compiled: CompiledGrammar, unifier: Unifier) {
    this.#compiled = compiled;
    this.#unifier = unifier;
  }

  get count(): number {
    return this.#ids;
  }

  /** The first of `count` new ids. */
  takeIds(count: number): number {
    this.#ids += count;
    return this.#ids - count;
  }

  /** The one phrase with this structure. Without a name, it takes the one in its category feature. */
  interned(skeleton: Skeleton, given: string | undefined): Phrase {
    const name = given ?? this.#nameIn(skeleton);
    const alike = this.#interned.get(skeleton);
    if (alike) for (const phrase of alike) if (phrase.name === name) return phrase;
    const phrase = this.#make(name, skeleton, skeleton);
    if (alike) alike.push(phrase);
    else this.#interned.set(skeleton, [phrase]);
    return phrase;
  }

  /** A phrase that is no other. */
  apart(dag: Dag, given: string | undefined): Phrase {
    return this.#make(given ?? this.#nameIn(dag), dag, undefined);
  }

  /** What a word is to the rules that have it as a daughter. */
  literal(category: number): Phrase {
    let phrase = this.#literals.get(category);
    if (!phrase) {
      phrase = new Phrase(this.takeIds(1), category, "", undefined, this.#compiled.builder.leaf);
      this.#literals.set(category, phrase);
    }
    return phrase;
  }

  /** It may start a new attempt in the unifier. */
  skeletonOf(phrase: Phrase): Skeleton {
    if (phrase.skeleton === undefined) {
      this.#unifier.begin();
      phrase.skeleton = this.#unifier.freeze(this.#unifier.peek(phrase.dag as Dag));
    }
    return phrase.skeleton;
  }

  #make(name: string, dag: Dag, skeleton: Skeleton | undefined): Phrase {
    return new Phrase(this.takeIds(1), this.#compiled.tables.backbone.categoryOf(name), name, dag, skeleton);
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
