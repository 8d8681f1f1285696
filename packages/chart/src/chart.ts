// The chart: it finds the edges of one sentence, a column at a time. Column k holds the edges that end at k.
//
// Edges that cover no words are found first, once, in a column of their own that lies `ANYWHERE`. So a finished edge
// of any other column meets only active edges of columns that are complete, and the order of work is free.
//
// Both algorithms start a rule when its first daughter is found. They differ in which rules they allow there: the
// left-corner parser goes by categories, and Earley's by the rules that it predicted.
import { ANY, type Bitset, contains, emptySet, fullSet, includeAll, UNNAMED } from "@patr/grammar";
import type { Combiner } from "./combiner.ts";
import type { Core, Wish } from "./cores.ts";
import { unrepeated } from "./cycles.ts";
import { Demand } from "./demand.ts";
import { Bundle, type Completion, type Phrase } from "./edges.ts";
import { ANYWHERE, Forest, NONE, type Origin } from "./forest.ts";
import { appended } from "./lists.ts";
import type { Lexeme } from "./lookup.ts";
import { Predictor } from "./prediction.ts";
import { zeros } from "./slab.ts";
import { EDGE, NEXT, Waiters, WISH } from "./waiters.ts";

/** A forest starts with room for so many more edges for each word than the last had, but for no more than the second. */
const SPARE_EDGES = 3;
const MAX_ROOM = 1 << 19;

const NO_FOREST = new Forest(0);

export interface Watcher {
  /** Hears of each finished edge that covers some words. */
  found(edge: number): void;
}

/** One serves sentence after sentence, so that a short one does not pay for making its tables. */
export class Chart {
  readonly combiner: Combiner;
  readonly #predictor: Predictor | undefined;
  readonly #goal: number;
  readonly #everything: Bitset;
  readonly #nothing: Bitset;
  readonly #waiters: Waiters;
  readonly #demand: Demand | undefined;

  #edgesPerWord = 0;

  /** This and all below are about the sentence in hand. */
  #forest = NO_FOREST;
  #watcher: Watcher | undefined;
  /** By position, for the complete columns: the mothers that may start there, and with Earley's algorithm the rules. */
  #expected: Bitset[] = [];
  #predicted: Bitset[] = [];
  /** The finished edges that cover no words, by category, and all of them under `ANY`. */
  #empties: (number[] | undefined)[] | undefined;
  /** The column being filled; the categories that can start there, and those that can end there, going by the next word. */
  #position = ANYWHERE;
  #starting: Bitset;
  #ending: Bitset;

  constructor(combiner: Combiner) {
    const { grammar, tables } = combiner.compiled;
    this.combiner = combiner;
    this.#predictor = combiner.settings.algorithm === "earley" ? new Predictor(combiner) : undefined;
    this.#goal = grammar.start.category === undefined ? ANY : tables.backbone.categoryOf(grammar.start.category);
    this.#starting = this.#ending = this.#everything = fullSet(tables.backbone.size);
    this.#nothing = emptySet(tables.backbone.size);
    this.#waiters = new Waiters(tables.backbone.size);
    const { demand, topDownFilter, quickCheck, unification } = combiner.settings;
    const asksDemand = demand && topDownFilter && quickCheck && unification;
    this.#demand = asksDemand ? new Demand(combiner, this.#waiters, this.#goal) : undefined;
  }

  /** Roughly the memory in use outside the store and the forest, in cells. */
  get size(): number {
    return this.combiner.size + this.#waiters.size;
  }

