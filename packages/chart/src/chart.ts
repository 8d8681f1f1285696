// The chart: it finds the edges of one sentence, a column at a time. Column k holds the edges that end at k.
//
// Edges that cover no words are found first, once, in a column of their own that lies `ANYWHERE`. So a finished edge
// of any other column meets only active edges of columns that are complete, and the order of work is free.
//
// Both algorithms start a rule when its first daughter is found. They differ in which rules they allow there: the
// left-corner parser goes by categories, and Earley's by the rules that it predicted.
import { ANY, type Bitset, contains, emptySet, fullSet, includeAll } from "@patr/grammar";
import type { Combiner } from "./combiner.ts";
import { repeatsBelow } from "./cycles.ts";
import { Bundle, type Completion, type Phrase, type Wish } from "./edges.ts";
import { ANYWHERE, Forest, NONE, type Origin } from "./forest.ts";
import type { Segment } from "./lookup.ts";
import type { Predictor } from "./prediction.ts";

/** Active edges of one bundle that end in one column. */
interface Waiter {
  readonly wish: Wish;
  readonly edges: readonly number[];
}

/** Tells the columns of all charts apart, since bundles outlive a chart. */
let serials = 0;

class Column {
  readonly serial = ++serials;
  readonly position: number;
  /** By the category that they want. */
  readonly waiters = new Map<number, Waiter[]>();
  /** The categories that can start here, and those that can end here, going by the next word. */
  readonly starting: Bitset;
  readonly ending: Bitset;
  /** Once the column is complete: the mothers that may start here, and with Earley's algorithm the rules. */
  expected: Bitset;
  predicted: Bitset | undefined;

  constructor(position: number, starting: Bitset, ending: Bitset) {
    this.position = position;
    this.starting = starting;
    this.ending = ending;
    this.expected = starting;
  }
}

const NO_EDGE: readonly number[] = [NONE];
const NO_WAITERS: readonly Waiter[] = [];

export class Chart {
  readonly forest = new Forest();
  readonly #combiner: Combiner;
  readonly #predictor: Predictor | undefined;
  readonly #goal: number;
  readonly #everything: Bitset;
  readonly #columns: Column[] = [];
  readonly #anywhere: Column;
  /** The finished edges that cover no words, by category, and all of them under `ANY`. */
  readonly #empties = new Map<number, number[]>();
  #column: Column;

  constructor(combiner: Combiner, predictor: Predictor | undefined) {
    const { grammar, tables } = combiner.compiled;
    this.#combiner = combiner;
    this.#predictor = predictor;
    this.#goal = grammar.start.category === undefined ? ANY : tables.backbone.categoryOf(grammar.start.category);
    this.#everything = fullSet(tables.backbone.size);
    this.#anywhere = this.#column = new Column(ANYWHERE, this.#everything, this.#everything);
  }

