// Turning a molecule back into a skeleton (Pereira 1985, section 9).
import { addressOf, pointer } from "@patr/cells";
import { ATOM, kindOf, LEAF, type Ref } from "./nodes.ts";
import { enlarged, RUN_HEADER } from "./runs.ts";
import { ARITY, DIRECTORY, LABELS, NO_ARCS, NODE_COUNT, ROOT, type Skeleton, VALUES } from "./store.ts";
import { BOUND_BEFORE, BOUND_LABEL, BOUND_VALUE, END, relocated, type Workspace } from "./workspace.ts";

const NOTHING: readonly number[] = [];
const NO_BODY = -1;
const LAST_MARK = 0x3fffffff;

export class Freezer {
  /** How many cells it has written, for the benchmarks. */
  cellsCopied = 0;
  readonly #workspace: Workspace;
  /** For each slot that this walk has reached, `#firstMark` plus its number. Lower marks are stale. */
  #marks = new Int32Array(1024);
  #firstMark = 1;
  /** By number: each node reached, and where its body starts in `#bodies`. */
  #nodes = new Int32Array(256);
  #starts = new Int32Array(256);
  #count = 0;
  #bodies = new Int32Array(1024);
  /** The arcs of one node, by rising label. */
  #labels = new Int32Array(64);
  #values = new Int32Array(64);

  constructor(workspace: Workspace) {
    this.#workspace = workspace;
  }

  /** The interned skeleton of all that `root` leads to, apart from the root's own arcs with a `dropped` label. */
  freeze(root: Ref, dropped: readonly number[] = NOTHING): Skeleton {
    return this.#workspace.store.skeletons.intern(this.copy(root, dropped));
  }

  /** The same, but not interned. */
  copy(root: Ref, dropped: readonly number[] = NOTHING): Skeleton {
    const workspace = this.#workspace;
    if (this.#marks.length < workspace.slotCount) this.#marks = enlarged(this.#marks, workspace.slotCount);
    this.#firstMark += this.#count;
    if (this.#firstMark > LAST_MARK) {
      this.#marks.fill(0);
      this.#firstMark = 1;
    }
    this.#count = 0;
    const rootCell = this.#cellFor(root);
    let end = 0;
    for (let number = 0; number < this.#count; number++) {
      const node = this.#nodes[number];
      const start = end;
      if (kindOf(node) !== LEAF) end = this.#writeBody(node, start, number === 0 ? dropped : NOTHING);
      this.#starts[number] = end === start ? NO_BODY : start;
    }
    return this.#assemble(rootCell, end);
  }

  /** How the new skeleton refers to a node, which gets its number when it is first reached. */
  #cellFor(ref: Ref): number {
    const node = this.#workspace.resolve(ref);
    if (kindOf(node) === ATOM) return node;
    let number = this.#marks[addressOf(node)] - this.#firstMark;
    if (number < 0) {
      number = this.#count++;
      if (number === this.#nodes.length) {
        this.#nodes = enlarged(this.#nodes, 0);
        this.#starts = enlarged(this.#starts, 0);
      }
      this.#nodes[number] = node;
      this.#marks[addressOf(node)] = this.#firstMark + number;
    }
    return pointer(kindOf(node), number);
  }

  /** Returns where the body ends. */
  #writeBody(node: Ref, start: number, dropped: readonly number[]): number {
    const workspace = this.#workspace;
    const { store } = workspace;
    const { cells } = store.skeletons;
    const body = workspace.bodyOf(addressOf(node));
    const base = workspace.baseOf(addressOf(node));
    const unchanged = workspace.lastBinding(node) === END && dropped.length === 0;
    const arity = unchanged ? store.shapes[cells[body] + ARITY] : this.#gather(node, body, base, dropped);
    if (arity === 0) return start;
    const end = start + VALUES + arity;
    if (end > this.#bodies.length) this.#bodies = enlarged(this.#bodies, end);
    const bodies = this.#bodies;
    bodies[start] = unchanged ? cells[body] : store.shapeOf(this.#labels, arity);
    for (let i = 0; i < arity; i++) {
      const value = unchanged ? relocated(cells[body + VALUES + i], base) : this.#values[i];
      bodies[start + VALUES + i] = kindOf(value) === ATOM ? value : this.#cellFor(value);
    }
    return end;
  }

  /** Sorts a node's own arcs and its arc bindings into `#labels` and `#values`, and counts them. */
  #gather(node: Ref, body: number, base: number, dropped: readonly number[]): number {
    const { store, bindings } = this.#workspace;
    const { cells } = store.skeletons;
    const shape = cells[body];
    let arity = 0;
    for (let i = 0; i < store.shapes[shape + ARITY]; i++) {
      const label = store.shapes[shape + LABELS + i];
      if (dropped.length === 0 || !dropped.includes(label))
        this.#insert(arity++, label, relocated(cells[body + VALUES + i], base));
    }
    for (let at = this.#workspace.lastBinding(node); at !== END; at = bindings[at + BOUND_BEFORE])
      if (dropped.length === 0 || !dropped.includes(bindings[at + BOUND_LABEL]))
        this.#insert(arity++, bindings[at + BOUND_LABEL], bindings[at + BOUND_VALUE]);
    return arity;
  }

  #insert(count: number, label: number, value: Ref): void {
    if (count === this.#labels.length) {
      this.#labels = enlarged(this.#labels, 0);
      this.#values = enlarged(this.#values, 0);
    }
    const labels = this.#labels;
    const values = this.#values;
    let at = count;
    for (; at > 0 && labels[at - 1] > label; at--) {
      labels[at] = labels[at - 1];
      values[at] = values[at - 1];
    }
    labels[at] = label;
    values[at] = value;
  }

  #assemble(rootCell: number, bodiesLength: number): Skeleton {
    const { skeletons } = this.#workspace.store;
    const count = this.#count;
    const length = DIRECTORY - RUN_HEADER + count + bodiesLength;
    const skeleton = skeletons.open(length);
    const { cells } = skeletons;
    cells[skeleton + NODE_COUNT] = count;
    cells[skeleton + ROOT] = rootCell;
    const directory = skeleton + DIRECTORY;
    for (let number = 0; number < count; number++) {
      const start = this.#starts[number];
      cells[directory + number] = start === NO_BODY ? NO_ARCS : count - number + start;
    }
    const bodies = this.#bodies;
    for (let i = 0; i < bodiesLength; i++) cells[directory + count + i] = bodies[i];
    this.cellsCopied += length;
    return skeleton;
  }
}
