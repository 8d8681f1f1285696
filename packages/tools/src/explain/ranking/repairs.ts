// Tests other forms of a word in one tree: with which of them does no rule above the word have a clash?
import type { Skeleton } from "@patr/dag";
import { costAsRoot, type MemoisedRules } from "../../rule-states.ts";
import { distance } from "../../values.ts";
import type { DerivationNode, RuleUse } from "../search/derivations.ts";
import type { WordForm } from "./word-forms.ts";

export interface Repair extends WordForm {
  /** In how many values its reading differs from the one in the tree. */
  readonly distance: number;
}

/** A repair for each reading of the forms that fits in the place of the node `word`. */
export function repairsAt(
  rules: MemoisedRules,
  nodes: readonly DerivationNode[],
  word: number,
  forms: readonly WordForm[],
): Repair[] {
  const own = rules.featuresOf(nodes[word].skeleton);
  return forms.flatMap((form) =>
    rules.compiled.words
      .of(form.entry)
      .skeletons.filter((skeleton) => fits(rules, nodes, word, skeleton))
      .map((skeleton) => ({ ...form, distance: distance(own, rules.featuresOf(skeleton)) })),
  );
}

/** Applies the rules again from the word up to the root. A disjunction may give a node several structures. */
function fits(rules: MemoisedRules, nodes: readonly DerivationNode[], word: number, reading: Skeleton): boolean {
  let structures = [reading];
  for (let child = word, node = nodes[word].parent; node !== undefined; child = node, node = nodes[node].parent) {
    const { use, children } = nodes[node];
    const { rule, daughters } = use as RuleUse;
    let states = [rules.start(rule) ?? []].flat();
    for (const [i, daughter] of daughters.entries()) {
      const found = children[i] === child ? structures : [nodes[children[i]].skeleton];
      const transitions = states.flatMap((state) =>
        found.flatMap((phrase) => rules.advance(state, daughter, phrase, 0)),
      );
      states = transitions.filter(({ clashes }) => clashes === 0).map(({ state }) => state);
    }
    const completions = states.flatMap((state) => rules.complete(state, 0)).filter(({ clashes }) => clashes === 0);
    structures = [...new Set(completions.map(({ skeleton }) => skeleton))];
    if (structures.length === 0) return false;
  }
  return structures.some((skeleton) => costAsRoot(rules, skeleton).clashes === 0);
}
