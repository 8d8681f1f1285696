// The outline of a sentence: its forest by categories alone, found by Earley's algorithm. The search for the fewest
// clashes keeps within it; and if it holds no tree, it shows how far the sentence gets.
import type { FoundWord } from "@patr/chart";
import { ANY, type Backbone, FIRST_DOT, MOTHER, type Production, UNNAMED } from "@patr/grammar";
import type { Deadline } from "../deadline.ts";

/** A rule that has come to a place, over the tokens from `start` to `end`. */
export class Item {
  readonly production: Production;
  readonly place: number;
  readonly start: number;
  readonly end: number;
  /** The ways to it: from the item at each even index, over the slot after it. */
  readonly links: (Item | Slot)[] = [];

  constructor(production: Production, place: number, start: number, end: number) {
    this.production = production;
    this.place = place;
    this.start = start;
    this.end = end;
  }
}

/** The phrases of one category over the tokens from `start` to `end`. */
export class Slot {
  readonly category: number;
  readonly start: number;
  readonly end: number;
  readonly words: FoundWord[] = [];
  readonly items: Item[] = [];

  constructor(category: number, start: number, end: number) {
    this.category = category;
    this.start = start;
    this.end = end;
  }
}

/** An item, and the daughter that it could find next. */
export interface Want {
  readonly item: Item;
  readonly daughter: number;
}

class Column {
  /** Its own agenda too. */
  readonly agenda: (Item | Slot)[] = [];
  readonly items = new Map<Production, Map<number, Item>>();
  readonly slots = new Map<number, Slot>();
  /** By the category wanted. */
  readonly wants = new Map<number, Want[]>();
  readonly empties: Slot[] = [];
  readonly predicted = new Set<number>();
}

export class Outline {
  /** The slots that cover the sentence and can be of the start category. */
  readonly roots: readonly Slot[];
  /** How many tokens make the beginning of some tree. */
  readonly reach: number;
  readonly #backbone: Backbone;
  readonly #goal: number;
  readonly #deadline: Deadline;
  readonly #columns: Column[];

  constructor(backbone: Backbone, goal: number, words: readonly FoundWord[], length: number, deadline: Deadline) {
    this.#backbone = backbone;
    this.#goal = goal;
    this.#deadline = deadline;
    this.#columns = Array.from({ length: length + 1 }, () => new Column());
    for (const word of words) this.#slot(word.category, word.start, word.end).words.push(word);
    this.#predict(goal, 0);
    let reach = 0;
    for (const [position, { agenda, items }] of this.#columns.entries()) {
      if (agenda.length === 0 && position > 0) continue;
      for (const task of agenda) task instanceof Item ? this.#takeItem(task) : this.#takeSlot(task);
      if (items.size === 0 && this.rootsAt(position).length === 0) break;
      reach = position;
    }
    this.reach = reach;
    this.roots = reach === length ? this.rootsAt(length) : [];
  }

  rootsAt(position: number): Slot[] {
    return [...this.#columns[position].slots.values()].filter(
      (slot) => slot.start === 0 && this.#fits(slot, this.#goal),
    );
  }

  wantsAt(position: number): Want[] {
    return [...this.#columns[position].wants.values()].flat();
  }

  #fits({ category }: Slot, wanted: number): boolean {
    if (category === wanted) return true;
    return wanted === ANY
      ? !this.#backbone.isLiteral(category)
      : category === UNNAMED && !this.#backbone.isLiteral(wanted);
  }

  #predict(category: number, position: number): void {
    const { productions, productionsOf } = this.#backbone;
    const { predicted } = this.#columns[position];
    if (predicted.has(category) || this.#backbone.isLiteral(category)) return;
    predicted.add(category);
    for (const production of category === ANY ? productions : productionsOf[category])
      this.#item(production, FIRST_DOT, position, position);
    this.#predict(UNNAMED, position);
  }

  #takeItem(item: Item): void {
    const { automaton, categories } = item.production;
    const { wants, empties } = this.#columns[item.end];
    if (automaton.final[item.place]) this.#slot(categories[MOTHER], item.start, item.end).items.push(item);
    for (const daughter of automaton.next[item.place]) {
      const category = categories[daughter];
      const want = { item, daughter };
      if (!wants.get(category)?.push(want)) wants.set(category, [want]);
      this.#predict(category, item.end);
      for (const empty of empties) if (this.#fits(empty, category)) this.#advance(want, empty);
    }
  }

  #takeSlot(slot: Slot): void {
    const { wants, empties } = this.#columns[slot.start];
    if (slot.start === slot.end) empties.push(slot);
    for (const category of slot.category === UNNAMED ? wants.keys() : [slot.category, ANY])
      if (this.#fits(slot, category)) for (const want of wants.get(category) ?? []) this.#advance(want, slot);
  }

  #advance({ item, daughter }: Want, slot: Slot): void {
    this.#item(item.production, daughter, item.start, slot.end).links.push(item, slot);
    this.#deadline.tick();
  }

  #item(production: Production, place: number, start: number, end: number): Item {
    const { items, agenda } = this.#columns[end];
    const own = items.get(production) ?? new Map<number, Item>();
    const key = start * production.categories.length + place;
    let item = own.get(key);
    if (!item) {
      item = new Item(production, place, start, end);
      items.set(production, own.set(key, item));
      agenda.push(item);
      this.#deadline.keep();
    }
    return item;
  }

  #slot(category: number, start: number, end: number): Slot {
    const { slots, agenda } = this.#columns[end];
    const key = start * this.#backbone.size + category;
    let slot = slots.get(key);
    if (!slot) {
      slot = new Slot(category, start, end);
      slots.set(key, slot);
      agenda.push(slot);
    }
    return slot;
  }
}
