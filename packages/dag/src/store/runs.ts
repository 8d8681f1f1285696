import { LimitError } from "@patr/text";

// Immutable runs of integers, all in one array. A run is known by its offset, where its length stands:
//
//   | length | hash | first integer | ...
const LENGTH = 0;
const HASH = 1;
export const RUN_HEADER = 2;

/** A gibibyte of cells. */
const MAX_CELLS = 1 << 28;
/** An array below this size grows fourfold, because memory that is never written costs nothing, and each copy does. */
const SMALL = 1 << 21;
const FREE = 0;

/** A longer array that begins with the contents of `array`. */
export function enlarged<T extends Int32Array>(array: T, atLeast: number): T {
  const growth = array.length < SMALL ? 4 : 2;
  const length = Math.min(MAX_CELLS, Math.max(atLeast, growth * array.length));
  const larger = atLeast > MAX_CELLS ? undefined : allocated(length);
  if (!larger) throw new LimitError("memory", "the feature structures outgrew the memory set aside for them");
  larger.set(array);
  return larger as Int32Array as T;
}

/** Undefined if the system has no room for it, as under a cap on memory. */
function allocated(length: number): Int32Array<ArrayBuffer> | undefined {
  try {
    return new Int32Array(length);
  } catch {
    return undefined;
  }
}

export class Runs {
  /** Replaced as it grows, so it must be read anew after `open`. */
  cells = new Int32Array(1 << 8);
  /** No run starts at `FREE`. */
  #top = FREE + 1;
  /** Runs above this were neither interned nor pinned. */
  #pinned = this.#top;
  #buckets = new Int32Array(1 << 8);
  #interned = 0;

  get size(): number {
    return this.#top;
  }

  lengthOf(run: number): number {
    return this.cells[run + LENGTH];
  }

  /** Starts a run, for the caller to fill in. */
  open(length: number): number {
    const run = this.#top;
    const top = run + RUN_HEADER + length;
    if (top > this.cells.length) this.cells = enlarged(this.cells, top);
    this.#top = top;
    this.cells[run + LENGTH] = length;
    return run;
  }

  /** Adds to the length of the newest run, and returns where the new integers go. */
  extend(run: number, length: number): number {
    const end = this.#top;
    this.discard(run);
    this.open(this.lengthOf(run) + length);
    return end;
  }

  /** Gives up the newest run. */
  discard(run: number): void {
    this.#top = run;
  }

  /** The one run with the contents of the newest, which is given up if it is not that one. */
  intern(run: number): number {
    const { cells } = this;
    const end = this.#top;
    let hash = 0;
    for (let at = run + RUN_HEADER; at < end; at++) hash = Math.imul(hash ^ (hash >>> 15) ^ cells[at], 0x9e3779b1);
    hash ^= hash >>> 16;
    cells[run + HASH] = hash;
    const mask = this.#buckets.length - 1;
    let bucket = hash & mask;
    for (; this.#buckets[bucket] !== FREE; bucket = (bucket + 1) & mask) {
      const other = this.#buckets[bucket];
      let at = 0;
      while (run + at < end && cells[other + at] === cells[run + at]) at++;
      if (run + at < end) continue;
      this.#top = run;
      return other;
    }
    this.#buckets[bucket] = run;
    this.pin();
    if (++this.#interned * 2 > mask) this.#rehash();
    return run;
  }

  /** Makes all runs so far permanent. */
  pin(): void {
    this.#pinned = this.#top;
  }

  /** Gives up the runs that are not permanent. */
  release(): void {
    this.#top = this.#pinned;
  }

  #rehash(): void {
    const buckets = new Int32Array(4 * this.#buckets.length);
    const mask = buckets.length - 1;
    for (const run of this.#buckets) {
      if (run === FREE) continue;
      let bucket = this.cells[run + HASH] & mask;
      while (buckets[bucket] !== FREE) bucket = (bucket + 1) & mask;
      buckets[bucket] = run;
    }
    this.#buckets = buckets;
  }
}
