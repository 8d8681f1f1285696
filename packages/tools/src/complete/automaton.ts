// All that completion has worked out about a grammar, for one set of needed features.
import type { WordFinder } from "@patr/chart";
import type { CompiledGrammar } from "@patr/grammar";
import type { Lattice } from "@patr/words";
import { Deadline } from "../deadline.ts";
import { CoarseSearch } from "./coarse-search.ts";
import { NextWords, type Verdict } from "./next-words.ts";
import { type Column, Columns, type Passive } from "./search/columns.ts";
import { Endings } from "./search/endings.ts";
import { Items } from "./search/items.ts";
import { type Phrase, Phrases } from "./search/phrases.ts";
import type { Projection } from "./words/projection.ts";
import type { Relevance } from "./words/relevance.ts";
import { WordClasses } from "./words/word-classes.ts";
import type { Word, WordGroup, WordList } from "./words/word-list.ts";

/** These change only the work that is done, and no offer that is sure. */
export interface Tuning {
  /** The coarse search joins in from the round that has so many steps. Most words are settled before. */
  readonly coarseFrom: number;
  /** The tables of a search are trimmed between prefixes if there are more than these. */
  readonly maxTables: number;
}

const TUNING: Tuning = { coarseFrom: 2048, maxTables: 600_000 };
/** The coarse search may fail so many times at first, and so many more for each word that it refutes. Then it is given up. */
const MAX_COARSE_FAILURES = 64;

export class Automaton {
  readonly list: WordList;
  readonly phrases: Phrases;
  readonly classes: WordClasses;
  readonly columns: Columns;
  endings: Endings;
  /** Whether some search has run out of memory. */
  isFull = false;
  readonly #items: Items;
  readonly #nextWords = new Map<Column, NextWords>();
  readonly #projection: Projection | undefined;
  /** It is made when the exact search first has trouble. */
  #coarse: CoarseSearch | undefined;
  readonly #tuning: Tuning;
  #coarseTries = MAX_COARSE_FAILURES;
  #timeout = 0;

  constructor(compiled: CompiledGrammar, relevance: Relevance, list: WordList, tuning = TUNING) {
    this.list = list;
    this.#tuning = tuning;
    this.#projection = relevance.projection;
    this.phrases = new Phrases(compiled, relevance);
    this.classes = new WordClasses(this.phrases, list);
    const items = new Items(
      this.phrases,
      this.classes.all.map(({ phrase }) => phrase),
    );
    this.#items = items;
    this.columns = new Columns(items);
    this.endings = new Endings(items, this.columns, this.classes);
  }

  get deadline(): Deadline {
    return this.phrases.rules.deadline;
  }

  /** Drops the tables of the search if they have grown large. What they have settled stays settled. */
  trim(): void {
    const { maxTables } = this.#tuning;
    if ((this.#coarse?.size ?? 0) > maxTables) this.#coarse = undefined;
    if (this.endings.size <= maxTables) return;
    this.endings.dropIncomplete();
    if (this.endings.size > maxTables / 2) this.endings = new Endings(this.#items, this.columns, this.classes);
    for (const next of this.#nextWords.values()) next.dropTrials();
  }

  /** The work from now on may take so many seconds, of the `timeout` that a prefix has. */
  startClock(seconds: number, timeout: number): void {
    this.phrases.rules.deadline = new Deadline(seconds, this.phrases.compiled.store);
    this.#timeout = timeout;
  }

  /** The column at the end of a lattice. */
  columnAfter(lattice: Lattice, finder: WordFinder): Column {
    const { phrases } = this;
    const columns = [this.columns.first];
    const { edges } = lattice;
    for (let vertex = 1, next = 0; vertex <= lattice.lastVertex; vertex++) {
      const words: Passive[] = [];
      for (; next < edges.length && edges[next].to === vertex; next++) {
        for (const { start, category, skeleton, entry } of finder.readingsOf(edges[next])) {
          const phrase = entry ? phrases.of(skeleton) : phrases.blank(category);
          if (columns[start])
            words.push({
              origin: columns[start],
              phrase,
              weight: (entry?.weight ?? 1) * (edges[next].token.weight ?? 1),
            });
        }
      }
      // A vertex inside an entry of several words has no edges, and no column.
      if (words.length > 0 || vertex === lattice.lastVertex) columns[vertex] = this.columns.after(words);
    }
    return columns[lattice.lastVertex];
  }

  /** The column after one more word of the lexicon. */
  columnWith(origin: Column, group: WordGroup, { weights }: Word): Column {
    return this.columns.after(
      this.classes.of(group).map(({ phrase }, index) => ({ origin, phrase, weight: weights[index] })),
    );
  }

  /** Whether so many steps of the coarse search show that a word cannot come at a column. */
  isRefutedCoarsely(column: Column, word: Phrase, steps: number): boolean {
    if (steps < this.#tuning.coarseFrom || this.#coarseTries <= 0 || !this.#projection || !this.#items.isMonotonic)
      return false;
    this.#coarse ??= new CoarseSearch(this.phrases.compiled, this.#projection, this.list);
    const isRefuted = this.#coarse.refutes(column, word, steps, this.deadline);
    this.#coarseTries += isRefuted ? MAX_COARSE_FAILURES : -1;
    return isRefuted;
  }

  isSettled(column: Column): boolean {
    return this.#nextWords.get(column)?.isSettled ?? false;
  }

  /** The groups that are `wanted` and may come at a column, settled as far as the time allows. */
  verdictsAt(column: Column, wanted?: (group: WordGroup) => boolean): readonly Verdict[] {
    const next = this.#nextWords.get(column) ?? new NextWords(this, column);
    this.#nextWords.set(column, next);
    return next.verdictsOn(this.list.groups, wanted, this.#timeout);
  }
}
