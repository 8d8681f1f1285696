// Text, in whichever form a built-in is given it.
import { type Cell, integerOf, isAtom, isSmallInteger, LIST, smallInteger, tagOf } from "@patr/cells";
import { isCode, isInteger, isNumber, makeString, numberOf, textOfCodes } from "../../heap/boxes.ts";
import { representationError } from "../../heap/errors.ts";
import { codeOfChar, codesOfString } from "../../heap/hairy.ts";
import { type Heap, isVariable } from "../../heap/heap.ts";
import { NIL } from "../../heap/symbols.ts";
import type { Machine } from "../../machine/machine.ts";
import type { Row } from "../../machine/solutions.ts";
import { spellNumber } from "../../syntax/spelling.ts";
import { listArgument, naturalArgument, wrongType } from "../../terms/arguments.ts";
import { unify } from "../../terms/unify.ts";

/** Makes an atom or a string. */
export type TextMaker = (heap: Heap, text: string) => Cell;

/** The text that a built-in was given. Those for strings also take lists, which is what double quotes are read as. */
const textFor = (heap: Heap, make: TextMaker, term: Cell): string =>
  make === makeString ? anyText(heap, term) : atomicText(heap, term);

/** The text of an atom, a number, a string or a character. */
export function atomicText(heap: Heap, term: Cell, type = "atom"): string {
  if (isAtom(term)) return heap.symbols.text(term);
  if (isNumber(term)) return spellNumber(numberOf(heap, term));
  const code = codeOfChar(heap.cells, term);
  const codes = code >= 0 ? [code] : codesOfString(heap, term);
  if (!codes) throw wrongType(type, term);
  heap.memory.useText(codes.length);
  return textOfCodes(codes);
}

/** The same, or of a list of codes or characters. */
export const anyText = (heap: Heap, term: Cell): string =>
  term === NIL || tagOf(term) === LIST ? listText(heap, term) : atomicText(heap, term, "text");

/** The same, but `[]` is that atom and not the empty text. */
export const atomOrListText = (heap: Heap, term: Cell, type = "atom"): string =>
  tagOf(term) === LIST ? listText(heap, term) : atomicText(heap, term, type);

export function codeArgument(heap: Heap, term: Cell): number {
  if (!isInteger(heap, term)) throw wrongType("integer", term);
  if (!isSmallInteger(term) || !isCode(integerOf(term))) throw representationError("character_code");
  return integerOf(term);
}

/** The code of a one-letter atom or of a character, or -1. */
export function codeOfLetter(heap: Heap, term: Cell): number {
  const text = isAtom(term) ? heap.symbols.text(term) : "";
  const code = text.codePointAt(0);
  return code !== undefined && text.length === (code > 0xffff ? 2 : 1) ? code : codeOfChar(heap.cells, term);
}

export function letterArgument(heap: Heap, term: Cell): number {
  const code = codeOfLetter(heap, term);
  if (code < 0) throw wrongType("character", term);
  return code;
}

/** The first element says whether it is a list of codes or of characters. */
export function listText(heap: Heap, list: Cell): string {
  const items = listArgument(heap, list);
  const codeOf = items.length > 0 && isSmallInteger(items[0]) ? codeArgument : letterArgument;
  return textOfCodes(items.map((item) => codeOf(heap, item)));
}

/** Indexed by code point. */
export const lettersOf = (text: string): string | string[] => (/[\ud800-\udfff]/.test(text) ? [...text] : text);

export const cut = (letters: string | string[], start: number, end?: number): string =>
  typeof letters === "string" ? letters.slice(start, end) : letters.slice(start, end).join("");

/** The places, by code point, at which `part` occurs. */
export function* occurrences(whole: string, part: string): Generator<number> {
  for (
    let at = whole.indexOf(part), last = 0, place = 0;
    at >= 0;
    at = at < whole.length ? whole.indexOf(part, at + 1) : -1
  ) {
    if (at > 0 && (whole.codePointAt(at - 1) as number) > 0xffff) continue;
    place += lettersOf(whole.slice(last, at)).length;
    last = at;
    yield place;
  }
}

/** `atom_concat/3` and `string_concat/3`. */
export function concatenate(heap: Heap, make: TextMaker, a: Cell, b: Cell, whole: Cell): Iterable<Row> | boolean {
  const [left, right] = [a, b].map((term) => (isVariable(term) ? undefined : textFor(heap, make, term)));
  if (left !== undefined && right !== undefined) {
    return isVariable(whole)
      ? unify(heap, whole, make(heap, left + right))
      : textFor(heap, make, whole) === left + right;
  }
  const text = textFor(heap, make, whole);
  if (left !== undefined) return text.startsWith(left) && unify(heap, b, make(heap, text.slice(left.length)));
  if (right !== undefined)
    return text.endsWith(right) && unify(heap, a, make(heap, text.slice(0, text.length - right.length)));
  const letters = lettersOf(text);
  return (function* () {
    for (let at = 0; at <= letters.length; at++) {
      yield [() => make(heap, cut(letters, 0, at)), () => make(heap, cut(letters, at))];
    }
  })();
}

/** `sub_atom/5` and `sub_string/5`. */
export function subtexts(engine: Machine, make: TextMaker): Iterable<Row> {
  const [whole, ...rest] = [0, 1, 2, 3, 4].map((i) => engine.argument(i));
  const text = textFor(engine, make, whole);
  if (isNumber(rest[3])) throw wrongType("atom", rest[3]);
  const part = isVariable(rest[3]) ? undefined : textFor(engine, make, rest[3]);
  const [before, length, after] = rest
    .slice(0, 3)
    .map((term) => (isVariable(term) ? undefined : naturalArgument(engine, term)));
  const letters = lettersOf(text);
  const total = letters.length;
  const size = part === undefined ? length : lettersOf(part).length;
  const start = before ?? (size === undefined || after === undefined ? undefined : total - size - after);

  function* spans(): Generator<[number, number]> {
    if (part !== undefined && start === undefined) for (const at of occurrences(text, part)) yield [at, size as number];
    else {
      for (let at = start ?? 0; at <= (start ?? total); at++) {
        const only = size ?? (after === undefined ? undefined : total - at - after);
        for (let count = only ?? 0; count <= (only ?? total - at); count++) yield [at, count];
      }
    }
  }

  return (function* () {
    for (const [at, count] of spans()) {
      if (at < 0 || count < 0 || at + count > total) continue;
      if (part !== undefined && cut(letters, at, at + count) !== part) continue;
      const value = part === undefined ? () => make(engine, cut(letters, at, at + count)) : null;
      yield [null, smallInteger(at), smallInteger(count), smallInteger(total - at - count), value];
    }
  })();
}
