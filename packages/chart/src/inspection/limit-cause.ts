// Why a sentence hit a limit. The chart as it stood is searched for the likeliest cause, which the message then names.
import type { Rule } from "@patr/grammar";
import { formatPlace, type LimitError, type Span } from "@patr/text";
import type { LatticeEdge } from "@patr/words";
import type { FilledChart } from "../chart-result.ts";
import { CYCLIC } from "../forest/counts.ts";
import { type EdgeId, FIRST_EDGE, type Forest, isCompletion, NO_EDGE, type PackedNode } from "../forest/forest.ts";
import { partWithSameSpan } from "../packing/cycles.ts";
import type { Limit } from "../results.ts";

/** How many of the newest edges are traced back. */
const RECENT = 20;
/** A chain of this many rules over the same words is taken to go on for ever. */
const ENDLESS = 16;
/** A word with this many readings, or a span with this many edges, is named as the cause. */
const MANY = 100;
/** With more packed nodes than this for each edge, it is they that take the time and the memory. */
const AMBIGUOUS = 4;

/** What the parser was doing, apart from filling the chart. */
export interface Circumstances {
  /** The features whose packing restriction had to be lifted, and where they were needed. */
  readonly lifted?: readonly { readonly feature: string; readonly place: Span | undefined }[];
  /** Why packing restriction was abandoned, if it was. */
  readonly abandoned?: string;
  /** The flags of the forest, if it was full and its parses were being counted. */
  readonly countingFlags: number | undefined;
}

export function limitOf(
  { limit, message }: LimitError,
  chart: FilledChart | undefined,
  circumstances: Circumstances,
): Limit {
  // A reduction names its own rule.
  const cause = limit === "reduction" || !chart ? undefined : causeIn(chart, circumstances);
  return { name: limit, message: cause ? `${message}; ${cause}` : message };
}

function causeIn(chart: FilledChart, circumstances: Circumstances): string | undefined {
  const { forest } = chart;
  if (circumstances.countingFlags !== undefined) return causeOfCounting(forest, circumstances.countingFlags);
  const newest = Array.from(
    { length: Math.min(RECENT, forest.edgeCount) },
    (_, i) => (forest.edgeCount - 1 - i) as EdgeId,
  );
  const used = packedNodesUnder(forest, newest);
  const rule = commonest(used.flatMap((packed) => ruleOf(forest, packed) ?? []));
  const busiest = rule && `the rule that kept firing is ${describe(rule)}`;
  if (newest.some((edge) => chainLength(forest, edge) >= ENDLESS)) return busiest;
  const cause = unpackedEdges(chart, circumstances) ?? manyReadings(chart, used) ?? manyPackedNodes(chart);
  return cause && busiest ? `${cause}, and ${busiest}` : (cause ?? busiest);
}

export const isMostlyPackedNodes = (forest: Forest): boolean => forest.packedNodeCount > AMBIGUOUS * forest.edgeCount;

function manyPackedNodes({ forest, settings }: FilledChart): string | undefined {
  if (settings.best || !isMostlyPackedNodes(forest)) return undefined;
  return "each phrase can be made in many ways (--best keeps only one)";
}

/** Only the words that the newest edges are made of, and those that were being put in, can be the cause. */
function manyReadings(
  { input: { tokens, lattice }, forest }: FilledChart,
  used: readonly PackedNode[],
): string | undefined {
  const { edges } = lattice;
  const spanOf = ({ from, to }: LatticeEdge) => `${from} ${to}`;
  const reached = forest.endOf((forest.edgeCount - 1) as EdgeId);
  const suspects = new Set(used.flatMap((packed) => edges[forest.latticeEdgeOf(packed)] ?? []).map(spanOf));
  const spans = new Map<string, { first: LatticeEdge; words: number; readings: number }>();
  for (const [index, edge] of edges.entries()) {
    if (edge.to !== reached && !suspects.has(spanOf(edge))) continue;
    const { first, words, readings } = spans.get(spanOf(edge)) ?? { first: edge, words: 0, readings: 0 };
    spans.set(spanOf(edge), { first, words: words + 1, readings: readings + tokens[index].items.length });
  }
  const [most] = [...spans.values()].sort((a, b) => b.readings - a.readings);
  if (!most || most.readings < MANY) return undefined;
  const others = most.words > 1 ? ` and the ${most.words - 1} beside it in the lattice have` : " has";
  return `the word "${most.first.token.text}"${others} ${most.readings} readings`;
}

