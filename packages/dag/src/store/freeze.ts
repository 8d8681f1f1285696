// Turning a molecule back into a skeleton (Pereira 1985, section 9).
import { Nester } from "./nesting.ts";
import { ATOM, DEFAULT, kindOf, LEAF, type Ref, refTo, slotOf } from "./nodes.ts";
import { enlarged, RUN_HEADER } from "./runs.ts";
import { ARITY, DIRECTORY, LABELS, NO_ARCS, NODE_COUNT, ROOT, type Skeleton, VALUES } from "./store.ts";
import { nodesUnder } from "./walk.ts";
import { BOUND_BEFORE, BOUND_LABEL, BOUND_VALUE, END, relocated, type Workspace } from "./workspace.ts";

const NOTHING: readonly number[] = [];
const NO_BODY = -1;
const LAST_MARK = 0x3fffffff;

/** The nodes that a copy points to where they are. Such a copy is valid only in a frame that starts at `end`. */
export interface SharedNodes {
  readonly end: number;
  /** It is asked only about nodes in slots below `end`. */
  has(node: Ref): boolean;
}

export class Freezer {
  /** How many cells it has written, for the benchmarks. */
  cellsCopied = 0;
  readonly #workspace: Workspace;
  /** For each slot that this walk has reached, `#firstMark` plus its number. Lower marks are stale. */
  #marks = new Int32Array(0);
  #firstMark = 1;
  /** By number: each node reached, and then where its body starts in `#bodies`. */
  #nodes = new Int32Array(0);
  #bodies = new Int32Array(1024);
  /** The labels of one node, rising. */
  #labels = new Int32Array(64);
  /** The nodes reached that stand for nested skeletons: their numbers and those skeletons in turn. */
  readonly #nested: number[] = [];
  #nester: Nester | undefined;

  constructor(workspace: Workspace) {
    this.#workspace = workspace;
  }

  /** The interned skeleton of all that `root` leads to, apart from the root's own arcs with a `dropped` label. */
  freeze(root: Ref, dropped: readonly number[] = NOTHING): Skeleton {
    return this.#intern(this.copy(root, dropped));
  }

  /** The interned skeleton of all that `root` leads to, with each default as an ordinary atom. */
  freezePromoted(root: Ref): Skeleton {
    // A nested skeleton may have defaults too, so this enters them all.
    if (this.#workspace.store.hasNested) nodesUnder(this.#workspace, [root]);
    return this.#intern(this.copy(root, NOTHING, true));
  }

  #intern(copy: Skeleton): Skeleton {
    const { store } = this.#workspace;
    const { skeletons, nestingThreshold } = store;
    if (nestingThreshold === undefined || store.fullSizeOf(copy) <= nestingThreshold)
      return skeletons.intern(copy) as Skeleton;
    this.#nester ??= new Nester(store);
    this.#nester.cellsCopied = 0;
    const skeleton = this.#nester.intern(copy);
    this.cellsCopied += this.#nester.cellsCopied;
    return skeleton;
  }

