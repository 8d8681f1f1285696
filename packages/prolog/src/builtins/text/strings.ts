// Characters and strings: hProlog's built-ins, Barklund and Millroth's, and the common ones of SWI-Prolog.
import { type Cell, type Cells, smallInteger } from "@patr/cells";
import { codesOf, LETTER_BYTES, makeString, packCodes, textOfCodes } from "../../heap/boxes.ts";
import { domainError } from "../../heap/errors.ts";
import { codeOfChar, codesOfString, makeChar } from "../../heap/hairy.ts";
import { type Heap, isVariable } from "../../heap/heap.ts";
import type { Machine } from "../../machine/machine.ts";
import type { Row } from "../../machine/solutions.ts";
import { textAs } from "../../syntax/reader.ts";
import { integerArgument, listArgument, wrongType } from "../../terms/arguments.ts";
import { unify } from "../../terms/unify.ts";
import { type Builtin, type Builtins, pure, rows, test } from "../builtin.ts";
import { isInClass, numberIn } from "./atoms.ts";
import {
  anyText,
  atomicText,
  atomOrListText,
  codeArgument,
  concatenate,
  lettersOf,
  occurrences,
  subtexts,
} from "./text.ts";

function charArgument(heap: Heap, term: Cell): number {
  const code = codeOfChar(heap.cells, term);
  if (code < 0) throw wrongType("char", term);
  return code;
}

function stringArgument(heap: Heap, term: Cell): ArrayLike<number> {
  const codes = codesOfString(heap, term);
  if (!codes) throw wrongType("string", term);
  return codes;
}

const isAlphabetic = (code: number): boolean => code !== 0x5f && isInClass(code, "csymf");

/** Between strings, or between alphabetic characters. A letter such as ß, whose other case is two letters, stays. */
const changesCase = (change: (text: string) => string): Builtin =>
  pure((heap, term, changed) => {
    const code = codeOfChar(heap.cells, term);
    if (code < 0) return unify(heap, changed, makeString(heap, change(textOfCodes(stringArgument(heap, term)))));
    const codes = codesOf(change(String.fromCodePoint(code)));
    return isAlphabetic(code) && unify(heap, changed, makeChar(codes.length === 1 ? codes[0] : code));
  });

/** Subscripts count from 1, as for `arg/3`, and include both ends. */
function substring(heap: Heap, string: Cell, start: Cell, end: Cell, part: Cell): Iterable<Row> | boolean {
  const codes = stringArgument(heap, string);
  if (isVariable(start) || isVariable(end)) {
    for (const subscript of [start, end]) if (!isVariable(subscript)) integerArgument(heap, subscript);
    const sought = stringArgument(heap, part);
    const { length } = sought;
    const places = occurrences(textOfCodes(codes), textOfCodes(sought));
    return (function* () {
      for (const at of places) yield [null, smallInteger(at + 1), smallInteger(at + length)];
    })();
  }
  const [first, last] = [integerArgument(heap, start), integerArgument(heap, end)];
  if (first < 1 || first > codes.length + 1) throw domainError("string_index", start);
  if (last < first - 1 || last > codes.length) throw domainError("string_index", end);
  const segment = Int32Array.from({ length: last - first + 1 }, (_, i) => codes[first - 1 + i]);
  return unify(heap, part, packCodes(heap, segment));
}

function split(text: string, separators: string, padding: string): string[] {
  const letters = [...text];
  const isPadding = (at: number): boolean => padding.includes(letters[at]);
  const fields: string[] = [];
  let [start, limit] = [0, letters.length];
  while (start < limit && isPadding(start)) start++;
  while (start < limit && isPadding(limit - 1)) limit--;
  for (let next = start; next <= limit; start = ++next) {
    while (next < limit && !separators.includes(letters[next])) next++;
    let end = next;
    while (start < end && isPadding(start)) start++;
    while (start < end && isPadding(end - 1)) end--;
    fields.push(letters.slice(start, end).join(""));
    // A run of separators that are also padding counts as one.
    while (next + 1 < limit && isPadding(next) && isPadding(next + 1)) next++;
  }
  return fields;
}

