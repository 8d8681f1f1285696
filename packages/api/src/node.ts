/**
 * What needs Node: files and worker threads.
 * @module patrkit/node
 */
export { type LoadOptions, loadGrammar } from "./node/files.ts";
export { type ParallelOptions, parseInParallel } from "./node/parallel.ts";
export { type PcPatrOptions, type PcPatrResult, runPcPatr } from "./node/pcpatr/run.ts";
