// What `arg/3` and `functor/3` find, as functions, so that a clause needs no variable to receive it.
import { addressOf, type Cell, type Cells, isAtom, pointer, REF, STRUCT, smallInteger, tagOf } from "@patr/cells";
import { arraySize, elementAt, isArray, makeArray } from "../heap/arrays.ts";
import { isPacked, unitsOf } from "../heap/boxes.ts";
import { instantiationError, representationError, typeError } from "../heap/errors.ts";
import { ARRAY_NAME, isCompound, makeChar, principalFunctor } from "../heap/hairy.ts";
import { type Heap, isStructure, isVariable } from "../heap/heap.ts";
import { known, MAX_ARITY } from "../heap/symbols.ts";
import { naturalArgument, wrongType } from "./arguments.ts";
import { ordinary } from "./ordinary.ts";

/** Its arguments are dereferenced. It gives a term, or `NO_PART` to fail. */
export type Part = (heap: Heap, a: Cell, b: Cell) => Cell;

/** No term is at address 0. */
export const NO_PART = 0 as Cell;

const DOT_NAME = known(".");

/** A smaller array is as cheap to copy as to update, and is more likely a program's own `array/2`. */
const MIN_NATIVE_ARRAY = 9;

export function compose(heap: Heap, name: Cell, args: ArrayLike<Cell>): Cell {
  if (isVariable(name) || isCompound(heap, name)) throw wrongType("atomic", name);
  if (args.length === 0) return name;
  if (!isAtom(name)) throw typeError("atom", name);
  return name === ARRAY_NAME && args.length >= MIN_NATIVE_ARRAY ? makeArray(heap, args) : heap.compound(name, args);
}

export function freshVariables(heap: Heap, count: number): Cells {
  const first = heap.allocate(count);
  for (let address = first; address < first + count; address++) heap.cells[address] = pointer(REF, address);
  return heap.cells.subarray(first, first + count);
}

/** The most general term of a name and an arity. */
export function generalTerm(heap: Heap, name: Cell, arity: Cell): Cell {
  if (isVariable(name)) throw instantiationError();
  const count = naturalArgument(heap, arity);
  if (count > MAX_ARITY) throw representationError("max_arity");
  if (count === 0 || !isAtom(name) || name === ARRAY_NAME || name === DOT_NAME) {
    return compose(heap, name, freshVariables(heap, count));
  }
  const { cells } = heap;
  const functor = heap.symbols.functor(name, count);
  const address = heap.allocate(count + 1);
  cells[address] = functor;
  for (let at = address + 1; at <= address + count; at++) cells[at] = pointer(REF, at);
  return pointer(STRUCT, address);
}

export function termName(heap: Heap, term: Cell): Cell {
  if (isVariable(term)) throw instantiationError();
  const functor = tagOf(term) === STRUCT ? heap.cells[addressOf(term)] : principalFunctor(heap, term);
  return functor ? heap.symbols.atomOf(functor) : term;
}

export function termArity(heap: Heap, term: Cell): Cell {
  const functor = tagOf(term) === STRUCT ? heap.cells[addressOf(term)] : principalFunctor(heap, term);
  return smallInteger(functor ? heap.symbols.arityOf(functor) : 0);
}

export function termArgument(heap: Heap, position: Cell, term: Cell): Cell {
  const index = naturalArgument(heap, position) - 1;
  if (!isStructure(term)) return hairyArgument(heap, index, term);
  return index >= 0 && index < heap.arityOf(term) ? heap.arg(term, index) : NO_PART;
}

function hairyArgument(heap: Heap, index: number, term: Cell): Cell {
  if (!isCompound(heap, term)) throw wrongType("compound", term);
  if (index < 0) return NO_PART;
  if (isArray(heap.cells, term)) return index < arraySize(heap.cells, term) ? elementAt(heap, term, index) : NO_PART;
  if (!isPacked(heap.cells, term)) return termArgument(heap, smallInteger(index + 1), ordinary(heap, term));
  const codes = unitsOf(heap, term);
  return index < codes.length ? makeChar(codes[index]) : NO_PART;
}
