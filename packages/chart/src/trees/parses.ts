// The trees under some roots of a forest: how many there are, and each of them by its rank.
import { BestDerivations } from "../forest/best.ts";
import type { DerivationCounts } from "../forest/counts.ts";
import { type EdgeId, NO_EDGE, type PackedNode } from "../forest/forest.ts";
import { byWeight, inOrderFound, type Ranking } from "../forest/ranking.ts";
import type { RootedForest } from "../forest/rooted-forest.ts";
import type { ParseTree, TreeSet } from "../results.ts";
import { Tree, type TreeInput, TreeSource } from "./tree.ts";

export class Parses implements TreeSet {
  readonly forest: RootedForest;
  /** Every derivation of this edge is a parse. The right parts of its packed nodes are the roots. */
  readonly top: EdgeId;
  readonly counts: DerivationCounts;
  readonly count: bigint;
  readonly #input: TreeInput;
  #source: TreeSource | undefined;

  constructor(forest: RootedForest, top: EdgeId, counts: DerivationCounts, input: TreeInput) {
    this.forest = forest;
    this.top = top;
    this.counts = counts;
    this.count = counts.countOf(top);
    this.#input = input;
  }

  *[Symbol.iterator](): Iterator<ParseTree> {
    for (let rank = 0n; rank < this.count; rank++) yield this.tree(rank);
  }

  tree(rank: bigint): ParseTree {
    if (rank < 0n || rank >= this.count) throw new RangeError(`there is no parse number ${rank}`);
    const { forest, top, counts } = this;
    if (!this.#source) {
      let ranking: Ranking | undefined;
      this.#source = new TreeSource(forest, this.#input, (edge, wanted) => {
        if (counts.isUnambiguous(edge)) return undefined;
        ranking ??= this.#ranking();
        return ranking(edge, wanted);
      });
    }
    const choice = this.#source.choose(top, rank);
    const root = forest.rightOf(choice ? choice.packed : forest.lastPackedNodeOf(top));
    return Tree.of(this.#source, root, this.#source.choose(root, choice?.right ?? 0n));
  }

  /** Every packed node below the top that some parse uses, once. */
  *usedPackedNodes(): Iterable<{ edge: EdgeId; packed: PackedNode }> {
    const { forest, counts, top } = this;
    const reached = new Set([NO_EDGE, top]);
    for (const edge of reached) {
      for (const packed of edge === NO_EDGE ? [] : forest.packedNodesOf(edge)) {
        if (counts.countOfPackedNode(packed) === 0n) continue;
        reached.add(forest.leftOf(packed)).add(forest.rightOf(packed));
        if (edge !== top) yield { edge, packed };
      }
    }
  }

  #ranking(): Ranking {
    const { forest, top, counts } = this;
    if (!this.#source?.isWeighted) return inOrderFound(forest, counts);
    return byWeight(forest, counts, new BestDerivations(forest, top, counts));
  }
}
