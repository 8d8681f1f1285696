import type { Bundle } from "./edges.ts";

// A hash table, at most half full, that probes linearly.
//
//   bucket:  | id of a bundle's wish | id of a phrase | index of their outcome, or FREE |
const WISH = 0;
const PHRASE = 1;
const OUTCOME = 2;
const BUCKET_SIZE = 3;
const FREE = 0;
const FAILED = 1;

/** What came of offering each phrase to each wish: a bundle, or `null` if no rule took it. */
export class Outcomes {
  readonly #outcomes: (Bundle | null | undefined)[] = [undefined, null];
  #buckets = new Int32Array(256 * BUCKET_SIZE);
  #mask = 255;
  #count = 0;

  /** The memory in use, in cells. */
  get size(): number {
    return this.#buckets.length;
  }

  get(wish: number, phrase: number): Bundle | null | undefined {
    return this.#outcomes[this.#buckets[this.#find(wish, phrase) + OUTCOME]];
  }

  add(wish: number, phrase: number, outcome: Bundle | null): void {
    this.#put(wish, phrase, outcome === null ? FAILED : this.#outcomes.push(outcome) - 1);
    if (2 * ++this.#count < this.#mask) return;
    const old = this.#buckets;
    this.#mask = 4 * (this.#mask + 1) - 1;
    this.#buckets = new Int32Array(4 * old.length);
    for (let at = 0; at < old.length; at += BUCKET_SIZE)
      if (old[at + OUTCOME] !== FREE) this.#put(old[at + WISH], old[at + PHRASE], old[at + OUTCOME]);
  }

  #put(wish: number, phrase: number, outcome: number): void {
    const at = this.#find(wish, phrase);
    this.#buckets[at + WISH] = wish;
    this.#buckets[at + PHRASE] = phrase;
    this.#buckets[at + OUTCOME] = outcome;
  }

  #find(wish: number, phrase: number): number {
    const buckets = this.#buckets;
    const hash = Math.imul(wish + Math.imul(phrase, 0x85ebca6b), 0x9e3779b1);
    for (let bucket = (hash ^ (hash >>> 16)) & this.#mask; ; bucket = (bucket + 1) & this.#mask) {
      const at = bucket * BUCKET_SIZE;
      if (buckets[at + OUTCOME] === FREE || (buckets[at + WISH] === wish && buckets[at + PHRASE] === phrase)) return at;
    }
  }
}
