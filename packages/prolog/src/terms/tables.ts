// Hash tables that look pure. Keys are ground, and hashed by their canonical record. heap/buckets.ts has the layout.
import {
  type Cell,
  type Cells,
  indexOf,
  integerOf,
  isAtom,
  isSmallInteger,
  MAX_SMALL_INTEGER,
  smallInteger,
} from "@patr/cells";
import { arraySize, elementAt, makeArray, withElement } from "../heap/arrays.ts";
import {
  BUCKETS,
  EMPTY_TABLE,
  entriesOf,
  field,
  HASH,
  HT,
  isTable,
  KEY,
  makeEntry,
  makeTable,
  REST,
  tableSize,
  VALUE,
} from "../heap/buckets.ts";
import { instantiationError, typeError } from "../heap/errors.ts";
import { type Heap, isVariable } from "../heap/heap.ts";
import { NIL } from "../heap/symbols.ts";
import { compare } from "./compare.ts";
import { ordinary } from "./ordinary.ts";
import { hashCells, mix, recordVariant } from "./record.ts";
import { isGround } from "./walk.ts";

const MIN_BUCKETS = 8;
const RUN_BITS = 4;
const HASH_MASK = MAX_SMALL_INTEGER;

function hashKey(heap: Heap, key: Cell): Cell {
  // Neighbouring integers and atoms get neighbouring buckets, which the processor's cache likes, but each run of them
  // starts somewhere else, so that no stride piles them up.
  const index = isAtom(key) ? indexOf(key) : integerOf(key);
  if (isSmallInteger(key) || isAtom(key)) return smallInteger((index + mix(1, index >> RUN_BITS)) & HASH_MASK);
  if (!isGround(heap, key)) throw instantiationError();
  return smallInteger(hashCells(recordVariant(heap, key)) & HASH_MASK);
}

const slotOf = (hash: Cell, size: number): number => integerOf(hash) & (size - 1);

function findEntry(heap: Heap, bucket: Cell, hash: Cell, key: Cell): Cell {
  for (; bucket !== NIL; bucket = field(heap, bucket, REST)) {
    if (field(heap, bucket, HASH) === hash && compare(heap, field(heap, bucket, KEY), key) === 0) break;
  }
  return bucket;
}

const relink = (heap: Heap, entry: Cell, rest: Cell): Cell =>
  makeEntry(heap, field(heap, entry, HASH), field(heap, entry, KEY), field(heap, entry, VALUE), rest);

function bucketWithout(heap: Heap, bucket: Cell, entry: Cell): Cell {
  let rest = field(heap, entry, REST);
  for (; bucket !== entry; bucket = field(heap, bucket, REST)) rest = relink(heap, bucket, rest);
  return rest;
}

/** The buckets of a table, made anew if they have no room for another key. */
function roomyBuckets(heap: Heap, table: Cell): Cell {
  const count = tableSize(heap, table);
  if (count > 0 && count < arraySize(heap.cells, field(heap, table, BUCKETS))) return field(heap, table, BUCKETS);
  const buckets = new Int32Array(Math.max(MIN_BUCKETS, 4 * count)).fill(NIL) as Cells;
  for (const entry of entriesOf(heap, table)) {
    const slot = slotOf(field(heap, entry, HASH), buckets.length);
    buckets[slot] = buckets[slot] === field(heap, entry, REST) ? entry : relink(heap, entry, buckets[slot]);
  }
  return makeArray(heap, buckets);
}

export function lookUp(heap: Heap, table: Cell, key: Cell): Cell | undefined {
  if (table === EMPTY_TABLE) return undefined;
  const hash = hashKey(heap, key);
  const buckets = field(heap, table, BUCKETS);
  const entry = findEntry(heap, elementAt(heap, buckets, slotOf(hash, arraySize(heap.cells, buckets))), hash, key);
  return entry === NIL ? undefined : field(heap, entry, VALUE);
}

export function withKey(heap: Heap, table: Cell, key: Cell, value: Cell): Cell {
  const hash = hashKey(heap, key);
  const buckets = roomyBuckets(heap, table);
  const slot = slotOf(hash, arraySize(heap.cells, buckets));
  const bucket = elementAt(heap, buckets, slot);
  const old = findEntry(heap, bucket, hash, key);
  const entry = makeEntry(heap, hash, key, value, old === NIL ? bucket : bucketWithout(heap, bucket, old));
  return makeTable(heap, tableSize(heap, table) + (old === NIL ? 1 : 0), withElement(heap, buckets, slot, entry));
}

/** Nothing if the table lacks the key. */
export function withoutKey(heap: Heap, table: Cell, key: Cell): Cell | undefined {
  if (table === EMPTY_TABLE) return undefined;
  const hash = hashKey(heap, key);
  const buckets = field(heap, table, BUCKETS);
  const slot = slotOf(hash, arraySize(heap.cells, buckets));
  const bucket = elementAt(heap, buckets, slot);
  const old = findEntry(heap, bucket, hash, key);
  if (old === NIL) return undefined;
  return makeTable(
    heap,
    tableSize(heap, table) - 1,
    withElement(heap, buckets, slot, bucketWithout(heap, bucket, old)),
  );
}

/** The native table that a term equals, if there is one. */
export function asTable(heap: Heap, term: Cell): Cell | undefined {
  if (isTable(heap, term)) return term;
  let table = EMPTY_TABLE;
  let previous: Cell | undefined;
  for (let rest = term; rest !== EMPTY_TABLE; rest = heap.arg(rest, 2)) {
    if (isTable(heap, rest)) rest = ordinary(heap, rest);
    if (heap.functorOf(rest) !== HT) return undefined;
    const key = heap.arg(rest, 0);
    if (!isGround(heap, key) || (previous !== undefined && compare(heap, previous, key) >= 0)) return undefined;
    table = withKey(heap, table, key, heap.arg(rest, 1));
    previous = key;
  }
  return table;
}

export function tableArgument(heap: Heap, term: Cell): Cell {
  const table = asTable(heap, term);
  if (table === undefined) throw isVariable(term) ? instantiationError() : typeError("hash_table", term);
  return table;
}
