import { ATT, addressOf, type Cell, LIST, NUMBER, REF, SIMPLE, STRUCT, TAG_BITS, TAG_MASK, tagOf } from "@patr/cells";
import { isPacked, sameBox } from "../heap/boxes.ts";
import { Fault } from "../heap/errors.ts";
import { isHairy, principalFunctor } from "../heap/hairy.ts";
import { dereference, type Heap, isVariable } from "../heap/heap.ts";
import { TR } from "../heap/registers.ts";
import { BYTES_PER_ELEMENT } from "../memory/watch.ts";
import { Meetings, patience } from "./cycles.ts";
import { ordinary } from "./ordinary.ts";
import { isAcyclic, variablesOf } from "./walk.ts";

/** On failure, some bindings may stand until the caller backtracks. */
export function unify(heap: Heap, a: Cell, b: Cell): boolean {
  if (a === b) return true;
  // Most calls give a built-in its result.
  if (tagOf(a) !== REF || isVariable(b) || heap.cells[addressOf(a)] !== a) return heap.unifyAny(a, b);
  heap.cells[addressOf(a)] = b;
  heap.trail[heap.registers[TR]++] = a;
  return true;
}

/** Unifies as `=/2` does, which obeys the flag `occurs_check`. */
export function unifyByFlag(heap: Heap, a: Cell, b: Cell): boolean {
  const { occurs_check: check } = heap.flags;
  if (check === "false") return unify(heap, a, b);
  const mark = heap.registers[TR];
  if (!unify(heap, a, b)) return false;
  if (heap.registers[TR] === mark || isAcyclic(heap, a)) return true;
  if (check === "true") return false;
  heap.undo(mark);
  throw new Fault(isVariable(heap.deref(b)) ? ["occurs_check", b, a] : ["occurs_check", a, b]);
}

/** How many structures `unifyAny` enters itself. The general unifier takes over from there, since it ends on cyclic terms. */
const MAX_ENTERED = 256;

/**
 * Makes `Heap.unifyAny`. It does itself what needs no stack: plain variables, constants, and the structures that are
 * outermost or in a last argument. The rest goes to the general unifier, whose loop is a third slower.
 */
export function unifierFor(heap: Heap): (a: Cell, b: Cell) => boolean {
  const { cells: CELLS, trail: TRAIL, registers: REGISTERS, symbols } = heap;
  const unifyGeneral = generalUnifierFor(heap);
  return function unifyAny(first, second) {
    const cells = CELLS;
    const trail = TRAIL;
    const registers = REGISTERS;
    let a = (first | 0) as Cell;
    let b = (second | 0) as Cell;
    // The next arguments are at `left` and `right`, and `count` pairs are left.
    let left = 0;
    let right = 0;
    let count = 0;
    for (let entered = 0; ; count--) {
      // V8 inlines only so many calls in one function, so this loop does its own masking and shifting.
      while ((a & TAG_MASK) === REF && cells[a >> TAG_BITS] !== a) a = cells[a >> TAG_BITS];
      while ((b & TAG_MASK) === REF && cells[b >> TAG_BITS] !== b) b = cells[b >> TAG_BITS];
      if (a !== b) {
        const tag = a & TAG_MASK;
        const other = b & TAG_MASK;
        if (tag === SIMPLE && other === SIMPLE) return false;
        if (other === REF && tag !== ATT && (tag !== REF || b > a)) {
          cells[b >> TAG_BITS] = a;
          trail[registers[TR]++] = b;
        } else if (tag === REF && other !== ATT) {
          cells[a >> TAG_BITS] = b;
          trail[registers[TR]++] = a;
        } else if (count === 0 && tag === other && tag >= STRUCT && ++entered < MAX_ENTERED) {
          left = a >> TAG_BITS;
          right = b >> TAG_BITS;
          if (tag === LIST) count = 2;
          else if (cells[left] === cells[right++]) count = symbols.arityOf(cells[left++]);
          else return false;
        } else if (!unifyGeneral(a, b)) return false;
      }
      if (count === 0) return true;
      a = cells[left++];
      b = cells[right++];
    }
  };
}

