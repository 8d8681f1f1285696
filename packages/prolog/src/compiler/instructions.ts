// The interpreter's instructions. They lie in the same array as the registers, above them, and so do a program's
// constants. An operand is therefore just an index to read from. In a structure it may also be `~register`, to write.
import { resourceError } from "../heap/errors.ts";
import { REGISTER_COUNT } from "../heap/registers.ts";
import type { Step } from "./steps.ts";

// Each instruction with what follows it. An `object` is an index into the code space's objects.
/** source, functor, count, operand... */
export const GET = 0;
/** source, operand, operand */
export const GET_LIST = 1;
/** target, functor, count, operand... */
export const PUT = 2;
/** target, operand, operand */
export const PUT_LIST = 3;
/** target */
export const FRESH = 4;
/** target, object */
export const LITERAL = 5;
/** operand, operand */
export const UNIFY = 6;
/** target, operand, operand, functor */
export const EVALUATE = 7;
/** relation, operand, operand, functor */
export const COMPARE = 8;
/** target, operand, operand, functor, object */
export const PART = 9;
/** functor, object, and four operands */
export const BUILTIN = 10;
export const BUILTIN_SIZE = 7;
/** Makes the choice point that has been put off. SAVE, EXECUTE and PROCEED do so too. */
export const NECK = 11;
/** operand. It also drops the clauses that are untried. */
export const CUT = 12;
/** A distance, which it jumps unless goals have been woken. It jumps over a SAVE, a PROCEED and their landing. */
export const WAKE = 13;
/** Makes a frame: id of its code, its functor, count, register... */
export const SAVE = 14;
/** object, count, then that many pairs of a register and the operand to move to it */
export const EXECUTE = 15;
export const PROCEED = 16;
export const FAIL = 17;
/** Starts a plan. */
export const SELECT = 18;
/** operand, the types that may pass, those that surely do. These skip the BUILTIN that follows. */
export const TYPE = 19;
/** Leaves the interpreter, having done nothing. */
export const IDLE = 20;

// A landing is where a frame goes on: it has the registers for the frame's values, and the next instruction follows.
//
//   | how often it was reached | count | register | ...
export const LANDING_HEAT = 0;
export const LANDING_COUNT = 1;
export const LANDING_REGISTERS = 2;

// A plan, as plan.ts describes it.
//
//   | SELECT | id of its choice points | arity | all | first test, or 0 | then for each clause: | start | rivals |
export const PLAN_RETRY = 1;
export const PLAN_ARITY = 2;
export const PLAN_ALL = 3;
export const PLAN_TEST = 4;
export const PLAN_CLAUSES = 5;
export const CLAUSE_START = 0;
export const CLAUSE_RIVALS = 1;
export const CLAUSE_SIZE = 2;

// One of its tests. The last case is for any other key, and its next test is also the one for a variable.
//
//   | depth | index | jump table | address of the last case | then for each case: | key | set | next test, or 0 |
export const TEST_DEPTH = 0;
export const TEST_INDEX = 1;
export const TEST_TABLE = 2;
export const TEST_OTHERS = 3;
export const TEST_CASES = 4;
export const CASE_KEY = 0;
export const CASE_SET = 1;
export const CASE_NEXT = 2;
export const CASE_SIZE = 3;

export interface Program {
  readonly steps: readonly Step[];
  /** Its place in the code space. */
  start: number;
  size: number;
  /** The objects that it holds, and the ids that it has registered for its frames. */
  readonly objects: number[];
  readonly ids: number[];
}

/** The instructions of all programs, in one array that never moves. */
export class CodeSpace {
  declare readonly code: Int32Array;
  /** What instructions refer to that is not a number. */
  readonly objects: unknown[] = [undefined];
  readonly #freeObjects: number[] = [];
  /** Stretches that are free, by their size. */
  readonly #free = new Map<number, number[]>();
  #top = REGISTER_COUNT;

  constructor(registers: Int32Array) {
    this.code = registers;
  }

  allocate(size: number): number {
    const start = this.#free.get(size)?.pop();
    if (start !== undefined) return start;
    if (this.#top + size > this.code.length) throw resourceError("program_space");
    this.#top += size;
    return this.#top - size;
  }

  add(instructions: readonly number[]): number {
    const start = this.allocate(instructions.length);
    this.code.set(instructions, start);
    return start;
  }

  hold(object: unknown): number {
    const index = this.#freeObjects.pop() ?? this.objects.length;
    this.objects[index] = object;
    return index;
  }

  remove({ start, size, objects }: Program): void {
    if (!this.#free.get(size)?.push(start)) this.#free.set(size, [start]);
    for (const index of objects) {
      this.objects[index] = undefined;
      this.#freeObjects.push(index);
    }
  }
}
