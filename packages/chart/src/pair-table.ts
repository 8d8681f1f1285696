// A hash table from pairs of integers to integers. It is at most half full, and probes linearly.
//
//   bucket:  | first key | second key | value, or MISSING if the bucket is free |
const FIRST = 0;
const SECOND = 1;
const VALUE = 2;
const BUCKET_SIZE = 3;
const FIRST_BUCKETS = 256;

/** What a pair that is not in the table gives. It cannot be stored. */
export const MISSING = 0;

export class PairTable {
  /** How many pairs it has. */
  count = 0;
  #buckets = new Int32Array(FIRST_BUCKETS * BUCKET_SIZE);
  #mask = FIRST_BUCKETS - 1;

  /** The memory in use, in cells. */
  get size(): number {
    return this.#buckets.length;
  }

  get(first: number, second: number): number {
    return this.#buckets[this.#find(first, second) + VALUE];
  }

  /** Adds a pair that is missing. */
  add(first: number, second: number, value: number): void {
    this.#put(first, second, value);
    if (2 * ++this.count > this.#mask) this.#grow();
  }

  /** Removes all pairs. A table that was mostly empty is given up, so that clearing costs no more than filling did. */
  clear(): void {
    const FAR_TOO_LARGE = 64;
    if (this.count === 0) return;
    if (this.#mask > FAR_TOO_LARGE * (this.count + FIRST_BUCKETS)) {
      this.#buckets = new Int32Array(FIRST_BUCKETS * BUCKET_SIZE);
      this.#mask = FIRST_BUCKETS - 1;
    } else this.#buckets.fill(MISSING);
    this.count = 0;
  }

  #grow(): void {
    const old = this.#buckets;
    this.#mask = 4 * (this.#mask + 1) - 1;
    this.#buckets = new Int32Array(4 * old.length);
    for (let at = 0; at < old.length; at += BUCKET_SIZE)
      if (old[at + VALUE] !== MISSING) this.#put(old[at + FIRST], old[at + SECOND], old[at + VALUE]);
  }

  #put(first: number, second: number, value: number): void {
    const at = this.#find(first, second);
    this.#buckets[at + FIRST] = first;
    this.#buckets[at + SECOND] = second;
    this.#buckets[at + VALUE] = value;
  }

  #find(first: number, second: number): number {
    const buckets = this.#buckets;
    const hash = Math.imul(first + Math.imul(second, 0x85ebca6b), 0x9e3779b1);
    for (let bucket = (hash ^ (hash >>> 16)) & this.#mask; ; bucket = (bucket + 1) & this.#mask) {
      const at = bucket * BUCKET_SIZE;
      if (buckets[at + VALUE] === MISSING) return at;
      if (buckets[at + FIRST] === first && buckets[at + SECOND] === second) return at;
    }
  }
}
