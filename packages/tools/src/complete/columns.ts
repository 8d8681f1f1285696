// Earley's columns for the beginning of a sentence, with features in the predictions. A column says what can come next, and
// for each such goal, which rules wait for it and where those began.
//
// A column never changes, and depends only on the classes of the words before it. So the columns are the states of an
// automaton that is built as it is used: typing a word follows one transition, and deleting one undoes nothing.
import { ANY } from "@patr/grammar";
import type { Expectation, Goal, Item, Items, Phrase } from "./items.ts";

/** A goal in one column. */
export interface Prediction {
  readonly goal: Goal;
  readonly waiting: Waiting[];
  /** Whether the whole sentence may be a phrase that meets it. */
  isRoot: boolean;
  /** Roughly how many words and daughters must still come after a phrase that meets it. It only orders the search. */
  distance: number;
  /** The greatest product of the weights in any beginning of a parse that leads to it. */
  weight: number;
}

/** A rule that waits for a daughter. `parent` is what its mother is for, in the column where the rule began. */
export interface Waiting {
  readonly expectation: Expectation;
  readonly parent: Prediction;
  /** The best product of the weights of the rule, and of the daughters that it has. */
  readonly weight: number;
}

export interface Column {
  readonly id: number;
  /** By the category of their goals. */
  readonly predictions: ReadonlyMap<number, readonly Prediction[]>;
  /** Whether the words before it are a sentence, if no retest says otherwise. */
  readonly isFinal: boolean;
}

/** One reading of a word that starts at a column. */
export interface Scanned {
  readonly from: Column;
  readonly phrase: Phrase;
  readonly weight: number;
}

/** A daughter that a goal's own rules can begin with, once they have passed any empty ones. */
type Corner = Omit<Waiting, "parent">;

export class Columns {
  readonly #items: Items;
  readonly #costAfter: (expectation: Expectation) => number;
  readonly #corners = new Map<Goal, readonly Corner[]>();
  readonly #transitions = new Map<string, Column>();
  #first: Column | undefined;

  /** `costAfter` estimates the rest of a rule. */
  constructor(items: Items, costAfter: (expectation: Expectation) => number) {
    this.#items = items;
    this.#costAfter = costAfter;
  }

