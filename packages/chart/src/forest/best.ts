// The best derivation of each edge. A score is the logarithm of a product of weights, which could itself underflow.
import type { Budget } from "../budget.ts";
import type { DerivationCounts } from "./counts.ts";
import { type EdgeId, NO_EDGE, NO_PACKED_NODE, type PackedNode } from "./forest.ts";
import { MaxHeap } from "./heap.ts";
import type { RootedForest } from "./rooted-forest.ts";

/** The score of a packed node of this weight, whose parts have these scores. */
export const scoreWith = (left: number, right: number, weight: number): number => left + right + Math.log(weight);

interface Candidate {
  readonly edge: EdgeId;
  readonly packed: PackedNode;
  readonly score: number;
}

export class BestDerivations {
  readonly #forest: RootedForest;
  /** By edge. An edge that has no derivation, or none yet, has `NO_PACKED_NODE`. */
  readonly #scores: Float64Array;
  readonly #packedNodes: Int32Array;

  /** `counts` give the order of the edges under their top, and say where the cycles are. */
  constructor(forest: RootedForest, counts: DerivationCounts, budget: Budget) {
    this.#forest = forest;
    this.#scores = new Float64Array(forest.edgeCount);
    this.#packedNodes = new Int32Array(forest.edgeCount).fill(NO_PACKED_NODE);
    const components = counts.components(budget);
    const order = components?.order ?? counts.order;
    for (let i = 0; i < order.length; budget.tick()) {
      const cycle = components?.cycleOf(order[i]);
      if (cycle) this.#bestFirst(cycle, budget);
      else this.#settleBest(order[i]);
      i += cycle?.length ?? 1;
    }
  }

  scoreOf(edge: EdgeId): number {
    return edge === NO_EDGE ? 0 : this.#scores[edge];
  }

  packedNodeOf(edge: EdgeId): PackedNode {
    return this.#packedNodes[edge] as PackedNode;
  }

  /** The best of some packed nodes, each with the best derivations of its parts. */
  bestOf(packedNodes: readonly PackedNode[]): PackedNode {
    const scoreOf = (packed: PackedNode) => this.#scoreOfPackedNode(packed) as number;
    return packedNodes.reduce((best, next) => (scoreOf(next) > scoreOf(best) ? next : best));
  }

  /** The step of Viterbi's algorithm, for an edge whose parts are done. Of equal scores, the oldest packed node wins. */
  #settleBest(edge: EdgeId): void {
    const forest = this.#forest;
    for (let packed = forest.lastPackedNodeOf(edge); packed !== NO_PACKED_NODE; packed = forest.previousOf(packed)) {
      const score = this.#scoreOfPackedNode(packed);
      if (score !== undefined && (!this.#isSettled(edge) || score >= this.#scores[edge]))
        this.#settle(edge, packed, score);
    }
  }

  /**
   * Knuth's generalisation of Dijkstra's algorithm (1977), for the edges of one component. No weight is above 1, so the
   * best candidate left can never be improved on, and going round a cycle never helps. It therefore needs no unfolding.
   */
  #bestFirst(edges: readonly EdgeId[], budget: Budget): void {
    const forest = this.#forest;
    const candidates = new MaxHeap<Candidate>();
    const uses = new Map<EdgeId, [edge: EdgeId, packed: PackedNode][]>(edges.map((edge) => [edge, []]));
    for (const edge of edges) {
      let best: Candidate | undefined;
      for (const packed of forest.packedNodesOf(edge)) {
        const score = this.#scoreOfPackedNode(packed);
        if (score === undefined)
          for (const part of [forest.leftOf(packed), forest.rightOf(packed)]) uses.get(part)?.push([edge, packed]);
        else if (!best || score > best.score) best = { edge, packed, score };
      }
      if (best) candidates.push(best);
    }
    for (let best = candidates.pop(); best; best = candidates.pop()) {
      if (this.#isSettled(best.edge)) continue;
      budget.tick();
      this.#settle(best.edge, best.packed, best.score);
      for (const [edge, packed] of uses.get(best.edge) ?? []) {
        const score = this.#isSettled(edge) ? undefined : this.#scoreOfPackedNode(packed);
        if (score !== undefined) candidates.push({ edge, packed, score });
      }
    }
  }

  /** Undefined unless both its parts have a derivation. */
  #scoreOfPackedNode(packed: PackedNode): number | undefined {
    const forest = this.#forest;
    const left = forest.leftOf(packed);
    const right = forest.rightOf(packed);
    if (!this.#isSettled(left) || !this.#isSettled(right)) return undefined;
    return scoreWith(this.scoreOf(left), this.scoreOf(right), forest.weightOf(packed));
  }

  #isSettled(edge: EdgeId): boolean {
    return edge === NO_EDGE || this.#packedNodes[edge] !== NO_PACKED_NODE;
  }

  #settle(edge: EdgeId, packed: PackedNode, score: number): void {
    this.#packedNodes[edge] = packed;
    this.#scores[edge] = score;
  }
}
