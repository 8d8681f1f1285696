// Where skeletons are read together with their updates (Pereira 1985, sections 4 and 6).
//
// Each use of a skeleton is a frame, and takes one slot for each of its nodes, in whole pages. So the address in
// a ref names both a frame and a node. That is how two uses of one skeleton are kept apart without copying it.
//
// A slot has at most one update, which is also a single integer:
//
//   ABSENT                      the node is as its skeleton has it
//   an atom or a pointer        a rerouting: the node has become that one
//   refTo(BINDING, offset)      arc bindings: the newest is at that offset in `bindings`
//   refTo(BINDING, -skeleton)   the node stands for a nested skeleton, which has no frame yet
//
//   arc binding:  | label | value | offset of the one before it, or END |
//
// `dereference` gives a nested skeleton a frame when it first comes to one, and reroutes the node to its root there. So
// only the code that calls `dereferenceShallowly` ever sees one.
import { type NUMBER, TAG_BITS } from "@patr/cells";
import { VOID } from "@patr/jump";
import { ABSENT, ATOM, kindOf, LEAF, type Ref, type RefArray, refArray, refTo, slotOf } from "./nodes.ts";
import { enlarged } from "./runs.ts";
import { Stacks } from "./stacks.ts";
import { ARITY, DIRECTORY, LABELS, NODE_COUNT, ROOT, type Skeleton, type Store, TABLE, VALUES } from "./store.ts";

/** It borrows the tag of a cell that no node has. */
export const BINDING: typeof NUMBER = 0b011;
export const BOUND_LABEL = 0;
export const BOUND_VALUE = 1;
export const BOUND_BEFORE = 2;
const BINDING_SIZE = 3;
export const END = 0;
/** What `nestedAt` gives for an ordinary node. No run starts there. */
export const NOT_NESTED = 0 as Skeleton;

export const PAGE_BITS = 4;
export const PAGE_SIZE = 1 << PAGE_BITS;

//   page:  | its frame | the frame's first slot | what to add to a slot to reach its directory entry |
const FRAME = 0;
const BASE = 1;
const TO_DIRECTORY = 2;
const PAGE_RECORD_BITS = 2;
const pageOf = (slot: number): number => (slot >> PAGE_BITS) << PAGE_RECORD_BITS;

const LAST_GENERATION = 0x3fffffff;

/** Updates that were made before the present attempt. */
export interface EarlierUpdates {
  updateOf(frame: number, node: number): Ref;
}

/** A value of a skeleton, as seen from the frame whose slots start at `base`. */
export const relocated = (cell: number, base: number): Ref =>
  (kindOf(cell as Ref) === ATOM ? cell : cell + (base << TAG_BITS)) as Ref;

/**
 * An attempt is all that happens from one `begin` to the next. Each update is stamped with the generation of its
 * attempt, and a later attempt ignores it. So a unification that fails allocates nothing and undoes nothing.
 */
export class Workspace {
  readonly store: Store;
  readonly stacks = new Stacks();
  /** The skeleton whose frames supply the nodes that `fresh` makes. */
  readonly blank: Skeleton;
  bindings = new Int32Array(256);
  /** The slots updated in this attempt, some perhaps twice. */
  changed = new Int32Array(256);
  changes = 0;
  /** The skeleton of each frame. */
  readonly frames: Skeleton[] = [];
  frameCount = 0;
  slotCount = PAGE_SIZE;

  #pages = new Int32Array(256);
  #stamps = new Int32Array(1024);
  #updates = refArray(1024);
  #generation = 1;
  #earlier: EarlierUpdates | undefined;
  /** Only the slots below this can have earlier updates. */
  #earlierEnd = 0;
  #bindingCount = BINDING_SIZE;
  /** The nodes in the nested skeletons that this attempt has come to hold and has not entered. */
  #unentered = 0;
  readonly #retained = { frames: 0, slots: this.slotCount, bindings: this.#bindingCount };
  /** The next slot that `fresh` can give, unless it starts a page. */
  #nextBlank = 0;

  constructor(store: Store) {
    this.store = store;
    this.blank = store.blank(PAGE_SIZE);
  }

  /** Roughly the memory in use, in cells. */
  get size(): number {
    return 4 * this.slotCount + this.#bindingCount;
  }

  /** Roughly how many nodes it has, with those of the nested skeletons that have no frame. */
  get nodeCount(): number {
    return this.slotCount + this.#unentered;
  }

  /** Starts an attempt, with no updates and only the frames that were retained. */
  begin(): void {
    if (++this.#generation === LAST_GENERATION) {
      this.#stamps.fill(0);
      this.#generation = 1;
    }
    this.#earlierEnd = 0;
    this.dropFrames();
  }

