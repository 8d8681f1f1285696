import { check as checkModel, type Finding } from "@patr/tools";
import type { Pattern } from "@patr/words";
import { categoriesOf } from "../fragments.ts";
import { type Grammar, insideOf, modelOf } from "../grammar.ts";
import { Tokeniser } from "../input/tokeniser.ts";

/** What a program will give a grammar that its files do not show. */
export interface CheckOptions {
  /** The categories of the words that come from outside: as tokens, from a fallback, or by `withWords`. */
  readonly outside?: string | readonly string[];
  /** The patterns that its parser will have. */
  readonly patterns?: readonly Pattern[];
}

/** The likely mistakes in a grammar, its warnings among them. Throws a {@link PatrError} if it is a DCG. */
export function check(grammar: Grammar, { outside = [], patterns }: CheckOptions = {}): Finding[] {
  const model = modelOf(grammar, "checking");
  const ofFiles = insideOf(grammar).sources.warnings.map((warning): Finding => ({ ...warning, kind: "reading" }));
  const matched = new Tokeniser(grammar, { patterns }).matchers.map(({ category }) => category);
  return [
    ...ofFiles,
    ...checkModel(model, [...categoriesOf(outside, "outside must be the names of categories, not"), ...matched]),
  ];
}
