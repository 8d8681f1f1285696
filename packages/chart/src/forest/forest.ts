// The packed forest: every edge of one sentence, and the ways in which each was made.
//
//   edge:         | start vertex | end vertex | id of its item | its newest packed node |
//   packed node:  | left | right | the packed node made before it for the same edge |
//
// A packed node is one way of making an edge. Its left part is the active edge that was extended, and its right part is
// the passive edge that was found. A rule's first daughter has no left part, and an empty rule has neither. A packed
// node of a passive edge also has an origin: the completion or the reading that made it. One that comes straight from
// the input has no parts, and holds `TOKEN - n` in place of the left one, where n is the index of its lattice edge.
//
// Only the chart adds to a forest. Counting, ranking and building trees all leave it as it is.
import { enlarged } from "@patr/dag";
import { zeros } from "../allocation.ts";
import type { Completion, EntryReading, Item } from "../items/items.ts";

/** Edges are numbered in the order in which they were added, so their end vertices never fall. */
export type EdgeId = number & { readonly brand: "EdgeId" };
export type PackedNode = number & { readonly brand: "PackedNode" };

export const FIRST_EDGE = 0 as EdgeId;
export const NO_EDGE = -1 as EdgeId;
export const NO_PACKED_NODE = -1 as PackedNode;
/** The start and end of an edge that covers no words. One such edge serves every vertex. */
export const ANYWHERE = -1;

const START = 0;
const END = 1;
const ITEM_ID = 2;
const LAST_PACKED_NODE = 3;
const EDGE_SIZE = 4;

const LEFT = 0;
const RIGHT = 1;
const PREVIOUS = 2;
const PACKED_NODE_SIZE = 3;
const TOKEN = -2;

const FIRST_ROOM = 64;
const MAX_KEPT_BUCKETS = 1 << 12;
const NO_BUCKETS = new Int32Array(0);
const CELLS_PER_POINTER = 2;

/** It is undefined for the packed nodes of active edges and of terminals. */
export type Origin = Completion | EntryReading | undefined;

export const isCompletion = (origin: Origin): origin is Completion => origin !== undefined && "dottedRule" in origin;

/** What stands in place of the left part in a packed node that is a reading of the lattice edge with this index. */
export const scannedFrom = (latticeEdge: number): EdgeId => (TOKEN - latticeEdge) as EdgeId;

/** The packed nodes of an edge are linked from the newest back. This lists them from the oldest on. */
export function listPackedNodes(forest: Pick<Forest, "lastPackedNodeOf" | "previousOf">, edge: EdgeId): PackedNode[] {
  const all: PackedNode[] = [];
  for (let packed = forest.lastPackedNodeOf(edge); packed !== NO_PACKED_NODE; packed = forest.previousOf(packed))
    all.push(packed);
  return all.reverse();
}

export class Forest {
  edgeCount = 0;
  packedNodeCount = 0;
  /** By edge, and by packed node. Both may be longer than their counts. */
  #items: Item[] = [];
  #origins: Origin[] = [];
  #edges: Int32Array;
  #packedNodes: Int32Array;
  /** A hash table of edges from `#columnStart` on, by start and item. Any lower number in it is a free bucket. */
  #buckets: Int32Array = NO_BUCKETS;
  #hashed = 0;
  #columnStart = FIRST_EDGE;

  /** It has room for so many edges and packed nodes at first. */
  constructor(edges = FIRST_ROOM, packedNodes = edges) {
    this.#edges = zeros(Int32Array, edges * EDGE_SIZE);
    this.#packedNodes = zeros(Int32Array, packedNodes * PACKED_NODE_SIZE);
  }

  /** Roughly the memory in use, in cells. */
  get size(): number {
    return (
      (EDGE_SIZE + CELLS_PER_POINTER) * this.edgeCount + (PACKED_NODE_SIZE + CELLS_PER_POINTER) * this.packedNodeCount
    );
  }

  /** The first of the edges that end at the newest vertex. Those edges are a column of the chart. */
  get columnStart(): EdgeId {
    return this.#columnStart;
  }

  startOf(edge: EdgeId): number {
    return this.#edges[edge * EDGE_SIZE + START];
  }

  endOf(edge: EdgeId): number {
    return this.#edges[edge * EDGE_SIZE + END];
  }

