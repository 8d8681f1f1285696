// A two-level description (Koskenniemi 1983), as PC-KIMMO's files give it: rules as state tables, and a lexicon.
import type { Call } from "@patr/grammar";
import type { Span } from "@patr/text";
import type { Alphabet } from "./alphabet.ts";

/** A lexical symbol, and the surface symbol that it may be written as. */
export interface FeasiblePair {
  readonly lexical: number;
  readonly surface: number;
}

/** What a table has for a pair that it does not allow. The states are numbered from `START_STATE`. */
export const REJECTED = 0;
export const START_STATE = 1;

export interface TwoLevelRule {
  readonly name: string;
  /** For each feasible pair, its column. It is undefined if no column covers the pair, which is then rejected. */
  readonly columns: readonly (number | undefined)[];
  /** The first row is that of `START_STATE`. */
  readonly rows: readonly { readonly isFinal: boolean; readonly next: readonly number[] }[];
}

export interface TwoLevelRules {
  readonly alphabet: Alphabet;
  readonly pairs: readonly FeasiblePair[];
  readonly rules: readonly TwoLevelRule[];
  /** The characters that stand for these in the lexicon too. */
  readonly nullCharacter: string | undefined;
  readonly boundaryCharacter: string;
  readonly comment: string;
}

/** An entry of the lexicon. */
export interface Morpheme {
  /** Its lexical form as it is written. That of a null entry is the null character, and it has no symbols. */
  readonly form: string;
  readonly symbols: readonly number[];
  readonly gloss: string | undefined;
  readonly sublexicon: string;
  /** The sublexicons in which the word may go on. It is undefined if the word ends here. */
  readonly continuations: readonly string[] | undefined;
  /** Templates and lexical rules of the word grammar. */
  readonly features: readonly Call[];
  readonly span: Span;
}

/** The sublexicon in which every word starts. */
export const INITIAL = "INITIAL";
