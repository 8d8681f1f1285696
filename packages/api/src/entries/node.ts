/**
 * What needs Node: files and worker threads.
 * @module patrkit/node
 */

export { type PcPatrOptions, type PcPatrResult, runPcPatr } from "@patr/pcpatr";
export { type LoadOptions, loadGrammar } from "../node/load.ts";
export { type ParallelOptions, parseInParallel } from "../node/parallel.ts";
