/**
 * A logic expression, as an immutable tree. It may be as deep as a sentence is long, so no walk over one may recurse.
 */
export type Expression = Name | Application | Binder | Negation | Connective | Box | Proposition;

/** A variable is one letter and any digits (`x`, `e2`, `P`), or starts with `?` or `@`. Other names are constants. */
export interface Name {
  readonly kind: "constant" | "variable";
  readonly name: string;
}

/** A function and one argument: `see(x,y)` is `see(x)` applied to `y`. */
export interface Application {
  readonly kind: "application";
  readonly functor: Expression;
  readonly argument: Expression;
}

/** A lambda or a quantifier, with one variable: `\x y.body` is `\x.\y.body`. */
export interface Binder {
  readonly kind: "lambda" | "exists" | "all" | "iota";
  readonly variable: string;
  readonly body: Expression;
}

/** `-operand` */
export interface Negation {
  readonly kind: "not";
  readonly operand: Expression;
}

/** The referents of a box are bound throughout a `merge` (`+`) of it, and in what it `implies`. */
export interface Connective {
  readonly kind: "and" | "or" | "implies" | "iff" | "equals" | "merge";
  readonly left: Expression;
  readonly right: Expression;
}

/** A discourse representation structure, which binds its referents: `([x],[owl(x)])`. */
export interface Box {
  readonly kind: "box";
  readonly referents: readonly string[];
  readonly conditions: readonly Expression[];
}

/** A box with a label: `p:box`. */
export interface Proposition {
  readonly kind: "proposition";
  readonly label: Expression;
  readonly body: Expression;
}

export const isBindable = (name: string): boolean => /^[A-Za-z]\d*$/.test(name);
export const variable = (name: string): Name => ({ kind: "variable", name });
export const named = (name: string): Name =>
  isBindable(name) || /^[?@]/.test(name) ? variable(name) : { kind: "constant", name };

export const isName = (expression: Expression): expression is Name => "name" in expression;

/** The function at the head of an application, and all its arguments in order. */
export function uncurry(expression: Expression): { head: Expression; operands: Expression[] } {
  const operands: Expression[] = [];
  let head = expression;
  for (; head.kind === "application"; head = head.functor) operands.push(head.argument);
  return { head, operands: operands.reverse() };
}
