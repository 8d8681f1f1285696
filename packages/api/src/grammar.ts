import { type Commented, type Notation, readJson, splitComment as splitAtSign, writeJson } from "@patr/formats";
import { caseLanguageOf, caselessKey, entriesFor, type Grammar as Model, wordKey, wordsOf } from "@patr/grammar";
import { type Diagnostic, PatrError, SourceError } from "@patr/text";
import { entriesOf, localeNamed, type Matcher, morphologyOf, type Token, Vocabulary, withoutExtras } from "@patr/words";
import { declaredPatterns } from "./input/patterns.ts";
import type { Language } from "./language.ts";
import { type GrammarOptions, type Reader, readingOptionsIn, type Sources } from "./notations/notation.ts";

/** A grammar with its words. It never changes, and any number of parsers can use it at once. */
export interface Grammar {
  /** The notation that it was written in. */
  readonly format: Notation;
  /** What is doubtful in its files. */
  readonly warnings: readonly Diagnostic[];
  /**
   * A grammar that knows these words too. It shares its rules with this one, so they are not compiled again. A word may
   * be a name of several words, and names may overlap.
   */
  withWords(words: Iterable<Token>): Grammar;
}

/** What was done to a grammar after it was read, the last thing first. */
type Changes = ({ readonly words: readonly Token[] } | { readonly start: string }) & { readonly before?: Changes };

/** What stands behind a grammar, for the project's own use. */
export interface Inside {
  readonly language: Language;
  /** The language as it was read: with its case, and before any change. */
  readonly original: Language;
  readonly sources: Sources;
  readonly vocabulary: Vocabulary;
  /** Whether it has a word as it stands, or can analyse it. */
  readonly knows: (word: string) => boolean;
  /** The form in which it lists a word. */
  readonly keyOf: (word: string) => string;
  /** A word in that form, as the grammar spells it. */
  readonly spellingOf: (key: string) => string;
  readonly changes: Changes | undefined;
  /** The patterns that its file declares. */
  readonly matchers: readonly Matcher[];
}

class GrammarView implements Grammar {
  readonly format: Notation;
  readonly warnings: readonly Diagnostic[];
  readonly #inside: Inside;

  constructor(inside: Omit<Inside, "vocabulary" | "knows" | "spellingOf">) {
    const { language, sources } = inside;
    this.format = sources.format;
    this.warnings = sources.warnings.length > 0 ? [...sources.warnings, ...language.warnings] : language.warnings;
    const vocabulary = new Vocabulary(() => language.words());
    const knows = (text: string): boolean => {
      const key = inside.keyOf(text);
      if (vocabulary.has(key)) return true;
      return Boolean(
        language.model && morphologyOf(language.model)?.knows({ text, key: sources.ignoreCase ? key : undefined }),
      );
    };
    let spellings: ReadonlyMap<string, string> | undefined;
    const spellingOf = (key: string): string => {
      if (!sources.ignoreCase || !language.model) return key;
      spellings ??= spellingsIn(language.model);
      return spellings.get(key) ?? key;
    };
    this.#inside = { ...inside, vocabulary, knows, spellingOf };
  }

