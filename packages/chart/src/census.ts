// Counting the trees under each edge of a forest, without building any.
import { type Forest, isCompletion, NONE, type Origin } from "./forest.ts";
import { zeros } from "./slab.ts";

const UNSEEN = 0;
const OPEN = 1;
const DONE = 2;

/** Why the paths under an edge may not all be trees: it reaches a cycle, or a rule whose checks are retested. */
export const CYCLIC = 1;
export const RETESTED = 2;

export const waysOf = (origin: Origin): bigint => (isCompletion(origin) ? origin.ways : 1n);

/** What a census must look out for. In a `plain` forest, every edge has one pack, which stands for one valid way. */
export type Suspicion = "plain" | "cycles" | "retests";

/** A count is exact for an edge without doubts. */
export class Census {
  readonly #forest: Forest;
  readonly #top: number;
  #order: number[] | undefined;
  /** A plain forest has neither. */
  readonly #doubts: Uint8Array | undefined;
  readonly #counts: Float64Array | undefined;
  /** Used instead if some count is too large for a double to hold. */
  readonly #large: bigint[] | undefined;

  constructor(forest: Forest, top: number, suspicion: Suspicion) {
    this.#forest = forest;
    this.#top = top;
    if (suspicion === "plain") return;
    this.#doubts = zeros(Uint8Array, forest.edgeCount);
    this.#counts = zeros(Float64Array, forest.edgeCount);
    if (this.#countInDoubles(this.#counts, this.#doubts, suspicion === "retests")) return;
    const large = new Array<bigint>(forest.edgeCount).fill(0n);
    this.#large = large;
    if (this.doubtsOf(top) !== 0) return;
    for (const edge of this.order)
      for (let pack = forest.lastPackOf(edge); pack !== NONE; pack = forest.packBefore(pack))
        large[edge] += this.countOfPack(pack);
  }

  /** The edges that the top reaches. Except on a cycle, each comes after its parts. */
  get order(): readonly number[] {
    this.#order ??= this.#sort();
    return this.#order;
  }

  doubtsOf(edge: number): number {
    return this.#doubts ? this.#doubts[edge] : 0;
  }

  countOf(edge: number): bigint {
    if (edge === NONE || !this.#counts) return 1n;
    return this.#large ? this.#large[edge] : BigInt(this.#counts[edge]);
  }

  /** Whether the edge has exactly one tree, and that by its only pack. */
  isUnambiguous(edge: number): boolean {
    const forest = this.#forest;
    return !this.#counts || (this.#counts[edge] === 1 && forest.packBefore(forest.lastPackOf(edge)) === NONE);
  }

  countOfPack(pack: number): bigint {
    const forest = this.#forest;
    return this.countOf(forest.leftOf(pack)) * this.countOf(forest.rightOf(pack)) * waysOf(forest.origins[pack]);
  }

  /** Also marks the edges that close a cycle. */
  #sort(): number[] {
    const forest = this.#forest;
    const order: number[] = [];
    const states = zeros(Uint8Array, forest.edgeCount);
    for (const waiting = [this.#top]; waiting.length > 0; ) {
      const edge = waiting[waiting.length - 1];
      if (states[edge] !== UNSEEN) {
        if (states[edge] === OPEN) order.push(edge);
        states[edge] = DONE;
        waiting.pop();
        continue;
      }
      states[edge] = OPEN;
      for (let pack = forest.lastPackOf(edge); pack !== NONE; pack = forest.packBefore(pack)) {
        for (let side = 0; side < 2; side++) {
          const part = side === 0 ? forest.leftOf(pack) : forest.rightOf(pack);
          if (part === NONE) continue;
          if (states[part] === UNSEEN) waiting.push(part);
          else if (states[part] === OPEN && this.#doubts) this.#doubts[edge] = CYCLIC;
        }
      }
    }
    return order;
  }

  /** Also passes doubts up. Returns whether every count is exact in a double. */
  #countInDoubles(counts: Float64Array, doubts: Uint8Array, retests: boolean): boolean {
    const forest = this.#forest;
    let fits = true;
    for (const edge of this.order) {
      for (let pack = forest.lastPackOf(edge); pack !== NONE; pack = forest.packBefore(pack)) {
        const left = forest.leftOf(pack);
        const right = forest.rightOf(pack);
        const origin = forest.origins[pack];
        let count = 1;
        if (isCompletion(origin)) {
          if (origin.ways !== 1n) count = Number(origin.ways);
          if (retests && origin.state.rule.retests.length > 0) doubts[edge] |= RETESTED;
        }
        if (left !== NONE) {
          count *= counts[left];
          doubts[edge] |= doubts[left];
        }
        if (right !== NONE) {
          count *= counts[right];
          doubts[edge] |= doubts[right];
        }
        counts[edge] += count;
      }
      fits &&= counts[edge] <= Number.MAX_SAFE_INTEGER;
    }
    return fits;
  }
}
