// The pure part of a DCG, as plain data. A chart can run it, since nothing in it depends on the order of Prolog's search.
import type { Span } from "@patr/text";

/** A constant as `writeq/1` shows it, a variable of its rule, or a compound term. */
export type PureTerm = string | { readonly variable: number } | PureCompound;

export interface PureCompound {
  /** Such as `agr/2`. */
  readonly indicator: string;
  /** Its most general form: `agr(_,_)`, `[_|_]` or `_^_`. */
  readonly general: string;
  readonly args: readonly PureTerm[];
}

/** A nonterminal, or a look-up of facts that stands as one. */
export interface PurePhrase {
  /** Its name, with its arity or more if that is needed to tell it from another. */
  readonly category: string;
  readonly isLookUp: boolean;
  readonly args: readonly { readonly term: PureTerm; readonly span: Span }[];
}

/** One branch of a rule, or one fact that a rule looks up. A daughter that is a string is a word. */
export interface PureRule {
  readonly head: PurePhrase;
  readonly daughters: readonly (PurePhrase | string)[];
  readonly span: Span;
}

/** Something in a rule that is not pure. */
export interface Impurity {
  /** It names the rule, and says what is lost. */
  readonly message: string;
  readonly span: Span;
  /** The whole rule, and its nonterminal. */
  readonly rule: Span;
  readonly category: string;
  /** Whether a branch of the rule is left out. Otherwise a goal is ignored, which can only add parses. */
  readonly leavesOut: boolean;
}

export interface PureGrammar {
  readonly rules: readonly PureRule[];
  readonly impurities: readonly Impurity[];
  /** The calls of nonterminals, and the goals in braces, that have no definition. */
  readonly undefinedCalls: readonly { readonly message: string; readonly span: Span }[];
  /** The categories that are undefined, have lost a rule, or take any word. Nothing can be concluded from what they lack. */
  readonly incomplete: ReadonlySet<string>;
  /** The rules by which any word can fill a terminal that is a variable, as in `word(W) --> [W]`. */
  openRulesFor(word: string): PureRule[];
}
