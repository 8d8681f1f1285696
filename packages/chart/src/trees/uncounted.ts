// The trees under some roots of a forest, best first, where their count was not wanted or has passed a limit.
import { RestrictedValueNeeded } from "@patr/dag";
import { LimitError } from "@patr/text";
import type { Budget } from "../budget.ts";
import { BestDerivations } from "../forest/best.ts";
import type { DerivationCounts } from "../forest/counts.ts";
import { type EdgeId, NO_PACKED_NODE } from "../forest/forest.ts";
import { firstChoice, type Ranking, WeightRanking } from "../forest/ranking.ts";
import type { RootedForest } from "../forest/rooted-forest.ts";
import type { Unfolding } from "../forest/unfolding.ts";
import type { ParseTree, TreeSet } from "../results.ts";
import { Tree, type TreeInput, TreeSource } from "./tree.ts";

export interface UncountedParts {
  readonly forest: RootedForest;
  /** Only their order and their cycles are used. */
  readonly counts: DerivationCounts;
  /** Present if some derivations may be no parses. */
  readonly unfolding: Unfolding | undefined;
  readonly input: TreeInput;
  /** One of its own, which the unfolding has too. */
  readonly budget: Budget;
}

export class UncountedParses implements TreeSet {
  /** A lower bound, which says whether there is a parse, and unless only the best is wanted, whether there is another. */
  readonly count: bigint = 0n;
  readonly #top: EdgeId;
  readonly #isBestOnly: boolean;
  readonly #ranking: WeightRanking;
  readonly #source: TreeSource;
  readonly #budget: Budget;
  readonly #built: { readonly size: number };

  /** It finds the first trees at once, and so may throw whatever counting may. */
  constructor({ forest, counts, unfolding, input, budget }: UncountedParts, isBestOnly: boolean) {
    const best = new BestDerivations(forest, counts, budget);
    const ranking = new WeightRanking(forest, best, { unfolding }, budget);
    // If every derivation is a parse, the best one needs no ranking.
    const choose: Ranking =
      isBestOnly && !unfolding
        ? (edge) => (best.packedNodeOf(edge) === NO_PACKED_NODE ? undefined : firstChoice(best.packedNodeOf(edge)))
        : (edge, rank) => ranking.choose(edge, rank);
    this.#top = unfolding?.top ?? forest.top;
    this.#isBestOnly = isBestOnly;
    this.#ranking = ranking;
    this.#source = new TreeSource(forest, input, choose);
    this.#budget = budget;
    this.#built = {
      get size() {
        return (unfolding?.size ?? 0) + ranking.size;
      },
    };
    budget.watchRanking(this.#built);
    while (this.count < (isBestOnly ? 1n : 2n) && choose(this.#top, this.count)) this.count++;
  }

  *[Symbol.iterator](): Iterator<ParseTree> {
    for (let rank = 0n; this.has(rank); rank++) yield this.tree(rank);
  }

  has(rank: bigint): boolean {
    if (rank < this.count || this.#isBestOnly) return rank >= 0n && rank < this.count;
    this.#budget.restartRanking(this.#built);
    try {
      return this.#ranking.choose(this.#top, rank) !== undefined;
    } catch (error) {
      // The parse is over, so it cannot start again with fewer features restricted.
      if (!(error instanceof RestrictedValueNeeded)) throw error;
      throw new LimitError("memory", "testing more parses needs features that were left out of packing");
    }
  }

  tree(rank: bigint): ParseTree {
    if (!this.has(rank)) throw new RangeError(`there is no parse number ${rank}`);
    this.#budget.restartRanking(this.#built);
    return Tree.under(this.#source, this.#top, rank);
  }
}
