// Which words may have been meant in place of one that clashes.
import { type Entry, entriesFor, type Grammar, wordsOf } from "@patr/grammar";

const MAX_LOOKALIKES = 12;
/** A category with no more words than this is a closed class, whose forms need not look alike. */
const CLOSED_CLASS = 40;

export interface Form {
  readonly entry: Entry;
  /** From 0 to 1. */
  readonly likeness: number;
}

export class Forms {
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
  of(own: Entry): Form[] {
    const lemma = lemmaIn(own);
    const forms = this.entriesLike(own)
      .filter(({ word }) => word !== own.word)
      .map((entry) => ({ entry, likeness: lemma && lemma === lemmaIn(entry) ? 1 : likenessOf(own.word, entry.word) }))
      .sort((a, b) => b.likeness - a.likeness);
    if (new Set(forms.map(({ entry }) => entry.word)).size <= CLOSED_CLASS) return forms;
    const closest = [...new Set(forms.filter(({ likeness }) => likeness >= 0.5).map(({ entry }) => entry.word))];
    const words = new Set(closest.slice(0, MAX_LOOKALIKES));
    return forms.filter(({ entry }) => words.has(entry.word));
  }
}

/** A gloss without its grammatical labels, which are in capitals: `goat` for `goat.PL`. */
function lemmaIn({ gloss = "" }: Entry): string {
  return (gloss.match(/\p{Ll}+/gu) ?? []).join(" ");
}

/** How much of two words is the beginning or the end that they share. An end counts only as a whole stem. */
function likenessOf(a: string, b: string): number {
  let start = 0;
  while (start < a.length && a[start] === b[start]) start++;
  const stem = a.endsWith(b) || b.endsWith(a) ? Math.min(a.length, b.length) : 0;
  return (2 * Math.max(start, stem)) / (a.length + b.length);
}
