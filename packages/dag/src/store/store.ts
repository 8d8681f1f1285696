import { type NUMBER, SymbolTable } from "@patr/cells";
import { JumpTables } from "@patr/jump";
import { LimitError } from "@patr/text";
import { kindOf, type Ref, refTo, slotOf } from "./nodes.ts";
import { RUN_HEADER, Runs } from "./runs.ts";

/** An immutable feature structure: the offset of its run in a `Store`. Interned ones are equal only if identical. */
export type Skeleton = number & { readonly brand: "Skeleton" };

// A skeleton numbers its nodes breadth first, taking arcs by rising label, so equal structures have equal runs.
//
//   | number of nodes | root | directory: one entry for each node | bodies |
//   body:  | shape | value of its first label | value of the next | ...
//
// The root and the values are atoms, or pointers whose address is the number of a node. A directory entry is the
// distance from itself to the node's body. A node without arcs has no body: its entry is 0, and reads as `NO_ARCS`.
export const NODE_COUNT = RUN_HEADER;
export const ROOT = RUN_HEADER + 1;
export const DIRECTORY = RUN_HEADER + 2;
export const VALUES = 1;

// A node may stand for the root of a nested skeleton (see `nesting.ts`), and then has no body. A skeleton that has such
// nodes lists them after its bodies, and ends in a cell with a tag that no value has. Any other has no such list.
//
//   | number of a node | its skeleton | ... | number of nodes with all the nested ones | refTo(NESTED_LIST, count) |
const NESTED_LIST: typeof NUMBER = 0b011;
const NESTED_NODE = 0;
const NESTED_SKELETON = 1;
const NESTED_SIZE = 2;
/** These two count from the end of the run. */
const NESTED_COUNT = -1;
const FULL_SIZE = -2;

/** A skeleton that is nested many times over takes little room, but reading the whole structure enters every use. */
const MAX_FULL_SIZE = 1 << 22;

// A shape is a set of labels, shared by all nodes that have just those.
//
//   | number of labels | jump table from a label to its index | the labels, rising |
export const NO_ARCS = 0;
export const ARITY = 0;
export const TABLE = 1;
export const LABELS = 2;

/** Starts every name that no grammar can write. */
const RESERVED = "\0";

/** The symbols, shapes and skeletons of one grammar. It only grows: to reclaim its memory, drop it whole. */
export class Store {
  readonly symbols = new SymbolTable();
  readonly skeletons = new Runs();
  readonly tables: JumpTables;
  /** Shapes, back to back. */
  readonly shapes: number[];
  /** What priority unions have made of pairs of skeletons. */
  readonly merges = new Map<string, Skeleton>();
  /**
   * The fewest nodes that a nested skeleton may have, with all those nested in it: 2 or more.
   * While it is undefined, all skeletons are flat.
   * Those that were interned before it was set stay valid, but must not be compared with later ones.
   */
  nestingThreshold: number | undefined = undefined;
  /** Whether any skeleton has a nested one. Until one has, nothing needs to look for them. */
  hasNested = false;
  readonly defaultLabel: number;
  readonly lengthLabel: number;
  readonly identityLabel: number;
  readonly spellingLabel: number;
  readonly #labelSets = new Runs();
  readonly #shapeOfSet = new Map<number, number>();
  readonly #positions: number[] = [];

  /** `labels` are numbered first and in this order, which decides how full the jump tables are. */
  constructor(labels: Iterable<string> = [], tables = new JumpTables()) {
    this.tables = tables;
    this.shapes = [0, tables.add([])];
    for (const label of labels) this.symbols.intern(label);
    this.defaultLabel = this.reserved("default");
    this.lengthLabel = this.reserved("length");
    this.identityLabel = this.reserved("identity");
    this.spellingLabel = this.reserved("spelling");
  }

  /** Roughly the memory in use, in cells. */
  get size(): number {
    const CELLS_PER_KEY = 24;
    const symbols = CELLS_PER_KEY * (this.symbols.size + this.merges.size) + this.symbols.characters / 2;
    return this.skeletons.size + 4 * this.shapes.length + symbols;
  }

  /** A symbol that differs from all of a grammar's own. */
  reserved(name: string): number {
    return this.symbols.intern(RESERVED + name);
  }

