/**
 * Logic expressions: reading, substitution, reduction and printing.
 * @module lambda
 */
export type { Expression } from "./expression.ts";
