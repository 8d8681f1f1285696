import type { ActiveItemSet } from "./items.ts";

// A hash table, at most half full, that probes linearly.
//
//   bucket:  | id of a set's expectation | id of a passive item | index of their result, or FREE |
const EXPECTATION = 0;
const ITEM = 1;
const RESULT = 2;
const BUCKET_SIZE = 3;
const FREE = 0;
const FAILED = 1;

/** The pairs that fail can be the square of those that succeed, so only so many of them are remembered. */
const MIN_FAILURES = 1 << 14;
const FAILURES_PER_SUCCESS = 4;

/** What came of offering a passive item to an expectation of a set: another set, or `null` if no rule took it. */
export class CombinationCache {
  readonly #results: (ActiveItemSet | null | undefined)[] = [undefined, null];
  #buckets = new Int32Array(256 * BUCKET_SIZE);
  #mask = 255;
  #count = 0;

  /** The memory in use, in cells. */
  get size(): number {
    return this.#buckets.length;
  }

  get(expectation: number, item: number): ActiveItemSet | null | undefined {
    return this.#results[this.#buckets[this.#find(expectation, item) + RESULT]];
  }

  add(expectation: number, item: number, result: ActiveItemSet | null): void {
    const successes = this.#results.length;
    if (result === null && this.#count - successes > MIN_FAILURES + FAILURES_PER_SUCCESS * successes) return;
    this.#put(expectation, item, result === null ? FAILED : this.#results.push(result) - 1);
    if (2 * ++this.#count < this.#mask) return;
    const old = this.#buckets;
    this.#mask = 4 * (this.#mask + 1) - 1;
    this.#buckets = new Int32Array(4 * old.length);
    for (let at = 0; at < old.length; at += BUCKET_SIZE)
      if (old[at + RESULT] !== FREE) this.#put(old[at + EXPECTATION], old[at + ITEM], old[at + RESULT]);
  }

  #put(expectation: number, item: number, result: number): void {
    const at = this.#find(expectation, item);
    this.#buckets[at + EXPECTATION] = expectation;
    this.#buckets[at + ITEM] = item;
    this.#buckets[at + RESULT] = result;
  }

  #find(expectation: number, item: number): number {
    const buckets = this.#buckets;
    const hash = Math.imul(expectation + Math.imul(item, 0x85ebca6b), 0x9e3779b1);
    for (let bucket = (hash ^ (hash >>> 16)) & this.#mask; ; bucket = (bucket + 1) & this.#mask) {
      const at = bucket * BUCKET_SIZE;
      if (buckets[at + RESULT] === FREE) return at;
      if (buckets[at + EXPECTATION] === expectation && buckets[at + ITEM] === item) return at;
    }
  }
}
