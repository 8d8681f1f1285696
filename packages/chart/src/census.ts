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

/** A count is exact for an edge without doubts. */
export class Census {
  readonly doubts: Uint8Array;
  /** The edges that the top reaches. Except on a cycle, each comes after its parts. */
  readonly order: number[] = [];
  readonly #forest: Forest;
  readonly #counts: Float64Array;
  /** Used instead if some count is too large for a double to hold. */
  readonly #large: bigint[] | undefined;

  /** If `retests` is false, they raise no doubt. */
  constructor(forest: Forest, top: number, retests: boolean) {
    this.#forest = forest;
    this.doubts = zeros(Uint8Array, forest.edgeCount);
    this.#counts = zeros(Float64Array, forest.edgeCount);
    this.#sort(top);
    if (this.#countInDoubles(retests)) return;
    const large = new Array<bigint>(forest.edgeCount).fill(0n);
    this.#large = large;
    if (this.doubts[top] !== 0) return;
    for (const edge of this.order)
      for (let pack = forest.lastPackOf(edge); pack !== NONE; pack = forest.packBefore(pack))
        large[edge] += this.countOfPack(pack);
  }

  countOf(edge: number): bigint {
    if (edge === NONE) return 1n;
    return this.#large ? this.#large[edge] : BigInt(this.#counts[edge]);
  }

  /** Whether the edge has exactly one tree, which is quicker to tell than its count. */
  isUnambiguous(edge: number): boolean {
    return this.#counts[edge] === 1;
  }

  countOfPack(pack: number): bigint {
    const forest = this.#forest;
    return this.countOf(forest.leftOf(pack)) * this.countOf(forest.rightOf(pack)) * waysOf(forest.origins[pack]);
  }

  #sort(top: number): void {
    const forest = this.#forest;
    const states = zeros(Uint8Array, forest.edgeCount);
    for (const waiting = [top]; waiting.length > 0; ) {
      const edge = waiting[waiting.length - 1];
      if (states[edge] !== UNSEEN) {
        if (states[edge] === OPEN) this.order.push(edge);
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
          else if (states[part] === OPEN) this.doubts[edge] = CYCLIC;
        }
      }
    }
  }

  /** Also passes doubts up. Returns whether every count is exact in a double. */
  #countInDoubles(retests: boolean): boolean {
    const forest = this.#forest;
    const counts = this.#counts;
    const { doubts } = this;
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
