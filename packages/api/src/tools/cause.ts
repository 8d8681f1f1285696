// Why a sentence has no parse, where that is only a by-product of the work in hand: as one line, or as data.
import { fallbackOf } from "@patr/chart";
import type { ChartedDcg } from "@patr/formats";
import { clashLine, explanationLine, type Failure, type ReportedClash } from "@patr/render";
import { formatPlace, LimitError } from "@patr/text";
import { type Analysis, Explainer, type Explanation, messageOf, valueText } from "@patr/tools";
import { chartedOf, chartModelOf } from "../charted.ts";
import { type Forest, ForestView } from "../forest.ts";
import { type Grammar, insideOf } from "../grammar.ts";
import { chartOptionsOf, type Parser } from "../parser.ts";
import { explainDcg } from "./on-dcg.ts";

/** The seconds that it may take. */
export const TIMEOUT = 2;

/** Undefined if the sentence has a parse. */
export function causeOf(grammar: Grammar, forest: Forest): string | undefined {
  const { model } = insideOf(grammar).language;
  const result = ForestView.resultOf(forest);
  if (!model || forest.status !== "no-parse") return result.reason;
  const explainer = new Explainer(model, { timeout: TIMEOUT, fallback: fallbackOf(result) });
  const explanation = explainer.explain(result.tokens, result);
  return explanation.kind === "limit" ? "patr explain may find out why" : explanationLine(explanation);
}

/** Says why the sentences of one parser fail. Each of its two searches has a time limit for each sentence. */
export class Failures {
  readonly #explainer: Explainer | undefined;
  readonly #charted: ChartedDcg | undefined;

  constructor(parser: Parser) {
    this.#charted = chartedOf(parser.grammar);
    const model = this.#charted?.readsCharacters ? undefined : chartModelOf(parser.grammar, "explaining");
    const { timeout = TIMEOUT, maxEdges, fallback } = chartOptionsOf(parser);
    this.#explainer = model && new Explainer(model, { timeout: Math.min(timeout, TIMEOUT), maxEdges, fallback });
  }

  /** Undefined if the sentence has a parse. A DCG over characters says only how far it got. */
  of(forest: Forest): Failure | undefined {
    if (forest.status === "ok") return undefined;
    const result = ForestView.resultOf(forest);
    if (!this.#explainer) return { reason: result.reason ?? forest.message, clashes: [] };
    const explanation = this.#charted
      ? explainDcg(this.#charted, this.#explainer, forest).found
      : this.#explainer.explain(result.tokens, result, () => ForestView.phrasesOf(forest).all);
    const local = localClashesOf(this.#explainer, forest, explanation);
    const unfinished = local instanceof LimitError ? "; the search for clashes was stopped at a limit" : "";
    const reason = explanationLine(explanation) + unfinished + (result.advice ? `; ${result.advice}` : "");
    const clashes = clashesOf(explanation, local);
    if (explanation.kind !== "no-tree") return { reason, clashes };
    const {
      stop: { start, end, text },
      found,
      expected,
    } = explanation;
    return { reason, clashes, stop: { start, end, text, categories: found, within: expected[0]?.after.category } };
  }
}

/** There are none unless the explanation says that the sentence has no tree. */
export function localClashesOf(explainer: Explainer, forest: Forest, { kind }: Explanation): Analysis[] | LimitError {
  if (kind !== "no-tree" && kind !== "unknown-word") return [];
  // If some phrases are missing, a clash may seem to shorten a cover that is short without it.
  const { all, limit } = ForestView.phrasesOf(forest);
  if (limit) return new LimitError(limit.name, limit.message);
  return explainer.localClashes(ForestView.chartResultOf(forest), all);
}

/** Those of the likeliest analysis of the whole sentence, or else the local ones. */
export function clashesOf(explanation: Explanation, local: readonly Analysis[] | LimitError): ReportedClash[] {
  const analyses =
    explanation.kind === "clash" ? explanation.analyses.slice(0, 1) : local instanceof LimitError ? [] : local;
  const clashes = analyses.flatMap((analysis) =>
    analysis.clashes.map((clash): ReportedClash => {
      const { node, sides, rule, span } = clash;
      const own = sides.flatMap(({ phrase }) => phrase ?? []);
      const phrases = own.length > 1 ? own : [analysis.nodes[node]];
      return {
        start: Math.min(...phrases.map(({ start }) => start)),
        end: Math.max(...phrases.map(({ end }) => end)),
        path: sides[0]?.path ?? [],
        values: sides.map(({ value }) => valueText(value)),
        message: messageOf(clash) ?? clashLine(clash, analysis),
        rule: rule.text,
        place: formatPlace(span),
      };
    }),
  );
  return clashes.sort((a, b) => a.start - b.start || a.end - b.end);
}
