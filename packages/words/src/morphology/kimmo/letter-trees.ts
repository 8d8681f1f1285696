// The lexicon as letter trees: one trie for each sublexicon.
import { JumpTables, VOID } from "@patr/jump";
import { MemoryGuard } from "@patr/text";
import { bitOf, NULL_SYMBOL } from "./alphabet.ts";
import type { Morpheme, TwoLevelRules } from "./description.ts";
import { lookaheadsOf } from "./lookahead.ts";

/** A morpheme at the node where its form ends. */
export interface Ending {
  readonly morpheme: Morpheme;
  /** The roots of the sublexicons in which the word may go on, or undefined if it ends here. */
  readonly roots: readonly number[] | undefined;
}

// A node is a number. The roots have the lowest, and a child has a higher one than its parent. Its record lies in one
// array, since the search spends most of its time waiting for memory. A link that leads nowhere is `VOID`.
/** The symbol that leads to it. */
const SYMBOL = 0;
const PARENT = 1;
const FIRST_CHILD = 2;
const NEXT_SIBLING = 3;
/** Most nodes have one child. One with several gets a jump table of them when the search first comes to it. */
const TABLE = 4;
/** The index of the list of morphemes that end there. */
const ENDINGS = 5;
/** The set of the symbols of its children. Null is in it too, since an insertion stays at its node. */
const BRANCHES = 6;
/** The set of the surface letters that can come next. */
const LOOKAHEAD = 7;
const RECORD_SIZE = 8;

const NO_ENDINGS = 0;

export class LetterTrees {
  nodeCount = 0;
  readonly #records: Int32Array;
  readonly #roots = new Map<string, number>();
  readonly #endings: Ending[][] = [[]];
  readonly #tables = new JumpTables();

  constructor(morphemes: readonly Morpheme[], rules: TwoLevelRules) {
    const memory = new MemoryGuard("the lexicon");
    const sublexicons = new Set(morphemes.map(({ sublexicon }) => sublexicon));
    const most = morphemes.reduce((sum, { symbols }) => sum + symbols.length, sublexicons.size);
    const records = new Int32Array(most * RECORD_SIZE);
    this.#records = records;
    for (const name of sublexicons) this.#roots.set(name, this.#newNode(VOID, VOID, VOID));
    const rootLists = new Map<Morpheme["continuations"], Ending["roots"]>();
    for (const morpheme of morphemes) {
      memory.tick();
      const { sublexicon, symbols, continuations } = morpheme;
      let node = this.#roots.get(sublexicon) as number;
      for (let i = 0; i < symbols.length; i++) node = this.#childMade(node, symbols[i]);
      if (!rootLists.has(continuations))
        rootLists.set(
          continuations,
          continuations?.flatMap((name) => this.#roots.get(name) ?? []),
        );
      const ending = { morpheme, roots: rootLists.get(continuations) };
      const at = node * RECORD_SIZE + ENDINGS;
      if (records[at] === NO_ENDINGS) records[at] = this.#endings.push([ending]) - 1;
      else this.#endings[records[at]].push(ending);
    }
    const lookaheads = lookaheadsOf(this, rules);
    for (let node = 0; node < this.nodeCount; node++) records[node * RECORD_SIZE + LOOKAHEAD] = lookaheads[node];
  }

  #newNode(symbol: number, parent: number, nextSibling: number): number {
    const records = this.#records;
    const at = this.nodeCount * RECORD_SIZE;
    records[at + SYMBOL] = symbol;
    records[at + PARENT] = parent;
    records[at + FIRST_CHILD] = VOID;
    records[at + NEXT_SIBLING] = nextSibling;
    records[at + TABLE] = VOID;
    records[at + BRANCHES] = bitOf(NULL_SYMBOL);
    return this.nodeCount++;
  }

  #childMade(parent: number, symbol: number): number {
    const first = this.#field(parent, FIRST_CHILD);
    for (let child = first; child !== VOID; child = this.#field(child, NEXT_SIBLING))
      if (this.#field(child, SYMBOL) === symbol) return child;
    const child = this.#newNode(symbol, parent, first);
    this.#records[parent * RECORD_SIZE + FIRST_CHILD] = child;
    this.#records[parent * RECORD_SIZE + BRANCHES] |= bitOf(symbol);
    return child;
  }

  #field(node: number, offset: number): number {
    return this.#records[node * RECORD_SIZE + offset];
  }

  get rootCount(): number {
    return this.#roots.size;
  }

  rootOf(sublexicon: string): number | undefined {
    return this.#roots.get(sublexicon);
  }

  /** It is `VOID` if there is none. */
  child(node: number, symbol: number): number {
    if (this.#field(node, TABLE) === VOID) {
      const first = this.#field(node, FIRST_CHILD);
      if (first === VOID) return VOID;
      if (this.#field(first, NEXT_SIBLING) === VOID) return this.#field(first, SYMBOL) === symbol ? first : VOID;
      this.#makeTable(node);
    }
    return this.#tables.get(this.#field(node, TABLE), symbol);
  }

  #makeTable(node: number): void {
    const children: number[] = [];
    for (let child = this.#field(node, FIRST_CHILD); child !== VOID; child = this.#field(child, NEXT_SIBLING))
      children.push(child);
    const symbols = children.map((child) => this.#field(child, SYMBOL));
    this.#records[node * RECORD_SIZE + TABLE] = this.#tables.add(symbols, children);
  }

  endingsAt(node: number): readonly Ending[] {
    return this.#endings[this.#field(node, ENDINGS)];
  }

  branchesAt(node: number): number {
    return this.#field(node, BRANCHES);
  }

  lookaheadAt(node: number): number {
    return this.#field(node, LOOKAHEAD);
  }

  parentOf(node: number): number {
    return this.#field(node, PARENT);
  }

  symbolOf(node: number): number {
    return this.#field(node, SYMBOL);
  }

  /** The symbols on the way from its root. */
  symbolsTo(last: number): number[] {
    const symbols: number[] = [];
    for (let node = last; node >= this.rootCount; node = this.parentOf(node)) symbols.push(this.symbolOf(node));
    return symbols.reverse();
  }
}
