/**
 * Left-corner and Earley parsing, and the packed forest.
 * @module chart
 */
export { stopped } from "./answer.ts";
export {
  type FoundPhrase,
  type FoundWord,
  fallbackOf,
  type LocalTree,
  localTrees,
  phrasesFound,
  rootsOf,
  rulesUsed,
  wordsFound,
} from "./inspection.ts";
export {
  ALGORITHMS,
  type Algorithm,
  type ChartOptions,
  DEFAULTS,
  type Optimisations,
  type Statistics,
  UNIFIERS,
  type UnifierName,
} from "./options.ts";
export { ChartParser } from "./parser.ts";
export type { ParseResult, ParseTree } from "./results.ts";
