// When to restrict: the passive edges over each span are counted as the chart finds them.
import type { Skeleton, Unifier } from "@patr/dag";
import type { Grammar } from "@patr/grammar";
import type { EdgeId, Forest } from "../forest/forest.ts";
import { PassiveItem } from "../items/items.ts";
import { hasNotGrown, type PackingRestriction } from "./restriction.ts";

/** With this many passive edges over one span, their features are looked at. The next look waits for twice as many. */
const THRESHOLD = 24;
/**
 * Priority unions and logical constraints read many feature values. In a grammar that has them, most restrictions would
 * be lifted again, and each time the parse would start over. So restriction waits for many more edges there.
 */
const THRESHOLD_WITH_ACTIONS = 16 * THRESHOLD;
/** How many of the edges are looked at. */
const SAMPLE = 4;

/** Thrown to start the parse again, with the features restricted that have grown in these structures. */
export class ThresholdPassed {
  readonly sample: readonly Skeleton[];

  constructor(sample: readonly Skeleton[]) {
    this.sample = sample;
  }
}

/** The threshold for a grammar, or undefined if its rules build nothing that could be restricted. */
export function thresholdFor({ rules }: Grammar): number | undefined {
  if (rules.some(({ unions, logicalConstraints }) => unions.length + logicalConstraints.length > 0))
    return THRESHOLD_WITH_ACTIONS;
  return rules.some(({ constraints }) => constraints.length > 0) ? THRESHOLD : undefined;
}

export class PackingThreshold {
  readonly #unifier: Unifier;
  readonly #restriction: PackingRestriction;
  readonly #threshold: number;
  /** By the vertex at which a span starts: the latest vertex at which one ended, and how many edges that span has. */
  readonly #ends: number[] = [];
  readonly #counts: number[] = [];

  constructor(unifier: Unifier, restriction: PackingRestriction, threshold: number) {
    this.#unifier = unifier;
    this.#restriction = restriction;
    this.#threshold = threshold;
  }

  /** Counts a passive edge that covers some words. Throws a `ThresholdPassed` if restricting would help. */
  count(forest: Forest, edge: EdgeId, start: number, end: number): void {
    while (this.#ends.length <= start) this.#counts[this.#ends.push(0) - 1] = 0;
    const count = this.#ends[start] === end ? this.#counts[start] + 1 : 1;
    this.#ends[start] = end;
    this.#counts[start] = count;
    if (count < this.#threshold) return;
    if (count % this.#threshold === 0 && Number.isInteger(Math.log2(count / this.#threshold))) this.#look(forest, edge);
  }

  /** Forgets the counts, as a roll-back requires. */
  clear(): void {
    this.#ends.length = 0;
  }

  #look(forest: Forest, last: EdgeId): void {
    const sample: Skeleton[] = [];
    for (let edge = last, seen = 0; seen < SAMPLE && edge >= forest.columnStart; edge--) {
      const item = forest.itemOf(edge);
      if (!(item instanceof PassiveItem) || !forest.haveSameSpan(edge, last)) continue;
      seen++;
      if (item.dag === undefined) continue;
      item.isShallow ||= hasNotGrown(this.#unifier, item.skeleton as Skeleton);
      if (!item.isShallow) sample.push(item.skeleton as Skeleton);
    }
    if (this.#restriction.wouldGain(this.#unifier, sample)) throw new ThresholdPassed(sample);
  }
}
