// The edges of a chart, as a textbook shows them: one for each dotted rule over a span.

import type { Skeleton } from "@patr/dag";
import { type ComplexNode, MOTHER, quotedText } from "@patr/grammar";
import type { Offsets } from "@patr/words";
import { ChartResult, type FilledChart } from "../chart-result.ts";
import { ANYWHERE, type EdgeId, FIRST_EDGE, isCompletion, NO_EDGE, type PackedNode } from "../forest/forest.ts";
import { ActiveItemSet, type PassiveItem } from "../items/items.ts";
import { motherSoFar } from "../items/rule-dags.ts";
import type { ParseResult, ParseTree } from "../results.ts";
import { type BestTrees, bestTrees } from "../trees/evaluator.ts";
import type { TreeFeatures } from "../trees/features.ts";
import { DOT, foundText, labelText, remainingText } from "./dotted-rule-text.ts";
import { passiveEdgesOf } from "./phrases.ts";

export interface ChartEdge {
  /** Its positions. Both are undefined if it covers no words, since one such edge serves every position. */
  readonly start: number | undefined;
  readonly end: number | undefined;
  /** The category of its mother. It is undefined for a terminal: a word that a rule has as a daughter. */
  readonly category: string | undefined;
  readonly isPassive: boolean;
  /** The features of its mother, as far as the daughters found say. Any that were left out of packing are unconstrained. */
  readonly features: ComplexNode;
  /** The right side of its dotted rule: `TV • NP`. */
  readonly daughters: string;
  /** Its span and its dotted rule: `[1:2] VP[NUM=sg] -> TV • NP`. */
  readonly text: string;
  /** Where its words lie in the text of the sentence, if it covers any. */
  offsets(): Offsets | undefined;
  /** The best tree that a passive edge has by its own rule or word. A terminal has none. */
  tree(): ParseTree | undefined;
}

const NO_FEATURES: ComplexNode = { kind: "structure", arcs: new Map() };

/**
 * The edges in the order in which they were added, lazily. There are none if every path has an unknown word, or if the
 * grammar is a DCG. For a sentence that hit a limit, they are those of the first few thousand edges of its chart.
 * Offsets are into `text`, the sentence as it was written.
 */
export function* edgesOf(result: ParseResult, text = ""): Iterable<ChartEdge> {
  const chart = ChartResult.chartOf(result);
  if (!chart) return;
  const reader = new EdgeReader(chart, text);
  for (let edge = FIRST_EDGE; edge < chart.forest.edgeCount; edge++) yield* reader.dottedRulesOf(edge);
}

/**
 * The forest as text, for debugging. Each edge has its number and its dotted rules. Below those comes each packed node,
 * as the numbers of its left and right parts, or as the token that it was scanned from.
 */
export function dumpChart(result: ParseResult): string {
  const chart = ChartResult.chartOf(result);
  if (!chart) return "";
  const { forest } = chart;
  const reader = new EdgeReader(chart, "");
  const lines: string[] = [];
  for (let edge = FIRST_EDGE; edge < forest.edgeCount; edge++) {
    const texts = reader.dottedRulesOf(edge).map(({ text }) => text);
    for (const text of texts.length > 0 ? texts : ["no rule fits its daughters"]) lines.push(`#${edge} ${text}`);
    for (const packed of forest.packedNodesOf(edge)) {
      const token = chart.input.lattice.edges[forest.latticeEdgeOf(packed)];
      const parts = [forest.leftOf(packed), forest.rightOf(packed)].filter((part) => part !== NO_EDGE);
      lines.push(
        `    from ${token ? `token ${token.index}` : parts.map((part) => `#${part}`).join(" and ") || "nothing"}`,
      );
    }
  }
  return lines.join("\n");
}

class EdgeReader {
  readonly #chart: FilledChart;
  readonly #features: TreeFeatures;
  readonly #offsetsBetween: (from: number, to: number) => Offsets | undefined;
  #bestTreeOf: BestTrees | undefined;

  constructor(chart: FilledChart, text: string) {
    this.#offsetsBetween = chart.input.lattice.offsetsIn(text);
    this.#chart = chart;
    this.#features = chart.evaluator.features();
  }

  dottedRulesOf(edge: EdgeId): ChartEdge[] {
    const item = this.#chart.forest.itemOf(edge);
    return item instanceof ActiveItemSet ? this.#active(edge, item) : this.#passive(edge, item);
  }

  /** A rule whose last unification was postponed may turn out to fail, and is then no edge. */
  #active(edge: EdgeId, set: ActiveItemSet): ChartEdge[] {
    const { ruleDags, settings } = this.#chart;
    return set.core.dottedRules.flatMap((dotted) => {
      const { model, automaton, isFeatureless } = dotted.rule;
      if (automaton.next[dotted.dot].length === 0) return [];
      const hasFeatures = settings.unification && !isFeatureless;
      const mother = hasFeatures ? motherSoFar(ruleDags, set, dotted) : undefined;
      if (hasFeatures && mother === undefined) return [];
      const { category, name } = model.constituents[MOTHER];
      return this.#describe(edge, category ?? name, mother, [...foundText(dotted), DOT, ...remainingText(dotted)]);
    });
  }

  /** One for each different rule or word among its packed nodes. */
  #passive(edge: EdgeId, item: PassiveItem): ChartEdge[] {
    const { forest, input } = this.#chart;
    const groups = new Map<unknown, { found: string[]; packedNodes: PackedNode[] }>();
    for (const packed of forest.packedNodesOf(edge)) {
      const origin = forest.originOf(packed);
      const token = input.lattice.edges[forest.latticeEdgeOf(packed)]?.token;
      const found = isCompletion(origin) ? foundText(origin.dottedRule) : [quotedText(token.text)];
      const key = isCompletion(origin) ? `${origin.dottedRule.rule.index} ${found}` : token;
      if (!groups.has(key)) groups.set(key, { found, packedNodes: [] });
      groups.get(key)?.packedNodes.push(packed);
    }
    return [...groups.values()].map(({ found, packedNodes }) =>
      item.dag === undefined
        ? this.#describe(edge, undefined, undefined, found)
        : this.#describe(edge, item.name, this.#features.skeletonOf(item), [...found, DOT], packedNodes),
    );
  }

  #describe(
    edge: EdgeId,
    category: string | undefined,
    mother: Skeleton | undefined,
    right: readonly string[],
    packedNodes?: readonly PackedNode[],
  ): ChartEdge {
    const { forest, input, evaluator, grammar } = this.#chart;
    const positionOf = (vertex: number) => (vertex === ANYWHERE ? undefined : input.lattice.positionOf(vertex));
    const [start, end] = [positionOf(forest.startOf(edge)), positionOf(forest.endOf(edge))];
    const isPassive = !(forest.itemOf(edge) instanceof ActiveItemSet);
    const features = mother === undefined ? NO_FEATURES : this.#features.thaw(mother);
    return {
      start,
      end,
      category,
      isPassive,
      features,
      daughters: right.join(" "),
      get text() {
        const left = category === undefined ? [] : [labelText(category, features, grammar.conventions), "->"];
        return [`[${start ?? "*"}:${end ?? "*"}]`, ...left, ...right].join(" ");
      },
      offsets: () => this.#offsetsBetween(forest.startOf(edge), forest.endOf(edge)),
      tree: () => {
        if (!packedNodes) return undefined;
        this.#bestTreeOf ??= bestTrees(evaluator, forest, input, passiveEdgesOf(forest));
        return this.#bestTreeOf(edge, packedNodes);
      },
    };
  }
}
