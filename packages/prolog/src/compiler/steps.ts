// What the clause compiler makes of a clause, for the interpreter and the code generator alike: a straight line of
// steps over registers, each of which is written once. Control constructs have become calls to predicates of their own.
import { addressOf, type Cell, MAX_SMALL_INTEGER, pointer, REF, tagOf } from "@patr/cells";
import type { Evaluable } from "../arithmetic/evaluables.ts";
import { apply, evaluableOf, evaluate } from "../arithmetic/evaluate.ts";
import type { Deterministic } from "../builtins/builtin.ts";
import type { Predicate } from "../database/predicate.ts";
import type { Engine } from "../engine.ts";
import { makeNumber } from "../heap/boxes.ts";
import type { Heap } from "../heap/heap.ts";
import { CHOICE, RUNNING } from "../heap/registers.ts";
import { known } from "../heap/symbols.ts";
import { compareNumbers } from "../terms/compare.ts";
import type { Part } from "../terms/parts.ts";
import type { TermRecord } from "../terms/record.ts";

/** An atom or a small integer; a register to read; or, as an argument of `get` and `put`, a register to write. */
export type Operand = Cell;

export const read = (register: number): Operand => pointer(REF, register);
export const write = (register: number): Operand => pointer(CHOICE, register);
export const registerOf = (operand: Operand): number => addressOf(operand);
export const isRead = (operand: Operand): boolean => tagOf(operand) === REF;
export const isWrite = (operand: Operand): boolean => tagOf(operand) === CHOICE;

/** The outcomes of a comparison. A relation is the set of those that it holds for. */
export const LESS = 1;
export const EQUAL = 2;
export const GREATER = 4;

export const RELATIONS: ReadonlyMap<Cell, number> = new Map([
  [known("<", 2), LESS],
  [known("=<", 2), LESS | EQUAL],
  [known("=:=", 2), EQUAL],
  [known("=\\=", 2), LESS | GREATER],
  [known(">=", 2), GREATER | EQUAL],
  [known(">", 2), GREATER],
]);

export const IS = known("is", 2);

export type Step =
  /** Unifies `source` with a structure, which is built only if `source` is a variable. */
  | { op: "get"; source: Operand; functor: Cell; args: Operand[] }
  | { op: "put"; target: number; functor: Cell; args: Operand[] }
  | { op: "fresh"; target: number }
  /** A term that is boxed, hairy or large. */
  | { op: "literal"; target: number; record: TermRecord }
  | { op: "unify"; args: [Operand, Operand] }
  | { op: "evaluate"; target: number; functor: Cell; args: [Operand, Operand] }
  | { op: "compare"; functor: Cell; relation: number; args: [Operand, Operand] }
  /** A result of `arg/3` or `functor/3`, whose functor it has. */
  | { op: "part"; target: number; functor: Cell; run: Part; args: [Operand, Operand] }
  | { op: "builtin"; functor: Cell; run: Deterministic<Engine>; isPure: boolean; args: Operand[] }
  /** Ends the guard: the steps that can be run, and undone, before it is known if the clause needs a choice point. */
  | { op: "neck"; commits: boolean }
  | { op: "cut"; args: [Operand] }
  /** Runs the goals that have been woken, if any. `live` are the registers to keep, and `resume` the id of the rest. */
  | { op: "wake"; live: number[]; resume: number }
  | { op: "call"; predicate: Predicate; args: Operand[]; live: number[]; resume: number }
  | { op: "execute"; predicate: Predicate; args: Operand[] }
  | { op: "proceed" }
  | { op: "fail" };

const [ADD, SUBTRACT, MULTIPLY, DIVIDE, MODULO] = ["+", "-", "*", "//", "mod"].map((name) => known(name, 2));

export const NOT_SMALL = MAX_SMALL_INTEGER + 1;

/** The commonest `evaluate` steps, on small integers. A result that is not one leaves the step to `calculate`. */
export function calculateSmall(functor: Cell, x: number, y: number): number {
  return functor === ADD ? x + y : functor === SUBTRACT ? x - y : scale(functor, x, y);
}

function scale(functor: Cell, x: number, y: number): number {
  if (functor === MULTIPLY) return Math.abs(x * y) < NOT_SMALL ? Math.imul(x, y) : NOT_SMALL;
  if (x < 0 || y <= 0) return NOT_SMALL;
  return functor === DIVIDE ? (x / y) | 0 : functor === MODULO ? x % y : NOT_SMALL;
}

/** An `evaluate` step whose operands or result are not small integers. */
export function calculate(heap: Heap, functor: Cell, a: Cell, b: Cell): Cell {
  heap.registers[RUNNING] = IS;
  return makeNumber(heap, apply(heap, evaluableOf(functor) as Evaluable, evaluate(heap, a), evaluate(heap, b)));
}

/** The outcome of a `compare` step whose operands are not small integers. */
export function outcome(heap: Heap, functor: Cell, a: Cell, b: Cell): number {
  heap.registers[RUNNING] = functor;
  return 1 << (compareNumbers(evaluate(heap, a), evaluate(heap, b)) + 1);
}
