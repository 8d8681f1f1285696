// The trees under some roots of a forest, once they have been counted: how many there are, and each by its rank.
import { Budget, type Limits } from "../budget.ts";
import { BestDerivations } from "../forest/best.ts";
import type { DerivationCounts } from "../forest/counts.ts";
import { type EdgeId, NO_EDGE, type PackedNode } from "../forest/forest.ts";
import { inOrderFound, type Ranking, WeightRanking } from "../forest/ranking.ts";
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
  readonly #limits: Limits;
  /** If the forest had to be unfolded: its flags from before that. */
  readonly #folded: DerivationCounts | undefined;
  #source: TreeSource | undefined;
  /** These are made when there is first a choice between weighted derivations. */
  #budget: Budget | undefined;
  #byWeight: WeightRanking | undefined;

  constructor(
    forest: RootedForest,
    top: EdgeId,
    counts: DerivationCounts,
    input: TreeInput,
    limits: Limits,
    folded?: DerivationCounts,
  ) {
    this.forest = forest;
    this.top = top;
    this.counts = counts;
    this.count = counts.countOf(top);
    this.#input = input;
    this.#limits = limits;
    this.#folded = folded;
  }

  *[Symbol.iterator](): Iterator<ParseTree> {
    for (let rank = 0n; rank < this.count; rank++) yield this.tree(rank);
  }

  has(rank: bigint): boolean {
    return rank >= 0n && rank < this.count;
  }

  tree(rank: bigint): ParseTree {
    if (!this.has(rank)) throw new RangeError(`there is no parse number ${rank}`);
    const { forest, top, counts } = this;
    if (!this.#source) {
      let ranking: Ranking | undefined;
      this.#source = new TreeSource(forest, this.#input, (edge, wanted) => {
        if (counts.isUnambiguous(edge)) return undefined;
        ranking ??= this.#ranking();
        return ranking(edge, wanted);
      });
    }
    this.#budget?.restartRanking(this.#byWeight);
    return Tree.under(this.#source, top, rank);
  }

  #ranking(): Ranking {
    const { forest, counts } = this;
    if (!this.#source?.isWeighted) return inOrderFound(forest, counts, this.#folded);
    const budget = new Budget(this.#limits);
    budget.restartRanking();
    const ranking = new WeightRanking(forest, new BestDerivations(forest, counts, budget), { counts }, budget);
    budget.watchRanking(ranking);
    [this.#budget, this.#byWeight] = [budget, ranking];
    return (edge, rank) => ranking.choose(edge, rank);
  }
}

/** Every packed node below the top that some parse uses. */
export function* usedPackedNodes({ forest, counts, top }: Parses): Iterable<{ edge: EdgeId; packed: PackedNode }> {
  const reached = new Set([NO_EDGE, top]);
  for (const edge of reached) {
    for (const packed of edge === NO_EDGE ? [] : forest.packedNodesOf(edge)) {
      if (counts.countOfPackedNode(packed) === 0n) continue;
      reached.add(forest.leftOf(packed)).add(forest.rightOf(packed));
      if (edge !== top) yield { edge, packed };
    }
  }
}