  static insideOf(grammar: Grammar): Inside {
    if (Object(grammar) === grammar && #inside in grammar) return grammar.#inside;
    throw new TypeError("expected a grammar, as readGrammar or loadGrammar gives");
  }

  /** It is bound to its grammar, so a program may pass it around as a function. */
  readonly withWords = (given: Iterable<Token>): Grammar => {
    const { language, keyOf, changes } = this.#inside;
    const words = [...given];
    const entries = words.flatMap((word) => entriesOf(word, this.format));
    return new GrammarView({
      ...this.#inside,
      language: language.withEntries(entries, keyOf),
      changes: { words, before: changes },
    });
  };
}

/** The spelling of each caseless key, and of each word in one. A word that is also listed in small letters keeps those. */
function spellingsIn({ lexicon }: Model): Map<string, string> {
  const spellings = new Map<string, string>();
  for (const key of wordsOf(lexicon))
    for (const { word } of entriesFor(lexicon, key) ?? []) {
      const words = [word, ...word.split(" ")];
      for (const [i, part] of [key, ...key.split(" ")].entries())
        if (words[i] === part || !spellings.has(part)) spellings.set(part, words[i] ?? part);
    }
  return spellings;
}

export const insideOf = GrammarView.insideOf;

export function grammarOf(read: Reader, sources: Sources): Grammar {
  try {
    const language = read(sources);
    const { matchers, warnings } = declaredPatterns(language, sources);
    return unchanged(language, { ...sources, warnings: [...sources.warnings, ...warnings] }, matchers);
  } catch (error) {
    // A misread code page may be the cause of the errors.
    if (!(error instanceof SourceError) || sources.warnings.length === 0) throw error;
    throw new SourceError([...sources.warnings, ...error.diagnostics]);
  }
}

function unchanged(original: Language, sources: Sources, matchers: readonly Matcher[]): Grammar {
  const caseLanguage = caseLanguageIn(sources);
  const keyOf = sources.ignoreCase ? (word: string) => caselessKey(word, caseLanguage) : wordKey;
  const language = sources.ignoreCase ? original.withoutCase(keyOf) : original;
  return new GrammarView({ language, original, sources, keyOf, changes: undefined, matchers });
}

function caseLanguageIn({ ignoreCase, locale }: Sources): string | undefined {
  return ignoreCase && locale !== undefined ? caseLanguageOf(localeNamed(locale)) : undefined;
}

/** A line of plain text, parted from the comment that PC-PATR allows after a sentence. */
export function splitComment(grammar: Grammar, line: string): Commented {
  const { language, knows } = insideOf(grammar);
  return splitAtSign(line, language.model?.conventions.comment, knows);
}

/** The same grammar with another start category, if one is given. */
export function startingAt(grammar: Grammar, start: string | undefined): Grammar {
  const inside = insideOf(grammar);
  if (start === undefined) return grammar;
  return new GrammarView({
    ...inside,
    language: inside.language.withStart(start),
    changes: { start, before: inside.changes },
  });
}

/** The same grammar for text in a locale, if one is given. It differs only if it ignores case. */
export function inLocale(grammar: Grammar, locale: string | undefined): Grammar {
  const { original, sources, matchers } = insideOf(grammar);
  if (locale === undefined || caseLanguageIn({ ...sources, locale }) === caseLanguageIn(sources)) return grammar;
  return changed(unchanged(original, { ...sources, locale }, matchers), changesTo(grammar));
}

/** All that was done to a grammar after it was read. */
interface NetChanges {
  readonly words: readonly Token[];
  readonly start: string | undefined;
}

function changesTo(grammar: Grammar): NetChanges {
  const additions: (readonly Token[])[] = [];
  let start: string | undefined;
  for (let change = insideOf(grammar).changes; change; change = change.before) {
    if ("words" in change) additions.push(change.words);
    else start ??= change.start;
  }
  return { words: additions.reverse().flat(), start };
}

export function changed(grammar: Grammar, { words, start }: NetChanges): Grammar {
  return startingAt(words.length > 0 ? grammar.withWords(words) : grammar, start);
}

/** Plain data from which another thread can make the same grammar. */
export interface Recipe extends NetChanges {
  readonly text: string;
  readonly options: GrammarOptions;
  /** Whether a DCG may read files. */
  readonly hasFiles: boolean;
}

export function recipeOf(grammar: Grammar): Recipe {
  const { sources } = insideOf(grammar);
  const { grammar: file, lexicons, morphology, format, files } = sources;
  const { words, start } = changesTo(grammar);
  const lexicon = lexicons.map(({ name, text }) => ({ name, text }));
  const options = { ...readingOptionsIn(sources), name: file.name, format, lexicon, morphology };
  // An object loses its methods on the way to a thread, and with them its `toJSON`.
  const plainWords = readJson(writeJson(words.map(withoutExtras))) as Token[];
  return { text: file.text, options, words: plainWords, start, hasFiles: files !== undefined };
}

/** The model of a grammar that runs on the chart. `use` is what needs it, for the message if this one does not. */
export function modelOf(grammar: Grammar, use = "this"): Model {
  const { language, sources } = insideOf(grammar);
  if (language.model) return language.model;
  throw new PatrError(`${sources.grammar.name}: ${use} needs a grammar in PATR-II or in one of NLTK's notations`);
}

/** Throws a `PatrError` if parsing with a grammar makes no edges. */
export function requireChart(grammar: Grammar): void {
  const { language, sources } = insideOf(grammar);
  if (!language.model)
    throw new PatrError(
      `${sources.grammar.name}: a DCG runs as a Prolog program, so it has no chart and no edges to trace or count`,
    );
}
