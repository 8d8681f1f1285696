import { DEFAULT_BITS, type Tree, VirtualArrays } from "./arrays.ts";

const MAX_INDEX = 2 ** 31 - 1;
/** Every `set` copies nodes of up to 2^k slots, so a larger k would only exhaust the memory. */
const MAX_K = 16;

/** The options of `VirtualArray.empty`. */
export interface VirtualArrayOptions {
  /** Each node of the tree has up to 2^k slots. It is a whole number from 1 to 16, and 4 by default. */
  k?: number;
}

/**
 * A sparse array that never changes: Pereira's virtual-copy array. `set` and `merge` give a new version, which shares
 * all that it can with the old one. If they would change nothing, they give the array itself.
 */
export class VirtualArray<T> implements Iterable<[number, T]> {
  readonly #k: number;
  readonly #trees: VirtualArrays;
  readonly #root: Tree;

  private constructor(k: number, trees: VirtualArrays, root: Tree) {
    this.#k = k;
    this.#trees = trees;
    this.#root = root;
  }

  /** An array with no elements. Every version that is made from it has its `k`. */
  static empty<T>(options: VirtualArrayOptions = {}): VirtualArray<T> {
    if (typeof options !== "object" || options === null) {
      throw new TypeError(`the options must be an object such as { k: 4 }, not ${describe(options)}`);
    }
    const { k = DEFAULT_BITS } = options;
    checkRange("k", k, 1, MAX_K);
    return new VirtualArray(k, new VirtualArrays(k), undefined);
  }

  /** The element at an index from 0 to 2^31 - 1, or `undefined` if there is none. */
  get(index: number): T | undefined {
    checkRange("an index", index, 0, MAX_INDEX);
    return this.#trees.get(this.#root, index) as T | undefined;
  }

  /** The version that has `value` at `index`. `undefined` is never an element: setting it removes the one that is there. */
  set(index: number, value: T | undefined): VirtualArray<T> {
    checkRange("an index", index, 0, MAX_INDEX);
    return this.#withRoot(this.#trees.set(this.#root, index, value));
  }

  /**
   * The elements of both arrays. Where both have one, that of `other` wins. The result has this array's `k`. It shares
   * nodes with `other` if that has the same `k`, and otherwise takes its elements one by one.
   */
  merge(other: VirtualArray<T>): VirtualArray<T> {
    if (!(other instanceof VirtualArray)) {
      throw new TypeError(`only a VirtualArray can be merged, not ${describe(other)}`);
    }
    let added = other.#root;
    if (other.#k !== this.#k) {
      added = undefined;
      for (const [index, value] of other) added = this.#trees.update(undefined, added, index, value);
    }
    return this.#withRoot(this.#trees.merge(this.#root, added));
  }

  /** Each element as `[index, value]`, in the order of the indices. */
  [Symbol.iterator](): Iterator<[number, T]> {
    return this.#trees.entries(this.#root) as Iterator<[number, T]>;
  }

  [Symbol.for("nodejs.util.inspect.custom")](): Map<number, T> {
    return new Map(this);
  }

  #withRoot(root: Tree): VirtualArray<T> {
    return root === this.#root ? this : new VirtualArray(this.#k, this.#trees, root);
  }
}

function checkRange(name: string, value: number, least: number, most: number): void {
  if (Number.isInteger(value) && value >= least && value <= most) return;
  const Kind = typeof value === "number" ? RangeError : TypeError;
  throw new Kind(`${name} must be a whole number from ${least} to ${most}, not ${describe(value)}`);
}

function describe(value: unknown): string {
  if (typeof value === "string") return JSON.stringify(value);
  if (typeof value === "bigint") return `${value}n`;
  if (Object(value) !== value) return String(value);
  return Array.isArray(value) ? "an array" : "an object";
}
