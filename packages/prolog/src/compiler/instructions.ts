import { resourceError } from "../terms/errors.ts";
import { known } from "../terms/symbols.ts";
import type { Step } from "./steps.ts";

// Each instruction with what follows it. An `object` is an index into the program's objects.
/** source, functor, count, operand... */
export const GET = 0;
/** target, functor, count, operand... */
export const PUT = 1;
/** target */
export const FRESH = 2;
/** target, object */
export const LITERAL = 3;
/** operand, operand */
export const UNIFY = 4;
/** target, operation, operand, operand, object */
export const EVALUATE = 5;
/** functor, relation, operand, operand */
export const COMPARE = 6;
/** functor, object, count, operand... */
export const BUILTIN = 7;
/** operand. It also drops the clauses that are untried. */
export const CUT = 8;
/** The operands of SAVE, which it does only if goals have been woken. */
export const WAKE = 9;
/** Makes a frame: id of its code, its functor, count, register... */
export const SAVE = 10;
/** object, count, then that many pairs of a register and the operand to move to it */
export const EXECUTE = 11;
export const PROCEED = 12;
export const FAIL = 13;
/** Makes the choice point that has been put off. SAVE, EXECUTE and PROCEED do so too. */
export const NECK = 14;

/** The functor of a list cell. */
export const LIST_CELL = 0;

/** The operations that the interpreter does on small integers without a call. */
export const ADD = 0;
export const SUBTRACT = 1;
export const MULTIPLY = 2;
export const DIVIDE = 3;
export const MODULO = 4;
export const OPERATIONS = ["+", "-", "*", "//", "mod"].map((name) => known(name, 2));

export interface Program {
  readonly steps: readonly Step[];
  /** Its place in the code space. */
  start: number;
  size: number;
  readonly objects: unknown[];
  /** The ids that it has registered for its frames. */
  readonly ids: number[];
}

/** The instructions of all programs, in one array that never moves. */
export class CodeSpace {
  declare readonly code: Int32Array;
  /** Stretches that are free, by their size. */
  readonly #free = new Map<number, number[]>();
  #top = 0;

  constructor(capacity: number) {
    this.code = new Int32Array(capacity);
  }

  add(instructions: readonly number[]): number {
    let start = this.#free.get(instructions.length)?.pop();
    if (start === undefined) {
      if (this.#top + instructions.length > this.code.length) throw resourceError("program_space");
      start = this.#top;
      this.#top += instructions.length;
    }
    this.code.set(instructions, start);
    return start;
  }

  remove({ start, size }: Program): void {
    if (!this.#free.get(size)?.push(start)) this.#free.set(size, [start]);
  }
}
