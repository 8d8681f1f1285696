// The portable image of a term, in the encoding of the LVM (Autran and Li). docs/terms.md draws it.
//
//   pointer    | address (30)                                 | VAR, STR or LST |
//   constant   | data (24) | subtag (4) | sign (1) | last (1) | CON             |
//
//   image      | MAGIC | number of heap words | heap ... | root | symbols ... | checksum |
//
// The heap is laid out children first and shares nothing, and symbols are numbered as they are met. So equal ground
// terms have equal images, and a reader needs one pass in which every pointer leads backwards.

import { type Cell, type Cells, isAtom, LIST, tagOf } from "@patr/cells";
import { makeArray } from "../heap/arrays.ts";
import {
  Float,
  type Integer,
  isBinary,
  isCode,
  isNumber,
  LETTER_BYTES,
  makeBinary,
  makeNumber,
  makeString,
  numberOf,
  shrink,
  textOfCodes,
  unitsOf,
} from "../heap/boxes.ts";
import { HT } from "../heap/buckets.ts";
import { Fault, resourceError } from "../heap/errors.ts";
import { ARRAY_NAME, codeOfChar, codesOfString, makeChar } from "../heap/hairy.ts";
import { type Heap, isVariable } from "../heap/heap.ts";
import { BYTES_PER_ELEMENT, BYTES_PER_ENTRY } from "../memory/watch.ts";
import { ordinary } from "./ordinary.ts";
import { asTable } from "./tables.ts";
import { cycleCheck } from "./walk.ts";

const [VAR, STR, LST, CON] = [0, 1, 2, 3];
const [INT, FLT, OCT, BIN, ATM, FUN, CHR] = [0, 1, 2, 3, 4, 5, 6];
const LAST = 1 << 2;
const SIGN = 1 << 3;
const PIECE = 2 ** 24;

const VERSION = 1;
/** The bytes "LVM" and the version. Words are stored lowest byte first. */
const MAGIC = 0x4d564c | (VERSION << 24);
const HEADER_WORDS = 2;

const pointerWord = (tag: number, address: number): number => (address << 2) | tag;
const tagOfWord = (word: number): number => word & 3;
const subtagOf = (word: number): number => (word >> 4) & 0xf;
const dataOf = (word: number): number => word >>> 8;

const constant = (subtag: number, pieces: readonly number[], sign = 0): number[] =>
  pieces.map((piece, i) => (piece << 8) | (subtag << 4) | sign | (i === pieces.length - 1 ? LAST : 0) | CON);

/** Lowest first. */
function piecesOf(value: Integer, count = 1): number[] {
  const digits = value.toString(16).padStart(6 * count, "0");
  const pieces: number[] = [];
  for (let end = digits.length; end > 0; end -= 6) pieces.push(Number.parseInt(digits.substring(end - 6, end), 16));
  return pieces;
}

const joinPieces = (pieces: readonly number[]): bigint =>
  BigInt(
    `0x${pieces
      .map((piece) => piece.toString(16).padStart(6, "0"))
      .reverse()
      .join("")}`,
  );

const integerWords = (value: Integer): number[] =>
  value < 0 ? constant(INT, piecesOf(~BigInt(value)), SIGN) : constant(INT, piecesOf(value));

/** Zero bytes are padding, so the character 0 is written as the bytes C0 80, which UTF-8 never uses. */
function textWords(text: string): number[] {
  const bytes = Array.from(new TextEncoder().encode(text)).flatMap((byte) => (byte === 0 ? [0xc0, 0x80] : byte));
  const length = Math.max(1, Math.ceil(bytes.length / 3));
  return constant(
    OCT,
    Array.from({ length }, (_, i) => (bytes[3 * i] << 16) | (bytes[3 * i + 1] << 8) | bytes[3 * i + 2]),
  );
}

const double = new DataView(new ArrayBuffer(8));

/** Each step is one to one, so no change to a single word goes unnoticed. */
function checksum(words: ArrayLike<number>, count: number): number {
  let sum = 0;
  for (let i = 0; i < count; i++) sum = Math.imul((sum << 5) ^ (sum >>> 27) ^ words[i], 0x9e3779b1);
  return sum;
}

/** The words of an atomic term, a character or a string. */
function constantWords(heap: Heap, term: Cell): number[] | undefined {
  if (isNumber(term)) {
    const value = numberOf(heap, term);
    if (!(value instanceof Float)) return integerWords(value);
    double.setFloat64(0, value.value);
    return constant(FLT, piecesOf(double.getBigUint64(0), 3));
  }
  if (isBinary(heap.cells, term)) {
    const bytes = unitsOf(heap, term);
    const words = constant(BIN, piecesOf(bytes.length, 2));
    for (let i = 0; i < bytes.length; i += 4)
      words.push(bytes[i] | (bytes[i + 1] << 8) | (bytes[i + 2] << 16) | (bytes[i + 3] << 24));
    return words;
  }
  if (codeOfChar(heap.cells, term) >= 0) return constant(CHR, [codeOfChar(heap.cells, term)]);
  const codes = codesOfString(heap, term);
  if (codes) heap.memory.useText(codes.length, 2 * LETTER_BYTES);
  return codes && textWords(textOfCodes(codes));
}