  /** An empty forest with as much room as the last sentence suggests for so many words. */
  forestFor(words: number): Forest {
    return new Forest(Math.min(MAX_ROOM, Math.ceil(words * (this.#edgesPerWord + SPARE_EDGES))));
  }

  /** Puts the edges of some words in `forest`, and returns the finished ones that cover them all. */
  fill(forest: Forest, words: readonly Lexeme[], watcher?: Watcher): number[] {
    this.#forest = forest;
    this.#expected = new Array(words.length);
    try {
      const roots = this.#findEdges(words, watcher);
      this.#edgesPerWord = forest.edgeCount / Math.max(1, words.length);
      return roots;
    } finally {
      this.#forest = NO_FOREST;
      this.#watcher = undefined;
      this.#expected = [];
      this.#predicted = [];
    }
  }

  #findEdges(words: readonly Lexeme[], watcher: Watcher | undefined): number[] {
    const forest = this.#forest;
    this.#findEmpties();
    if (words.length === 0) return this.#empties?.[ANY] ?? [];

    this.#watcher = watcher;
    this.#open(0, words[0]);
    let first = 0;
    for (let index = 0; index < words.length; index++) {
      const { phrases, tokens } = words[index];
      const start = this.#position;
      this.#expect();
      this.#open(start + tokens, index + 1 < words.length ? words[index + 1] : undefined);
      first = forest.edgeCount;
      for (let i = 0; i < phrases.length; i++) this.#add(start, phrases[i].phrase, NONE, NONE, phrases[i].reading);
      this.#close(first);
    }
    const roots: number[] = [];
    for (let edge = first; edge < forest.edgeCount; edge++)
      if (forest.startOf(edge) === 0 && !(forest.labels[edge] instanceof Bundle)) roots.push(edge);
    return roots;
  }

  #findEmpties(): void {
    const { openings, compiled } = this.combiner;
    const { backbone, corners } = compiled.tables;
    this.#waiters.clear();
    this.#demand?.clear();
    this.#position = ANYWHERE;
    this.#starting = this.#ending = this.#everything;
    if (corners.emptyMothers.length === 0) return;
    this.#empties = new Array(backbone.size);
    for (const mother of corners.emptyMothers) this.#finish(openings.empty(mother), ANYWHERE, NONE, NONE);
    this.#close(0);
  }

  #open(position: number, next: Lexeme | undefined): void {
    const { compiled, settings } = this.combiner;
    if (settings.lookahead) {
      this.#starting = next ? next.lookahead.starting : this.#nothing;
      this.#ending = next ? next.lookahead.ending : compiled.tables.corners.rightCornersOf(this.#goal);
    }
    this.#position = position;
    this.#waiters.open(position);
    this.#forest.startColumn();
  }

  /** Works out what may start in the present column, which is complete. */
  #expect(): void {
    const position = this.#position;
    const { compiled, settings } = this.combiner;
    const { corners } = compiled.tables;
    if (this.#predictor) this.#predicted[position] = this.#predict(this.#predictor);
    if (!settings.topDownFilter) this.#expected[position] = this.#starting;
    else this.#expected[position] = position === 0 ? corners.leftCornersOf(this.#goal) : this.#beginnersOfWanted();
  }

  /** A set that holds a category holds all that may begin it, so one set often serves as it is. */
  #beginnersOfWanted(): Bitset {
    const { corners } = this.combiner.compiled.tables;
    let beginners = this.#nothing;
    let isOwn = false;
    for (let i = this.#waiters.countIn(this.#position) - 1; i >= 0; i--) {
      const category = this.#waiters.categoryIn(this.#position, i);
      if (contains(beginners, category)) continue;
      if (beginners === this.#nothing) {
        beginners = corners.leftCornersOf(category);
        continue;
      }
      if (!isOwn) {
        const own = zeros(Int32Array, beginners.length);
        includeAll(own, beginners);
        beginners = own;
        isOwn = true;
      }
      includeAll(beginners, corners.leftCornersOf(category));
    }
    return beginners;
  }

  #predict(predictor: Predictor): Bitset {
    const position = this.#position;
    if (position === 0) return predictor.rulesForCategory(this.#goal);
    const waiters = this.#waiters;
    const { records } = waiters;
    const wanted: [Bundle, Wish][] = [];
    for (let i = 0; i < waiters.countIn(position); i++)
      for (let at = waiters.first(position, waiters.categoryIn(position, i)); at !== NONE; at = records[at + NEXT])
        wanted.push([
          this.#forest.labels[records[at + EDGE]] as Bundle,
          this.combiner.cores.wishes[records[at + WISH]],
        ]);
    return predictor.rulesForWishes(wanted);
  }

