// Finds the clashes inside a sentence that has no tree. Nearly any two neighbours clash by some rule, so a clash counts only
// if letting it through covers the sentence with fewer phrases than any cover without it has.
import { type BestPhrase, bestCover, type FoundWord } from "@patr/chart";
import { ANY } from "@patr/grammar";
import type { Deadline } from "../deadline.ts";
import { MemoisedRules } from "../rule-states.ts";
import { Diagnosis } from "./diagnosis/diagnosis.ts";
import type { TracingContext } from "./diagnosis/tracer.ts";
import type { Analysis } from "./explanation.ts";
import { Ranking } from "./ranking/ranking.ts";
import { BackboneForest, type ForestOptions } from "./search/backbone-forest.ts";
import { derivationsOf } from "./search/derivations.ts";
import { withFullFeatures } from "./search/full-features.ts";
import { type Edge, type PackedNode, Search } from "./search/search.ts";

/** The most trees of one phrase that are diagnosed. */
const MAX_TREES = 30;

interface Span {
  readonly start: number;
  readonly end: number;
}

/** The phrases over one span that have exactly one clash. Its score makes a cover prefer fewer of them, and shorter ones. */
interface Candidate extends Span {
  readonly score: number;
  readonly roots: PackedNode[];
}

/** An analysis for each phrase with one clash that the best cover has, from left to right. `phrases` have none. */
export function localClashes(
  context: TracingContext,
  words: readonly FoundWord[],
  phrases: readonly BestPhrase[],
  deadline: Deadline,
  isPossible: ForestOptions["isPossible"],
): Analysis[] {
  const { rules, sentence } = context;
  const { edges, lastVertex } = sentence.lattice;
  const tokens = edges.map(({ from, to }) => ({ start: from, end: to }));
  const clean = [...tokens, ...phrases.map(({ start, end }) => ({ start, end }))];
  const improves = improvementTest(lastVertex, clean);
  const forest = new BackboneForest(rules.compiled.tables.backbone, ANY, words, lastVertex, deadline, {
    isWanted: improves,
    isPossible,
  });
  if (forest.roots.length === 0) return [];
  const search = new Search(rules, forest);
  const candidates = new Map<string, Candidate>();
  for (const root of search.run(1, Infinity)) {
    const { clashes, node } = root.right as Edge;
    const { start, end } = node.item;
    if (clashes === 0) continue;
    const known = candidates.get(`${start} ${end}`) ?? { start, end, score: -lastVertex - (end - start), roots: [] };
    candidates.set(`${start} ${end}`, known);
    known.roots.push(root);
  }
  const chosen = bestCover(lastVertex, [], [...clean, ...candidates.values()]).filter((piece) => "roots" in piece);
  if (chosen.length === 0) return [];
  const full = search.isRestricted ? { ...context, rules: new MemoisedRules(rules.compiled, deadline) } : context;
  const ranking = new Ranking(full.rules, () => false);
  return (chosen as Candidate[]).flatMap(({ roots }) => {
    const diagnoses: Diagnosis[] = [];
    let tried = 0;
    for (const found of derivationsOf(roots)) {
      const diagnosis = new Diagnosis(full, search.isRestricted ? withFullFeatures(full.rules, found) : found);
      if (diagnosis.clashes.length === 1) diagnoses.push(diagnosis);
      if (++tried === MAX_TREES) break;
    }
    return diagnoses.length > 0 ? ranking.best(diagnoses)[0] : [];
  });
}

/** A test of whether one more phrase, between two vertices, would allow a cover by fewer pieces than these do. */
function improvementTest(lastVertex: number, pieces: readonly Span[]): (start: number, end: number) => boolean {
  const before = new Array<number>(lastVertex + 1).fill(Infinity);
  const after = before.slice();
  before[0] = after[lastVertex] = 0;
  const byStart = pieces.toSorted((a, b) => a.start - b.start);
  for (const { start, end } of byStart) before[end] = Math.min(before[end], before[start] + 1);
  for (const { start, end } of byStart.reverse()) after[start] = Math.min(after[start], after[end] + 1);
  return (start, end) => before[start] + 1 + after[end] < before[lastVertex];
}
