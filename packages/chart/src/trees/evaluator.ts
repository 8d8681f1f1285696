// From a filled forest and some of its passive edges to their trees. Any passive edge can be a root.
import type { CompiledGrammar, RuleApplication } from "@patr/grammar";
import type { Budget } from "../budget.ts";
import { BestDerivations } from "../forest/best.ts";
import { type Checks, CYCLIC, DerivationCounts } from "../forest/counts.ts";
import type { EdgeId, Forest, PackedNode } from "../forest/forest.ts";
import { firstChoice } from "../forest/ranking.ts";
import { Retests } from "../forest/retests.ts";
import { RootedForest } from "../forest/rooted-forest.ts";
import { Unfolding } from "../forest/unfolding.ts";
import { mergesDottedRules } from "../items/dotted-rules.ts";
import type { PassiveItems } from "../items/passive-items.ts";
import type { ScannedLattice } from "../items/scanned-lattice.ts";
import type { ChartSettings } from "../options.ts";
import { RestrictionAbandoned } from "../packing/restriction.ts";
import type { ParseTree } from "../results.ts";
import { TreeFeatures } from "./features.ts";
import { Parses } from "./parses.ts";
import { Tree, type TreeInput, TreeSource } from "./tree.ts";

export type BestTrees = (root: EdgeId, packedNodes: readonly PackedNode[]) => ParseTree;

export class Evaluator {
  readonly #compiled: CompiledGrammar;
  readonly #passiveItems: PassiveItems;
  readonly #application: RuleApplication;
  readonly #settings: ChartSettings;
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
    this.#settings = settings;
    const { productions } = compiled.tables.backbone;
    const hasRetests = productions.some(({ rule }) => rule.logicalConstraints.some(({ retested }) => retested));
    this.#hasRetests = hasRetests && settings.unification;
    this.#hasPlainRules =
      !hasRetests &&
      productions.every(
        (each) => !mergesDottedRules(each) && each.rule.constraints.every(({ kind }) => kind === "equation"),
      );
  }

  /** Counts exactly. Under packing restriction it may throw, as filling the chart may, to have the parse start again. */
  parses(forest: Forest, input: ScannedLattice, roots: readonly EdgeId[], budget: Budget): Parses {
    const rooted = new RootedForest(forest, input.lattice, roots);
    const isUnambiguous = roots.length === 1 && forest.packedNodeCount === forest.edgeCount && this.#hasPlainRules;
    const checks: Checks = isUnambiguous ? "nothing" : this.#hasRetests ? "retests" : "cycles";
    const counts = new DerivationCounts(rooted, rooted.top, checks);
    const flags = counts.flagsOf(rooted.top);
    if (flags === 0) return new Parses(rooted, rooted.top, counts, this.#treeInput(input));
    const isRestricted = this.#settings.restricted.size > 0;
    // Whether a node repeats the result of one below it depends on the values that were left out.
    if (flags & CYCLIC && isRestricted)
      throw new RestrictionAbandoned("a phrase can contain another with the same words");
    const retests = this.#hasRetests
      ? new Retests(this.#compiled, this.#passiveItems, this.#application, isRestricted)
      : undefined;
    budget.watchUnfolding(rooted, flags);
    const top = new Unfolding(rooted, counts, retests, budget).run();
    return new Parses(rooted, top, new DerivationCounts(rooted, top, "cycles"), this.#treeInput(input));
  }

  /**
   * A function that gives the best derivation of a root through one of some packed nodes. That needs no count and no
   * unfolding. It makes no retests, since those are about what lies above a phrase in a parse.
   */
  bestTrees(forest: Forest, input: ScannedLattice, roots: readonly EdgeId[]): BestTrees {
    const rooted = new RootedForest(forest, input.lattice, roots);
    const best = new BestDerivations(rooted, rooted.top, new DerivationCounts(rooted, rooted.top, "cycles"));
    const source = new TreeSource(rooted, this.#treeInput(input), (edge) => firstChoice(best.packedNodeOf(edge)));
    return (root, packedNodes) => Tree.of(source, root, firstChoice(best.bestOf(packedNodes)));
  }

  /** Each remembers what it has worked out, so the trees of one sentence should share one. */
  features(): TreeFeatures {
    return new TreeFeatures(this.#compiled, this.#passiveItems, this.#application, this.#settings);
  }

  #treeInput(input: ScannedLattice): TreeInput {
    return {
      lattice: input.lattice,
      hasWeights: () => input.isWeighted || this.#compiled.hasWeights,
      makeFeatures: () => this.features(),
    };
  }
}
