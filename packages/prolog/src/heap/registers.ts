// The registers are one Int32Array, so that generated code can treat it as a constant.
import type { Cells } from "@patr/cells";

/** The first free cell of the heap. */
export const H = 0;
/** The first free cell of the trail. */
export const TR = 1;
/** The newest choice point. */
export const B = 2;
/** The frame to go on with when the current predicate succeeds. */
export const CONT = 3;
/** Once `H` is beyond this, the next call or return is interrupted. `ALERT` asks for that at once. */
export const LIMIT = 4;
/** The newest choice point whose removal must be noticed. */
export const GUARDED = 5;
/** Where the heap of the running query starts. Its first cells are the roots below. */
export const BASE = 6;
/** The functor of the built-in that ran last, for error messages. */
export const RUNNING = 7;
/** What a cut in the current clause goes back to. */
export const BARRIER = 8;
/** The arguments of a call, and after them the other variables of an interpreted clause. */
export const ARGS = 9;

/** Every register holds a cell, but for these, which hold addresses. */
export type Registers = Cells &
  Record<typeof H | typeof TR | typeof B | typeof LIMIT | typeof GUARDED | typeof BASE, number>;

export const REGISTER_COUNT = 1 << 20;
export const MAX_PROCEDURE_ARITY = 255;
export const ALERT = -1;

/** Roots, as offsets from `BASE`: the goals that bindings have woken, newest first, and the values of `b_setval/2`. */
export const WOKEN = 0;
export const GLOBALS = 1;
export const ROOT_COUNT = 2;

/** The tag that hProlog leaves unused marks a choice point to cut back to. To everything else it is a constant. */
export const CHOICE = 0b100;
