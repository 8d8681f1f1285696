// The best tree of each category over each span, from a chart that holds every phrase.
import { ANYWHERE, type EdgeId, type Forest } from "../forest/forest.ts";
import { passiveEdgesOf } from "../inspection/phrases.ts";
import type { PassiveItem } from "../items/items.ts";
import type { ParseTree } from "../results.ts";

/** It covers some words, and lies between two vertices. */
export interface BestPhrase {
  readonly category: string;
  readonly start: number;
  readonly end: number;
  /** The logarithm of its tree's probability. */
  readonly score: number;
  tree(): ParseTree;
}

/** The best derivation of each of some passive edges, as a root. An edge that a retest refuses has no score. */
export interface BestRoots {
  scoreOf(index: number): number | undefined;
  treeOf(index: number): ParseTree;
}

/**
 * They are in the order in which the chart found them, so a phrase comes after those that it is made of. Of two edges with
 * one category and span, the more probable is kept, or else the earlier.
 */
export function bestPhrasesOf(forest: Forest, evaluate: (roots: readonly EdgeId[]) => BestRoots): BestPhrase[] {
  const edges = passiveEdgesOf(forest).filter((edge) => forest.startOf(edge) !== ANYWHERE);
  const roots = evaluate(edges);
  const phrases: (BestPhrase | undefined)[] = [];
  /** For the column in hand: the index of each category's phrase, by its length less 1. */
  const found = new Map<string, number[]>();
  let column = ANYWHERE;
  for (const [index, edge] of edges.entries()) {
    const score = roots.scoreOf(index);
    if (score === undefined) continue;
    const { name: category } = forest.itemOf(edge) as PassiveItem;
    const [start, end] = [forest.startOf(edge), forest.endOf(edge)];
    if (end !== column) found.clear();
    column = end;
    const byLength = found.get(category) ?? [];
    found.set(category, byLength);
    const rival = byLength[end - start - 1];
    if (rival !== undefined && (phrases[rival] as BestPhrase).score >= score) continue;
    if (rival !== undefined) phrases[rival] = undefined;
    byLength[end - start - 1] = phrases.push({ category, start, end, score, tree: () => roots.treeOf(index) }) - 1;
  }
  return phrases.filter((phrase) => phrase !== undefined);
}
