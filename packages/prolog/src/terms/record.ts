// A record is a term kept off the heap: a clause, an answer, a ball. It has the heap's own layout, with addresses
// that count from its start, so that bringing it back is one pass that adds an offset.
//
//   | flags | the term | its parts, breadth first ...
import {
  ATT,
  addressOf,
  type Cell,
  type Cells,
  LIST,
  pointer,
  REF,
  SIMPLE,
  STRING,
  STRUCT,
  TAG_BITS,
  tagOf,
} from "@patr/cells";
import { elementsOf, isArray, newestVersion, STORE } from "../heap/arrays.ts";
import { boxSize, isBoxHeader } from "../heap/boxes.ts";
import { representationError, resourceError } from "../heap/errors.ts";
import { isReserved, packed } from "../heap/hairy.ts";
import { dereference, type Heap } from "../heap/heap.ts";
import { CHOICE } from "../heap/registers.ts";
import { BYTES_PER_ELEMENT, STRIDE } from "../memory/watch.ts";
import { patience } from "./cycles.ts";
import { ordinary } from "./ordinary.ts";
import { isAcyclic } from "./walk.ts";

export type TermRecord = readonly Cell[];

const FLAGS = 0;
export const ROOT = 1;

/** The flags say which of the rare cells a record has, that are not constants or pointers. */
const HAS_BOX = 1;
const HAS_CHOICE = 2;

/** What an array costs beyond its elements, in cells. */
export const RECORD_OVERHEAD = 12;

/** What so many cells of records take on JavaScript's heap. */
export const bytesOfCells = (cells: number): number => BYTES_PER_ELEMENT * cells;

/** A draft that grows is copied to an array half as long again. A map of the parts that are shared takes far more. */
const GROWTH = 2;
const SHARED_GROWTH = 8;

/** While a term is copied, each of its variables holds where its copy is, as a negative `CHOICE` cell. */
const forwarded = (copy: Cell): Cell => pointer(CHOICE, ~((addressOf(copy) << 1) | +(tagOf(copy) === ATT)));
const copyOf = (mark: Cell): Cell => pointer(~addressOf(mark) & 1 ? ATT : REF, ~addressOf(mark) >> 1);

/** A plain array of more elements than this cannot be grown. */
const MAX_RECORD = 1 << 26;

const ATTRIBUTES = 1;
/** One form for all equal terms: nothing shared, characters and strings packed, arrays and tables ordinary. */
const CANONICAL = 2;

/** A record before it has an array of its own, with the term's variables in its order. It is good until the next. */
export interface Draft {
  cells: Cell[];
  size: number;
  variables: Cell[];
  variableCount: number;
}

const draft: Draft = { cells: [0 as Cell], size: 0, variables: [], variableCount: 0 };
/** The room that a larger draft took is given back. */
const MAX_KEPT_DRAFT = 1 << 16;

function dropDraft(): void {
  [draft.cells, draft.variables] = [[0 as Cell], []];
}

export function finish({ cells, size }: Draft): TermRecord {
  if (cells.length <= MAX_KEPT_DRAFT) return cells.slice(0, size);
  dropDraft();
  cells.length = size;
  return cells;
}

/** Cheney's algorithm. Without `shared`, it gives up on a term that unfolds to more than `budget` cells. */
function copy(heap: Heap, term: Cell, mode: number, budget: number, shared?: Map<Cell, Cell>): Draft | undefined {
  const { cells } = heap;
  const { cells: out, variables } = draft;
  let top = ROOT;
  let variableCount = 0;
  out[FLAGS] = 0 as Cell;
  out[top++] = term;
  /** Pairs of an address and the address to go on from, for the cells that are in their final form already. */
  const finished: number[] = [];
  let nextFinished = 0;
  /** Once an array is met, variables get cells of their own, since none may live in its store. */
  let apart = false;
  /** Up to this size, the draft is known to have room. */
  let room = Math.min(budget, STRIDE);
  try {
    for (let scan = ROOT; scan < top; scan++) {
      if (nextFinished < finished.length && scan === finished[nextFinished]) {
        scan = finished[nextFinished + 1] - 1;
        nextFinished += 2;
        continue;
      }
      if (tagOf(out[scan]) === SIMPLE) continue;
      let cell = dereference(cells, out[scan]);
      if (mode & CANONICAL && (tagOf(cell) === STRING || tagOf(cell) === STRUCT)) cell = canonical(heap, cell);
      const tag = tagOf(cell);
      const from = addressOf(cell);
      const to = top;
      if (tag === SIMPLE) out[scan] = cell;
      else if (tag === CHOICE) {
        out[scan] = cell < 0 ? copyOf(cell) : cell;
        if (cell >= 0) (out[FLAGS] as number) |= HAS_CHOICE;
      } else if (tag === REF || tag === ATT) {
        const attributed = tag === ATT && mode & ATTRIBUTES;
        out[scan] = attributed ? pointer(ATT, to) : pointer(REF, apart ? to : scan);
        if (attributed || apart) {
          out[top++] = out[scan];
          finished.push(to, top);
        }
        if (attributed) out[top++] = cells[from + 1];
        variables[variableCount++] = cell;
        cells[from] = forwarded(out[scan]);
      } else if (shared?.has(cell)) out[scan] = shared.get(cell) as Cell;
      else {
        if (to > room) {
          if (to > budget) return undefined;
          heap.memory.use(bytesOfCells(to) * (shared ? SHARED_GROWTH : GROWTH));
          room = Math.min(budget, to + STRIDE + (to >> 2));
        }
        out[scan] = pointer(tag, to);
        shared?.set(cell, out[scan]);
        if (tag >= STRUCT || (!isBoxHeader(cells[from]) && !isArray(cells, cell))) {
          const size = tag === LIST ? 2 : 1 + heap.symbols.arityOf(cells[from]);
          if (size > STRIDE) heap.memory.use(bytesOfCells(to + size) * GROWTH);
          for (let i = 0; i < size; i++) out[top++] = cells[from + i];
        } else if (isBoxHeader(cells[from])) {
          const size = boxSize(cells, from);
          if (size > STRIDE) heap.memory.use(bytesOfCells(to + size) * GROWTH);
          for (let i = 0; i < size; i++) out[top++] = cells[from + i];
          finished.push(to, top);
          (out[FLAGS] as number) |= HAS_BOX;
        } else {
          const elements = elementsOf(heap, cell);
          const size = newestVersion(0, 0 as Cell).length;
          for (const field of newestVersion(elements.length, pointer(STRUCT, to + size))) out[top++] = field;
          finished.push(to, top);
          out[top++] = heap.symbols.functor(STORE, elements.length);
          for (const element of elements) out[top++] = element;
          apart = true;
        }
      }
    }
    draft.size = top;
    draft.variableCount = variableCount;
    return draft;
  } catch (thrown) {
    dropDraft();
    throw thrown;
  } finally {
    for (let i = 0; i < variableCount; i++) cells[addressOf(variables[i])] = variables[i];
  }
}

