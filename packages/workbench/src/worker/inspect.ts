// The verdict on a sentence, and the view of it that the page has open.
import { explainFully, type Forest, ForestView } from "@patr/api";
import { forFlags, PatrError, SourceError } from "@patr/text";
import { grammarIn } from "../projects/project.ts";
import type { Inspection, Prose, Query, Remark, RenderQuery } from "../protocol.ts";
import { chartView, stepView } from "./chart.ts";
import { explanationView } from "./explanation.ts";
import { adviceOn, otherNotation, WELCOME } from "./offers.ts";
import { at, caught, type Session, sessionOf } from "./session.ts";
import { rendered, termView, treeView } from "./tree.ts";

const remark = (...text: Prose): Remark => ({ kind: "remark", text });

/** `onVerdict` hears it before the view is made, since an explanation may take seconds. */
export async function inspect(query: Query, onVerdict?: (verdict: Inspection) => void): Promise<Inspection> {
  const main = grammarIn(query.files);
  if (main?.text.trim() === "") return { status: "blank", verdict: "", view: remark(...WELCOME) };
  const session = await sessionOf(query);
  if (session instanceof PatrError) {
    const first =
      session instanceof SourceError ? session.diagnostics.find(({ severity }) => severity === "error") : undefined;
    const offer = main ? otherNotation(main, query.options) : [];
    const view = remark("The grammar has an error", ...at(first?.span), `: ${(first ?? session).message}`, ...offer);
    return { status: "broken", verdict: "grammar error", view };
  }
  if (!query.sentence.trim())
    return { status: "blank", verdict: "", view: remark("Type a sentence, or pick one from the corpus.") };
  const forest = session.parse(query);
  const inspection = { status: forest.status, verdict: verdictOf(forest) };
  onVerdict?.(inspection);
  try {
    return { ...inspection, view: await viewOf(session, forest, query) };
  } catch (error) {
    const message = forFlags(caught(error).message, []);
    return { ...inspection, view: remark(forest.status === "ok" ? message : `${forest.message}. ${message}`) };
  }
}

export async function render(query: RenderQuery): Promise<string> {
  const session = await sessionOf(query);
  const forest = session instanceof PatrError ? undefined : session.parse(query);
  if (forest?.status !== "ok") throw new PatrError("There is no parse to copy.");
  return rendered(ForestView.resultOf(forest), query);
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
async function viewOf(session: Session, forest: Forest, query: Query): Promise<Inspection["view"]> {
  const result = ForestView.resultOf(forest);
  if (!query.view) return undefined;
  // The first edges of a runaway grammar show where it goes round.
  if (query.view === "chart" && query.step !== undefined) return stepView(ForestView.chartResultOf(forest), query.step);
  if (result.limit) return remark(`Parsing was stopped: ${forFlags(result.limit.message, [])}`);
  if (query.view === "chart") return chartView(session, ForestView.chartResultOf(forest));
  if (query.view === "tree" && forest.status === "ok")
    return (session.grammar.format === "dcg" ? termView : treeView)(result, query);
  const advice = forest.status === "unknown-word" ? await adviceOn(session, forest, query) : [];
  return explanationView(explainFully(session.explainer, forest), forest, advice);
}
