// The readings of a sentence's words, for the tools that search without the chart.
import { QuasiDestructiveUnifier, type Skeleton } from "@patr/dag";
import type { CompiledGrammar, Entry, Token } from "@patr/grammar";
import { type Lattice, LatticeBuilder, type LatticeEdge, latticeOf } from "@patr/words";
import { Budget } from "../budget.ts";
import { LexicalItems } from "../items/lexical-items.ts";
import { PassiveItems } from "../items/passive-items.ts";
import { DEFAULTS, type Settings } from "../options.ts";

/** One reading of an edge of the lattice, between two of its vertices. Without an entry, it is a terminal. */
export interface FoundWord {
  readonly start: number;
  readonly end: number;
  /** As it was typed. */
  readonly text: string;
  /** The number of its category in the backbone, and the name. */
  readonly category: number;
  readonly name: string;
  readonly skeleton: Skeleton;
  readonly entry: Entry | undefined;
}

/** Looks words up as the parser does, and remembers those of the lexicon. */
export class WordFinder {
  readonly #budget = new Budget(DEFAULTS);
  readonly #builder: LatticeBuilder;
  readonly #passiveItems: PassiveItems;
  readonly #lexicalItems: LexicalItems;

  constructor(compiled: CompiledGrammar, fallback?: Settings["fallback"]) {
    this.#builder = new LatticeBuilder(compiled.grammar);
    this.#passiveItems = new PassiveItems(compiled, new QuasiDestructiveUnifier(compiled.store));
    this.#lexicalItems = new LexicalItems(compiled, this.#passiveItems, { packing: true, fallback }, this.#budget);
  }

  latticeOf(tokens: readonly Token[]): Lattice {
    this.#budget.restart();
    return this.#builder.build(latticeOf(tokens), this.#budget);
  }

  readingsOf(edge: LatticeEdge): FoundWord[] {
    return this.#lexicalItems.scan(edge).items.map(({ item, reading }) => ({
      start: edge.from,
      end: edge.to,
      text: edge.token.text,
      category: item.category,
      name: item.name,
      skeleton: this.#passiveItems.skeletonOf(item),
      entry: reading?.entry,
    }));
  }
}

/** What the parser would start with, in the order of the vertices at which the words end. */
export function wordsFound(
  compiled: CompiledGrammar,
  tokens: readonly Token[],
  fallback?: Settings["fallback"],
): FoundWord[] {
  const finder = new WordFinder(compiled, fallback);
  return finder.latticeOf(tokens).edges.flatMap((edge) => finder.readingsOf(edge));
}
