// Predicates that are written in JavaScript.
import type { Cell } from "@patr/cells";
import { control, entryOf } from "../builtins/builtin.ts";
import type { Engine } from "../engine.ts";
import { Fault, permissionError } from "../heap/errors.ts";
import { RUNNING } from "../heap/registers.ts";
import { Ball, Exit } from "../machine/exceptions.ts";
import { type Code, fixedCode } from "../machine/machine.ts";
import { record } from "../terms/record.ts";
import { unify } from "../terms/unify.ts";
import { variablesOf } from "../terms/walk.ts";
import { PrologError } from "./errors.ts";
import { Exporter, type Input, importValue, type Value } from "./values.ts";

/** Whether the predicate succeeds, where nothing means that it does; or values to unify its arguments with. */
export type Solution = boolean | undefined | readonly (Input | undefined)[];

/** One solution; an iterator, such as a generator's, for several; or in an async query, a promise of either. */
// biome-ignore lint/suspicious/noConfusingVoidType: a function that returns nothing must fit
export type ForeignResult = void | Solution | Iterator<Solution> | Promise<void | Solution | Iterator<Solution>>;

/** A predicate that is written in JavaScript. */
export type ForeignPredicate = (...args: Value[]) => ForeignResult;

interface Call {
  readonly functor: Cell;
  /** For the variables of the arguments, in order: their cells may move between one solution and the next. */
  readonly variables: Value[];
}

const argumentsOf = (engine: Engine, functor: Cell): Cell[] =>
  Array.from({ length: engine.symbols.arityOf(functor) }, (_, i) => engine.argument(i));

/** Runs the host's code, which may itself run queries. What it throws becomes a Prolog exception. */
function callOut<T>(engine: Engine, functor: Cell, action: () => T): T {
  const { query } = engine;
  try {
    const result = action();
    query.activate();
    return result;
  } catch (thrown) {
    query.activate();
    engine.registers[RUNNING] = functor;
    if (thrown instanceof Exit) throw thrown;
    if (thrown instanceof PrologError) throw new Ball(record(engine, importValue(engine, thrown.term)));
    throw new Fault(["system_error", thrown instanceof Error ? thrown.message : String(thrown)]);
  }
}

function accept(engine: Engine, { functor, variables }: Call, solution: unknown): Code {
  if (!Array.isArray(solution)) return engine.proceedIf(solution === undefined || Boolean(solution));
  const args = argumentsOf(engine, functor);
  if (solution.length > args.length)
    throw new Fault(["system_error", "a solution has more values than there are arguments"]);
  const known = new Map<Input, Cell>(variablesOf(engine, engine.list(args)).map((cell, i) => [variables[i], cell]));
  return engine.proceedIf(
    solution.every((value, i) => value === undefined || unify(engine, args[i], importValue(engine, value, known))),
  );
}

const NEXT_SOLUTION = fixedCode((engine) => {
  const choice = engine.restore();
  const call = engine.recall<Call>(choice);
  const solutions = engine.recall<Iterator<Solution>>(choice, 1);
  const next = callOut(engine, call.functor, () => solutions.next());
  if (!next.done) return accept(engine, call, next.value);
  engine.unguard();
  engine.popChoice();
  return engine.backtrack();
});

function take(engine: Engine, call: Call, result: unknown): Code | null {
  const { functor } = call;
  if (result instanceof Promise) {
    let settled: () => unknown;
    const waited = result.then(
      (value) => {
        settled = () => value;
      },
      (reason) => {
        settled = () => {
          throw reason;
        };
      },
    );
    if (!engine.query.canWait) throw permissionError("await", "synchronous_query", engine.indicator(functor));
    return engine.query.waitFor(waited, () => take(engine, call, callOut(engine, functor, settled)));
  }
  if (typeof result !== "object" || result === null || !("next" in result)) return accept(engine, call, result);
  const solutions = result as Iterator<Solution>;
  const choice = engine.pushChoice(NEXT_SOLUTION, engine.symbols.arityOf(functor));
  engine.guard({ choice, release: () => void solutions.return?.() });
  engine.remember(choice, call, solutions);
  return engine.backtrack();
}

export function defineForeign(engine: Engine, functor: Cell, implementation: ForeignPredicate): void {
  const predicate = engine.database.define(engine.database.modifiable(functor), "builtin");
  const builtin = control(() => {
    const exporter = new Exporter(engine);
    const cells = argumentsOf(engine, functor);
    const args = cells.map((cell) => exporter.export(cell));
    const variables = variablesOf(engine, engine.list(cells)).map((cell) => exporter.export(cell));
    return take(
      engine,
      { functor, variables },
      callOut(engine, functor, () => implementation(...args)),
    );
  });
  predicate.setBody(entryOf(predicate, builtin));
}
