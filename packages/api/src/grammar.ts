import type { Grammar as Model } from "@patr/grammar";
import { type Diagnostic, PatrError } from "@patr/text";
import type { Language } from "./language.ts";
import type { Notation, Sources } from "./notations/notation.ts";
import { entriesOf, type Token } from "./tokens.ts";

/** A grammar with its words. It never changes, and any number of parsers can use it at once. */
export interface Grammar {
  /** The notation that it was written in. */
  readonly format: Notation;
  /** What is doubtful in its files. */
  readonly warnings: readonly Diagnostic[];
  /** A grammar that knows these words too. It shares its rules with this one, so they are not compiled again. */
  withWords(words: Iterable<Token>): Grammar;
}

/** What stands behind each grammar, for the project's own use. */
const insides = new WeakMap<Grammar, { readonly language: Language; readonly sources: Sources }>();

export function grammarOf(language: Language, sources: Sources): Grammar {
  const { format } = sources;
  const grammar: Grammar = {
    format,
    warnings: language.warnings,
    withWords: (words) =>
      grammarOf(language.withEntries([...words].flatMap((word) => entriesOf(word, format))), sources),
  };
  insides.set(grammar, { language, sources });
  return grammar;
}

export function insideOf(grammar: Grammar): { readonly language: Language; readonly sources: Sources } {
  const inside = insides.get(grammar);
  if (!inside) throw new TypeError("expected a grammar, as readGrammar or loadGrammar gives");
  return inside;
}

/** The same grammar with another start category, if one is given. */
export function startingAt(grammar: Grammar, start: string | undefined): Grammar {
  const { language, sources } = insideOf(grammar);
  return start === undefined ? grammar : grammarOf(language.withStart(start), sources);
}

/** The model of a grammar that runs on the chart. `use` is what needs it, for the message if this one does not. */
export function modelOf(grammar: Grammar, use = "this"): Model {
  const { language, sources } = insideOf(grammar);
  if (language.model) return language.model;
  throw new PatrError(`${sources.grammar.name}: ${use} needs a grammar in PATR-II or in one of NLTK's notations`);
}
