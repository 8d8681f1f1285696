/** What a table gives for a key that it does not hold. No value may equal it. */
export const VOID = -1;

// All tables lie in one Int32Array, and a table is known by its offset there.
//
//   jump table   | lowest key | size > 0  | value of lowest key | value of the next key | ...
//   hash table   | unused     | ~mask < 0 | key | value | key | value | ...
//
// A hash table takes the low bits of a key and probes linearly. It is at most half full, so a probe ends.
const LOWEST_KEY = 0;
const SIZE = 1;
const ENTRIES = 2;

/** Below this share of real entries, a jump table takes more room than the hash table that replaces it. */
const MIN_FILL = 0.25;

/** How well a set of tables uses its room. */
export interface TableUsage {
  jumpTables: number;
  hashTables: number;
  /** Entries of jump tables that hold a value, and all of their entries. */
  filled: number;
  entries: number;
}

/** A growing set of immutable tables from 32-bit keys to 32-bit values. */
export class JumpTables {
  readonly usage: TableUsage = { jumpTables: 0, hashTables: 0, filled: 0, entries: 0 };
  readonly #minFill: number;
  #data = new Int32Array(1024);
  #top = 0;

  /** Tables that would be less full than `minFill` are hashed. */
  constructor(minFill: number = MIN_FILL) {
    this.#minFill = minFill;
  }

  /** The entries that all the tables take. */
  get size(): number {
    return this.#top;
  }

  /** Makes a table from distinct keys. Without `values`, each key leads to its own index. */
  add(keys: ArrayLike<number>, values?: ArrayLike<number>): number {
    let lowest = keys.length > 0 ? keys[0] : 0;
    let highest = lowest;
    for (let i = 1; i < keys.length; i++) {
      lowest = Math.min(lowest, keys[i]);
      highest = Math.max(highest, keys[i]);
    }
    const size = highest - lowest + 1;
    if (keys.length < size * this.#minFill) return this.#addHashed(keys, values);
    const table = this.#allocate(size);
    const data = this.#data;
    data[table + LOWEST_KEY] = lowest;
    data[table + SIZE] = size;
    for (let i = 0; i < keys.length; i++) data[table + ENTRIES + keys[i] - lowest] = values ? values[i] : i;
    this.usage.jumpTables++;
    this.usage.filled += keys.length;
    this.usage.entries += size;
    return table;
  }

  /** The value of `key` in `table`, or `VOID`. */
  get(table: number, key: number): number {
    const data = this.#data;
    const size = data[table + SIZE];
    if (size < 0) return data[this.#probe(table, key) + 1];
    const index = key - data[table + LOWEST_KEY];
    return index >= 0 && index < size ? data[table + ENTRIES + index] : VOID;
  }

  isHashed(table: number): boolean {
    return this.#data[table + SIZE] < 0;
  }

  #addHashed(keys: ArrayLike<number>, values?: ArrayLike<number>): number {
    let buckets = 1;
    while (buckets < 2 * keys.length) buckets *= 2;
    const table = this.#allocate(2 * buckets);
    this.#data[table + SIZE] = ~(buckets - 1);
    for (let i = 0; i < keys.length; i++) {
      const bucket = this.#probe(table, keys[i]);
      this.#data[bucket] = keys[i];
      this.#data[bucket + 1] = values ? values[i] : i;
    }
    this.usage.hashTables++;
    return table;
  }

  /** The bucket that holds `key`, or else the free one where it would go. */
  #probe(table: number, key: number): number {
    const data = this.#data;
    const mask = ~data[table + SIZE];
    // Folding in the high bits keeps keys that are all multiples of a power of two from piling up.
    for (let index = (key ^ (key >>> 8) ^ (key >>> 16)) & mask; ; index = (index + 1) & mask) {
      const bucket = table + ENTRIES + 2 * index;
      if (data[bucket] === key || data[bucket + 1] === VOID) return bucket;
    }
  }

  #allocate(entries: number): number {
    const table = this.#top;
    this.#top += ENTRIES + entries;
    if (this.#top > this.#data.length) {
      const larger = new Int32Array(2 * this.#top);
      larger.set(this.#data);
      this.#data = larger;
    }
    this.#data.fill(VOID, table, this.#top);
    return table;
  }
}
