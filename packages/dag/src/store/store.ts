import { SymbolTable } from "@patr/cells";
import { JumpTables } from "@patr/jump";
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

  /** A skeleton of `count` nodes that have no arcs, and so can be of any kind. */
  blank(count: number): Skeleton {
    const skeleton = this.skeletons.open(DIRECTORY - RUN_HEADER + count);
    this.skeletons.cells.fill(NO_ARCS, skeleton + ROOT, skeleton + DIRECTORY + count);
    this.skeletons.cells[skeleton + NODE_COUNT] = count;
    return this.skeletons.intern(skeleton) as Skeleton;
  }
}
