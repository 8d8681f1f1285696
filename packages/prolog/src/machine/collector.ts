// A sliding collector. It keeps cells in order, so that choice points still divide the heap, and variables keep their
// standard order. Marks are one bit a cell, and the new address of a cell is the number of marks below it.

import { ATT, addressOf, type Cell, type Cells, LIST, pointer, REF, SIMPLE, tagOf } from "@patr/cells";
import { boxSize, isBoxHeader } from "../heap/boxes.ts";
import { ASSIGNMENT_SIZE } from "../heap/heap.ts";
import { ARGS, B, BASE, CHOICE, CONT, H, ROOT_COUNT, TR } from "../heap/registers.ts";
import { BYTES_PER_ENTRY, STRIDE } from "../memory/watch.ts";
import { CHOICE_SIZE, type Machine, PREVIOUS, SAVED_CONT, SAVED_H, SAVED_TR } from "./machine.ts";

const isPointer = (cell: Cell): boolean => tagOf(cell) !== SIMPLE && tagOf(cell) !== CHOICE;

function countBits(bits: number): number {
  const pairs = bits - ((bits >>> 1) & 0x55555555);
  const nibbles = (pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333);
  return Math.imul((nibbles + (nibbles >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}

/** Room for the marks of a small heap, so that frequent collections leave no garbage of their own. */
const SCRATCH = new Int32Array(1 << 15);

/** For so many cells at most, all but the first change since a choice point are taken off the trail. */
const MAX_ASSIGNED = 1 << 22;

class Collection {
  readonly #machine: Machine;
  readonly #base: number;
  /** Oldest first. */
  readonly #choices: Int32Array;
  readonly #marks: Int32Array;
  /** For each word of marks, the new address of its first live cell. */
  readonly #destinations: Int32Array;
  #pending = new Int32Array(256) as Cells;

  constructor(machine: Machine) {
    const { registers, stack, query } = machine;
    this.#machine = machine;
    this.#base = registers[BASE];
    const words = ((registers[H] - this.#base) >> 5) + 1;
    const room = 2 * words <= SCRATCH.length ? SCRATCH.fill(0, 0, words) : new Int32Array(2 * words);
    this.#marks = room.subarray(0, words);
    this.#destinations = room.subarray(words, 2 * words);
    let count = 0;
    for (let choice = registers[B]; choice >= query.stackBase; choice = stack[choice + PREVIOUS]) count++;
    this.#choices = new Int32Array(count);
    for (let choice = registers[B]; count > 0; choice = stack[choice + PREVIOUS]) this.#choices[--count] = choice;
  }

  run(arity: number): void {
    const { registers, stack } = this.#machine;
    this.#tidyTrail();
    for (let root = 0; root < ROOT_COUNT; root++) this.#markFrom(pointer(REF, this.#base + root));
    this.#mapRoots(arity, (cell) => this.#markFrom(cell));
    let live = this.#base;
    for (let word = 0; word < this.#marks.length; word++) {
      this.#destinations[word] = live;
      live += countBits(this.#marks[word]);
    }
    this.#mapRoots(arity, (cell) => this.#relocate(cell));
    this.#mapTrail((address) => (this.#isMarked(address) ? this.#destination(address) : 0));
    for (const choice of this.#choices) stack[choice + SAVED_H] = this.#destination(stack[choice + SAVED_H]);
    this.#slide();
    registers[H] = live;
  }

  /** Backtracking needs no change to a cell newer than the choice point, and only the first change to an older one. */
  #tidyTrail(): void {
    const { stack, registers, query, memory } = this.#machine;
    const assigned = new Map<number, number>();
    const entries = Math.min(MAX_ASSIGNED, (registers[TR] - query.trailBase) / ASSIGNMENT_SIZE);
    const limit = memory.hasRoomFor(BYTES_PER_ENTRY * entries) ? MAX_ASSIGNED : STRIDE;
    this.#mapTrail((address, choice, isAssignment) => {
      if (address >= stack[choice + SAVED_H]) return 0;
      if (!isAssignment) return address;
      if (assigned.get(address) === choice) return 0;
      if (assigned.size < limit) assigned.set(address, choice);
      return address;
    });
  }

  /** Gives each entry a new address, and drops it if that is 0. */
  #mapTrail(map: (address: number, choice: number, isAssignment: boolean) => number): void {
    const { trail, stack, registers } = this.#machine;
    const choices = this.#choices;
    let to = stack[choices[0] + SAVED_TR];
    for (let i = 0, from = to; i < choices.length; i++) {
      const end = i + 1 < choices.length ? stack[choices[i + 1] + SAVED_TR] : registers[TR];
      stack[choices[i] + SAVED_TR] = to;
      while (from < end) {
        const isAssignment = tagOf(trail[from]) !== REF;
        const address = map(addressOf(trail[from]), choices[i], isAssignment);
        if (address !== 0 && isAssignment) {
          trail[to + 1] = trail[from + 1];
          trail[to] = trail[to + 2] = pointer(ATT, address);
          to += ASSIGNMENT_SIZE;
        } else if (address !== 0) trail[to++] = pointer(REF, address);
        from += isAssignment ? ASSIGNMENT_SIZE : 1;
      }
    }
    registers[TR] = to;
  }

  #mapRoots(arity: number, map: (cell: Cell) => Cell): void {
    const { trail, stack, registers } = this.#machine;
    for (let i = 0; i < arity; i++) registers[ARGS + i] = map(registers[ARGS + i]);
    registers[CONT] = map(registers[CONT]);
    for (const choice of this.#choices) {
      for (let at = stack[choice + PREVIOUS] + CHOICE_SIZE; at < choice; at++) stack[at] = map(stack[at] as Cell);
      stack[choice + SAVED_CONT] = map(stack[choice + SAVED_CONT] as Cell);
    }
    for (let at = stack[this.#choices[0] + SAVED_TR]; at < registers[TR]; at++) {
      if (tagOf(trail[at]) === REF) continue;
      trail[at + 1] = map(trail[at + 1]);
      at += ASSIGNMENT_SIZE - 1;
    }
  }

  #isMarked(address: number): boolean {
    const index = address - this.#base;
    return (this.#marks[index >> 5] & (1 << index)) !== 0;
  }

  #markFrom(root: Cell): Cell {
    const { cells, symbols } = this.#machine;
    const marks = this.#marks;
    const base = this.#base;
    let pending = this.#pending;
    let top = 0;
    if (isPointer(root)) pending[top++] = root;
    while (top > 0) {
      const cell = pending[--top];
      const tag = tagOf(cell);
      const first = addressOf(cell);
      let size = tag === REF ? 1 : 2;
      let raw = false;
      if (tag !== REF && tag !== LIST && tag !== ATT) {
        if (this.#isMarked(first)) continue;
        raw = isBoxHeader(cells[first]);
        size = raw ? boxSize(cells, first) : 1 + symbols.arityOf(cells[first]);
      }
      if (!raw && top + size > pending.length) {
        this.#pending = new Int32Array(2 * (top + size)) as Cells;
        this.#pending.set(pending);
        pending = this.#pending;
      }
      for (let address = first + size - 1; address >= first; address--) {
        const index = address - base;
        if (marks[index >> 5] & (1 << index)) continue;
        marks[index >> 5] |= 1 << index;
        if (!raw && isPointer(cells[address])) pending[top++] = cells[address];
      }
    }
    return root;
  }

  #destination(address: number): number {
    const index = address - this.#base;
    return this.#destinations[index >> 5] + countBits(this.#marks[index >> 5] & ~(-1 << index));
  }

  #relocate(cell: Cell): Cell {
    return isPointer(cell) ? pointer(tagOf(cell), this.#destination(addressOf(cell))) : cell;
  }

  #slide(): void {
    const { cells } = this.#machine;
    const marks = this.#marks;
    let to = this.#base;
    let rawEnd = 0;
    for (let word = 0; word < marks.length; word++) {
      for (let bits = marks[word]; bits !== 0; bits &= bits - 1) {
        const from = this.#base + (word << 5) + 31 - Math.clz32(bits & -bits);
        const cell = cells[from];
        if (from >= rawEnd && isBoxHeader(cell)) rawEnd = from + boxSize(cells, from);
        cells[to++] = from < rawEnd ? cell : this.#relocate(cell);
      }
    }
  }
}

/** Collects the heap of the running query. The first `arity` argument registers are live. */
export const collect = (machine: Machine, arity: number): void => new Collection(machine).run(arity);
