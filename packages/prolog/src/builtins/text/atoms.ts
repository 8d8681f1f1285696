import { type Cell, smallInteger } from "@patr/cells";
import { isNumber, LETTER_BYTES, makeNumber } from "../../heap/boxes.ts";
import { domainError, instantiationError, syntaxError, typeError } from "../../heap/errors.ts";
import { codesOfString } from "../../heap/hairy.ts";
import { type Heap, isVariable } from "../../heap/heap.ts";
import { NIL } from "../../heap/symbols.ts";
import type { Machine } from "../../machine/machine.ts";
import { textAs } from "../../syntax/reader.ts";
import { parseNumber } from "../../syntax/tokens.ts";
import { listArgument, naturalArgument } from "../../terms/arguments.ts";
import { unify } from "../../terms/unify.ts";
import { isGround } from "../../terms/walk.ts";
import { type Builtin, type Builtins, pure, rows } from "../builtin.ts";
import {
  atomicText,
  atomOrListText,
  codeArgument,
  concatenate,
  letterArgument,
  lettersOf,
  listText,
  subtexts,
  type TextMaker,
} from "./text.ts";

const makeAtom: TextMaker = (heap, text) => heap.atom(text);

export function numberIn(heap: Heap, text: string): Cell | undefined {
  const value = parseNumber(text);
  return value === undefined ? undefined : makeNumber(heap, value);
}

/** Of a list, or of a string in its place. */
const spelling = (heap: Heap, list: Cell): string =>
  codesOfString(heap, list) ? atomicText(heap, list) : listText(heap, list);

/** A relation between a term and the list that spells it. */
export const spells = (type: "codes" | "chars", make: TextMaker): Builtin =>
  pure((heap, term, list) =>
    isVariable(term)
      ? unify(heap, term, make(heap, spelling(heap, list)))
      : unify(heap, list, textAs(heap, atomOrListText(heap, term), type)),
  );

const spellsNumber = (type: "codes" | "chars"): Builtin =>
  pure((heap, number, list) => {
    if (!isVariable(number) && !isNumber(number)) throw typeError("number", number);
    if (isNumber(number) && !isGround(heap, list))
      return unify(heap, list, textAs(heap, atomicText(heap, number), type));
    const value = numberIn(heap, spelling(heap, list));
    if (value === undefined) throw syntaxError("illegal_number");
    return unify(heap, number, value);
  });

function join(heap: Heap, list: Cell, separator: Cell, whole: Cell): boolean {
  const between = separator === NIL ? "" : atomOrListText(heap, separator);
  if (isGround(heap, list)) {
    const texts = listArgument(heap, list).map((item) => atomOrListText(heap, item, "atomic"));
    heap.memory.useText(texts.reduce((length, text) => length + text.length + between.length, 0));
    return unify(heap, whole, heap.atom(texts.join(between)));
  }
  if (isVariable(whole) || between === "") throw instantiationError();
  const text = atomOrListText(heap, whole);
  heap.memory.useText(text.length, LETTER_BYTES);
  const parts = text.split(between);
  return unify(heap, list, heap.list(parts.map((part) => heap.atom(part))));
}

/** The classes of `char_type/2` that take no argument. */
const CLASSES: Readonly<Record<string, string>> = {
  alpha: "[\\p{L}\\p{M}\\p{N}_]",
  alnum: "[\\p{L}\\p{M}\\p{N}]",
  csym: "[\\p{L}\\p{M}\\p{N}_]",
  csymf: "[\\p{L}_]",
  digit: "[0-9]",
  space: "\\s",
  white: "[ \\t]",
  upper: "\\p{Lu}",
  lower: "\\p{Ll}",
  punct: "[\\p{P}\\p{S}]",
  graph: "[^\\s\\p{C}]",
  print: "\\P{C}",
  cntrl: "\\p{Cc}",
  ascii: "[\\0-\\x7f]",
  end_of_line: "[\\r\\n]",
  newline: "\\n",
  prolog_symbol: "[-+*/\\\\^<>=~:.?@#&$]",
  prolog_var_start: "[\\p{Lu}_]",
  prolog_atom_start: "[\\p{Ll}\\p{Lo}]",
  prolog_identifier_continue: "[\\p{L}\\p{M}\\p{N}_]",
  period: "[.!?]",
  quote: "['\"`]",
  paren: "[()[\\]{}]",
};
const patterns = new Map<string, RegExp>();

export function isInClass(code: number, name: string): boolean {
  if (!patterns.has(name)) patterns.set(name, new RegExp(CLASSES[name], "u"));
  return (patterns.get(name) as RegExp).test(String.fromCodePoint(code));
}

export const ATOMS: Builtins<Machine> = {
  "atom_length/2": pure((heap, atom, length) => {
    if (isNumber(atom)) throw typeError("atom", atom);
    const text = atomicText(heap, atom);
    if (!isVariable(length)) naturalArgument(heap, length);
    return unify(heap, length, smallInteger(lettersOf(text).length));
  }),
  "atom_concat/3": rows(3, (heap, a, b, whole) => concatenate(heap, makeAtom, a, b, whole)),
  "sub_atom/5": rows(5, (engine) => subtexts(engine, makeAtom)),
  "atom_chars/2": spells("chars", makeAtom),
  "atom_codes/2": spells("codes", makeAtom),
  "name/2": spells("codes", (heap, text) => numberIn(heap, text) ?? heap.atom(text)),
  "number_chars/2": spellsNumber("chars"),
  "number_codes/2": spellsNumber("codes"),
  "char_code/2": pure((heap, char, code) => {
    const given = isVariable(code) && !isVariable(char) ? undefined : codeArgument(heap, code);
    if (isVariable(char)) return unify(heap, char, heap.atom(String.fromCodePoint(given as number)));
    return unify(heap, code, smallInteger(letterArgument(heap, char)));
  }),
  "atom_number/2": pure((heap, atom, number) => {
    if (isVariable(atom)) return unify(heap, atom, heap.atom(atomicText(heap, number)));
    const value = numberIn(heap, atomOrListText(heap, atom));
    return value !== undefined && unify(heap, number, value);
  }),
  "atomic_list_concat/2": pure((heap, list, whole) => join(heap, list, heap.atom(""), whole)),
  "atomic_list_concat/3": pure(join),
  "upcase_atom/2": pure((heap, text, atom) => unify(heap, atom, heap.atom(atomOrListText(heap, text).toUpperCase()))),
  "downcase_atom/2": pure((heap, text, atom) => unify(heap, atom, heap.atom(atomOrListText(heap, text).toLowerCase()))),
  "$code_class/2": pure((heap, code, name) => {
    const text = atomicText(heap, name);
    if (!Object.hasOwn(CLASSES, text)) throw domainError("char_type", name);
    return code !== smallInteger(-1) && isInClass(codeArgument(heap, code), text);
  }),
};
