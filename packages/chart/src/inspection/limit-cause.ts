// Why a sentence hit a limit. The chart as it stood is searched for the likeliest cause, which the message then names.
import type { Rule } from "@patr/grammar";
import { formatPlace, type LimitError, type Span } from "@patr/text";
import type { FilledChart } from "../chart-result.ts";
import { CYCLIC } from "../forest/counts.ts";
import { type EdgeId, FIRST_EDGE, type Forest, isCompletion, NO_EDGE } from "../forest/forest.ts";
import { partWithSameSpan } from "../packing/cycles.ts";
import type { Limit } from "../results.ts";

/** How many of the newest edges are traced back. */
const RECENT = 20;
/** A chain of this many rules over the same words is taken to go on for ever. */
const ENDLESS = 16;
/** A word with this many readings, or a span with this many edges, is named as the cause. */
const MANY = 100;

/** What the parser was doing, apart from filling the chart. */
export interface Circumstances {
  /** The features whose packing restriction had to be lifted, and where they were needed. */
  readonly lifted: readonly { readonly feature: string; readonly place: Span | undefined }[];
  /** Why packing restriction was abandoned, if it was. */
  readonly abandoned: string | undefined;
  /** The flags of the forest, if it was full and its parses were being counted. */
  readonly unfoldingFlags: number | undefined;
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
  if (circumstances.unfoldingFlags !== undefined) return causeOfUnfolding(forest, circumstances.unfoldingFlags);
  const newest = Array.from(
    { length: Math.min(RECENT, forest.edgeCount) },
    (_, i) => (forest.edgeCount - 1 - i) as EdgeId,
  );
  const rule = commonest(rulesUnder(forest, newest));
  const busiest = rule && `the rule that kept firing is ${describe(rule)}`;
  if (newest.some((edge) => chainLength(forest, edge) >= ENDLESS)) return busiest;
  const cause = manyReadings(chart) ?? unpackedEdges(chart, circumstances);
  return cause && busiest ? `${cause}, and ${busiest}` : (cause ?? busiest);
}

function manyReadings({ input: { tokens, lattice }, forest }: FilledChart): string | undefined {
  const reached = forest.endOf((forest.edgeCount - 1) as EdgeId);
  let most = 0;
  for (const [edge, { to }] of lattice.edges.entries())
    if (to <= reached && tokens[edge].items.length > tokens[most].items.length) most = edge;
  const count = tokens[most]?.items.length;
  return count >= MANY ? `the word "${lattice.edges[most].token.text}" has ${count} readings` : undefined;
}

/** Why very many edges over the same words were not packed into one. */
function unpackedEdges({ forest, settings }: FilledChart, { lifted, abandoned }: Circumstances): string | undefined {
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

function causeOfUnfolding(forest: Forest, flags: number): string {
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

/** The rule of each edge on the way down from some edges, going by the newest derivations. */
function rulesUnder(forest: Forest, edges: readonly EdgeId[]): Rule[] {
  const rules: Rule[] = [];
  const reached = new Set(edges.toReversed());
  for (const edge of reached) {
    if (edge === NO_EDGE) continue;
    const packed = forest.lastPackedNodeOf(edge);
    const origin = forest.originOf(packed);
    if (isCompletion(origin)) rules.push(origin.dottedRule.rule.model);
    reached.add(forest.leftOf(packed)).add(forest.rightOf(packed));
  }
  return rules;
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
