// The chart: it finds the edges of one sentence, a column at a time. Column k holds the edges that end at k.
//
// Edges that cover no words are found first, once, in a column of their own that lies `ANYWHERE`. So a finished edge
// of any other column meets only active edges of columns that are complete, and the order of work is free.
//
// Both algorithms start a rule when its first daughter is found. They differ in which rules they allow there: the
// left-corner parser goes by categories, and Earley's by the rules that it predicted.
import { ANY, type Bitset, contains, emptySet, fullSet, includeAll } from "@patr/grammar";
import { Column, type Waiters } from "./column.ts";
import type { Combiner } from "./combiner.ts";
import { unrepeated } from "./cycles.ts";
import { appended, Bundle, type Completion, type Phrase, UNKNOWN, type Wish } from "./edges.ts";
import { ANYWHERE, Forest, NONE, type Origin } from "./forest.ts";
import type { Segment } from "./lookup.ts";
import type { Predictor } from "./prediction.ts";

/** Hears of each finished edge that covers some words, with the number of those so far that have its span. */
export type Watcher = (edge: number, count: number) => void;

export class Chart {
  readonly forest = new Forest();
  readonly #combiner: Combiner;
  readonly #predictor: Predictor | undefined;
  readonly #goal: number;
  readonly #hasWildcards: boolean;
  readonly #everything: Bitset;
  readonly #columns: Column[] = [];
  readonly #anywhere: Column;
  /** The finished edges that cover no words, by category, and all of them under `ANY`. */
  readonly #empties: (number[] | undefined)[] = [];
  readonly #watcher: Watcher | undefined;
  #column: Column;

  constructor(combiner: Combiner, predictor: Predictor | undefined, watcher?: Watcher) {
    const { grammar, tables } = combiner.compiled;
    this.#combiner = combiner;
    this.#predictor = predictor;
    this.#watcher = watcher;
    this.#goal = grammar.start.category === undefined ? ANY : tables.backbone.categoryOf(grammar.start.category);
    this.#hasWildcards = tables.backbone.hasWildcards;
    this.#everything = fullSet(tables.backbone.size);
    this.#anywhere = this.#column = new Column(ANYWHERE, this.#everything, this.#everything);
  }

