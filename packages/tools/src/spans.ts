// The chart as spans over the words.
import { type ChartOptions, ChartParser, type FoundPhrase, type ParseResult, phrasesFound } from "@patr/chart";
import type { Grammar, Token } from "@patr/grammar";
import { LimitError } from "@patr/text";
import type { Phrase, Stretch } from "./explain/explanation.ts";

/** All the phrases of one category over the same words. */
export interface ChartSpan extends Phrase {
  readonly category: string;
  /** How many different feature structures they have. */
  readonly structures: number;
  /** Whether some parse uses one of them. */
  readonly used: boolean;
}

/** The category that an unknown word is given, so that the phrases around it are still found. */
export const UNKNOWN_CATEGORY = "?";

/** Each sentence as one text, with the offset of each token. Its slices share it, however many and long they are. */
const texts = new WeakMap<readonly Token[], { whole: string; offsets: number[] }>();

export function stretchOf(tokens: readonly Token[], start: number, end: number): Stretch {
  let known = texts.get(tokens);
  if (!known) {
    known = { whole: tokens.map(({ text }) => text).join(" "), offsets: [0] };
    for (const [index, { text }] of tokens.entries()) known.offsets.push(known.offsets[index] + text.length + 1);
    texts.set(tokens, known);
  }
  return { start, end, text: start === end ? "" : known.whole.slice(known.offsets[start], known.offsets[end] - 1) };
}

export function phraseOf(tokens: readonly Token[], { category, start, end }: Omit<FoundPhrase, "features">): Phrase {
  return { category, ...stretchOf(tokens, start, end) };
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
      return entries?.length ? entries : [{ word: token.text, category: UNKNOWN_CATEGORY, features: [] }];
    },
  }).parse(tokens);
  if (result.limit) throw new LimitError(result.limit.name, result.limit.message);
  return result;
}

/** The phrases of a result's chart: shorter ones first, then from left to right, then in the order in which they were built. */
export function chartSpans(result: ParseResult): ChartSpan[] {
  const { tokens } = result;
  const spans = new Map<string, ChartSpan>();
  for (const { phrase, used } of phrasesFound(result)) {
    const key = `${phrase.start} ${phrase.end} ${phrase.category}`;
    const span = spans.get(key) ?? { ...phraseOf(tokens, phrase), category: `${phrase.category}`, structures: 0, used };
    spans.set(key, { ...span, structures: span.structures + 1, used: span.used || used });
  }
  return [...spans.values()].sort((a, b) => a.end - a.start - (b.end - b.start) || a.start - b.start);
}