  /**
   * A skeleton that is not interned. The walk is breadth first, and numbers a node when it first reaches it. It stops at
   * a nested skeleton that has not been entered.
   */
  copy(from: Ref, dropped: readonly number[] = NOTHING, promotesDefaults = false, shared?: SharedNodes): Skeleton {
    const workspace = this.#workspace;
    const root = workspace.dereference(from);
    this.#makeRoom();
    const marks = this.#marks;
    const nodes = this.#nodes;
    const firstMark = this.#firstMark;
    const sharedEnd = shared === undefined ? 0 : shared.end;
    let count = 0;
    if (kindOf(root) !== ATOM) {
      nodes[count++] = root;
      marks[slotOf(root)] = firstMark;
    }
    // If the copy runs out of memory half way, the marks that it has made must not count in the next one.
    this.#firstMark += nodes.length;
    let end = 0;
    for (let number = 0; number < count; number++) {
      const start = end;
      const holder = nodes[number] as Ref;
      if (kindOf(holder) !== LEAF) end = this.#writeArcs(holder, number, start, number === 0 ? dropped : NOTHING);
      nodes[number] = end === start ? NO_BODY : start;
      const bodies = this.#bodies;
      for (let at = start + VALUES; at < end; at++) {
        if (kindOf(bodies[at] as Ref) === ATOM) continue;
        let node = workspace.dereferenceShallowly(bodies[at] as Ref);
        if (kindOf(node) === DEFAULT && promotesDefaults) node = workspace.follow(node, workspace.store.defaultLabel);
        if (kindOf(node) !== ATOM && marks[slotOf(node)] < firstMark) {
          if (slotOf(node) < sharedEnd && (shared as SharedNodes).has(node)) {
            bodies[at] = refTo(kindOf(node), slotOf(node) - sharedEnd);
            continue;
          }
          marks[slotOf(node)] = firstMark + count;
          nodes[count++] = node;
        }
        bodies[at] = kindOf(node) === ATOM ? node : refTo(kindOf(node), marks[slotOf(node)] - firstMark);
      }
    }
    this.#firstMark = firstMark + count;
    const copy = this.#assemble(count === 0 ? root : refTo(kindOf(root), 0), count, end);
    if (this.#nested.length > 0) workspace.store.listNested(copy, this.#nested);
    return copy;
  }

  #makeRoom(): void {
    const { slotCount } = this.#workspace;
    if (this.#nested.length > 0) this.#nested.length = 0;
    if (this.#marks.length < slotCount) {
      this.#marks = enlarged(this.#marks, slotCount);
      this.#nodes = new Int32Array(this.#marks.length);
    }
    if (this.#firstMark > LAST_MARK - this.#marks.length) {
      this.#marks.fill(0);
      this.#firstMark = 1;
    }
  }

  /** Writes the body of a node, with its values as the workspace has them. Returns where it ends. */
  #writeArcs(node: Ref, number: number, start: number, dropped: readonly number[]): number {
    const workspace = this.#workspace;
    const { shapes, skeletons } = workspace.store;
    const { cells } = skeletons;
    const body = workspace.bodyOf(slotOf(node));
    const base = workspace.baseOf(slotOf(node));
    const shape = cells[body];
    const arity = shapes[shape + ARITY];
    if (start + VALUES + arity > this.#bodies.length) this.#bodies = enlarged(this.#bodies, start + VALUES + arity);
    const bodies = this.#bodies;
    bodies[start] = shape;
    for (let i = VALUES; i < VALUES + arity; i++) bodies[start + i] = relocated(cells[body + i], base);
    const binding = workspace.lastBinding(node);
    if (binding < END) {
      this.#nested.push(number, workspace.nestedAt(node));
      return start;
    }
    const count = binding === END && dropped.length === 0 ? arity : this.#reshape(start, binding, dropped);
    return count === 0 ? start : start + VALUES + count;
  }

  /** Sorts some arc bindings into the body at `start`, and takes the dropped arcs out of it. Returns its new arity. */
  #reshape(start: number, lastBinding: number, dropped: readonly number[]): number {
    const { store, bindings } = this.#workspace;
    const { shapes } = store;
    const shape = this.#bodies[start];
    const values = start + VALUES;
    let most = shapes[shape + ARITY];
    for (let at = lastBinding; at !== END; at = bindings[at + BOUND_BEFORE]) most++;
    if (most > this.#labels.length) this.#labels = enlarged(this.#labels, most);
    if (values + most > this.#bodies.length) this.#bodies = enlarged(this.#bodies, values + most);
    const labels = this.#labels;
    const bodies = this.#bodies;
    let arity = 0;
    for (let i = 0; i < shapes[shape + ARITY]; i++) {
      const label = shapes[shape + LABELS + i];
      if (dropped.length > 0 && dropped.includes(label)) continue;
      labels[arity] = label;
      bodies[values + arity++] = bodies[values + i];
    }
    for (let binding = lastBinding; binding !== END; binding = bindings[binding + BOUND_BEFORE]) {
      const label = bindings[binding + BOUND_LABEL];
      if (dropped.length > 0 && dropped.includes(label)) continue;
      let at = arity++;
      for (; at > 0 && labels[at - 1] > label; at--) {
        labels[at] = labels[at - 1];
        bodies[values + at] = bodies[values + at - 1];
      }
      labels[at] = label;
      bodies[values + at] = bindings[binding + BOUND_VALUE];
    }
    if (arity > 0) bodies[start] = store.shapeOf(labels, arity);
    return arity;
  }

  #assemble(rootCell: number, count: number, bodiesLength: number): Skeleton {
    const { skeletons } = this.#workspace.store;
    const length = DIRECTORY - RUN_HEADER + count + bodiesLength;
    const skeleton = skeletons.open(length);
    const { cells } = skeletons;
    cells[skeleton + NODE_COUNT] = count;
    cells[skeleton + ROOT] = rootCell;
    const directory = skeleton + DIRECTORY;
    const starts = this.#nodes;
    for (let number = 0; number < count; number++)
      cells[directory + number] = starts[number] === NO_BODY ? NO_ARCS : count - number + starts[number];
    // A loop allocates nothing, where `set` would need a view of the bodies.
    const bodies = this.#bodies;
    for (let at = 0; at < bodiesLength; at++) cells[directory + count + at] = bodies[at];
    this.cellsCopied += length;
    return skeleton as Skeleton;
  }
}
