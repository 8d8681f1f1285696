// Puts the parts of words in place of the words of a lattice.
import type { Token } from "@patr/grammar";
import { Lattice, type LatticeEdge, NO_LATER_TOKENS, type WordPart } from "./lattice.ts";

/** The vertices at which a word starts and ends. Those inside it are numbered from `FIRST_INNER`. */
export const WORD_START = 0;
export const WORD_END = 1;
export const FIRST_INNER = 2;

export interface WordEdge {
  readonly from: number;
  readonly to: number;
  readonly token: Token;
  /** Absent if the edge is the whole word. */
  readonly part?: WordPart;
}

/** The ways of reading one word. Every edge lies on a path from its start to its end. */
export interface WordLattice {
  readonly edges: readonly WordEdge[];
  /** For each inner vertex, how many letters or parts of the word come before it. It rises along every edge. */
  readonly counts: readonly number[];
}

export const wholeWord = (token: Token): WordLattice => ({
  edges: [{ from: WORD_START, to: WORD_END, token }],
  counts: [],
});

/**
 * `words` has the readings of each edge of the lattice. The vertices between words keep their positions, and one inside a
 * word gets a decimal: 3.2 comes after the second letter, or the second part, of the word that starts at 3.
 */
export function withWordParts(lattice: Lattice, words: readonly WordLattice[]): Lattice {
  if (words.every(({ edges }) => edges.length === 1)) {
    const edges = lattice.edges.map((edge, i) => ({ ...edge, token: words[i].edges[0].token }));
    return lattice.withEdges(edges);
  }
  const positions = Array.from({ length: lattice.lastVertex + 1 }, (_, vertex) => lattice.positionOf(vertex));
  const edges: LatticeEdge[] = [];
  for (const [i, { from, to, index, laterIndices }] of lattice.edges.entries()) {
    const { counts } = words[i];
    const scale = 10 ** `${counts.reduce((most, count) => Math.max(most, count), 0)}`.length;
    const width = Math.min(1, positions[to] - positions[from]);
    const vertices = [from, to];
    for (const count of counts) vertices.push(positions.push((scale * positions[from] + width * count) / scale) - 1);
    for (const edge of words[i].edges) {
      const later = edge.part ? NO_LATER_TOKENS : laterIndices;
      edges.push({ ...edge, from: vertices[edge.from], to: vertices[edge.to], index, laterIndices: later });
    }
  }
  const order = [...positions.keys()].sort((a, b) => positions[a] - positions[b]);
  const numbers = new Array<number>(order.length);
  for (const [number, vertex] of order.entries()) numbers[vertex] = number;
  return new Lattice(
    lattice.tokens,
    edges.map((edge) => ({ ...edge, from: numbers[edge.from], to: numbers[edge.to] })).sort((a, b) => a.to - b.to),
    order.map((vertex) => positions[vertex]),
  );
}
