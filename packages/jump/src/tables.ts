/** What a table gives for a key that it does not hold. No value may equal it. */
export const VOID = -1;

// All tables lie in one Int32Array, and a table is known by its offset there.
//
//   plain jump table    | lowest key | size > 0    | value of lowest key | value of the next key | ...
//   packed jump table   | lowest key | -blocks < 0 | block | block | ... | the values, by rising key
//   hash table          | mask       | HASHED      | key | value | key | value | ...
//
//   block:  | a bit for each of 32 keys, set if the table holds it | the offset of the value of its lowest such key |
//
// The Symbol Numbering Method cannot bring all keys together where each table has a scattered few of many, as the
// nodes of a large grammar have of its labels. In a packed table a void takes one bit, and there is still no search.
// A hash table takes the low bits of a key and probes linearly. It is at most half full, so a probe ends.
const LOWEST_KEY = 0;
const SIZE = 1;
const ENTRIES = 2;

const MASK = 0;
const HASHED = 0;

const BITS = 0;
const FIRST_VALUE = 1;
const BLOCK_SIZE = 2;
const BLOCK_SHIFT = 5;

/** A plain table is the quickest, and is used if at least this share of its entries hold a value. */
const MIN_FILL = 0.6;
/** A hash table takes at least so many entries for each key. A packed table that would take more is hashed. */
const HASH_ENTRIES_PER_KEY = 4;

export type TableKind = "plain" | "packed" | "hashed";

/** How well the jump tables of a set use their room: the entries that hold a value, and all of their entries. */
export interface TableUsage {
  filled: number;
  entries: number;
}

/** A growing set of immutable tables from 32-bit keys to 32-bit values. */
export class JumpTables {
  readonly usage: TableUsage = { filled: 0, entries: 0 };
  readonly #only: TableKind | undefined;
  #data = new Int32Array(256);
  #top = 0;

  /** Each table is of the kind that suits its keys, unless a comparison asks for `only` one. */
  constructor(only?: TableKind) {
    this.#only = only;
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
    const blocks = Math.ceil(size / (1 << BLOCK_SHIFT));
    const packedSize = BLOCK_SIZE * blocks + keys.length;
    const isFullEnough = keys.length >= size * MIN_FILL || size <= packedSize;
    const kind =
      this.#only ?? (isFullEnough ? "plain" : packedSize <= HASH_ENTRIES_PER_KEY * keys.length ? "packed" : "hashed");
    if (kind === "hashed") return this.#addHashed(keys, values);
    const entries = kind === "plain" ? size : packedSize;
    const table = this.#allocate(entries);
    const data = this.#data;
    data[table + LOWEST_KEY] = lowest;
    data[table + SIZE] = kind === "plain" ? size : -blocks;
    if (kind === "packed") this.#layOutBlocks(table, blocks, keys);
    for (let i = 0; i < keys.length; i++) {
      const at = kind === "plain" ? table + ENTRIES + keys[i] - lowest : this.#placeIn(table, keys[i] - lowest);
      data[at] = values ? values[i] : i;
    }
    this.usage.filled += keys.length;
    this.usage.entries += entries;
    return table;
  }

  /** The value of `key` in `table`, or `VOID`. */
  get(table: number, key: number): number {
    const data = this.#data;
    const size = data[table + SIZE];
    const index = key - data[table + LOWEST_KEY];
    if (size > 0) return index >= 0 && index < size ? data[table + ENTRIES + index] : VOID;
    if (size === HASHED) return data[this.#probe(table, key) + 1];
    if (index < 0 || index >>> BLOCK_SHIFT >= -size) return VOID;
    const block = blockOf(table, index);
    const bits = data[block + BITS] << ~index;
    // Whether a key is there is hard to predict, so there is no branch on it: `VOID` is all ones.
    return data[placeOf(data[block + FIRST_VALUE], bits)] | (~bits >> 31);
  }

  kindOf(table: number): TableKind {
    const size = this.#data[table + SIZE];
    return size === HASHED ? "hashed" : size > 0 ? "plain" : "packed";
  }

  #layOutBlocks(table: number, blocks: number, keys: ArrayLike<number>): void {
    const data = this.#data;
    const end = table + ENTRIES + BLOCK_SIZE * blocks;
    data.fill(0, table + ENTRIES, end);
    for (let i = 0; i < keys.length; i++) {
      const index = keys[i] - data[table + LOWEST_KEY];
      data[blockOf(table, index) + BITS] |= 1 << index;
    }
    for (let block = table + ENTRIES, next = end; block < end; block += BLOCK_SIZE) {
      data[block + FIRST_VALUE] = next;
      next += onesIn(data[block + BITS]);
    }
  }

  /** Where a packed table has the value of the key that is `index` above its lowest. */
  #placeIn(table: number, index: number): number {
    const block = blockOf(table, index);
    return placeOf(this.#data[block + FIRST_VALUE], this.#data[block + BITS] << ~index);
  }

  #addHashed(keys: ArrayLike<number>, values?: ArrayLike<number>): number {
    let buckets = 1;
    while (buckets < 2 * keys.length) buckets *= 2;
    const table = this.#allocate(2 * buckets);
    this.#data[table + MASK] = buckets - 1;
    this.#data[table + SIZE] = HASHED;
    for (let i = 0; i < keys.length; i++) {
      const bucket = this.#probe(table, keys[i]);
      this.#data[bucket] = keys[i];
      this.#data[bucket + 1] = values ? values[i] : i;
    }
    return table;
  }

  /** The bucket that holds `key`, or else the free one where it would go. */
  #probe(table: number, key: number): number {
    const data = this.#data;
    const mask = data[table + MASK];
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

/** The block of a packed table for the key that is `index` above its lowest. */
const blockOf = (table: number, index: number): number => table + ENTRIES + BLOCK_SIZE * (index >> BLOCK_SHIFT);

/** `bits` are those of a block, shifted so that a key's own is the sign and only those of lower keys follow. */
const placeOf = (firstValue: number, bits: number): number => firstValue + onesIn(bits) - 1;

/** Adds up the bits in pairs, then in fours, then in bytes. */
export function onesIn(bits: number): number {
  const pairs = (bits - ((bits >>> 1) & 0x55555555)) | 0;
  const fours = (pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333);
  return Math.imul((fours + (fours >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}