  /** Finds the edges, and returns the finished ones that cover the whole sentence. */
  fill(segments: readonly Segment[]): number[] {
    const { forest } = this;
    for (const mother of this.#combiner.compiled.tables.reach.emptyMothers)
      for (const completion of this.#combiner.opening(mother).completions)
        this.#add(ANYWHERE, completion.phrase, NONE, NONE, completion);
    this.#close(0);
    if (segments.length === 0) return this.#empties.get(ANY) ?? [];

    this.#open(0, segments[0]);
    let first = 0;
    segments.forEach(({ start, end, phrases }, index) => {
      this.#expect();
      this.#open(end, segments[index + 1]);
      first = forest.edgeCount;
      for (const { phrase, reading } of phrases) this.#add(start, phrase, NONE, NONE, reading);
      this.#close(first);
    });
    const roots: number[] = [];
    for (let edge = first; edge < forest.edgeCount; edge++)
      if (forest.startOf(edge) === 0 && !(forest.labels[edge] instanceof Bundle)) roots.push(edge);
    return roots;
  }

  #open(position: number, next: Segment | undefined): void {
    const { backbone, reach } = this.#combiner.compiled.tables;
    let starting = this.#everything;
    let ending = this.#everything;
    if (this.#combiner.settings.lookahead) {
      starting = emptySet(backbone.size);
      ending = next ? emptySet(backbone.size) : reach.endersOf(this.#goal);
      for (const { phrase } of next?.phrases ?? []) {
        includeAll(starting, reach.begunBy(phrase.category));
        includeAll(ending, reach.precedersOf(phrase.category));
      }
    }
    this.#columns[position] = this.#column = new Column(position, starting, ending);
    this.forest.startColumn();
  }

  /** Works out what may start in the present column, which is complete. */
  #expect(): void {
    const column = this.#column;
    const { backbone, reach } = this.#combiner.compiled.tables;
    const isFirst = column.position === 0;
    if (this.#predictor) {
      const wishes = [...column.waiters.values()].flat().map(({ wish }) => wish);
      column.predicted = isFirst
        ? this.#predictor.rulesForCategory(this.#goal)
        : this.#predictor.rulesForWishes(wishes);
    }
    if (!this.#combiner.settings.topDownFilter) return;
    column.expected = emptySet(backbone.size);
    for (const wanted of isFirst ? [this.#goal] : column.waiters.keys())
      includeAll(column.expected, reach.beginnersOf(wanted));
  }

  /** The edges from `first` on are the agenda, which grows as it is worked through. */
  #close(first: number): void {
    const { forest } = this;
    for (let edge = first; edge < forest.edgeCount; edge++) {
      const label = forest.labels[edge];
      if (label instanceof Bundle) this.#takeActive(edge, label);
      else this.#takeFinished(edge, label as Phrase);
    }
  }

  #takeActive(edge: number, bundle: Bundle): void {
    (bundle.edges as number[]).push(edge);
    if (this.#empties.size === 0) return;
    for (const wish of bundle.wishes)
      for (const empty of this.#empties.get(wish.category) ?? [])
        this.#extend(wish, [edge], empty, this.forest.labels[empty] as Phrase);
  }

  #takeFinished(edge: number, phrase: Phrase): void {
    const start = this.forest.startOf(edge);
    const column = start === ANYWHERE ? this.#anywhere : this.#columns[start];
    this.#offer(edge, phrase, phrase.category, column);
    if (phrase.dag !== undefined) this.#offer(edge, phrase, ANY, column);
  }

  /** Shows a finished edge, as a phrase of `category`, to all that want one in the column where it starts. */
  #offer(edge: number, phrase: Phrase, category: number, column: Column): void {
    const combiner = this.#combiner;
    const { expected } = column;
    for (const { wish, edges } of column.waiters.get(category) ?? NO_WAITERS) this.#extend(wish, edges, edge, phrase);
    for (const mother of combiner.compiled.tables.reach.startedBy[category])
      if (contains(expected, mother)) this.#extend(combiner.firstWish(mother, category), NO_EDGE, edge, phrase);
    if (column === this.#anywhere) {
      this.#empties
        .set(category, this.#empties.get(category) ?? [])
        .get(category)
        ?.push(edge);
      return;
    }
    for (const { wish, edges } of this.#anywhere.waiters.get(category) ?? NO_WAITERS)
      if (contains(expected, wish.bundle.mother)) this.#extend(wish, edges, edge, phrase);
  }

  /** The fundamental rule, for all the `lefts` at once, since they have one bundle. */
  #extend(wish: Wish, lefts: readonly number[], right: number, phrase: Phrase): void {
    if (lefts.length === 0) return;
    const { forest } = this;
    const column = this.#column;
    const bundle = this.#combiner.advance(wish, phrase, column === this.#anywhere);
    if (bundle === null) return;
    if (bundle.column !== column.serial) this.#admit(bundle);
    const { completions } = bundle;
    for (let i = 0; i < lefts.length; i++) {
      const left = lefts[i];
      const start = forest.startOf(left === NONE || forest.startOf(left) === ANYWHERE ? right : left);
      const predicted = this.#predictor && start !== ANYWHERE ? this.#columns[start].predicted : undefined;
      for (let k = 0; k < completions.length; k++) {
        const completion = completions[k];
        if (!contains(column.ending, completion.phrase.category)) continue;
        if (!predicted || contains(predicted, completion.state.rule.index))
          this.#finish(start, left, right, completion);
      }
      if (bundle.edges && (!predicted || isPredicted(bundle, predicted)))
        this.#add(start, bundle, left, right, undefined);
    }
  }

  /** On first meeting a bundle in a column, makes a list for its edges there, if any could go on. */
  #admit(bundle: Bundle): void {
    const { serial, starting, waiters } = this.#column;
    bundle.column = serial;
    bundle.edges = undefined;
    for (const wish of bundle.wishes) {
      const { category } = wish;
      if (contains(starting, category)) {
        bundle.edges ??= [];
        const waiter = { wish, edges: bundle.edges };
        const others = waiters.get(category);
        if (others) others.push(waiter);
        else waiters.set(category, [waiter]);
      } else if (this.#empties.has(category)) bundle.edges ??= [];
    }
  }

  #finish(start: number, left: number, right: number, completion: Completion): void {
    const mayLoop = !this.#combiner.settings.packing && start !== ANYWHERE;
    if (mayLoop && repeatsBelow(this.forest, this.#combiner.phrases, left, right, completion)) return;
    this.#add(start, completion.phrase, left, right, completion);
  }

  #add(start: number, label: Phrase | Bundle, left: number, right: number, origin: Origin): void {
    const { forest } = this;
    const { budget } = this.#combiner;
    forest.addPack(forest.edgeFor(start, this.#column.position, label), left, right, origin);
    budget.allowEdges(forest.edgeCount);
    budget.tick();
  }
}

function isPredicted({ wishes }: Bundle, predicted: Bitset): boolean {
  return wishes.some(({ moves }) => moves.some(({ state }) => contains(predicted, state.rule.index)));
}
