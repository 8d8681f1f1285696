// Cheaper ways to make small arrays. For a short sentence, making the chart's arrays costs as much as filling them.

// A typed array with a buffer of its own is slow to make and to collect. So small ones are cut from a shared slab, which
// is freed with the last of them. No part of a slab is given out twice.
const SLAB_BYTES = 1 << 16;
const MAX_SHARED_BYTES = SLAB_BYTES / 8;
const ALIGNMENT = Float64Array.BYTES_PER_ELEMENT;

let slab = new ArrayBuffer(SLAB_BYTES);
let used = 0;

interface ArrayType<T> {
  readonly BYTES_PER_ELEMENT: number;
  new (buffer: ArrayBuffer, offset: number, length: number): T;
}

/** A new typed array of zeros. */
export function zeros<T>(Type: ArrayType<T>, length: number): T {
  const bytes = Math.ceil((Type.BYTES_PER_ELEMENT * length) / ALIGNMENT) * ALIGNMENT;
  if (bytes > MAX_SHARED_BYTES) return new Type(new ArrayBuffer(bytes), 0, length);
  if (used + bytes > SLAB_BYTES) {
    slab = new ArrayBuffer(SLAB_BYTES);
    used = 0;
  }
  used += bytes;
  return new Type(slab, used - bytes, length);
}

/**
 * The list with one more item. An empty list is left as it is, so it may be a shared constant. Most lists here have one
 * item, and a literal has room for just that, where a first `push` would make room for 17.
 */
export function appended<T>(list: readonly T[], item: T): T[] {
  if (list.length === 0) return [item];
  (list as T[]).push(item);
  return list as T[];
}

/** A longer array that begins with the same scores, and goes on with `filler`. */
export function moreScores(scores: Float64Array, atLeast: number, filler = 0): Float64Array {
  const longer = new Float64Array(Math.max(atLeast, 2 * scores.length));
  longer.set(scores);
  return filler === 0 ? longer : longer.fill(filler, scores.length);
}
