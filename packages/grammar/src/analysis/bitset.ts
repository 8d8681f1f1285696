/** A set of small numbers: bit n % 32 of word n / 32 says whether n is in it. */
export type Bitset = Int32Array;

const WORD_SHIFT = 5;

export const emptySet = (size: number): Bitset => new Int32Array((size >> WORD_SHIFT) + 1);
export const fullSet = (size: number): Bitset => emptySet(size).fill(-1);
export const contains = (set: Bitset, n: number): boolean => (set[n >> WORD_SHIFT] & (1 << n)) !== 0;

export function include(set: Bitset, n: number): void {
  set[n >> WORD_SHIFT] |= 1 << n;
}

/** Includes `n`, and says whether it is new. */
export function includeNew(set: Bitset, n: number): boolean {
  const word = set[n >> WORD_SHIFT];
  set[n >> WORD_SHIFT] = word | (1 << n);
  return (word & (1 << n)) === 0;
}

export function includeAll(set: Bitset, more: Bitset): void {
  for (let word = 0; word < set.length; word++) set[word] |= more[word];
}
