// From settled classes to the words that are offered, in order.

import type { Verdict } from "./next-words.ts";
import type { Words } from "./search/endings.ts";
import { firstWhere, type Word, type WordGroup, wordsByWeight } from "./words/word-list.ts";

/** The ranks of some words: from the first, up to but not including the second. */
export type Range = readonly [from: number, to: number];

/** A word that may come next. */
export interface Offer {
  readonly text: string;
  /** The word of the lexicon that it is, or is the rest of, or ends with. */
  readonly word: Word;
  readonly group: WordGroup;
  readonly categories: readonly string[];
  readonly weight: number;
  /** The words that end a sentence after it. Undefined if the search could not settle it. */
  readonly ending: Words | undefined;
}

/** The words of a group within a range. */
export function sliceOf({ words }: WordGroup, [from, to]: Range): [number, number] {
  if (words.length === 1) return [0, words[0].rank >= from && words[0].rank < to ? 1 : 0];
  return [firstWhere(words, ({ rank }) => rank >= from), firstWhere(words, ({ rank }) => rank >= to)];
}

export function hasWordsIn(group: WordGroup, range: Range): boolean {
  const [start, end] = sliceOf(group, range);
  return start < end;
}

export const bestFirst = (a: Offer, b: Offer): number => b.weight - a.weight || a.word.rank - b.word.rank;

/** The `max` best of each group at least, in no order. The cost does not depend on how many other words a group has. */
export function offersOf(verdicts: readonly Verdict[], range: Range, max: number): Offer[] {
  const offers: Offer[] = [];
  for (const { group, categories, ending, weights } of verdicts) {
    for (const word of bestWords(group, range, max, weights)) {
      const weight = weights ? weights.reduce((best, each, index) => Math.max(best, each * word.weights[index]), 0) : 1;
      offers.push({ text: word.text, word, group, categories, weight, ending });
    }
  }
  return offers;
}

/** With weights, the best words of a group are among the best in each of its readings. */
function bestWords(group: WordGroup, range: Range, max: number, weights: Verdict["weights"]): Iterable<Word> {
  const { words } = group;
  const [start, end] = sliceOf(group, range);
  if (!weights || end - start <= max) return words.slice(start, Math.min(end, start + max));
  if (end - start < words.length) return words.slice(start, end);
  return new Set([
    ...words.slice(0, max),
    ...weights.flatMap((weight, index) => (weight > 0 ? wordsByWeight(group, index).slice(0, max) : [])),
  ]);
}
