// Numbering the derivations of each edge from 0, so that any one of them can be built without the others.
import { type BestDerivations, scoreWith } from "./best.ts";
import { type DerivationCounts, derivationsOf } from "./counts.ts";
import { type EdgeId, NO_EDGE, type PackedNode } from "./forest.ts";
import { MaxHeap } from "./heap.ts";
import type { RootedForest } from "./rooted-forest.ts";

/** The top of one derivation: a packed node, one of its origin's derivations, and a rank for each of its parts. */
export interface Choice {
  readonly packed: PackedNode;
  readonly derivation: bigint;
  readonly left: bigint;
  readonly right: bigint;
}

/** `rank` is below the edge's count. */
export type Ranking = (edge: EdgeId, rank: bigint) => Choice;

/** The first derivation through a packed node. */
export const firstChoice = (packed: PackedNode): Choice => ({ packed, derivation: 0n, left: 0n, right: 0n });

/** The packed nodes in the order in which they were found. Within one, a rank is a number in mixed radix. */
export function inOrderFound(forest: RootedForest, counts: DerivationCounts): Ranking {
  return (edge, rank) => {
    const packedNodes = forest.packedNodesOf(edge);
    let index = 0;
    let rest = rank;
    while (rest >= counts.countOfPackedNode(packedNodes[index])) rest -= counts.countOfPackedNode(packedNodes[index++]);
    const packed = packedNodes[index];
    const own = derivationsOf(forest.originOf(packed));
    const rights = counts.countOf(forest.rightOf(packed));
    return { packed, derivation: rest % own, right: (rest / own) % rights, left: rest / own / rights };
  };
}

interface ScoredChoice extends Choice {
  readonly score: number;
}

/** What is known of the order of one edge's derivations. */
interface Queue {
  /** The best ones, in order. */
  readonly ranked: ScoredChoice[];
  readonly candidates: MaxHeap<ScoredChoice>;
  /** Candidates whose parts may not have been ranked that far yet. */
  readonly unscored: Choice[];
}

/** Best first, by Huang and Chiang's lazy k-best algorithm (2005), with a stack in place of recursion. */
export function byWeight(forest: RootedForest, counts: DerivationCounts, best: BestDerivations): Ranking {
  const queues = new Map<EdgeId, Queue>();
  const queueOf = (edge: EdgeId): Queue => {
    let queue = queues.get(edge);
    if (!queue) {
      const live = forest.packedNodesOf(edge).filter((packed) => counts.countOfPackedNode(packed) > 0n);
      queue = { ranked: [], candidates: new MaxHeap(), unscored: live.map(firstChoice).reverse() };
      queues.set(edge, queue);
    }
    return queue;
  };
  const scoreOf = (edge: EdgeId, rank: bigint): number | undefined =>
    edge === NO_EDGE || rank === 0n ? best.scoreOf(edge) : queueOf(edge).ranked[Number(rank)]?.score;

  /** Each choice is the successor of exactly one other, which is at least as good. */
  const addSuccessors = ({ packed, derivation, left, right }: Choice, unscored: Choice[]): void => {
    if (derivation + 1n < derivationsOf(forest.originOf(packed)))
      unscored.push({ packed, derivation: derivation + 1n, left, right });
    if (derivation > 0n) return;
    if (right + 1n < counts.countOf(forest.rightOf(packed)))
      unscored.push({ packed, derivation, left, right: right + 1n });
    if (right === 0n && left + 1n < counts.countOf(forest.leftOf(packed)))
      unscored.push({ packed, derivation, left: left + 1n, right });
  };

  return (top, topRank) => {
    for (const wanted = [{ edge: top, rank: topRank }]; wanted.length > 0; ) {
      const { edge, rank } = wanted[wanted.length - 1];
      const { ranked, candidates, unscored } = queueOf(edge);
      const choice = unscored.at(-1);
      if (rank < ranked.length) wanted.pop();
      else if (choice) {
        const { packed } = choice;
        const left = scoreOf(forest.leftOf(packed), choice.left);
        const right = scoreOf(forest.rightOf(packed), choice.right);
        if (left === undefined) wanted.push({ edge: forest.leftOf(packed), rank: choice.left });
        else if (right === undefined) wanted.push({ edge: forest.rightOf(packed), rank: choice.right });
        else {
          unscored.pop();
          candidates.push({ ...choice, score: scoreWith(left, right, forest.weightOf(packed)) });
        }
      } else {
        const next = candidates.pop() as ScoredChoice;
        ranked.push(next);
        addSuccessors(next, unscored);
      }
    }
    return queueOf(top).ranked[Number(topRank)];
  };
}
