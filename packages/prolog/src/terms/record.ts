// A record is a term kept off the heap: a clause, an answer, a ball. It has the heap's own layout, with addresses
// that count from its start, so that bringing it back is one pass that adds an offset.
//
//   | unused | the term | its parts, breadth first ...
import { ATT, addressOf, type Cell, LIST, pointer, REF, SIMPLE, STRING, STRUCT, TAG_BITS, tagOf } from "@patr/cells";
import { elementsOf, isArray, newestVersion, STORE } from "./arrays.ts";
import { boxSize, isBoxHeader } from "./boxes.ts";
import { representationError, resourceError } from "./errors.ts";
import { isReserved, ordinary, packed } from "./hairy.ts";
import { dereference, type Heap } from "./heap.ts";
import { CHOICE } from "./registers.ts";
import { isAcyclic, patience } from "./walk.ts";

export type TermRecord = readonly Cell[];

export const ROOT = 1;

/** What an array costs beyond its elements, in cells. */
export const RECORD_OVERHEAD = 12;

/** While a term is copied, each of its variables holds where its copy is, as a negative `CHOICE` cell. */
const forwarded = (copy: Cell): Cell => pointer(CHOICE, ~((addressOf(copy) << 1) | +(tagOf(copy) === ATT)));
const copyOf = (mark: Cell): Cell => pointer(~addressOf(mark) & 1 ? ATT : REF, ~addressOf(mark) >> 1);

/** A plain array of more elements than this cannot be grown. */
const MAX_RECORD = 1 << 26;

const ATTRIBUTES = 1;
/** One form for all equal terms: nothing shared, characters and strings packed, arrays and tables ordinary. */
const CANONICAL = 2;

/** Cheney's algorithm. Without `shared`, it gives up on a term that unfolds to more than `budget` cells. */
function copy(
  heap: Heap,
  term: Cell,
  mode: number,
  budget: number,
  variables: Cell[],
  shared?: Map<Cell, Cell>,
): Cell[] | undefined {
  const { cells } = heap;
  const out: Cell[] = [0, term];
  if (variables.length > 0) variables.length = 0;
  /** Pairs of an address and the address to go on from, for the cells that are in their final form already. */
  const finished: number[] = [];
  let nextFinished = 0;
  /** Once an array is met, variables get cells of their own, since none may live in its store. */
  let apart = false;
  try {
    for (let scan = ROOT; scan < out.length; scan++) {
      if (nextFinished < finished.length && scan === finished[nextFinished]) {
        scan = finished[nextFinished + 1] - 1;
        nextFinished += 2;
        continue;
      }
      if (tagOf(out[scan]) === SIMPLE) continue;
      let cell = dereference(cells, out[scan]);
      if (mode & CANONICAL) cell = canonical(heap, cell);
      const tag = tagOf(cell);
      const from = addressOf(cell);
      const to = out.length;
      if (tag === SIMPLE) out[scan] = cell;
      else if (tag === CHOICE) out[scan] = cell < 0 ? copyOf(cell) : cell;
      else if (tag === REF || tag === ATT) {
        const attributed = tag === ATT && mode & ATTRIBUTES;
        out[scan] = attributed ? pointer(ATT, to) : pointer(REF, apart ? to : scan);
        if (attributed || apart) finished.push(to, out.push(out[scan]));
        if (attributed) out.push(cells[from + 1]);
        variables.push(cell);
        cells[from] = forwarded(out[scan]);
      } else if (shared?.has(cell)) out[scan] = shared.get(cell) as Cell;
      else {
        if (to > budget) return undefined;
        out[scan] = pointer(tag, to);
        shared?.set(cell, out[scan]);
        if (tag === LIST) out.push(cells[from], cells[from + 1]);
        else if (tag !== STRUCT && isBoxHeader(cells[from])) {
          for (let i = 0, size = boxSize(cells, from); i < size; i++) out.push(cells[from + i]);
          finished.push(to, out.length);
        } else if (isArray(cells, cell)) {
          const elements = elementsOf(heap, cell);
          const size = newestVersion(0, 0).length;
          finished.push(to, out.push(...newestVersion(elements.length, pointer(STRUCT, to + size))));
          out.push(heap.symbols.functor(STORE, elements.length));
          for (const element of elements) out.push(element);
          apart = true;
        } else for (let i = 0, arity = heap.symbols.arityOf(cells[from]); i <= arity; i++) out.push(cells[from + i]);
      }
    }
    return out;
  } finally {
    for (const variable of variables) cells[addressOf(variable)] = variable;
  }
}

