// The line that says why a sentence has no parse, where that is only a by-product of the work in hand.
import { fallbackOf } from "@patr/chart";
import { explanationLine } from "@patr/render";
import { Explainer } from "@patr/tools";
import { type Forest, ForestView } from "../forest.ts";
import { type Grammar, insideOf } from "../grammar.ts";

/** The seconds that it may take. */
const TIMEOUT = 2;

/** Undefined if the sentence has a parse. */
export function causeOf(grammar: Grammar, forest: Forest): string | undefined {
  const { model } = insideOf(grammar).language;
  const result = ForestView.resultOf(forest);
  if (!model || forest.status !== "no-parse") return result.reason;
  const explainer = new Explainer(model, { timeout: TIMEOUT, fallback: fallbackOf(result) });
  const explanation = explainer.explain(result.tokens, result);
  return explanation.kind === "limit" ? "patr explain may find out why" : explanationLine(explanation);
}
