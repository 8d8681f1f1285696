// From a filled forest and some of its passive edges to their trees. Any passive edge can be a root.
import type { CompiledGrammar, RuleApplication } from "@patr/grammar";
import { Budget } from "../budget.ts";
import { BestDerivations } from "../forest/best.ts";
import { type Checks, CYCLIC, DerivationCounts, RETESTED } from "../forest/counts.ts";
import type { EdgeId, Forest, PackedNode } from "../forest/forest.ts";
import { firstChoice, WeightRanking } from "../forest/ranking.ts";
import { hasRetestedRules, Retests } from "../forest/retests.ts";
import { RootedForest } from "../forest/rooted-forest.ts";
import { Unfolding } from "../forest/unfolding.ts";
import { mergesDottedRules } from "../items/dotted-rules.ts";
import type { PassiveItems } from "../items/passive-items.ts";
import type { ScannedLattice } from "../items/scanned-lattice.ts";
import type { ChartSettings } from "../options.ts";
import { RestrictionAbandoned } from "../packing/restriction.ts";
import type { BestRoots } from "../phrases/phrases.ts";
import type { ParseTree } from "../results.ts";
import { TreeFeatures } from "./features.ts";
import { Parses } from "./parses.ts";
import { Tree, type TreeInput, TreeSource } from "./tree.ts";
import { UncountedParses } from "./uncounted.ts";

export type BestTrees = (root: EdgeId, packedNodes: readonly PackedNode[]) => ParseTree;

export class Evaluator {
  readonly #compiled: CompiledGrammar;
  readonly #passiveItems: PassiveItems;
  readonly #application: RuleApplication;
  readonly settings: ChartSettings;
  readonly #hasRetests: boolean;
  /** Whether a packed node always stands for exactly one derivation, and that a valid one. */
  readonly #hasPlainRules: boolean;

  constructor(
    compiled: CompiledGrammar,
    passiveItems: PassiveItems,
    application: RuleApplication,
    settings: ChartSettings,
  ) {
    this.#compiled = compiled;
    this.#passiveItems = passiveItems;
    this.#application = application;
    this.settings = settings;
    const { productions } = compiled.tables.backbone;
    const hasRetests = hasRetestedRules(compiled.grammar);
    this.#hasRetests = hasRetests && settings.unification;
    this.#hasPlainRules =
      !hasRetests &&
      productions.every(
        (each) => !mergesDottedRules(each) && each.rule.constraints.every(({ kind }) => kind === "equation"),
      );
  }

  /** Counts exactly. Under packing restriction it may throw, as filling the chart may, to have the parse start again. */
  parses(forest: Forest, input: ScannedLattice, roots: readonly EdgeId[], budget: Budget): Parses {
    const settings = this.settings;
    const rooted = new RootedForest(forest, input.lattice, roots);
    budget.watchCounting(0);
    const counts = this.#flagged(rooted, roots, budget);
    const flags = counts.flagsOf(rooted.top);
    if (flags === 0) return new Parses(rooted, rooted.top, counts.finish(budget), this.treeInput(input), settings);
    const unfolded = new RootedForest(forest, input.lattice, roots);
    budget.watchCounting(flags);
    const unfolding = this.#unfolding(unfolded, counts, budget);
    budget.watchCounting(flags, unfolding);
    unfolding.unfoldAll();
    const exact = new DerivationCounts(unfolded, unfolding.top, "cycles", budget).finish(budget);
    return new Parses(unfolded, unfolding.top, exact, this.treeInput(input), settings, counts);
  }

  /**
   * The same trees without their count, or with the option `best` just the first. That takes little more than a pass
   * over the forest, and has a budget of its own, so that a count which used up the sentence's does not lose the trees.
   */
  uncountedParses(chart: Forest, input: ScannedLattice, roots: readonly EdgeId[]): UncountedParses {
    const budget = new Budget(this.settings);
    budget.restartRanking();
    const folded = new RootedForest(chart, input.lattice, roots);
    const counts = this.#flagged(folded, roots, budget);
    const isFlagged = counts.flagsOf(folded.top) !== 0;
    const forest = isFlagged ? new RootedForest(chart, input.lattice, roots) : folded;
    const unfolding = isFlagged ? this.#unfolding(forest, counts, budget) : undefined;
    return new UncountedParses({ forest, counts, unfolding, input: this.treeInput(input), budget }, this.settings.best);
  }

