// Explaining a DCG. Prolog says whether a sentence parses, and the chart says why. They differ only where a rule is impure.
import { countedResult, type ParseTree } from "@patr/chart";
import type { ChartedDcg } from "@patr/formats";
import { counted, listed } from "@patr/render";
import { formatPlace } from "@patr/text";
import type { Explainer, Explanation } from "@patr/tools";
import { type Forest, ForestView } from "../forest.ts";

const MAX_NAMED = 3;

/** With the explanation comes a remark, if there is something that only Prolog knows. */
export function explainDcg(
  charted: ChartedDcg,
  explainer: Explainer,
  forest: Forest,
): { found: Explanation; remark?: string } {
  const own = ForestView.resultOf(forest);
  if (own.status === "limit" || own.status === "unknown-word") return { found: explainer.explain(own.tokens, own) };
  const result = countedResult(ForestView.chartResultOf(forest));
  if (own.status === "ok") {
    const { count } = own;
    const found = result.status === "ok" ? explainer.explain(result.tokens, result) : undefined;
    const choices = found?.kind === "parsed" ? found.choices : [];
    if (result.count === count || result.limit) return { found: { kind: "parsed", count, choices } };
    const cause = charted.impurities.length > 0 ? "some rules are impure" : "Prolog's tables hold equal results once";
    const remark = `The chart has ${counted(result.count, "derivation")}, because ${cause}.`;
    return { found: { kind: "parsed", count, choices }, remark };
  }
  const remark = own.advice && `${own.advice[0].toUpperCase()}${own.advice.slice(1)}.`;
  if (result.status !== "ok")
    return { found: explainer.explain(result.tokens, result, () => ForestView.phrasesOf(forest).all), remark };
  const places = suspectsIn(charted, result.tree(0n))
    .slice(0, MAX_NAMED)
    .map(({ span }) => formatPlace(span));
  const where = places.length > 0 ? `, at ${listed(places, "or")}` : "";
  const message = `the words and the arguments fit, so something that the chart ignores rejects the sentence${where}`;
  return { found: { kind: "impure", message }, remark };
}

/** What is ignored in the rules that a tree uses. If they are all pure, a cut in some other rule must be the cause. */
function suspectsIn({ impurities }: ChartedDcg, tree: ParseTree): ChartedDcg["impurities"] {
  const nodes = [tree];
  for (const { children } of nodes) nodes.push(...children.filter((child) => typeof child !== "string"));
  const spans = new Set(nodes.map(({ rule, entry }) => (rule ?? entry)?.span));
  const categories = new Set(nodes.map(({ category }) => category));
  const ignored = impurities.filter(({ leavesOut }) => !leavesOut);
  const used = ignored.filter(({ rule }) => spans.has(rule));
  return used.length > 0 ? used : ignored.filter(({ category }) => categories.has(category));
}
