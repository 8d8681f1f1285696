// Phrases as spans over the words of a sentence: their texts and positions, and the list of all that a chart holds.
import { type ChartOptions, ChartParser, type FoundPhrase, type ParseResult, phrasesFound } from "@patr/chart";
import type { Grammar, Token } from "@patr/grammar";
import { LimitError } from "@patr/text";
import { type Lattice, textOfPath, type WordPart } from "@patr/words";
import type { Phrase, Stretch } from "./explain/explanation.ts";

/** All the phrases of one category over the same words. `start` and `end` are vertices of the result's lattice. */
export interface ChartSpan extends Phrase {
  readonly category: string;
  /** How many different feature structures they have. */
  readonly structures: number;
  /** Whether some parse uses one of them. */
  readonly used: boolean;
}

/** The category that an unknown word is given, so that the phrases around it are still found. */
export const UNKNOWN_CATEGORY = "?";

/** A word between two vertices. */
export interface PlacedWord {
  readonly start: number;
  readonly end: number;
  readonly text: string;
}

/** Turns pairs of vertices into what a user sees: the positions that the input gave, and the words between them. */
export class SentenceText {
  readonly lattice: Lattice;
  /** The words of one path as one string. The texts of phrases are slices, which share it however long they are. */
  readonly #whole: string;
  /** For each vertex on that path, where the word after it starts. */
  readonly #offsets = new Map<number, number>();
  readonly #path: readonly PlacedWord[];
  #parts: Map<string, WordPart | undefined> | undefined;

  /** `path` has consecutive words. Without it, a lattice that branches gives the first path between two vertices. */
  constructor(lattice: Lattice, path?: readonly PlacedWord[]) {
    const words =
      path ?? (lattice.isLine ? lattice.tokens.map(({ text }, start) => ({ start, end: start + 1, text })) : []);
    this.lattice = lattice;
    this.#path = words;
    this.#whole = words.map(({ text }) => text).join(" ");
    let offset = 0;
    for (const { start, end, text } of words) {
      this.#offsets.set(start, offset);
      offset += text.length + 1;
      this.#offsets.set(end, offset);
    }
  }

  /** The same sentence, as it is read along these words. They may come in any order. */
  along(words: readonly PlacedWord[]): SentenceText {
    return this.lattice.isLine
      ? this
      : new SentenceText(
          this.lattice,
          words.toSorted((a, b) => a.start - b.start),
        );
  }

  #textBetween(from: number, to: number): string {
    if (from === to) return "";
    const [start, end] = [this.#offsets.get(from), this.#offsets.get(to)];
    if (start === undefined || end === undefined) return this.lattice.textBetween(from, to);
    if (!this.lattice.hasParts) return this.#whole.slice(start, end - 1);
    const path = this.#path.filter((word) => word.start >= from && word.end <= to);
    return textOfPath(path.map((word) => ({ text: word.text, part: this.partAt(word) })));
  }

  /** Which part of a word it is, if it is not a whole one. */
  partAt({ start, end }: Pick<PlacedWord, "start" | "end">): WordPart | undefined {
    if (!this.lattice.hasParts) return undefined;
    this.#parts ??= new Map(this.lattice.edges.map(({ from, to, part }) => [`${from} ${to}`, part]));
    return this.#parts.get(`${start} ${end}`);
  }

  stretch(from: number, to: number): Stretch {
    return {
      start: this.lattice.positionOf(from),
      end: this.lattice.positionOf(to),
      text: this.#textBetween(from, to),
    };
  }

  /** A phrase that can list its `words` is read along those. */
  phrase({
    category,
    start,
    end,
    words,
  }: Pick<FoundPhrase, "category" | "start" | "end"> & Partial<Pick<FoundPhrase, "words">>): Phrase {
    const path = words && !this.lattice.isLine ? this.along(words()) : this;
    return { category, ...path.stretch(start, end) };
  }
}

/**
 * A result whose chart has every phrase that can be built over some of the tokens, wanted there or not. Throws a
 * `LimitError` if the chart grows past its limits.
 */
export function parseAllPhrases(grammar: Grammar, tokens: readonly Token[], options: ChartOptions = {}): ParseResult {
  const result = new ChartParser(grammar, {
    ...options,
    allPhrases: true,
    packing: true,
    fallback: (token) => {
      const entries = options.fallback?.(token);
      if (entries?.length || grammar.conventions.unknownWord !== undefined) return entries;
      return [{ word: token.text, category: UNKNOWN_CATEGORY, features: [] }];
    },
  }).parse(tokens);
  if (result.limit) throw new LimitError(result.limit.name, result.limit.message);
  return result;
}

/** The phrases of a result's chart: shorter ones first, then from left to right, then in the order in which they were built. */
export function chartSpans(result: ParseResult): ChartSpan[] {
  const sentence = new SentenceText(result.lattice);
  const spans = new Map<string, ChartSpan>();
  for (const { phrase, used } of phrasesFound(result)) {
    const key = `${phrase.start} ${phrase.end} ${phrase.category}`;
    const { start, end, category = "" } = phrase;
    const span = spans.get(key) ?? {
      category,
      start,
      end,
      text: sentence.phrase(phrase).text,
      structures: 0,
      used,
    };
    spans.set(key, { ...span, structures: span.structures + 1, used: span.used || used });
  }
  return [...spans.values()].sort((a, b) => a.end - a.start - (b.end - b.start) || a.start - b.start);
}
