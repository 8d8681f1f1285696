import { moreScores } from "../allocation.ts";
import type { EdgeId } from "../forest/forest.ts";

/** The score of `NO_EDGE`, which is 0, comes first. So that of an edge is at this much more than its number. */
export const FIRST_SCORE = 1;

/**
 * The best score of each edge so far. The inner loops read the array themselves, and pass each other edges and not scores,
 * because V8 allocates a number that is no integer whenever it goes from one compiled function to another.
 */
export class Scores {
  /** It is replaced as it grows. */
  values: Float64Array = new Float64Array(256);

  makeRoomFor(edge: EdgeId): void {
    if (FIRST_SCORE + edge >= this.values.length) this.values = moreScores(this.values, FIRST_SCORE + edge + 1);
  }
}