  itemOf(edge: EdgeId): Item {
    return this.#items[edge];
  }

  haveSameSpan(a: EdgeId, b: EdgeId): boolean {
    return this.startOf(a) === this.startOf(b) && this.endOf(a) === this.endOf(b);
  }

  lastPackedNodeOf(edge: EdgeId): PackedNode {
    return this.#edges[edge * EDGE_SIZE + LAST_PACKED_NODE] as PackedNode;
  }

  previousOf(packed: PackedNode): PackedNode {
    return this.#packedNodes[packed * PACKED_NODE_SIZE + PREVIOUS] as PackedNode;
  }

  leftOf(packed: PackedNode): EdgeId {
    const left = this.#packedNodes[packed * PACKED_NODE_SIZE + LEFT];
    return left < 0 ? NO_EDGE : (left as EdgeId);
  }

  rightOf(packed: PackedNode): EdgeId {
    return this.#packedNodes[packed * PACKED_NODE_SIZE + RIGHT] as EdgeId;
  }

  originOf(packed: PackedNode): Origin {
    return this.#origins[packed];
  }

  /** The index of the lattice edge that a packed node was scanned from. It is negative if a rule made the node. */
  latticeEdgeOf(packed: PackedNode): number {
    return TOKEN - this.#packedNodes[packed * PACKED_NODE_SIZE + LEFT];
  }

  /** Oldest first. */
  packedNodesOf(edge: EdgeId): PackedNode[] {
    return listPackedNodes(this, edge);
  }

  /** All edges that are added from now on end at one later vertex. */
  startColumn(): void {
    this.#columnStart = this.edgeCount as EdgeId;
    this.#hashed = 0;
  }

