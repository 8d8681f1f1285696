// What a grammar writer asks of a forest, answered without listing its trees.
import type { Skeleton } from "@patr/dag";
import type { CompiledGrammar, ComplexNode, Entry, Rule, Token } from "@patr/grammar";
import { Answer, livePacks, type Parses } from "./answer.ts";
import { Combiner } from "./combiner.ts";
import { expansionOf, keyOf, Phrase } from "./edges.ts";
import { ANYWHERE, type Forest, isCompletion, NONE } from "./forest.ts";
import { lookUp } from "./lookup.ts";
import { DEFAULTS, type Settings, Statistics } from "./options.ts";
import type { ParseResult } from "./results.ts";
import { builtFeatures } from "./tree-features.ts";

/** A finished edge. A word that a rule has as a daughter has no category. */
export interface FoundPhrase {
  readonly category: string | undefined;
  readonly start: number;
  readonly end: number;
  /** Its features as it was built. Any that the parser deferred are left unconstrained. */
  features(): ComplexNode;
}

/** One way in which some parse makes a phrase: from an entry, or by a rule from its daughters. */
export interface LocalTree {
  readonly mother: FoundPhrase;
  readonly daughters: readonly FoundPhrase[];
  readonly source: Rule | Entry;
  /** Tells apart the readings of one entry, and the expansions of one rule. */
  readonly variant: string;
  /** How often it occurs in all the parses together. */
  readonly uses: bigint;
}

/** One reading of one or more tokens. Without an entry, it is the word itself, as a rule's daughter. */
export interface FoundWord {
  readonly start: number;
  readonly end: number;
  /** The number of its category in the backbone, and the name. */
  readonly category: number;
  readonly name: string;
  readonly skeleton: Skeleton;
  readonly entry: Entry | undefined;
}

/** What the parser would start with, from left to right. */
export function wordsFound(
  compiled: CompiledGrammar,
  tokens: readonly Token[],
  fallback?: Settings["fallback"],
): FoundWord[] {
  const combiner = new Combiner(compiled, { ...DEFAULTS, fallback }, new Statistics());
  let end = 0;
  return lookUp(combiner, tokens).words.flatMap((word) => {
    const start = end;
    end += word.tokens;
    return word.phrases.map(({ phrase, reading }) => {
      const { category, name } = phrase;
      return { start, end, category, name, skeleton: combiner.phrases.skeletonOf(phrase), entry: reading?.entry };
    });
  });
}

const parsesOf = (result: ParseResult): Parses | undefined => (result instanceof Answer ? result.parses : undefined);

/** The entries that the result's parser gave to unknown words. */
export function fallbackOf(result: ParseResult): Settings["fallback"] {
  return parsesOf(result)?.combiner.settings.fallback;
}

/** The rules that some parse uses. */
export function rulesUsed(result: ParseResult): Set<Rule> {
  const parses = parsesOf(result);
  const rules = new Set<Rule>();
  for (const { pack } of parses ? livePacks(parses) : []) {
    const origin = parses?.forest.origins[pack];
    if (isCompletion(origin)) rules.add(origin.state.rule.rule);
  }
  return rules;
}

/** The roots of the parses. Parses whose roots have equal features may share one. */
export function rootsOf(result: ParseResult): FoundPhrase[] {
  const parses = parsesOf(result);
  if (!parses) return [];
  const { forest, census, top } = parses;
  const live = forest.packsOf(top).filter((pack) => census.countOfPack(pack) > 0n);
  return live.map((pack) => phraseAt(parses, forest.rightOf(pack), 0));
}

/** Every phrase in the chart that covers some words, and whether a parse uses it. */
export function* phrasesFound(result: ParseResult): Iterable<{ phrase: FoundPhrase; used: boolean }> {
  const parses = parsesOf(result);
  if (!parses) return;
  const { forest } = parses;
  // An edge and its refinements are one phrase.
  const keyFor = (edge: number) => `${forest.startOf(edge)} ${forest.endOf(edge)} ${forest.labels[edge]?.id}`;
  const used = new Set<string>();
  for (const { edge } of livePacks(parses)) if (forest.labels[edge] instanceof Phrase) used.add(keyFor(edge));
  const seen = new Set<string>();
  for (const [edge, label] of forest.labels.entries()) {
    if (!(label instanceof Phrase) || label.dag === undefined || forest.startOf(edge) === ANYWHERE) continue;
    const key = keyFor(edge);
    if (!seen.has(key)) yield { phrase: phraseAt(parses, edge, 0), used: used.has(key) };
    seen.add(key);
  }
}

/** Every local tree of the parses, mothers first. An empty phrase is placed where it is first met. */
export function* localTrees(result: ParseResult): Iterable<LocalTree> {
  const parses = parsesOf(result);
  if (!parses || result.count === 0n) return;
  const { forest, census, top } = parses;
  /** For each finished edge, in how many ways it is completed to a parse, and where it starts. */
  const outside = new Map<number, { ways: bigint; start: number }>();
  for (const pack of forest.packsOf(top)) outside.set(forest.rightOf(pack), { ways: 1n, start: 0 });
  for (const edge of census.order.toReversed()) {
    const above = outside.get(edge);
    if (!above) continue;
    const mother = phraseAt(parses, edge, above.start);
    for (const pack of forest.packsOf(edge)) {
      const origin = forest.origins[pack];
      if (!origin) continue;
      if (!isCompletion(origin)) {
        yield { mother, daughters: [], source: origin.entry, variant: `${origin.index}`, uses: above.ways };
        continue;
      }
      for (const edges of daughterLists(forest, pack)) {
        const uses = edges.reduce((product, daughter) => product * census.countOf(daughter), above.ways);
        if (uses === 0n) continue;
        let position = mother.start;
        const daughters = edges.map((daughter) => {
          const known = outside.get(daughter) ?? { ways: 0n, start: position };
          outside.set(daughter, { ...known, ways: known.ways + (origin.ways * uses) / census.countOf(daughter) });
          const phrase = phraseAt(parses, daughter, position);
          position = phrase.end;
          return phrase;
        });
        for (let way = 0n; way < origin.ways; way++)
          yield { mother, daughters, source: origin.state.rule.rule, variant: keyOf(expansionOf(origin, way)), uses };
      }
    }
  }
}

/** Each sequence of finished edges that a pack stands for. */
function* daughterLists(forest: Forest, last: number): Iterable<number[]> {
  const waiting = [{ pack: last, later: [] as number[] }];
  for (let next = waiting.pop(); next; next = waiting.pop()) {
    const [left, right] = [forest.leftOf(next.pack), forest.rightOf(next.pack)];
    const later = right === NONE ? next.later : [right, ...next.later];
    if (left === NONE) yield later;
    else for (const pack of forest.packsOf(left)) waiting.push({ pack, later });
  }
}

function phraseAt({ forest, combiner }: Parses, edge: number, position: number): FoundPhrase {
  const phrase = forest.labels[edge] as Phrase;
  const empty = forest.startOf(edge) === ANYWHERE;
  return {
    category: phrase.dag === undefined ? undefined : phrase.name,
    start: empty ? position : forest.startOf(edge),
    end: empty ? position : forest.endOf(edge),
    features: () => builtFeatures(combiner, combiner.phrases.skeletonOf(phrase)),
  };
}
