import { PatrError } from "@patr/text";
import { Halt } from "../builtins/system.ts";
import type { Engine } from "../engine.ts";
import { Fault } from "../heap/errors.ts";
import { Ball, Exit, toBall } from "../machine/exceptions.ts";
import { withQuery } from "../machine/query.ts";
import { describeError } from "../messages.ts";
import { instantiate } from "../terms/record.ts";
import { Compound, Exporter, type Value } from "./values.ts";

/** A Prolog exception that nothing caught. A predicate in JavaScript may throw one to raise its term. */
export class PrologError extends PatrError {
  override name = "PrologError";
  /** Such as `error(type_error(integer, a), context(is/2, _))`, or `halt(Status)` after `halt/1`. */
  readonly term: Value;

  constructor(term: Value, message = "a Prolog exception") {
    super(message);
    this.term = term;
  }
}

/** What to throw to the host for whatever came out of the engine. */
export function forHost(engine: Engine, thrown: unknown): unknown {
  if (thrown instanceof Exit) {
    const { reason } = thrown;
    return reason instanceof Halt
      ? new PrologError(new Compound("halt", [reason.status]), "the program halted")
      : reason;
  }
  if (!(thrown instanceof Ball || thrown instanceof Fault)) return thrown;
  const ball = toBall(engine, thrown);
  return withQuery(engine, () => {
    const term = instantiate(engine, ball.term);
    return new PrologError(new Exporter(engine).export(term), describeError(engine, term));
  });
}
