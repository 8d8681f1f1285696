// The forest that a sentence has by categories alone, found by Earley's algorithm on the grammar's context-free
// backbone. The search for the fewest clashes keeps within it. If it holds no tree, it shows how far the sentence gets.
import type { FoundWord } from "@patr/chart";
import { ANY, type Backbone, FIRST_DOT, MOTHER, type Production, UNNAMED } from "@patr/grammar";
import type { Deadline } from "../../deadline.ts";

/** A dotted rule over the words from the vertex `start` to the vertex `end`. */
export class ActiveItem {
  readonly production: Production;
  readonly dot: number;
  readonly start: number;
  readonly end: number;
  /** How it was reached: from the active item at each even index, over the passive item after that. */
  readonly links: (ActiveItem | PassiveItem)[] = [];

  constructor(production: Production, dot: number, start: number, end: number) {
    this.production = production;
    this.dot = dot;
    this.start = start;
    this.end = end;
  }
}

/** All the phrases of one category over the words from the vertex `start` to the vertex `end`. */
export class PassiveItem {
  readonly category: number;
  readonly start: number;
  readonly end: number;
  /** The readings of words that are such a phrase, and the rules that end as one. */
  readonly words: FoundWord[] = [];
  readonly completed: ActiveItem[] = [];

  constructor(category: number, start: number, end: number) {
    this.category = category;
    this.start = start;
    this.end = end;
  }
}

/** The words under an item, in the first way in which it was made. That way lies on no cycle. */
export function wordsUnder(top: ActiveItem): FoundWord[] {
  const words: FoundWord[] = [];
  for (const waiting: (ActiveItem | PassiveItem)[] = [top]; waiting.length > 0; ) {
    const item = waiting.pop() as ActiveItem | PassiveItem;
    if (item.start === item.end) continue;
    if (item instanceof ActiveItem) waiting.push(item.links[1], item.links[0]);
    else if (item.words.length > 0) words.push(item.words[0]);
    else waiting.push(item.completed[0]);
  }
  return words;
}

/** An active item, and a daughter that it could find next. */
export interface ExpectedDaughter {
  readonly item: ActiveItem;
  readonly daughter: number;
}

/** The items that end at one vertex. */
class EarleySet {
  /** All of them, in the order in which they are processed. */
  readonly agenda: (ActiveItem | PassiveItem)[] = [];
  readonly active = new Map<Production, Map<number, ActiveItem>>();
  readonly passive = new Map<number, PassiveItem>();
  /** By the daughter's category. */
  readonly expected = new Map<number, ExpectedDaughter[]>();
  readonly empties: PassiveItem[] = [];
  readonly predicted = new Set<number>();
}

export interface ForestOptions {
  /** With this the forest is partial: its roots are the phrases of the goal over any span that passes the test. */
  readonly isWanted?: (start: number, end: number) => boolean;
  /** The most vertices that an item may reach across. */
  readonly maxLength?: number;
  /** False for a phrase that is known to be impossible, which no rule then makes. */
  readonly isPossible?: (category: number, start: number, end: number) => boolean;
}

export class BackboneForest {
  /** The items that cover the sentence and can be of the start category; or in a partial forest, those that are wanted. */
  readonly roots: readonly PassiveItem[];
  readonly isPartial: boolean;
  /** The last vertex up to which the words are the beginning of some tree. */
  readonly prefixEnd: number;
  readonly #backbone: Backbone;
  readonly #goal: number;
  readonly #deadline: Deadline;
  readonly #sets: EarleySet[];
  readonly #maxLength: number;
  readonly #isPossible: ForestOptions["isPossible"];

