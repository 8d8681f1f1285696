// The word grammar: a PATR-II grammar whose words are morphemes.
//
// Thousands of roots differ only in their forms and glosses. Unification treats alike all atoms that the grammar does not
// mention, as long as equal ones stay equal. So such forms and glosses are replaced by numbered placeholders, and one parse
// serves every word whose morphemes have the same sublexicons and features.
import { type ChartOptions, ChartParser } from "@patr/chart";
import { CompiledGrammar, type ComplexNode, type Entry, type Grammar, makeLexicon, type Token } from "@patr/grammar";
import { type Diagnostic, forFlags, LimitError, type Span, summarise } from "@patr/text";
import type { Morpheme } from "@patr/words";

/** The limits on parsing one sequence of morphemes. */
const LIMITS = { timeout: 10, maxEdges: 100_000 };
const MAX_PARSES = 10_000n;

/** No file can give an atom that starts with this, since it divides tokens in all of them. */
const PLACEHOLDER = "\n";

/** The number of the placeholder that an atom is, if it is one. */
export function placeholderIn(atom: unknown): number | undefined {
  return typeof atom === "string" && atom.startsWith(PLACEHOLDER) ? Number(atom) : undefined;
}

/** A sequence of morphemes, as the word grammar sees it. */
export interface Pattern {
  /** Sequences with the same key have the same parses. */
  readonly key: string;
  /** What each placeholder stands for. */
  readonly atoms: readonly string[];
}

export interface WordParse {
  /** The structure at the top, with placeholders in it. */
  readonly features: ComplexNode;
  /** The rule that made it. */
  readonly span: Span;
}

export class WordGrammar {
  readonly model: Grammar;
  /** What is doubtful in the features of the morphemes. */
  readonly warnings: readonly Diagnostic[];
  readonly #parser: ChartParser;
  readonly #mentioned: ReadonlySet<string>;
  /** Morphemes with the same sublexicon and features are one class, and have one number. */
  readonly #classes = new Map<Morpheme, number>();
  /** By class, form and gloss. The chart keeps its work on an entry for as long as it is the same object. */
  readonly #entries = new Map<string, Entry>();

  constructor(
    model: Grammar,
    morphemes: readonly Morpheme[],
    options: Pick<ChartOptions, "promoteDefaults" | "topDownFilter"> = {},
  ) {
    this.model = { ...model, lexicon: makeLexicon([]) };
    const compiled = new CompiledGrammar(this.model, options);
    const numbers = new Map<string, number>();
    const warnings: Diagnostic[] = [];
    for (const morpheme of morphemes) {
      const key = [morpheme.sublexicon, ...morpheme.features.map(({ name }) => name)].join(" ");
      if (!numbers.has(key)) {
        numbers.set(key, numbers.size);
        warnings.push(...compiled.words.of(entryOf(morpheme, morpheme.form, morpheme.gloss)).warnings);
      }
      this.#classes.set(morpheme, numbers.get(key) as number);
    }
    this.warnings = summarise(warnings);
    const sublexicons = morphemes.map(({ sublexicon }) => sublexicon);
    this.#mentioned = stringsIn([model.rules, model.start, model.templates, model.lexicalRules, sublexicons]);
    this.#parser = new ChartParser(this.model, { ...options, ...LIMITS, compiled });
  }

  patternOf(morphemes: readonly Morpheme[]): Pattern {
    const atoms: string[] = [];
    let key = "";
    for (const morpheme of morphemes) key += this.#keyOf(morpheme, atoms);
    return { key, atoms };
  }

  /** Throws a `LimitError` if there are too many, or if they take too long to find. */
  parse(morphemes: readonly Morpheme[], word: string): WordParse[] {
    const atoms: string[] = [];
    const tokens = morphemes.map((morpheme) => {
      const key = this.#keyOf(morpheme, atoms);
      let entry = this.#entries.get(key);
      if (!entry) {
        const { form, gloss } = morpheme;
        entry = entryOf(morpheme, this.#standIn(form, atoms), gloss && this.#standIn(gloss, atoms));
        this.#entries.set(key, entry);
      }
      return { text: morpheme.form, entries: [entry] };
    });
    const result = this.#parser.parse(tokens);
    const { limit, count } = result;
    if (limit) throw new LimitError(limit.name, `in the word "${word}", ${forFlags(limit.message, [])}`);
    if (count > MAX_PARSES) throw new LimitError("memory", `the word "${word}" has more than ${MAX_PARSES} parses`);
    return [...result].map(({ built, rule }) => ({ features: built, span: (rule ?? this.model.start).span }));
  }

  #keyOf(morpheme: Morpheme, atoms: string[]): string {
    const { form, gloss } = morpheme;
    return `${this.#classes.get(morpheme)}\t${this.#standIn(form, atoms)}\t${gloss && this.#standIn(gloss, atoms)}\t`;
  }

  /** The atom itself if the grammar mentions it, or else its placeholder. A new one is added to `atoms`. */
  #standIn(atom: string, atoms: string[]): string {
    if (this.#mentioned.has(atom)) return atom;
    const known = atoms.indexOf(atom);
    return PLACEHOLDER + (known >= 0 ? known : atoms.push(atom) - 1);
  }
}

/** The morphemes with their own forms and glosses, and no placeholders. */
export const tokensOf = (morphemes: readonly Morpheme[]): Token[] =>
  morphemes.map((each) => ({ text: each.form, entries: [entryOf(each, each.form, each.gloss)] }));

function entryOf({ sublexicon, features, span }: Morpheme, word: string, gloss: string | undefined): Entry {
  return { word, category: sublexicon, gloss, features, span };
}

/** Every string in some parts of a grammar model. Those include all its atoms. */
function stringsIn(parts: readonly object[]): Set<string> {
  const strings = new Set<string>();
  const reached = new Set(parts);
  for (const part of reached)
    for (const value of part instanceof Map ? part.values() : Object.values(part)) {
      if (typeof value === "string") strings.add(value);
      else if (typeof value === "object" && value !== null && !("source" in value && "end" in value))
        reached.add(value);
    }
  return strings;
}
