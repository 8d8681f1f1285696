// A forest as seen from some of its passive edges, the roots. Every evaluation is a pass over this.
//
// It reads the chart's forest and never changes it. Beyond the forest's own edges and packed nodes it has a few of its
// own, numbered after those: the top edge, with one packed node for each root, and any edge that `unfolding.ts` has to
// count separately in one context. Unfolding may also give one of the forest's edges own packed nodes, in place of those
// that it has there.
//
//   own packed node:  | left | right | previous | the packed node of the forest that it stands for |
import type { Lattice } from "@patr/words";
import type { Item } from "../items/items.ts";
import {
  type EdgeId,
  type Forest,
  isCompletion,
  listPackedNodes,
  NO_EDGE,
  NO_PACKED_NODE,
  type Origin,
  type PackedNode,
} from "./forest.ts";

const LEFT = 0;
const RIGHT = 1;
const PREVIOUS = 2;
const ORIGINAL = 3;
const OWN_SIZE = 4;

const NOT_REPLACED = -2;

/** A number in an ordinary array takes two cells, and such an array grows by half at a time. */
const CELLS_PER_EDGE = 6;
const CELLS_PER_PACKED_NODE = 3 * (OWN_SIZE + 1);

export class RootedForest {
  readonly forest: Forest;
  /** Its packed nodes have the roots as their right parts, in order. */
  readonly top: EdgeId;
  readonly #lattice: Lattice;
  readonly #firstOwnEdge: number;
  readonly #firstOwnPackedNode: number;
  /** For each own edge: the edge of the forest that it stands for, and its newest packed node. */
  readonly #originals: EdgeId[] = [NO_EDGE];
  readonly #lastPackedNodes: PackedNode[] = [NO_PACKED_NODE];
  readonly #packedNodes: number[] = [];
  readonly #origins: Origin[] = [];
  /** By edge of the forest: its newest own packed node, or `NOT_REPLACED`. */
  #replaced: Int32Array | undefined;

  constructor(forest: Forest, lattice: Lattice, roots: readonly EdgeId[]) {
    this.#lattice = lattice;
    this.forest = forest;
    this.#firstOwnEdge = forest.edgeCount;
    this.#firstOwnPackedNode = forest.packedNodeCount;
    this.top = forest.edgeCount as EdgeId;
    let last = NO_PACKED_NODE;
    for (const root of roots) last = this.addPackedNode(last, NO_PACKED_NODE, NO_EDGE, root, undefined);
    this.setPackedNodes(this.top, last);
  }

  get edgeCount(): number {
    return this.#firstOwnEdge + this.#originals.length;
  }

  /** Roughly the memory that it takes beyond the forest, in cells. */
  get size(): number {
    return CELLS_PER_EDGE * this.#originals.length + CELLS_PER_PACKED_NODE * this.#origins.length;
  }

  /** The edge of the forest that an edge is, or stands for. A top edge stands for `NO_EDGE`. */
  originalOf(edge: EdgeId): EdgeId {
    return edge < this.#firstOwnEdge ? edge : this.#originals[edge - this.#firstOwnEdge];
  }

  /** What to read an edge's packed nodes from. Going straight to the forest saves a call for each field in a long pass. */
  holderOf(edge: EdgeId): Forest | RootedForest {
    return edge < this.#firstOwnEdge && !this.isReplaced(edge) ? this.forest : this;
  }

  startOf(edge: EdgeId): number {
    return this.forest.startOf(this.originalOf(edge));
  }

  endOf(edge: EdgeId): number {
    return this.forest.endOf(this.originalOf(edge));
  }

  itemOf(edge: EdgeId): Item {
    return this.forest.itemOf(this.originalOf(edge));
  }

  lastPackedNodeOf(edge: EdgeId): PackedNode {
    if (edge >= this.#firstOwnEdge) return this.#lastPackedNodes[edge - this.#firstOwnEdge];
    return this.isReplaced(edge) ? (this.#replaced?.[edge] as PackedNode) : this.forest.lastPackedNodeOf(edge);
  }

  previousOf(packed: PackedNode): PackedNode {
    return packed < this.#firstOwnPackedNode
      ? this.forest.previousOf(packed)
      : (this.#own(packed, PREVIOUS) as PackedNode);
  }

  leftOf(packed: PackedNode): EdgeId {
    return packed < this.#firstOwnPackedNode ? this.forest.leftOf(packed) : (this.#own(packed, LEFT) as EdgeId);
  }

  rightOf(packed: PackedNode): EdgeId {
    return packed < this.#firstOwnPackedNode ? this.forest.rightOf(packed) : (this.#own(packed, RIGHT) as EdgeId);
  }

  originOf(packed: PackedNode): Origin {
    return packed < this.#firstOwnPackedNode
      ? this.forest.originOf(packed)
      : this.#origins[packed - this.#firstOwnPackedNode];
  }

  latticeEdgeOf(packed: PackedNode): number {
    return this.forest.latticeEdgeOf(
      packed < this.#firstOwnPackedNode ? packed : (this.#own(packed, ORIGINAL) as PackedNode),
    );
  }

  /** The weight of a packed node's rule, or else that of its entry times that of its token. Where none is given, it is 1. */
  weightOf(packed: PackedNode): number {
    const origin = this.originOf(packed);
    if (isCompletion(origin)) return origin.dottedRule.rule.model.weight ?? 1;
    const isScanned = this.rightOf(packed) === NO_EDGE;
    const token = isScanned ? this.#lattice.edges[this.latticeEdgeOf(packed)].token : undefined;
    return (origin?.entry.weight ?? 1) * (token?.weight ?? 1);
  }

  /** In the order in which the chart found them. */
  packedNodesOf(edge: EdgeId): PackedNode[] {
    const all = listPackedNodes(this, edge);
    return this.holderOf(edge) === this ? all.sort((a, b) => this.#own(a, ORIGINAL) - this.#own(b, ORIGINAL)) : all;
  }

  /** A new edge that stands for `edge` in one context. It has no packed nodes yet. */
  addEdge(edge: EdgeId): EdgeId {
    this.#originals.push(this.originalOf(edge));
    this.#lastPackedNodes.push(NO_PACKED_NODE);
    return (this.edgeCount - 1) as EdgeId;
  }

  /** A new packed node that follows `previous` in a list, and stands for `original` with other parts. */
  addPackedNode(previous: PackedNode, original: PackedNode, left: EdgeId, right: EdgeId, origin: Origin): PackedNode {
    this.#packedNodes.push(left, right, previous, original);
    return (this.#firstOwnPackedNode + this.#origins.push(origin) - 1) as PackedNode;
  }

  /** Gives an edge the list of own packed nodes that ends at `last`. Several edges may share the beginning of a list. */
  setPackedNodes(edge: EdgeId, last: PackedNode): void {
    if (edge >= this.#firstOwnEdge) this.#lastPackedNodes[edge - this.#firstOwnEdge] = last;
    else {
      this.#replaced ??= new Int32Array(this.#firstOwnEdge).fill(NOT_REPLACED);
      this.#replaced[edge] = last;
    }
  }

  /** Whether one of the forest's edges has been given own packed nodes. */
  isReplaced(edge: EdgeId): boolean {
    return this.#replaced !== undefined && this.#replaced[edge] !== NOT_REPLACED;
  }

  #own(packed: PackedNode, field: number): number {
    return this.#packedNodes[(packed - this.#firstOwnPackedNode) * OWN_SIZE + field];
  }
}
