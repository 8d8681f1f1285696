import { addressOf, type Cell, isAtom, isSmallInteger } from "@patr/cells";
import { Float, isBinary, isNumber, isPacked, type Numeric, numberOf, unitsOf } from "../heap/boxes.ts";
import { isChar, isCompound, isHairy, principalFunctor, unfold } from "../heap/hairy.ts";
import { type Heap, isVariable } from "../heap/heap.ts";
import { BYTES_PER_ELEMENT, STRIDE } from "../memory/watch.ts";
import { Meetings, patience } from "./cycles.ts";

const [VARIABLE, NUMERIC, ATOM, BINARY, EMPTY_STRING, COMPOUND] = [0, 1, 2, 3, 4, 5];

function rankOf(heap: Heap, term: Cell): number {
  if (isVariable(term)) return VARIABLE;
  if (isNumber(term)) return NUMERIC;
  if (isAtom(term)) return ATOM;
  return isCompound(heap, term) ? COMPOUND : isBinary(heap.cells, term) ? BINARY : EMPTY_STRING;
}

/** The standard order of terms: negative, zero or positive. */
export function compare(heap: Heap, a: Cell, b: Cell): number {
  let pending: Cell[] | undefined;
  let meetings: Meetings | undefined;
  for (let steps = patience(heap); ; ) {
    a = heap.deref(a);
    b = heap.deref(b);
    if (a !== b) {
      if (isSmallInteger(a) && isSmallInteger(b)) return a - b;
      const rank = rankOf(heap, a);
      const order = rank - rankOf(heap, b) || compareTops(heap, rank, a, b);
      if (order !== 0) return order;
      if (rank === COMPOUND && !(isPacked(heap.cells, a) && isPacked(heap.cells, b)) && !meetings?.isRepeated(a, b)) {
        if (isHairy(heap.cells, a)) a = unfold(heap, a, compare);
        if (isHairy(heap.cells, b)) b = unfold(heap, b, compare);
        pending ??= [];
        const arity = heap.arityOf(a);
        if (arity > STRIDE) heap.memory.use(6 * BYTES_PER_ELEMENT * arity);
        for (let i = arity - 1; i >= 0; i--, steps--) pending.push(heap.arg(b, i), heap.arg(a, i));
        if (steps < 0) meetings ??= new Meetings(heap);
        if (pending.length > STRIDE) heap.memory.growing(BYTES_PER_ELEMENT * pending.length);
      }
    }
    if (!pending?.length) return 0;
    a = pending.pop() as Cell;
    b = pending.pop() as Cell;
  }
}

/** Compares two terms of one rank, but for the arguments of structures. */
function compareTops(heap: Heap, rank: number, a: Cell, b: Cell): number {
  const { symbols, cells } = heap;
  if (rank === VARIABLE) return addressOf(a) - addressOf(b);
  if (rank === ATOM) return compareText(symbols.text(a), symbols.text(b));
  if (rank === NUMERIC) {
    const [x, y] = [numberOf(heap, a), numberOf(heap, b)];
    return compareNumbers(x, y) || tieBreak(x) - tieBreak(y);
  }
  if (isChar(a) && isChar(b)) return (a >>> 0) - (b >>> 0);
  if (isPacked(cells, a) && isPacked(cells, b)) {
    const [x, y] = [unitsOf(heap, a), unitsOf(heap, b)];
    for (let i = 0; x.length === y.length && i < x.length; i++) if (x[i] !== y[i]) return x[i] - y[i];
    return x.length - y.length;
  }
  const f = principalFunctor(heap, a);
  const g = principalFunctor(heap, b);
  return f === g ? 0 : symbols.arityOf(f) - symbols.arityOf(g) || compareText(symbols.text(f), symbols.text(g));
}

/** Among numbers of equal value, -0.0 comes first, then the float, then the integer. */
const tieBreak = (x: Numeric): number => (x instanceof Float ? (Object.is(x.value, -0) ? 0 : 1) : 2);

/** By exact value. */
export function compareNumbers(a: Numeric, b: Numeric): number {
  const x = a instanceof Float ? a.value : a;
  const y = b instanceof Float ? b.value : b;
  return x < y ? -1 : x > y ? 1 : 0;
}

/** By code point, where JavaScript's own order is by UTF-16 unit. */
function compareText(a: string, b: string): number {
  let i = 0;
  while (i < a.length && a.charCodeAt(i) === b.charCodeAt(i)) i++;
  return (a.codePointAt(i) ?? -1) - (b.codePointAt(i) ?? -1);
}
