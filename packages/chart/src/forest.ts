// The packed forest: every edge of a sentence, and the ways in which each was made.
//
//   edge:  | start | end | id of its label | its newest pack |
//   pack:  | left | right | the pack made before it for the same edge |
//
// A pack's left part is the active edge that went on, and its right part the finished edge that it found. Either
// may be `NONE`. A pack of a finished edge also has an origin: the completion or the entry that made it.
import { enlarged } from "@patr/dag";
import type { Entry } from "@patr/grammar";
import type { Bundle, Completion, Phrase } from "./edges.ts";
import { zeros } from "./slab.ts";

export const NONE = -1;
/** The start and end of an edge that covers no words. One such edge serves every position. */
export const ANYWHERE = -1;

const START = 0;
const END = 1;
const LABEL_ID = 2;
const LAST_PACK = 3;
const EDGE_SIZE = 4;

const LEFT = 0;
const RIGHT = 1;
const PACK_BEFORE = 2;
const PACK_SIZE = 3;

/** The label of the edge whose packs are the roots of the parses is undefined. */
export type Label = Phrase | Bundle | undefined;

/** One reading of an entry. */
export interface Reading {
  readonly entry: Entry;
  readonly index: number;
}
export type Origin = Completion | Reading | undefined;

export const isCompletion = (origin: Origin): origin is Completion => origin !== undefined && "state" in origin;

export class Forest {
  /** By edge, and by pack. Both are longer than their counts. */
  readonly labels: Label[];
  readonly origins: Origin[];
  edgeCount = 0;
  packCount = 0;
  #edges: Int32Array;
  #packs: Int32Array;
  /** A hash table of the edges from `#first` on, by start and label. Any lower number in it is a free bucket. */
  #buckets: Int32Array = zeros(Int32Array, 64).fill(NONE);
  #first = 0;

  /** It has room for so many edges at first. */
  constructor(room: number) {
    this.labels = new Array(room + 1);
    this.origins = new Array(room + 1);
    this.#edges = zeros(Int32Array, (room + 1) * EDGE_SIZE);
    this.#packs = zeros(Int32Array, (room + 1) * PACK_SIZE);
  }

  /** Roughly the memory in use, in cells. */
  get size(): number {
    const CELLS_PER_POINTER = 2;
    return (EDGE_SIZE + CELLS_PER_POINTER) * this.edgeCount + (PACK_SIZE + CELLS_PER_POINTER) * this.packCount;
  }

  startOf(edge: number): number {
    return this.#edges[edge * EDGE_SIZE + START];
  }

  endOf(edge: number): number {
    return this.#edges[edge * EDGE_SIZE + END];
  }

  lastPackOf(edge: number): number {
    return this.#edges[edge * EDGE_SIZE + LAST_PACK];
  }

  packBefore(pack: number): number {
    return this.#packs[pack * PACK_SIZE + PACK_BEFORE];
  }

  leftOf(pack: number): number {
    return this.#packs[pack * PACK_SIZE + LEFT];
  }

  rightOf(pack: number): number {
    return this.#packs[pack * PACK_SIZE + RIGHT];
  }

  /** Oldest first. */
  packsOf(edge: number): number[] {
    const packs: number[] = [];
    for (let pack = this.lastPackOf(edge); pack !== NONE; pack = this.packBefore(pack)) packs.push(pack);
    return packs.reverse();
  }

  haveSameSpan(a: number, b: number): boolean {
    return this.startOf(a) === this.startOf(b) && this.endOf(a) === this.endOf(b);
  }

  /** From now on, `edgeFor` is asked only about edges with another end than before. */
  startColumn(): void {
    this.#first = this.edgeCount;
  }

  /** The edge of this column with this start and label, which is added if it is new. */
  edgeFor(start: number, end: number, label: Phrase | Bundle): number {
    const bucket = this.#bucketFor(start, label.id);
    if (this.#buckets[bucket] >= this.#first) return this.#buckets[bucket];
    const edge = this.addEdge(start, end, label);
    this.#buckets[bucket] = edge;
    if (2 * (edge - this.#first) > this.#buckets.length) this.#rehash();
    return edge;
  }

  addEdge(start: number, end: number, label: Label): number {
    const edge = this.edgeCount++;
    this.labels[edge] = label;
    const at = edge * EDGE_SIZE;
    if (at === this.#edges.length) this.#edges = enlarged(this.#edges, 0);
    const edges = this.#edges;
    edges[at + START] = start;
    edges[at + END] = end;
    edges[at + LABEL_ID] = label ? label.id : NONE;
    edges[at + LAST_PACK] = NONE;
    return edge;
  }

  addPack(edge: number, left: number, right: number, origin: Origin): void {
    const pack = this.packCount++;
    this.origins[pack] = origin;
    const at = pack * PACK_SIZE;
    if (at + PACK_SIZE > this.#packs.length) this.#packs = enlarged(this.#packs, at + PACK_SIZE);
    const packs = this.#packs;
    packs[at + LEFT] = left;
    packs[at + RIGHT] = right;
    packs[at + PACK_BEFORE] = this.lastPackOf(edge);
    this.#edges[edge * EDGE_SIZE + LAST_PACK] = pack;
  }

  #bucketFor(start: number, id: number): number {
    const buckets = this.#buckets;
    const edges = this.#edges;
    const mask = buckets.length - 1;
    const hash = Math.imul(id + Math.imul(start, 0x85ebca6b), 0x9e3779b1);
    for (let bucket = (hash ^ (hash >>> 16)) & mask; ; bucket = (bucket + 1) & mask) {
      const edge = buckets[bucket];
      if (edge < this.#first) return bucket;
      if (edges[edge * EDGE_SIZE + LABEL_ID] === id && edges[edge * EDGE_SIZE + START] === start) return bucket;
    }
  }

  #rehash(): void {
    this.#buckets = new Int32Array(4 * this.#buckets.length).fill(NONE);
    for (let edge = this.#first; edge < this.edgeCount; edge++)
      this.#buckets[this.#bucketFor(this.startOf(edge), this.#edges[edge * EDGE_SIZE + LABEL_ID])] = edge;
  }
}
