// The choices that tell the parses of a sentence apart. Going down from the root, any two parses first differ at a
// phrase that they both have, but make in different ways.
import { type LocalTree, localTrees, type ParseResult } from "@patr/chart";
import type { Entry, FeatureNode, Rule } from "@patr/grammar";
import type { Deadline } from "../deadline.ts";
import { phraseOf } from "../spans.ts";
import { arcsOf, valueAt, valueText } from "../values.ts";
import type { Choice, Option } from "./explanation.ts";

const MAX_CHOICES = 100;
const MAX_FEATURES = 3;

interface Way {
  readonly tree: LocalTree;
  uses: bigint;
}

export function choicesIn(result: ParseResult, deadline: Deadline): Choice[] {
  const { count, tokens } = result;
  const sources = new Map<Rule | Entry, number>();
  const phrases = new Map<string, Map<string, Way>>();
  for (const tree of count > 1n ? localTrees(result) : []) {
    const { mother, source, variant, uses } = tree;
    deadline.tick();
    if (!sources.has(source)) sources.set(source, sources.size);
    const place = `${mother.start} ${mother.end} ${mother.category}`;
    const ways = phrases.get(place) ?? new Map<string, Way>();
    const key = `${sources.get(source)} ${variant} ${shapeOf(tree)}`;
    phrases.set(place, ways.set(key, { tree, uses: uses + (ways.get(key)?.uses ?? 0n) }));
  }
  const choices = [...phrases.values()]
    .map((ways) =>
      [...ways.values()].sort((a, b) => (a.tree.source.span?.start ?? 0) - (b.tree.source.span?.start ?? 0)),
    )
    .filter((ways) => isChoice(ways, count));
  return choices
    .map((ways) => ({ ways, evenness: evenness(ways, count) }))
    .sort((a, b) => b.evenness - a.evenness)
    .slice(0, MAX_CHOICES)
    .map(({ ways }) => ({
      phrase: phraseOf(tokens, ways[0].tree.mother),
      options: ways.map(({ tree, uses }) => ({
        span: tree.source.span,
        daughters:
          "constituents" in tree.source ? tree.daughters.map((daughter) => phraseOf(tokens, daughter)) : undefined,
        features: differences(tree, ways),
        parses: uses,
      })),
    }));
}

/** If every parse has each of the ways, they lie one above the other. But one empty phrase stands for all its places. */
function isChoice(ways: readonly Way[], count: bigint): boolean {
  const { start, end } = ways[0].tree.mother;
  return ways.length > 1 && (start === end || ways.some(({ uses }) => uses !== count));
}

const shapeOf = ({ daughters }: LocalTree): string =>
  daughters.map(({ category, end }) => `${category} ${end}`).join(" ");

/** The entropy of the division that a choice makes. */
function evenness(ways: readonly Way[], count: bigint): number {
  const PRECISION = 1_000_000;
  const shares = ways.map(({ uses }) => Math.min(1, Number((uses * BigInt(PRECISION)) / count) / PRECISION));
  return shares.reduce((sum, share) => (share > 0 ? sum - share * Math.log(share) : sum), 0);
}

/** The shallowest values that set a local tree's mother apart from those of its lookalikes. */
function differences(tree: LocalTree, ways: readonly Way[]): Option["features"] {
  const MAX_COMPARED = 8;
  const MAX_PATHS = 2000;
  const lookalikes = ways.filter((way) => way.tree !== tree && shapeOf(way.tree) === shapeOf(tree));
  if (lookalikes.length === 0) return [];
  const own = tree.mother.features();
  const others = lookalikes.slice(0, MAX_COMPARED).map((way) => way.tree.mother.features());
  const found: { path: string[]; value: FeatureNode | undefined }[] = [];
  const paths: string[][] = [[]];
  for (const path of paths) {
    if (found.length === MAX_FEATURES) break;
    const value = valueAt(own, path);
    const arcs = arcsOf(value);
    if (paths.length < MAX_PATHS) for (const label of arcs.keys()) paths.push([...path, label]);
    const text = arcs.size > 0 ? "[]" : valueText(value);
    if (text !== "[]" && others.some((other) => valueText(valueAt(other, path)) !== text)) found.push({ path, value });
  }
  return found;
}
