// The one grammar model. Readers produce it, and nothing after them knows which notation it came from.
// It is immutable data. Names, atoms and words in it are already as `normalise` has them.
import type { Expression } from "@patr/lambda";
import type { Diagnostic, Span } from "@patr/text";
import type { AddedWords } from "./added.ts";
import type { Analyser, EntryAnalysis } from "./morphology.ts";

export interface Grammar {
  readonly conventions: Conventions;
  readonly rules: readonly Rule[];
  readonly start: Start;
  readonly lexicon: Lexicon;
  /** For entries to call by name. Rules and templates hold the templates that they use. */
  readonly templates: ReadonlyMap<string, Template>;
  readonly lexicalRules: ReadonlyMap<string, LexicalRule>;
  readonly warnings: readonly Diagnostic[];
  /** They are asked about each word that the lexicon lacks, and all their analyses count. */
  readonly analysers?: readonly Analyser[];
  /** Whether a word is cut into the stems, affixes and clitics that the lexicon lists. */
  readonly splitsMorphs?: boolean;
  /** The entries in the grammar's own file, if they are left out because a lexicon was given. */
  readonly overriddenWords?: readonly { readonly word: string; readonly span: Span }[];
}

/** The ways in which notations differ once they are read. */
export interface Conventions {
  /** What counts as one parse: each derivation (PC-PATR), or each distinct instantiated rule (NLTK). */
  readonly parseIdentity: "derivation" | "instance";
  /** The feature that holds a node's category. */
  readonly categoryFeature: string;
  /** The features in which a word gets its own spelling, gloss and root gloss, if it does. */
  readonly lexicalFeature?: string;
  readonly glossFeature?: string;
  readonly rootGlossFeature?: string;
  /** A feature that is false in every structure that does not mention it: NLTK's slash, in grammars that use it. */
  readonly falseByDefault?: string;
  /** The name of a phrase to which no rule or entry gives a category, if the notation has one. */
  readonly wildcard?: string;
  /** In a corpus or a line of plain text, a word that starts with this and is not in the lexicon starts a comment. */
  readonly comment?: string;
  /** The word whose entries every unknown word gets, if the grammar names one. */
  readonly unknownWord?: string;
  /**
   * Whether the word of an entry in the files may span several tokens, the longest match winning. An added one may
   * in any notation, and hides no other word.
   */
  readonly multiwordEntries: boolean;
  /** Whether the features stand for a DCG's arguments, as `terms.ts` describes. Messages then speak of those. */
  readonly hasArguments?: boolean;
  /** Features that print before all others. */
  readonly attributeOrder: readonly string[];
  /** The paths that Earley prediction passes down. If there are none, they are chosen from the rules. */
  readonly restrictor: readonly (readonly string[])[];
}

/** What the root of a parse must unify with. It is only a test: it adds nothing to the root. */
export interface Start {
  /** Absent if any category will do. */
  readonly category?: string;
  readonly constraints: readonly Constraint[];
  /** Whether it was taken from the first rule, for want of a declaration. */
  readonly implied: boolean;
  readonly span: Span;
}

// ---- Rules

/** The index of the mother among a rule's constituents, and the root of every path outside a rule. */
export const MOTHER = 0;

/** A rule or an entry. */
export interface Weighted {
  /** From 0 to 1. Without one, it weighs 1. */
  readonly weight?: number;
  /** In PATR-II, where the weight is written, with its brackets. */
  readonly weightSpan?: Span;
}

export interface Rule extends Weighted {
  readonly id?: string;
  /** The mother, then every daughter that the rule could have, in written order. */
  readonly constituents: readonly Constituent[];
  /** Which daughters may occur together. Absent if all must. */
  readonly body?: Body;
  readonly constraints: readonly Constraint[];
  /** Run in order, once all daughters are found and all constraints hold. */
  readonly unions: readonly PriorityUnion[];
  /** Tested after the unions. */
  readonly logicalConstraints: readonly LogicalConstraint[];
  /** Whether messages write it as Prolog does: `s --> np, vp`. */
  readonly isClause?: boolean;
  /** The head of the rule: its mother and daughters. */
  readonly span: Span;
}

/** A phrase of a category, a literal word, or (with neither) a phrase of any category. */
export interface Constituent {
  /** As written, with its index: `NP_1`. */
  readonly name: string;
  readonly category?: string;
  readonly word?: string;
  /** Where case is ignored: the word as the rule spells it. */
  readonly spelling?: string;
}

/** A number is the index of a constituent. Each daughter occurs once, and indices rise from left to right. */
export type Body =
  | number
  | { readonly kind: "sequence" | "alternatives"; readonly parts: readonly Body[] }
  | { readonly kind: "optional"; readonly part: Body };

export interface Path {
  /** The index of a constituent. */
  readonly root: number;
  readonly labels: readonly string[];
}

/** A constraint that names an absent daughter is dropped whole, though a disjunction still has all its options. */
export type Constraint = Equation | Disjunction | TemplateUse;

export interface Equation {
  readonly kind: "equation";
  readonly path: Path;
  readonly value: Value;
  readonly span: Span;
  /** Present if the value is shared with others that are written alike. Given `span`, it makes one with true offsets. */
  readonly locate?: (span: Span) => Value;
}

