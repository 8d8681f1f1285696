// Counting the derivations of each edge, in one pass from the words up, without building any.
import { zeros } from "../allocation.ts";
import type { Budget } from "../budget.ts";
import { Components } from "./components.ts";
import { type EdgeId, isCompletion, NO_EDGE, NO_PACKED_NODE, type Origin, type PackedNode } from "./forest.ts";
import type { RootedForest } from "./rooted-forest.ts";

// The states of an edge in the depth-first search.
const UNSEEN = 0;
const OPEN = 1;
const DONE = 2;

// The flags of an edge. If it has one, not all its derivations may be parses, and its count is not to be used.
/** It reaches a cycle. */
export const CYCLIC = 1;
/** It reaches a rule with a logical constraint that is tested again in the whole tree. */
export const RETESTED = 2;

/** How many derivations a packed node stands for, apart from those of its parts. */
export const derivationsOf = (origin: Origin): bigint => (isCompletion(origin) ? origin.derivations : 1n);

/**
 * What the pass must look for.
 *
 * - `nothing`: the caller knows that each edge has exactly one derivation, so there is no pass.
 * - `cycles`: it counts, and sets `CYCLIC`.
 * - `retests`: it also sets `RETESTED`.
 */
export type Checks = "nothing" | "cycles" | "retests";

export class DerivationCounts {
  readonly #forest: RootedForest;
  readonly #top: EdgeId;
  #order: EdgeId[] | undefined;
  #components: Components | undefined;
  readonly #flags: Uint8Array | undefined;
  readonly #counts: Float64Array | undefined;
  /** Used instead if some count is too large for a double to hold exactly. */
  #largeCounts: bigint[] | undefined;
  readonly #fitsDoubles: boolean = true;

  /** This finds the order and the flags. A count may be read only after `finish`. */
  constructor(forest: RootedForest, top: EdgeId, checks: Checks, budget: Budget) {
    this.#forest = forest;
    this.#top = top;
    if (checks === "nothing") return;
    this.#flags = zeros(Uint8Array, forest.edgeCount);
    this.#counts = zeros(Float64Array, forest.edgeCount);
    this.#order = this.#sort(budget);
    this.#fitsDoubles = this.#countInDoubles(this.#counts, this.#flags, checks === "retests", budget);
  }

  /** Counts again in integers of any size, if a double was too small. The top must have no flags. */
  finish(budget: Budget): this {
    if (this.#fitsDoubles) return this;
    const forest = this.#forest;
    const large = new Array<bigint>(forest.edgeCount).fill(0n);
    this.#largeCounts = large;
    for (const edge of this.order) {
      let count = 0n;
      for (let packed = forest.lastPackedNodeOf(edge); packed !== NO_PACKED_NODE; packed = forest.previousOf(packed)) {
        count += this.countOfPackedNode(packed);
        budget.tickQuickly();
      }
      large[edge] = count;
    }
    return this;
  }

  /** Where the cycles are, if the top reaches any. */
  components(budget: Budget): Components | undefined {
    if (this.flagsOf(this.#top) & CYCLIC) this.#components ??= new Components(this.#forest, this.#top, budget);
    return this.#components;
  }

  /** The edges that the top reaches. Except on a cycle, each comes after its parts. */
  get order(): readonly EdgeId[] {
    this.#order ??= this.#sort();
    return this.#order;
  }

  flagsOf(edge: EdgeId): number {
    return this.#flags ? this.#flags[edge] : 0;
  }

  countOf(edge: EdgeId): bigint {
    if (edge === NO_EDGE || !this.#counts) return 1n;
    return this.#largeCounts ? this.#largeCounts[edge] : BigInt(this.#counts[edge]);
  }

  countOfPackedNode(packed: PackedNode): bigint {
    const forest = this.#forest;
    const ofParts = this.countOf(forest.leftOf(packed)) * this.countOf(forest.rightOf(packed));
    const own = derivationsOf(forest.originOf(packed));
    return own === 1n ? ofParts : ofParts * own;
  }

  /** Whether the edge has exactly one derivation, and only one packed node. */
  isUnambiguous(edge: EdgeId): boolean {
    const forest = this.#forest;
    return (
      !this.#counts || (this.#counts[edge] === 1 && forest.previousOf(forest.lastPackedNodeOf(edge)) === NO_PACKED_NODE)
    );
  }

  /** A topological sort, which also flags the edges that close a cycle. */
  #sort(budget?: Budget): EdgeId[] {
    const order: EdgeId[] = [];
    const states = zeros(Uint8Array, this.#forest.edgeCount);
    for (const waiting = [this.#top]; waiting.length > 0; ) {
      const edge = waiting[waiting.length - 1];
      if (states[edge] !== UNSEEN) {
        if (states[edge] === OPEN) order.push(edge);
        states[edge] = DONE;
        waiting.pop();
        continue;
      }
      states[edge] = OPEN;
      budget?.tickQuickly();
      const forest = this.#forest.holderOf(edge);
      for (let packed = forest.lastPackedNodeOf(edge); packed !== NO_PACKED_NODE; packed = forest.previousOf(packed)) {
        for (let side = 0; side < 2; side++) {
          const part = side === 0 ? forest.leftOf(packed) : forest.rightOf(packed);
          if (part === NO_EDGE) continue;
          if (states[part] === UNSEEN) waiting.push(part);
          else if (states[part] === OPEN && this.#flags) this.#flags[edge] = CYCLIC;
        }
      }
    }
    return order;
  }

  /** Also passes the flags up. Returns whether every count is exact in a double. */
  #countInDoubles(counts: Float64Array, flags: Uint8Array, flagsRetests: boolean, budget: Budget): boolean {
    const { order } = this;
    let fits = true;
    for (let i = 0; i < order.length; i++) {
      const edge = order[i];
      const forest = this.#forest.holderOf(edge);
      for (let packed = forest.lastPackedNodeOf(edge); packed !== NO_PACKED_NODE; packed = forest.previousOf(packed)) {
        const left = forest.leftOf(packed);
        const right = forest.rightOf(packed);
        const origin = forest.originOf(packed);
        let count = 1;
        if (isCompletion(origin)) {
          if (origin.derivations !== 1n) count = Number(origin.derivations);
          if (flagsRetests && origin.dottedRule.rule.retests.length > 0) flags[edge] |= RETESTED;
        }
        if (left !== NO_EDGE) {
          count *= counts[left];
          flags[edge] |= flags[left];
        }
        if (right !== NO_EDGE) {
          count *= counts[right];
          flags[edge] |= flags[right];
        }
        counts[edge] += count;
      }
      budget.tickQuickly();
      fits &&= counts[edge] <= Number.MAX_SAFE_INTEGER;
    }
    return fits;
  }
}
