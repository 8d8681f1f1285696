import { caselessKey, type Grammar as Model, wordKey } from "@patr/grammar";
import { type Diagnostic, PatrError } from "@patr/text";
import type { Language } from "./language.ts";
import type { GrammarOptions, Notation, Sources } from "./notations/notation.ts";
import { entriesOf, type Token } from "./tokens.ts";
import { Vocabulary } from "./vocabulary.ts";

/** A grammar with its words. It never changes, and any number of parsers can use it at once. */
export interface Grammar {
  /** The notation that it was written in. */
  readonly format: Notation;
  /** What is doubtful in its files. */
  readonly warnings: readonly Diagnostic[];
  /** A grammar that knows these words too. It shares its rules with this one, so they are not compiled again. */
  withWords(words: Iterable<Token>): Grammar;
}

/** What was done to a grammar after it was read, the last thing first. */
type Changes = ({ readonly words: readonly Token[] } | { readonly start: string }) & { readonly before?: Changes };

/** What stands behind a grammar, for the project's own use. */
export interface Inside {
  readonly language: Language;
  readonly sources: Sources;
  readonly vocabulary: Vocabulary;
  /** The form in which it lists a word. */
  readonly keyOf: (word: string) => string;
  readonly changes: Changes | undefined;
}

const insides = new WeakMap<Grammar, Inside>();

export function grammarOf(language: Language, sources: Sources): Grammar {
  return wrap(sources.ignoreCase ? language.withoutCase() : language, sources, undefined);
}

function wrap(language: Language, sources: Sources, changes: Changes | undefined): Grammar {
  const { format } = sources;
  const keyOf = sources.ignoreCase ? caselessKey : wordKey;
  const grammar: Grammar = {
    format,
    warnings: language.warnings,
    withWords(given) {
      const words = [...given];
      const entries = words.flatMap((word) => entriesOf(word, format));
      return wrap(language.withEntries(entries, keyOf), sources, { words, before: changes });
    },
  };
  insides.set(grammar, { language, sources, vocabulary: new Vocabulary(() => language.words()), keyOf, changes });
  return grammar;
}

export function insideOf(grammar: Grammar): Inside {
  const inside = insides.get(grammar);
  if (!inside) throw new TypeError("expected a grammar, as readGrammar or loadGrammar gives");
  return inside;
}

/** The same grammar with another start category, if one is given. */
export function startingAt(grammar: Grammar, start: string | undefined): Grammar {
  const { language, sources, changes } = insideOf(grammar);
  return start === undefined ? grammar : wrap(language.withStart(start), sources, { start, before: changes });
}

/** Plain data from which another thread can make the same grammar. */
export interface Recipe {
  readonly text: string;
  readonly options: GrammarOptions;
  readonly words: readonly Token[];
  readonly start: string | undefined;
  /** Whether a DCG may read files. */
  readonly hasFiles: boolean;
}

export function recipeOf(grammar: Grammar): Recipe {
  const { sources, changes } = insideOf(grammar);
  const { grammar: file, lexicons, format, comment, rootGloss, ignoreCase } = sources;
  const additions: (readonly Token[])[] = [];
  let start: string | undefined;
  for (let change = changes; change; change = change.before) {
    if ("words" in change) additions.push(change.words);
    else start ??= change.start;
  }
  const lexicon = lexicons.map(({ name, text }) => ({ name, text }));
  const options = { name: file.name, lexicon, format, comment, rootGloss, ignoreCase };
  return { text: file.text, options, words: additions.reverse().flat(), start, hasFiles: sources.files !== undefined };
}

/** The model of a grammar that runs on the chart. `use` is what needs it, for the message if this one does not. */
export function modelOf(grammar: Grammar, use = "this"): Model {
  const { language, sources } = insideOf(grammar);
  if (language.model) return language.model;
  throw new PatrError(`${sources.grammar.name}: ${use} needs a grammar in PATR-II or in one of NLTK's notations`);
}
