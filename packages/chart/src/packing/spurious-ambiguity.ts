// NLTK's way of counting parses: two rules that are identical once their variables are replaced by their values make one
// parse, not two. Such rules always have the same daughters, so they are in the same active item set.
import { kindOf, LEAF, nodesUnder, type Ref, type Skeleton, unify } from "@patr/dag";
import { type CompiledGrammar, type CompiledRule, MOTHER, type RuleApplication } from "@patr/grammar";
import { formatPlace } from "@patr/text";
import type { Completion } from "../items/items.ts";
import type { PassiveItems } from "../items/passive-items.ts";
import { RestrictionAbandoned } from "./restriction.ts";

export class SpuriousAmbiguity {
  readonly #compiled: CompiledGrammar;
  readonly #passiveItems: PassiveItems;
  readonly #application: RuleApplication;

  /** The unifier of `application` must copy nothing on loading. */
  constructor(compiled: CompiledGrammar, passiveItems: PassiveItems, application: RuleApplication) {
    this.#compiled = compiled;
    this.#passiveItems = passiveItems;
    this.#application = application;
  }

  /** The completions of one set, keeping only the one with the highest weight of those that are identical. */
  distinct(completions: readonly Completion[]): readonly Completion[] {
    const { computed } = this.#compiled.builder;
    // Different mothers settle it, unless they have computed values, which may be equal and yet freeze differently.
    const mothers = completions.map(({ mother }) => (computed.inUse ? 0 : this.#passiveItems.skeletonOf(mother)));
    if (new Set(mothers).size === mothers.length) return completions;
    const found = completions[0].set.daughters.map((daughter) => this.#passiveItems.skeletonOf(daughter));
    const distinct = new Map<Skeleton, Completion>();
    for (const completion of completions) {
      const instance = this.#instanceOf(completion.dottedRule.rule, found);
      const same = distinct.get(instance);
      if (!same || weightOf(same) < weightOf(completion)) distinct.set(instance, completion);
    }
    return [...distinct.values()];
  }

  /** Under packing restriction, whether two rules are identical may depend on what was left out, unless they clash as written. */
  requireDistinct(completions: readonly Completion[]): void {
    const { unifier } = this.#application;
    const rules = completions.map(({ dottedRule }) => dottedRule.rule);
    for (const [i, rule] of rules.entries()) {
      for (const other of rules.slice(0, i)) {
        unifier.begin();
        if (!unify(unifier.workspace, unifier.load(rule.initial), unifier.load(other.initial), "top-down")) continue;
        const places = `${formatPlace(other.model.span)} and ${formatPlace(rule.model.span)}`;
        throw new RestrictionAbandoned(`the rules at ${places} may turn out to be identical`);
      }
    }
  }

  /** The rule as written, with each variable replaced by its value. */
  #instanceOf(rule: CompiledRule, found: readonly Skeleton[]): Skeleton {
    const { unifier } = this.#application;
    const { workspace } = unifier;
    const { computed } = this.#compiled.builder;
    unifier.begin();
    const written = unifier.load(rule.initial);
    const bound = unifier.load(rule.initial);
    const variablesOf = (root: Ref) => nodesUnder(workspace, [root]).filter((node) => kindOf(node) === LEAF);
    const variables = variablesOf(written);
    const counterparts = variablesOf(bound);
    found.forEach((skeleton, i) => {
      const daughter = MOTHER + 1 + i;
      if (rule.constrains(daughter)) this.#application.addDaughter(bound, daughter, skeleton);
    });
    for (const [i, variable] of variables.entries())
      workspace.reroute(variable, workspace.dereference(counterparts[i]));
    computed.evaluate(unifier, [written]);
    computed.unspell(unifier, [written]);
    return unifier.freeze(written);
  }
}

/** The same for the structures of two entries exactly if NLTK would take them for one. */
export function readingKey({ builder }: CompiledGrammar, skeleton: Skeleton): Skeleton {
  const { computed, unifier } = builder;
  if (!computed.inUse) return skeleton;
  unifier.begin();
  const root = unifier.load(skeleton);
  computed.unspell(unifier, [root]);
  return unifier.freeze(root);
}

const weightOf = ({ dottedRule }: Completion): number => dottedRule.rule.model.weight ?? 1;
