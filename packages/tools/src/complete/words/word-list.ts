// The words of a grammar in the order of their spelling, and in groups whose members differ only in spelling and meaning.
import { QuasiDestructiveUnifier, type Skeleton } from "@patr/dag";
import { type CompiledGrammar, type Entry, entriesFor, wordKey, wordsOf } from "@patr/grammar";
import { MemoryGuard } from "@patr/text";
import { typingTest } from "../../generate/tables.ts";
import type { Relevance } from "./relevance.ts";

/** Words that cannot be listed, such as those of a pattern. They are offered as one placeholder. */
export interface OpenWords {
  readonly placeholder: string;
  /** Any word of the kind has at least the features of one of these. */
  readonly entries: readonly Entry[];
  /** One such word, for example sentences. */
  readonly example: string;
  /** Whether such a word can start with this text, which may have spaces in it. */
  mayStart(text: string): boolean;
}

export interface Word {
  readonly text: string;
  readonly key: string;
  /** Its place among all the words, in the order of their keys. Placeholders come last. */
  rank: number;
  /** For each reading of its group. */
  readonly weights: readonly number[];
  readonly open: OpenWords | undefined;
}

/** The skeleton of a reading, or for a word that a rule has as a daughter, minus its category. */
export type Reading = number;

/** The words that have the very same readings. */
export interface WordGroup {
  readonly readings: readonly Reading[];
  /** By rank. */
  readonly words: Word[];
  /** For each reading, the words by their weight in it. See `wordsByWeight`. */
  byWeight: readonly (readonly Word[])[] | undefined;
}

/** The readings of a word, each with its greatest weight. */
type Weights = Map<Reading, number>;

export class WordList {
  /** By rank, without the placeholders. */
  readonly words: readonly Word[];
  readonly placeholders: readonly Word[];
  readonly groups: readonly WordGroup[];
  /** That of the `Relevance` with which it was made. */
  readonly version: number;
  /** The size of the compiled grammar once all the words were in it. */
  readonly cells: number;

  constructor(
    compiled: CompiledGrammar,
    relevance: Relevance,
    keyOf: (word: string) => string,
    open: readonly OpenWords[],
  ) {
    const weightsOf = weigher(compiled, relevance);
    const groups = new Map<string, WordGroup>();
    const add = (text: string, weights: Weights, kind?: OpenWords): Word => {
      const readings = [...weights.keys()].sort((a, b) => a - b);
      const word = {
        text,
        key: keyOf(text),
        rank: 0,
        weights: readings.map((each) => weights.get(each) as number),
        open: kind,
      };
      // A placeholder is a group of its own, since it is not found by its spelling.
      const key = kind ? `open ${groups.size}` : readings.join();
      if (!groups.get(key)?.words.push(word)) groups.set(key, { readings, words: [word], byWeight: undefined });
      return word;
    };
    const words = [...listedWords(compiled, weightsOf)].map(([text, weights]) => add(text, weights));
    this.words = words.sort((a, b) => (a.key < b.key ? -1 : a.key > b.key ? 1 : a.text < b.text ? -1 : 1));
    this.placeholders = open.map((kind) => add(kind.placeholder, weightsOf(kind.entries), kind));
    for (const [rank, word] of [...words, ...this.placeholders].entries()) word.rank = rank;
    this.groups = [...groups.values()];
    for (const group of this.groups) group.words.sort((a, b) => a.rank - b.rank);
    this.version = relevance.version;
    this.cells = compiled.size;
  }

  /** The ranks of the words whose keys start so: from the first, up to but not including the second. */
  rangeOf(start: string): [number, number] {
    const { words } = this;
    const from = firstWhere(words, ({ key }) => key >= start);
    return [from, firstWhere(words, ({ key }) => key > start && !key.startsWith(start))];
  }
}

export function wordsByWeight(group: WordGroup, reading: number): readonly Word[] {
  const { words, readings } = group;
  const isEven = (index: number) => words.every(({ weights }) => weights[index] === words[0].weights[index]);
  group.byWeight ??= readings.map((_, index) =>
    isEven(index) ? words : words.toSorted((a, b) => b.weights[index] - a.weights[index]),
  );
  return group.byWeight[reading];
}

/** The index of the first item that passes a test, which all later ones pass too. */
export function firstWhere<T>(items: readonly T[], test: (item: T) => boolean): number {
  let [low, high] = [0, items.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (test(items[middle])) high = middle;
    else low = middle + 1;
  }
  return low;
}

function weigher(compiled: CompiledGrammar, relevance: Relevance): (entries: readonly Entry[]) => Weights {
  const unifier = new QuasiDestructiveUnifier(compiled.store);
  const memory = new MemoryGuard("the grammar, with all its entries built,");
  // Long lists of names are mostly entries with nothing but a category, and then one stands for them all.
  const ofCategory = new Map<string | undefined, readonly Skeleton[]>();
  const readingsOf = (entry: Entry): readonly Skeleton[] => {
    const isBare =
      entry.features.length === 0 &&
      (entry.gloss ?? entry.rootGloss) === undefined &&
      relevance.hidesSpelling(entry.word);
    const known = isBare && ofCategory.get(entry.category);
    const readings = known || compiled.words.of(entry).skeletons.map((skeleton) => relevance.ofWord(unifier, skeleton));
    if (isBare) ofCategory.set(entry.category, readings);
    memory.tick();
    return readings;
  };
  return (entries) => {
    const weights: Weights = new Map();
    for (const entry of entries)
      for (const reading of readingsOf(entry))
        weights.set(reading, Math.max(entry.weight ?? 1, weights.get(reading) ?? 0));
    return weights;
  };
}

/** By spelling: the words of the lexicon, and those that rules have as daughters. */
function listedWords(
  { grammar, tables: { backbone } }: CompiledGrammar,
  weightsOf: (entries: readonly Entry[]) => Weights,
): Map<string, Weights> {
  const canBeTyped = typingTest(grammar);
  const words = new Map<string, Weights>();
  for (const key of wordsOf(grammar.lexicon)) {
    const entries = (entriesFor(grammar.lexicon, key) ?? []).filter(
      ({ word }) => canBeTyped(word) && word !== grammar.conventions.unknownWord,
    );
    // Where case is ignored, each spelling is offered with its own entries.
    for (const spelling of new Set(entries.map(({ word }) => word)))
      words.set(spelling, weightsOf(entries.filter(({ word }) => word === spelling)));
  }
  for (const { word = "", spelling = word } of grammar.rules.flatMap(({ constituents }) => constituents)) {
    const [text, category] = [wordKey(spelling), backbone.literalOf(wordKey(word))];
    if (category && /^\S+$/.test(text)) words.set(text, (words.get(text) ?? new Map()).set(-category, 1));
  }
  return words;
}
