// One derivation, taken out of the forest as a tree.
import type { Skeleton } from "@patr/dag";
import type { ComplexNode, Entry, Expansion, Rule } from "@patr/grammar";
import type { Lattice, LatticeEdge } from "@patr/words";
import { ANYWHERE, type EdgeId, isCompletion, type Origin, type PackedNode } from "../forest/forest.ts";
import type { Choice } from "../forest/ranking.ts";
import type { RootedForest } from "../forest/rooted-forest.ts";
import { expansionKey, expansionOf } from "../items/expansions.ts";
import type { EntryReading, PassiveItem } from "../items/items.ts";
import type { ParseTree } from "../results.ts";
import type { TreeFeatures } from "./features.ts";

/** What a tree needs besides the forest. The two functions are called only once a tree is asked for. */
export interface TreeInput {
  readonly lattice: Lattice;
  hasWeights(): boolean;
  makeFeatures(): TreeFeatures;
}

/** The derivation of this rank. It may be undefined if the edge has only one. */
export type Chooser = (edge: EdgeId, rank: bigint) => Choice | undefined;

/** What the trees of one forest share. */
export class TreeSource {
  readonly forest: RootedForest;
  readonly lattice: Lattice;
  readonly isWeighted: boolean;
  readonly choose: Chooser;
  readonly #input: TreeInput;
  #features: TreeFeatures | undefined;
  #ids: Map<Entry | string, number> | undefined;

  constructor(forest: RootedForest, input: TreeInput, choose: Chooser) {
    this.forest = forest;
    this.lattice = input.lattice;
    this.isWeighted = input.hasWeights();
    this.choose = choose;
    this.#input = input;
  }

  get features(): TreeFeatures {
    this.#features ??= this.#input.makeFeatures();
    return this.#features;
  }

  /** A number for an entry, or for the description of a subtree. */
  idOf(key: Entry | string): number {
    this.#ids ??= new Map();
    return this.#ids.get(key) ?? (this.#ids.set(key, this.#ids.size).get(key) as number);
  }
}

/** What the nodes of one tree share. */
interface Whole {
  readonly source: TreeSource;
  root?: Tree;
}

/** What is worked out for a node only if it is asked for. */
interface Details {
  skeleton?: Skeleton;
  features?: ComplexNode;
  built?: ComplexNode;
  id?: number;
  /** The lattice edges of its words, if a word and its position do not say which edge it is. */
  words?: number[];
}

const NO_CHILDREN: (Tree | string)[] = [];

export class Tree implements ParseTree {
  children = NO_CHILDREN;
  probability: number | undefined;
  readonly #whole: Whole;
  readonly #edge: EdgeId;
  /** An edge that covers no words has no vertex of its own, so its parent says where it lies. */
  readonly #startVertex: number;
  readonly #choice: Choice | undefined;
  #details: Details | undefined;

  private constructor(whole: Whole, edge: EdgeId, choice: Choice | undefined, startVertex: number) {
    this.#whole = whole;
    this.#edge = edge;
    this.#startVertex = startVertex;
    this.#choice = choice;
  }

  /** The tree of this rank under a top edge. */
  static under(source: TreeSource, top: EdgeId, rank: bigint): Tree {
    const choice = source.choose(top, rank);
    const root = source.forest.rightOf(choice ? choice.packed : source.forest.lastPackedNodeOf(top));
    return Tree.of(source, root, source.choose(root, choice?.right ?? 0n));
  }

  /** The tree under a passive edge that starts with this choice. */
  static of(source: TreeSource, edge: EdgeId, choice: Choice | undefined): Tree {
    const whole: Whole = { source, root: undefined };
    const root = new Tree(whole, edge, choice, Math.max(0, source.forest.startOf(edge)));
    whole.root = root;
    for (const waiting = [root]; waiting.length > 0; ) (waiting.pop() as Tree).#findChildren(waiting);
    for (const node of source.isWeighted ? root.#nodes().reverse() : []) {
      node.probability = (node.probability ?? 1) * source.forest.weightOf(node.#packedNodeOf(node.#edge, node.#choice));
      for (const child of node.children) if (child instanceof Tree) node.probability *= child.probability as number;
    }
    return root;
  }

  /** Follows the chain of active edges from the last daughter back to the first. New nodes are added to `waiting`. */
  #findChildren(waiting: Tree[]): void {
    const { source } = this.#whole;
    const { forest } = source;
    let choice = this.#choice;
    let packed = this.#packedNodeOf(this.#edge, choice);
    const origin = forest.originOf(packed);
    if (!isCompletion(origin)) {
      this.children = [this.#wordOf(packed)];
      return;
    }
    let end = this.#endVertex;
    let count = origin.set.length;
    const children = new Array<Tree | string>(count);
    this.children = children;
    while (count > 0) {
      const edge = forest.rightOf(packed);
      const start = forest.startOf(edge) === ANYWHERE ? end : forest.startOf(edge);
      const below = source.choose(edge, choice?.right ?? 0n);
      if ((forest.itemOf(edge) as PassiveItem).dag === undefined) {
        const terminal = this.#packedNodeOf(edge, below);
        children[--count] = this.#wordOf(terminal);
        // A terminal is no node, so the weight of its token counts for its mother.
        if (source.isWeighted) this.probability = (this.probability ?? 1) * forest.weightOf(terminal);
      } else {
        const child = new Tree(this.#whole, edge, below, start);
        children[--count] = child;
        waiting.push(child);
      }
      if (count === 0) break;
      const left = forest.leftOf(packed);
      choice = source.choose(left, choice?.left ?? 0n);
      packed = this.#packedNodeOf(left, choice);
      end = start;
    }
  }

  #packedNodeOf(edge: EdgeId, choice: Choice | undefined): PackedNode {
    return choice ? choice.packed : this.#whole.source.forest.lastPackedNodeOf(edge);
  }

  #wordOf(packed: PackedNode): string {
    const { forest, lattice } = this.#whole.source;
    const index = forest.latticeEdgeOf(packed);
    if (!lattice.isLine) this.#known.words = [index, ...(this.#known.words ?? [])];
    return lattice.edges[index].token.text;
  }

