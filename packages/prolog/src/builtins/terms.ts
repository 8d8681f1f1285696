// Testing, comparing, building and taking apart terms. A hairy term does here whatever its ordinary form would.
import { type Cell, isAtom, isSmallInteger, smallInteger } from "@patr/cells";
import { isFloat, isInteger, isNumber, makeNumber } from "../heap/boxes.ts";
import { domainError, representationError, typeError } from "../heap/errors.ts";
import { isCompound } from "../heap/hairy.ts";
import { firstArgument, type Heap, isStructure, isVariable } from "../heap/heap.ts";
import { TR } from "../heap/registers.ts";
import { EQUALS, known, NIL, PAIR } from "../heap/symbols.ts";
import {
  atomArgument,
  integerArgument,
  listArgument,
  naturalArgument,
  partialListArgument,
  wrongType,
} from "../terms/arguments.ts";
import { compare } from "../terms/compare.ts";
import { ordinary } from "../terms/ordinary.ts";
import { compose, freshVariables, generalTerm, NO_PART, termArgument, termArity, termName } from "../terms/parts.ts";
import { hashCells, instantiate, record, recordVariant, sameRecord } from "../terms/record.ts";
import { canUnify, unifier, unify, unifyByFlag } from "../terms/unify.ts";
import { isAcyclic, isGround, unlist, variablesOf } from "../terms/walk.ts";
import { type Builtins, effect, pure, test } from "./builtin.ts";

const ORDERS = [known("<"), known("="), known(">")];
const VAR = known("$VAR", 1);

function functor(heap: Heap, term: Cell, name: Cell, arity: Cell): boolean {
  if (isVariable(term)) return unify(heap, term, generalTerm(heap, name, arity));
  return unify(heap, name, termName(heap, term)) && unify(heap, arity, termArity(heap, term));
}

function arg(heap: Heap, position: Cell, term: Cell, value: Cell): boolean {
  const found = termArgument(heap, position, term);
  return found !== NO_PART && unifyByFlag(heap, value, found);
}

/** The address of an argument of an ordinary structure, or 0 if there is no such argument. */
function argumentAddress(heap: Heap, position: Cell, term: Cell): number {
  const index = naturalArgument(heap, position) - 1;
  if (!isStructure(term)) throw wrongType("compound", term);
  return index >= 0 && index < heap.arityOf(term) ? firstArgument(term) + index : 0;
}

function univ(heap: Heap, term: Cell, list: Cell): boolean {
  if (isVariable(term)) {
    const items = listArgument(heap, list);
    if (items.length === 0) throw domainError("non_empty_list", list);
    if (items.length > 1 && isCompound(heap, items[0])) throw typeError("atom", items[0]);
    return unify(heap, term, compose(heap, items[0], items.slice(1)));
  }
  partialListArgument(heap, list);
  const structure = ordinary(heap, term);
  const name = isStructure(structure) ? heap.symbols.atomOf(heap.functorOf(structure)) : term;
  return unifyByFlag(heap, list, heap.cons(name, heap.list(heap.args(structure))));
}

/** A stable sort, by the terms that `keyOf` gives. `order` is one of `@<`, `@=<`, `@>` and `@>=`. */
function sort(heap: Heap, list: Cell, sorted: Cell, order: string, keyOf?: (item: Cell) => Cell): boolean {
  const items = listArgument(heap, list);
  partialListArgument(heap, sorted);
  const keys = keyOf ? items.map(keyOf) : items;
  const sign = order.includes(">") ? -1 : 1;
  const places = items.map((_, i) => i).sort((a, b) => sign * compare(heap, keys[a], keys[b]));
  const kept = order.includes("=")
    ? places
    : places.filter((at, i) => i === 0 || compare(heap, keys[places[i - 1]], keys[at]) !== 0);
  return unify(heap, sorted, heap.list(kept.map((at) => items[at])));
}

function subsumes(heap: Heap, general: Cell, specific: Cell): boolean {
  const variables = variablesOf(heap, specific);
  const mark = heap.registers[TR];
  const values = unify(heap, general, specific) ? variables.map((variable) => heap.deref(variable)) : undefined;
  heap.undo(mark);
  return values?.every(isVariable) === true && new Set(values).size === variables.length;
}

const areVariants = (heap: Heap, a: Cell, b: Cell): boolean =>
  sameRecord(recordVariant(heap, a), recordVariant(heap, b));

