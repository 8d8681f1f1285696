// Calling a goal that is a term.
import { type Cell, pointer } from "@patr/cells";
import type { Database } from "../database/database.ts";
import { instantiationError, typeError } from "../heap/errors.ts";
import { principalFunctor } from "../heap/hairy.ts";
import { firstArgument, type Heap, isVariable } from "../heap/heap.ts";
import { ARGS, B, CHOICE } from "../heap/registers.ts";
import { CALL, COLON, COMMA, CUT, IF, known, OR, SOFT_IF } from "../heap/symbols.ts";
import { callableArgument } from "../terms/arguments.ts";
import { cycleCheck } from "../terms/walk.ts";
import type { Code, Machine } from "./machine.ts";

/** A machine that can find the predicate of a goal. */
export interface Caller extends Machine {
  readonly database: Database;
}

const CALL_BODY = known("$call", 2);

/** Whether a cut in the arguments of this functor is a cut of the clause. */
export const isConnective = (functor: Cell): boolean =>
  functor === COMMA || functor === OR || functor === IF || functor === SOFT_IF;

/** There are no modules, so a qualifier is ignored. */
export function unqualified(heap: Heap, term: Cell): Cell {
  if (heap.functorOf(term) !== COLON) return term;
  const step = cycleCheck(heap, term);
  for (; heap.functorOf(term) === COLON; term = heap.arg(term, 1)) step();
  return term;
}

/** A copy of a body's connectives, with each variable goal wrapped in `call/1`. Nothing if a goal is not callable. */
export function toBody(heap: Heap, term: Cell): Cell | undefined {
  const step = cycleCheck(heap, term);
  const holder = firstArgument(heap.struct(CALL, [term]));
  const slots = [holder];
  for (let slot = slots.pop(); slot !== undefined; slot = slots.pop()) {
    step();
    const goal = unqualified(heap, heap.deref(heap.cells[slot]));
    const functor = principalFunctor(heap, goal);
    if (isVariable(goal)) heap.cells[slot] = heap.struct(CALL, [goal]);
    else if (!functor) return undefined;
    else if (!isConnective(functor)) heap.cells[slot] = goal;
    else {
      heap.cells[slot] = heap.struct(functor, heap.args(goal));
      slots.push(firstArgument(heap.cells[slot]), firstArgument(heap.cells[slot]) + 1);
    }
  }
  return heap.cells[holder];
}

export function bodyArgument(heap: Heap, term: Cell): Cell {
  const body = toBody(heap, term);
  if (body === undefined) throw typeError("callable", term);
  return body;
}

/** `call/N`. The `extra` arguments are in the registers after the first. */
export function callGoal(engine: Caller, term: Cell, extra = 0): Code {
  const { registers, symbols, cells } = engine;
  if (isVariable(term)) throw instantiationError();
  const goal = callableArgument(engine, unqualified(engine, term));
  const arity = engine.arityOf(goal);
  const functor = extra
    ? symbols.functor(symbols.atomOf(engine.functorOf(goal)), arity + extra)
    : engine.functorOf(goal);
  const predicate = engine.database.resolve(functor);
  if (extra) registers.copyWithin(ARGS + arity, ARGS + 1, ARGS + 1 + extra);
  for (let i = 0, first = firstArgument(goal); i < arity; i++) registers[ARGS + i] = cells[first + i];
  if (!isConnective(functor) && functor !== CUT) return predicate.entry;
  registers[ARGS] = bodyArgument(engine, extra ? engine.struct(functor, [registers[ARGS], registers[ARGS + 1]]) : goal);
  registers[ARGS + 1] = pointer(CHOICE, registers[B]);
  return engine.database.resolve(CALL_BODY).entry;
}
