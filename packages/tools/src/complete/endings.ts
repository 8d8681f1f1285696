// Finds words that end a sentence. It asks three kinds of question, each with a table (see tabling.ts):
//
//   phrases of a goal       which phrases meet it?
//   rest of an item         which mothers can it make, with more words?
//   ending of a prediction  given a phrase for it that reaches to the last word so far, can the sentence be ended?
//
// Phrases are built from the bottom by the parser's own rule application, and goals only choose what to try. So defaults,
// unions and constraints work as they do in parsing. A table that is complete and empty proves that there is no ending.
import { FIRST_DOT } from "@patr/grammar";
import { Lengths, leastOf } from "../generate/lengths.ts";
import type { Prediction, Waiting } from "./columns.ts";
import type { Expectation, Goal, Item, Items, Phrase } from "./items.ts";
import { Table } from "./tabling.ts";
import type { WordClass, WordClasses } from "./word-classes.ts";

/** Some words in a row, or none. A class stands for its example. */
export type Words = Pick<WordClass, "example"> | readonly [Words, Words] | null;

interface Found {
  readonly phrase: Phrase;
  readonly words: Words;
}

/** Lengths above this are not told apart. */
const MAX_LENGTH = 24;

const joined = (first: Words, second: Words): Words => (first && second ? [first, second] : (first ?? second));

export function textsOf(words: Words): string[] {
  const texts: string[] = [];
  for (const waiting = [words]; waiting.length > 0; ) {
    const next = waiting.pop();
    if (next && "example" in next) texts.push(next.example.open?.example ?? next.example.text);
    else if (next) waiting.push(next[1], next[0]);
  }
  return texts;
}

export class Endings {
  readonly #items: Items;
  readonly #classes: WordClasses;
  readonly #lengths: Lengths;
  /** By rule and dot. */
  readonly #costs: number[][] = [];
  readonly #phrases = new Map<Goal, Table<Found>>();
  readonly #rests = new Map<Item, Table<Found>>();
  readonly #endings = new Map<Prediction, Map<Phrase, Table<Words>>>();

  constructor(items: Items, classes: WordClasses) {
    this.#items = items;
    this.#classes = classes;
    const words = classes.all.map(({ phrase }) => ({ category: phrase.category, length: 1 }));
    this.#lengths = new Lengths(items.compiled.tables.backbone, words, MAX_LENGTH);
  }

  readonly costAfter = ({ item, daughter }: Expectation): number => this.#costFrom(item, daughter);

  /** The ending after a word, given the predictions that it meets, the nearest first. */
  after(phrase: Phrase, predictions: readonly Prediction[]): Table<Words> {
    const table = new Table<Words>();
    table.tryEach(
      predictions,
      ({ distance }) => distance,
      (prediction) =>
        table.read(this.#endingOf(prediction, phrase), prediction.distance, (words) => table.close(words)),
    );
    return table;
  }

  /** The fewest words that a rule needs after a dot, going by categories, and 1 for each daughter, since those may fail. */
  #costFrom({ state: { rule } }: Item, dot: number): number {
    if (!this.#costs[rule.index]) {
      const { next, final } = rule.automaton;
      const daughters: number[] = [];
      for (let each = next.length - 1; each >= FIRST_DOT; each--)
        daughters[each] = final[each] ? 0 : 1 + Math.min(...next[each].map((later) => daughters[later]));
      this.#costs[rule.index] = daughters.map(
        (count, each) => count + leastOf(this.#lengths.rest(rule, each), MAX_LENGTH),
      );
    }
    return this.#costs[rule.index][dot];
  }

  #endingOf(prediction: Prediction, phrase: Phrase): Table<Words> {
    const items = this.#items;
    const costOf = ({ expectation, parent }: Waiting) => parent.distance + this.costAfter(expectation);
    let tables = this.#endings.get(prediction);
    if (!tables) {
      tables = new Map();
      prediction.waiting.sort((a, b) => costOf(a) - costOf(b));
      this.#endings.set(prediction, tables);
    }
    const known = tables.get(phrase);
    if (known) return known;
    items.keep();
    const table = new Table<Words>();
    if (prediction.isRoot && items.isSentence(phrase)) table.close(null);
    else
      table.tryEach(prediction.waiting, costOf, (waiting) => {
        const { expectation, parent } = waiting;
        const item = items.advance(expectation, phrase);
        if (!item) return;
        table.read(this.#restOf(item), costOf(waiting), (mother) =>
          table.read(this.#endingOf(parent, mother.phrase), parent.distance, (later) =>
            table.close(joined(mother.words, later)),
          ),
        );
      });
    tables.set(phrase, table);
    return table;
  }

  #restOf(item: Item): Table<Found> {
    const known = this.#rests.get(item);
    if (known) return known;
    const items = this.#items;
    const { table, add } = tableOfPhrases(items);
    for (const phrase of items.mothersOf(item)) add(phrase, null);
    for (const expectation of items.expectationsOf(item)) {
      const cost = this.costAfter(expectation);
      const advanced = new Set<Item>();
      table.read(this.#phrasesOf(expectation.goal), cost + 1, (daughter) => {
        const next = items.advance(expectation, daughter.phrase);
        if (!next || advanced.has(next)) return;
        table.read(this.#restOf(next), cost, (mother) => add(mother.phrase, joined(daughter.words, mother.words)));
        advanced.add(next);
      });
    }
    this.#rests.set(item, table);
    return table;
  }

  #phrasesOf(goal: Goal): Table<Found> {
    const known = this.#phrases.get(goal);
    if (known) return known;
    const items = this.#items;
    const { table, add } = tableOfPhrases(items);
    const costOf = (item: Item) => this.#costFrom(item, FIRST_DOT);
    for (const each of this.#classes.meeting(goal)) add(each.phrase, each);
    const starts = items.startsOf(goal).toSorted((a, b) => costOf(a) - costOf(b));
    table.tryEach(starts, costOf, (item) =>
      table.read(this.#restOf(item), costOf(item), ({ phrase, words }) => add(phrase, words)),
    );
    this.#phrases.set(goal, table);
    return table;
  }
}

/** A table that keeps each phrase once, with the first words that were found for it. */
function tableOfPhrases(items: Items): { table: Table<Found>; add(phrase: Phrase, words: Words): void } {
  const table = new Table<Found>();
  const known = new Set<Phrase>();
  const add = (phrase: Phrase, words: Words): void => {
    if (known.has(phrase)) return;
    items.keep();
    known.add(phrase);
    table.add({ phrase, words });
  };
  return { table, add };
}
