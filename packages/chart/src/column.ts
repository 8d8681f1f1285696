// What the chart keeps for one position: the active edges that end there, and what may start there.
import type { Bitset } from "@patr/grammar";
import { UNKNOWN, type Wish } from "./edges.ts";
import { ANYWHERE } from "./forest.ts";

/** With fewer wanted categories than this, looking through them is quicker than making an index. */
const MANY_WANTED = 6;

/** The active edges that want one category, each beside a wish of its bundle. */
export interface Waiters {
  readonly category: number;
  readonly wishes: Wish[];
  readonly edges: number[];
  /** The vectors of the wishes, once a phrase has met them. Most offers end here, without touching a wish. */
  readonly vectors: number[];
  readonly others: Waiters | undefined;
}

export class Column {
  readonly position: number;
  /** The newest of a list. */
  waiters: Waiters | undefined;
  /** The categories that can start here, and those that can end here, going by the next word. */
  readonly starting: Bitset;
  readonly ending: Bitset;
  /** Once the column is complete: the mothers that may start here, and with Earley's algorithm the rules. */
  expected: Bitset;
  predicted: Bitset | undefined;
  /** How many finished edges start here and end in the column that is being filled, which is `phrasesEnd`. */
  phrases = 0;
  phrasesEnd = ANYWHERE;
  #wanted = 0;
  #index: Map<number, Waiters> | undefined;

  constructor(position: number, starting: Bitset, ending: Bitset) {
    this.position = position;
    this.starting = starting;
    this.ending = ending;
    this.expected = starting;
  }

  waitersFor(category: number): Waiters | undefined {
    if (this.#index) return this.#index.get(category);
    let { waiters } = this;
    while (waiters && waiters.category !== category) waiters = waiters.others;
    return waiters;
  }

  addWaiter(wish: Wish, edge: number): void {
    const { category } = wish;
    const known = this.waitersFor(category);
    if (known) {
      known.wishes.push(wish);
      known.edges.push(edge);
      known.vectors.push(UNKNOWN);
      return;
    }
    this.waiters = { category, wishes: [wish], edges: [edge], vectors: [UNKNOWN], others: this.waiters };
    if (++this.#wanted === MANY_WANTED) this.#index = new Map(this.allWaiters().map((each) => [each.category, each]));
    else this.#index?.set(category, this.waiters);
  }

  /** Oldest first. */
  allWaiters(): Waiters[] {
    const all: Waiters[] = [];
    for (let { waiters } = this; waiters; waiters = waiters.others) all.push(waiters);
    return all.reverse();
  }
}
