// The readings of all words in classes. Those of one class have the same needed features, so one search settles them all.
import type { Skeleton } from "@patr/dag";
import { ANY } from "@patr/grammar";
import type { Goal, Phrase, Phrases } from "../search/phrases.ts";
import { type Word, type WordGroup, type WordList, wordsByWeight } from "./word-list.ts";

export interface WordClass {
  readonly phrase: Phrase;
  /** Its likeliest word, or else its first. A placeholder is chosen only if there is no other. */
  example: Word;
}

export class WordClasses {
  readonly all: WordClass[] = [];
  readonly #phrases: Phrases;
  readonly #ofGroups = new Map<WordGroup, readonly WordClass[]>();
  readonly #byCategory: WordClass[][];
  readonly #names = new Map<string, readonly string[]>();

  constructor(phrases: Phrases, { groups }: WordList) {
    this.#phrases = phrases;
    this.#byCategory = phrases.compiled.tables.backbone.lists();
    const classes = new Map<Phrase, { wordClass: WordClass; weight: number }>();
    for (const group of groups) {
      const own = group.readings.map((reading, index) => {
        const phrase = reading < 0 ? phrases.blank(-reading) : phrases.of(reading as Skeleton);
        const [example] = wordsByWeight(group, index);
        const known = classes.get(phrase) ?? { wordClass: { phrase, example }, weight: -1 };
        if (!example.open && example.weights[index] > known.weight) {
          known.wordClass.example = example;
          known.weight = example.weights[index];
        }
        classes.set(phrase, known);
        return known.wordClass;
      });
      this.#ofGroups.set(group, own);
    }
    for (const { wordClass } of classes.values()) {
      this.all.push(wordClass);
      this.#byCategory[wordClass.phrase.category].push(wordClass);
    }
  }

  /** The class of each of a group's readings. */
  of(group: WordGroup): readonly WordClass[] {
    return this.#ofGroups.get(group) as readonly WordClass[];
  }

  /** Their categories, in order. Equal lists are one, and are frozen, since users get them. */
  namesOf(classes: readonly WordClass[]): readonly string[] {
    const names = [...new Set(classes.flatMap(({ phrase }) => phrase.name || []))].sort();
    const key = names.join("\0");
    if (!this.#names.has(key)) this.#names.set(key, Object.freeze(names));
    return this.#names.get(key) as readonly string[];
  }

  meeting(goal: Goal): readonly WordClass[] {
    const classes = goal.category === ANY ? this.all : this.#byCategory[goal.category];
    return classes.filter(({ phrase }) => this.#phrases.meets(phrase, goal));
  }
}
