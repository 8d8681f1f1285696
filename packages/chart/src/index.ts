/**
 * Left-corner and Earley parsing, and the packed forest.
 * @module chart
 */
export { ALTERNATIVES, type Alternatives, ChartParser } from "./alternatives.ts";
export { bestPhrasesIn, countedResult, stopped } from "./chart-result.ts";
export { QuickCheck } from "./filters/quick-check.ts";
export { MaxHeap } from "./forest/heap.ts";
export { type ChartEdge, dumpChart, edgesOf } from "./inspection/edges.ts";
export {
  entriesUsed,
  fallbackOf,
  type LocalTree,
  localTrees,
  rootsOf,
  rulesUsed,
  tokensUsed,
} from "./inspection/parses.ts";
export { type FoundPhrase, phrasesFound, treesOfPhrase } from "./inspection/phrases.ts";
export { type FoundWord, WordFinder, wordsFound } from "./inspection/words.ts";
export {
  ALGORITHMS,
  type Algorithm,
  type ChartOptions,
  DEFAULTS,
  NO_OPTIMISATIONS,
  type Optimisations,
  UNIFIERS,
  type UnifierName,
} from "./options.ts";
export { hasNotGrown, PackingRestriction, restrict } from "./packing/restriction.ts";
export { BasicChartParser } from "./parser.ts";
export type { BestPhrase } from "./phrases/phrases.ts";
export { bestCover, longestPhrases } from "./phrases/selection.ts";
export type { ParseResult, ParseTree, TreeSet } from "./results.ts";
export { type Counters, NO_WORK, type Statistics } from "./statistics.ts";
export { type TreeWord, wordsOfTree } from "./trees/words.ts";
