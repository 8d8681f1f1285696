// What a grammar writer asks about all the parses of a sentence, answered from the forest without listing its trees.

import type { Entry, Rule } from "@patr/grammar";
import { ChartResult, type FilledChart } from "../chart-result.ts";
import { type EdgeId, isCompletion, NO_EDGE, type PackedNode } from "../forest/forest.ts";
import type { RootedForest } from "../forest/rooted-forest.ts";
import { expansionKey, expansionOf } from "../items/expansions.ts";
import type { Settings } from "../options.ts";
import type { ParseResult } from "../results.ts";
import { usedPackedNodes } from "../trees/parses.ts";
import { type FoundPhrase, phraseAt } from "./phrases.ts";

/** One way in which some parse makes a phrase: from an entry, or by a rule from its daughters. */
export interface LocalTree {
  readonly mother: FoundPhrase;
  readonly daughters: readonly FoundPhrase[];
  readonly source: Rule | Entry;
  /** Tells apart the readings of one entry, and the expansions of one rule. */
  readonly variant: string;
  /** How often it occurs in all the parses together. */
  readonly uses: bigint;
}

/** The entries that the result's parser gave to unknown words. */
export function fallbackOf(result: ParseResult): Settings["fallback"] {
  return result.limit ? undefined : ChartResult.chartOf(result)?.settings.fallback;
}

/** The rules that some parse uses. */
export function rulesUsed(result: ParseResult): Set<Rule> {
  const parses = ChartResult.parsesOf(result);
  const rules = new Set<Rule>();
  for (const { packed } of parses ? usedPackedNodes(parses) : []) {
    const origin = parses?.forest.originOf(packed);
    if (isCompletion(origin)) rules.add(origin.dottedRule.rule.model);
  }
  return rules;
}

/** The roots of the parses. Parses whose roots have equal features may share one. */
export function rootsOf(result: ParseResult): FoundPhrase[] {
  const parses = ChartResult.parsesOf(result);
  if (!parses) return [];
  const { forest, counts, top } = parses;
  const chart = ChartResult.chartOf(result) as FilledChart;
  const used = forest.packedNodesOf(top).filter((packed) => counts.countOfPackedNode(packed) > 0n);
  return used.map((packed) => phraseAt(chart, forest.originalOf(forest.rightOf(packed)), 0));
}

/** Every local tree of the parses, mothers first. An empty phrase is placed where it is first met. */
export function* localTrees(result: ParseResult): Iterable<LocalTree> {
  const parses = ChartResult.parsesOf(result);
  if (!parses || result.count === 0n) return;
  const { forest, counts, top } = parses;
  const chart = ChartResult.chartOf(result) as FilledChart;
  /** For each passive edge: its outside count, which is the number of ways to complete it to a parse, and its start. */
  const outside = new Map<EdgeId, { count: bigint; start: number }>();
  for (const packed of forest.packedNodesOf(top)) outside.set(forest.rightOf(packed), { count: 1n, start: 0 });
  for (const edge of counts.order.toReversed()) {
    const above = outside.get(edge);
    if (!above) continue;
    const mother = phraseAt(chart, forest.originalOf(edge), above.start);
    for (const packed of forest.packedNodesOf(edge)) {
      const origin = forest.originOf(packed);
      if (!origin) continue;
      if (!isCompletion(origin)) {
        // In a lattice, the readings of several tokens may be packed into one edge.
        const { from, to, token } = chart.input.lattice.edges[forest.latticeEdgeOf(packed)];
        const words = () => [{ start: from, end: to, text: token.text }];
        yield {
          mother: { ...mother, words },
          daughters: [],
          source: origin.entry,
          variant: `${origin.index}`,
          uses: above.count,
        };
        continue;
      }
      for (const edges of daughterLists(forest, packed)) {
        const uses = edges.reduce((product, daughter) => product * counts.countOf(daughter), above.count);
        if (uses === 0n) continue;
        let vertex = mother.start;
        const daughters = edges.map((daughter) => {
          const known = outside.get(daughter) ?? { count: 0n, start: vertex };
          outside.set(daughter, {
            ...known,
            count: known.count + (origin.derivations * uses) / counts.countOf(daughter),
          });
          const phrase = phraseAt(chart, forest.originalOf(daughter), vertex);
          vertex = phrase.end;
          return phrase;
        });
        const source = origin.dottedRule.rule.model;
        for (let n = 0n; n < origin.derivations; n++)
          yield { mother, daughters, source, variant: expansionKey(expansionOf(origin, n)), uses };
      }
    }
  }
}

/** Each sequence of passive edges that a packed node stands for. */
function* daughterLists(forest: RootedForest, last: PackedNode): Iterable<EdgeId[]> {
  const waiting = [{ packed: last, later: [] as EdgeId[] }];
  for (let next = waiting.pop(); next; next = waiting.pop()) {
    const [left, right] = [forest.leftOf(next.packed), forest.rightOf(next.packed)];
    const later = right === NO_EDGE ? next.later : [right, ...next.later];
    if (left === NO_EDGE) yield later;
    else for (const packed of forest.packedNodesOf(left)) waiting.push({ packed, later });
  }
}

/** The indices of the tokens that some parse uses. It is undefined if the parses were not counted. */
export function tokensUsed(result: ParseResult): Set<number> | undefined {
  const parses = ChartResult.parsesOf(result);
  if (!parses) return undefined;
  const used = new Set<number>();
  for (const { packed } of usedPackedNodes(parses)) {
    const edge = result.lattice.edges[parses.forest.latticeEdgeOf(packed)];
    for (const index of edge ? [edge.index, ...edge.laterIndices] : []) used.add(index);
  }
  return used;
}

/** For each token, those of its entries that some parse uses. */
export function entriesUsed(result: ParseResult): ReadonlySet<Entry>[] {
  const used = result.tokens.map(() => new Set<Entry>());
  const parses = ChartResult.parsesOf(result);
  if (!parses) return used;
  const { forest } = parses;
  for (const { packed } of usedPackedNodes(parses)) {
    const origin = forest.originOf(packed);
    if (!origin || isCompletion(origin)) continue;
    const { index, laterIndices } = result.lattice.edges[forest.latticeEdgeOf(packed)];
    for (const token of [index, ...laterIndices]) used[token].add(origin.entry);
  }
  return used;
}
