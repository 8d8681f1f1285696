// The input of the chart: vertices in order, and tokens that lead from one vertex to a later one. Each path from the
// first vertex to the last is one way of reading the sentence. Plain text has only one path.
import type { Token } from "@patr/grammar";

export interface LatticeEdge {
  readonly from: number;
  readonly to: number;
  /** For an entry of several words, a token that stands for them all and brings that word's entries. */
  readonly token: Token;
  /** The index of its first token in the input, and the indices of the others, if it has several. */
  readonly index: number;
  readonly laterIndices: readonly number[];
  /** Present if it is only a part of the token `index`: a morph, or one of several words that are written as one. */
  readonly part?: WordPart;
}

export interface WordPart {
  /** The whole word, as it was typed. */
  readonly word: string;
  readonly isFirst: boolean;
  readonly isLast: boolean;
  /** Where it lies in the text of its token, if that is known. */
  readonly offsets: Offsets | undefined;
}

/** A range of characters in the text of a sentence. The end is exclusive. */
export interface Offsets {
  readonly start: number;
  readonly end: number;
}

export const NO_LATER_TOKENS: readonly number[] = [];

/** Vertices are numbered from 0. A position is the number by which the user knows a vertex. */
export class Lattice {
  /** The input, as it was given. */
  readonly tokens: readonly Token[];
  /** Sorted by the vertex at which they end. */
  readonly edges: readonly LatticeEdge[];
  readonly lastVertex: number;
  readonly #positions: readonly number[] | undefined;
  #hasParts: boolean | undefined;

  /** Without `positions`, the tokens lie in a line, and vertex k is the one before token k. */
  constructor(tokens: readonly Token[], edges: readonly LatticeEdge[], positions?: readonly number[]) {
    this.tokens = tokens;
    this.edges = edges;
    this.lastVertex = positions ? positions.length - 1 : tokens.length;
    this.#positions = positions;
  }

  /** Whether the tokens simply follow one another, with no `from` and `to`. */
  get isLine(): boolean {
    return this.#positions === undefined;
  }

