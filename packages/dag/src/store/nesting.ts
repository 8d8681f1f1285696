// Splitting a large skeleton into nested ones, so that later skeletons can refer to its parts and need not copy them.
//
// A subgraph is closed if no arc leaves it, and none enters it but at its root. Working from the bottom up, a closed
// subgraph is interned on its own if it has at least `Store.nestingThreshold` nodes in all, and a quarter of that number
// outside the skeletons that are nested in it. That test looks at the subgraph alone. So the split owes nothing to
// how a structure was made, equal structures are still identical, and a nested skeleton that was never entered can stay
// as it is.
//
// No subgraph is nested that has a restricted value, or an opaque value with parts. Two copies of such a value need not
// unify, and a search for them can then pass over nested skeletons.
import { ATOM, kindOf, OPAQUE, RESTRICTED, type Ref, refTo, slotOf } from "./nodes.ts";
import { enlarged, RUN_HEADER } from "./runs.ts";
import { ARITY, DIRECTORY, NO_ARCS, NODE_COUNT, ROOT, type Skeleton, type Store, VALUES } from "./store.ts";

/**
 * The edges of PAWS and of the Persian grammar are mostly smaller than this, and so re-entrant that even a threshold of 4
 * saves only a quarter of the cells that are copied. Looking for their closed subgraphs would cost more than that.
 */
export const NESTING_THRESHOLD = 64;
/** A frame takes whole pages of 16 slots. With this share of the usual threshold, even the smallest skeleton fills one. */
const OWN_SHARE = 1 / 4;
/** An opaque value without parts has only its identity and its spelling. */
const BARE_OPAQUE_ARITY = 2;

// Each node of the skeleton that is being split has a record of these fields. "Below" means in the depth-first spanning tree.
/** Its place in depth-first order, from 1. It is 0 until the node is reached. */
const ORDER = 0;
/** The least place that an arc from the node or from below it leads to. A value that cannot be nested makes it 0. */
const LOWEST = 1;
/** How many arcs lead to it. */
const ENTERING = 2;
/**
 * The arcs that end in its subtree, less those that start there. An arc from outside to the node itself is not counted. So
 * if no arc leaves the subtree, this is 0 exactly if none enters it below the node.
 */
const BALANCE = 3;
/** The number of nodes that its own skeleton would have. */
const SIZE = 4;
/** The same, with all the nodes of its nested skeletons. */
const FULL_SIZE = 5;
/** While the search is at or below it: the offset of the next value to follow. Afterwards it is `FINISHED`. */
const NEXT = 6;
/** The skeleton that stands for it, or `FLAT`. */
const NESTED = 7;
/** Its number in the skeleton that it goes into, plus 1. */
const NUMBER = 8;
const RECORD_SIZE = 9;
const FINISHED = -1;
const FLAT = 0;

const recordOf = (node: Ref): number => slotOf(node) * RECORD_SIZE;

export class Nester {
  /** How many cells it has written, for the benchmarks. */
  cellsCopied = 0;
  readonly #store: Store;
  /** The run of the skeleton that is being split. */
  #whole = new Int32Array(0);
  #records = new Int32Array(0);
  /** The path of the depth-first search. */
  #path = new Int32Array(0);
  /** The nodes of the skeleton that is being written, by their new numbers. */
  #members = new Int32Array(0);

  constructor(store: Store) {
    this.#store = store;
  }

  /** Interns the newest skeleton of the store, with its large closed subgraphs nested. */
  intern(draft: Skeleton): Skeleton {
    const { skeletons } = this.#store;
    this.#read(draft);
    const root = this.#whole[ROOT] as Ref;
    const cuts = this.#findCuts(root);
    if (cuts.length === 0) return skeletons.intern(draft) as Skeleton;
    skeletons.discard(draft);
    for (const cut of cuts) this.#records[recordOf(cut) + NESTED] = this.#write(cut);
    return this.#write(root);
  }

