// What the indexing tries see of clause heads and goals.
//
// A symbol's key is its number, which the Symbol Numbering Method chooses so that jump tables are dense. Numbers are
// hashed to negative keys. A hairy term has the key of its ordinary form, and below that a string or a character has
// one more position, its whole text. So an argument may mix any types, and both forms of a term index alike.
import {
  addressOf,
  type Cell,
  indexOf,
  integerOf,
  isAtom,
  isSmallInteger,
  isSymbol,
  LIST,
  MAX_SYMBOLS,
  STRUCT,
  tagOf,
} from "@patr/cells";
import { type Heads, orderSymbols, type Position, type Trie, WILD } from "@patr/jump";
import { boxSize, isPackedString, unitsAt } from "../heap/boxes.ts";
import {
  CHAR,
  codeOfChar,
  follow,
  hairyFunctor,
  isChar,
  isHairy,
  principalFunctor,
  STRING_NAME,
  spelledCodes,
} from "../heap/hairy.ts";
import { firstArgument, type Heap, isStructure, isVariable } from "../heap/heap.ts";
import { ARGS, CHOICE } from "../heap/registers.ts";
import { DOT } from "../heap/symbols.ts";
import { hashCells } from "../terms/record.ts";
import type { Clause } from "./predicate.ts";

const TEXT = -1;
const NOT_INSPECTABLE = CHOICE as Cell;
const MAX_INDEXED_ARITY = 32;
/** What a trie takes for each entry when it first tells them apart at a position, and for each branch that it opens. */
const FORK_BYTES = 350;
const BRANCH_BYTES = 300;
/** An entry that has a variable at the position is linked into every branch. */
const LINK_BYTES = 50;
/** What numbering takes for each cell of a clause. It stays as garbage until the next full collection. */
const NUMBERING_BYTES = 250;
const KEYS_PER_CHECK = 1024;
const hashed = (hash: number): number => ~(hash & 0x1fffffff);

export class Keys implements Heads<Clause> {
  /** By a symbol's index. It is 0 for a symbol that no index has needed, and never changes after that. */
  readonly numbers: Int32Array;
  readonly #symbols: Cell[] = [0 as Cell];
  readonly #below: (readonly number[] | undefined)[] = [];
  readonly #heap: Heap;
  /** The goal to look up, or 0 if its arguments are in the registers. */
  goal = 0 as Cell;
  #isFiling = false;
  /** The position that a trie last asked about, and for how many entries in a row. */
  #position: Position | undefined;
  #asked = 0;
  /** How many of those entries had a variable there, and the most that has been seen at any position. */
  #wild = 0;
  #mostWild = 0;

  constructor(heap: Heap) {
    this.#heap = heap;
    this.numbers = heap.reserve(MAX_SYMBOLS);
  }

  /** Adds a clause to its trie. Nothing is refused meanwhile, since that would leave it in only some of the states. */
  file(trie: Trie<Clause> | undefined, clause: Clause): void {
    this.#isFiling = true;
    try {
      trie?.add(clause);
    } finally {
      this.#isFiling = false;
      this.#position = undefined;
    }
  }

  numberOf(symbol: Cell): number {
    this.numbers[indexOf(symbol)] ||= this.#symbols.push(symbol) - 1;
    return this.numbers[indexOf(symbol)];
  }

  /** The number of an atom or a functor, and 0 for any other cell. */
  numberOfKey(cell: Cell): number {
    return isSymbol(cell) && !isChar(cell) ? this.numbers[indexOf(cell)] : 0;
  }