  /** For the rest of this attempt, the present frames start with the updates in `earlier`. */
  useEarlierUpdates(earlier: EarlierUpdates): void {
    this.#earlier = earlier;
    this.#earlierEnd = this.slotCount;
  }

  /** Forgets the frames that were not retained, but no update. The copying unifier starts its attempts with this alone. */
  dropFrames(): void {
    this.frameCount = this.#retained.frames;
    this.slotCount = this.#retained.slots;
    this.#bindingCount = this.#retained.bindings;
    this.#nextBlank = 0;
    this.#unentered = 0;
    this.changes = 0;
  }

  /** Lets an environment refer to the arc bindings made so far. */
  retainBindings(): void {
    this.#retained.bindings = this.#bindingCount;
  }

  /** Retains the present frames, so that refs into them stay valid in later attempts. */
  retainFrames(): void {
    this.retainBindings();
    this.#retained.frames = this.frameCount;
    this.#retained.slots = this.slotCount;
  }

  /** Adds a frame for `skeleton`, and returns its root there. */
  enter(skeleton: Skeleton): Ref {
    const { cells } = this.store.skeletons;
    const base = this.slotCount;
    const end = (base + cells[skeleton + NODE_COUNT] + PAGE_SIZE - 1) & -PAGE_SIZE;
    if (end > this.#stamps.length) this.#growSlots(end);
    const pages = this.#pages;
    for (let slot = base; slot < end; slot += PAGE_SIZE) {
      const page = pageOf(slot);
      pages[page + FRAME] = this.frameCount;
      pages[page + BASE] = base;
      pages[page + TO_DIRECTORY] = skeleton + DIRECTORY - base;
    }
    this.frames[this.frameCount++] = skeleton;
    this.slotCount = end;
    if (this.store.hasNested) this.#markNested(skeleton, base);
    return relocated(cells[skeleton + ROOT], base);
  }

  /** The marks are updates like any other, so an environment keeps them. */
  #markNested(skeleton: Skeleton, base: number): void {
    const { store } = this;
    const count = store.nestedCountOf(skeleton);
    if (count === 0) return;
    for (let i = 0; i < count; i++) {
      const node = refTo(LEAF, base + store.nestedNodeOf(skeleton, i));
      this.#setUpdate(node, refTo(BINDING, -store.nestedSkeletonOf(skeleton, i)));
    }
    this.#unentered += store.fullSizeOf(skeleton) - store.skeletons.cells[skeleton + NODE_COUNT];
  }

