/**
 * PC-KIMMO as an analyser: its recogniser, with a word grammar that the chart parses.
 * @module kimmo
 */
export { KimmoAnalyser } from "./analyser.ts";
export { doubtsAboutUse, includedPaths, pathsBeside, readKimmo } from "./files.ts";
export { WordGrammar } from "./word-grammar.ts";
