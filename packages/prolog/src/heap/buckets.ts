// The layout of hash tables. A table is a version of an array of buckets, which gives it its exception chains.
//
//   STRING -> | $table/2 | count | array |
//   bucket  = [] or $entry(Hash, Key, Value, Bucket)
//
// A table is never empty: the empty one is the atom `empty_ht`.
import { addressOf, type Cell, integerOf, pointer, STRING, STRUCT, smallInteger, tagOf } from "@patr/cells";
import { elementsOf } from "./arrays.ts";
import type { Heap } from "./heap.ts";
import { known, NIL } from "./symbols.ts";

export const HT = known("ht", 3);
export const EMPTY_TABLE = known("empty_ht");
const TABLE = known("$table", 2);
const ENTRY = known("$entry", 4);

const COUNT = 1;
export const BUCKETS = 2;
export const HASH = 1;
export const KEY = 2;
export const VALUE = 3;
export const REST = 4;

export const isTable = ({ cells }: Heap, cell: Cell): boolean =>
  tagOf(cell) === STRING && cells[addressOf(cell)] === TABLE;

export const field = (heap: Heap, term: Cell, offset: number): Cell => heap.cells[addressOf(term) + offset];

export const tableSize = (heap: Heap, table: Cell): number =>
  table === EMPTY_TABLE ? 0 : integerOf(field(heap, table, COUNT));

export function makeTable(heap: Heap, count: number, buckets: Cell): Cell {
  if (count === 0) return EMPTY_TABLE;
  const address = heap.allocate(BUCKETS + 1);
  heap.cells[address] = TABLE;
  heap.cells[address + COUNT] = smallInteger(count);
  heap.cells[address + BUCKETS] = buckets;
  return pointer(STRING, address);
}

export function makeEntry(heap: Heap, hash: Cell, key: Cell, value: Cell, rest: Cell): Cell {
  const { cells } = heap;
  const address = heap.allocate(REST + 1);
  cells[address] = ENTRY;
  cells[address + HASH] = hash;
  cells[address + KEY] = key;
  cells[address + VALUE] = value;
  cells[address + REST] = rest;
  return pointer(STRUCT, address);
}

export function entriesOf(heap: Heap, table: Cell): Cell[] {
  const entries: Cell[] = [];
  if (table === EMPTY_TABLE) return entries;
  for (const bucket of elementsOf(heap, field(heap, table, BUCKETS))) {
    for (let entry = bucket; entry !== NIL; entry = field(heap, entry, REST)) entries.push(entry);
  }
  return entries;
}

/** Compares two keys of a table, and gives a negative number, zero or a positive one. */
export type KeyOrder = (heap: Heap, a: Cell, b: Cell) => number;

/** Keys and their values, in key order. */
export const pairsOf = (heap: Heap, table: Cell, order: KeyOrder): [Cell, Cell][] =>
  entriesOf(heap, table)
    .map((entry): [Cell, Cell] => [field(heap, entry, KEY), field(heap, entry, VALUE)])
    .sort(([a], [b]) => order(heap, a, b));
