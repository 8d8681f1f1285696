// Comparisons, which never update a node.
import { addressOf, type Cell, tagOf } from "@patr/cells";
import {
  ABSENT,
  ATOM,
  COMPLEX,
  DEFAULT,
  indexIn,
  isIndexAtom,
  kindOf,
  LEAF,
  OPAQUE,
  type Ref,
} from "../store/nodes.ts";
import { enlarged } from "../store/runs.ts";
import { ARITY, DIRECTORY, LABELS, NODE_COUNT, type Skeleton, VALUES } from "../store/store.ts";
import type { Workspace } from "../store/workspace.ts";
import { requireValue } from "./restricted.ts";

/** Pairs of nodes to compare. A pair that comes a second time is passed over, so that cycles end. */
class Pairs {
  readonly #waiting: Ref[] = [];
  #seen: Set<string> | undefined;
  #added = 0;
  left: Ref = ABSENT;
  right: Ref = ABSENT;

  constructor(left: Ref, right: Ref) {
    this.add(left, right);
  }

  add(left: Ref, right: Ref): void {
    // Nearly every comparison is over before remembering pairs would pay.
    const SHORT = 64;
    if (++this.#added > SHORT) {
      this.#seen ??= new Set();
      const key = `${left} ${right}`;
      if (this.#seen.has(key)) return;
      this.#seen.add(key);
    }
    this.#waiting.push(left, right);
  }

  next(): boolean {
    if (this.#waiting.length === 0) return false;
    this.right = this.#waiting.pop() as Ref;
    this.left = this.#waiting.pop() as Ref;
    return true;
  }
}

/** Whether two nodes unfold into the same tree, with the very same leaves. */
export function equal(workspace: Workspace, a: Ref, b: Ref): boolean {
  for (const pairs = new Pairs(a, b); pairs.next(); ) {
    const { left, right } = pairs;
    if (left === right) continue;
    requireValue(workspace, left);
    requireValue(workspace, right);
    const kind = kindOf(left);
    if (kind !== kindOf(right) || kind === ATOM || kind === LEAF) return false;
    const mine = workspace.arcs(left);
    const theirs = workspace.arcs(right);
    if (mine.size !== theirs.size) return false;
    for (const [label, value] of mine) {
      const other = theirs.get(label);
      if (other === undefined) return false;
      if (label !== workspace.store.spellingLabel) pairs.add(value, other);
    }
  }
  return true;
}

/** Whether a skeleton and a node have two different atoms at one path. If not, they may still fail to unify. */
export function atomsClash(workspace: Workspace, skeleton: Skeleton, target: Ref): boolean {
  const { shapes, skeletons } = workspace.store;
  const { cells } = skeletons;
  const count = cells[skeleton + NODE_COUNT];
  const { stacks } = workspace;
  if (count > stacks.images.length) stacks.images = enlarged(stacks.images, count);
  const { images } = stacks;
  images[0] = workspace.dereference(target);
  // Nodes are numbered breadth first, so each has an image, if only `ABSENT`, before its own arcs are followed.
  for (let number = 0; number < count; number++) {
    const image = images[number];
    const body = skeleton + DIRECTORY + number + cells[skeleton + DIRECTORY + number];
    const shape = cells[body];
    for (let i = 0; i < shapes[shape + ARITY]; i++) {
      const value = cells[body + VALUES + i] as Cell;
      const found = workspace.follow(image, shapes[shape + LABELS + i]);
      if (tagOf(value) !== ATOM) images[addressOf(value)] = tagOf(value) === COMPLEX ? found : ABSENT;
      else if (kindOf(found) === ATOM && found !== (value as number)) return true;
    }
  }
  return false;
}

/** Whether `specific` has all the information of `general`: its arcs, its atoms and its re-entrancies. */
export function subsumes(workspace: Workspace, general: Ref, specific: Ref): boolean {
  const images = new Map<Ref, Ref>();
  const waiting = [[workspace.dereference(general), workspace.dereference(specific)]];
  for (let pair = waiting.pop(); pair; pair = waiting.pop()) {
    const [node, image] = pair;
    const known = kindOf(node) === ATOM ? node : images.get(node);
    if (image === ABSENT || (known !== undefined && known !== image)) return false;
    if (known !== undefined) continue;
    images.set(node, image);
    if (kindOf(node) === LEAF) continue;
    if (kindOf(node) !== kindOf(image)) return false;
    for (const [label, value] of workspace.arcs(node))
      if (label !== workspace.store.spellingLabel) waiting.push([value, workspace.follow(image, label)]);
  }
  return true;
}

/**
 * Whether `target` has all the arcs and atoms of `pattern`, shared or not. A default counts as its atom. An index
 * atom in the pattern stands for any atom, the same each time, which is kept at that index in `captures`.
 */
export function matches(workspace: Workspace, pattern: Ref, target: Ref, captures: Ref[]): boolean {
  const { defaultLabel } = workspace.store;
  const promoted = (node: Ref): Ref => (kindOf(node) === DEFAULT ? workspace.follow(node, defaultLabel) : node);
  for (const pairs = new Pairs(pattern, target); pairs.next(); ) {
    const wanted = promoted(pairs.left);
    const found = promoted(pairs.right);
    if (found === ABSENT) return false;
    if (kindOf(wanted) !== LEAF) requireValue(workspace, found);
    if (isIndexAtom(wanted)) {
      if (kindOf(found) !== ATOM) return false;
      captures[indexIn(wanted)] ??= found;
      if (captures[indexIn(wanted)] !== found) return false;
    } else if (kindOf(wanted) === ATOM || kindOf(wanted) === OPAQUE) {
      if (wanted !== found) return false;
    } else workspace.eachArc(wanted, (label, value) => pairs.add(value, workspace.follow(found, label)));
  }
  return true;
}
