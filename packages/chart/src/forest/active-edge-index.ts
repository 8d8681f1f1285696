// The active edges of a chart, by the vertex at which they end and the category that they want next. Only the newest
// vertex gains any, so the queues of one vertex lie together. Queues and records are known by their offsets.
//
//   queue:   | category | its first record | its last record |
//   record:  | edge | id of an expectation of its core | id of that expectation of its set | the next record, or NO_RECORD |
import { enlarged } from "@patr/dag";
import type { Expectation } from "../items/dotted-rules.ts";
import type { ActiveItemSet } from "../items/items.ts";
import { ANYWHERE, type EdgeId, Forest } from "./forest.ts";

const CATEGORY = 0;
const FIRST = 1;
const LAST = 2;
const QUEUE_SIZE = 3;

const EDGE = 0;
const EXPECTATION = 1;
const SET_EXPECTATION = 2;
const NEXT = 3;
const RECORD_SIZE = 4;

export const NO_RECORD = -1;
const NO_QUEUE = -1;

/** With fewer queues than this at a vertex, looking through them is quicker than making a map of them. */
const MANY_QUEUES = 24;

export class ActiveEdgeIndex {
  readonly #expectations: readonly Expectation[];
  #forest = new Forest();
  #records = new Int32Array(64 * RECORD_SIZE);
  #top = 0;
  #queues = new Int32Array(64 * QUEUE_SIZE);
  /** The queues of a vertex run from its bound to the next. The first bound is that of `ANYWHERE`. */
  #bounds = new Int32Array(64);
  #newest = ANYWHERE;
  /** By category: its queue at the newest vertex, if it has one, and otherwise anything at all. */
  readonly #latest: Int32Array;
  /** For a vertex with many queues: the first record of each category. */
  readonly #maps = new Map<number, Map<number, number>>();

  /** `expectations` lists all of them by id, and may grow. */
  constructor(categoryCount: number, expectations: readonly Expectation[]) {
    this.#latest = new Int32Array(categoryCount);
    this.#expectations = expectations;
  }

  /** The memory in use, in cells. */
  get size(): number {
    return this.#records.length + this.#queues.length + this.#bounds.length;
  }

  /** Forgets all edges, and starts on those of `forest` that lie `ANYWHERE`. */
  reset(forest: Forest): void {
    this.#forest = forest;
    this.#top = this.#bounds[0] = this.#bounds[1] = 0;
    this.#newest = ANYWHERE;
    if (this.#maps.size > 0) this.#maps.clear();
  }

  /** Starts on the next vertex. */
  openVertex(): void {
    const end = this.#endOf(this.#newest++);
    const bound = this.#newest + 1 - ANYWHERE;
    if (bound >= this.#bounds.length) this.#bounds = enlarged(this.#bounds, bound + 1);
    this.#bounds[bound] = end;
  }

  /** Forgets the edges that end after `vertex`. */
  rollBack(vertex: number): void {
    const firstDropped = this.#endOf(vertex);
    if (firstDropped < this.#endOf(this.#newest)) this.#top = this.#queues[firstDropped + FIRST];
    this.#newest = vertex;
    this.#maps.clear();
  }

  /** Files an edge of the newest vertex under one of its expectations, which is given by its two ids. */
  add(edge: EdgeId, category: number, expectation: number, setExpectation: number): void {
    const record = this.#top;
    this.#top += RECORD_SIZE;
    if (this.#top > this.#records.length) this.#records = enlarged(this.#records, this.#top);
    const records = this.#records;
    records[record + EDGE] = edge;
    records[record + EXPECTATION] = expectation;
    records[record + SET_EXPECTATION] = setExpectation;
    records[record + NEXT] = NO_RECORD;
    let queue = this.#newestQueue(category);
    if (queue === NO_QUEUE) {
      queue = this.#latest[category] = this.#endOf(this.#newest);
      this.#bounds[this.#newest + 1 - ANYWHERE] += QUEUE_SIZE;
      if (queue + QUEUE_SIZE > this.#queues.length) this.#queues = enlarged(this.#queues, 0);
      this.#queues[queue + CATEGORY] = category;
      this.#queues[queue + FIRST] = record;
    } else records[this.#queues[queue + LAST] + NEXT] = record;
    this.#queues[queue + LAST] = record;
  }

  /** The oldest record of an edge that ends at `vertex` and wants `category`, or `NO_RECORD`. */
  first(vertex: number, category: number): number {
    const queues = this.#queues;
    const start = this.#bounds[vertex - ANYWHERE];
    const end = this.#endOf(vertex);
    if (end - start >= MANY_QUEUES * QUEUE_SIZE && vertex < this.#newest)
      return this.#mapOf(vertex).get(category) ?? NO_RECORD;
    for (let queue = start; queue < end; queue += QUEUE_SIZE)
      if (queues[queue + CATEGORY] === category) return queues[queue + FIRST];
    return NO_RECORD;
  }

  /** Records are numbered from 0, in the order in which they were added. */
  get recordCount(): number {
    return this.#top / RECORD_SIZE;
  }

  numberOf(record: number): number {
    return record / RECORD_SIZE;
  }

  next(record: number): number {
    return this.#records[record + NEXT];
  }

  edgeOf(record: number): EdgeId {
    return this.#records[record + EDGE] as EdgeId;
  }

  setOf(record: number): ActiveItemSet {
    return this.#forest.itemOf(this.edgeOf(record)) as ActiveItemSet;
  }

  expectationOf(record: number): Expectation {
    return this.#expectations[this.#records[record + EXPECTATION]];
  }

  /** The id that the expectation has in the edge's own set. Offering an item to equal ids has the same result. */
  setExpectationOf(record: number): number {
    return this.#records[record + SET_EXPECTATION];
  }

  /** How many categories are wanted at a vertex. */
  categoryCountAt(vertex: number): number {
    return (this.#endOf(vertex) - this.#bounds[vertex - ANYWHERE]) / QUEUE_SIZE;
  }

  /** One of those categories, in the order in which they were first wanted. */
  categoryAt(vertex: number, index: number): number {
    return this.#queues[this.#bounds[vertex - ANYWHERE] + index * QUEUE_SIZE + CATEGORY];
  }

  #endOf(vertex: number): number {
    return this.#bounds[vertex + 1 - ANYWHERE];
  }

  #newestQueue(category: number): number {
    const queue = this.#latest[category];
    const isAtNewest = queue >= this.#bounds[this.#newest - ANYWHERE] && queue < this.#endOf(this.#newest);
    return isAtNewest && this.#queues[queue + CATEGORY] === category ? queue : NO_QUEUE;
  }

  #mapOf(vertex: number): Map<number, number> {
    let map = this.#maps.get(vertex);
    if (!map) {
      map = new Map();
      for (let queue = this.#bounds[vertex - ANYWHERE]; queue < this.#endOf(vertex); queue += QUEUE_SIZE)
        map.set(this.#queues[queue + CATEGORY], this.#queues[queue + FIRST]);
      this.#maps.set(vertex, map);
    }
    return map;
  }
}
