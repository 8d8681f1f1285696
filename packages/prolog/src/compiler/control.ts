// A disjunction, an if-then-else or a negation is compiled as a predicate of its own, with a clause for each branch.
// It thereby gets what clauses have: a test at the start of a branch runs before any choice point is made.
import type { Cell } from "@patr/cells";
import { Predicate } from "../database/predicate.ts";
import type { Engine } from "../engine.ts";
import type { Heap } from "../heap/heap.ts";
import { MAX_PROCEDURE_ARITY } from "../heap/registers.ts";
import { CALL, COMMA, CUT, FAIL, IF, known, NOT, OR, SOFT_IF, TRUE } from "../heap/symbols.ts";
import { isConnective, toBody } from "../machine/call.ts";
import { STRIDE } from "../memory/watch.ts";
import type { Module } from "../modules/module.ts";

/** Cuts the other branches. A `!` in a branch still cuts the clause that it was written in. */
export const COMMIT = known("$commit");
/** Removes the other branch, but keeps the choice points of the condition. */
export const SOFT_COMMIT = known("$soft_commit");
const BRANCHES = known("$branches");
const ONCE = known("once", 1);
/** What the callers of `conjuncts` take for each goal, while they work. */
const GOAL_BYTES = 100;

export const isControl = (functor: Cell): boolean =>
  functor === OR || functor === IF || functor === SOFT_IF || functor === NOT || functor === ONCE;

export const isBranches = (heap: Heap, { functor }: Predicate): boolean => heap.symbols.atomOf(functor) === BRANCHES;

/** `step` is for a body that may be cyclic. */
export function conjuncts(heap: Heap, body: Cell, step?: () => void): Cell[] {
  const goals: Cell[] = [];
  const pending = [body];
  for (let goal = pending.pop(); goal !== undefined; goal = pending.pop()) {
    step?.();
    if (heap.functorOf(goal) === COMMA) pending.push(heap.arg(goal, 1), heap.arg(goal, 0));
    else if (goals.push(goal) % STRIDE === 0) heap.memory.use(GOAL_BYTES * goals.length);
  }
  return goals;
}

function hasCut(heap: Heap, body: Cell): boolean {
  const pending = [body];
  for (let goal = pending.pop(); goal !== undefined; goal = pending.pop()) {
    const functor = heap.functorOf(goal);
    if (goal === CUT) return true;
    if (isConnective(functor)) pending.push(heap.arg(goal, 1));
    if (functor === COMMA || functor === OR) pending.push(heap.arg(goal, 0));
  }
  return false;
}

function committed(heap: Heap, condition: Cell, commit: Cell, rest: Cell): Cell {
  const body = toBody(heap, condition);
  const opaque = body === undefined || hasCut(heap, body) ? heap.struct(CALL, [condition]) : body;
  return heap.struct(COMMA, [opaque, heap.struct(COMMA, [commit, rest])]);
}

function branchesOf(heap: Heap, goal: Cell): Cell[] {
  if (heap.functorOf(goal) === NOT) return [committed(heap, heap.arg(goal, 0), COMMIT, FAIL), TRUE];
  if (heap.functorOf(goal) === ONCE) return [committed(heap, heap.arg(goal, 0), COMMIT, TRUE)];
  const branches: Cell[] = [];
  for (let rest: Cell | undefined = goal; rest !== undefined; ) {
    const first: Cell = heap.functorOf(rest) === OR ? heap.arg(rest, 0) : rest;
    const functor = heap.functorOf(first);
    rest = first === rest ? undefined : heap.arg(rest, 1);
    const commit = functor === IF ? COMMIT : rest === undefined ? TRUE : SOFT_COMMIT;
    const isConditional = functor === IF || functor === SOFT_IF;
    branches.push(isConditional ? committed(heap, heap.arg(first, 0), commit, heap.arg(first, 1)) : first);
  }
  return branches;
}

/** The predicate for a control construct, and the arguments to call it with, but for the barrier if it takes one. */
export function defineControl(engine: Engine, goal: Cell, shared: Cell[], module: Module): [Predicate, Cell[]] {
  const args = shared.length < MAX_PROCEDURE_ARITY ? shared : [engine.compound(BRANCHES, shared)];
  const cuts = hasCut(engine, goal);
  const head = engine.compound(BRANCHES, cuts ? [...args, engine.variable()] : args);
  const predicate = new Predicate(engine.functorOf(head), engine.arityOf(head), module);
  predicate.cutsToArgument = cuts;
  engine.database.define(predicate, "static");
  for (const branch of branchesOf(engine, goal)) engine.database.add(predicate, head, branch);
  return [predicate, args];
}
