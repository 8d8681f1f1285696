/**
 * Logic expressions: reading, substitution, reduction and printing.
 * @module lambda
 */
export type { Application, Binder, Box, Connective, Expression, Name, Negation, Proposition } from "./expression.ts";
export { print } from "./print.ts";
