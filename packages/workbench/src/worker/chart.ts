// The chart as the page shows it: all its phrases at once, or its edges one by one.
import { chartModelOf } from "@patr/api";
import { type ChartEdge, edgesOf, type ParseResult } from "@patr/chart";
import { PatrError } from "@patr/text";
import { chartSpans, parseAllPhrases } from "@patr/tools";
import { type ChartView, type EdgeView, FIRST_WORD, type StepView, type Stretch } from "../protocol.ts";
import { matrixView } from "./matrix.ts";
import { LIMITS, type Session } from "./session.ts";

const MAX_WORDS = 500;
const MAX_STEPS = 5000;
const ROWS = 10;

const listedEdges = new WeakMap<ParseResult, { edge: ChartEdge; view: EdgeView }[]>();

export function chartView(session: Session, { tokens }: ParseResult): ChartView {
  requireShort(tokens.length);
  const all = parseAllPhrases(chartModelOf(session.grammar, "the chart"), tokens, LIMITS);
  const { words, stretch } = columnsOf(all);
  const spans = chartSpans(all).map((span) => {
    const { start, end } = stretch(all.lattice.positionOf(span.start), all.lattice.positionOf(span.end));
    return { ...span, start, end };
  });
  return { kind: "chart", words, spans: spans.toSorted((a, b) => a.end - a.start - (b.end - b.start)) };
}

/** These are the edges of the parser's own chart, with its filters on, as `patr parse --trace` lists them. */
export function stepView(result: ParseResult, step: number): StepView {
  requireShort(result.tokens.length);
  const all = listedEdges.get(result) ?? firstEdges(result);
  listedEdges.set(result, all);
  if (all.length === 0) throw new PatrError("The parser made no edges.");
  const total = Math.min(all.length, MAX_STEPS);
  const last = step === FIRST_WORD ? all.findIndex(({ view }) => view.start < view.end) : step;
  const shown = all.slice(0, Math.min(Math.max(0, last) + 1, total));
  return {
    kind: "step",
    words: columnsOf(result).words,
    edges: shown.map(({ view }) => view),
    total,
    isCut: all.length > total,
    features: matrixView(shown[shown.length - 1].edge.features, { rows: ROWS }),
  };
}

/** One more than can be stepped through, if there are so many. */
function firstEdges(result: ParseResult): { edge: ChartEdge; view: EdgeView }[] {
  const { stretch } = columnsOf(result);
  const edges = [];
  for (const edge of edgesOf(result)) {
    const { start = 0, end = 0, category, isPassive, daughters } = edge;
    const rule = category === undefined ? daughters : `${category} → ${daughters}`;
    if (
      edges.push({ edge, view: { ...stretch(start, end), category: category ?? daughters, rule, isPassive } }) >
      MAX_STEPS
    )
      break;
  }
  return edges;
}

/** There is a column between each two neighbouring positions of the lattice. */
function columnsOf({ lattice, tokens }: ParseResult) {
  const positions = Array.from({ length: lattice.lastVertex + 1 }, (_, vertex) => lattice.positionOf(vertex));
  const columns = new Map([...new Set(positions)].sort((a, b) => a - b).map((position, column) => [position, column]));
  const stretch = (
    from: number,
    to: number,
    text = lattice.textBetween(positions.indexOf(from), positions.indexOf(to)),
  ): Stretch => {
    return { start: columns.get(from) ?? 0, end: columns.get(to) ?? 0, text };
  };
  const words = tokens.map(({ text, from, to }, index) => stretch(from ?? index, to ?? index + 1, text));
  return { stretch, words };
}

function requireShort(words: number): void {
  if (words > MAX_WORDS) throw new PatrError("This sentence is too long for its chart to be drawn.");
}
