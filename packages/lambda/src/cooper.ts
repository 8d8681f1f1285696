// Cooper storage: a core meaning, and quantifiers that wait to take scope over it.
import { LimitError, PatrError } from "@patr/text";
import { type Expression, uncurry } from "./expression.ts";
import { freeVariables, keyOf, reduce } from "./operations.ts";
import { print } from "./print.ts";
import { TermTable } from "./table.ts";

/** Orders that lead to nothing new may be tried this many times in a row. */
const MAX_IDLE_STEPS = 100_000;

/** `bo(quantifier, variable)` */
interface BindingOperator {
  readonly position: number;
  readonly quantifier: Expression;
  readonly variable: string;
  readonly mentions: readonly string[];
}

/**
 * Each distinct reading, lazily, in the order in which NLTK finds them. An order that would leave a stored variable
 * unbound, because one quantifier lies inside another, is not a reading.
 */
export function* retrieve(core: Expression, store: readonly Expression[]): Generator<Expression, void> {
  const table = new TermTable();
  const seen = new Set<string>();
  const pending: { body: Expression; next?: BindingOperator; waiting: readonly BindingOperator[] }[] = [
    { body: core, waiting: store.map(bindingOperator) },
  ];
  let idle = 0;
  for (let state = pending.pop(); state; state = pending.pop()) {
    if (++idle > MAX_IDLE_STEPS)
      throw new LimitError("reduction", `${MAX_IDLE_STEPS} orders of the store in a row gave no new reading`);
    const { next, waiting } = state;
    const body = reduce(next ? quantified(state.body, next) : state.body);
    const key = `${waiting.map(({ position }) => position)} ${keyOf(body, table)}`;
    if (seen.has(key)) continue;
    seen.add(key);
    if (waiting.length === 0) {
      idle = 0;
      yield body;
    }
    for (const operator of waiting.toReversed()) {
      const others = waiting.filter((other) => other !== operator);
      if (!others.some(({ mentions }) => mentions.includes(operator.variable)))
        pending.push({ body, next: operator, waiting: others });
    }
  }
}

function quantified(body: Expression, { quantifier, variable }: BindingOperator): Expression {
  return { kind: "application", functor: quantifier, argument: { kind: "lambda", variable, body } };
}

function bindingOperator(stored: Expression, position: number): BindingOperator {
  const { operands } = uncurry(stored);
  const [quantifier, variable] = operands;
  if (operands.length !== 2 || variable.kind !== "variable")
    throw new PatrError(`the store holds ${print(stored)}, which is not of the form bo(quantifier, @x)`);
  return { position, quantifier, variable: variable.name, mentions: freeVariables(quantifier) };
}
