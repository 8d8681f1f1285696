// Numbering the derivations of each edge from 0, so that any one of them can be built without the others.
import type { Budget } from "../budget.ts";
import { type BestDerivations, scoreWith } from "./best.ts";
import { type DerivationCounts, derivationsOf } from "./counts.ts";
import { type EdgeId, NO_EDGE, type PackedNode } from "./forest.ts";
import { MaxHeap } from "./heap.ts";
import type { RootedForest } from "./rooted-forest.ts";
import type { Unfolding } from "./unfolding.ts";

/** The top of one derivation: a packed node, one of its origin's derivations, and a rank for each of its parts. */
export interface Choice {
  readonly packed: PackedNode;
  readonly derivation: bigint;
  readonly left: bigint;
  readonly right: bigint;
}

/** If the edge has been counted, `rank` must be below its count. If not, a rank that it lacks gives undefined. */
export type Ranking = (edge: EdgeId, rank: bigint) => Choice | undefined;

/** The first derivation through a packed node. */
export const firstChoice = (packed: PackedNode): Choice => ({ packed, derivation: 0n, left: 0n, right: 0n });

/**
 * The packed nodes in the order in which they were found. Within one, a rank is a number in mixed radix, whose lowest digit
 * is the origin's derivation. Unfolding makes a packed node of each derivation, and so makes that the highest digit. The
 * same order holds for every edge that has a flag in `folded`, whether it had to be unfolded or not.
 */
export function inOrderFound(forest: RootedForest, counts: DerivationCounts, folded?: DerivationCounts): Ranking {
  return (edge, rank) => {
    const packedNodes = forest.packedNodesOf(edge);
    let index = 0;
    let rest = rank;
    while (rest >= counts.countOfPackedNode(packedNodes[index])) rest -= counts.countOfPackedNode(packedNodes[index++]);
    const packed = packedNodes[index];
    const own = derivationsOf(forest.originOf(packed));
    const rights = counts.countOf(forest.rightOf(packed));
    const ofParts = counts.countOfPackedNode(packed) / own;
    const isFlagged = own > 1n && folded !== undefined && folded.flagsOf(forest.originalOf(edge)) !== 0;
    const [derivation, below] = isFlagged ? [rest / ofParts, rest % ofParts] : [rest % own, rest / own];
    return { packed, derivation, right: below % rights, left: below / rights };
  };
}

interface Candidate extends Choice {
  readonly score: number;
  /** Whether the score is only an upper bound, because the best derivation of a part may be no parse in its context. */
  readonly isBound: boolean;
}

/** What is known of the order of one edge's derivations. */
interface Queue {
  /** The best ones, in order. */
  readonly ranked: Candidate[];
  readonly candidates: MaxHeap<Candidate>;
  /** Choices whose parts may not have been ranked that far yet. One that has a `score` was the best of the bounds. */
  readonly unscored: (Choice & { readonly score?: number })[];
}

/** Either every derivation is a parse and all have been counted, or the forest is unfolded as far as ranking needs. */
export type Validity = { readonly counts: DerivationCounts } | { readonly unfolding: Unfolding | undefined };

/** What stands for the score of a derivation that an edge does not have. */
const NONE = null;
const CELLS_PER_CANDIDATE = 32;

/**
 * Best first, by Huang and Chiang's lazy k-best algorithm (2005), with a stack in place of recursion. Where parses have
 * not been counted, the best scores of the folded forest are upper bounds, and it looks no further than they require.
 */
export class WeightRanking {
  /** Roughly the memory in use, in cells. */
  size = 0;
  readonly #forest: RootedForest;
  readonly #best: BestDerivations;
  readonly #counts: DerivationCounts | undefined;
  readonly #unfolding: Unfolding | undefined;
  readonly #budget: Budget;
  readonly #queues = new Map<EdgeId, Queue>();

  constructor(forest: RootedForest, best: BestDerivations, validity: Validity, budget: Budget) {
    this.#forest = forest;
    this.#best = best;
    this.#counts = "counts" in validity ? validity.counts : undefined;
    this.#unfolding = "unfolding" in validity ? validity.unfolding : undefined;
    this.#budget = budget;
  }