  #enterNested(node: Ref, skeleton: Skeleton): Ref {
    this.#unentered -= this.store.fullSizeOf(skeleton) - 1;
    const root = this.enter(skeleton);
    this.#setUpdate(node, root);
    return root;
  }

  /** Forgets the updates of the slots from `base` on. */
  clearFrom(base: number): void {
    this.#stamps.fill(0, base, this.slotCount);
  }

  /** A new node without arcs. */
  fresh(kind: number): Ref {
    if (this.#nextBlank % PAGE_SIZE === 0) {
      this.#nextBlank = this.slotCount;
      this.enter(this.blank);
      this.clearFrom(this.#nextBlank);
    }
    return refTo(kind, this.#nextBlank++);
  }

  frameOf(slot: number): number {
    return this.#pages[pageOf(slot) + FRAME];
  }

  baseOf(slot: number): number {
    return this.#pages[pageOf(slot) + BASE];
  }

  /** The first slot of a frame. It searches the frames, so it is not for the parser's inner loops. */
  baseOfFrame(frame: number): number {
    let slot = PAGE_SIZE;
    while (slot < this.slotCount && this.frameOf(slot) < frame) slot += PAGE_SIZE;
    return slot;
  }

  /** The offset of a slot's body among the store's cells. */
  bodyOf(slot: number): number {
    const entry = this.#pages[pageOf(slot) + TO_DIRECTORY] + slot;
    return entry + this.store.skeletons.cells[entry];
  }

  updateOf(slot: number): Ref {
    if (this.#stamps[slot] === this.#generation) return this.#updates[slot];
    return slot < this.#earlierEnd ? this.#earlierUpdateOf(slot) : ABSENT;
  }

  /** Gives a slot an update that was made before this attempt. */
  restore(slot: number, update: Ref): void {
    this.#stamps[slot] = this.#generation;
    this.#updates[slot] = update;
  }

  /** Follows reroutings to the node that stands for `ref`. Every method below takes nodes that are dereferenced. */
  dereference(ref: Ref): Ref {
    // Terminates because only a dereferenced node is ever rerouted, and only to another.
    let node = ref;
    while (kindOf(node) !== ATOM) {
      const update = this.updateOf(slotOf(node));
      if (update === ABSENT) break;
      if (kindOf(update) === BINDING) return update < 0 ? this.#enterNested(node, -slotOf(update) as Skeleton) : node;
      node = update;
    }
    return node;
  }

  /**
   * The same, but it enters no nested skeleton. A node that stands for one has the kind of its root, and can be rerouted
   * or be the target of a rerouting. It must be dereferenced before its arcs are read or changed.
   */
  dereferenceShallowly(ref: Ref): Ref {
    let node = ref;
    while (kindOf(node) !== ATOM) {
      const update = this.updateOf(slotOf(node));
      if (update === ABSENT || kindOf(update) === BINDING) break;
      node = update;
    }
    return node;
  }

  /** The nested skeleton that a shallowly dereferenced value stands for, or `NOT_NESTED`. */
  nestedAt(node: Ref): Skeleton {
    const update = kindOf(node) === ATOM ? ABSENT : this.updateOf(slotOf(node));
    return update < 0 ? (-slotOf(update) as Skeleton) : NOT_NESTED;
  }

  /** The offset of a node's newest arc binding, or `END`. It is below that if the node stands for a nested skeleton. */
  lastBinding(node: Ref): number {
    return slotOf(this.updateOf(slotOf(node)));
  }

  /** The dereferenced node that an arc leads to, or `ABSENT`. */
  follow(node: Ref, label: number): Ref {
    if (kindOf(node) === ATOM || kindOf(node) === LEAF) return ABSENT;
    const { store } = this;
    const { cells } = store.skeletons;
    const slot = slotOf(node);
    const body = this.bodyOf(slot);
    const index = store.tables.get(store.shapes[cells[body] + TABLE], label);
    if (index !== VOID) return this.dereference(relocated(cells[body + VALUES + index], this.baseOf(slot)));
    const value = this.boundValue(this.lastBinding(node), label);
    return value === ABSENT ? ABSENT : this.dereference(value);
  }

  /** The same for each of the `labels` from `from` up to `to`, which rise. The results go to those places in `into`. */
  followAll(node: Ref, labels: Int32Array, from: number, to: number, into: RefArray): void {
    const { shapes, skeletons } = this.store;
    const { cells } = skeletons;
    const body = this.bodyOf(slotOf(node));
    const base = this.baseOf(slotOf(node));
    const binding = this.lastBinding(node);
    const first = cells[body] + LABELS;
    const end = first + shapes[cells[body] + ARITY];
    let own = first;
    for (let at = from; at < to; at++) {
      const label = labels[at];
      while (own < end && shapes[own] < label) own++;
      let value = ABSENT;
      if (own < end && shapes[own] === label) value = relocated(cells[body + VALUES + own - first], base);
      else if (binding !== END) value = this.boundValue(binding, label);
      into[at] = value === ABSENT || kindOf(value) === ATOM ? value : this.dereference(value);
    }
  }

  /** The value of `label` in the arc bindings that end at `last`, or `ABSENT`. */
  boundValue(last: number, label: number): Ref {
    const { bindings } = this;
    for (let at = last; at !== END; at = bindings[at + BOUND_BEFORE])
      if (bindings[at + BOUND_LABEL] === label) return bindings[at + BOUND_VALUE] as Ref;
    return ABSENT;
  }

  /** Every arc of a node, from its label to the dereferenced node that it leads to. */
  arcs(node: Ref): Map<number, Ref> {
    const arcs = new Map<number, Ref>();
    this.eachArc(node, (label, value) => arcs.set(label, value));
    return arcs;
  }

  /** The same, without a map. `visit` must not give the node new arcs. */
  eachArc(node: Ref, visit: (label: number, value: Ref) => void): void {
    if (kindOf(node) === ATOM) return;
    const { shapes, skeletons } = this.store;
    const body = this.bodyOf(slotOf(node));
    const base = this.baseOf(slotOf(node));
    const shape = skeletons.cells[body];
    for (let i = 0; i < shapes[shape + ARITY]; i++)
      visit(shapes[shape + LABELS + i], this.dereference(relocated(skeletons.cells[body + VALUES + i], base)));
    for (let at = this.lastBinding(node); at !== END; at = this.bindings[at + BOUND_BEFORE])
      visit(this.bindings[at + BOUND_LABEL], this.dereference(this.bindings[at + BOUND_VALUE] as Ref));
  }

  /** Adds the values of a node's arcs to `into`, in the order of `eachArc`, without dereferencing them. */
  pushValues(node: Ref, into: Ref[]): void {
    const { shapes, skeletons } = this.store;
    const body = this.bodyOf(slotOf(node));
    const base = this.baseOf(slotOf(node));
    for (let i = 0; i < shapes[skeletons.cells[body] + ARITY]; i++)
      into.push(relocated(skeletons.cells[body + VALUES + i], base));
    for (let at = this.lastBinding(node); at !== END; at = this.bindings[at + BOUND_BEFORE])
      into.push(this.bindings[at + BOUND_VALUE] as Ref);
  }

  /** How many arcs a node has, with its arc bindings. */
  arityOf(node: Ref): number {
    const { shapes, skeletons } = this.store;
    let arity = shapes[skeletons.cells[this.bodyOf(slotOf(node))] + ARITY];
    for (let at = this.lastBinding(node); at !== END; at = this.bindings[at + BOUND_BEFORE]) arity++;
    return arity;
  }

  /** The shape that a node has with its arc bindings. */
  shapeOf(node: Ref): number {
    if (this.lastBinding(node) === END) return this.store.skeletons.cells[this.bodyOf(slotOf(node))];
    const labels: number[] = [];
    this.eachArc(node, (label) => labels.push(label));
    return this.store.shapeOf(new Int32Array(labels).sort(), labels.length);
  }

  /** Makes every path to `node` lead to `target`, which is another node or an atom. */
  reroute(node: Ref, target: Ref): void {
    this.#setUpdate(node, target);
  }

  #setUpdate(node: Ref, update: Ref): void {
    const slot = slotOf(node);
    this.#stamps[slot] = this.#generation;
    this.#updates[slot] = update;
    if (this.changes === this.changed.length) this.changed = enlarged(this.changed, 0);
    this.changed[this.changes++] = slot;
  }

  /** Gives `node` an arc with a label that it does not have yet. */
  bind(node: Ref, label: number, value: Ref): void {
    this.#setUpdate(node, refTo(BINDING, this.#binding(label, value, this.lastBinding(node))));
  }

  /** The same for several arcs: the first `length` of `arcs` are labels and values in turn. */
  bindAll(node: Ref, arcs: Int32Array, length: number): void {
    let last = this.lastBinding(node);
    for (let i = 0; i < length; i += 2) last = this.#binding(arcs[i], arcs[i + 1] as Ref, last);
    this.#setUpdate(node, refTo(BINDING, last));
  }

  /** Gives a node without arcs those of `node`, but for the one with the label `except`. */
  copyArcs(copy: Ref, node: Ref, except: number): void {
    const { shapes, skeletons } = this.store;
    const body = this.bodyOf(slotOf(node));
    const base = this.baseOf(slotOf(node));
    const shape = skeletons.cells[body];
    let last = END;
    for (let at = this.lastBinding(node); at !== END; at = this.bindings[at + BOUND_BEFORE])
      if (this.bindings[at + BOUND_LABEL] !== except)
        last = this.#binding(this.bindings[at + BOUND_LABEL], this.bindings[at + BOUND_VALUE] as Ref, last);
    // Bindings are read newest first. They are added last to first, since freezing sorts rising labels fastest.
    for (let i = shapes[shape + ARITY] - 1; i >= 0; i--)
      if (shapes[shape + LABELS + i] !== except)
        last = this.#binding(shapes[shape + LABELS + i], relocated(skeletons.cells[body + VALUES + i], base), last);
    if (last !== END) this.#setUpdate(copy, refTo(BINDING, last));
  }

  #binding(label: number, value: Ref, before: number): number {
    const at = this.#bindingCount;
    this.#bindingCount += BINDING_SIZE;
    if (this.#bindingCount > this.bindings.length) this.bindings = enlarged(this.bindings, this.#bindingCount);
    const { bindings } = this;
    bindings[at + BOUND_LABEL] = label;
    bindings[at + BOUND_VALUE] = value;
    bindings[at + BOUND_BEFORE] = before;
    return at;
  }

  /** A node is read several times in an attempt, so the environment is asked only at the first. */
  #earlierUpdateOf(slot: number): Ref {
    const update = (this.#earlier as EarlierUpdates).updateOf(this.frameOf(slot), slot - this.baseOf(slot));
    this.restore(slot, update);
    return update;
  }

  #growSlots(count: number): void {
    this.#stamps = enlarged(this.#stamps, count);
    this.#updates = enlarged(this.#updates, count);
    this.#pages = enlarged(this.#pages, pageOf(this.#stamps.length + PAGE_SIZE));
  }
}
