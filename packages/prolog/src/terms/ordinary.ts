import type { Cell } from "@patr/cells";
import { isHairy, unfold } from "../heap/hairy.ts";
import type { Heap } from "../heap/heap.ts";
import { compare } from "./compare.ts";

/** A dereferenced term, as an ordinary structure if it is hairy. Its arguments may still be hairy. */
export const ordinary = (heap: Heap, term: Cell): Cell =>
  isHairy(heap.cells, term) ? unfold(heap, term, compare) : term;