  constructor(
    backbone: Backbone,
    goal: number,
    words: readonly FoundWord[],
    lastVertex: number,
    deadline: Deadline,
    { isWanted, maxLength = Infinity, isPossible }: ForestOptions = {},
  ) {
    this.#maxLength = maxLength;
    this.#isPossible = isPossible;
    this.#backbone = backbone;
    this.#goal = goal;
    this.#deadline = deadline;
    this.#sets = Array.from({ length: lastVertex + 1 }, () => new EarleySet());
    for (const word of words) this.#passiveItem(word.category, word.start, word.end).words.push(word);
    this.#predict(goal, 0);
    let prefixEnd = 0;
    for (const [vertex, { agenda, active }] of this.#sets.entries()) {
      if (isWanted) this.#predict(goal, vertex);
      for (const item of agenda) item instanceof ActiveItem ? this.#takeActive(item) : this.#takePassive(item);
      if (active.size > 0 || this.rootsAt(vertex).length > 0) prefixEnd = vertex;
    }
    this.prefixEnd = prefixEnd;
    this.isPartial = isWanted !== undefined;
    this.roots = isWanted
      ? this.#sets.flatMap(({ passive }) =>
          [...passive.values()].filter((item) => this.#fits(item, goal) && isWanted(item.start, item.end)),
        )
      : this.rootsAt(lastVertex);
  }

  /** The items of the start category that reach from the first vertex to this one. */
  rootsAt(vertex: number): PassiveItem[] {
    return [...this.#sets[vertex].passive.values()].filter((item) => item.start === 0 && this.#fits(item, this.#goal));
  }

  expectedAt(vertex: number): ExpectedDaughter[] {
    return [...this.#sets[vertex].expected.values()].flat();
  }

  #fits({ category }: PassiveItem, expected: number): boolean {
    if (category === expected) return true;
    return expected === ANY
      ? !this.#backbone.isLiteral(category)
      : category === UNNAMED && !this.#backbone.isLiteral(expected);
  }

  #predict(category: number, vertex: number): void {
    const { productions, productionsOf } = this.#backbone;
    const { predicted } = this.#sets[vertex];
    if (predicted.has(category) || this.#backbone.isLiteral(category)) return;
    predicted.add(category);
    for (const production of category === ANY ? productions : productionsOf[category])
      this.#activeItem(production, FIRST_DOT, vertex, vertex);
    this.#predict(UNNAMED, vertex);
  }

  #takeActive(item: ActiveItem): void {
    const { automaton, categories } = item.production;
    const { expected, empties } = this.#sets[item.end];
    if (automaton.final[item.dot] && (this.#isPossible?.(categories[MOTHER], item.start, item.end) ?? true))
      this.#passiveItem(categories[MOTHER], item.start, item.end).completed.push(item);
    for (const daughter of automaton.next[item.dot]) {
      const category = categories[daughter];
      const next = { item, daughter };
      if (!expected.get(category)?.push(next)) expected.set(category, [next]);
      this.#predict(category, item.end);
      for (const empty of empties) if (this.#fits(empty, category)) this.#advance(next, empty);
    }
  }

  #takePassive(item: PassiveItem): void {
    const { expected, empties } = this.#sets[item.start];
    if (item.start === item.end) empties.push(item);
    for (const category of item.category === UNNAMED ? expected.keys() : [item.category, ANY])
      if (this.#fits(item, category)) for (const next of expected.get(category) ?? []) this.#advance(next, item);
  }

  #advance({ item, daughter }: ExpectedDaughter, found: PassiveItem): void {
    if (found.end - item.start > this.#maxLength) return;
    this.#activeItem(item.production, daughter, item.start, found.end).links.push(item, found);
    this.#deadline.tick();
  }

  #activeItem(production: Production, dot: number, start: number, end: number): ActiveItem {
    const { active, agenda } = this.#sets[end];
    const own = active.get(production) ?? new Map<number, ActiveItem>();
    const key = start * production.categories.length + dot;
    let item = own.get(key);
    if (!item) {
      item = new ActiveItem(production, dot, start, end);
      active.set(production, own.set(key, item));
      agenda.push(item);
      this.#deadline.keep();
    }
    return item;
  }

  #passiveItem(category: number, start: number, end: number): PassiveItem {
    const { passive, agenda } = this.#sets[end];
    const key = start * this.#backbone.size + category;
    let item = passive.get(key);
    if (!item) {
      item = new PassiveItem(category, start, end);
      passive.set(key, item);
      agenda.push(item);
    }
    return item;
  }
}