  get start(): number {
    return this.#whole.source.lattice.positionOf(this.#startVertex);
  }

  get end(): number {
    return this.#whole.source.lattice.positionOf(this.#endVertex);
  }

  get #endVertex(): number {
    const end = this.#whole.source.forest.endOf(this.#edge);
    return end === ANYWHERE ? this.#startVertex : end;
  }

  get #item(): PassiveItem {
    return this.#whole.source.forest.itemOf(this.#edge) as PassiveItem;
  }

  get #known(): Details {
    this.#details ??= {};
    return this.#details;
  }

  get #origin(): Origin {
    return this.#whole.source.forest.originOf(this.#packedNodeOf(this.#edge, this.#choice));
  }

  get #expansion(): Expansion | undefined {
    const origin = this.#origin;
    return isCompletion(origin) ? expansionOf(origin, this.#choice?.derivation) : undefined;
  }

  get #reading(): EntryReading | undefined {
    const origin = this.#origin;
    return isCompletion(origin) ? undefined : origin;
  }

  get category(): string {
    return this.#item.name;
  }

  get rule(): Rule | undefined {
    const origin = this.#origin;
    return isCompletion(origin) ? origin.dottedRule.rule.model : undefined;
  }

  get entry(): Entry | undefined {
    return this.#reading?.entry;
  }

  get isMultiword(): boolean {
    const { forest, lattice } = this.#whole.source;
    const index = forest.latticeEdgeOf(this.#packedNodeOf(this.#edge, this.#choice));
    return index >= 0 && lattice.edges[index].laterIndices.length > 0;
  }

  get edges(): readonly LatticeEdge[] | undefined {
    return this.#details?.words?.map((index) => this.#whole.source.lattice.edges[index]);
  }

  get constituents(): readonly number[] {
    return this.#expansion?.daughters ?? [];
  }

  get built(): ComplexNode {
    this.#known.built ??= this.#whole.source.features.thaw(this.#skeleton());
    return this.#known.built;
  }

  get features(): ComplexNode {
    if (!this.#known.features) {
      const nodes = (this.#whole.root as Tree).#nodes();
      const indices = new Map(nodes.map((node, index) => [node, index]));
      const derivation = nodes.map((node) => ({
        skeleton: node.#skeleton(),
        expansion: node.#expansion,
        daughters: node.children.map((child) => (child instanceof Tree ? indices.get(child) : undefined)),
      }));
      for (const [index, features] of this.#whole.source.features.inWholeTree(derivation).entries())
        nodes[index].#known.features = features;
    }
    return this.#known.features as ComplexNode;
  }

  get id(): number {
    if (this.#known.id === undefined) for (const node of this.#nodes().reverse()) node.#known.id ??= node.#identify();
    return this.#known.id as number;
  }

  /** Its features as it was built. If the chart left some out, all the rules below are applied again. */
  #skeleton(): Skeleton {
    const { features } = this.#whole.source;
    if (!features.isRestricted || !this.#expansion) return features.skeletonOf(this.#item);
    for (const node of this.#known.skeleton === undefined ? this.#nodes().reverse() : []) {
      if (!node.#expansion || node.#known.skeleton !== undefined) continue;
      const found = node.children.map((child) => (child instanceof Tree ? child.#skeleton() : undefined));
      node.#known.skeleton = features.motherOf(node.#expansion, found);
    }
    return this.#known.skeleton as Skeleton;
  }

  /** Its children have their ids already. */
  #identify(): number {
    const { source } = this.#whole;
    const reading = this.#reading;
    const origin = reading
      ? `${source.idOf(reading.entry)}.${reading.index}`
      : expansionKey(this.#expansion as Expansion);
    const children = this.children.map((child) => (child instanceof Tree ? child.#known.id : ""));
    return source.idOf(`${this.#startVertex} ${origin} ${children} ${this.#known.words}`);
  }

  /** This node and all below it, each after its parent. */
  #nodes(): Tree[] {
    const nodes: Tree[] = [this];
    for (const node of nodes) for (const child of node.children) if (child instanceof Tree) nodes.push(child);
    return nodes;
  }
}
