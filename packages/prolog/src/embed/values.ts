// Terms as JavaScript values, and back. Neither direction recurses, and both keep sharing.
import { addressOf, type Cell, type Cells, isAtom, LIST, tagOf } from "@patr/cells";
import {
  Float,
  isBinary,
  isNumber,
  makeBinary,
  makeNumber,
  makeString,
  numberOf,
  shrink,
  textOfCodes,
  unitsOf,
} from "../heap/boxes.ts";
import { EMPTY_TABLE, HT, pairsOf } from "../heap/buckets.ts";
import { ARRAY_NAME, codeOfChar, codesOfString } from "../heap/hairy.ts";
import { firstArgument, type Heap, isStructure, isVariable } from "../heap/heap.ts";
import { CALL, NIL } from "../heap/symbols.ts";
import { compare } from "../terms/compare.ts";
import { ordinary } from "../terms/ordinary.ts";
import { asTable, withKey } from "../terms/tables.ts";
import { isGround, unlist } from "../terms/walk.ts";

/** An unbound variable. One object stands for one variable, throughout an answer or a set of parameters. */
export class Variable {
  /** Its name in the query, or one such as `_1`. */
  readonly name: string;

  constructor(name = "_") {
    this.name = name;
  }
}

/** A structure such as `np(the, goat)`. A list that does not end in `[]` is one too, named `.`. */
export class Compound<Argument = Value> {
  readonly name: string;
  readonly args: Argument[];

  constructor(name: string, args: Argument[]) {
    this.name = name;
    this.args = args;
  }
}

/**
 * A term as an answer gives it. Atoms, strings and characters are strings; an integer is a `bigint` only if it is too
 * large to be safe; lists and arrays are arrays; a table is a `Map`, and a binary object a `Uint8Array`.
 */
export type Value = string | number | bigint | Value[] | Map<Value, Value> | Uint8Array | Compound | Variable;

/**
 * A value to make a term of. A string becomes an atom, an array a list, and a whole number an integer. For a Prolog
 * string, give `new String(text)`; for a float that is whole, `new Number(1)`.
 */
export type Input =
  | Value
  | boolean
  | InstanceType<StringConstructor>
  | InstanceType<NumberConstructor>
  | readonly Input[]
  | ReadonlyMap<Input, Input>
  | Compound<Input>;

/** What a value takes while its parts are filled in. */
const VALUE_BYTES = 250;

/** Turns terms into values. It is good until the query goes on. */
export class Exporter {
  readonly #heap: Heap;
  readonly #values = new Map<Cell, Value>();
  /** Each fills in the parts of a value that has been made already. */
  readonly #pending: (() => void)[] = [];
  #unnamed = 0;

  constructor(heap: Heap, names: ReadonlyMap<Cell, string> = new Map()) {
    this.#heap = heap;
    for (const [variable, name] of names) this.#values.set(variable, new Variable(name));
  }

  export(term: Cell): Value {
    const value = this.#shell(this.#heap.deref(term));
    while (this.#pending.length > 0) this.#pending.pop()?.();
    return value;
  }

  /** With `isTail`, the term is the rest of a chain that is known to be no list or table. */
  #shell(term: Cell, isTail = false): Value {
    const heap = this.#heap;
    if (isAtom(term)) return term === NIL ? [] : term === EMPTY_TABLE ? new Map() : heap.symbols.text(term);
    if (isNumber(term)) {
      const number = numberOf(heap, term);
      return number instanceof Float ? number.value : number;
    }
    heap.memory.growing(VALUE_BYTES * this.#values.size);
    if (!this.#values.has(term)) this.#values.set(term, this.#make(term, isTail));
    return this.#values.get(term) as Value;
  }

  #make(term: Cell, isTail: boolean): Value {
    const heap = this.#heap;
    if (isVariable(term)) return new Variable(`_${++this.#unnamed}`);
    if (isBinary(heap.cells, term)) return Uint8Array.from(unitsOf(heap, term));
    const code = codeOfChar(heap.cells, term);
    const codes = code >= 0 ? [code] : codesOfString(heap, term);
    if (codes) return textOfCodes(codes);
    const list = tagOf(term) === LIST && !isTail ? unlist(heap, term) : undefined;
    if (list?.tail === NIL) return this.#later(list.items);
    const table = isTail ? undefined : asTable(heap, term);
    if (table !== undefined) {
      const map = new Map<Value, Value>();
      this.#pending.push(() => {
        for (const [key, value] of pairsOf(heap, table, compare))
          map.set(this.#shell(heap.deref(key)), this.#shell(heap.deref(value)));
      });
      return map;
    }
    const structure = ordinary(heap, term);
    if (!isStructure(structure)) return "$choice";
    const functor = heap.functorOf(structure);
    const args = this.#later(heap.args(structure), tagOf(term) === LIST || functor === HT ? functor : undefined);
    return heap.symbols.atomOf(functor) === ARRAY_NAME ? args : new Compound(heap.symbols.text(functor), args);
  }

