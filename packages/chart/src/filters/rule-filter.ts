import type { CompiledRule } from "@patr/grammar";

/**
 * A test that the chart makes just before it ends a rule over some words. A filter must never change an answer: it may
 * refuse a rule only if no parse of the sentence could use that rule over that span.
 *
 * To add one, implement this, add a switch for it to `Optimisations`, and list it in `ruleFiltersOf` in `assembly.ts`.
 */
export interface RuleFilter {
  /**
   * Says that all the edges that end at `vertex` have been found, and that the chart is about to fill the next vertex.
   * Vertices come in order. A vertex that is not above the last one means a new sentence or a roll-back, and what the
   * filter knew about it and later vertices no longer holds.
   */
  vertexFinished(vertex: number): void;

  /** Whether the rule may end at the vertex `end`, which is being filled, if it began at the finished vertex `start`. */
  allows(rule: CompiledRule, start: number, end: number): boolean;
}
