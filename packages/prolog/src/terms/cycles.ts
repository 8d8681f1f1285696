// How a walk ends on a cyclic term at no cost to other terms. A walk that has taken more steps than the heap has cells
// must have met some cell twice, and only then does it begin to remember where it was.
import type { Cell } from "@patr/cells";
import type { Heap } from "../heap/heap.ts";
import { BASE, H } from "../heap/registers.ts";
import { BYTES_PER_ENTRY } from "../memory/watch.ts";

/** How many steps a walk may take before it suspects a cycle. */
export const patience = ({ registers }: Heap): number => registers[H] - registers[BASE] + 64;

/** Pairs of compound terms that a walk over two terms has met. */
export class Meetings {
  readonly #partners = new Map<Cell, Set<Cell>>();
  readonly #heap: Heap;

  constructor(heap: Heap) {
    this.#heap = heap;
  }

  isRepeated(a: Cell, b: Cell): boolean {
    const partners = this.#partners.get(a) ?? new Set();
    if (partners.has(b)) return true;
    this.#partners.set(a, partners.add(b));
    this.#heap.memory.growing(5 * BYTES_PER_ENTRY * this.#partners.size);
    return false;
  }
}