  #later(terms: Cell[], chain?: Cell): Value[] {
    const values: Value[] = [];
    this.#pending.push(() => {
      for (const [i, term] of terms.entries()) {
        values.push(this.#shell(term, i === terms.length - 1 && this.#heap.functorOf(term) === chain));
      }
    });
    return values;
  }
}

/** The term for a value. `known` has the terms of the objects met so far. Throws a `TypeError` for what has none. */
export function importValue(heap: Heap, value: Input, known = new Map<Input, Cell>()): Cell {
  const root = firstArgument(heap.struct(CALL, [NIL]));
  /** Values with the address that each goes to, and tables to make once their keys are there. */
  const pending: ([Input, number] | (() => void))[] = [[value, root]];

  function shell(value: Input): Cell {
    if (Array.isArray(value)) {
      const list = heap.list(new Int32Array(value.length) as Cells);
      for (let i = 0; i < value.length; i++) pending.push([value[i], addressOf(list) + 2 * i]);
      return list;
    }
    if (value instanceof Compound) {
      const term = heap.compound(heap.atom(value.name), new Int32Array(value.args.length) as Cells);
      for (const [i, arg] of value.args.entries()) pending.push([arg, firstArgument(term) + i]);
      return term;
    }
    if (value instanceof Map) {
      const result = heap.variable();
      let pairs = NIL;
      pending.push(() => {
        heap.cells[addressOf(result)] = unlist(heap, pairs).items.reduce((table, pair) => {
          const [key, item] = unlist(heap, pair).items;
          if (!isGround(heap, key)) throw new TypeError("a key of a Map cannot hold a Variable");
          return withKey(heap, table, key, item);
        }, EMPTY_TABLE);
      });
      pairs = shell([...value]);
      return result;
    }
    if (value instanceof Variable) return heap.variable();
    if (value instanceof Uint8Array) return makeBinary(heap, value);
    if (value instanceof String) return makeString(heap, wellFormed(`${value}`));
    if (typeof value === "string" || typeof value === "boolean") return heap.atom(wellFormed(`${value}`));
    if (typeof value === "bigint") return makeNumber(heap, shrink(value));
    if (Number.isSafeInteger(value)) return makeNumber(heap, value as number);
    if ((typeof value === "number" || value instanceof Number) && !Number.isNaN(+value))
      return makeNumber(heap, new Float(+value));
    throw new TypeError(`${typeof value === "object" && value ? "a plain object" : String(value)} has no Prolog term`);
  }

  for (let next = pending.pop(); next; next = pending.pop()) {
    if (typeof next === "function") next();
    else {
      const [item, address] = next;
      heap.cells[address] = known.get(item) ?? shell(item);
      if (typeof item === "object") known.set(item, heap.cells[address]);
    }
  }
  return heap.cells[root];
}

const wellFormed = (text: string): string => text.replace(/\p{Cs}/gu, "\ufffd");
