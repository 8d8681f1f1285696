// The columns of a left-corner chart for the beginning of a sentence. A column has the active edges that end at it, and the
// goals that those predict. It has no passive edges, since no tree is wanted.
//
// A column never changes, and columns with the same edges are one. So they are the states of an automaton that is built as
// it is used: typing a word follows one transition, and deleting one undoes nothing.
import type { Item, Items } from "./items.ts";
import type { Goal, Phrase } from "./phrases.ts";
import { type Prediction, type Predictions, Predictor } from "./predictions.ts";

/** A rule in progress, and the column at which it began. */
export interface Edge {
  readonly item: Item;
  readonly origin: Column;
  /** The best product of the weights of the rule, and of the daughters that it has. */
  readonly weight: number;
}

export interface Column {
  /** It is 0 at the start of the sentence. */
  readonly id: number;
  /** The readings of words by which it was first reached. */
  readonly words: readonly Passive[];
  /** By the category of a daughter that they expect. */
  readonly waiting: ReadonlyMap<number, readonly Edge[]>;
  readonly predictions: Predictions;
  /** Whether the words before it are a sentence, if no retest says otherwise. */
  readonly isFinal: boolean;
}

/** A word or a phrase that starts at a column. */
export interface Passive {
  readonly origin: Column;
  readonly phrase: Phrase;
  readonly weight: number;
}

export class Columns {
  readonly #items: Items;
  readonly #predictor: Predictor;
  readonly #transitions = new Map<string, Column>();
  readonly #byEdges = new Map<string, Column>();
  #first: Column | undefined;

  constructor(items: Items) {
    this.#items = items;
    this.#predictor = new Predictor(items);
  }

  get first(): Column {
    const { phrases } = this.#items;
    this.#first ??= {
      id: 0,
      words: [],
      waiting: new Map(),
      predictions: this.#predictor.closureOf(phrases.startGoals().map((goal) => ({ goal, distance: 0, weight: 1 }))),
      isFinal: this.#items.empties.some((phrase) => phrases.isSentence(phrase)),
    };
    return this.#first;
  }

  /** The column after some readings of words, which all end at one vertex. */
  after(words: readonly Passive[]): Column {
    let key = "";
    for (const { origin, phrase, weight } of words) key += `${origin.id} ${phrase.id} ${weight};`;
    let column = this.#transitions.get(key);
    if (!column) {
      column = this.#build(words);
      this.#transitions.set(key, column);
      this.#items.phrases.size += words.length;
    }
    return column;
  }

  /** The edges that have a phrase from this column as their last daughter so far, and that may meet some prediction. */
  edgesWith(column: Column, phrase: Phrase): Edge[] {
    const items = this.#items;
    const edges: Edge[] = [];
    items.phrases.rules.deadline.tick();
    for (const category of items.phrases.categoriesOf(phrase)) {
      for (const { item, origin, weight } of column.waiting.get(category) ?? []) {
        for (const daughter of items.daughtersOf(item)) {
          const next = item.state.rule.categories[daughter] === category && items.advance(item, daughter, phrase);
          if (next && origin.predictions.allow(next)) edges.push({ item: next, origin, weight });
        }
      }
    }
    for (const item of items.begunBy(phrase))
      if (column.predictions.allow(item))
        edges.push({ item, origin: column, weight: item.state.rule.model.weight ?? 1 });
    return edges;
  }

  /** Finds the phrases that end with these words, and the rules that they advance. One is taken again if its weight rises. */
  #build(words: readonly Passive[]): Column {
    const items = this.#items;
    const passive = new Agenda<Phrase>();
    const active = new Agenda<Item>();
    let isFinal = false;
    for (const { origin, phrase, weight } of words) passive.add(origin, phrase, weight);
    for (const [start, phrase, inside] of passive.remaining()) {
      isFinal ||= start.id === 0 && items.phrases.isSentence(phrase);
      for (const { item, origin, weight } of this.edgesWith(start, phrase)) active.add(origin, item, weight * inside);
      for (const [origin, item, weight] of active.remaining()) {
        items.phrases.rules.deadline.keep();
        for (const mother of items.mothersOf(item)) passive.add(origin, mother, weight);
        for (const next of items.afterEmpties(item))
          if (origin.predictions.allow(next)) active.add(origin, next, weight);
      }
    }
    const edges: Edge[] = [];
    for (const [origin, weights] of active.best)
      for (const [item, weight] of weights)
        if (items.daughtersOf(item).length > 0) edges.push({ item, origin, weight });
    edges.sort((a, b) => a.origin.id - b.origin.id || a.item.id - b.item.id);
    const key = `${isFinal} ${edges.map(({ item, origin, weight }) => `${origin.id} ${item.id} ${weight}`)}`;
    const column = this.#byEdges.get(key) ?? this.#columnOf(words, edges, isFinal);
    this.#byEdges.set(key, column);
    return column;
  }

  #columnOf(words: readonly Passive[], edges: readonly Edge[], isFinal: boolean): Column {
    const items = this.#items;
    const waiting = new Map<number, Edge[]>();
    items.phrases.size += edges.length;
    const wanted = new Map<Goal, Prediction>();
    for (const edge of edges) {
      const { item, origin } = edge;
      for (const daughter of items.daughtersOf(item)) {
        const category = item.state.rule.categories[daughter];
        const others = waiting.get(category) ?? [];
        if (others.at(-1) !== edge) others.push(edge);
        waiting.set(category, others);
        for (const parent of items.hasRules(category) ? origin.predictions.metBy(item) : []) {
          const goal = items.phrases.goalBelow(parent.goal, item.state, daughter);
          if (!goal) continue;
          const { distance = Number.POSITIVE_INFINITY, weight = 0 } = wanted.get(goal) ?? {};
          wanted.set(goal, {
            goal,
            distance: Math.min(distance, parent.distance + items.costAfter(item, daughter)),
            weight: Math.max(weight, parent.weight * edge.weight),
          });
        }
      }
    }
    return {
      id: this.#byEdges.size + 1,
      words,
      waiting,
      predictions: this.#predictor.closureOf(wanted.values()),
      isFinal,
    };
  }
}

/** Phrases or items, each with its origin. One is added only if it is new, or better than before. */
class Agenda<Value> {
  readonly best = new Map<Column, Map<Value, number>>();
  readonly #waiting: [Column, Value, number][] = [];
  #taken = 0;

  add(origin: Column, value: Value, weight: number): void {
    const weights = this.best.get(origin) ?? new Map<Value, number>();
    if (weight <= (weights.get(value) ?? -1)) return;
    this.best.set(origin, weights.set(value, weight));
    this.#waiting.push([origin, value, weight]);
  }

  /** Those that have not been taken, with any that are added meanwhile. */
  *remaining(): Iterable<[Column, Value, number]> {
    while (this.#taken < this.#waiting.length) yield this.#waiting[this.#taken++];
  }
}
