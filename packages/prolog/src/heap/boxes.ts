// Terms whose cells hold raw bits. A header lets a scan step over them.
//
//   NUMBER -> | 1 | low half | high half |                         a double
//   NUMBER -> | 0 | limb count << 1 | negative | limb | ...        a big integer, 32 bits a limb, lowest first
//   STRING -> | length << 2 | kind, as a symbol | data | ...       a string or a binary object
//
// A string takes a byte for each character if all are Latin-1, and otherwise a cell, so that `arg/3` takes constant
// time. A length that the header cannot hold is in the next cell. Padding is zero: equal values have equal cells.

import {
  addressOf,
  type Cell,
  type Cells,
  indexOf,
  integerOf,
  isSmallInteger,
  KIND_MASK,
  MAX_SMALL_INTEGER,
  MIN_SMALL_INTEGER,
  NUMBER,
  pointer,
  STRING,
  STRING_GENARITY,
  smallInteger,
  symbol,
  tagOf,
} from "@patr/cells";
import { BYTES_PER_ELEMENT, BYTES_PER_ENTRY } from "../memory/watch.ts";
import { resourceError } from "./errors.ts";
import type { Heap } from "./heap.ts";

const BIGINT_HEADER = 0 as Cell;
const REAL_HEADER = 1 as Cell;
const LIMB = 2 ** 32;

const STRING_KIND = symbol(STRING_GENARITY, 0);
const NARROW = 0;
const WIDE = 1;
const BINARY = 2;
const KIND_BITS = 2;
const LONG = (1 << 19) - 1;

export class Float {
  readonly value: number;

  constructor(value: number) {
    this.value = value;
  }
}

/** An integer is a `number` if it is safe and a `bigint` only if it is not. */
export type Integer = number | bigint;
export type Numeric = Integer | Float;

const double = new Float64Array(1);
const halves = new Int32Array(double.buffer) as Cells;

export const shrink = (value: bigint): Integer =>
  value >= Number.MIN_SAFE_INTEGER && value <= Number.MAX_SAFE_INTEGER ? Number(value) : value;

export const isBoxHeader = (cell: Cell): boolean => cell >>> 0 <= REAL_HEADER || (cell & KIND_MASK) === STRING_KIND;

/** How many cells the box at `address` takes, with its header. */
export function boxSize(cells: ArrayLike<Cell>, address: number): number {
  if (cells[address] === REAL_HEADER) return 3;
  if (cells[address] === BIGINT_HEADER) return 2 + (cells[address + 1] >> 1);
  const length = lengthAt(cells, address);
  return dataAt(cells, address) - address + (kindAt(cells, address) === WIDE ? length : (length + 3) >> 2);
}

export function sameBox({ cells }: Heap, a: Cell, b: Cell): boolean {
  const [left, right] = [addressOf(a), addressOf(b)];
  for (let i = 0, size = boxSize(cells, left); i < size; i++) if (cells[left + i] !== cells[right + i]) return false;
  return true;
}

export const isNumber = (cell: Cell): boolean => isSmallInteger(cell) || tagOf(cell) === NUMBER;
export const isFloat = (heap: Heap, cell: Cell): boolean =>
  tagOf(cell) === NUMBER && heap.cells[addressOf(cell)] === REAL_HEADER;
export const isInteger = (heap: Heap, cell: Cell): boolean => isNumber(cell) && !isFloat(heap, cell);

export function makeNumber(heap: Heap, value: Numeric): Cell {
  if (typeof value === "number") {
    if (value >= MIN_SMALL_INTEGER && value <= MAX_SMALL_INTEGER) return smallInteger(value);
    const size = Math.abs(value);
    return makeBig(heap, value < 0, size < LIMB ? [size] : [size % LIMB, Math.floor(size / LIMB)]);
  }
  if (typeof value === "bigint") {
    // Going through hexadecimal takes linear time, where shifting out limbs would be quadratic.
    const digits = (value < 0 ? -value : value).toString(16);
    heap.memory.useText(digits.length);
    const limbs: number[] = [];
    for (let end = digits.length; end > 0; end -= 8) limbs.push(Number.parseInt(digits.substring(end - 8, end), 16));
    return makeBig(heap, value < 0, limbs);
  }
  const address = heap.allocate(3);
  double[0] = value.value;
  heap.cells[address] = REAL_HEADER;
  heap.cells[address + 1] = halves[0];
  heap.cells[address + 2] = halves[1];
  return pointer(NUMBER, address);
}

function makeBig(heap: Heap, negative: boolean, limbs: number[]): Cell {
  const address = heap.allocate(2 + limbs.length);
  heap.cells[address] = BIGINT_HEADER;
  heap.cells[address + 1] = ((limbs.length << 1) | +negative) as Cell;
  for (let i = 0; i < limbs.length; i++) heap.cells[address + 2 + i] = limbs[i] as Cell;
  return pointer(NUMBER, address);
}

