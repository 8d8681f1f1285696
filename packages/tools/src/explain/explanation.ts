// The types of what `explain` finds. They are plain data, and the package `render` turns them into text.
import type { ComplexNode, FeatureNode } from "@patr/grammar";
import type { LimitName, Span } from "@patr/text";
import type { WordProgress } from "@patr/words";

/** The tokens from `start` up to, but not including, `end`. In a lattice, those are positions that `from` and `to` gave. */
export interface Stretch {
  readonly start: number;
  readonly end: number;
  /** Those tokens as they were typed, joined by spaces. */
  readonly text: string;
}

/** A phrase over some words. A word that a rule has as a daughter has no category. */
export interface Phrase extends Stretch {
  readonly category: string | undefined;
}

export type Explanation = Parsed | UnknownWords | Clashes | NoTree | Rejected | Unfinished;

/** The sentence has `count` parses. */
export interface Parsed {
  readonly kind: "parsed";
  readonly count: bigint;
  /** The places where the parses differ, those that divide them most evenly first. */
  readonly choices: readonly Choice[];
}

export interface UnknownWords {
  readonly kind: "unknown-word";
  /** Each with the known words that it may be a slip for, and with how far each way of analysing it got. */
  readonly words: readonly (Stretch & {
    readonly suggestions: readonly string[];
    readonly progress?: readonly WordProgress[];
  })[];
}

/** The sentence has trees, but the features of each clash. */
export interface Clashes {
  readonly kind: "clash";
  /** Those with the fewest clashes, the likeliest first. There is at least one. */
  readonly analyses: readonly Analysis[];
  /** False if the search was cut short, so that an analysis with fewer clashes may exist. */
  readonly fewest: boolean;
  /** The limit that cut it short. */
  readonly limit?: LimitName;
}

/** The sentence has no tree, even without features. */
export interface NoTree {
  readonly kind: "no-tree";
  /** The fewest phrases that cover it. */
  readonly phrases: readonly Phrase[];
  /** The first token that no rule can go on with. It is empty, and at the end, if the sentence stops too early. */
  readonly stop: Stretch & { readonly wordsBefore: number };
  /** The categories that this token has. */
  readonly found: readonly string[];
  /** Where it and the word before it get each of their categories. */
  readonly origins: readonly Origin[];
  /** What the rules in progress want there, the innermost first. */
  readonly expected: readonly Expectation[];
  /** Whether the tokens before the stop make a tree by themselves. */
  readonly couldEnd: boolean;
  /** Whether the grammar is a DCG, which has arguments where others have features. */
  readonly hasArguments?: boolean;
}

/** A rule that has come as far as the stop. */
export interface Expectation {
  readonly rule: { readonly text: string; readonly span: Span };
  /** The category that it would make, and the words that it has so far. */
  readonly after: Phrase;
  /** The categories and the quoted words that could come next. */
  readonly wanted: readonly string[];
}

/** The sentence has a parse on the chart, but not in Prolog, so something that is impure in a DCG rejects it. */
export interface Rejected {
  readonly kind: "impure";
  readonly message: string;
}

/** A limit was reached before anything could be said. */
export interface Unfinished {
  readonly kind: "limit";
  readonly message: string;
}

// ---- Ambiguity

/** A phrase that the parses make in several ways. */
export interface Choice {
  readonly phrase: Phrase;
  readonly options: readonly Option[];
}

export interface Option {
  /** The rule or the entry. An entry that comes from a program has no place. */
  readonly span: Span | undefined;
  /** Undefined for an entry. */
  readonly daughters: readonly Phrase[] | undefined;
  /** Where another option has the same daughters: a few features that tell this one from it. */
  readonly features: readonly { readonly path: readonly string[]; readonly value: FeatureNode | undefined }[];
  /** How often the parses take it. The count for an empty phrase is that for all the places where it can be. */
  readonly parses: bigint;
}

// ---- Clashes

/** A tree for the whole sentence, and all that is wrong with it. */
export interface Analysis {
  /** Its nodes, each after its parent. */
  readonly nodes: readonly AnalysisNode[];
  readonly clashes: readonly Clash[];
  /** The sides that a clash has instead, in the same equation and the same phrases, if those are taken in other ways. */
  readonly variants: readonly (readonly Side[])[];
  /** Other forms of single words with which the sentence parses, those of words in a clash first. */
  readonly repairs: readonly (Stretch & { readonly replacement: string })[];
}

/** A phrase of an analysis. */
export interface AnalysisNode extends Phrase {
  /** Indices of nodes. One that comes from an entry has none, and so has a word in a rule. */
  readonly children: readonly number[];
  /** The rule or the entry. */
  readonly span: Span | undefined;
}

export interface Clash {
  /** An equation of a rule, a logical constraint of a rule, or what the start category asks of the root. */
  readonly kind: "equation" | "condition" | "start";
  /** The index of the node at which it happens. */
  readonly node: number;
  /** The rule in the form that it has there, such as `S -> NP VP`, and its place. */
  readonly rule: { readonly text: string; readonly span: Span };
  /** The equation or the constraint that fails. */
  readonly span: Span;
  /** The two values that differ. For a logical constraint: those that it tests. */
  readonly sides: readonly Side[];
}

export interface Side {
  /** The phrase that has the value, or undefined if it is what the rule asks for. */
  readonly phrase: Phrase | undefined;
  /** The whole structure of the phrase, or else as much of the rule's as leads to the value. */
  readonly features: ComplexNode;
  /** From `features` to the value. */
  readonly path: readonly string[];
  /** Undefined if a logical constraint tests a path that is not there. */
  readonly value: FeatureNode | undefined;
  readonly origin: Origin | undefined;
}

/** Where a value entered the analysis. */
export interface Origin {
  readonly kind: "entry" | "rule" | "start";
  /** The word that the entry is for, or the phrase that the rule made. */
  readonly phrase: Phrase;
  /** The place of the entry, the rule or the start category. */
  readonly owner: Span | undefined;
  /** Where the value is written, which may be in a template. */
  readonly span: Span | undefined;
  readonly template: string | undefined;
  /** If an analyser made the entry: its analysis of the word. */
  readonly analysis?: string;
  /** If PC-KIMMO's word grammar took the value from one morph of that analysis: the morph. `owner` is then its entry. */
  readonly morph?: {
    readonly form: string;
    readonly gloss?: string;
    readonly kind?: "prefix" | "suffix" | "proclitic" | "enclitic";
  };
  /** If the entry is for only a part of a word: that word, as it was typed. */
  readonly partOf?: string;
}