/** Why very many edges over the same words were not packed into one. */
function unpackedEdges(
  { forest, settings }: FilledChart,
  { lifted = [], abandoned }: Circumstances,
): string | undefined {
  const counts = new Map<number, number>();
  let most = 0;
  for (let edge = forest.columnStart; edge < forest.edgeCount; edge++) {
    const count = (counts.get(forest.startOf(edge)) ?? 0) + 1;
    counts.set(forest.startOf(edge), count);
    most = Math.max(most, count);
  }
  if (!settings.packing)
    return most > 1 ? "packing is off (--no-packing), so each derivation is an edge of its own" : undefined;
  const unpacked = "phrases over the same words differ in";
  if (abandoned) return `${unpacked} features that cannot be left out of packing, because ${abandoned}`;
  const last = lifted.at(-1);
  if (!last || most < MANY) return undefined;
  const user = last.place ? `the rule at ${formatPlace(last.place)}` : "the start category";
  return `${unpacked} the feature ${last.feature}, which cannot be left out of packing, because ${user} uses its value`;
}

function causeOfCounting(forest: Forest, flags: number): string {
  if (flags === 0) return "the chart was complete, but its parses had not all been counted";
  const rules: Rule[] = [];
  for (let edge = FIRST_EDGE; edge < forest.edgeCount; edge++) {
    for (const packed of forest.packedNodesOf(edge)) {
      const origin = forest.originOf(packed);
      if (!isCompletion(origin)) continue;
      const { model, retests } = origin.dottedRule.rule;
      // Edges are numbered as they are found, so a cycle has a step from an edge to one that is no older.
      const closesCycle = Math.max(forest.leftOf(packed), forest.rightOf(packed)) >= edge;
      const isUnary = partWithSameSpan(forest, forest.leftOf(packed), forest.rightOf(packed)) !== NO_EDGE;
      if (flags & CYCLIC ? closesCycle && isUnary : retests.length > 0) rules.push(model);
    }
  }
  const rule = commonest(rules);
  const what =
    flags & CYCLIC ? "follow every way round a cycle of rules" : "test logical constraints again in every context";
  return `the chart was complete, but counting its parses has to ${what}${rule ? `, as for ${describe(rule)}` : ""}`;
}

/** How many rules lie one above the other over the words of an edge, in its first derivation. */
function chainLength(forest: Forest, top: EdgeId): number {
  let length = 0;
  for (let edge = top; edge !== NO_EDGE && length < ENDLESS; ) {
    const [packed] = forest.packedNodesOf(edge);
    if (isCompletion(forest.originOf(packed))) length++;
    edge = partWithSameSpan(forest, forest.leftOf(packed), forest.rightOf(packed));
  }
  return length;
}

/** The newest packed node of each edge on the way down from some edges. */
function packedNodesUnder(forest: Forest, edges: readonly EdgeId[]): PackedNode[] {
  const used: PackedNode[] = [];
  const reached = new Set(edges.toReversed());
  for (const edge of reached) {
    if (edge === NO_EDGE) continue;
    const packed = forest.lastPackedNodeOf(edge);
    used.push(packed);
    reached.add(forest.leftOf(packed)).add(forest.rightOf(packed));
  }
  return used;
}

function ruleOf(forest: Forest, packed: PackedNode): Rule | undefined {
  const origin = forest.originOf(packed);
  return isCompletion(origin) ? origin.dottedRule.rule.model : undefined;
}

function commonest(rules: readonly Rule[]): Rule | undefined {
  const uses = new Map<Rule, number>();
  for (const rule of rules) uses.set(rule, (uses.get(rule) ?? 0) + 1);
  return [...uses].sort((a, b) => b[1] - a[1])[0]?.[0];
}

function describe({ span }: Rule): string {
  const head = span.source.text.slice(span.start, span.end).replace(/\s+/g, " ").trim();
  return `${head} at ${formatPlace(span)}`;
}