export function numberOf({ cells, memory }: Heap, cell: Cell): Numeric {
  if (isSmallInteger(cell)) return integerOf(cell);
  const address = addressOf(cell);
  if (cells[address] === REAL_HEADER) {
    halves[0] = cells[address + 1];
    halves[1] = cells[address + 2];
    return new Float(double[0]);
  }
  const count = cells[address + 1] >> 1;
  const negative = cells[address + 1] & 1;
  const limbs = address + 2;
  const size = (cells[limbs] >>> 0) + (count > 1 ? (cells[limbs + 1] >>> 0) * LIMB : 0);
  if (count <= 2 && size <= Number.MAX_SAFE_INTEGER) return negative ? -size : size;
  memory.use(2 * BYTES_PER_ENTRY * count);
  let digits = "0x";
  for (let i = count - 1; i >= 0; i--) digits += (cells[limbs + i] >>> 0).toString(16).padStart(8, "0");
  return negative ? -BigInt(digits) : BigInt(digits);
}

const kindAt = (cells: ArrayLike<Cell>, address: number): number => indexOf(cells[address]) & ((1 << KIND_BITS) - 1);
const isLong = (header: Cell): boolean => indexOf(header) >> KIND_BITS === LONG;
const dataAt = (cells: ArrayLike<Cell>, address: number): number => address + (isLong(cells[address]) ? 2 : 1);

export const lengthAt = (cells: ArrayLike<Cell>, address: number): number =>
  isLong(cells[address]) ? cells[address + 1] : indexOf(cells[address]) >> KIND_BITS;

/** Whether the cell is a packed string or a binary object. */
export const isPacked = (cells: ArrayLike<Cell>, cell: Cell): boolean =>
  tagOf(cell) === STRING && isBoxHeader(cells[addressOf(cell)]);
export const isPackedString = (cells: ArrayLike<Cell>, cell: Cell): boolean =>
  isPacked(cells, cell) && kindAt(cells, addressOf(cell)) !== BINARY;
export const isBinary = (cells: ArrayLike<Cell>, cell: Cell): boolean =>
  isPacked(cells, cell) && kindAt(cells, addressOf(cell)) === BINARY;

/** A view of the characters or bytes of a packed term, good until the next collection. */
export const unitsOf = ({ cells }: Heap, cell: Cell): Uint8Array | Int32Array => unitsAt(cells, addressOf(cell));

export function unitsAt(cells: ArrayLike<Cell>, address: number): Uint8Array | Int32Array {
  if (!(cells instanceof Int32Array)) {
    return unitsAt(Int32Array.from({ length: boxSize(cells, address) }, (_, i) => cells[address + i]) as Cells, 0);
  }
  const [data, length] = [dataAt(cells, address), lengthAt(cells, address)];
  if (kindAt(cells, address) === WIDE) return cells.subarray(data, data + length);
  return new Uint8Array(cells.buffer, data * cells.BYTES_PER_ELEMENT, length);
}

function pack(heap: Heap, kind: number, units: ArrayLike<number>): Cell {
  const { length } = units;
  const size = (length >= LONG ? 2 : 1) + (kind === WIDE ? length : Math.ceil(length / 4));
  const address = heap.allocate(size);
  heap.cells[address + size - 1] = 0 as Cell;
  heap.cells[address] = symbol(STRING_GENARITY, (Math.min(length, LONG) << KIND_BITS) | kind);
  if (length >= LONG) heap.cells[address + 1] = length as Cell;
  const cell = pointer(STRING, address);
  unitsOf(heap, cell).set(units);
  return cell;
}

export const makeBinary = (heap: Heap, bytes: ArrayLike<number>): Cell => pack(heap, BINARY, bytes);

export function packCodes(heap: Heap, codes: ArrayLike<number>): Cell {
  for (let i = 0; i < codes.length; i++) if (codes[i] > 0xff) return pack(heap, WIDE, codes);
  return pack(heap, NARROW, codes);
}

/** What each character takes while text is turned into an array of codes or letters. */
export const LETTER_BYTES = 3 * BYTES_PER_ELEMENT;

export function makeString(heap: Heap, text: string): Cell {
  if (text.length <= MAX_CODES) heap.memory.use(LETTER_BYTES * text.length);
  return packCodes(heap, codesOf(text));
}

const CODES_PER_CALL = 4096;
/** An array that grows much beyond this ends the process. */
const MAX_CODES = 2 ** 26;

export function codesOf(text: string): number[] {
  if (text.length > MAX_CODES) throw resourceError("memory");
  const codes: number[] = [];
  for (const character of text) codes.push(character.codePointAt(0) as number);
  return codes;
}

export function textOfCodes(codes: ArrayLike<number>): string {
  let text = "";
  for (let start = 0; start < codes.length; start += CODES_PER_CALL) {
    text += String.fromCodePoint(...Array.prototype.slice.call(codes, start, start + CODES_PER_CALL));
  }
  return text;
}

/** Whether a number is a Unicode scalar value. */
export const isCode = (code: number): boolean => code >= 0 && code <= 0x10ffff && (code < 0xd800 || code > 0xdfff);
