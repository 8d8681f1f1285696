// Every call and return starts with one test, `H > LIMIT`. It stands for all that can only be done between goals:
// collecting garbage, and running the goals that a binding has woken.
import { integerOf, smallInteger } from "@patr/cells";
import type { RetiredClauses } from "../database/retired.ts";
import type { Engine } from "../engine.ts";
import { resourceError } from "../heap/errors.ts";
import { ARGS, B, BASE, CONT, H, LIMIT, TR, WOKEN } from "../heap/registers.ts";
import { known, NIL } from "../heap/symbols.ts";
import type { Settings } from "../settings.ts";
import { collect } from "./collector.ts";
import { type Code, FRAME_PARENT, fixedCode, type Machine } from "./machine.ts";

const RUN_WOKEN = known("$run_woken", 1);

export const isInterrupted = ({ registers }: Engine): boolean => registers[H] > registers[LIMIT];

export const hasWoken = ({ cells, registers }: Engine): boolean => cells[registers[BASE] + WOKEN] !== NIL;

const proceed: Code = (engine) => engine.proceed();

/** The id of the code for a frame. `code` is given the address of the frame's values. */
export const frameCode = (code: (engine: Engine, values: number) => Code | null): number =>
  fixedCode((engine) => (isInterrupted(engine) ? interrupt(engine) : code(engine, engine.popFrame())));

/** Goes on with a call that woken goals came before. The frame holds its code's id, and then its arguments. */
const RESUME_CALL = fixedCode((engine) => {
  const { cells, registers } = engine;
  const arity = engine.arityOf(registers[CONT]) - FRAME_PARENT - 1;
  const values = engine.popFrame();
  registers.set(cells.subarray(values + 1, values + 1 + arity), ARGS);
  return engine.codes[integerOf(cells[values])];
});

/** Does what is due, and then `resume`, which takes `arity` arguments. By default that is the current frame. */
export function interrupt(engine: Engine, arity = 0, resume: Code = proceed): Code {
  const { registers, cells, query, capacity } = engine;
  registers[LIMIT] = query.threshold;
  if (registers[H] > query.threshold || registers[TR] > registers[H] + (capacity >> 3)) collectGarbage(engine, arity);
  if (!hasWoken(engine)) return resume;
  if (resume !== proceed) {
    engine.pushFrame(RESUME_CALL, [smallInteger(engine.idOf(resume)), ...registers.subarray(ARGS, ARGS + arity)]);
  }
  registers[ARGS] = cells[registers[BASE] + WOKEN];
  engine.assign(registers[BASE] + WOKEN, NIL);
  return engine.database.resolve(RUN_WOKEN).entry;
}

export interface CollectorContext extends Machine {
  readonly settings: Settings;
  readonly retired: RetiredClauses;
  /** How many collections there have been. */
  collections: number;
}

export function collectGarbage(engine: CollectorContext, arity: number): void {
  const { registers, query, capacity, settings } = engine;
  collect(engine, arity);
  engine.collections++;
  engine.retired.sweep();
  const stacks = registers[B] - query.stackBase + registers[TR] - query.trailBase;
  if (registers[H] + stacks > 0.75 * capacity || registers[TR] > registers[H] + (capacity >> 4)) {
    throw resourceError("memory");
  }
  // The wait grows with the work that a collection takes, so that its share of the time is bounded.
  const wait = settings.nursery + settings.growth * (registers[H] - registers[BASE] + stacks);
  query.threshold = Math.min(registers[H] + Math.floor(wait), capacity - (capacity >> 3));
  registers[LIMIT] = query.threshold;
}