function canonical(heap: Heap, cell: Cell): Cell {
  if (tagOf(cell) === STRING && !isBoxHeader(heap.cells[addressOf(cell)])) cell = ordinary(heap, cell);
  return tagOf(cell) === STRUCT && isReserved(heap, heap.cells[addressOf(cell)]) ? packed(heap, cell) : cell;
}

function orFull(record: Cell[] | undefined): TermRecord {
  if (!record) throw resourceError("memory");
  return record;
}

const roomFor = (heap: Heap): number => Math.min(heap.capacity, MAX_RECORD);

/** Cycles are kept, and so is sharing wherever unfolding it would be costly. */
export function record(heap: Heap, term: Cell, withAttributes = true): TermRecord {
  const mode = withAttributes ? ATTRIBUTES : 0;
  return orFull(
    copy(heap, term, mode, Math.min(patience(heap), roomFor(heap)), []) ??
      copy(heap, term, mode, roomFor(heap), [], new Map()),
  );
}

/** Two terms are variants exactly when these records of them are equal. Its `variables` are listed in the record's order. */
export function recordVariant(heap: Heap, term: Cell, withAttributes = false, variables: Cell[] = []): TermRecord {
  const mode = CANONICAL | (withAttributes ? ATTRIBUTES : 0);
  const small = copy(heap, term, mode, Math.min(patience(heap), roomFor(heap)), variables);
  if (!small && !isAcyclic(heap, term)) throw representationError("acyclic_term");
  return small ?? orFull(copy(heap, term, mode, roomFor(heap), variables));
}

/** A fresh copy on the heap. Choice points named in the record become `barrier`. */
export function instantiate(heap: Heap, record: TermRecord, barrier?: Cell): Cell {
  if (tagOf(record[ROOT]) === SIMPLE) return record[ROOT];
  const { cells } = heap;
  const base = heap.allocate(record.length - ROOT) - ROOT;
  const offset = base << TAG_BITS;
  for (let i = ROOT; i < record.length; i++) {
    const cell = record[i];
    if (isBoxHeader(cell)) {
      for (const end = i + boxSize(record, i); i < end; i++) cells[base + i] = record[i];
      i--;
    } else if (tagOf(cell) === SIMPLE) cells[base + i] = cell;
    else cells[base + i] = tagOf(cell) === CHOICE ? (barrier ?? cell) : cell + offset;
  }
  return cells[base + ROOT];
}

export function namesChoice(record: TermRecord): boolean {
  for (let i = ROOT; i < record.length; i += isBoxHeader(record[i]) ? boxSize(record, i) : 1) {
    if (tagOf(record[i]) === CHOICE) return true;
  }
  return false;
}

export function mix(hash: number, cell: Cell): number {
  const mixed = Math.imul(hash ^ cell ^ (cell >>> 15), 0x9e3779b1);
  return mixed ^ (mixed >>> 13);
}

export function hashCells(cells: ArrayLike<Cell>, start = 0, end: number = cells.length): number {
  let hash = 0;
  for (let i = start; i < end; i++) hash = mix(hash + 1, cells[i]);
  return hash;
}

export function sameRecord(a: TermRecord, b: TermRecord): boolean {
  if (a.length !== b.length) return false;
  for (let i = 0; i < a.length; i++) if (a[i] !== b[i]) return false;
  return true;
}
