// An array is the root of a tree, or `undefined` if nothing was ever stored in it. Every node is
//
//   | shift | slot 0 | slot 1 | ...
//
// Bits shift+k-1..shift of an index choose the slot. At shift 0 a slot holds an element; above, a subtree.
// A node ends after the last slot in use, and a subtree that holds nothing is `undefined`.
type Node = unknown[];
const SHIFT = 0;
const SLOTS = 1;

export type Tree = Node | undefined;

/**
 * Arrays of which every version stays valid. Indices run from 0 to 2^31 - 1, and `undefined` is both the empty
 * array and what an index holds until it is set.
 */
export interface PersistentArrays<A> {
  get(array: A | undefined, index: number): unknown;
  /**
   * One step of a batch of updates to `original`. `draft` is `original` at the first step, and after that the
   * result of the step before, which this one may change in place.
   */
  update(original: A | undefined, draft: A | undefined, index: number, value: unknown): A;
  /** The elements of both. Where both have one, `right` wins. */
  merge(left: A | undefined, right: A | undefined): A | undefined;
}

/** Where environments span a sentence, 4 and 5 are the fastest: see `patr bench memory`. */
export const DEFAULT_BITS = 4;

export class VirtualArrays implements PersistentArrays<Node> {
  readonly #bits: number;
  readonly #mask: number;

  /** Nodes have up to 2^`bits` slots. */
  constructor(bits: number = DEFAULT_BITS) {
    if (!Number.isInteger(bits) || bits < 1 || bits > 30) throw new RangeError(`k must be from 1 to 30, not ${bits}`);
    this.#bits = bits;
    this.#mask = (1 << bits) - 1;
  }

  get(array: Tree, index: number): unknown {
    if (array === undefined) return undefined;
    const mask = this.#mask;
    let node = array;
    let shift = node[SHIFT] as number;
    if (index >> shift > mask) return undefined;
    for (;;) {
      const slot = SLOTS + ((index >> shift) & mask);
      const below = slot < node.length ? node[slot] : undefined;
      if (shift === 0 || below === undefined) return below;
      node = below as Node;
      shift -= this.#bits;
    }
  }

  /** A new version, which shares all but one path with `array`. Setting `undefined` removes the element. */
  set(array: Tree, index: number, value: unknown): Tree {
    if (Object.is(this.get(array, index), value)) return array;
    return value === undefined ? this.#without(array as Node, index) : this.update(array, array, index, value);
  }

  /** A node is the batch's own exactly if it is not the one at the same place in `original`, so each is copied once. */
  update(original: Tree, draft: Tree, index: number, value: unknown): Node {
    let top = draft ?? [this.#shiftFor(index)];
    while (index >> (top[SHIFT] as number) > this.#mask) top = this.#grown(top);
    let shift = top[SHIFT] as number;
    let slot = SLOTS + (index >> shift);
    const root = writable(top, original, slot);
    let node = root;
    let old = original;
    while (shift > 0) {
      // Above the height of `original`, it lies under slot 0.
      if (old !== undefined && old[SHIFT] === shift) old = slot < old.length ? (old[slot] as Tree) : undefined;
      else if (slot !== SLOTS) old = undefined;
      shift -= this.#bits;
      const next = SLOTS + ((index >> shift) & this.#mask);
      const below = writable((node[slot] as Tree) ?? [shift], old, next);
      node[slot] = below;
      node = below;
      slot = next;
    }
    node[slot] = value;
    return root;
  }

  /**
   * It visits only nodes that both trees have. If their ranges of indices are apart, those lie on one path. A node of
   * `left` is copied only if something under it changes.
   */
  merge(left: Tree, right: Tree): Tree {
    if (left === undefined || left === right) return right;
    if (right === undefined) return left;
    const shift = left[SHIFT] as number;
    if (shift > (right[SHIFT] as number)) return this.merge(left, this.#grown(right));
    if (shift < (right[SHIFT] as number)) {
      const taller = this.#grown(left);
      const merged = this.merge(taller, right);
      return merged === taller ? left : merged;
    }
    let merged = left;
    for (let slot = SLOTS; slot < right.length; slot++) {
      if (right[slot] === undefined) continue;
      const mine = slot < left.length ? left[slot] : undefined;
      const both = shift === 0 ? right[slot] : this.merge(mine as Tree, right[slot] as Tree);
      if (Object.is(both, mine)) continue;
      merged = writable(merged, left, right.length - 1);
      merged[slot] = both;
    }
    return merged;
  }

  /** The elements in the order of their indices. */
  *entries(array: Tree, first = 0): Generator<[number, unknown]> {
    if (array === undefined) return;
    const shift = array[SHIFT] as number;
    for (let slot = SLOTS; slot < array.length; slot++) {
      const below = array[slot];
      if (below === undefined) continue;
      if (shift === 0) yield [first + slot - SLOTS, below];
      else yield* this.entries(below as Node, first + ((slot - SLOTS) << shift));
    }
  }

  /** Removes an element that is there, and with it every node that then holds nothing. */
  #without(node: Node, index: number): Tree {
    const shift = node[SHIFT] as number;
    const slot = SLOTS + ((index >> shift) & this.#mask);
    const copy = node.with(slot, shift === 0 ? undefined : this.#without(node[slot] as Node, index));
    copy.length = copy.findLastIndex((below) => below !== undefined) + 1;
    return copy.length > SLOTS ? copy : undefined;
  }

  #grown(root: Node): Node {
    return [(root[SHIFT] as number) + this.#bits, root];
  }

  #shiftFor(index: number): number {
    let shift = 0;
    while (index >> shift > this.#mask) shift += this.#bits;
    return shift;
  }
}

/** `node` if the batch may write to `slot` of it, or else a copy of just the length needed, which `push` would not give. */
function writable(node: Node, shared: Tree, slot: number): Node {
  if (node !== shared && slot < node.length) return node;
  const copy = new Array(Math.max(node.length, slot + 1));
  for (let at = 0; at < node.length; at++) copy[at] = node[at];
  return copy;
}