function canonical(heap: Heap, cell: Cell): Cell {
  if (tagOf(cell) === STRING && !isBoxHeader(heap.cells[addressOf(cell)])) cell = ordinary(heap, cell);
  return tagOf(cell) === STRUCT && isReserved(heap, heap.cells[addressOf(cell)]) ? packed(heap, cell) : cell;
}

function orFull(copied: Draft | undefined): Draft {
  if (copied) return copied;
  dropDraft();
  throw resourceError("memory");
}

const roomFor = (heap: Heap): number => Math.min(heap.capacity, MAX_RECORD);

/** Cycles are kept, and so is sharing wherever unfolding it would be costly. */
export function record(heap: Heap, term: Cell, withAttributes = true): TermRecord {
  const mode = withAttributes ? ATTRIBUTES : 0;
  const small = copy(heap, term, mode, Math.min(patience(heap), roomFor(heap)));
  return finish(small ?? orFull(copy(heap, term, mode, roomFor(heap), new Map())));
}

/** Two terms are variants exactly when these drafts of them are equal. */
export function draftVariant(heap: Heap, term: Cell, withAttributes = false): Draft {
  const mode = CANONICAL | (withAttributes ? ATTRIBUTES : 0);
  const small = copy(heap, term, mode, Math.min(patience(heap), roomFor(heap)));
  if (!small && !isAcyclic(heap, term)) throw representationError("acyclic_term");
  return small ?? orFull(copy(heap, term, mode, roomFor(heap)));
}

export const recordVariant = (heap: Heap, term: Cell): TermRecord => finish(draftVariant(heap, term));

/** All ones, unless the cell is a constant. Constants and pointers are so mixed that a branch would be mispredicted. */
const pointerMask = (cell: Cell): number => (0 - (tagOf(cell) ^ SIMPLE)) >> 31;

/** A fresh copy on the heap. Choice points named in the record become `barrier`. */
export function instantiate(heap: Heap, record: TermRecord, barrier?: Cell): Cell {
  if (tagOf(record[ROOT]) === SIMPLE) return record[ROOT];
  const base = heap.allocate(record.length - ROOT) - ROOT;
  if (record[FLAGS] === 0) return heap.relocate(record, base);
  heap.relocate(record, base);
  mendRareCells(heap.cells, base, record, barrier);
  return heap.cells[base + ROOT];
}

/** Makes `Heap.relocate`. */
export const relocatorFor =
  (heapCells: Cells) =>
  (record: TermRecord, base: number): Cell => {
    const cells = heapCells;
    const offset = base << TAG_BITS;
    for (let i = record.length - 1, at = (base + i) | 0; i >= ROOT; i = (i - 1) | 0, at = (at - 1) | 0) {
      const cell = record[i];
      cells[at] = (cell + (offset & pointerMask(cell))) as Cell;
    }
    return cells[base + ROOT];
  };

function mendRareCells(cells: Cells, base: number, record: TermRecord, barrier?: Cell): void {
  for (let i = ROOT; i < record.length; i++) {
    if (isBoxHeader(record[i])) {
      for (const end = i + boxSize(record, i); i < end; i++) cells[base + i] = record[i];
      i--;
    } else if (tagOf(record[i]) === CHOICE) cells[base + i] = barrier ?? record[i];
  }
}

export const namesChoice = (record: TermRecord): boolean => (record[FLAGS] & HAS_CHOICE) !== 0;

export function mix(hash: number, cell: number): number {
  const mixed = Math.imul(hash ^ cell ^ (cell >>> 15), 0x9e3779b1);
  return mixed ^ (mixed >>> 13);
}

export function hashCells(cells: ArrayLike<number>, start = 0, end: number = cells.length): number {
  let hash = 0;
  for (let i = start; i < end; i++) hash = mix(hash + 1, cells[i]);
  return hash;
}

/** `size` is how much of `b` counts. */
export function sameRecord(a: TermRecord, b: TermRecord, size: number = b.length): boolean {
  if (a.length !== size) return false;
  for (let i = 0; i < a.length; i++) if (a[i] !== b[i]) return false;
  return true;
}
