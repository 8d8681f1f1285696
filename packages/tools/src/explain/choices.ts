// Explains an ambiguous sentence by the choices that tell its parses apart. Going down from the root, any two parses
// first differ at a phrase that they both have but make differently. Those phrases are read off the packed forest.
import { type LocalTree, localTrees, type ParseResult } from "@patr/chart";
import type { Entry, FeatureNode, Rule } from "@patr/grammar";
import type { Deadline } from "../deadline.ts";
import { SentenceText } from "../spans.ts";
import { arcsOf, valueAt, valueText } from "../values.ts";
import type { Choice, Option } from "./explanation.ts";

export const MAX_CHOICES = 100;
const MAX_FEATURES = 3;

/** One way of making a phrase, and how often the parses use it. */
interface Alternative {
  readonly tree: LocalTree;
  uses: bigint;
}

export function choicesIn(result: ParseResult, deadline: Deadline): Choice[] {
  const { count } = result;
  const sentence = new SentenceText(result.lattice);
  const sources = new Map<Rule | Entry, number>();
  const phrases = new Map<string, Map<string, Alternative>>();
  for (const tree of count > 1n ? localTrees(result) : []) {
    const { mother, source, variant, uses } = tree;
    deadline.tick();
    if (!sources.has(source)) sources.set(source, sources.size);
    const place = `${mother.start} ${mother.end} ${mother.category}`;
    const alternatives = phrases.get(place) ?? new Map<string, Alternative>();
    const key = `${sources.get(source)} ${variant} ${shapeOf(tree)}`;
    phrases.set(place, alternatives.set(key, { tree, uses: uses + (alternatives.get(key)?.uses ?? 0n) }));
  }
  const choices = [...phrases.values()]
    .map((alternatives) =>
      [...alternatives.values()].sort((a, b) => (a.tree.source.span?.start ?? 0) - (b.tree.source.span?.start ?? 0)),
    )
    .filter((alternatives) => isChoice(alternatives, count));
  return choices
    .map((alternatives) => ({ alternatives, evenness: evenness(alternatives, count) }))
    .sort((a, b) => b.evenness - a.evenness)
    .slice(0, MAX_CHOICES)
    .map(({ alternatives }) => ({
      phrase: phraseOf(sentence, alternatives),
      options: alternatives.map(({ tree, uses }) => ({
        span: tree.source.span,
        daughters:
          "constituents" in tree.source ? tree.daughters.map((daughter) => sentence.phrase(daughter)) : undefined,
        features: differences(tree, alternatives),
        parses: uses,
      })),
    }));
}

/**
 * Alternatives that every parse has are no choice: they lie one above the other. An empty phrase is the exception,
 * since its count is that of all the places where it occurs.
 */
function isChoice(alternatives: readonly Alternative[], count: bigint): boolean {
  const { start, end } = alternatives[0].tree.mother;
  return alternatives.length > 1 && (start === end || alternatives.some(({ uses }) => uses !== count));
}

/** In a lattice, the alternatives may have different words between the same two positions. */
function phraseOf(sentence: SentenceText, alternatives: readonly Alternative[]): Choice["phrase"] {
  const phrases = alternatives.map(({ tree }) => sentence.phrase(tree.mother));
  return { ...phrases[0], text: [...new Set(phrases.map(({ text }) => text))].join(" / ") };
}

const shapeOf = ({ daughters }: LocalTree): string =>
  daughters.map(({ category, end }) => `${category} ${end}`).join(" ");

/** The entropy of the division that a choice makes. */
function evenness(alternatives: readonly Alternative[], count: bigint): number {
  const PRECISION = 1_000_000;
  const shares = alternatives.map(({ uses }) => Math.min(1, Number((uses * BigInt(PRECISION)) / count) / PRECISION));
  return shares.reduce((sum, share) => (share > 0 ? sum - share * Math.log(share) : sum), 0);
}

/** The shallowest values that set a local tree's mother apart from those of the alternatives with the same daughters. */
function differences(tree: LocalTree, alternatives: readonly Alternative[]): Option["features"] {
  const MAX_COMPARED = 8;
  const MAX_PATHS = 2000;
  const similar = alternatives.filter(
    (alternative) => alternative.tree !== tree && shapeOf(alternative.tree) === shapeOf(tree),
  );
  if (similar.length === 0) return [];
  const own = tree.mother.features();
  const others = similar.slice(0, MAX_COMPARED).map((alternative) => alternative.tree.mother.features());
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
