// Finds words that end a sentence. It asks three kinds of question, each with a table (see tabling.ts):
//
//   the phrases of a goal   which phrases meet it?
//   the rest of an item     which mothers that meet a goal can it make, with more words?
//   the ending of a phrase  if it reaches from a column to the last word so far, can the sentence be ended?
//
// Phrases are built from the bottom by the parser's own rule application, and goals only choose what to try. So defaults,
// unions and constraints work as they do in parsing. A table that is complete and empty proves that there is no ending.

import type { WordClass, WordClasses } from "../words/word-classes.ts";
import type { Column, Columns } from "./columns.ts";
import type { Item, Items } from "./items.ts";
import { LeftContext } from "./left-context.ts";
import type { Goal, Phrase } from "./phrases.ts";
import { ENOUGH, REFUTED, Table } from "./tabling.ts";

/** Some words in a row, or none. A class stands for its example. */
export type Words = Pick<WordClass, "example"> | readonly [Words, Words] | null;

interface Found {
  readonly phrase: Phrase;
  readonly words: Words;
}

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

/** In the count of what is kept, so many complete tables or their answers weigh as much as one other object. */
const COMPLETE_PER_OBJECT = 4;

export class Endings {
  #size = 0;
  readonly #items: Items;
  readonly #columns: Columns;
  readonly #classes: WordClasses;
  readonly #context: LeftContext;
  readonly #phrases = new Map<Goal, Table<Found>>();
  readonly #rests = new Map<Goal, Map<Item, Table<Found>>>();
  readonly #endings = new Map<Column, Map<Phrase, Table<Words>>>();

  constructor(items: Items, columns: Columns, classes: WordClasses) {
    this.#items = items;
    this.#columns = columns;
    this.#classes = classes;
    this.#context = new LeftContext(items, columns);
  }

  /** How many tables, answers and verdicts it keeps. */
  get size(): number {
    return this.#size + this.#context.size / COMPLETE_PER_OBJECT;
  }

  /**
   * Drops the tables that still have work to do, which take most of the memory. A complete one is small, and may have cost
   * seconds, so those stay.
   */
  dropIncomplete(): void {
    this.#size = 0;
    const maps: Map<unknown, Table<unknown>>[] = [this.#phrases, ...this.#rests.values(), ...this.#endings.values()];
    for (const tables of maps) {
      for (const [key, table] of tables) {
        table.parked = [];
        if (table.isComplete) this.#size += (1 + table.answers.length) / COMPLETE_PER_OBJECT;
        else tables.delete(key);
      }
    }
  }

  /** The ending of a word or a phrase that starts at a column. Only a phrase that rules make is asked about twice. */
  of(column: Column, phrase: Phrase): Table<Words> {
    const { phrases } = this.#items;
    if (column.id === 0 && phrases.isSentence(phrase)) {
      const table = new Table<Words>();
      table.close(null);
      return table;
    }
    const options = this.#columns
      .edgesWith(column, phrase)
      .flatMap((edge) =>
        edge.origin.predictions.metBy(edge.item).map(({ goal, distance }) => ({ edge, goal, distance })),
      );
    if (options.length === 0) return REFUTED;
    const costOf = ({ edge, distance }: (typeof options)[number]) => edge.item.cost + distance;
    const table = new Table<Words>();
    table.tryEach(
      options.sort((a, b) => costOf(a) - costOf(b)),
      costOf,
      (option) => {
        const { edge, goal, distance } = option;
        if (!this.#context.allows(edge)) return;
        table.read(this.#restOf(edge.item, goal), costOf(option), (mother) =>
          table.read(this.kept(edge.origin, mother.phrase), distance, (later) =>
            table.close(joined(mother.words, later)),
          ),
        );
      },
    );
    return table;
  }

  /** The same as `of`, from a table that is kept for the next time. */
  kept(column: Column, phrase: Phrase): Table<Words> {
    const tables = this.#endings.get(column) ?? new Map<Phrase, Table<Words>>();
    let table = tables.get(phrase);
    if (!table) {
      this.#keep();
      table = this.of(column, phrase);
      this.#endings.set(column, tables.set(phrase, table));
    }
    return table;
  }

  #restOf(item: Item, goal: Goal): Table<Found> {
    const tables = this.#rests.get(goal) ?? new Map<Item, Table<Found>>();
    const known = tables.get(item);
    if (known) return known;
    const items = this.#items;
    const { phrases } = items;
    const { table, add } = this.#tableOfPhrases();
    this.#rests.set(goal, tables);
    for (const mother of items.mothersOf(item)) if (phrases.meets(mother, goal)) add(mother, null);
    const costOf = (daughter: number) => 1 + items.costAfter(item, daughter);
    table.tryEach(
      items.daughtersOf(item).toSorted((a, b) => costOf(a) - costOf(b)),
      costOf,
      (daughter) => {
        const below = phrases.goalBelow(goal, item.state, daughter);
        if (!below) return;
        const cost = items.costAfter(item, daughter);
        const open = items.afterBlank(item, daughter);
        const advanced = new Set<Item>();
        const take = ({ phrase, words }: Found): unknown => {
          const next = items.advance(item, daughter, phrase);
          if (!next || advanced.has(next)) return undefined;
          if (items.mayMeet(next, goal))
            table.read(this.#restOf(next, goal), cost, (mother) => add(mother.phrase, joined(words, mother.words)));
          advanced.add(next);
          // If this daughter leaves the item as general as an open one would, no other daughter can allow more, so none is sought.
          return next === open && items.isMonotonic ? ENOUGH : undefined;
        };
        const begin = (): unknown => {
          table.read(this.#phrasesOf(below), costOf(daughter), take);
          return ENOUGH;
        };
        // If the later daughters cannot be found even with this one left open, then listing all its phrases would be in vain.
        if (open && cost > 0) table.read(this.#restOf(open, goal), cost, begin);
        else begin();
      },
    );
    tables.set(item, table);
    return table;
  }

  #phrasesOf(goal: Goal): Table<Found> {
    const known = this.#phrases.get(goal);
    if (known) return known;
    const { table, add } = this.#tableOfPhrases();
    for (const each of this.#classes.meeting(goal)) add(each.phrase, each);
    table.tryEach(
      this.#items.startsFor(goal),
      ({ cost }) => cost,
      (item) => table.read(this.#restOf(item, goal), item.cost, ({ phrase, words }) => add(phrase, words)),
    );
    this.#phrases.set(goal, table);
    return table;
  }

  /** A table that keeps each phrase once, with the first words that were found for it. It needs no instance of one that it has. */
  #tableOfPhrases(): { table: Table<Found>; add(phrase: Phrase, words: Words): void } {
    this.#keep();
    const table = new Table<Found>();
    let known: Set<Phrase> | undefined;
    const add = (phrase: Phrase, words: Words): void => {
      if (known?.has(phrase)) return;
      this.#keep();
      const { phrases, isMonotonic } = this.#items;
      if (!isMonotonic || !table.answers.some((answer) => phrases.isInstance(phrase, answer.phrase)))
        table.add({ phrase, words });
      known = (known ?? new Set<Phrase>()).add(phrase);
    };
    return { table, add };
  }

  #keep(): void {
    this.#size++;
    this.#items.phrases.rules.deadline.keep();
  }
}
