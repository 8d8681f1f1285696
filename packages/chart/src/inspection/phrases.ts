// The phrases of a chart, and their trees. Positions here are vertices of the lattice.

import type { ComplexNode } from "@patr/grammar";
import { Budget } from "../budget.ts";
import { ChartResult, type FilledChart } from "../chart-result.ts";
import { ANYWHERE, type EdgeId, FIRST_EDGE, type Forest, NO_EDGE } from "../forest/forest.ts";
import { PassiveItem } from "../items/items.ts";
import type { ParseResult, TreeSet } from "../results.ts";
import { usedPackedNodes } from "../trees/parses.ts";

/** A passive edge. A terminal has no category. */
export interface FoundPhrase {
  readonly category: string | undefined;
  readonly start: number;
  readonly end: number;
  /** Its features as it was built. Any that were left out of packing are unconstrained. */
  features(): ComplexNode;
  /** The words of the first tree that was found for it, in order. In a lattice, other paths may give it too. */
  words(): { start: number; end: number; text: string }[];
}

/** The passive edges, in the order in which they were found, but not the terminals. */
export function passiveEdgesOf(forest: Forest): EdgeId[] {
  const edges: EdgeId[] = [];
  for (let edge = FIRST_EDGE; edge < forest.edgeCount; edge++) {
    const item = forest.itemOf(edge);
    if (item instanceof PassiveItem && item.dag !== undefined) edges.push(edge);
  }
  return edges;
}

/** An edge that covers no words is placed at `vertex`. */
export function phraseAt({ forest, evaluator, input }: FilledChart, edge: EdgeId, vertex: number): FoundPhrase {
  const item = forest.itemOf(edge) as PassiveItem;
  const isEmpty = forest.startOf(edge) === ANYWHERE;
  return {
    category: item.dag === undefined ? undefined : item.name,
    start: isEmpty ? vertex : forest.startOf(edge),
    end: isEmpty ? vertex : forest.endOf(edge),
    features() {
      const features = evaluator.features();
      return features.thaw(features.skeletonOf(item));
    },
    words: () =>
      latticeEdgesUnder(forest, edge).map((index) => {
        const { from, to, token } = input.lattice.edges[index];
        return { start: from, end: to, text: token.text };
      }),
  };
}

/** The oldest packed node of an edge lies on no cycle, so this walk ends. */
function latticeEdgesUnder(forest: Forest, top: EdgeId): number[] {
  const indices: number[] = [];
  for (const waiting = [top]; waiting.length > 0; ) {
    const edge = waiting.pop() as EdgeId;
    if (edge === NO_EDGE || forest.startOf(edge) === ANYWHERE) continue;
    const [packed] = forest.packedNodesOf(edge);
    if (forest.latticeEdgeOf(packed) >= 0) indices.push(forest.latticeEdgeOf(packed));
    else waiting.push(forest.rightOf(packed), forest.leftOf(packed));
  }
  return indices;
}

/** Every phrase in the chart that covers some words, and whether a parse uses it. */
export function* phrasesFound(result: ParseResult): Iterable<{ phrase: FoundPhrase; used: boolean }> {
  const parses = ChartResult.parsesOf(result);
  if (!parses) return;
  const chart = ChartResult.chartOf(result) as FilledChart;
  const used = new Set<EdgeId>();
  for (const { edge } of usedPackedNodes(parses)) used.add(parses.forest.originalOf(edge));
  for (const edge of passiveEdgesOf(chart.forest))
    if (chart.forest.startOf(edge) !== ANYWHERE) yield { phrase: phraseAt(chart, edge, 0), used: used.has(edge) };
}

/**
 * The trees of the phrases of one category between two vertices: what parsing just those words from that category would
 * give. The result must come from a parser with `allPhrases`. Counting them throws a `LimitError` if it passes a limit.
 */
export function treesOfPhrase(
  result: ParseResult,
  { category, start, end }: Pick<FoundPhrase, "category" | "start" | "end">,
): TreeSet {
  const chart = ChartResult.parsesOf(result) && ChartResult.chartOf(result);
  if (!chart?.settings.allPhrases) throw new TypeError("the trees of a phrase need a full chart, made with allPhrases");
  const { forest, input, evaluator, settings } = chart;
  const hasSpan = (edge: EdgeId) =>
    start === end ? forest.startOf(edge) === ANYWHERE : forest.startOf(edge) === start && forest.endOf(edge) === end;
  const roots = passiveEdgesOf(forest).filter(
    (edge) => hasSpan(edge) && (forest.itemOf(edge) as PassiveItem).name === category,
  );
  return evaluator.parses(forest, input, roots, new Budget(settings));
}
