// Earley's prediction, with features: the goals that are wanted at one column. Only categories that have rules are predicted,
// since a word is tested from the bottom up. A goal is left out if one that asks for less is there.
import { ANY, UNNAMED } from "@patr/grammar";
import type { Item, Items } from "./items.ts";
import type { Goal } from "./phrases.ts";

export interface Prediction {
  readonly goal: Goal;
  /** The least cost of the rules that must still end after a phrase that meets it. It only orders the search. */
  distance: number;
  /** The greatest product of the weights in any beginning of a parse that leads to it. */
  weight: number;
}

/** A column has so many goals of one category at most. Beyond that, the two that are most alike become one. */
const MAX_GOALS = 8;

const NONE: readonly never[] = [];

export class Predictions {
  readonly #items: Items;
  readonly #byCategory: ReadonlyMap<number, readonly Prediction[]>;

  constructor(items: Items, byCategory: ReadonlyMap<number, readonly Prediction[]>) {
    this.#items = items;
    this.#byCategory = byCategory;
  }

  /** Those that an item may meet, the nearest first. */
  metBy(item: Item): Prediction[] {
    return this.#ofCategory(item.category).filter(({ goal }) => this.#items.mayMeet(item, goal));
  }

  allow(item: Item): boolean {
    const predictions = this.#ofCategory(item.category);
    for (let i = 0; i < predictions.length; i++) if (this.#items.mayMeet(item, predictions[i].goal)) return true;
    return false;
  }

  #ofCategory(category: number): readonly Prediction[] {
    if (category === UNNAMED) return [...this.#byCategory.values()].flat();
    const [own = NONE, any] = [this.#byCategory.get(category), this.#byCategory.get(ANY)];
    return any ? [...own, ...any] : own;
  }
}

export class Predictor {
  readonly #items: Items;
  readonly #corners = new Map<Goal, readonly Prediction[]>();

  constructor(items: Items) {
    this.#items = items;
  }

  /** All that these lead to. A prediction is taken again if it gets a better weight or distance, to pass that on. */
  closureOf(first: Iterable<Prediction>): Predictions {
    const byCategory = new Map<number, Prediction[]>();
    const agenda = new Set<Prediction>();
    const add = (wanted: Prediction): void => {
      const rivals = byCategory.get(wanted.goal.category) ?? [];
      const changed = this.#merge(rivals, wanted);
      byCategory.set(wanted.goal.category, rivals);
      if (changed) agenda.add(changed);
    };
    for (const wanted of first) add(wanted);
    for (const parent of agenda) {
      agenda.delete(parent);
      this.#items.phrases.rules.deadline.tick();
      for (const { goal, distance, weight } of byCategory.get(parent.goal.category)?.includes(parent)
        ? this.#cornersOf(parent.goal)
        : NONE)
        add({ goal, distance: parent.distance + distance, weight: parent.weight * weight });
    }
    for (const predictions of byCategory.values()) predictions.sort((a, b) => a.distance - b.distance);
    return new Predictions(this.#items, byCategory);
  }

  /** Makes the predictions of one category cover another. Returns the one that is new or better, if any is. */
  #merge(rivals: Prediction[], wanted: Prediction): Prediction | undefined {
    const covers = (general: Prediction, specific: Prediction) =>
      general.weight >= specific.weight &&
      (general.goal === specific.goal || isSubset(general.goal.facts, specific.goal.facts));
    const covering = rivals.find((rival) => covers(rival, wanted));
    if (covering && covering.distance <= wanted.distance) return undefined;
    if (covering) return Object.assign(covering, { distance: wanted.distance });
    let added = wanted;
    if (rivals.length === MAX_GOALS && !rivals.some((rival) => covers(wanted, rival))) {
      const shared = rivals.map(
        ({ goal }) => goal.facts.filter((fact) => wanted.goal.facts.includes(fact)).length - goal.facts.length,
      );
      const nearest = rivals[shared.indexOf(Math.max(...shared))];
      added = {
        ...wanted,
        goal: this.#items.phrases.generalise(nearest.goal, wanted.goal),
        weight: Math.max(nearest.weight, wanted.weight),
      };
    }
    for (const rival of rivals.splice(0)) {
      if (covers(added, rival)) added.distance = Math.min(added.distance, rival.distance);
      else rivals.push(rival);
    }
    rivals.push(added);
    return added;
  }

  /** What a goal predicts at once, as if it had the distance 0 and the weight 1. */
  #cornersOf(parent: Goal): readonly Prediction[] {
    let corners = this.#corners.get(parent);
    if (corners) return corners;
    const items = this.#items;
    const byCategory = new Map<number, Prediction[]>();
    for (const { item, daughter } of items.cornersFor(parent)) {
      const goal = items.phrases.goalBelow(parent, item.state, daughter);
      if (!goal) continue;
      const rivals = byCategory.get(goal.category) ?? [];
      this.#merge(rivals, {
        goal,
        distance: items.costAfter(item, daughter),
        weight: item.state.rule.model.weight ?? 1,
      });
      byCategory.set(goal.category, rivals);
    }
    corners = [...byCategory.values()].flat();
    this.#corners.set(parent, corners);
    return corners;
  }
}

/** Both are in rising order. */
function isSubset(some: readonly number[], all: readonly number[]): boolean {
  if (some.length > all.length) return false;
  let at = 0;
  for (let i = 0; i < some.length; i++) {
    while (at < all.length && all[at] < some[i]) at++;
    if (at === all.length || all[at] !== some[i]) return false;
  }
  return true;
}