/** The younger of two variables is bound to the older, and a plain one to one with attributes. */
function generalUnifierFor(heap: Heap): (a: Cell, b: Cell) => boolean {
  const { cells: CELLS, trail: TRAIL, registers: REGISTERS, symbols } = heap;
  /** Runs of argument pairs still to unify: an address in each term, and how many pairs are left. */
  const pending: number[] = [];
  return function unifyGeneral(first, second) {
    const cells = CELLS;
    const trail = TRAIL;
    const registers = REGISTERS;
    let a = (first | 0) as Cell;
    let b = (second | 0) as Cell;
    let top = 0;
    let left = 0;
    let right = 0;
    let count = 0;
    let steps = 0;
    let meetings: Meetings | undefined;
    for (;;) {
      a = dereference(cells, a);
      b = dereference(cells, b);
      if (a !== b) {
        const tag = tagOf(a);
        if (tagOf(b) === REF && (tag !== REF || b > a)) {
          cells[addressOf(b)] = a;
          trail[registers[TR]++] = b;
        } else if (tag === REF) {
          cells[addressOf(a)] = b;
          trail[registers[TR]++] = a;
        } else if (tag === ATT && (tagOf(b) !== ATT || a > b)) heap.bind(a, b);
        else if (tagOf(b) === ATT) heap.bind(b, a);
        else if (tag === SIMPLE && tagOf(b) === SIMPLE) return false;
        else if (meetings?.isRepeated(a, b)) {
          // They are being unified already.
        } else if (tag === tagOf(b) && tag >= STRUCT) {
          if (count > 0) {
            pending[top++] = left;
            pending[top++] = right;
            pending[top++] = count;
          }
          left = addressOf(a);
          right = addressOf(b);
          if (tag === LIST) count = 2;
          else if (cells[left] === cells[right++]) count = symbols.arityOf(cells[left++]);
          else return false;
          if ((++steps & 0xfff) === 0) {
            if (steps > patience(heap)) meetings ??= new Meetings(heap);
            heap.memory.use(2 * BYTES_PER_ELEMENT * top);
          }
        } else if (tag === tagOf(b) && (tag === NUMBER || (isPacked(cells, a) && isPacked(cells, b)))) {
          if (!sameBox(heap, a, b)) return false;
        } else {
          if (!mayEqualHairy(heap, a, b)) return false;
          // Unfolding allocates, so that patience would never run out.
          if (steps > 0xfff) meetings ??= new Meetings(heap);
          a = ordinary(heap, a);
          b = ordinary(heap, b);
          continue;
        }
      }
      if (count === 0) {
        if (top === 0) return true;
        count = pending[--top];
        right = pending[--top];
        left = pending[--top];
      }
      a = cells[left++];
      b = cells[right++];
      count--;
    }
  };
}

function mayEqualHairy(heap: Heap, a: Cell, b: Cell): boolean {
  if (!isHairy(heap.cells, a) && !isHairy(heap.cells, b)) return false;
  return principalFunctor(heap, a) === principalFunctor(heap, b);
}

/** Whether two terms unify, leaving them as they were. No goal is woken. */
export function canUnify(heap: Heap, a: Cell, b: Cell): boolean {
  const mark = heap.registers[TR];
  const unified = unifyByFlag(heap, a, b);
  heap.undo(mark);
  return unified;
}

/** The variables that unifying would bind, each with its value. Nothing if the terms do not unify. */
export function unifier(heap: Heap, a: Cell, b: Cell): [Cell, Cell][] | undefined {
  const variables = variablesOf(heap, a, b);
  const mark = heap.registers[TR];
  const bindings = unify(heap, a, b)
    ? variables.map((variable): [Cell, Cell] => [variable, heap.cells[addressOf(variable)]])
    : undefined;
  heap.undo(mark);
  return bindings?.filter(([variable, value]) => variable !== value);
}
