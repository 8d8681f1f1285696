// Built-ins that leave choice points: `findall/4`, cleanup handlers, and those whose answers come from an iterator.
import { addressOf, type Cell, pointer, SIMPLE, tagOf } from "@patr/cells";
import { resourceError, type Shape } from "../heap/errors.ts";
import { ARGS, B, CHOICE } from "../heap/registers.ts";
import { known } from "../heap/symbols.ts";
import { bytesOfCells, instantiate, RECORD_OVERHEAD, record } from "../terms/record.ts";
import { unify } from "../terms/unify.ts";
import { type Caller, callGoal } from "./call.ts";
import { frameCode } from "./interrupt.ts";
import { ALTERNATIVE, type Code, fixedCode, type Machine } from "./machine.ts";
import type { Bag } from "./query.ts";

const EMPTY_BAG = fixedCode((engine) => {
  const choice = engine.restore();
  const { items } = engine.recall<Bag>(choice);
  engine.query.dropBags(choice);
  engine.remember(choice, undefined);
  engine.popChoice();
  const cells = items.map((item) => (typeof item === "number" ? item : instantiate(engine, item)));
  return engine.proceedIf(unify(engine, engine.argument(0), engine.list(cells, engine.argument(1))));
});

const ADD_TO_BAG = frameCode((engine, values) => {
  const choice = addressOf(engine.cells[values]);
  const term = engine.deref(engine.cells[values + 1]);
  // Only tabling can bring a frame back after its bag is gone, and it answers a cut with the error.
  if (engine.stack[choice + ALTERNATIVE] !== EMPTY_BAG) engine.cut(choice);
  const bag = engine.recall<Bag>(choice);
  const item = tagOf(term) === SIMPLE ? term : record(engine, term);
  const size = 4 + (typeof item === "number" ? 0 : item.length + RECORD_OVERHEAD);
  engine.memory.hold(bytesOfCells(size));
  bag.items.push(item);
  bag.size += size;
  if (bag.size > engine.capacity) throw resourceError("memory");
  return engine.backtrack();
});

export function findAll(engine: Caller, template: Cell, goal: Cell, list: Cell, tail: Cell): Code {
  engine.registers[ARGS] = list;
  engine.registers[ARGS + 1] = tail;
  const choice = engine.pushChoice(EMPTY_BAG, 2);
  const bag: Bag = { choice, items: [], size: 0 };
  engine.query.bags.push(bag);
  engine.remember(choice, bag);
  engine.pushFrame(ADD_TO_BAG, [pointer(CHOICE, choice), template]);
  return callGoal(engine, goal);
}

export interface CleanupContext extends Caller {
  /** Runs a cleanup handler at once, in a query of its own. This is for a goal that an exception or the host has ended. */
  runCleanup(handler: Cell): void;
}

/** What a cleanup handler takes while it waits. */
const GUARD_BYTES = 200;

const CLEAN_UP = known("$clean_up", 1);

const CLEAN_UP_AND_FAIL = fixedCode((engine) => {
  engine.restore();
  engine.unguard();
  engine.popChoice();
  return callGoal(engine, engine.build([",", engine.argument(0), "fail"]));
});

const CLEAN_UP_IF_DONE = frameCode((engine, values) => {
  const choice = addressOf(engine.cells[values]);
  if (engine.registers[B] === choice && engine.stack[choice + ALTERNATIVE] === CLEAN_UP_AND_FAIL) {
    engine.popChoice();
    engine.cut(engine.registers[B]);
  }
  return engine.proceed();
});

/** Calls `goal`, and `cleanup` as soon as it can give no more answers. */
export function callWithCleanup(engine: CleanupContext, goal: Cell, cleanup: Cell): Code {
  engine.registers[ARGS] = engine.struct(CLEAN_UP, [cleanup]);
  const choice = engine.pushChoice(CLEAN_UP_AND_FAIL, 1);
  engine.guard({
    choice,
    release(byCut) {
      const handler = engine.stack[choice - 1] as Cell;
      if (byCut) engine.wake(handler);
      else engine.runCleanup(handler);
    },
  });
  engine.memory.growing(GUARD_BYTES * engine.query.guards.length);
  engine.pushFrame(CLEAN_UP_IF_DONE, [pointer(CHOICE, choice)]);
  return callGoal(engine, goal);
}

/**
 * Values for the arguments of a call, with `null` to leave one alone. A row is built after the heap may have been
 * collected, so it may hold atoms and small integers but no other cell: for those it has a function that builds them.
 */
export type Row = readonly (Shape | (() => Cell))[];

export function unifyRow(engine: Machine, row: Row): boolean {
  return row.every(
    (value, i) =>
      value === null || unify(engine, engine.argument(i), typeof value === "function" ? value() : engine.build(value)),
  );
}

const NEXT_ROW = fixedCode((engine) => {
  const choice = engine.restore();
  const rows = engine.recall<Iterator<Row>>(choice);
  const row = engine.recall<Row>(choice, 1);
  const next = rows.next();
  if (next.done) engine.popChoice();
  else engine.remember(choice, rows, next.value);
  return engine.proceedIf(unifyRow(engine, row));
});

/** Succeeds once for each row. It reads one row ahead, so as to leave no choice point at the last. */
export function enumerate(engine: Machine, arity: number, answers: Iterable<Row>): Code {
  const rows = answers[Symbol.iterator]();
  const first = rows.next();
  if (!first.done) engine.remember(engine.pushChoice(NEXT_ROW, arity), rows, first.value);
  return engine.backtrack();
}