export const TERMS: Builtins = {
  "var/1": test((_, term) => isVariable(term)),
  "nonvar/1": test((_, term) => !isVariable(term)),
  "atom/1": test((_, term) => isAtom(term)),
  "number/1": test((_, term) => isNumber(term)),
  "integer/1": test(isInteger),
  "float/1": test(isFloat),
  "atomic/1": test((heap, term) => !isVariable(term) && !isCompound(heap, term)),
  "compound/1": test(isCompound),
  "callable/1": test((heap, term) => isAtom(term) || isCompound(heap, term)),
  "is_list/1": test((heap, term) => unlist(heap, term).tail === NIL),
  "ground/1": test(isGround),
  "acyclic_term/1": test(isAcyclic),
  "cyclic_term/1": test((heap, term) => !isAcyclic(heap, term)),

  "=/2": pure(unifyByFlag),
  "\\=/2": test((heap, a, b) => !canUnify(heap, a, b)),
  "unify_with_occurs_check/2": pure((heap, a, b) => unify(heap, a, b) && isAcyclic(heap, a)),
  "subsumes_term/2": test(subsumes),
  "unifiable/3": pure((heap, a, b, list) => {
    const equations = unifier(heap, a, b)?.map((binding) => heap.struct(EQUALS, binding));
    return equations !== undefined && unify(heap, list, heap.list(equations));
  }),
  "?=/2": test((heap, a, b) => compare(heap, a, b) === 0 || !canUnify(heap, a, b)),
  "==/2": test((heap, a, b) => a === b || compare(heap, a, b) === 0),
  "\\==/2": test((heap, a, b) => a !== b && compare(heap, a, b) !== 0),
  "@</2": test((heap, a, b) => compare(heap, a, b) < 0),
  "@>/2": test((heap, a, b) => compare(heap, a, b) > 0),
  "@=</2": test((heap, a, b) => compare(heap, a, b) <= 0),
  "@>=/2": test((heap, a, b) => compare(heap, a, b) >= 0),
  "=@=/2": test(areVariants),
  "\\=@=/2": test((heap, a, b) => !areVariants(heap, a, b)),
  "compare/3": pure((heap, order, a, b) => {
    if (!isVariable(order) && !ORDERS.includes(order))
      throw isAtom(order) ? domainError("order", order) : typeError("atom", order);
    return unify(heap, order, ORDERS[Math.sign(compare(heap, a, b)) + 1]);
  }),

  "functor/3": pure(functor),
  "arg/3": pure(arg),
  "setarg/3": effect((heap, position, term, value) => {
    const address = argumentAddress(heap, position, term);
    if (address !== 0) heap.assign(address, value);
    return address !== 0;
  }),
  // Backtracking would take away a value that lies on the heap, so only those that fit in a cell can outlast it.
  "nb_setarg/3": effect((heap, position, term, value) => {
    const address = argumentAddress(heap, position, term);
    if (!isAtom(value) && !isSmallInteger(value)) throw representationError("atom_or_small_integer");
    if (address !== 0) heap.cells[address] = value;
    return address !== 0;
  }),
  "=../2": pure(univ),
  "copy_term/2": pure((heap, term, copy) => unify(heap, copy, instantiate(heap, record(heap, term)))),
  "copy_term_nat/2": pure((heap, term, copy) => unify(heap, copy, instantiate(heap, record(heap, term, false)))),
  "term_variables/2": pure((heap, term, list) => {
    partialListArgument(heap, list);
    return unify(heap, list, heap.list(variablesOf(heap, term)));
  }),
  "term_hash/2": pure(
    (heap, term, hash) =>
      !isGround(heap, term) || unify(heap, hash, smallInteger(hashCells(recordVariant(heap, term)) >>> 8)),
  ),
  "numbervars/3": pure((heap, term, start, end) => {
    let next = integerArgument(heap, start);
    for (const variable of variablesOf(heap, term)) heap.bind(variable, heap.struct(VAR, [makeNumber(heap, next++)]));
    return unify(heap, end, makeNumber(heap, next));
  }),
  "$skip_list/3": pure((heap, list, length, rest) => {
    const { items, tail } = unlist(heap, list);
    return unify(heap, length, smallInteger(items.length)) && unify(heap, rest, tail);
  }),
  "$fresh_list/2": pure((heap, length, list) =>
    unify(heap, list, heap.list(freshVariables(heap, naturalArgument(heap, length)))),
  ),

  "sort/2": pure((heap, list, sorted) => sort(heap, list, sorted, "@<")),
  "msort/2": pure((heap, list, sorted) => sort(heap, list, sorted, "@=<")),
  "keysort/2": pure((heap, list, sorted) =>
    sort(heap, list, sorted, "@=<", (pair) => {
      if (heap.functorOf(pair) !== PAIR) throw wrongType("pair", pair);
      return heap.arg(pair, 0);
    }),
  ),
  "sort/4": pure((heap, key, order, list, sorted) => {
    const position = naturalArgument(heap, key);
    if (!["@<", "@=<", "@>", "@>="].includes(atomArgument(heap, order))) throw domainError("order", order);
    return sort(heap, list, sorted, atomArgument(heap, order), (item) => {
      const structure = position === 0 ? item : ordinary(heap, item);
      if (heap.arityOf(structure) < position) throw wrongType("compound", item);
      return position === 0 ? item : heap.arg(structure, position - 1);
    });
  }),
};
