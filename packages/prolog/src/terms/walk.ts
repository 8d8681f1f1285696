// Walks over terms. None recurses, and all end on cyclic terms, in the way that cycles.ts describes.

import { addressOf, type Cell, LIST, tagOf } from "@patr/cells";
import { isPacked } from "../heap/boxes.ts";
import { representationError } from "../heap/errors.ts";
import { isChar, isCompound } from "../heap/hairy.ts";
import { type Heap, isStructure, isVariable } from "../heap/heap.ts";
import { BYTES_PER_ELEMENT, BYTES_PER_ENTRY, STRIDE } from "../memory/watch.ts";
import { patience } from "./cycles.ts";
import { ordinary } from "./ordinary.ts";

const mayHoldVariables = (heap: Heap, term: Cell): boolean =>
  isStructure(term) || (isCompound(heap, term) && !isChar(term) && !isPacked(heap.cells, term));

/** Whether `test` holds of some occurrence of a variable. They are tried from left to right. */
export function someVariable(heap: Heap, term: Cell, test: (variable: Cell) => boolean): boolean {
  const pending = [term];
  let steps = patience(heap);
  let seen: Set<Cell> | undefined;
  while (pending.length > 0) {
    const next = heap.deref(pending.pop() as Cell);
    if (isVariable(next)) {
      if (test(next)) return true;
    } else if (mayHoldVariables(heap, next) && !seen?.has(next)) {
      const structure = ordinary(heap, next);
      const arity = heap.arityOf(structure);
      steps -= arity;
      if (arity > STRIDE) heap.memory.use(3 * BYTES_PER_ELEMENT * arity);
      heap.memory.growing(BYTES_PER_ELEMENT * pending.length + BYTES_PER_ENTRY * (seen?.size ?? 0));
      if (steps < 0) seen = (seen ?? new Set<Cell>()).add(next);
      for (let i = arity - 1; i >= 0; i--) pending.push(heap.arg(structure, i));
    }
  }
  return false;
}

export const isGround = (heap: Heap, term: Cell): boolean => !someVariable(heap, term, () => true);

export function variablesOf(heap: Heap, ...terms: Cell[]): Cell[] {
  const variables = new Set<Cell>();
  const add = (variable: Cell): boolean => {
    heap.memory.growing(BYTES_PER_ENTRY * variables.add(variable).size);
    return false;
  };
  for (const term of terms) someVariable(heap, term, add);
  return [...variables];
}

export function isAcyclic(heap: Heap, term: Cell): boolean {
  /** True for the terms on the current path, and false for those that are done. */
  const open = new Map<Cell, boolean>();
  const pending = [heap.deref(term)];
  while (pending.length > 0) {
    const next = pending[pending.length - 1];
    if (open.has(next) || !mayHoldVariables(heap, next)) {
      if (open.get(next)) open.set(next, false);
      pending.pop();
      continue;
    }
    open.set(next, true);
    heap.memory.growing(BYTES_PER_ENTRY * open.size);
    for (const arg of heap.args(ordinary(heap, next))) {
      if (open.get(arg)) return false;
      pending.push(arg);
    }
  }
  return true;
}

/** For a walk that must unfold its term: a function to call at each step, which raises an error on a cyclic term. */
export function cycleCheck(heap: Heap, term: Cell): () => void {
  let steps = patience(heap);
  return () => {
    if (--steps === 0 && !isAcyclic(heap, term)) throw representationError("acyclic_term");
  };
}

/** The elements of a list, dereferenced, and what follows them: `[]` if it is proper, and a list cell if it is cyclic. */
export function unlist(heap: Heap, list: Cell): { items: Cell[]; tail: Cell } {
  const items: Cell[] = [];
  let tail = heap.deref(list);
  for (let steps = patience(heap); tagOf(tail) === LIST && steps > 0; steps--) {
    const length = items.push(heap.deref(heap.cells[addressOf(tail)]));
    // The array is copied as it grows, and most callers make others like it.
    if (length % STRIDE === 0) heap.memory.use(4 * BYTES_PER_ELEMENT * length);
    tail = heap.deref(heap.cells[addressOf(tail) + 1]);
  }
  return { items, tail };
}