  /** Takes a copy of the run, notes which of its nodes are nested already, and counts the arcs that lead to each. */
  #read(draft: Skeleton): void {
    const store = this.#store;
    const { cells } = store.skeletons;
    const length = RUN_HEADER + store.skeletons.lengthOf(draft);
    const count = cells[draft + NODE_COUNT];
    if (length > this.#whole.length) this.#whole = enlarged(this.#whole, length);
    if (count * RECORD_SIZE > this.#records.length) this.#records = enlarged(this.#records, count * RECORD_SIZE);
    if (count > this.#path.length) {
      this.#members = enlarged(this.#members, count);
      this.#path = enlarged(this.#path, count);
    }
    const whole = this.#whole;
    const records = this.#records;
    whole.set(cells.subarray(draft, draft + length));
    records.fill(0, 0, count * RECORD_SIZE);
    for (let i = store.nestedCountOf(draft) - 1; i >= 0; i--)
      records[store.nestedNodeOf(draft, i) * RECORD_SIZE + NESTED] = store.nestedSkeletonOf(draft, i);
    for (let number = 0; number < count; number++) {
      const body = this.#bodyOf(number);
      for (let at = body + VALUES, end = this.#endOf(body); at < end; at++)
        if (kindOf(whole[at] as Ref) !== ATOM) records[recordOf(whole[at] as Ref) + ENTERING]++;
    }
  }

  /**
   * The roots of the subgraphs to nest, inner ones first. A closed subgraph is all that lies below its root in the
   * spanning tree. No arc leaves that if none leads to an earlier place, and then none enters it if its arcs balance.
   */
  #findCuts(root: Ref): Ref[] {
    const whole = this.#whole;
    const records = this.#records;
    const path = this.#path;
    const cuts: Ref[] = [];
    let reached = 0;
    let depth = 0;
    path[0] = root;
    this.#reach(root, ++reached);
    for (;;) {
      const node = path[depth] as Ref;
      const own = recordOf(node);
      if (records[own + NEXT] < this.#endOf(this.#bodyOf(slotOf(node)))) {
        const value = whole[records[own + NEXT]++] as Ref;
        if (kindOf(value) === ATOM) continue;
        const target = recordOf(value);
        records[own + BALANCE]--;
        if (records[target + ORDER] === 0) {
          path[++depth] = value;
          this.#reach(value, ++reached);
          continue;
        }
        records[own + LOWEST] = Math.min(records[own + LOWEST], records[target + ORDER]);
        if (records[target + NEXT] === FINISHED) continue;
        // The arc closes a cycle. It is settled at its target now, and so must not count there again.
        records[target + BALANCE]++;
        records[target + ENTERING]--;
        continue;
      }
      if (depth === 0) return cuts;
      records[own + NEXT] = FINISHED;
      const isCut = this.#isCut(node);
      if (isCut) cuts.push(node);
      const parent = recordOf(path[--depth] as Ref);
      records[parent + SIZE] += isCut ? 1 : records[own + SIZE];
      records[parent + FULL_SIZE] += records[own + FULL_SIZE];
      records[parent + BALANCE] += records[own + BALANCE] + records[own + ENTERING];
      records[parent + LOWEST] = Math.min(records[parent + LOWEST], records[own + LOWEST]);
    }
  }

  /** The search must have finished with the node. */
  #isCut(node: Ref): boolean {
    const records = this.#records;
    const own = recordOf(node);
    const threshold = this.#store.nestingThreshold as number;
    const isLarge = records[own + FULL_SIZE] >= threshold && records[own + SIZE] >= OWN_SHARE * threshold;
    const isClosed = records[own + LOWEST] === records[own + ORDER] && records[own + BALANCE] === 0;
    return isLarge && isClosed && records[own + NESTED] === FLAT;
  }

  #reach(node: Ref, order: number): void {
    const records = this.#records;
    const own = recordOf(node);
    const body = this.#bodyOf(slotOf(node));
    const nested = records[own + NESTED] as Skeleton;
    const hasParts = kindOf(node) === OPAQUE && this.#endOf(body) > body + VALUES + BARE_OPAQUE_ARITY;
    records[own + ORDER] = order;
    records[own + LOWEST] = hasParts || kindOf(node) === RESTRICTED ? 0 : order;
    records[own + SIZE] = 1;
    records[own + FULL_SIZE] = nested === FLAT ? 1 : this.#store.fullSizeOf(nested);
    records[own + NEXT] = body + VALUES;
  }

  /** Interns what `root` leads to, down to the nodes that are nested. It numbers them breadth first, as freezing does. */
  #write(root: Ref): Skeleton {
    const store = this.#store;
    const whole = this.#whole;
    const records = this.#records;
    const members = this.#members;
    const nested: number[] = [];
    let count = 0;
    let bodiesLength = 0;
    members[count++] = root;
    records[recordOf(root) + NUMBER] = count;
    for (let number = 0; number < count; number++) {
      const node = members[number] as Ref;
      const body = this.#bodyOf(slotOf(node));
      if (records[recordOf(node) + NESTED] !== FLAT) nested.push(number, records[recordOf(node) + NESTED]);
      if (!this.#hasBody(node)) continue;
      const end = this.#endOf(body);
      bodiesLength += end - body;
      for (let at = body + VALUES; at < end; at++) {
        const value = whole[at] as Ref;
        if (kindOf(value) === ATOM || records[recordOf(value) + NUMBER] !== 0) continue;
        members[count++] = value;
        records[recordOf(value) + NUMBER] = count;
      }
    }
    const skeleton = store.skeletons.open(DIRECTORY - RUN_HEADER + count + bodiesLength);
    const { cells } = store.skeletons;
    cells[skeleton + NODE_COUNT] = count;
    cells[skeleton + ROOT] = this.#renumbered(root);
    let top = skeleton + DIRECTORY + count;
    for (let number = 0; number < count; number++) {
      const node = members[number] as Ref;
      const entry = skeleton + DIRECTORY + number;
      cells[entry] = this.#hasBody(node) ? top - entry : NO_ARCS;
      if (!this.#hasBody(node)) continue;
      const body = this.#bodyOf(slotOf(node));
      cells[top++] = whole[body];
      for (let at = body + VALUES, end = this.#endOf(body); at < end; at++)
        cells[top++] = this.#renumbered(whole[at] as Ref);
    }
    // The root is numbered again, in the skeleton that refers to this one.
    records[recordOf(root) + NUMBER] = 0;
    if (nested.length > 0) store.listNested(skeleton as Skeleton, nested);
    this.cellsCopied += store.skeletons.lengthOf(skeleton);
    return store.skeletons.intern(skeleton) as Skeleton;
  }

  #renumbered(value: Ref): Ref {
    return kindOf(value) === ATOM ? value : refTo(kindOf(value), this.#records[recordOf(value) + NUMBER] - 1);
  }

  #hasBody(node: Ref): boolean {
    return this.#whole[DIRECTORY + slotOf(node)] !== NO_ARCS && this.#records[recordOf(node) + NESTED] === FLAT;
  }

  #bodyOf(number: number): number {
    return DIRECTORY + number + this.#whole[DIRECTORY + number];
  }

  #endOf(body: number): number {
    return body + VALUES + this.#store.shapes[this.#whole[body] + ARITY];
  }
}
