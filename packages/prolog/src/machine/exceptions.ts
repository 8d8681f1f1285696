// `catch/3` is a frame, so a catcher is active exactly while it is in the continuation. Its choice point only records
// the state to go back to.
import { addressOf, type Cell, pointer } from "@patr/cells";
import type { Engine } from "../engine.ts";
import { Fault, resourceError } from "../heap/errors.ts";
import { ARGS, B, CHOICE, CONT, RUNNING } from "../heap/registers.ts";
import { NIL } from "../heap/symbols.ts";
import { instantiate, record, type TermRecord } from "../terms/record.ts";
import { unify } from "../terms/unify.ts";
import { type Caller, callGoal } from "./call.ts";
import { frameCode } from "./interrupt.ts";
import { ALTERNATIVE, CHOICE_SIZE, type Code, DISCARD, FRAME_VALUES, fixedCode } from "./machine.ts";

/** A Prolog exception on its way through JavaScript. */
export class Ball {
  readonly term: TermRecord;

  constructor(term: TermRecord) {
    this.term = term;
  }
}

/** What ends a query without being catchable, such as `halt/1`. The host is thrown its `reason`. */
export class Exit {
  readonly reason: unknown;

  constructor(reason: unknown) {
    this.reason = reason;
  }
}

const [MARK, CATCHER, RECOVERY] = [0, 1, 2];

const LEAVE_CATCH = fixedCode((engine) => engine.codes[DISCARD]);

/** In frames that tabling has resumed, the mark is tabling's own choice point, which must stay. */
function dropMark(engine: Engine, mark: Cell): void {
  const choice = addressOf(mark);
  if (engine.registers[B] === choice && engine.stack[choice + ALTERNATIVE] === LEAVE_CATCH) engine.popChoice();
}

const EXIT_CATCH = frameCode((engine, values) => {
  dropMark(engine, engine.cells[values + MARK]);
  return engine.proceed();
});

export function enterCatch(engine: Caller, goal: Cell, catcher: Cell, recovery: Cell): Code {
  engine.pushFrame(EXIT_CATCH, [pointer(CHOICE, engine.registers[B] + CHOICE_SIZE), catcher, recovery]);
  engine.pushChoice(LEAVE_CATCH, 0);
  return callGoal(engine, goal);
}

const recover: Code = (engine) => callGoal(engine, engine.argument(0));

/** Unwinds to the newest catcher that takes the ball, and gives its recovery. Nothing if there is none. */
export function handle(engine: Engine, ball: Ball): Code | undefined {
  const { cells, registers } = engine;
  for (let frame = registers[CONT]; frame !== NIL; frame = engine.parentOf(frame)) {
    if (engine.codeOf(frame) !== EXIT_CATCH) continue;
    const values = addressOf(frame) + FRAME_VALUES;
    engine.unwind(addressOf(cells[values + MARK]));
    if (!withSpareRoom(engine, () => unify(engine, cells[values + CATCHER], instantiate(engine, ball.term)))) continue;
    dropMark(engine, cells[values + MARK]);
    registers[CONT] = engine.parentOf(frame);
    registers[ARGS] = cells[values + RECOVERY];
    return recover;
  }
  return undefined;
}

function withSpareRoom<T>(engine: Engine, action: () => T): T {
  engine.ceiling = engine.cells.length;
  try {
    return action();
  } finally {
    engine.ceiling = engine.capacity;
  }
}

/** The Prolog exception for whatever a built-in threw. JavaScript reports its own limits as a `RangeError`. */
export function toBall(engine: Engine, thrown: unknown): Ball {
  if (thrown instanceof Ball) return thrown;
  if (thrown instanceof RangeError) return toBall(engine, resourceError("memory"));
  const message = thrown instanceof Error ? thrown.message : String(thrown);
  const { formal, context } = thrown instanceof Fault ? thrown : new Fault(["system_error", message]);
  const running = engine.registers[RUNNING];
  const isAnonymous = running === 0 || engine.symbols.text(running).startsWith("$") || isResourceError(formal);
  const place =
    context !== undefined ? context : isAnonymous ? null : (["context", engine.indicator(running), null] as const);
  try {
    return withSpareRoom(engine, () => new Ball(record(engine, engine.build(["error", formal, place]))));
  } catch (error) {
    if (isResourceError(formal)) throw new Exit(error);
    return toBall(engine, resourceError("memory"));
  }
}

const isResourceError = (formal: Fault["formal"]): boolean => Array.isArray(formal) && formal[0] === "resource_error";