  /** The best tree of each root. It has a budget of its own, and may throw as `parses` may. */
  bestRoots(chart: Forest, input: ScannedLattice, roots: readonly EdgeId[]): BestRoots {
    const treeInput = this.treeInput(input);
    if (!this.#hasRetests && !treeInput.hasWeights()) {
      // The oldest packed node of an edge lies on no cycle, and all derivations are equally good.
      const oldest = (edge: EdgeId) => firstChoice(chart.packedNodesOf(edge)[0]);
      const source = new TreeSource(new RootedForest(chart, input.lattice, []), treeInput, oldest);
      return { scoreOf: () => 0, treeOf: (index) => Tree.of(source, roots[index], oldest(roots[index])) };
    }
    const budget = new Budget(this.settings);
    budget.restartRanking();
    const folded = new RootedForest(chart, input.lattice, roots);
    const counts = this.#flagged(folded, roots, budget);
    if (!(counts.flagsOf(folded.top) & RETESTED)) {
      const best = new BestDerivations(folded, counts, budget);
      const choose = (edge: EdgeId) => firstChoice(best.packedNodeOf(edge));
      const source = new TreeSource(folded, treeInput, choose);
      return {
        scoreOf: (index) => best.scoreOf(roots[index]),
        treeOf: (index) => Tree.of(source, roots[index], choose(roots[index])),
      };
    }
    const forest = new RootedForest(chart, input.lattice, roots);
    const unfolding = this.#unfolding(forest, counts, budget);
    const ranking = new WeightRanking(forest, new BestDerivations(forest, counts, budget), { unfolding }, budget);
    budget.watchRanking({
      get size() {
        return unfolding.size + ranking.size;
      },
    });
    unfolding.unfold(unfolding.top);
    const inContext = forest.packedNodesOf(unfolding.top).map((packed) => forest.rightOf(packed));
    const choices = inContext.map((root) => ranking.choose(root, 0n));
    const source = new TreeSource(forest, treeInput, (edge, rank) => ranking.choose(edge, rank));
    return {
      scoreOf: (index) => choices[index]?.score,
      treeOf(index) {
        budget.restartRanking();
        return Tree.of(source, inContext[index], choices[index]);
      },
    };
  }

  #flagged(rooted: RootedForest, roots: readonly EdgeId[], budget: Budget): DerivationCounts {
    const { packedNodeCount, edgeCount } = rooted.forest;
    const isUnambiguous = roots.length === 1 && packedNodeCount === edgeCount && this.#hasPlainRules;
    const checks: Checks = isUnambiguous ? "nothing" : this.#hasRetests ? "retests" : "cycles";
    return new DerivationCounts(rooted, rooted.top, checks, budget);
  }

  #unfolding(forest: RootedForest, counts: DerivationCounts, budget: Budget): Unfolding {
    const isRestricted = this.settings.restricted.size > 0;
    // Whether a node repeats the result of one below it depends on the values that were left out.
    if (counts.flagsOf(forest.top) & CYCLIC && isRestricted)
      throw new RestrictionAbandoned("a phrase can contain another with the same words");
    const retests = this.#hasRetests
      ? new Retests(this.#compiled, this.#passiveItems, this.#application, isRestricted)
      : undefined;
    return new Unfolding(forest, counts, retests, budget);
  }

  /** Each remembers what it has worked out, so the trees of one sentence should share one. */
  features(): TreeFeatures {
    return new TreeFeatures(this.#compiled, this.#passiveItems, this.#application, this.settings);
  }

  treeInput(input: ScannedLattice): TreeInput {
    return {
      lattice: input.lattice,
      hasWeights: () => input.isWeighted || this.#compiled.hasWeights,
      makeFeatures: () => this.features(),
    };
  }
}

/**
 * A function that gives the best derivation of a root through one of some packed nodes. That needs no count and no
 * unfolding. It makes no retests, since those are about what lies above a phrase in a parse.
 */
export function bestTrees(
  evaluator: Evaluator,
  forest: Forest,
  input: ScannedLattice,
  roots: readonly EdgeId[],
): BestTrees {
  const rooted = new RootedForest(forest, input.lattice, roots);
  const budget = new Budget(evaluator.settings);
  budget.restartRanking();
  const best = new BestDerivations(rooted, new DerivationCounts(rooted, rooted.top, "cycles", budget), budget);
  const source = new TreeSource(rooted, evaluator.treeInput(input), (edge) => firstChoice(best.packedNodeOf(edge)));
  return (root, packedNodes) => Tree.of(source, root, firstChoice(best.bestOf(packedNodes)));
}
