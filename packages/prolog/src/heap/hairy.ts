// Barklund and Millroth's hairy structures: characters, strings, arrays and tables. Each equals an ordinary structure.
// Code that knows nothing of them meets them only on its slow path, and there asks for their ordinary form.
import {
  addressOf,
  type Cell,
  type Cells,
  CHAR_GENARITY,
  genarityOf,
  indexOf,
  integerOf,
  isSmallInteger,
  isSymbol,
  STRING,
  STRUCT,
  smallInteger,
  symbol,
  tagOf,
} from "@patr/cells";
import { arraySize, elementsOf, isArray } from "./arrays.ts";
import { isCode, isPacked, isPackedString, lengthAt, packCodes, unitsOf } from "./boxes.ts";
import { EMPTY_TABLE, HT, type KeyOrder, pairsOf } from "./buckets.ts";
import { type Heap, isStructure, isVariable } from "./heap.ts";
import { known } from "./symbols.ts";

export const CHAR = known("char", 3);
export const STRING_NAME = known("string");
export const ARRAY_NAME = known("array");

const ZERO = smallInteger(0);

export const makeChar = (code: number): Cell => symbol(CHAR_GENARITY, code);
export const isChar = (cell: Cell): boolean => isSymbol(cell) && genarityOf(cell) === CHAR_GENARITY;

/** A binary object and the empty string equal no structure: they are constants. */
export function isHairy(cells: ArrayLike<Cell>, cell: Cell): boolean {
  if (tagOf(cell) !== STRING) return isChar(cell);
  return !isPacked(cells, cell) || (isPackedString(cells, cell) && lengthAt(cells, addressOf(cell)) > 0);
}

export const isCompound = (heap: Heap, cell: Cell): boolean => isStructure(cell) || isHairy(heap.cells, cell);

/** Whether an ordinary structure with this functor may equal a hairy one. */
export function isReserved(heap: Heap, functor: Cell): boolean {
  const name = heap.symbols.atomOf(functor);
  return functor === CHAR || functor === HT || (name !== functor && (name === STRING_NAME || name === ARRAY_NAME));
}

/** The functor of a hairy structure's ordinary form. `cells` are the heap's or a record's. */
export function hairyFunctor({ symbols }: Heap, cells: ArrayLike<Cell>, term: Cell): Cell {
  if (isChar(term)) return CHAR;
  if (isPacked(cells, term)) return symbols.functor(STRING_NAME, lengthAt(cells, addressOf(term)));
  return isArray(cells, term) ? symbols.functor(ARRAY_NAME, arraySize(cells, term)) : HT;
}

export const isHairyWith = (heap: Heap, term: Cell, functor: Cell): boolean =>
  isHairy(heap.cells, term) && hairyFunctor(heap, heap.cells, term) === functor;

/** The functor of any atom or compound term, and 0 for the rest. */
export const principalFunctor = (heap: Heap, term: Cell): Cell =>
  heap.functorOf(term) || (isHairy(heap.cells, term) ? hairyFunctor(heap, heap.cells, term) : (0 as Cell));

/** The ordinary structure that a hairy one equals. That of a table lists its keys in the given order. */
export function unfold(heap: Heap, term: Cell, order: KeyOrder): Cell {
  if (isChar(term)) return heap.struct(CHAR, [smallInteger(indexOf(term)), ZERO, ZERO]);
  if (isPacked(heap.cells, term))
    return heap.compound(STRING_NAME, Int32Array.from(unitsOf(heap, term), makeChar) as Cells);
  if (isArray(heap.cells, term)) return heap.compound(ARRAY_NAME, elementsOf(heap, term));
  return pairsOf(heap, term, order).reduceRight(
    (rest, [key, value]) => heap.struct(HT, [key, value, rest]),
    EMPTY_TABLE,
  );
}

/** Follows the bindings of a cell of the heap or of a record. */
export function follow(cells: ArrayLike<Cell>, cell: Cell): Cell {
  while (isVariable(cell) && cells[addressOf(cell)] !== cell) cell = cells[addressOf(cell)];
  return cell;
}

/** The code of a character in either form, or -1. */
export function codeOfChar(cells: ArrayLike<Cell>, term: Cell): number {
  if (isChar(term)) return indexOf(term);
  if (tagOf(term) !== STRUCT || cells[addressOf(term)] !== CHAR) return -1;
  const [code, font, bits] = [1, 2, 3].map((i) => follow(cells, cells[addressOf(term) + i]));
  return font === ZERO && bits === ZERO && isSmallInteger(code) && isCode(integerOf(code)) ? integerOf(code) : -1;
}

/** The codes of an ordinary structure that equals a string. */
export function spelledCodes({ symbols }: Heap, cells: ArrayLike<Cell>, term: Cell): number[] | undefined {
  if (tagOf(term) !== STRUCT || symbols.atomOf(cells[addressOf(term)]) !== STRING_NAME) return undefined;
  const codes: number[] = [];
  for (let i = 1, arity = symbols.arityOf(cells[addressOf(term)]); i <= arity; i++) {
    const code = codeOfChar(cells, follow(cells, cells[addressOf(term) + i]));
    if (code < 0) return undefined;
    codes.push(code);
  }
  return codes;
}

/** The codes of a string in either form. */
export const codesOfString = (heap: Heap, term: Cell): ArrayLike<number> | undefined =>
  isPackedString(heap.cells, term) ? unitsOf(heap, term) : spelledCodes(heap, heap.cells, term);

/** The native character or string that an ordinary structure equals, or else the structure. */
export function packed(heap: Heap, term: Cell): Cell {
  const code = codeOfChar(heap.cells, term);
  if (code >= 0) return makeChar(code);
  const codes = spelledCodes(heap, heap.cells, term);
  return codes ? packCodes(heap, codes) : term;
}
