import { type FeatureStructure, type Json, structureOf } from "@patr/features";
import { analysedWordJson, analysedWordText } from "@patr/render";
import { PatrError } from "@patr/text";
import type * as tools from "@patr/tools";
import { WordAnalyser } from "@patr/tools";
import { type Grammar, insideOf, modelOf } from "../grammar.ts";
import type { Morph } from "../tree.ts";

/** One way of taking a word. */
export interface WordAnalysis {
  /** PC-KIMMO's lexical form, a transducer's output without its flags, or the word with hyphens between its morphs. */
  readonly form: string;
  /** The gloss of the whole word, if it has one. */
  readonly gloss: string | undefined;
  /** Its morphs, from left to right. */
  readonly morphs: readonly Morph[];
  /** The category that it has in a sentence, if it has one. */
  readonly category: string | undefined;
  /** The features that it has there. */
  readonly features: FeatureStructure | undefined;
  /** A transducer's weight, if that is not 0. The lower the better. */
  readonly weight: number | undefined;
  /** If it is several words that are written as one, as with a clitic: each of those. Its category is the first one's. */
  readonly parts: readonly WordAnalysis[] | undefined;
}

/** All that is known of a word. */
export interface AnalysedWord {
  /** The word as it was given. */
  readonly word: string;
  /** There are none if it is unknown, or if a limit was passed. */
  readonly analyses: readonly WordAnalysis[];
  /** Its cuts into morphs that no rule makes one phrase of. */
  readonly unjoined: readonly string[];
  /** For an unknown word: how many of its characters each analyser could read, and what it took them as. */
  readonly progress: readonly { readonly analyser?: string; readonly length: number; readonly form: string }[];
  /** Which limit was passed, if one was. */
  readonly message: string | undefined;
  /** What `patr analyse` prints. */
  toString(): string;
  /** Plain data, as `patr analyse --format jsonl` writes it. */
  toJSON(): Json;
}

/** How to analyse a word. */
export interface AnalyseOptions {
  /** The seconds that it may take: 10 unless given. */
  readonly timeout?: number;
}

/** The analyser that each grammar used last, with its timeout. It keeps the structures that it has built. */
const analysers = new WeakMap<Grammar, { timeout: number | undefined; analyser: WordAnalyser }>();

/** What a parser makes of a word: its entries, its cuts into morphs, or else its analysers' analyses. */
export function analyse(grammar: Grammar, word: string, options: AnalyseOptions = {}): AnalysedWord {
  const found = analyseWord(grammar, word, options);
  return {
    word,
    analyses: found.analyses.map(viewOf),
    unjoined: found.unjoined,
    progress: found.progress,
    message: found.limit,
    toString: () => analysedWordText(found, false),
    toJSON: () => JSON.parse(analysedWordJson(found)),
  };
}

export function analyseWord(grammar: Grammar, word: string, { timeout }: AnalyseOptions): tools.AnalysedWord {
  if (typeof word !== "string") throw new PatrError("a word must be a string");
  if (timeout !== undefined && !(timeout > 0)) throw new PatrError(`timeout must be a number above 0, not ${timeout}`);
  const { sources, keyOf, matchers } = insideOf(grammar);
  let known = analysers.get(grammar);
  if (!known || known.timeout !== timeout) {
    known = { timeout, analyser: new WordAnalyser(modelOf(grammar, "analysing words"), { timeout }) };
    analysers.set(grammar, known);
  }
  const text = word.trim().replace(/\s+/g, " ");
  const matched = matchers.flatMap((matcher) => matcher.entriesFor(text) ?? []);
  return { ...known.analyser.analyse({ text, key: sources.ignoreCase ? keyOf(text) : undefined }, matched), word };
}

function viewOf({ form, gloss, morphs, category, features, weight, parts }: tools.WordReading): WordAnalysis {
  return {
    form,
    gloss,
    morphs: morphs.map(({ form, gloss, kind }) => ({ form, gloss, kind })),
    category,
    features: features && structureOf(features),
    weight,
    parts: parts?.map(viewOf),
  };
}