  /** Its `Ranking`. After a `LimitError` it can be asked again, and goes on from where it was. */
  choose(top: EdgeId, topRank: bigint): (Choice & { readonly score: number }) | undefined {
    const forest = this.#forest;
    for (const wanted = [{ edge: top, rank: topRank }]; wanted.length > 0; this.#budget.tickQuickly()) {
      const { edge, rank } = wanted[wanted.length - 1];
      const queue = this.#queueOf(edge);
      const choice = queue.unscored.at(-1);
      if (rank < queue.ranked.length || isExhausted(queue)) wanted.pop();
      else if (!choice) this.#take(queue, queue.candidates.pop() as Candidate);
      else {
        const { packed, derivation } = choice;
        const left = this.#scoreOf(forest.leftOf(packed), choice.left);
        const right = this.#scoreOf(forest.rightOf(packed), choice.right);
        if (left === NONE || right === NONE) queue.unscored.pop();
        else if (left === undefined) wanted.push({ edge: forest.leftOf(packed), rank: choice.left });
        else if (right === undefined) wanted.push({ edge: forest.rightOf(packed), rank: choice.right });
        else {
          queue.unscored.pop();
          const score = scoreWith(left, right, forest.weightOf(packed));
          const candidate = { packed, derivation, left: choice.left, right: choice.right, score, isBound: false };
          // One that meets its bound is still the best, so the other bounds that equal it need not be looked into.
          if (score === choice.score) this.#take(queue, candidate);
          else queue.candidates.push(candidate);
          this.size += CELLS_PER_CANDIDATE;
        }
      }
    }
    return this.#queueOf(top).ranked[Number(topRank)];
  }

  /** Takes the best candidate. Each choice is the successor of exactly one other, which is at least as good. */
  #take({ ranked, unscored }: Queue, best: Candidate): void {
    if (best.isBound) {
      unscored.push(best);
      return;
    }
    const forest = this.#forest;
    const { packed, derivation, left, right } = best;
    ranked.push(best);
    if (derivation + 1n < derivationsOf(forest.originOf(packed)))
      unscored.push({ packed, derivation: derivation + 1n, left, right });
    if (derivation > 0n) return;
    if (this.#mayHave(forest.rightOf(packed), right + 1n))
      unscored.push({ packed, derivation, left, right: right + 1n });
    if (right === 0n && this.#mayHave(forest.leftOf(packed), left + 1n))
      unscored.push({ packed, derivation, left: left + 1n, right });
  }

  #mayHave(edge: EdgeId, rank: bigint): boolean {
    return edge !== NO_EDGE && (!this.#counts || rank < this.#counts.countOf(edge));
  }

  /** Undefined if the edge has not been ranked that far yet. */
  #scoreOf(edge: EdgeId, rank: bigint): number | typeof NONE | undefined {
    if (rank === 0n && this.#hasBestScore(edge)) return this.#best.scoreOf(edge);
    const queue = this.#queueOf(edge);
    return queue.ranked[Number(rank)]?.score ?? (isExhausted(queue) ? NONE : undefined);
  }

  /** Whether an edge's best derivation is known to be valid. That of an edge in a context of its own may not be. */
  #hasBestScore(edge: EdgeId): boolean {
    return !this.#unfolding || edge < this.#forest.top;
  }

  #queueOf(edge: EdgeId): Queue {
    const known = this.#queues.get(edge);
    if (known) return known;
    const forest = this.#forest;
    this.#unfolding?.unfold(edge);
    const queue: Queue = { ranked: [], candidates: new MaxHeap(), unscored: [] };
    const packedNodes = forest.packedNodesOf(edge);
    for (const packed of packedNodes) {
      if (this.#counts?.countOfPackedNode(packed) === 0n) continue;
      const [left, right] = [forest.leftOf(packed), forest.rightOf(packed)];
      const isBound = !this.#hasBestScore(left) || !this.#hasBestScore(right);
      const score = scoreWith(this.#boundOf(left), this.#boundOf(right), forest.weightOf(packed));
      queue.candidates.push({ packed, derivation: 0n, left: 0n, right: 0n, score, isBound });
    }
    this.size += CELLS_PER_CANDIDATE * (1 + packedNodes.length);
    this.#queues.set(edge, queue);
    this.#budget.tickQuickly(packedNodes.length);
    return queue;
  }

  #boundOf(edge: EdgeId): number {
    return this.#best.scoreOf(this.#hasBestScore(edge) ? edge : this.#forest.originalOf(edge));
  }
}

const isExhausted = ({ candidates, unscored }: Queue): boolean => unscored.length === 0 && candidates.isEmpty;
