/**
 * What needs Node: files and worker threads.
 * @module patrkit/node
 */
export { type LoadOptions, loadGrammar } from "./node/files.ts";
