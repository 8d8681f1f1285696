// Terms of the form `Module:Term`, and the meta-arguments that are given that form when a predicate is called.
//
// The machine has no register for the current module. A clause's goals are resolved when it is compiled, and a goal
// that is passed as a term takes its module with it. A term without a qualifier belongs to `user`.
import type { Cell } from "@patr/cells";
import type { Heap } from "../heap/heap.ts";
import { ARGS } from "../heap/registers.ts";
import { COLON, known } from "../heap/symbols.ts";
import type { Code } from "../machine/machine.ts";
import { cycleCheck } from "../terms/walk.ts";

export const USER = known("user");

/** A term without its qualifiers. */
export function unqualified(heap: Heap, term: Cell): Cell {
  if (heap.functorOf(term) !== COLON) return term;
  const step = cycleCheck(heap, term);
  for (; heap.functorOf(term) === COLON; term = heap.arg(term, 1)) step();
  return term;
}

/** The innermost qualifier of a term, which may be a variable. Nothing if it has none. */
export function qualifierOf(heap: Heap, term: Cell): Cell | undefined {
  if (heap.functorOf(term) !== COLON) return undefined;
  const inner = unqualified(heap, term);
  while (heap.arg(term, 1) !== inner) term = heap.arg(term, 1);
  return heap.arg(term, 0);
}

export const qualified = (heap: Heap, qualifier: Cell | undefined, term: Cell): Cell =>
  qualifier === undefined ? term : heap.struct(COLON, [qualifier, term]);

/** Code that qualifies the arguments at these positions with a module, unless they have one, and then runs `next`. */
export const qualifying =
  (module: Cell, positions: readonly number[], next: Code): Code =>
  (engine) => {
    for (const position of positions) {
      const term = engine.argument(position);
      if (engine.functorOf(term) !== COLON) engine.registers[ARGS + position] = qualified(engine, module, term);
    }
    return next;
  };
