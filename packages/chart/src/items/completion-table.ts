// The completions of each item set, listed side by side with the little that the chart reads of them. The chart goes
// through a set's completions whenever it makes an edge of that set, and reaching them through the set's own lists would
// take several reads from scattered memory for each.
import type { CompiledRule } from "@patr/grammar";
import type { ActiveItemSet, Completion, PassiveItem } from "./items.ts";

const CELLS_PER_COMPLETION = 8;

export class CompletionTable {
  /** These four lists go together. The completions of a set run from its `firstCompletion` to its `lastCompletion`. */
  readonly completions: Completion[] = [];
  readonly rules: CompiledRule[] = [];
  readonly mothers: PassiveItem[] = [];
  /** The logarithm of the rule's weight. */
  readonly scores: number[] = [];

  /** Roughly the memory in use, in cells. */
  get size(): number {
    return CELLS_PER_COMPLETION * this.completions.length;
  }

  /** Lists the completions of a set, all of whose rules have been ended. */
  list(set: ActiveItemSet): void {
    const lists = set.completions as readonly (readonly Completion[])[];
    set.firstCompletion = this.completions.length;
    for (let final = 0; final < lists.length; final++) {
      for (let i = 0; i < lists[final].length; i++) {
        const completion = lists[final][i];
        this.completions.push(completion);
        this.rules.push(completion.dottedRule.rule);
        this.mothers.push(completion.mother);
        this.scores.push(completion.dottedRule.score);
      }
    }
    set.lastCompletion = this.completions.length - 1;
  }
}
