/**
 * The part of the package that needs Node, for the command and the benchmarks.
 * @module api/node
 */
export { type LoadOptions, loadGrammar, loadGrammarFor } from "./load.ts";
export { answerOnThreads, MAX_JOBS } from "./parallel.ts";
