// What a cell alone tells of a type test, so that the interpreter seldom has to call the built-in.
import { ATT, type Cell, isAtom, isSmallInteger, LIST, NUMBER, REF, SIMPLE, STRING, STRUCT, tagOf } from "@patr/cells";
import { known } from "../heap/symbols.ts";

// Sets of types, as bits: one for each tag, and two more for the commonest constants.
const VARIABLE = (1 << REF) | (1 << ATT);
const STRUCTURE = (1 << STRUCT) | (1 << LIST);
const BOXED_NUMBER = 1 << NUMBER;
const MAYBE_HAIRY = (1 << STRING) | (1 << SIMPLE);
const ATOM = 1 << 8;
const SMALL_INTEGER = 1 << 9;

export const typeOf = (term: Cell): number =>
  isAtom(term) ? ATOM : isSmallInteger(term) ? SMALL_INTEGER : 1 << tagOf(term);

/** For each test, the types that pass it, and those for which it takes a closer look. */
export const TYPE_TESTS: ReadonlyMap<Cell, [sure: number, unsure: number]> = new Map([
  [known("var", 1), [VARIABLE, 0]],
  [known("nonvar", 1), [~VARIABLE, 0]],
  [known("atom", 1), [ATOM, 0]],
  [known("integer", 1), [SMALL_INTEGER, BOXED_NUMBER]],
  [known("number", 1), [SMALL_INTEGER | BOXED_NUMBER, 0]],
  [known("atomic", 1), [ATOM | SMALL_INTEGER | BOXED_NUMBER, MAYBE_HAIRY]],
  [known("compound", 1), [STRUCTURE, MAYBE_HAIRY]],
]);