  /**
   * Numbers the new symbols of a file, after those of earlier files (section 5.3 of the paper). If memory is short,
   * they are left to be numbered as they are met, which only makes jump tables sparser.
   */
  numberSymbols(predicates: readonly (readonly Clause[])[]): void {
    let cells = 0;
    for (const clauses of predicates) if (clauses.length > 1) for (const { record } of clauses) cells += record.length;
    if (!this.#heap.memory.hasRoomFor(NUMBERING_BYTES * cells)) return;
    const labelSets: Set<Cell>[] = [];
    const groups = Array.from(predicates, (clauses) => clauses.map(({ record, head }) => ({ record, term: head })));
    for (let group = groups.pop(); group; group = groups.pop()) {
      if (group.length < 2 || !isStructure(group[0].term)) continue;
      const arity = this.#heap.symbols.arityOf(this.#symbolOf(group[0].record, group[0].term));
      for (let i = 0; i < Math.min(arity, MAX_INDEXED_ARITY); i++) {
        const bySymbol = new Map<Cell, typeof group>();
        for (const { record, term: parent } of group) {
          const term = record[firstArgument(parent) + i];
          const symbol = isStructure(term) || isAtom(term) ? this.#symbolOf(record, term) : (0 as Cell);
          // A record's parts come after their parents, unless it is cyclic.
          if (!symbol || (isStructure(term) && addressOf(term) <= addressOf(parent))) continue;
          if (!bySymbol.get(symbol)?.push({ record, term })) bySymbol.set(symbol, [{ record, term }]);
        }
        if (bySymbol.size > 1) labelSets.push(new Set([...bySymbol.keys()].filter((s) => !this.numbers[indexOf(s)])));
        for (const subgroup of bySymbol.values()) groups.push(subgroup);
      }
    }
    for (const symbol of orderSymbols(labelSets)) this.numberOf(symbol);
  }

  keyOfEntry({ record, head }: Clause, position: Position): number {
    if (!this.#isFiling) this.#expectFork(position);
    const term = termAt(record, head, position);
    const symbol = position.index === TEXT ? 0 : this.#symbolOf(record, term);
    const key = symbol ? this.numberOf(symbol) : this.#otherKey(record, term, position);
    if (key === WILD && !this.#isFiling) this.#mostWild = Math.max(this.#mostWild, ++this.#wild);
    return key;
  }

  /** A trie asks for the keys of all its entries before it makes a fork, so it can still be stopped without harm. */
  #expectFork(position: Position): void {
    if (position !== this.#position) [this.#position, this.#asked, this.#wild] = [position, 0, 0];
    this.#heap.memory.use(++this.#asked % KEYS_PER_CHECK === 0 ? FORK_BYTES * this.#asked : FORK_BYTES);
  }

  keyOfGoal(position: Position): number {
    const heap = this.#heap;
    const { parent, index } = position;
    const term = parent || this.goal ? this.#goalAt(position) : heap.deref(heap.registers[ARGS + index]);
    if (isSmallInteger(term)) return hashed(integerOf(term));
    if (isVariable(term)) return WILD;
    const symbol = index === TEXT ? 0 : principalFunctor(heap, term);
    return symbol ? this.numbers[indexOf(symbol)] : this.#otherKey(heap.cells, term, position);
  }

  below(key: number): readonly number[] {
    this.#heap.memory.use(BRANCH_BYTES + LINK_BYTES * this.#mostWild);
    this.#position = undefined;
    if (key <= 0) return [];
    const { symbols } = this.#heap;
    const symbol = this.#symbols[key];
    const arity = Math.min(symbols.arityOf(symbol), MAX_INDEXED_ARITY);
    const hasText = symbol === CHAR || (arity > 0 && symbols.atomOf(symbol) === STRING_NAME);
    this.#below[arity] ??= [...Array(arity).keys()];
    return hasText ? [TEXT, ...this.#below[arity]] : this.#below[arity];
  }

  #goalAt({ parent, index }: Position): Cell {
    const heap = this.#heap;
    if (!parent) return this.goal ? heap.arg(this.goal, index) : heap.deref(heap.registers[ARGS + index]);
    const term = this.#goalAt(parent);
    return index === TEXT ? term : isStructure(term) ? heap.arg(term, index) : NOT_INSPECTABLE;
  }

  #symbolOf(cells: ArrayLike<Cell>, term: Cell): Cell {
    if (tagOf(term) === LIST) return DOT;
    if (tagOf(term) === STRUCT) return cells[addressOf(term)];
    return isAtom(term) ? term : isHairy(cells, term) ? hairyFunctor(this.#heap, cells, term) : (0 as Cell);
  }

  #otherKey(cells: ArrayLike<Cell>, term: Cell, { index }: Position): number {
    if (isSmallInteger(term)) return hashed(integerOf(term));
    if (isVariable(term) || tagOf(term) === CHOICE) return WILD;
    const address = addressOf(term);
    if (index !== TEXT) return hashed(hashCells(cells, address, address + boxSize(cells, address)));
    const code = codeOfChar(cells, term);
    if (code >= 0) return hashed(code);
    const codes = isPackedString(cells, term) ? unitsAt(cells, address) : spelledCodes(this.#heap, cells, term);
    return codes ? hashed(hashCells(codes)) : WILD;
  }
}

function termAt(record: ArrayLike<Cell>, head: Cell, { parent, index }: Position): Cell {
  const term = parent ? termAt(record, head, parent) : head;
  return index === TEXT
    ? term
    : isStructure(term)
      ? follow(record, record[firstArgument(term) + index])
      : NOT_INSPECTABLE;
}
