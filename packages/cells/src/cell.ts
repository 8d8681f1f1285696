// A cell is one 32-bit integer, tagged as in hProlog (Demoen and Nguyen, 2003).
//
//   pointer        | address (29)                  | tag (3) |
//   small integer  | value (28, signed)        | 0 |  SIMPLE |
//   symbol         | index (21) | genarity (7) | 1 |  SIMPLE |
//
// The genarity says what kind of symbol it is: an atom, a character, the header of a string, or else a
// functor of that arity. hProlog's pointers are byte addresses, so it spends two tags on REF; ours are
// indices, which leaves the second (0b100) free.

export type Cell = number & { readonly brand: "Cell" };

/** An `Int32Array` whose elements are cells. */
export interface Cells extends Int32Array<ArrayBuffer> {
  [index: number]: Cell;
  [Symbol.iterator](): ArrayIterator<Cell>;
  slice(start?: number, end?: number): Cells;
  subarray(start?: number, end?: number): Cells;
}

export const TAG_BITS = 3;
export const TAG_MASK = (1 << TAG_BITS) - 1;

export const REF = 0b000;
export const STRING = 0b001;
export const SIMPLE = 0b010;
export const NUMBER = 0b011;
export const ATT = 0b101;
export const STRUCT = 0b110;
export const LIST = 0b111;

const SYMBOL_FLAG = 0b1000;
const SIMPLE_BITS = 4;
const SIMPLE_MASK = (1 << SIMPLE_BITS) - 1;
const GENARITY_MASK = 0x7f;
const INDEX_SHIFT = 11;
export const KIND_MASK = (1 << INDEX_SHIFT) - 1;

export const ATOM_GENARITY = 0x7f;
export const CHAR_GENARITY = 0x7e;
export const STRING_GENARITY = 0x7d;
/** The genarity of a functor whose arity is too large for the cell, and must be looked up. */
export const LARGE_ARITY = 0;
export const MAX_INLINE_ARITY = 0x7c;

export const MAX_SYMBOLS = 1 << 21;
export const MIN_SMALL_INTEGER = -(1 << 27);
export const MAX_SMALL_INTEGER = (1 << 27) - 1;

const ATOM_KIND = (ATOM_GENARITY << SIMPLE_BITS) | SYMBOL_FLAG | SIMPLE;

export const tagOf = (cell: Cell): number => cell & TAG_MASK;

export const pointer = (tag: number, address: number): Cell => ((address << TAG_BITS) | tag) as Cell;
export const addressOf = (cell: Cell): number => cell >> TAG_BITS;

export const smallInteger = (value: number): Cell => ((value << SIMPLE_BITS) | SIMPLE) as Cell;
export const isSmallInteger = (cell: Cell): boolean => (cell & SIMPLE_MASK) === SIMPLE;
export const integerOf = (cell: Cell): number => cell >> SIMPLE_BITS;

export const symbol = (genarity: number, index: number): Cell =>
  ((index << INDEX_SHIFT) | (genarity << SIMPLE_BITS) | SYMBOL_FLAG | SIMPLE) as Cell;
export const isSymbol = (cell: Cell): boolean => (cell & SIMPLE_MASK) === (SYMBOL_FLAG | SIMPLE);
export const genarityOf = (cell: Cell): number => (cell >> SIMPLE_BITS) & GENARITY_MASK;
export const indexOf = (cell: Cell): number => cell >>> INDEX_SHIFT;

export const atom = (index: number): Cell => ((index << INDEX_SHIFT) | ATOM_KIND) as Cell;
export const isAtom = (cell: Cell): boolean => (cell & KIND_MASK) === ATOM_KIND;
