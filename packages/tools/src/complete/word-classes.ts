// The words of a grammar in classes. Those of one class differ only in spelling and meaning, so one search settles them all.
import { ANY, type Entry, entriesFor, wordsOf } from "@patr/grammar";
import { MemoryGuard } from "@patr/text";
import { typingTest } from "../generate/tables.ts";
import type { Goal, Items, Phrase } from "./items.ts";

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
  /** For each class of its group. */
  readonly weights: readonly number[];
  readonly open?: OpenWords;
}

export interface WordClass {
  readonly phrase: Phrase;
  readonly groups: WordGroup[];
  /** Its likeliest word, or else its first. A placeholder is chosen only if there is no other. */
  example: Word;
}

/** The words that are in the very same classes. */
export interface WordGroup {
  readonly classes: readonly WordClass[];
  /** By rank. */
  readonly words: Word[];
  /** For each class, the words by their weight there. It is made when it is first needed. */
  byWeight: readonly (readonly Word[])[] | undefined;
}

export class WordClasses {
  readonly all: WordClass[] = [];
  /** By rank, without the placeholders. */
  readonly words: readonly Word[];
  readonly placeholders: readonly Word[];
  readonly groups: readonly WordGroup[];
  readonly #items: Items;
  readonly #byPhrase = new Map<Phrase, WordClass>();
  readonly #byCategory: WordClass[][];
  readonly #meeting = new Map<Goal, readonly WordClass[]>();
  readonly #exampleWeights = new Map<WordClass, number>();

  /** `ignoresSpelling` says that a word's own spelling is not a feature that is needed. */
  constructor(items: Items, keyOf: (word: string) => string, open: readonly OpenWords[], ignoresSpelling: boolean) {
    this.#items = items;
    this.#byCategory = items.compiled.tables.backbone.lists();
    const groups = new Map<string, WordGroup>();
    const add = (text: string, readings: Readings, kind?: OpenWords): Word => {
      const phrases = [...readings.keys()].sort((a, b) => a.id - b.id);
      const word = {
        text,
        key: keyOf(text),
        rank: 0,
        weights: phrases.map((phrase) => readings.get(phrase) as number),
        open: kind,
      };
      const classes = phrases.map((phrase, index) => this.#classOf(phrase, word, index));
      // A placeholder is a group of its own, since it is not found by its spelling.
      const key = kind ? `open ${groups.size}` : phrases.map(({ id }) => id).join();
      if (!groups.get(key)?.words.push(word)) groups.set(key, { classes, words: [word], byWeight: undefined });
      return word;
    };
    const words = [...listedReadings(items, ignoresSpelling)].map(([text, readings]) => add(text, readings));
    words.sort((a, b) => (a.key < b.key ? -1 : a.key > b.key ? 1 : a.text < b.text ? -1 : 1));
    const placeholders = open.map((kind) => add(kind.placeholder, readingsOf(items, kind.entries), kind));
    for (const [rank, word] of [...words, ...placeholders].entries()) word.rank = rank;
    this.words = words;
    this.placeholders = placeholders;
    this.groups = [...groups.values()];
    for (const group of this.groups) {
      group.words.sort((a, b) => a.rank - b.rank);
      for (const each of group.classes) each.groups.push(group);
    }
  }

  meeting(goal: Goal): readonly WordClass[] {
    let classes = this.#meeting.get(goal);
    classes ??= (goal.category === ANY ? this.all : this.#byCategory[goal.category]).filter(({ phrase }) =>
      this.#items.meets(phrase, goal),
    );
    this.#meeting.set(goal, classes);
    return classes;
  }

  /** The ranks of the words whose keys start so: from the first, up to but not including the second. */
  rangeOf(start: string): [number, number] {
    const { words } = this;
    const from = firstWhere(words, ({ key }) => key >= start);
    return [from, firstWhere(words, ({ key }) => key > start && !key.startsWith(start))];
  }

  /** Whether some entry of several words starts with this one. A space sorts before all that a word can hold. */
  beginsLonger({ key, rank }: Word): boolean {
    let next = rank + 1;
    while (this.words[next]?.key === key) next++;
    return this.words[next]?.key.startsWith(`${key} `) === true;
  }

  #classOf(phrase: Phrase, word: Word, index: number): WordClass {
    let found = this.#byPhrase.get(phrase);
    if (!found) {
      found = { phrase, groups: [], example: word };
      this.#byPhrase.set(phrase, found);
      this.#byCategory[phrase.category].push(found);
      this.all.push(found);
    }
    if (!word.open && word.weights[index] > (this.#exampleWeights.get(found) ?? -1)) {
      found.example = word;
      this.#exampleWeights.set(found, word.weights[index]);
    }
    return found;
  }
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

/** The phrases that a word can be, each with its greatest weight. */
type Readings = Map<Phrase, number>;

function readingsOf(
  items: Items,
  entries: readonly Entry[],
  phrasesOf = (entry: Entry) => phrasesOfEntry(items, entry),
): Readings {
  const readings: Readings = new Map();
  for (const entry of entries)
    for (const phrase of phrasesOf(entry)) readings.set(phrase, Math.max(entry.weight ?? 1, readings.get(phrase) ?? 0));
  return readings;
}

const phrasesOfEntry = (items: Items, entry: Entry): Phrase[] =>
  items.compiled.words.of(entry).skeletons.map((skeleton) => items.phraseOf(skeleton));

/** By spelling: the words of the lexicon, and those that rules have as daughters. */
function listedReadings(items: Items, ignoresSpelling: boolean): Map<string, Readings> {
  const { grammar, tables } = items.compiled;
  const canBeTyped = typingTest(grammar);
  const memory = new MemoryGuard("the grammar, with all its entries built,");
  // Long lists of names are mostly entries with nothing but a category, and then one stands for them all.
  const ofCategory = new Map<string | undefined, Phrase[]>();
  const phrasesOf = (entry: Entry): Phrase[] => {
    memory.tick();
    const isBare = ignoresSpelling && entry.features.length === 0 && (entry.gloss ?? entry.rootGloss) === undefined;
    const phrases = (isBare && ofCategory.get(entry.category)) || phrasesOfEntry(items, entry);
    if (isBare) ofCategory.set(entry.category, phrases);
    return phrases;
  };
  const words = new Map<string, Readings>();
  const terminals = new Set(tables.backbone.literals());
  for (const key of wordsOf(grammar.lexicon)) {
    const entries = (entriesFor(grammar.lexicon, key) ?? []).filter(
      ({ word }) => canBeTyped(word) && word !== grammar.conventions.unknownWord,
    );
    const spellings = new Set(entries.map(({ word }) => word));
    // Where case is ignored, each spelling is offered with its own entries.
    for (const spelling of spellings)
      words.set(
        spelling,
        readingsOf(
          items,
          entries.filter(({ word }) => word === spelling),
          phrasesOf,
        ),
      );
  }
  for (const key of terminals) {
    if (key === "" || /\s/.test(key)) continue;
    const readings: Readings = words.get(key) ?? new Map();
    words.set(key, readings.set(items.terminal(tables.backbone.literalOf(key) as number), 1));
  }
  return words;
}
