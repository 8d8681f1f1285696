// Where logical constraints are final, the backbone has many phrases that no number of clashes can make, such as a comma
// for every punctuation mark. Trying the short ones first, in linear time, keeps them out of the cubic forest.
import type { FoundWord } from "@patr/chart";
import { ANY } from "@patr/grammar";
import type { MemoisedRules } from "../../rule-states.ts";
import { BackboneForest, type ForestOptions, type PassiveItem } from "./backbone-forest.ts";
import { type Edge, Search } from "./search.ts";

/** The most clashes that a tree may have if constraints are final. Most trees are then out of reach of any bound. */
export const MAX_CLASHES_IF_FINAL = 2;
/** The most vertices that a short phrase reaches across. */
const SHORT = 2;

/** A test that fails for each short phrase that the rules cannot make. It is undefined unless constraints are final. */
export function shortPhraseTest(
  rules: MemoisedRules,
  words: readonly FoundWord[],
  lastVertex: number,
): ForestOptions["isPossible"] {
  if (!rules.areConstraintsFinal) return undefined;
  const { backbone } = rules.compiled.tables;
  const options = { isWanted: () => true, maxLength: SHORT };
  const forest = new BackboneForest(backbone, ANY, words, lastVertex, rules.deadline, options);
  const keyOf = (category: number, start: number, end: number) =>
    (start * (SHORT + 1) + end - start) * backbone.size + category;
  const possible = new Set<number>();
  for (const { right } of new Search(rules, forest).run(MAX_CLASHES_IF_FINAL, Infinity)) {
    const { category, start, end } = (right as Edge).node.item as PassiveItem;
    if (end - start <= SHORT) possible.add(keyOf(category, start, end));
  }
  return (category, start, end) => end - start > SHORT || possible.has(keyOf(category, start, end));
}