  /** The name of a symbol, for messages. A reserved one is shown with a `$` before it. */
  nameOf(symbol: number): string {
    return this.symbols.nameOf(symbol).replace(RESERVED, "$");
  }

  /** The label of the item, slot or constituent with this index. Labels rise with their indices. */
  position(index: number): number {
    const positions = this.#positions;
    while (positions.length <= index) positions.push(this.reserved(`#${positions.length}`));
    return positions[index];
  }

  /** The shape of the first `arity` of `labels`, which rise. */
  shapeOf(labels: Int32Array, arity: number): number {
    const sets = this.#labelSets;
    const draft = sets.open(arity);
    for (let i = 0; i < arity; i++) sets.cells[draft + RUN_HEADER + i] = labels[i];
    const set = sets.intern(draft);
    let shape = this.#shapeOfSet.get(set);
    if (shape === undefined) {
      shape = this.shapes.length;
      this.shapes.push(arity, this.tables.add(labels.subarray(0, arity)));
      for (let i = 0; i < arity; i++) this.shapes.push(labels[i]);
      this.#shapeOfSet.set(set, shape);
    }
    return shape;
  }

  /** How many nodes of a skeleton stand for nested ones. */
  nestedCountOf(skeleton: Skeleton): number {
    const last = this.skeletons.cells[this.#endOf(skeleton) + NESTED_COUNT] as Ref;
    return kindOf(last) === NESTED_LIST ? slotOf(last) : 0;
  }

  /** The number of such a node. They are listed in order, and `index` is a place in that list. */
  nestedNodeOf(skeleton: Skeleton, index: number): number {
    return this.skeletons.cells[this.#nestedListOf(skeleton) + NESTED_SIZE * index + NESTED_NODE];
  }

  /** The skeleton that it stands for. */
  nestedSkeletonOf(skeleton: Skeleton, index: number): Skeleton {
    return this.skeletons.cells[this.#nestedListOf(skeleton) + NESTED_SIZE * index + NESTED_SKELETON] as Skeleton;
  }

  /** How many nodes a skeleton would have if it were flat. */
  fullSizeOf(skeleton: Skeleton): number {
    const at = this.nestedCountOf(skeleton) > 0 ? this.#endOf(skeleton) + FULL_SIZE : skeleton + NODE_COUNT;
    return this.skeletons.cells[at];
  }

  /** Ends the newest skeleton with its list of nested ones. `nested` has numbers of nodes and skeletons in turn. */
  listNested(skeleton: Skeleton, nested: readonly number[]): void {
    let fullSize = this.skeletons.cells[skeleton + NODE_COUNT];
    for (let at = NESTED_SKELETON; at < nested.length; at += NESTED_SIZE)
      fullSize += this.fullSizeOf(nested[at] as Skeleton) - 1;
    if (fullSize > MAX_FULL_SIZE)
      throw new LimitError("memory", `a feature structure grew past ${MAX_FULL_SIZE} nodes`);
    const list = this.skeletons.extend(skeleton, nested.length - FULL_SIZE);
    const { cells } = this.skeletons;
    cells.set(nested, list);
    cells[this.#endOf(skeleton) + FULL_SIZE] = fullSize;
    cells[this.#endOf(skeleton) + NESTED_COUNT] = refTo(NESTED_LIST, nested.length / NESTED_SIZE);
    this.hasNested = true;
  }

  #endOf(skeleton: Skeleton): number {
    return skeleton + RUN_HEADER + this.skeletons.lengthOf(skeleton);
  }

  #nestedListOf(skeleton: Skeleton): number {
    return this.#endOf(skeleton) + FULL_SIZE - NESTED_SIZE * this.nestedCountOf(skeleton);
  }

  /** A skeleton of `count` nodes that have no arcs, and so can be of any kind. */
  blank(count: number): Skeleton {
    const skeleton = this.skeletons.open(DIRECTORY - RUN_HEADER + count);
    this.skeletons.cells.fill(NO_ARCS, skeleton + ROOT, skeleton + DIRECTORY + count);
    this.skeletons.cells[skeleton + NODE_COUNT] = count;
    return this.skeletons.intern(skeleton) as Skeleton;
  }
}
