// The lexicon as letter trees: one trie for each sublexicon.
import { JumpTables, VOID } from "@patr/jump";
import { MemoryGuard } from "@patr/text";
import type { Morpheme } from "./description.ts";

/** A morpheme at the node where its form ends. */
export interface Ending {
  readonly morpheme: Morpheme;
  /** The roots of the sublexicons in which the word may go on, or undefined if it ends here. */
  readonly roots: readonly number[] | undefined;
}

const NO_ENDINGS: readonly Ending[] = [];

/** A node is a number. The roots have the lowest, and a child has a higher one than its parent. */
export class LetterTrees {
  nodeCount: number;
  readonly #roots = new Map<string, number>();
  readonly #endings: (Ending[] | undefined)[] = [];
  /** For each node: the symbol that leads to it, its parent, its first child, and the next child of its parent. */
  readonly #symbols: Int32Array;
  readonly #parents: Int32Array;
  readonly #firstChildren: Int32Array;
  readonly #siblings: Int32Array;
  /** Most nodes have one child. One with several gets a jump table of them when the search first comes to it. */
  readonly #tables = new JumpTables();
  readonly #tableOf: Int32Array;

  constructor(morphemes: readonly Morpheme[]) {
    const memory = new MemoryGuard("the lexicon");
    for (const { sublexicon } of morphemes)
      if (!this.#roots.has(sublexicon)) this.#roots.set(sublexicon, this.#roots.size);
    this.nodeCount = this.#roots.size;
    const most = morphemes.reduce((sum, { symbols }) => sum + symbols.length, this.nodeCount);
    const column = () => new Int32Array(most).fill(VOID);
    this.#symbols = column();
    this.#parents = column();
    this.#firstChildren = column();
    this.#siblings = column();
    this.#tableOf = column();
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
      while (this.#endings.length < this.nodeCount) this.#endings.push(undefined);
      const ending = { morpheme, roots: rootLists.get(continuations) };
      if (!this.#endings[node]?.push(ending)) this.#endings[node] = [ending];
    }
  }

  #childMade(parent: number, symbol: number): number {
    for (let child = this.#firstChildren[parent]; child !== VOID; child = this.#siblings[child])
      if (this.#symbols[child] === symbol) return child;
    const child = this.nodeCount++;
    this.#symbols[child] = symbol;
    this.#parents[child] = parent;
    this.#siblings[child] = this.#firstChildren[parent];
    this.#firstChildren[parent] = child;
    return child;
  }

  get rootCount(): number {
    return this.#roots.size;
  }

  rootOf(sublexicon: string): number | undefined {
    return this.#roots.get(sublexicon);
  }

  /** It is `VOID` if there is none. */
  child(node: number, symbol: number): number {
    const first = this.#firstChildren[node];
    if (first === VOID || this.#symbols[first] === symbol) return first;
    if (this.#siblings[first] === VOID) return VOID;
    if (this.#tableOf[node] === VOID) this.#makeTable(node);
    return this.#tables.get(this.#tableOf[node], symbol);
  }

  #makeTable(node: number): void {
    const children: number[] = [];
    for (let child = this.#firstChildren[node]; child !== VOID; child = this.#siblings[child]) children.push(child);
    this.#tableOf[node] = this.#tables.add(
      children.map((child) => this.#symbols[child]),
      children,
    );
  }

  endingsAt(node: number): readonly Ending[] {
    return this.#endings[node] ?? NO_ENDINGS;
  }

  parentOf(node: number): number {
    return this.#parents[node];
  }

  symbolOf(node: number): number {
    return this.#symbols[node];
  }

  /** The symbols on the way from its root. */
  symbolsTo(last: number): number[] {
    const symbols: number[] = [];
    for (let node = last; node >= this.rootCount; node = this.#parents[node]) symbols.push(this.#symbols[node]);
    return symbols.reverse();
  }
}
