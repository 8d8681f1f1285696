import { entriesFor, type Grammar, tablesOf, wordKey, wordsOf } from "@patr/grammar";

const MAX_FORMS = 8;
/** A word this short is likely to be a function word, whose forms need not look alike. */
const SHORT = 3;

/** The words of a grammar, and which of them may be forms of one another. */
export class Vocabulary {
  readonly #grammar: Grammar;
  #words: readonly string[] | undefined;

  constructor(grammar: Grammar) {
    this.#grammar = grammar;
  }

  get words(): readonly string[] {
    const { lexicon, rules } = this.#grammar;
    this.#words ??= [...new Set([...wordsOf(lexicon), ...tablesOf(rules).backbone.literals()])];
    return this.#words;
  }

  /** The words that have a category in common with this one, and look like it or have its gloss: the closest first. */
  formsOf(word: string): string[] {
    const key = wordKey(word);
    const { lexicon } = this.#grammar;
    const own = entriesFor(lexicon, key) ?? [];
    const glosses = new Set(own.map(({ gloss }) => lemmaIn(gloss)).filter(Boolean));
    const forms = this.words.flatMap((other) => {
      const entries = other === key ? [] : (entriesFor(lexicon, other) ?? []);
      const likeness = likenessOf(key, other) + (entries.some(({ gloss }) => glosses.has(lemmaIn(gloss))) ? 1 : 0);
      return likeness >= 0.5 && entries.length > 0 ? { other, likeness } : [];
    });
    return forms
      .sort((a, b) => b.likeness - a.likeness)
      .slice(0, MAX_FORMS)
      .map(({ other }) => other);
  }
}

/** A gloss without its grammatical labels, which are in capitals: `goat` for `goat.PL`. */
function lemmaIn(gloss = ""): string {
  return (gloss.match(/\p{Ll}+/gu) ?? []).join(" ");
}

/** The share of the longer word that is a beginning or an end of the other too. Ends count for less than beginnings. */
function likenessOf(a: string, b: string): number {
  const shorter = Math.min(a.length, b.length);
  let start = 0;
  while (start < shorter && a[start] === b[start]) start++;
  let end = 0;
  while (start + end < shorter && a.at(-1 - end) === b.at(-1 - end)) end++;
  const isStem = start === shorter || end === shorter;
  return (start + (start > 0 || (isStem && shorter > SHORT) ? end : 0)) / Math.max(a.length, b.length);
}
