import {
  atom,
  type Cell,
  genarityOf,
  indexOf,
  LARGE_ARITY,
  MAX_INLINE_ARITY,
  MAX_SYMBOLS,
  SymbolTable,
  symbol,
} from "@patr/cells";
import { MemoryWatch, STRIDE } from "../memory/watch.ts";
import { resourceError } from "./errors.ts";

export const MAX_ARITY = 1 << 26;

/** Kept back, so that the error about running out of symbols can itself be built and caught. */
const SPARE_SYMBOLS = 4096;
/** Once all names together are this long, only short ones are taken. */
const MAX_CHARACTERS = 2 ** 26;
const SHORT_NAME = 64;
/** What a symbol takes besides its name, and what a character of that may take. */
const SYMBOL_BYTES = 150;
const CHARACTER_BYTES = 2;

/** Atoms and functors, which share one table as they do in hProlog. An atom is its own functor of arity 0. */
export class Symbols {
  readonly #table = new SymbolTable();
  readonly #arities: number[] = [];
  readonly #atoms: Cell[] = [];
  /** For the index of an atom, the functors of that name by arity. */
  readonly #functors: (Cell[] | undefined)[] = [];
  #limit = MAX_SYMBOLS - SPARE_SYMBOLS;

  readonly #memory: MemoryWatch;

  constructor(memory: MemoryWatch) {
    this.#memory = memory;
    for (const [name, arity] of KNOWN) this.functor(this.atom(name), arity);
  }

  get size(): number {
    return this.#table.size;
  }

  atom(name: string): Cell {
    // Looking up a name that was made by concatenation copies it, and so does keeping it.
    if (name.length > STRIDE) this.#memory.use(2 * CHARACTER_BYTES * name.length);
    const known = this.#table.find(name);
    if (known !== undefined) return atom(known);
    if (name.length > SHORT_NAME && this.#table.characters + name.length > MAX_CHARACTERS)
      throw resourceError("symbols");
    this.#describe(atom(this.#table.size), 0, name.length);
    return atom(this.#table.intern(name));
  }

  has(name: string): boolean {
    return this.#table.find(name) !== undefined;
  }

  functor(name: Cell, arity: number): Cell {
    return arity === 0 ? name : (this.#functors[indexOf(name)]?.[arity] ?? this.#addFunctor(name, arity));
  }

  #addFunctor(name: Cell, arity: number): Cell {
    this.#functors[indexOf(name)] ??= [];
    const functors = this.#functors[indexOf(name)] as Cell[];
    this.#describe(name, arity);
    functors[arity] = symbol(arity > MAX_INLINE_ARITY ? LARGE_ARITY : arity, this.#table.add(this.text(name)));
    return functors[arity];
  }

  /** The name of an atom or a functor. */
  text(symbol: Cell): string {
    return this.#table.nameOf(indexOf(symbol));
  }

  atomOf(functor: Cell): Cell {
    return this.#atoms[indexOf(functor)];
  }

  arityOf(functor: Cell): number {
    const genarity = genarityOf(functor);
    return genarity !== LARGE_ARITY && genarity <= MAX_INLINE_ARITY ? genarity : this.#arities[indexOf(functor)];
  }

  #describe(name: Cell, arity: number, characters = 0): void {
    if (this.#table.size >= this.#limit) {
      this.#limit = Math.min(MAX_SYMBOLS, this.#limit + SPARE_SYMBOLS / 64);
      throw resourceError("symbols");
    }
    this.#memory.hold(SYMBOL_BYTES + CHARACTER_BYTES * characters);
    this.#atoms.push(name);
    this.#arities.push(arity);
    this.#functors.push(undefined);
  }
}

const KNOWN: [name: string, arity: number][] = [];
const prototype = new Symbols(new MemoryWatch());

/** A symbol that has the same cell in every engine. Only for the top level of a module, before any engine is made. */
export function known(name: string, arity = 0): Cell {
  KNOWN.push([name, arity]);
  return prototype.functor(prototype.atom(name), arity);
}

export const knownText = (symbol: Cell): string => prototype.text(symbol);

export const NIL = known("[]");
export const DOT = known(".", 2);
export const TRUE = known("true");
export const FAIL = known("fail");
export const CUT = known("!");
export const COMMA = known(",", 2);
export const OR = known(";", 2);
export const IF = known("->", 2);
export const SOFT_IF = known("*->", 2);
export const NOT = known("\\+", 1);
export const CALL = known("call", 1);
export const NECK = known(":-", 2);
export const COLON = known(":", 2);
export const EQUALS = known("=", 2);
export const PAIR = known("-", 2);
export const SLASH = known("/", 2);
export const CURLY = known("{}", 1);
export const NONTERMINAL = known("//", 2);