  /** A lattice with the same vertices. */
  withEdges(edges: readonly LatticeEdge[]): Lattice {
    return new Lattice(this.tokens, edges, this.#positions);
  }

  /** Whether some word has been taken apart. */
  get hasParts(): boolean {
    this.#hasParts ??= this.edges.some(({ part }) => part !== undefined);
    return this.#hasParts;
  }

  positionOf(vertex: number): number {
    return this.#positions ? this.#positions[vertex] : vertex;
  }

  /** The words between two vertices, joined by spaces. Where several paths join them, it gives the first. */
  textBetween(from: number, to: number): string {
    if (!this.isLine)
      return textOfPath(this.#pathBetween(from, to).map(({ part, token: { text } }) => ({ part, text })));
    return this.tokens
      .slice(from, to)
      .map(({ text }) => text)
      .join(" ");
  }

  /**
   * A function that says where the words between two vertices lie in `text`, which has the tokens in the order of the
   * input. It gives nothing if there are no words, or if the text does not have them. Offsets are found only here, so
   * that a sentence whose offsets nobody wants does not pay for them.
   */
  offsetsIn(text: string): (from: number, to: number) => Offsets | undefined {
    const offsets = offsetsOfWords(text, this.tokens);
    const offsetsOf = (edge: LatticeEdge | undefined, index = -1): Offsets | undefined => {
      const [word, part] = [offsets[index], edge?.part?.offsets];
      return word && part ? { start: word.start + part.start, end: word.start + part.end } : word;
    };
    return (from, to) => {
      if (from >= to) return undefined;
      const path = this.isLine ? undefined : this.#pathBetween(from, to);
      const first = path ? offsetsOf(path[0], path[0]?.index) : offsets[from];
      const end = path?.at(-1);
      const last = path ? offsetsOf(end, end?.laterIndices.at(-1) ?? end?.index) : offsets[to - 1];
      return first && last && first.start <= last.start ? { start: first.start, end: last.end } : undefined;
    };
  }

  /** Whether some path from the first vertex to the last has only edges that are `usable`. */
  hasPath(usable: (edgeIndex: number) => boolean): boolean {
    const reached = new Set([0]);
    for (const [index, { from, to }] of this.edges.entries()) if (reached.has(from) && usable(index)) reached.add(to);
    return reached.has(this.lastVertex);
  }

  /** The tokens of each path from the first vertex to the last, lazily. There may be exponentially many. */
  *paths(): Iterable<Token[]> {
    const leaving = Array.from({ length: this.lastVertex + 1 }, (): LatticeEdge[] => []);
    for (const edge of this.edges) leaving[edge.from].push(edge);
    for (const edges of leaving) edges.sort((a, b) => b.index - a.index);
    const path: Token[] = [];
    const waiting = leaving[0].map((edge) => ({ edge, length: 0 }));
    if (this.lastVertex === 0) yield [];
    for (let next = waiting.pop(); next; next = waiting.pop()) {
      path.length = next.length;
      path.push(next.edge.token);
      if (next.edge.to === this.lastVertex) yield [...path];
      for (const edge of leaving[next.edge.to]) waiting.push({ edge, length: path.length });
    }
  }

  #pathBetween(from: number, to: number): LatticeEdge[] {
    const arriving = new Map<number, LatticeEdge | undefined>([[from, undefined]]);
    for (const edge of this.edges) if (arriving.has(edge.from) && !arriving.has(edge.to)) arriving.set(edge.to, edge);
    const path: LatticeEdge[] = [];
    for (let edge = arriving.get(to); edge; edge = arriving.get(edge.from)) path.push(edge);
    return path.reverse();
  }
}

/** Where each word lies in a text that has them in this order. One that the text lacks has no offsets. */
function offsetsOfWords(text: string, words: readonly { readonly text: string }[]): (Offsets | undefined)[] {
  let searched = 0;
  return words.map((word) => {
    const start = text.indexOf(word.text, searched);
    if (start < 0) return undefined;
    searched = start + word.text.length;
    return { start, end: searched };
  });
}

/**
 * The same for the text that the words were split from. Splitting may take an invisible character out of a word, which the
 * text then lacks as it stands. So a word is matched character by character, passing over any that it does not have.
 */
export function offsetsInSource(text: string, words: readonly { readonly text: string }[]): Offsets[] {
  let end = 0;
  return words.map(({ text: word }) => {
    const first = text.indexOf(word.slice(0, 1), end);
    let last = first;
    for (let i = 0; i < word.length; i++) last = text.indexOf(word[i], last) + 1;
    // Dropped punctuation before the word may have its first character too.
    const start = text.startsWith(word, last - word.length) ? last - word.length : first;
    end = last;
    return { start, end };
  });
}

/** Groups consecutive edges, or what stands for them, by the word that they are parts of. */
export function wordsOnPath<T extends Pick<LatticeEdge, "part">>(path: readonly T[]): T[][] {
  const words: T[][] = [];
  for (const edge of path) {
    if (edge.part && !edge.part.isFirst && words.length > 0) words[words.length - 1].push(edge);
    else words.push([edge]);
  }
  return words;
}

/** The text of one word, given some of its parts in order. If they are all there, it is the word as it was typed. */
export function textOfWord(parts: readonly { readonly part?: WordPart; readonly text: string }[]): string {
  const [first, last] = [parts[0].part, parts[parts.length - 1].part];
  return first?.isFirst && last?.isLast ? first.word : parts.map(({ text }) => text).join("");
}

/** The words of some consecutive edges, or of what stands for them, joined by spaces. */
export function textOfPath(path: readonly { readonly part?: WordPart; readonly text: string }[]): string {
  return wordsOnPath(path).map(textOfWord).join(" ");
}