  get first(): Column {
    if (this.#first) return this.#first;
    const predictions = new Map<Goal, Prediction>();
    for (const goal of this.#items.startGoals())
      Object.assign(predictionIn(predictions, goal), { isRoot: true, distance: 0, weight: 1 });
    const isFinal = this.#items.empties.some((phrase) => this.#items.isSentence(phrase));
    this.#first = this.#closed(0, predictions, isFinal);
    return this.#first;
  }

  /** The column after some words, which all end at one vertex. */
  after(words: readonly Scanned[]): Column {
    let key = "";
    for (const { from, phrase, weight } of words) key += `${from.id} ${phrase.id} ${weight};`;
    let column = this.#transitions.get(key);
    if (!column) {
      column = this.#build(words);
      this.#transitions.set(key, column);
    }
    return column;
  }

  /** The predictions that a word meets. */
  metBy({ predictions }: Column, phrase: Phrase): Prediction[] {
    const wanted = [...(predictions.get(phrase.category) ?? []), ...(predictions.get(ANY) ?? [])];
    return wanted.filter(({ goal }) => this.#items.meets(phrase, goal));
  }

  /** Finds the phrases that end with these words, and the rules that they advance. One is taken again if its weight rises. */
  #build(words: readonly Scanned[]): Column {
    const items = this.#items;
    const passive = new BestWeights<Phrase>();
    const active = new BestWeights<Item>();
    let isFinal = false;
    for (const { from, phrase, weight } of words)
      for (const prediction of this.metBy(from, phrase)) passive.add(prediction, phrase, weight);
    for (let next = passive.take(); next; next = passive.take()) {
      const { prediction, value: phrase, weight } = next;
      isFinal ||= prediction.isRoot && items.isSentence(phrase);
      for (const { expectation, parent, weight: before } of prediction.waiting) {
        items.rules.deadline.tick();
        const item = items.advance(expectation, phrase);
        if (item) active.add(parent, item, before * weight);
      }
      for (let found = active.take(); found; found = active.take()) {
        for (const mother of items.mothersOf(found.value)) passive.add(found.prediction, mother, found.weight);
        for (const item of this.#afterEmpties(found.value)) active.add(found.prediction, item, found.weight);
      }
    }
    const predictions = new Map<Goal, Prediction>();
    for (const [parent, weights] of active.best)
      for (const [item, weight] of weights)
        for (const expectation of items.expectationsOf(item))
          this.#wait(predictionIn(predictions, expectation.goal), { expectation, parent, weight });
    return this.#closed(this.#transitions.size + 1, predictions, isFinal);
  }

  /** Adds all that the predictions lead to. One is taken again if it gets a better weight or distance, to pass that on. */
  #closed(id: number, predictions: Map<Goal, Prediction>, isFinal: boolean): Column {
    const expanded = new Set<Prediction>();
    const agenda = new Set(predictions.values());
    for (const parent of agenda) {
      agenda.delete(parent);
      const isNew = !expanded.has(parent);
      expanded.add(parent);
      for (const { expectation, weight } of this.#cornersOf(parent.goal)) {
        const child = predictionIn(predictions, expectation.goal);
        const waiting = { expectation, parent, weight };
        if (isNew ? this.#wait(child, waiting) : this.#improve(child, waiting)) agenda.add(child);
      }
    }
    const byCategory = new Map<number, Prediction[]>();
    for (const prediction of [...predictions.values()].sort((a, b) => a.distance - b.distance))
      if (!byCategory.get(prediction.goal.category)?.push(prediction))
        byCategory.set(prediction.goal.category, [prediction]);
    return { id, predictions: byCategory, isFinal };
  }

  #wait(prediction: Prediction, waiting: Waiting): boolean {
    this.#items.keep();
    prediction.waiting.push(waiting);
    return this.#improve(prediction, waiting);
  }

  /** Says whether the prediction is better for this rule. */
  #improve(prediction: Prediction, { expectation, parent, weight }: Waiting): boolean {
    const distance = parent.distance + this.#costAfter(expectation);
    if (distance >= prediction.distance && parent.weight * weight <= prediction.weight) return false;
    prediction.distance = Math.min(prediction.distance, distance);
    prediction.weight = Math.max(prediction.weight, parent.weight * weight);
    return true;
  }

  #cornersOf(goal: Goal): readonly Corner[] {
    let corners = this.#corners.get(goal);
    if (!corners) {
      const begun = new Set(this.#items.startsOf(goal));
      for (const item of begun) for (const next of this.#afterEmpties(item)) begun.add(next);
      corners = [...begun].flatMap((item) =>
        this.#items
          .expectationsOf(item)
          .map((expectation) => ({ expectation, weight: item.state.rule.model.weight ?? 1 })),
      );
      this.#corners.set(goal, corners);
    }
    return corners;
  }

  #afterEmpties(item: Item): Item[] {
    const items = this.#items;
    const advanced: Item[] = [];
    for (const empty of items.empties)
      for (const expectation of items.expectationsOf(item)) {
        const next = items.meets(empty, expectation.goal) && items.advance(expectation, empty);
        if (next) advanced.push(next);
      }
    return advanced;
  }
}

function predictionIn(predictions: Map<Goal, Prediction>, goal: Goal): Prediction {
  let prediction = predictions.get(goal);
  if (!prediction) {
    prediction = { goal, waiting: [], isRoot: false, distance: Number.POSITIVE_INFINITY, weight: 0 };
    predictions.set(goal, prediction);
  }
  return prediction;
}

/** An agenda of phrases or items, each for a prediction. It takes one only if it is new, or better than before. */
class BestWeights<Value> {
  readonly best = new Map<Prediction, Map<Value, number>>();
  readonly #agenda: { prediction: Prediction; value: Value; weight: number }[] = [];
  #taken = 0;

  add(prediction: Prediction, value: Value, weight: number): void {
    const weights = this.best.get(prediction) ?? new Map<Value, number>();
    if (weight <= (weights.get(value) ?? -1)) return;
    this.best.set(prediction, weights.set(value, weight));
    this.#agenda.push({ prediction, value, weight });
  }

  take(): { prediction: Prediction; value: Value; weight: number } | undefined {
    return this.#taken < this.#agenda.length ? this.#agenda[this.#taken++] : undefined;
  }
}
