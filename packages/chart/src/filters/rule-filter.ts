import type { CompiledRule, Tables } from "@patr/grammar";
import type { ActiveEdgeIndex } from "../forest/active-edge-index.ts";
import type { ActiveItemSets } from "../items/active-item-sets.ts";
import type { CategoryFilter } from "./category-filter.ts";
import type { QuickCheckFilter } from "./quick-check-filter.ts";

/**
 * A test that the chart makes just before it ends a rule over some words. It is not asked about lexical entries, nor
 * about edges that cover no words. It must never change an answer: it may refuse a rule only if no parse of the sentence
 * could use that rule over that span. These cases are easy to overlook:
 *
 * - A mother's category may be `UNNAMED`, and then turns out to be any category.
 * - A daughter's category, or the goal, may be `ANY`.
 * - A daughter may be absent or empty, so the next word may belong to a later one.
 * - The input may be a prefix, or have several paths, so a filter is not told where the sentence ends.
 *
 * docs/architecture.md says how to add one.
 */
export interface RuleFilter {
  /**
   * Says that all the edges that end at `vertex` have been found, and that the chart is about to fill the next vertex.
   * Vertices come in order. A vertex that is not above the last one means a new sentence or a roll-back, and what the
   * filter knew about it and later vertices no longer holds. A filter that remembers nothing does nothing here.
   */
  vertexFinished(vertex: number): void;

  /** Whether the rule may end at the vertex `end`, which is being filled, if it began at the finished vertex `start`. */
  allows(rule: CompiledRule, start: number, end: number): boolean;
}

/** What a filter can look at. */
export interface FilterParts {
  /** The backbone, and its left-corner and right-corner relations. */
  readonly tables: Tables;
  /** The active edges that end at each vertex. */
  readonly index: ActiveEdgeIndex;
  /** Its `starting` has the categories that the next word can begin, or all of them if that word is not known. */
  readonly categories: CategoryFilter;
  readonly quickCheck: QuickCheckFilter;
  readonly activeItemSets: ActiveItemSets;
}
