import { addressOf, type Cell, integerOf, pointer, STRUCT, smallInteger } from "@patr/cells";
import type { Engine } from "../engine.ts";
import { resourceError } from "../heap/errors.ts";
import { Heap } from "../heap/heap.ts";
import { ARGS, B, CONT, GUARDED, H, TR } from "../heap/registers.ts";
import { known } from "../heap/symbols.ts";
import { BYTES_PER_ENTRY } from "../memory/watch.ts";
import { relocatorFor } from "../terms/record.ts";
import { unifierFor } from "../terms/unify.ts";
import type { Query } from "./query.ts";

/**
 * A stretch of work between two calls or returns. It gives the next one to the trampoline, so that no call takes
 * JavaScript stack. Only generated code reads `alternatives`; everyone else passes 0.
 */
export type Code = (engine: Engine, alternatives: number) => Code | null;

// A frame is what is left to do after a call. It is an ordinary, immutable term that holds only the variables still
// needed, so the collector and tabling need to know nothing about frames.
//
//   | $frame/N | id of its code | parent frame | value | ...
export const FRAME = known("$frame");
export const FRAME_CODE = 1;
export const FRAME_PARENT = 2;
export const FRAME_VALUES = 3;

// A choice point, on a stack of its own. It is known by the address of ALTERNATIVE, and its arguments lie below that.
//
//   | argument | ... | ALTERNATIVE | PREVIOUS | SAVED_CONT | SAVED_H | SAVED_TR | UNTRIED |
export const ALTERNATIVE = 0;
export const PREVIOUS = 1;
export const SAVED_CONT = 2;
export const SAVED_H = 3;
export const SAVED_TR = 4;
/** What is still to try: for generated code a set of clauses, as bits; for a table, the index of an answer. */
export const UNTRIED = 5;
export const CHOICE_SIZE = 6;

/** Something to do when a choice point is removed without being tried. */
export interface Guard {
  readonly choice: number;
  /** After a cut, the bindings stand. After an exception or the end of the query, they have been undone. */
  release(byCut: boolean): void;
}

const FIXED_CODES: Code[] = [];

/** An id that means this code in every engine. Only for the top level of a module. */
export const fixedCode = (code: Code): number => FIXED_CODES.push(code) - 1;

/** The alternative of a choice point that only marks a place. */
export const DISCARD = fixedCode((engine) => {
  engine.popChoice();
  return engine.backtrack();
});

/** The heap, with frames and choice points. */
export class Machine extends Heap {
  readonly stack = this.reserve(this.capacity >> 2);
  readonly unifyAny = unifierFor(this);
  readonly relocate = relocatorFor(this.cells);
  /** What frames and choice points refer to. */
  readonly codes: Code[] = [...FIXED_CODES];
  /** For those codes that are the interpreter's, the landing or the plan to go on with. For the others, 0. */
  readonly landings: number[] = FIXED_CODES.map(() => 0);
  /** The query that has the registers. */
  query!: Query;
  readonly #freeIds: number[] = [];
  readonly #frameFunctors: Cell[] = [];

  register(code: Code): number {
    const id = this.#freeIds.pop() ?? this.codes.length;
    this.codes[id] = code;
    this.landings[id] = 0;
    return id;
  }

  unregister(id: number): void {
    this.codes[id] = this.codes[DISCARD];
    this.landings[id] = 0;
    this.#freeIds.push(id);
  }

  /** The dereferenced argument of the current call, counted from 0. */
  argument(index: number): Cell {
    return this.deref(this.registers[ARGS + index]);
  }

  frameFunctor(size: number): Cell {
    this.#frameFunctors[size] ??= this.symbols.functor(FRAME, FRAME_VALUES - 1 + size);
    return this.#frameFunctors[size];
  }

  /** Makes a frame the continuation, and gives the address of its values, for the caller to fill. */
  openFrame(code: number, size: number): number {
    const { cells, registers } = this;
    const address = this.allocate(FRAME_VALUES + size);
    cells[address] = this.frameFunctor(size);
    cells[address + FRAME_CODE] = smallInteger(code);
    cells[address + FRAME_PARENT] = registers[CONT];
    registers[CONT] = pointer(STRUCT, address);
    return address + FRAME_VALUES;
  }

