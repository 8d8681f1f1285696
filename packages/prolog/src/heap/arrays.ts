// Arrays that look pure (Eriksson and Rayner, as Barklund and Millroth use them). A term is a version:
//
//   STRING -> | $array/4 | size | store | unused | unused |        the newest version
//   STRING -> | $array/4 | size | next version | index | value |   an older one: the next, with one exception
//
// The store is a structure that holds the elements. No variable lives in it, as its cells get overwritten.
// Every change is trailed, so backtracking makes an older version the newest again.
import { addressOf, type Cell, type Cells, integerOf, pointer, STRING, STRUCT, smallInteger, tagOf } from "@patr/cells";
import { firstArgument, type Heap } from "./heap.ts";
import { known, NIL } from "./symbols.ts";

export const VERSION = known("$array", 4);
export const STORE = known("$store");

const SIZE = 1;
const NEXT = 2;
const INDEX = 3;
const VALUE = 4;

export const isArray = (cells: ArrayLike<Cell>, cell: Cell): boolean =>
  tagOf(cell) === STRING && cells[addressOf(cell)] === VERSION;

export const arraySize = (cells: ArrayLike<Cell>, array: Cell): number => integerOf(cells[addressOf(array) + SIZE]);

/** The cells of a newest version, in order. */
export const newestVersion = (size: number, store: Cell): Cell[] => [VERSION, smallInteger(size), store, NIL, NIL];

function makeVersion(heap: Heap, size: Cell, store: Cell): Cell {
  const { cells } = heap;
  const address = heap.allocate(VALUE + 1);
  cells[address] = VERSION;
  cells[address + SIZE] = size;
  cells[address + NEXT] = store;
  cells[address + INDEX] = cells[address + VALUE] = NIL;
  return pointer(STRING, address);
}

/** An array of at least one element. */
export const makeArray = (heap: Heap, elements: ArrayLike<Cell>): Cell =>
  makeVersion(heap, smallInteger(elements.length), heap.compound(STORE, elements));

/** The versions from `array` to the newest. */
function chainOf({ cells }: Heap, array: Cell): number[] {
  const chain: number[] = [];
  for (let next = array; tagOf(next) === STRING; next = cells[addressOf(next) + NEXT]) chain.push(addressOf(next));
  return chain;
}

/** The elements of any version. This changes nothing. */
export function elementsOf(heap: Heap, array: Cell): Cells {
  const { cells } = heap;
  const chain = chainOf(heap, array);
  const first = firstArgument(cells[(chain.pop() as number) + NEXT]);
  const elements = cells.slice(first, first + arraySize(cells, array));
  for (const version of chain.reverse()) elements[integerOf(cells[version + INDEX])] = cells[version + VALUE];
  return elements;
}

/**
 * The store, with `array` made its newest version by turning the exceptions round (Baker's rerooting), so that work
 * that goes on from an old version is fast too. Where a copy is cheaper, `array` gets a store of its own.
 */
function storeOf(heap: Heap, array: Cell): Cell {
  const { cells } = heap;
  if (tagOf(cells[addressOf(array) + NEXT]) === STRUCT) return cells[addressOf(array) + NEXT];
  const chain = chainOf(heap, array);
  const far = chain.length > arraySize(cells, array) / 8 + 2;
  const store = far ? heap.compound(STORE, elementsOf(heap, array)) : cells[chain[chain.length - 1] + NEXT];
  for (let i = chain.length - 2; i >= 0 && !far; i--) {
    const version = chain[i];
    supersede(
      heap,
      chain[i + 1],
      pointer(STRING, version),
      store,
      integerOf(cells[version + INDEX]),
      cells[version + VALUE],
    );
  }
  heap.assign(addressOf(array) + NEXT, store);
  return store;
}

/** Writes to the store, and leaves what it held as the exception of the version at `old`. */
function supersede(heap: Heap, old: number, next: Cell, store: Cell, index: number, value: Cell): void {
  const slot = firstArgument(store) + index;
  heap.assign(old + NEXT, next);
  heap.assign(old + INDEX, smallInteger(index));
  heap.assign(old + VALUE, heap.cells[slot]);
  heap.assign(slot, value);
}

/** Elements count from 0. */
export const elementAt = (heap: Heap, array: Cell, index: number): Cell => heap.arg(storeOf(heap, array), index);

/** It does not trail what is newer than the last choice point, so it must not be used on an old array in a guard. */
export function withElement(heap: Heap, array: Cell, index: number, value: Cell): Cell {
  const store = storeOf(heap, array);
  const next = makeVersion(heap, heap.cells[addressOf(array) + SIZE], store);
  const { cells } = heap;
  const old = addressOf(array);
  if (Math.min(old, addressOf(store)) < heap.newSince()) supersede(heap, old, next, store, index, value);
  else {
    cells[old + NEXT] = next;
    cells[old + INDEX] = smallInteger(index);
    cells[old + VALUE] = cells[firstArgument(store) + index];
    cells[firstArgument(store) + index] = value;
  }
  return next;
}