/** Attributes are left out. */
export function toImage(heap: Heap, term: Cell): Uint8Array {
  const step = cycleCheck(heap, term);
  const words = [MAGIC, 0];
  const symbols = new Map<Cell, number>();
  const homes = new Map<Cell, number>();
  const here = (): number => words.length - HEADER_WORDS;

  function symbolWord(subtag: number, symbol: Cell): number {
    if (!symbols.has(symbol)) symbols.set(symbol, symbols.size);
    return constant(subtag, [symbols.get(symbol) as number])[0];
  }

  /** The word for each finished argument. A variable has none until it is put somewhere. */
  const finished: (number | { variable: Cell })[] = [];
  function place(count: number): void {
    for (const item of finished.splice(-count)) {
      if (typeof item !== "number" && !homes.has(item.variable)) homes.set(item.variable, here());
      words.push(typeof item === "number" ? item : pointerWord(VAR, homes.get(item.variable) as number));
    }
  }

  const pending: (Cell | { structure: Cell })[] = [heap.deref(term)];
  for (let next = pending.pop(); next !== undefined; next = pending.pop()) {
    const address = here();
    if (address > Math.min(heap.capacity, 2 ** 26)) throw resourceError("memory");
    heap.memory.growing(BYTES_PER_ELEMENT * words.length + BYTES_PER_ENTRY * (pending.length + homes.size));
    if (typeof next !== "number") {
      const isList = tagOf(next.structure) === LIST;
      if (!isList) words.push(symbolWord(FUN, heap.functorOf(next.structure)));
      place(heap.arityOf(next.structure));
      finished.push(pointerWord(isList ? LST : STR, address));
      continue;
    }
    step();
    const own = isAtom(next) ? [symbolWord(ATM, next)] : constantWords(heap, next);
    if (isVariable(next)) finished.push({ variable: next });
    else if (own?.length === 1) finished.push(own[0]);
    else if (own) {
      for (const word of own) words.push(word);
      finished.push(pointerWord(VAR, address));
    } else {
      const structure = ordinary(heap, next);
      pending.push({ structure });
      for (const arg of heap.args(structure).reverse()) pending.push(arg);
    }
  }
  words[1] = here();
  place(1);
  for (const symbol of symbols.keys()) {
    for (const word of [...textWords(heap.symbols.text(symbol)), ...integerWords(heap.symbols.arityOf(symbol))])
      words.push(word);
  }
  words.push(checksum(words, words.length));
  const view = new DataView(new ArrayBuffer(4 * words.length));
  for (const [i, word] of words.entries()) view.setInt32(4 * i, word, true);
  return new Uint8Array(view.buffer);
}

const badImage = (why: string): Fault => new Fault(["domain_error", "term_image", why]);

function check(isSound: boolean): asserts isSound {
  if (!isSound) throw badImage("damaged");
}

export function fromImage(heap: Heap, bytes: Uint8Array): Cell {
  heap.memory.use(BYTES_PER_ELEMENT * bytes.length);
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const words = Int32Array.from({ length: bytes.length >> 2 }, (_, i) => view.getInt32(4 * i, true));
  if (words[0] << 8 !== MAGIC << 8) throw badImage("not_an_image");
  if (words[0] !== MAGIC) throw badImage("unknown_version");
  const last = words.length - 1;
  check(
    bytes.length % 4 === 0 && words[last] === checksum(words, last) && words[1] >= 0 && HEADER_WORDS + words[1] < last,
  );
  return new ImageReader(heap, words.subarray(HEADER_WORDS, last)).read(words[1]);
}

class ImageReader {
  readonly #heap: Heap;
  readonly #words: Int32Array;
  readonly #symbols: Cell[] = [];
  /** What has been read at each address, and the tag that a pointer to it must have. */
  readonly #terms: Cells;
  readonly #tags: Int8Array;
  /** A variable may live in the first word of a list cell, so that one address stands for both. */
  readonly #lists = new Map<number, Cell>();
  #at = 0;

  constructor(heap: Heap, words: Int32Array) {
    this.#heap = heap;
    this.#words = words;
    this.#terms = new Int32Array(words.length) as Cells;
    this.#tags = new Int8Array(words.length).fill(CON);
  }