  /** The edges from `first` on are the agenda, which grows as it is worked through. */
  #close(first: number): void {
    const forest = this.#forest;
    const { budget } = this.combiner;
    for (let edge = first; edge < forest.edgeCount; edge++) {
      const label = forest.labels[edge];
      if (label instanceof Bundle) this.#takeActive(edge, label);
      else this.#takeFinished(edge, label as Phrase);
      budget.allowEdges(forest.edgeCount);
      budget.tick();
    }
  }

  #takeActive(edge: number, bundle: Bundle): void {
    const { wishes } = bundle.core;
    for (let i = 0; i < wishes.length; i++) {
      const wish = wishes[i];
      if (contains(this.#starting, wish.category)) this.#waiters.add(wish.category, edge, wish.id);
      const empties = this.#empties?.[wish.category];
      if (empties) for (let n = 0; n < empties.length; n++) this.#meet(edge, wish, empties[n]);
    }
  }

  #takeFinished(edge: number, phrase: Phrase): void {
    const start = this.#forest.startOf(edge);
    this.#watcher?.found(edge);
    this.#offer(edge, phrase, phrase.category, start);
    if (this.combiner.compiled.tables.backbone.hasWildcards && phrase.dag !== undefined)
      this.#offer(edge, phrase, ANY, start);
    if (start !== ANYWHERE || !this.#empties) return;
    for (const category of [phrase.category, ANY])
      this.#empties[category] = appended(this.#empties[category] ?? [], edge);
  }

  /** Shows a finished edge, as a phrase of `category`, to all that want one in the column where it starts. */
  #offer(edge: number, phrase: Phrase, category: number, start: number): void {
    const { combiner } = this;
    const { wishes } = combiner.cores;
    const { records } = this.#waiters;
    for (let at = this.#waiters.first(start, category); at !== NONE; at = records[at + NEXT])
      this.#meet(records[at + EDGE], wishes[records[at + WISH]], edge);

    const expected = start === ANYWHERE ? this.#everything : this.#expected[start];
    const mothers = combiner.compiled.tables.corners.startedBy[category];
    const remembers = combiner.remembersStarts(category);
    if (remembers) phrase.starts ??= new Array(mothers.length);
    const starts = remembers ? phrase.starts : undefined;
    for (let i = 0; i < mothers.length; i++) {
      if (!contains(expected, mothers[i])) continue;
      let bundle = starts?.[i];
      if (bundle === undefined) {
        bundle = combiner.start(mothers[i], category, phrase, start === ANYWHERE);
        if (starts) starts[i] = bundle;
      }
      if (bundle !== null) this.#extend(bundle, start, NONE, edge);
    }

    if (start === ANYWHERE || !this.#empties) return;
    for (let at = this.#waiters.first(ANYWHERE, category); at !== NONE; at = records[at + NEXT]) {
      const wish = wishes[records[at + WISH]];
      if (contains(expected, wish.mother)) this.#meet(records[at + EDGE], wish, edge);
    }
  }

  /** The fundamental rule. */
  #meet(left: number, wish: Wish, right: number): void {
    const forest = this.#forest;
    const phrase = forest.labels[right] as Phrase;
    if (!this.combiner.sieve.passes(wish, phrase)) return;
    const bundle = this.combiner.advance(forest.labels[left] as Bundle, wish, phrase, this.#position === ANYWHERE);
    if (bundle !== null)
      this.#extend(bundle, forest.startOf(forest.startOf(left) === ANYWHERE ? right : left), left, right);
  }

  #extend(bundle: Bundle, start: number, left: number, right: number): void {
    const { core } = bundle;
    const predicted = this.#predictor && start !== ANYWHERE ? this.#predicted[start] : undefined;
    if (predicted && !core.states.some(({ rule }) => contains(predicted, rule.index))) return;
    if (core.finals.length > 0 && (core.mother === UNNAMED || contains(this.#ending, core.mother)))
      this.#finish(bundle, start, left, right, predicted);
    if (this.#mayGoOn(core)) this.#add(start, bundle, left, right, undefined);
  }

  #mayGoOn({ wishes }: Core): boolean {
    for (let i = 0; i < wishes.length; i++)
      if (contains(this.#starting, wishes[i].category) || this.#empties?.[wishes[i].category]) return true;
    return false;
  }

  #finish(bundle: Bundle, start: number, left: number, right: number, predicted?: Bitset): void {
    const { finals } = bundle.core;
    const demand = start === ANYWHERE ? undefined : this.#demand;
    for (let final = 0; final < finals.length; final++) {
      const { rule } = finals[final];
      if (predicted && !contains(predicted, rule.index)) continue;
      if (demand && !rule.isFeatureless && !demand.wants(rule, start, this.#expected[start], this.#starting)) continue;
      const completions = bundle.completions?.[final] ?? this.combiner.complete(bundle, final);
      for (let i = 0; i < completions.length; i++) this.#addFinished(start, left, right, completions[i]);
    }
  }

  #addFinished(start: number, left: number, right: number, completion: Completion): void {
    const { settings, phrases, budget } = this.combiner;
    if (!contains(this.#ending, completion.phrase.category)) return;
    if (settings.packing || start === ANYWHERE) this.#add(start, completion.phrase, left, right, completion);
    else
      for (const way of unrepeated(this.#forest, phrases, budget, left, right, completion))
        this.#add(start, way.phrase, left, right, way);
  }

  #add(start: number, label: Phrase | Bundle, left: number, right: number, origin: Origin): void {
    const forest = this.#forest;
    forest.addPack(forest.edgeFor(start, this.#position, label), left, right, origin);
  }
}
