// What a morphological analyser is to the rest of the toolkit: something that gives a written word its analyses.
import type { Span } from "@patr/text";
import type { WorkBudget } from "../compile/builder.ts";
import type { Entry, Grammar, Token } from "./model.ts";

/** A part of a word. Its form and gloss are without the hyphens or equals signs that join it to the others. */
export interface Morph {
  readonly form: string;
  readonly gloss?: string;
  /** Absent for a stem. */
  readonly kind?: "prefix" | "suffix" | "proclitic" | "enclitic";
  /** Its entry in a lexicon, if it has one. */
  readonly span?: Span;
}

/** Where an entry came from, if an analyser made it. */
export interface EntryAnalysis {
  /** PC-KIMMO's lexical form, or a transducer's output without its flags. */
  readonly form: string;
  readonly morphs: readonly Morph[];
  /** If a word grammar made the entry: what `explain` needs to trace the value at a path of the entry to a morph. */
  wordParse?(labels: readonly string[]): WordParseInput;
}

/** A word as its word grammar parses it. */
export interface WordParseInput {
  readonly grammar: Grammar;
  /** One for each morph. */
  readonly tokens: readonly Token[];
  /** The paths in the structure of the word from which the value may have been copied. */
  readonly paths: readonly (readonly string[])[];
}

/** One way of taking a word apart. */
export interface WordAnalysis extends EntryAnalysis {
  /** The gloss of the whole word, as the analyser writes it. */
  readonly gloss?: string;
  /** A transducer's weight, which is a cost: the lower the better. */
  readonly cost?: number;
  /**
   * What the sentence grammar sees, from left to right: one token, or several for joined words and clitics. There are
   * none if the analysis gives no entry, as with PC-KIMMO when it has no word grammar.
   */
  readonly tokens: readonly AnalysedToken[];
}

export interface AnalysedToken {
  readonly text: string;
  /** Each has its `analysis`. */
  readonly entries: readonly Entry[];
}

/** How far the analysis of an unknown word got. */
export interface AnalysisProgress {
  /** How many UTF-16 code units of the word were matched. */
  readonly length: number;
  /** What those were taken as, on one of the paths that got so far. */
  readonly form: string;
  /** Why it got no further, where more is known than that nothing fits. It is a clause, without a full stop. */
  readonly reason?: string;
}

/** A name that an analyser can give to the grammar. */
export interface AnalyserSymbol {
  readonly name: string;
  /** Whether it can be a word's category, and whether it can call a template. */
  readonly isCategory: boolean;
  readonly isTag: boolean;
  /** Where it first occurs in the analyser's files. */
  readonly span: Span;
}

/** It keeps no cache of words. Each method throws a `LimitError` if the budget, or a limit of its own, is passed. */
export interface Analyser {
  /** The name of its file, for messages. */
  readonly name: string;
  /** The word is as `normalise` has it. An unknown word has no analyses. */
  analyse(word: string, budget: WorkBudget): WordAnalysis[];
  /** For a word that has no analyses. */
  progress(word: string, budget: WorkBudget): AnalysisProgress;
  /** Whether it may have a word with a space in it that starts with this text. Absent if it has no such words. */
  continues?(text: string, budget: WorkBudget): boolean;
  /** Undefined if they cannot be known without analysing words, as when a word grammar makes the categories. */
  symbols(): readonly AnalyserSymbol[] | undefined;
}