  /** The edge of the newest column that has this start and item. If there is none yet, it is added. */
  edgeFor(start: number, end: number, item: Item): EdgeId {
    const bucket = this.#bucketFor(start, item.id);
    if (this.#buckets[bucket] >= this.#columnStart) return this.#buckets[bucket] as EdgeId;
    const edge = this.addEdge(start, end, item);
    this.#buckets[bucket] = edge;
    if (2 * ++this.#hashed > this.#buckets.length) this.#rehash();
    return edge;
  }

  /** Adds an edge without looking for it. Nothing may ever ask for the same edge again. */
  addEdge(start: number, end: number, item: Item): EdgeId {
    const edge = this.edgeCount++ as EdgeId;
    this.#items[edge] = item;
    const at = edge * EDGE_SIZE;
    if (at + EDGE_SIZE > this.#edges.length) this.#edges = enlarged(this.#edges, at + EDGE_SIZE);
    const edges = this.#edges;
    edges[at + START] = start;
    edges[at + END] = end;
    edges[at + ITEM_ID] = item.id;
    edges[at + LAST_PACKED_NODE] = NO_PACKED_NODE;
    return edge;
  }

  /** Records one more way of making an edge of the newest column. Every new edge must get one at once. */
  addPackedNode(edge: EdgeId, left: EdgeId, right: EdgeId, origin: Origin): void {
    const packed = this.packedNodeCount++;
    this.#origins[packed] = origin;
    const at = packed * PACKED_NODE_SIZE;
    if (at + PACKED_NODE_SIZE > this.#packedNodes.length)
      this.#packedNodes = enlarged(this.#packedNodes, at + PACKED_NODE_SIZE);
    const packedNodes = this.#packedNodes;
    packedNodes[at + LEFT] = left;
    packedNodes[at + RIGHT] = right;
    packedNodes[at + PREVIOUS] = this.lastPackedNodeOf(edge);
    this.#edges[edge * EDGE_SIZE + LAST_PACKED_NODE] = packed;
  }

  /** Puts a way of making an edge in the place of its newest packed node. */
  replacePackedNode(edge: EdgeId, left: EdgeId, right: EdgeId, origin: Origin): void {
    const packed = this.lastPackedNodeOf(edge);
    this.#origins[packed] = origin;
    this.#packedNodes[packed * PACKED_NODE_SIZE + LEFT] = left;
    this.#packedNodes[packed * PACKED_NODE_SIZE + RIGHT] = right;
  }

  /** Forgets the edges that end after `vertex`. An edge gains packed nodes only while its own column is the newest. */
  rollBack(vertex: number): void {
    const kept = this.#firstEdgeAfter(vertex);
    if (kept < this.edgeCount) this.packedNodeCount = this.packedNodesOf(kept)[0];
    this.edgeCount = kept;
    this.#columnStart = this.#firstEdgeAfter(vertex - 1);
    this.#buckets.fill(NO_EDGE);
  }

  /** A forest with the same edges, which later changes to this one leave alone. */
  copy(): Forest {
    const { edgeCount, packedNodeCount } = this;
    const copy = new Forest(edgeCount, packedNodeCount);
    copy.edgeCount = edgeCount;
    copy.packedNodeCount = packedNodeCount;
    copy.#items = this.#items.slice(0, edgeCount);
    copy.#origins = this.#origins.slice(0, packedNodeCount);
    copy.#edges.set(this.#edges.subarray(0, edgeCount * EDGE_SIZE));
    copy.#packedNodes.set(this.#packedNodes.subarray(0, packedNodeCount * PACKED_NODE_SIZE));
    copy.#columnStart = this.#columnStart;
    return copy;
  }

  /** Forgets all edges, but keeps the room for them. It must be called before the first `edgeFor`. */
  clear(): void {
    this.edgeCount = this.packedNodeCount = this.#hashed = 0;
    this.#columnStart = FIRST_EDGE;
    // A table that a crowded column has made large would be slow to empty for every short sentence.
    if (this.#buckets === NO_BUCKETS || this.#buckets.length > MAX_KEPT_BUCKETS)
      this.#buckets = new Int32Array(FIRST_ROOM);
    this.#buckets.fill(NO_EDGE);
  }

  #firstEdgeAfter(vertex: number): EdgeId {
    let first = this.edgeCount;
    while (first > 0 && this.endOf((first - 1) as EdgeId) > vertex) first--;
    return first as EdgeId;
  }

  #bucketFor(start: number, itemId: number): number {
    const buckets = this.#buckets;
    const edges = this.#edges;
    const mask = buckets.length - 1;
    const hash = Math.imul(itemId + Math.imul(start, 0x85ebca6b), 0x9e3779b1);
    for (let bucket = (hash ^ (hash >>> 16)) & mask; ; bucket = (bucket + 1) & mask) {
      const edge = buckets[bucket];
      if (edge < this.#columnStart) return bucket;
      if (edges[edge * EDGE_SIZE + ITEM_ID] === itemId && edges[edge * EDGE_SIZE + START] === start) return bucket;
    }
  }

  #rehash(): void {
    const old = this.#buckets;
    this.#buckets = new Int32Array(4 * old.length).fill(NO_EDGE);
    for (let i = 0; i < old.length; i++) {
      const edge = old[i] as EdgeId;
      if (edge >= this.#columnStart)
        this.#buckets[this.#bucketFor(this.startOf(edge), this.#edges[edge * EDGE_SIZE + ITEM_ID])] = edge;
    }
  }
}

/** A forest with only the edges that some roots reach, and the numbers that the roots have in it. */
export function extract(whole: Forest, roots: readonly EdgeId[]): { forest: Forest; roots: EdgeId[] } {
  const reached = new Set(roots);
  for (const edge of reached) {
    for (let packed = whole.lastPackedNodeOf(edge); packed !== NO_PACKED_NODE; packed = whole.previousOf(packed))
      for (const part of [whole.leftOf(packed), whole.rightOf(packed)]) if (part !== NO_EDGE) reached.add(part);
  }
  const edges = [...reached].sort((a, b) => a - b);
  const numbers = new Map(edges.map((edge, number) => [edge, number as EdgeId]));
  const renumbered = (part: number) => numbers.get(part as EdgeId) ?? (part as EdgeId);
  const forest = new Forest(edges.length);
  for (const edge of edges) {
    const copy = forest.addEdge(whole.startOf(edge), whole.endOf(edge), whole.itemOf(edge));
    for (const packed of whole.packedNodesOf(edge)) {
      // This is the left field as it is stored, whether it holds an edge or a token.
      const left = renumbered(TOKEN - whole.latticeEdgeOf(packed));
      forest.addPackedNode(copy, left, renumbered(whole.rightOf(packed)), whole.originOf(packed));
    }
  }
  return { forest, roots: roots.map(renumbered) };
}
