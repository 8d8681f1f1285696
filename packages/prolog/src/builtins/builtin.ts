import type { Cell } from "@patr/cells";
import type { Predicate } from "../database/predicate.ts";
import type { Engine } from "../engine.ts";
import type { Heap } from "../heap/heap.ts";
import { RUNNING } from "../heap/registers.ts";
import { interrupt, isInterrupted } from "../machine/interrupt.ts";
import type { Code, Machine } from "../machine/machine.ts";
import { enumerate, type Row } from "../machine/solutions.ts";

// A built-in is given a context and its arguments, which are dereferenced. The context is always the engine, but each
// table of built-ins names the part of it that they may use: the heap, unless the table says more.
type Run<Context, Result> = (context: Context, a: Cell, b: Cell, c: Cell, d: Cell) => Result;
export type Deterministic<Context> = Run<Context, boolean>;
export type Control<Context> = Run<Context, Code | null>;

export type Builtin<Context = Heap> =
  | { readonly kind: "test" | "pure" | "effect"; readonly run: Deterministic<Context> }
  | { readonly kind: "control"; readonly run: Control<Context> };

/** By `name/arity`. */
export type Builtins<Context = Heap> = Readonly<Record<string, Builtin<Context>>>;

/** Binds nothing and changes nothing. */
export const test = <Context = Heap>(run: Deterministic<Context>): Builtin<Context> => ({ kind: "test", run });

/** Does nothing that backtracking does not undo, and so may be part of a guard. */
export const pure = <Context = Heap>(run: Deterministic<Context>): Builtin<Context> => ({ kind: "pure", run });

export const effect = <Context = Heap>(run: Deterministic<Context>): Builtin<Context> => ({ kind: "effect", run });

/** An effect that always succeeds. */
export const action = <Context = Heap>(run: Run<Context, unknown>): Builtin<Context> =>
  effect((context, a, b, c, d) => {
    run(context, a, b, c, d);
    return true;
  });

/** Says itself what runs next, and so may call goals, leave choice points and start other queries. */
export const control = <Context extends Machine>(run: Control<Context>): Builtin<Context> => ({ kind: "control", run });

/** Has any number of answers, or says at once whether it succeeds. */
export const rows = <Context extends Machine>(
  arity: number,
  run: Run<Context, Iterable<Row> | boolean>,
): Builtin<Context> =>
  control((machine, a, b, c, d) => {
    const answers = run(machine, a, b, c, d);
    return typeof answers === "boolean" ? machine.proceedIf(answers) : enumerate(machine, arity, answers);
  });

export const entryOf = ({ functor, arity }: Predicate, { run }: Builtin<Engine>): Code =>
  function entry(engine): Code | null {
    if (isInterrupted(engine)) return interrupt(engine, arity, entry);
    engine.registers[RUNNING] = functor;
    const result = run(
      engine,
      arity > 0 ? engine.argument(0) : (0 as Cell),
      arity > 1 ? engine.argument(1) : (0 as Cell),
      arity > 2 ? engine.argument(2) : (0 as Cell),
      arity > 3 ? engine.argument(3) : (0 as Cell),
    );
    return typeof result === "boolean" ? engine.proceedIf(result) : result;
  };
