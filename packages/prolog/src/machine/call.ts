// Calling a goal that is a term.
import { type Cell, pointer } from "@patr/cells";
import type { Database } from "../database/database.ts";
import { typeError } from "../heap/errors.ts";
import { principalFunctor } from "../heap/hairy.ts";
import { firstArgument, type Heap, isVariable } from "../heap/heap.ts";
import { ARGS, B, CHOICE } from "../heap/registers.ts";
import { CALL, COLON, COMMA, CUT, IF, known, OR, SOFT_IF, TRUE } from "../heap/symbols.ts";
import { qualified, qualifierOf, unqualified } from "../modules/qualified.ts";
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

/**
 * A copy of a body's connectives, with each variable goal wrapped in `call/1`, and each qualifier moved in to the goals
 * that it governs. Nothing if a goal is not callable.
 */
export function toBody(heap: Heap, term: Cell): Cell | undefined {
  const step = cycleCheck(heap, term);
  const holder = firstArgument(heap.struct(CALL, [term]));
  const slots = [holder];
  for (let slot = slots.pop(); slot !== undefined; slot = slots.pop()) {
    step();
    const written = heap.deref(heap.cells[slot]);
    const qualifier = qualifierOf(heap, written);
    const goal = unqualified(heap, written);
    const functor = principalFunctor(heap, goal);
    if (isVariable(goal)) heap.cells[slot] = heap.struct(CALL, [written]);
    else if (!functor) return undefined;
    else if (goal === CUT || goal === TRUE) heap.cells[slot] = goal;
    else if (!isConnective(functor)) heap.cells[slot] = qualified(heap, qualifier, goal);
    else {
      const parts = [qualified(heap, qualifier, heap.arg(goal, 0)), qualified(heap, qualifier, heap.arg(goal, 1))];
      heap.cells[slot] = heap.struct(functor, parts);
      slots.push(firstArgument(heap.cells[slot]), firstArgument(heap.cells[slot]) + 1);
    }
  }
  return heap.cells[holder];
}

export function bodyArgument(heap: Heap, term: Cell): Cell {
  const body = toBody(heap, term);
  if (body === undefined) throw typeError("callable", unqualified(heap, term));
  return body;
}

/** `call/N`. The `extra` arguments are in the registers after the first. */
export function callGoal(engine: Caller, term: Cell, extra = 0): Code {
  const { registers, symbols, cells, database } = engine;
  let module = database.modules.user;
  if (engine.functorOf(term) === COLON) [module, term] = database.modules.strip(term);
  const goal = callableArgument(engine, term);
  const arity = engine.arityOf(goal);
  const functor = extra
    ? symbols.functor(symbols.atomOf(engine.functorOf(goal)), arity + extra)
    : engine.functorOf(goal);
  const predicate = database.resolve(functor, module);
  if (extra) registers.copyWithin(ARGS + arity, ARGS + 1, ARGS + 1 + extra);
  for (let i = 0, first = firstArgument(goal); i < arity; i++) registers[ARGS + i] = cells[first + i];
  if (!isConnective(functor) && functor !== CUT) return predicate.entry;
  const body = extra ? engine.struct(functor, [registers[ARGS], registers[ARGS + 1]]) : goal;
  const qualifier = module === database.modules.user ? undefined : module.name;
  registers[ARGS] = bodyArgument(engine, qualified(engine, qualifier, body));
  registers[ARGS + 1] = pointer(CHOICE, registers[B]);
  return database.resolve(CALL_BODY).entry;
}
