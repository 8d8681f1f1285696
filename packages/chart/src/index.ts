/**
 * Left-corner and Earley parsing, and the packed forest.
 * @module chart
 */
export type { ParseResult, ParseTree } from "./results.ts";
