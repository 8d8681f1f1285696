import type { ChartedDcg } from "@patr/formats";
import { check as checkModel, type Finding } from "@patr/tools";
import type { Pattern } from "@patr/words";
import { chartedOf } from "../charted.ts";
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

/** The likely mistakes in a grammar, its warnings among them. For a DCG, its impure rules come last. */
export function check(grammar: Grammar, { outside = [], patterns }: CheckOptions = {}): Finding[] {
  const charted = chartedOf(grammar);
  if (charted) return checkDcg(grammar, charted);
  const model = modelOf(grammar, "checking");
  const ofFiles = insideOf(grammar).sources.warnings.map((warning): Finding => ({ ...warning, kind: "reading" }));
  const { matchers } = new Tokeniser(grammar, { patterns });
  const given = categoriesOf(outside, "outside must be the names of categories, not");
  const categories = [...given, ...matchers.map(({ category }) => category)];
  const templates = matchers.flatMap(({ category, pattern }) => [category, ...(pattern.templates ?? [])]);
  return [...ofFiles, ...checkModel(model, categories, templates)];
}

/** The chart's checks are told of the nonterminals that it does not have whole, so that they draw no conclusion from those. */
function checkDcg({ warnings }: Grammar, { model, undefinedCalls, impurities, incomplete }: ChartedDcg): Finding[] {
  const findings = (kind: Finding["kind"], notes: readonly Pick<Finding, "message" | "span">[]): Finding[] =>
    notes.map(({ message, span }) => ({ kind, severity: "warning", message, span }));
  // A rule that is left out may be all that uses a nonterminal. A goal that is ignored may be what ends a cycle, or all
  // that tells two rules apart.
  const isDoubtful = ({ kind }: Finding): boolean =>
    kind === "unreachable"
      ? impurities.some(({ leavesOut }) => leavesOut)
      : (kind === "cycle" || kind === "duplicate") && impurities.length > 0;
  return [
    ...findings("reading", warnings),
    ...findings("undefined", undefinedCalls),
    ...checkModel(model, [...incomplete]).filter((finding) => !isDoubtful(finding)),
    ...findings("impure", impurities),
  ];
}
