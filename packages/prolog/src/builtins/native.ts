// Tables, arrays and binary objects. Those built-ins that may have several answers are in the library.
import { type Cell, integerOf, isSmallInteger, smallInteger } from "@patr/cells";
import { arraySize, isArray, makeArray, withElement } from "../heap/arrays.ts";
import { isBinary, isPacked, makeBinary, unitsOf } from "../heap/boxes.ts";
import { pairsOf, tableSize } from "../heap/buckets.ts";
import { domainError } from "../heap/errors.ts";
import { ARRAY_NAME, isCompound, isHairy, packed, principalFunctor, STRING_NAME } from "../heap/hairy.ts";
import type { Heap } from "../heap/heap.ts";
import { PAIR } from "../heap/symbols.ts";
import { integerArgument, listArgument, wrongType } from "../terms/arguments.ts";
import { compare } from "../terms/compare.ts";
import { fromImage, toImage } from "../terms/image.ts";
import { ordinary } from "../terms/ordinary.ts";
import { asTable, lookUp, tableArgument, withKey, withoutKey } from "../terms/tables.ts";
import { unify } from "../terms/unify.ts";
import { type Builtins, effect, pure, test } from "./builtin.ts";

const hasName = (heap: Heap, term: Cell, name: Cell): boolean =>
  isCompound(heap, term) && heap.symbols.atomOf(principalFunctor(heap, term)) === name;

/** The place in an array or a string, counted from 0. */
function indexArgument(heap: Heap, index: Cell, size: number): number {
  const position = integerArgument(heap, index);
  if (position < 1 || position > size) throw domainError("array_index", index);
  return position - 1;
}

function argh(heap: Heap, index: Cell, array: Cell, element: Cell, changed: Cell): boolean {
  if (!isArray(heap.cells, array)) {
    if (!hasName(heap, array, ARRAY_NAME) && !hasName(heap, array, STRING_NAME)) throw wrongType("array", array);
    const elements = heap.args(ordinary(heap, array));
    elements[indexArgument(heap, index, elements.length)] = element;
    const isString = hasName(heap, array, STRING_NAME);
    return unify(
      heap,
      changed,
      isString ? packed(heap, heap.compound(STRING_NAME, elements)) : makeArray(heap, elements),
    );
  }
  return unify(
    heap,
    changed,
    withElement(heap, array, indexArgument(heap, index, arraySize(heap.cells, array)), element),
  );
}

function sizeOf(heap: Heap, term: Cell): number {
  if (isPacked(heap.cells, term)) return unitsOf(heap, term).length;
  const isTuple = hasName(heap, term, ARRAY_NAME) || hasName(heap, term, STRING_NAME);
  return isTuple ? heap.symbols.arityOf(principalFunctor(heap, term)) : tableSize(heap, tableArgument(heap, term));
}

function bytesArgument(heap: Heap, term: Cell): Uint8Array {
  if (!isBinary(heap.cells, term)) throw wrongType("binary", term);
  return unitsOf(heap, term) as Uint8Array;
}

export function byteArgument(term: Cell): number {
  if (!isSmallInteger(term) || integerOf(term) < 0 || integerOf(term) > 0xff) throw wrongType("byte", term);
  return integerOf(term);
}

const unifyIfAny = (heap: Heap, term: Cell, value: Cell | undefined): boolean =>
  value !== undefined && unify(heap, term, value);

export const NATIVE: Builtins = {
  "$gethash/3": pure((heap, key, table, value) =>
    unifyIfAny(heap, value, lookUp(heap, tableArgument(heap, table), key)),
  ),
  "$remhash/3": effect((heap, key, table, smaller) =>
    unifyIfAny(heap, smaller, withoutKey(heap, tableArgument(heap, table), key)),
  ),
  "puthash/4": effect((heap, key, table, value, larger) =>
    unify(heap, larger, withKey(heap, tableArgument(heap, table), key, value)),
  ),
  "size/2": pure((heap, term, size) => unify(heap, size, smallInteger(sizeOf(heap, term)))),
  "is_hash_table/1": test((heap, term) => asTable(heap, term) !== undefined),
  "hash_to_pairs/2": pure((heap, table, list) => {
    const pairs = pairsOf(heap, tableArgument(heap, table), compare).map((pair) => heap.struct(PAIR, pair));
    return unify(heap, list, heap.list(pairs));
  }),
  "argh/4": effect(argh),
  "native_form/2": pure((heap, term, native) => {
    const isOrdinaryArray = hasName(heap, term, ARRAY_NAME) && !isArray(heap.cells, term);
    return unify(
      heap,
      native,
      isOrdinaryArray ? makeArray(heap, heap.args(term)) : (asTable(heap, term) ?? packed(heap, term)),
    );
  }),
  "ordinary_form/2": pure((heap, term, plain) => unify(heap, plain, ordinary(heap, term))),
  "is_native/1": test((heap, term) => isHairy(heap.cells, term)),

  "binary/1": test((heap, term) => isBinary(heap.cells, term)),
  "binary_to_ilist/2": pure((heap, binary, list) =>
    unify(heap, list, heap.list(Array.from(bytesArgument(heap, binary), smallInteger))),
  ),
  "ilist_to_binary/2": pure((heap, list, binary) =>
    unify(heap, binary, makeBinary(heap, listArgument(heap, list).map(byteArgument))),
  ),
  "term_to_bytes/2": pure((heap, term, image) => unify(heap, image, makeBinary(heap, toImage(heap, term)))),
  "bytes_to_term/2": pure((heap, image, term) => unify(heap, term, fromImage(heap, bytesArgument(heap, image)))),
};
