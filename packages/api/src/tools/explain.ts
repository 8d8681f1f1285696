import type { ChartOptions } from "@patr/chart";
import { type FeatureStructure, type FeatureValue, structureOf, viewOf } from "@patr/features";
import { explanationLine, explanationText, localClashesText, type ReportedClash, repairText } from "@patr/render";
import type { LimitError } from "@patr/text";
import type * as tools from "@patr/tools";
import { Explainer } from "@patr/tools";
import type { Sentence } from "@patr/words";
import { chartedOf, chartModelOf } from "../charted.ts";
import { type Forest, ForestView } from "../forest.ts";
import type { Grammar } from "../grammar.ts";
import { chartOptions, Parser, type ParserOptions } from "../parser.ts";
import { clashesOf, localClashesOf } from "./cause.ts";
import { explainDcg } from "./on-dcg.ts";

/** Why a sentence has no parse, or how its parses differ. What does not go with its kind is empty. */
export interface Explanation {
  /**
   * With `clash` the sentence has trees, but their features clash. With `no-tree` it has none, even without features.
   * With `impure` it has a parse on the chart, but a DCG's cut or test rejects it.
   */
  readonly kind: "parsed" | "unknown-word" | "clash" | "no-tree" | "impure" | "limit";
  /** The heart of it, in one line. */
  readonly message: string;
  /** With `parsed`: the phrases that the parses make in several ways, those that divide them most evenly first. */
  readonly choices: readonly Choice[];
  /** With `clash`: the analyses with the fewest clashes, the likeliest first. */
  readonly analyses: readonly Analysis[];
  /** The clashes of the first of those. With `no-tree` or `unknown-word`: those that keep phrases from being longer. */
  readonly clashes: readonly ReportedClash[];
  /** With `no-tree`: the fewest phrases that cover the sentence. */
  readonly phrases: readonly tools.Phrase[];
  /** With `no-tree`: the active edges that reach furthest into the sentence, and what they expect next. */
  readonly expected: readonly tools.Expectation[];
  /** What `patr explain` prints. */
  toString(): string;
}

/** A phrase that the parses make in several ways. */
export interface Choice {
  /** The phrase. */
  readonly phrase: tools.Phrase;
  /** The ways. */
  readonly options: readonly Pick<tools.Option, "span" | "daughters" | "parses">[];
}

/** A tree for the whole sentence, and all that is wrong with it. */
export interface Analysis extends Pick<tools.Analysis, "nodes"> {
  /** Other forms of a word in a clash, with which the sentence parses. `start` and `end` count tokens. */
  readonly repairs: readonly {
    readonly start: number;
    readonly end: number;
    readonly text: string;
    readonly replacement: string;
  }[];
  /** Its clashes, from the bottom up. */
  readonly clashes: readonly Clash[];
}

/** An equation or a logical constraint that fails. */
export interface Clash extends Pick<tools.Clash, "kind" | "node" | "rule" | "span"> {
  /** The two values that differ. For a logical constraint: those that it tests. */
  readonly sides: readonly Side[];
}

/** One value of a clash. */
export interface Side extends Pick<tools.Side, "phrase" | "path" | "origin"> {
  /** The whole structure of the phrase, or else as much of the rule's as leads to the value. */
  readonly features: FeatureStructure;
  /** Undefined if a logical constraint tests a path that is not there. */
  readonly value: FeatureValue | undefined;
}

/**
 * Parses a sentence, and says why it fails or how its parses differ. Looking for the cause may take the `timeout`, which
 * is 10 seconds unless given. Throws a {@link PatrError} for a DCG over characters, or one that raises an error.
 */
export function explain(grammar: Grammar, sentence: Sentence, options: ParserOptions = {}): Explanation {
  const parser = new Parser(grammar, { ...options, best: false });
  const explainer = explainerFor(parser.grammar, options);
  const forest = parser.parse(sentence);
  const { found, local, remark } = explainFully(explainer, forest);
  const viewOfSide = ({ features, value, ...rest }: tools.Side): Side => ({
    ...rest,
    features: structureOf(features),
    value: value === undefined ? undefined : viewOf(value),
  });
  return {
    kind: found.kind,
    message: explanationLine(found) + (forest.repairs.length > 0 ? `, ${repairText(forest.repairs[0])}` : ""),
    choices: (found.kind === "parsed" ? found.choices : []).map(({ phrase, options }) => ({
      phrase,
      options: options.map(({ span, daughters, parses }) => ({ span, daughters, parses })),
    })),
    analyses: (found.kind === "clash" ? found.analyses : []).map(({ nodes, clashes, repairs }) => ({
      nodes,
      repairs,
      clashes: clashes.map((clash) => ({ ...clash, sides: clash.sides.map(viewOfSide) })),
    })),
    clashes: clashesOf(found, local),
    phrases: found.kind === "no-tree" ? found.phrases : [],
    expected: found.kind === "no-tree" ? found.expected : [],
    toString: () => repairLine(forest) + explanationText(found) + localClashesText(local) + remark,
  };
}

/** What stands before the explanation of a sentence that was repaired, since that is about other words. */
export const repairLine = ({ repairs: [repair] }: Forest): string =>
  repair ? `it parses only ${repairText(repair)}\n` : "";

export function explainerFor(grammar: Grammar, options: ParserOptions): Explainer {
  const { timeout, maxEdges, fallback }: ChartOptions = chartOptions(grammar, options);
  return new Explainer(chartModelOf(grammar, "explaining"), { timeout, maxEdges, fallback });
}

export function explainForest(explainer: Explainer, forest: Forest): tools.Explanation {
  const charted = chartedOf(ForestView.grammarOf(forest));
  if (charted) return explainDcg(charted, explainer, forest).found;
  const result = ForestView.countedResultOf(forest);
  return explainer.explain(result.tokens, result);
}

/**
 * The same, with the clashes inside a sentence that has no tree, or the limit that stopped the search for them.
 * The remark is a last paragraph, with what only Prolog knows of a DCG's sentence. It is mostly empty.
 */
export function explainFully(
  explainer: Explainer,
  forest: Forest,
): { found: tools.Explanation; local: tools.Analysis[] | LimitError; remark: string } {
  const charted = chartedOf(ForestView.grammarOf(forest));
  const { found, remark } = charted
    ? explainDcg(charted, explainer, forest)
    : { found: explainForest(explainer, forest) };
  return { found, local: localClashesOf(explainer, forest, found), remark: remark ? `\n${remark}\n` : "" };
}