  pushFrame(code: number, values: ArrayLike<Cell>): void {
    const address = this.openFrame(code, values.length);
    for (let i = 0; i < values.length; i++) this.cells[address + i] = values[i];
  }

  /** Makes the current frame's parent the continuation, and gives the address of the frame's values. */
  popFrame(): number {
    const address = addressOf(this.registers[CONT]);
    this.registers[CONT] = this.cells[address + FRAME_PARENT];
    return address + FRAME_VALUES;
  }

  codeOf(frame: Cell): number {
    return integerOf(this.cells[addressOf(frame) + FRAME_CODE]);
  }

  parentOf(frame: Cell): Cell {
    return this.cells[addressOf(frame) + FRAME_PARENT];
  }

  proceed(): Code {
    return this.codes[this.codeOf(this.registers[CONT])];
  }

  backtrack(): Code {
    return this.codes[this.stack[this.registers[B] + ALTERNATIVE]];
  }

  proceedIf(succeeded: boolean): Code {
    return succeeded ? this.proceed() : this.backtrack();
  }

  /** Saves the state and the first `arity` arguments. */
  pushChoice(alternative: number, arity: number): number {
    const { stack, registers } = this;
    const choice = registers[B] + CHOICE_SIZE + arity;
    if (choice + CHOICE_SIZE > stack.length) this.overflow();
    for (let i = 0; i < arity; i++) stack[choice - arity + i] = registers[ARGS + i];
    stack[choice + ALTERNATIVE] = alternative;
    stack[choice + PREVIOUS] = registers[B];
    stack[choice + SAVED_CONT] = registers[CONT];
    stack[choice + SAVED_H] = registers[H];
    stack[choice + SAVED_TR] = registers[TR];
    registers[B] = choice;
    return choice;
  }

  overflow(): never {
    throw resourceError("memory");
  }

  /** Goes back to the state that a choice point saved. The choice point stays. */
  restore(choice: number = this.registers[B]): number {
    const { stack, registers } = this;
    const first = stack[choice + PREVIOUS] + CHOICE_SIZE;
    for (let at = first; at < choice; at++) registers[ARGS + at - first] = stack[at] as Cell;
    this.undo(stack[choice + SAVED_TR]);
    registers[H] = stack[choice + SAVED_H];
    registers[CONT] = stack[choice + SAVED_CONT] as Cell;
    registers[B] = choice;
    return choice;
  }

  newSince(): number {
    return this.stack[this.registers[B] + SAVED_H];
  }

  popChoice(): void {
    this.registers[B] = this.stack[this.registers[B] + PREVIOUS];
  }

  /** Each choice point has two slots for JavaScript values, which must hold no address: the collector cannot see them. */
  remember(choice: number, value: unknown, second?: unknown): void {
    const { states, stackBase } = this.query;
    const slot = (choice - stackBase) >> 1;
    while (states.length <= slot + 1) this.memory.growing(BYTES_PER_ENTRY * states.push(undefined));
    states[slot] = value;
    states[slot + 1] = second;
  }

  recall<T>(choice: number, which: 0 | 1 = 0): T {
    return this.query.states[((choice - this.query.stackBase) >> 1) + which] as T;
  }

  guard(guard: Guard): void {
    this.query.guards.push(guard);
    this.registers[GUARDED] = guard.choice;
  }

  /** Takes off the newest guard. */
  unguard(): Guard {
    const { guards } = this.query;
    const guard = guards.pop() as Guard;
    this.registers[GUARDED] = guards.at(-1)?.choice ?? 0;
    return guard;
  }

  cut(choice: number): void {
    this.registers[B] = choice;
    while (choice < this.registers[GUARDED]) this.unguard().release(true);
  }

  /** Abandons all work since a choice point. */
  unwind(choice: number): void {
    while (choice < this.registers[GUARDED]) {
      const guard = this.unguard();
      this.restore(guard.choice);
      guard.release(false);
    }
    this.restore(choice);
  }
}
