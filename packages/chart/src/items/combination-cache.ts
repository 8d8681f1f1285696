import { PairTable } from "../pair-table.ts";
import type { ActiveItemSet } from "./items.ts";

/** The index of `null` among the results. The index before it is what a missing pair gives. */
const FAILED = 1;

/** The pairs that fail can be the square of those that succeed, so only so many of them are remembered. */
const MIN_FAILURES = 1 << 14;
const FAILURES_PER_SUCCESS = 4;

/** What came of offering a passive item to an expectation of a set: another set, or `null` if no rule took it. */
export class CombinationCache {
  readonly #results: (ActiveItemSet | null | undefined)[] = [undefined, null];
  /** From the id of a set's expectation and the id of an item to the index of their result. */
  readonly #indices = new PairTable();

  /** The memory in use, in cells. */
  get size(): number {
    return this.#indices.size;
  }

  get(expectation: number, item: number): ActiveItemSet | null | undefined {
    return this.#results[this.#indices.get(expectation, item)];
  }

  add(expectation: number, item: number, result: ActiveItemSet | null): void {
    const successes = this.#results.length;
    if (result === null && this.#indices.count - successes > MIN_FAILURES + FAILURES_PER_SUCCESS * successes) return;
    this.#indices.add(expectation, item, result === null ? FAILED : this.#results.push(result) - 1);
  }
}