export interface Disjunction {
  readonly kind: "disjunction";
  readonly options: readonly (readonly Constraint[])[];
  /** For a set of values, the constituent that has them. Without it, there is no choice to make. */
  readonly about?: number;
  readonly span: Span;
}

export interface TemplateUse {
  readonly kind: "template";
  readonly path: Path;
  readonly template: Template;
  readonly span: Span;
}

export interface PriorityUnion {
  readonly target: Path;
  readonly source: Path | string;
  readonly span: Span;
}

export interface LogicalConstraint {
  readonly path: Path;
  readonly condition: Condition;
  /** Whether it is tested again on finished trees, as one on an unindexed mother is. */
  readonly retested: boolean;
  readonly span: Span;
}

export type Condition =
  /** True if the structure that the constraints describe, or one of them if they have options, is already there. */
  | { readonly kind: "has"; readonly constraints: readonly Constraint[] }
  | { readonly kind: "not"; readonly operand: Condition }
  | { readonly kind: "and" | "or" | "implies" | "iff"; readonly left: Condition; readonly right: Condition };

// ---- Values. Readers refuse nesting deeper than `MAX_NESTING`, so a walk over the model may recurse.

export const MAX_NESTING = 200;

/** A string, an integer, a number that is not whole, a truth value or NLTK's `None`. No two of different types are equal. */
export type Atom = string | bigint | number | boolean | null;

export type Value =
  | Atom
  /** An unconstrained node: PATR-II's `[]`. */
  | { readonly kind: "leaf" }
  /** `!atom`, which yields to any other value. */
  | { readonly kind: "default"; readonly atom: string }
  | { readonly kind: "path"; readonly path: Path }
  | Variable
  /** `^1` to `^9` in a condition. */
  | { readonly kind: "capture"; readonly index: number }
  | Structure
  | { readonly kind: "list"; readonly items: readonly Value[]; readonly tag?: string }
  | Computed;

/** One node throughout its rule or entry. The name is as written, `?x`; or it is the `tag` of a structure or list. */
export interface Variable {
  readonly kind: "variable";
  readonly name: string;
}

/** A complex node, even if it has no features. No label occurs twice. */
export interface Structure {
  readonly kind: "structure";
  readonly features: readonly Feature[];
  /** The name of a variable that stands for this node. */
  readonly tag?: string;
}

/** `start` and `end` are offsets in the source of the equation that holds the feature, unless that has `locate`. */
export interface Feature {
  readonly label: string;
  readonly value: Value;
  readonly start: number;
  readonly end: number;
}

/** Values that unify only with their equals, and are worked out when their rule is finished. */
export type Computed =
  | { readonly kind: "tuple" | "set" | "concatenation" | "union"; readonly items: readonly Value[] }
  /** Each free variable of the expression (`?x`, `@x` or `x`) is the rule's variable of that name. */
  | { readonly kind: "expression"; readonly expression: Expression };

// ---- Words

export interface Template {
  readonly name: string;
  readonly constraints: readonly Constraint[];
  readonly span: Span;
}

export interface LexicalRule {
  readonly name: string;
  readonly mappings: readonly Mapping[];
  readonly span: Span;
}

/** `<out ...> = <in ...>` or `= atom`. Those written with `=>` overwrite, and run after the others. */
export interface Mapping {
  readonly out: readonly string[];
  /** `null` stands for `[]`. */
  readonly from: readonly string[] | string | null;
  readonly overwrites: boolean;
}

/** One reading of a word. It may come to several structures, through disjunctions and lexical rules. */
export interface Entry extends Weighted {
  /** The tokens of a multiword entry are joined by single spaces. */
  readonly word: string;
  /** The template of this name, if there is one, is applied first. */
  readonly category?: string;
  readonly gloss?: string;
  readonly rootGloss?: string;
  /** Applied in order. One that clashes with those before it is skipped, with a warning. */
  readonly features: readonly (Constraint | Call)[];
  readonly analysis?: EntryAnalysis;
  /** Absent if the entry comes from a program, not a file. */
  readonly span?: Span;
}

/** The name of a template or a lexical rule, looked up when the entry is first used. */
export interface Call {
  readonly kind: "call";
  readonly name: string;
  readonly span?: Span;
}

/** Entries by `wordKey`: those that were read with the grammar, and those added since. */
export interface Lexicon {
  readonly read: ReadonlyMap<string, readonly Entry[]>;
  readonly added?: AddedWords;
  /** The most tokens that the word of any entry has. */
  readonly longest: number;
}

/** A word of the input. If it brings entries of its own, the lexicon is not asked. */
export interface Token {
  /** As it was typed. */
  readonly text: string;
  /** What to look up, if that is not the `wordKey` of the text. */
  readonly key?: string;
  readonly entries?: readonly Entry[];
  /** In a lattice, the positions between which it lies. If any token of a sentence has both, all must. */
  readonly from?: number;
  readonly to?: number;
  /** In a lattice, the weight of a token that brings no entries. It multiplies that of each of its readings. */
  readonly weight?: number;
  /** What patterns make of the tokens from this one on. These compete with the tokens' own readings. */
  readonly matches?: readonly Match[];
}

/** Some consecutive tokens as one, which brings its entries. */
export interface Match {
  readonly length: number;
  readonly token: Token;
}

/** The key of a token that is to have only its own entries, even if a rule has its text as a terminal. */
export const NO_KEY = "\0";
