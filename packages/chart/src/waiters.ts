// The active edges of a chart, by the column where they end and the category that they want. Only the newest column
// gains any, so the queues of a column lie together. Both kinds of record are known by their offsets.
//
//   queue:   | category | its first waiter | its last waiter |
//   waiter:  | edge | id of a wish of that edge | the next waiter, or NONE |
import { enlarged } from "@patr/dag";
import { ANYWHERE, NONE } from "./forest.ts";

const CATEGORY = 0;
const FIRST = 1;
const LAST = 2;
const QUEUE_SIZE = 3;

export const EDGE = 0;
export const WISH = 1;
export const NEXT = 2;
const WAITER_SIZE = 3;

/** With fewer queues than this, looking through a column is quicker than making an index of it. */
const MANY_QUEUES = 24;

export class Waiters {
  /** Replaced as it grows, so it must be read anew after `add`. */
  records = new Int32Array(64 * WAITER_SIZE);
  #top = 0;
  #queues = new Int32Array(64 * QUEUE_SIZE);
  /** The queues of a column run from its bound to the next. The column that lies `ANYWHERE` is the first. */
  #bounds = new Int32Array(64);
  #newest = ANYWHERE;
  /** By category: its queue in the newest column, or else anything at all. */
  readonly #latest: Int32Array;
  readonly #indices = new Map<number, Map<number, number>>();

  constructor(categories: number) {
    this.#latest = new Int32Array(categories);
  }

  /** The memory in use, in cells. */
  get size(): number {
    return this.records.length + this.#queues.length + this.#bounds.length;
  }

  /** Forgets all columns, and opens the one that lies `ANYWHERE`. */
  clear(): void {
    this.#top = this.#bounds[0] = this.#bounds[1] = 0;
    this.#newest = ANYWHERE;
    if (this.#indices.size > 0) this.#indices.clear();
  }

  /** Opens a later column. Any that it skips are empty. */
  open(position: number): void {
    const end = this.#endOf(this.#newest);
    if (position + 1 - ANYWHERE >= this.#bounds.length) this.#bounds = enlarged(this.#bounds, position + 2 - ANYWHERE);
    while (this.#newest < position) this.#bounds[++this.#newest + 1 - ANYWHERE] = end;
  }

  add(category: number, edge: number, wish: number): void {
    const waiter = this.#top;
    this.#top += WAITER_SIZE;
    if (this.#top > this.records.length) this.records = enlarged(this.records, this.#top);
    const { records } = this;
    records[waiter + EDGE] = edge;
    records[waiter + WISH] = wish;
    records[waiter + NEXT] = NONE;
    let queue = this.#newestQueue(category);
    if (queue === NONE) {
      queue = this.#latest[category] = this.#endOf(this.#newest);
      this.#bounds[this.#newest + 1 - ANYWHERE] += QUEUE_SIZE;
      if (queue + QUEUE_SIZE > this.#queues.length) this.#queues = enlarged(this.#queues, 0);
      this.#queues[queue + CATEGORY] = category;
      this.#queues[queue + FIRST] = waiter;
    } else records[this.#queues[queue + LAST] + NEXT] = waiter;
    this.#queues[queue + LAST] = waiter;
  }

  /** The oldest waiter for `category` in a column, or `NONE`. */
  first(position: number, category: number): number {
    const queues = this.#queues;
    const start = this.#bounds[position - ANYWHERE];
    const end = this.#endOf(position);
    if (end - start >= MANY_QUEUES * QUEUE_SIZE && position < this.#newest)
      return this.#indexOf(position).get(category) ?? NONE;
    for (let queue = start; queue < end; queue += QUEUE_SIZE)
      if (queues[queue + CATEGORY] === category) return queues[queue + FIRST];
    return NONE;
  }

  /** How many categories a column wants. */
  countIn(position: number): number {
    return (this.#endOf(position) - this.#bounds[position - ANYWHERE]) / QUEUE_SIZE;
  }

  /** One of those categories, oldest first. */
  categoryIn(position: number, index: number): number {
    return this.#queues[this.#bounds[position - ANYWHERE] + index * QUEUE_SIZE + CATEGORY];
  }

  #endOf(position: number): number {
    return this.#bounds[position + 1 - ANYWHERE];
  }

  #newestQueue(category: number): number {
    const queue = this.#latest[category];
    const isInColumn = queue >= this.#bounds[this.#newest - ANYWHERE] && queue < this.#endOf(this.#newest);
    return isInColumn && this.#queues[queue + CATEGORY] === category ? queue : NONE;
  }

  #indexOf(position: number): Map<number, number> {
    let index = this.#indices.get(position);
    if (!index) {
      index = new Map();
      for (let queue = this.#bounds[position - ANYWHERE]; queue < this.#endOf(position); queue += QUEUE_SIZE)
        index.set(this.#queues[queue + CATEGORY], this.#queues[queue + FIRST]);
      this.#indices.set(position, index);
    }
    return index;
  }
}
