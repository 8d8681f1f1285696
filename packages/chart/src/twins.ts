// NLTK's way of counting: rules that are the same once their own bindings are put in make one parse, not several.
import { kindOf, LEAF, nodesUnder, type Skeleton, type Unifier, unify } from "@patr/dag";
import { type CompiledGrammar, type CompiledRule, constituentOf, MOTHER } from "@patr/grammar";
import type { Completion } from "./edges.ts";
import type { Phrases } from "./phrases.ts";

export class Twins {
  readonly #compiled: CompiledGrammar;
  readonly #phrases: Phrases;
  readonly #unifier: Unifier;

  /** `unifier` is used for nothing else meanwhile, and copies nothing on loading. */
  constructor(compiled: CompiledGrammar, phrases: Phrases, unifier: Unifier) {
    this.#compiled = compiled;
    this.#phrases = phrases;
    this.#unifier = unifier;
  }

  /** The completions of one bundle, with only the weightiest of those that are twins. */
  without(completions: readonly Completion[]): readonly Completion[] {
    const { computed } = this.#compiled.builder;
    // Values that differ only in the names of their variables are equal, yet freeze differently.
    const mothers = completions.map(({ phrase }) => (computed.inUse ? 0 : this.#phrases.skeletonOf(phrase)));
    if (new Set(mothers).size === mothers.length) return completions;
    const found = completions[0].bundle.daughters.map((daughter) => this.#phrases.skeletonOf(daughter));
    const distinct = new Map<Skeleton, Completion>();
    for (const completion of completions) {
      const instance = this.#instanceOf(completion.state.rule, found);
      const twin = distinct.get(instance);
      if (!twin || weightOf(twin) < weightOf(completion)) distinct.set(instance, completion);
    }
    return [...distinct.values()];
  }

  /** The rule as written, with each variable replaced by its value. */
  #instanceOf(rule: CompiledRule, found: readonly Skeleton[]): Skeleton {
    const unifier = this.#unifier;
    const { workspace } = unifier;
    const { builder } = this.#compiled;
    unifier.begin();
    const written = unifier.load(rule.initial);
    const bound = unifier.load(rule.initial);
    const variables = nodesUnder(workspace, [written]).filter((node) => kindOf(node) === LEAF);
    found.forEach((skeleton, i) => {
      const daughter = MOTHER + 1 + i;
      if (rule.constrains(daughter)) unify(workspace, constituentOf(unifier, bound, daughter), unifier.load(skeleton));
    });
    // Two frames of one skeleton number their nodes alike.
    for (const variable of variables)
      workspace.reroute(variable, workspace.dereference(workspace.counterpart(variable, bound)));
    builder.computed.evaluate(unifier, [written]);
    builder.computed.unspell(unifier, [written]);
    return unifier.freeze(written);
  }
}

/** The same for the structures of two entries exactly if they are twins. */
export function identityOf({ builder }: CompiledGrammar, skeleton: Skeleton): Skeleton {
  const { computed, unifier } = builder;
  if (!computed.inUse) return skeleton;
  unifier.begin();
  const root = unifier.load(skeleton);
  computed.unspell(unifier, [root]);
  return unifier.freeze(root);
}

const weightOf = ({ state }: Completion): number => state.rule.rule.weight ?? 1;
