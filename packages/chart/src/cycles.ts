// No node of a tree contains another with the same rule, result and words. With packing, such a node is a cycle in the
// forest, which `refine` unfolds. Without packing it would be a new edge each time round, so it is refused here.
import type { Dag } from "@patr/dag";
import type { Budget } from "./budget.ts";
import { type Completion, expansionOf, keyOf } from "./edges.ts";
import { ANYWHERE, type Forest, isCompletion, NONE } from "./forest.ts";
import type { Phrases } from "./phrases.ts";

/** The ways of a completion that repeat nothing below. Any that a later edge might repeat gets a phrase of its own. */
export function unrepeated(
  forest: Forest,
  phrases: Phrases,
  budget: Budget,
  left: number,
  right: number,
  made: Completion,
): Completion[] {
  if (soleCover(forest, left, right) === NONE) return [made];
  const ways: Completion[] = [];
  for (let way = 0n; way < made.ways; way++) {
    budget.tick();
    const phrase = way === 0n ? made.phrase : phrases.apart(made.phrase.dag as Dag, made.phrase.name);
    const single = made.ways === 1n ? made : { ...made, phrase, firstWay: way, ways: 1n };
    if (!repeatsBelow(forest, phrases, left, right, single)) ways.push(single);
  }
  return ways;
}

/** Whether a pack that covers some words would hold one with the same expansion, result and words. */
function repeatsBelow(forest: Forest, phrases: Phrases, left: number, right: number, made: Completion): boolean {
  for (let edge = soleCover(forest, left, right); edge !== NONE; ) {
    const pack = forest.lastPackOf(edge);
    const origin = forest.origins[pack];
    if (
      isCompletion(origin) &&
      origin.state.rule === made.state.rule &&
      phrases.skeletonOf(origin.phrase) === phrases.skeletonOf(made.phrase) &&
      keyOf(expansionOf(origin)) === keyOf(expansionOf(made))
    )
      return true;
    edge = soleCover(forest, forest.leftOf(pack), forest.rightOf(pack));
  }
  return false;
}

/** The part of a pack that covers all its words, or `NONE`. */
function soleCover(forest: Forest, left: number, right: number): number {
  const isEmpty = (edge: number) => edge === NONE || forest.startOf(edge) === ANYWHERE;
  if (isEmpty(left)) return right;
  return isEmpty(right) ? left : NONE;
}
