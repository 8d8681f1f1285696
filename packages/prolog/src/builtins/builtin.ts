import type { Cell } from "@patr/cells";
import type { Predicate } from "../database/predicate.ts";
import type { Engine } from "../engine.ts";
import { RUNNING } from "../heap/registers.ts";
import { interrupt, isInterrupted } from "../machine/interrupt.ts";
import type { Code } from "../machine/machine.ts";
import { enumerate, type Row } from "../machine/solutions.ts";

/** Its arguments are dereferenced. */
export type Deterministic = (engine: Engine, a: Cell, b: Cell, c: Cell, d: Cell) => boolean;
export type Control = (engine: Engine, a: Cell, b: Cell, c: Cell, d: Cell) => Code | null;

export type Builtin =
  | { readonly kind: "test" | "pure" | "effect"; readonly run: Deterministic }
  | { readonly kind: "control"; readonly run: Control };

/** By `name/arity`. */
export type Builtins = Readonly<Record<string, Builtin>>;

/** Binds nothing and changes nothing. */
export const test = (run: Deterministic): Builtin => ({ kind: "test", run });

/** Does nothing that backtracking does not undo, and so may be part of a guard. */
export const pure = (run: Deterministic): Builtin => ({ kind: "pure", run });

export const effect = (run: Deterministic): Builtin => ({ kind: "effect", run });

/** An effect that always succeeds. */
export const action = (run: (engine: Engine, a: Cell, b: Cell, c: Cell, d: Cell) => unknown): Builtin =>
  effect((engine, a, b, c, d) => {
    run(engine, a, b, c, d);
    return true;
  });

/** Says itself what runs next, and so may call goals, leave choice points and start other queries. */
export const control = (run: Control): Builtin => ({ kind: "control", run });

/** Has any number of answers, or says at once whether it succeeds. */
export const rows = (
  arity: number,
  run: (engine: Engine, a: Cell, b: Cell, c: Cell, d: Cell) => Iterable<Row> | boolean,
): Builtin =>
  control((engine, a, b, c, d) => {
    const answers = run(engine, a, b, c, d);
    return typeof answers === "boolean" ? engine.proceedIf(answers) : enumerate(engine, arity, answers);
  });

export const entryOf = ({ functor, arity }: Predicate, { run }: Builtin): Code =>
  function entry(engine): Code | null {
    if (isInterrupted(engine)) return interrupt(engine, arity, entry);
    engine.registers[RUNNING] = functor;
    const result = run(
      engine,
      arity > 0 ? engine.argument(0) : 0,
      arity > 1 ? engine.argument(1) : 0,
      arity > 2 ? engine.argument(2) : 0,
      arity > 3 ? engine.argument(3) : 0,
    );
    return typeof result === "boolean" ? engine.proceedIf(result) : result;
  };
