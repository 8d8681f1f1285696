// Finds the words that may have been meant in place of one that clashes: the other forms of the same lexeme, as far as
// spelling and glosses show them.
import { type Entry, entriesFor, type Grammar, wordsOf } from "@patr/grammar";

const MAX_SIMILAR_WORDS = 12;
/** A category with no more words than this is a closed class, whose forms need not look alike. */
const CLOSED_CLASS = 40;

export interface WordForm {
  readonly entry: Entry;
  /** How like the written word it is, from 0 to 1. */
  readonly similarity: number;
}

export class WordForms {
  /** By the category that they are listed under. */
  readonly #entries = new Map<string | undefined, Entry[]>();

  constructor({ lexicon }: Grammar) {
    for (const word of wordsOf(lexicon))
      for (const entry of entriesFor(lexicon, word) ?? [])
        if (!this.#entries.get(entry.category)?.push(entry)) this.#entries.set(entry.category, [entry]);
  }

  entriesLike({ category }: Entry): readonly Entry[] {
    return this.#entries.get(category) ?? [];
  }

  /** The entries of its category for other words that look like it or have its gloss, the closest first. */
  of(own: Entry): WordForm[] {
    const lemma = lemmaIn(own);
    const forms = this.entriesLike(own)
      .filter(({ word }) => word !== own.word)
      .map((entry) => ({
        entry,
        similarity: lemma && lemma === lemmaIn(entry) ? 1 : similarityOf(own.word, entry.word),
      }))
      .sort((a, b) => b.similarity - a.similarity);
    if (new Set(forms.map(({ entry }) => entry.word)).size <= CLOSED_CLASS) return forms;
    const closest = [...new Set(forms.filter(({ similarity }) => similarity >= 0.5).map(({ entry }) => entry.word))];
    const words = new Set(closest.slice(0, MAX_SIMILAR_WORDS));
    return forms.filter(({ entry }) => words.has(entry.word));
  }
}

/** A gloss without its grammatical labels, which are in capitals: `goat` for `goat.PL`. */
function lemmaIn({ gloss = "" }: Entry): string {
  return (gloss.match(/\p{Ll}+/gu) ?? []).join(" ");
}

/** How much of two words is the beginning or the end that they share. An end counts only as a whole stem. */
function similarityOf(a: string, b: string): number {
  let start = 0;
  while (start < a.length && a[start] === b[start]) start++;
  const stem = a.endsWith(b) || b.endsWith(a) ? Math.min(a.length, b.length) : 0;
  return (2 * Math.max(start, stem)) / (a.length + b.length);
}
