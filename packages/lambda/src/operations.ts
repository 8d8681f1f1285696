// What can be done with whole expressions.
import { compile } from "./compile.ts";
import { express } from "./express.ts";
import { type Expression, variable } from "./expression.ts";
import { normalForm } from "./reduce.ts";
import { TermTable } from "./table.ts";

/** The expression with every lambda applied and all boxes merged. Throws a `LimitError` if that does not end. */
export function reduce(expression: Expression): Expression {
  const { term, names } = compile(expression);
  return express(normalForm(term), names.map(variable));
}

/** Whether two expressions differ at most in the names of their bound variables. */
export function equivalent(a: Expression, b: Expression): boolean {
  const table = new TermTable();
  return keyOf(a, table) === keyOf(b, table);
}

/** In the order in which they first occur. */
export function freeVariables(expression: Expression): string[] {
  return compile(expression).names;
}

/** With one table, two expressions have the same key exactly if they are equivalent. */
export function keyOf(expression: Expression, table: TermTable): string {
  const { term, names } = compile(expression);
  return `${table.intern(term).identity} ${names}`;
}