  read(root: number): Cell {
    const heap = this.#heap;
    for (this.#at = root + 1; this.#at < this.#words.length; ) {
      const name = heap.atom(textOf(this.#pieces(OCT)));
      const arity = joinPieces(this.#pieces(INT));
      check(arity <= root);
      this.#symbols.push(heap.symbols.functor(name, Number(arity)));
    }
    for (this.#at = 0; this.#at < root; ) {
      const address = this.#at;
      const word = this.#words[address];
      const isConstant = tagOfWord(word) === CON;
      const tag = isConstant && subtagOf(word) === FUN ? STR : isConstant && !(word & LAST) ? VAR : LST;
      const term =
        tag === VAR
          ? this.#constant()
          : tag === STR
            ? this.#structure()
            : heap.cons(this.#argument(), this.#argument());
      if (tag === LST) this.#lists.set(address, term);
      else this.#note(address, tag, term);
    }
    check(this.#at === root);
    return this.#argument();
  }

  #note(address: number, tag: number, term: Cell): void {
    this.#terms[address] = term;
    this.#tags[address] = tag;
  }

  #pieces(subtag: number): number[] {
    const pieces: number[] = [];
    for (let word = 0; !(word & LAST); ) {
      word = this.#words[this.#at++];
      check(tagOfWord(word) === CON && subtagOf(word) === subtag);
      pieces.push(dataOf(word));
    }
    return pieces;
  }

  #structure(): Cell {
    const heap = this.#heap;
    const functor = this.#symbols[dataOf(this.#words[this.#at++])];
    check(functor !== undefined && !isAtom(functor));
    const args = Array.from({ length: heap.symbols.arityOf(functor) }, (_, i) =>
      this.#argument(functor === HT && i === 2),
    );
    return heap.symbols.atomOf(functor) === ARRAY_NAME ? makeArray(heap, args) : heap.struct(functor, args);
  }

  /** A table is made native once its whole chain has been read. */
  #argument(isRestOfTable = false): Cell {
    const heap = this.#heap;
    const at = this.#at;
    check(at < this.#words.length);
    const tag = tagOfWord(this.#words[at]);
    const address = this.#words[at] >>> 2;
    if (tag === CON) {
      check((this.#words[at] & LAST) !== 0);
      return this.#constant();
    }
    this.#at++;
    if (tag === VAR && address === at) this.#note(at, VAR, heap.variable());
    const term =
      tag === LST ? this.#lists.get(address) : this.#tags[address] === tag ? this.#terms[address] : undefined;
    check(term !== undefined);
    // Nothing but a variable is shared, so that a small image cannot stand for a huge term.
    if (tag === LST) this.#lists.delete(address);
    else if (!isVariable(term)) this.#tags[address] = CON;
    return heap.functorOf(term) === HT && !isRestOfTable ? (asTable(heap, term) ?? term) : term;
  }

  #constant(): Cell {
    const heap = this.#heap;
    const word = this.#words[this.#at];
    const subtag = subtagOf(word);
    const pieces = this.#pieces(subtag);
    if (subtag === INT) return makeNumber(heap, shrink(word & SIGN ? ~joinPieces(pieces) : joinPieces(pieces)));
    if (subtag === OCT) return makeString(heap, textOf(pieces));
    if (subtag === FLT) {
      double.setBigUint64(0, joinPieces(pieces));
      check(pieces.length === 3 && !Number.isNaN(double.getFloat64(0)));
      return makeNumber(heap, new Float(double.getFloat64(0)));
    }
    if (subtag === BIN) {
      const [length, start] = [pieces[0] + pieces[1] * PIECE, this.#at];
      this.#at += Math.ceil(length / 4);
      check(pieces.length === 2 && this.#at <= this.#words.length);
      return makeBinary(
        heap,
        Uint8Array.from({ length }, (_, i) => this.#words[start + (i >> 2)] >>> (8 * (i & 3))),
      );
    }
    check(
      pieces.length === 1 && (subtag === CHR ? isCode(pieces[0]) : subtag === ATM && isAtom(this.#symbols[pieces[0]])),
    );
    return subtag === CHR ? makeChar(pieces[0]) : this.#symbols[pieces[0]];
  }
}

function textOf(pieces: readonly number[]): string {
  const padded = pieces.flatMap((piece) => [piece >> 16, (piece >> 8) & 0xff, piece & 0xff]);
  const bytes = padded.flatMap((byte, i) => (byte === 0 || byte === 0xc0 ? [] : padded[i - 1] === 0xc0 ? 0 : byte));
  try {
    return new TextDecoder("utf-8", { fatal: true, ignoreBOM: true }).decode(Uint8Array.from(bytes));
  } catch {
    throw badImage("damaged");
  }
}
