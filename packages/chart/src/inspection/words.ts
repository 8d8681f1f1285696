// The readings of a sentence's words, for the tools that search without the chart.
import { QuasiDestructiveUnifier, type Skeleton } from "@patr/dag";
import type { CompiledGrammar, Entry, Token } from "@patr/grammar";
import { LatticeBuilder, latticeOf } from "@patr/words";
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

/** What the parser would start with, in the order of the vertices at which the words end. */
export function wordsFound(
  compiled: CompiledGrammar,
  tokens: readonly Token[],
  fallback?: Settings["fallback"],
): FoundWord[] {
  const budget = new Budget(DEFAULTS);
  const passiveItems = new PassiveItems(compiled, new QuasiDestructiveUnifier(compiled.store));
  const lexicalItems = new LexicalItems(compiled, passiveItems, { packing: true, fallback }, budget);
  return new LatticeBuilder(compiled.grammar).build(latticeOf(tokens), budget).edges.flatMap((edge) =>
    lexicalItems.scan(edge).items.map(({ item, reading }) => ({
      start: edge.from,
      end: edge.to,
      text: edge.token.text,
      category: item.category,
      name: item.name,
      skeleton: passiveItems.skeletonOf(item),
      entry: reading?.entry,
    })),
  );
}
