// The verdict on a sentence, and the view of it that the page has open.
import type { Forest } from "@patr/api";
import { explainForest, ForestView, modelOf } from "@patr/api";
import { forFlags, PatrError, SourceError } from "@patr/text";
import { chartSpans, parseAllPhrases } from "@patr/tools";
import type { Inspection, Prose, Query, Remark } from "../protocol.ts";
import { explanationView } from "./explanation.ts";
import { at, caught, LIMITS, type Session, sessionOf } from "./session.ts";
import { termView, treeView } from "./tree.ts";

const MAX_CHART_WORDS = 500;

const remark = (...text: Prose): Remark => ({ kind: "remark", text });

export async function inspect(query: Query): Promise<Inspection> {
  const session = await sessionOf(query);
  if (session instanceof PatrError) {
    const first =
      session instanceof SourceError ? session.diagnostics.find(({ severity }) => severity === "error") : undefined;
    const view = remark("The grammar has an error", ...at(first?.span), `: ${(first ?? session).message}`);
    return { status: "broken", verdict: "grammar error", view };
  }
  if (!query.sentence.trim())
    return { status: "blank", verdict: "", view: remark("Type a sentence, or pick one from the corpus.") };
  const forest = session.parse(query.sentence);
  const inspection = { status: forest.status, verdict: verdictOf(forest) };
  try {
    return { ...inspection, view: viewOf(session, forest, query) };
  } catch (error) {
    const message = forFlags(caught(error).message, []);
    return { ...inspection, view: remark(forest.status === "ok" ? message : `${forest.message}. ${message}`) };
  }
}

export function verdictOf({
  status,
  count,
  isCounted = true,
}: Pick<Forest, "status" | "count"> & Partial<Forest>): string {
  if (!isCounted) return "parses not counted";
  if (status === "ok") return count === 1n ? "1 parse" : `${count.toLocaleString("en")} parses`;
  return { "no-parse": "no parse", "unknown-word": "unknown word", limit: "stopped" }[status];
}

/** Where there is no tree to show, the explanation takes its place. */
function viewOf(session: Session, forest: Forest, query: Query): Inspection["view"] {
  const result = ForestView.resultOf(forest);
  if (!query.view) return undefined;
  if (result.limit) return remark(`Parsing was stopped: ${forFlags(result.limit.message, [])}`);
  const isDcg = session.grammar.format === "dcg";
  if (query.view === "tree" && forest.status === "ok") return (isDcg ? termView : treeView)(result, query);
  if (isDcg)
    return remark(forest.status === "ok" || query.view === "chart" ? `A DCG has no ${query.view}.` : forest.message);
  if (query.view !== "chart") return explanationView(explainForest(session.explainer, forest), forest.words);
  if (forest.words.length > MAX_CHART_WORDS) return remark("This sentence is too long for its chart to be drawn.");
  return {
    kind: "chart",
    words: forest.words,
    spans: chartSpans(parseAllPhrases(modelOf(session.grammar, "the chart"), result.tokens, LIMITS)),
  };
}
