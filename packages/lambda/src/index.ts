/**
 * Logic expressions: reading, substitution, reduction and printing.
 * @module lambda
 */
export { compile } from "./compile.ts";
export { retrieve } from "./cooper.ts";
export { express } from "./express.ts";
export type { Application, Binder, Box, Connective, Expression, Name, Negation, Proposition } from "./expression.ts";
export { equivalent, freeVariables, reduce } from "./operations.ts";
export { print } from "./print.ts";
export { readExpression } from "./read.ts";
export { normalForm, renumber, substitute } from "./reduce.ts";
export { TermTable } from "./table.ts";
export { constant, free, type Term } from "./term.ts";
