// The completions of the item sets, one set's after another's. The chart goes through a set's completions whenever it makes
// an edge of that set, and reaching them through the set's own lists would take several reads from scattered memory.
import type { ActiveItemSet, Completion } from "./items.ts";

const CELLS_PER_COMPLETION = 2;

export class CompletionTable {
  /** Those of a set run from its `firstCompletion` to its `lastCompletion`. */
  readonly completions: Completion[] = [];

  /** Roughly the memory in use, in cells. */
  get size(): number {
    return CELLS_PER_COMPLETION * this.completions.length;
  }

  /** Moves the completions of a set here. All its rules must have been ended. */
  list(set: ActiveItemSet): void {
    const lists = set.completions as readonly (readonly Completion[])[];
    set.completions = undefined;
    set.firstCompletion = this.completions.length;
    for (let final = 0; final < lists.length; final++) {
      for (let i = 0; i < lists[final].length; i++) this.completions.push(lists[final][i]);
    }
    set.lastCompletion = this.completions.length - 1;
  }
}
