// Checks on the dereferenced arguments of built-ins. Each gives the value, or raises the standard's error.
import { type Cell, integerOf, isAtom, isSmallInteger } from "@patr/cells";
import { isInteger, numberOf } from "../heap/boxes.ts";
import { domainError, type Fault, instantiationError, typeError } from "../heap/errors.ts";
import { type Heap, isVariable } from "../heap/heap.ts";
import { NIL } from "../heap/symbols.ts";
import { ordinary } from "./ordinary.ts";
import { unlist } from "./walk.ts";

/** The error for a term that is not of the type wanted. */
export const wrongType = (type: string, term: Cell): Fault =>
  isVariable(term) ? instantiationError() : typeError(type, term);

/** An integer of any size, as the nearest JavaScript number. */
export function integerArgument(heap: Heap, term: Cell): number {
  if (isSmallInteger(term)) return integerOf(term);
  if (!isInteger(heap, term)) throw wrongType("integer", term);
  return Number(numberOf(heap, term));
}

export function naturalArgument(heap: Heap, term: Cell): number {
  const value = integerArgument(heap, term);
  if (value < 0) throw domainError("not_less_than_zero", term);
  return value;
}

export function atomArgument(heap: Heap, term: Cell): string {
  if (!isAtom(term)) throw wrongType("atom", term);
  return heap.symbols.text(term);
}

/** An atom or an ordinary structure. */
export function callableArgument(heap: Heap, term: Cell): Cell {
  const goal = ordinary(heap, term);
  if (!heap.functorOf(goal)) throw wrongType("callable", term);
  return goal;
}

export function listArgument(heap: Heap, term: Cell): Cell[] {
  const { items, tail } = unlist(heap, term);
  if (tail !== NIL) throw isVariable(tail) ? instantiationError() : typeError("list", term);
  return items;
}

/** For a result: a list, or what may become one. */
export function partialListArgument(heap: Heap, term: Cell): Cell[] {
  const { items, tail } = unlist(heap, term);
  if (tail !== NIL && !isVariable(tail)) throw typeError("list", term);
  return items;
}

/** A list of options such as `quoted(true)`, by name. */
export function optionsArgument(heap: Heap, term: Cell, domain: string, names: readonly string[]): Map<string, Cell> {
  const options = new Map<string, Cell>();
  for (const option of listArgument(heap, term)) {
    if (isVariable(option)) throw instantiationError();
    const name = heap.arityOf(option) === 1 ? heap.symbols.text(heap.functorOf(option)) : "";
    if (!names.includes(name)) throw domainError(domain, option);
    options.set(name, heap.arg(option, 0));
  }
  return options;
}

/** The value of an option that is one of a few atoms. The first is the default. */
export function choiceOption(
  heap: Heap,
  options: ReadonlyMap<string, Cell>,
  domain: string,
  name: string,
  values: readonly string[] = ["false", "true"],
): string {
  const value = options.get(name);
  if (value === undefined) return values[0];
  if (isVariable(value)) throw instantiationError();
  if (!isAtom(value) || !values.includes(heap.symbols.text(value))) throw domainError(domain, [name, value]);
  return heap.symbols.text(value);
}
