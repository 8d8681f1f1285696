// All that completion has worked out about a grammar, for one set of needed features.
import type { WordFinder } from "@patr/chart";
import type { CompiledGrammar } from "@patr/grammar";
import type { Lattice } from "@patr/words";
import { Deadline } from "../deadline.ts";
import { type Column, Columns, type Scanned } from "./columns.ts";
import { Endings } from "./endings.ts";
import { Items } from "./items.ts";
import { type GroupCandidates, NextWords } from "./next-words.ts";
import { type OpenWords, type Word, WordClasses, type WordGroup } from "./word-classes.ts";

export class Automaton {
  readonly items: Items;
  readonly classes: WordClasses;
  readonly #columns: Columns;
  readonly #endings: Endings;
  readonly #nextWords = new Map<Column, NextWords>();
  #timeout = 0;

  constructor(
    compiled: CompiledGrammar,
    needed: ReadonlySet<number>,
    keyOf: (word: string) => string,
    open: readonly OpenWords[],
  ) {
    const { lexicalFeature } = compiled.grammar.conventions;
    const ignoresSpelling = lexicalFeature === undefined || !needed.has(compiled.store.symbols.intern(lexicalFeature));
    this.items = new Items(compiled, needed);
    this.classes = new WordClasses(this.items, keyOf, open, ignoresSpelling);
    this.#endings = new Endings(this.items, this.classes);
    this.#columns = new Columns(this.items, this.#endings.costAfter);
  }

  get deadline(): Deadline {
    return this.items.rules.deadline;
  }

  /** The work from now on may take so many seconds, of the `timeout` that a prefix has. */
  startClock(seconds: number, timeout: number): void {
    this.items.rules.deadline = new Deadline(seconds, this.items.compiled.store);
    this.#timeout = timeout;
  }

  /** The column at the end of a lattice. */
  columnAfter(lattice: Lattice, finder: WordFinder): Column {
    const { items } = this;
    const columns = [this.#columns.first];
    const { edges } = lattice;
    for (let vertex = 1, next = 0; vertex <= lattice.lastVertex; vertex++) {
      const words: Scanned[] = [];
      for (; next < edges.length && edges[next].to === vertex; next++) {
        for (const { start, category, skeleton, entry } of finder.readingsOf(edges[next])) {
          const phrase = entry ? items.phraseOf(skeleton) : items.terminal(category);
          if (columns[start])
            words.push({
              from: columns[start],
              phrase,
              weight: (entry?.weight ?? 1) * (edges[next].token.weight ?? 1),
            });
        }
      }
      // A vertex inside an entry of several words has no edges, and no column.
      if (words.length > 0 || vertex === lattice.lastVertex) columns[vertex] = this.#columns.after(words);
    }
    return columns[lattice.lastVertex];
  }

  /** The column after one more word of the lexicon. */
  columnWith(from: Column, { classes }: WordGroup, { weights }: Word): Column {
    return this.#columns.after(classes.map(({ phrase }, index) => ({ from, phrase, weight: weights[index] })));
  }

  /** The groups of words that may come at a column and are `wanted`, settled as far as the time allows. */
  groupsAt(column: Column, wanted?: (group: WordGroup) => boolean): readonly GroupCandidates[] {
    let next = this.#nextWords.get(column);
    if (!next) {
      next = new NextWords(column, this.classes, this.#endings);
      this.items.size += next.groups.length;
      this.#nextWords.set(column, next);
    }
    const groups = wanted ? next.groups.filter(({ group }) => wanted(group)) : next.groups;
    next.settle(groups, this.#timeout, this.deadline);
    return groups;
  }
}