/** A relation between some text, which becomes a string, and the same text in another form. */
const converts = (type: "codes" | "chars" | "atom"): Builtin =>
  pure((heap, string, other) =>
    isVariable(string)
      ? unify(heap, string, makeString(heap, anyText(heap, other)))
      : unify(heap, other, textAs(heap, anyText(heap, string), type)),
  );

const givesString = (change: (text: string) => string): Builtin =>
  pure((heap, text, string) => unify(heap, string, makeString(heap, change(anyText(heap, text)))));

export const STRINGS: Builtins<Machine> = {
  "string/1": test((heap, term) => codesOfString(heap, term) !== undefined),
  "char/1": test((heap, term) => codeOfChar(heap.cells, term) >= 0),
  "char_to_int/2": pure((heap, char, code) => unify(heap, code, smallInteger(charArgument(heap, char)))),
  "int_to_char/2": pure((heap, code, char) => unify(heap, char, makeChar(codeArgument(heap, code)))),
  "string_to_ilist/2": pure((heap, string, list) =>
    unify(heap, list, heap.list(Int32Array.from(stringArgument(heap, string), smallInteger) as Cells)),
  ),
  "ilist_to_string/2": pure((heap, list, string) => {
    const codes = listArgument(heap, list).map((code) => codeArgument(heap, code));
    return unify(heap, string, packCodes(heap, codes));
  }),

  "alphabetic/1": test((heap, char) => isAlphabetic(charArgument(heap, char))),
  "digit/1": test((heap, char) => /\p{Nd}/u.test(String.fromCodePoint(charArgument(heap, char)))),
  "uppercase/2": changesCase((text) => text.toUpperCase()),
  "downcase/2": changesCase((text) => text.toLowerCase()),
  "capitalize/2": changesCase((text) => text.toLowerCase().replace(/\p{L}/u, (letter) => letter.toUpperCase())),
  "substring/4": rows(4, substring),

  "string_concat/3": rows(3, (heap, a, b, whole) => concatenate(heap, makeString, a, b, whole)),
  "sub_string/5": rows(5, (engine) => subtexts(engine, makeString)),
  "string_length/2": pure((heap, text, length) =>
    unify(heap, length, smallInteger((codesOfString(heap, text) ?? lettersOf(anyText(heap, text))).length)),
  ),
  "string_code/3": pure((heap, index, text, code) => {
    const found = (codesOfString(heap, text) ?? codesOf(anyText(heap, text)))[integerArgument(heap, index) - 1];
    return found !== undefined && unify(heap, code, smallInteger(found));
  }),
  "string_chars/2": converts("chars"),
  "string_codes/2": converts("codes"),
  "string_to_atom/2": converts("atom"),
  "atom_string/2": pure((heap, atom, string) =>
    isVariable(atom)
      ? unify(heap, atom, heap.atom(anyText(heap, string)))
      : unify(heap, string, makeString(heap, atomOrListText(heap, atom))),
  ),
  "number_string/2": pure((heap, number, string) => {
    if (isVariable(string)) return unify(heap, string, makeString(heap, atomicText(heap, number)));
    const value = numberIn(heap, anyText(heap, string).trim());
    return value !== undefined && unify(heap, number, value);
  }),
  "text_to_string/2": givesString((text) => text),
  "string_upper/2": givesString((text) => text.toUpperCase()),
  "string_lower/2": givesString((text) => text.toLowerCase()),
  "split_string/4": pure((heap, text, separators, padding, list) => {
    const whole = anyText(heap, text);
    heap.memory.useText(whole.length, 2 * LETTER_BYTES);
    const fields = split(whole, anyText(heap, separators), anyText(heap, padding));
    return unify(heap, list, heap.list(fields.map((field) => makeString(heap, field))));
  }),
};