  /** Finds the edges, and returns the finished ones that cover the whole sentence. */
  fill(segments: readonly Segment[]): number[] {
    const { forest } = this;
    const { backbone, reach } = this.#combiner.compiled.tables;
    if (reach.emptyMothers.length > 0) this.#empties.length = backbone.size;
    for (const mother of reach.emptyMothers)
      for (const completion of this.#combiner.opening(mother).completions)
        this.#add(ANYWHERE, completion.phrase, NONE, NONE, completion);
    this.#close(0);
    if (segments.length === 0) return this.#empties[ANY] ?? [];

    this.#open(0, segments[0]);
    let first = 0;
    segments.forEach(({ start, end, lexeme }, index) => {
      this.#expect();
      this.#open(end, segments[index + 1]);
      first = forest.edgeCount;
      for (const { phrase, reading } of lexeme.phrases) this.#add(start, phrase, NONE, NONE, reading);
      this.#close(first);
    });
    const roots: number[] = [];
    for (let edge = first; edge < forest.edgeCount; edge++)
      if (forest.startOf(edge) === 0 && !(forest.labels[edge] instanceof Bundle)) roots.push(edge);
    return roots;
  }

  #open(position: number, next: Segment | undefined): void {
    const { compiled, settings } = this.#combiner;
    let starting = this.#everything;
    let ending = this.#everything;
    if (settings.lookahead) {
      starting = next?.lexeme.starting ?? emptySet(compiled.tables.backbone.size);
      ending = next?.lexeme.ending ?? compiled.tables.reach.endersOf(this.#goal);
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
      const wishes = column.allWaiters().flatMap((waiters) => waiters.wishes);
      column.predicted = isFirst
        ? this.#predictor.rulesForCategory(this.#goal)
        : this.#predictor.rulesForWishes(wishes);
    }
    if (!this.#combiner.settings.topDownFilter) return;
    const { waiters } = column;
    if (isFirst) column.expected = reach.beginnersOf(this.#goal);
    else if (waiters && !waiters.others) column.expected = reach.beginnersOf(waiters.category);
    else {
      column.expected = emptySet(backbone.size);
      for (let each = waiters; each; each = each.others) includeAll(column.expected, reach.beginnersOf(each.category));
    }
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

  #takeActive(edge: number, { wishes }: Bundle): void {
    const column = this.#column;
    for (let i = 0; i < wishes.length; i++) {
      const wish = wishes[i];
      if (contains(column.starting, wish.category)) column.addWaiter(wish, edge);
      const empties = this.#emptiesOf(wish.category);
      if (empties) for (const empty of empties) this.#try(wish, edge, empty, this.forest.labels[empty] as Phrase);
    }
  }

  #emptiesOf(category: number): number[] | undefined {
    return this.#empties.length > 0 ? this.#empties[category] : undefined;
  }

  #takeFinished(edge: number, phrase: Phrase): void {
    const start = this.forest.startOf(edge);
    const column = start === ANYWHERE ? this.#anywhere : this.#columns[start];
    if (this.#watcher && start !== ANYWHERE) {
      column.phrases = column.phrasesEnd === this.#column.position ? column.phrases + 1 : 1;
      column.phrasesEnd = this.#column.position;
      this.#watcher(edge, column.phrases);
    }
    this.#offer(edge, phrase, phrase.category, column);
    if (this.#hasWildcards && phrase.dag !== undefined) this.#offer(edge, phrase, ANY, column);
    if (start !== ANYWHERE) return;
    for (const category of [phrase.category, ANY])
      this.#empties[category] = appended(this.#empties[category] ?? [], edge);
  }

  /** Shows a finished edge, as a phrase of `category`, to all that want one in the column where it starts. */
  #offer(edge: number, phrase: Phrase, category: number, column: Column): void {
    const combiner = this.#combiner;
    const { expected } = column;
    const waiters = column.waitersFor(category);
    if (waiters) this.#meet(waiters, edge, phrase, this.#everything);
    const mothers = combiner.compiled.tables.reach.startedBy[category];
    for (let i = 0; i < mothers.length; i++)
      if (contains(expected, mothers[i])) this.#try(combiner.firstWish(mothers[i], category), NONE, edge, phrase);
    const openers = column === this.#anywhere ? undefined : this.#anywhere.waitersFor(category);
    if (openers) this.#meet(openers, edge, phrase, expected);
  }

  /** Only waiters for one of `mothers` may take the phrase. */
  #meet({ wishes, edges, vectors }: Waiters, right: number, phrase: Phrase, mothers: Bitset): void {
    const { mover } = this.#combiner;
    const found = mover.vectorOfPhrase(phrase);
    for (let i = 0; i < vectors.length; i++) {
      if (vectors[i] === UNKNOWN) vectors[i] = mover.vectorOfWish(wishes[i]);
      if (mover.mayFit(vectors[i], found) && contains(mothers, wishes[i].bundle.mother))
        this.#combine(wishes[i], edges[i], right, phrase);
    }
  }

  #try(wish: Wish, left: number, right: number, phrase: Phrase): void {
    const { mover } = this.#combiner;
    if (mover.mayFit(mover.vectorOfWish(wish), mover.vectorOfPhrase(phrase))) this.#combine(wish, left, right, phrase);
  }

  /** The fundamental rule. */
  #combine(wish: Wish, left: number, right: number, phrase: Phrase): void {
    const bundle = this.#combiner.advance(wish, phrase, this.#column === this.#anywhere);
    if (bundle !== null) this.#extend(bundle, left, right);
  }

  #extend(bundle: Bundle, left: number, right: number): void {
    const { forest } = this;
    const start = forest.startOf(left === NONE || forest.startOf(left) === ANYWHERE ? right : left);
    const predicted = this.#predictor && start !== ANYWHERE ? this.#columns[start].predicted : undefined;
    const { completions } = bundle;
    for (let i = 0; i < completions.length; i++) {
      const completion = completions[i];
      if (!contains(this.#column.ending, completion.phrase.category)) continue;
      if (!predicted || contains(predicted, completion.state.rule.index)) this.#finish(start, left, right, completion);
    }
    if (this.#mayGoOn(bundle) && (!predicted || isPredicted(bundle, predicted)))
      this.#add(start, bundle, left, right, undefined);
  }

  #mayGoOn({ wishes }: Bundle): boolean {
    for (let i = 0; i < wishes.length; i++)
      if (contains(this.#column.starting, wishes[i].category) || this.#emptiesOf(wishes[i].category)) return true;
    return false;
  }

  #finish(start: number, left: number, right: number, completion: Completion): void {
    const { settings, phrases, budget } = this.#combiner;
    if (settings.packing || start === ANYWHERE) this.#add(start, completion.phrase, left, right, completion);
    else
      for (const way of unrepeated(this.forest, phrases, budget, left, right, completion))
        this.#add(start, way.phrase, left, right, way);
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
