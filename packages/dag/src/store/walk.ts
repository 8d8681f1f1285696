import { addressOf, type Cell, tagOf } from "@patr/cells";
import { ATOM, kindOf, OPAQUE, type Ref } from "./nodes.ts";
import { ARITY, DIRECTORY, NODE_COUNT, type Skeleton, type Store, VALUES } from "./store.ts";
import { NOT_NESTED, type Workspace } from "./workspace.ts";

const LEAVE = null;

/**
 * Every node that the roots lead to, atoms apart, once. Except on a cycle, a node comes after those below it. A search for
 * restricted values, or for opaque ones with parts, needs only the `unnested` nodes: it passes over the nested skeletons
 * that have not been entered.
 */
export function nodesUnder(workspace: Workspace, roots: readonly Ref[], which: "all" | "unnested" = "all"): Ref[] {
  const order: Ref[] = [];
  const seen = new Set<Ref>();
  /** The values that are due, last first. One that lies under `LEAVE` is a node that has had all its arcs followed. */
  const due: (Ref | typeof LEAVE)[] = roots.toReversed();
  const below: Ref[] = [];
  for (let value = due.pop(); value !== undefined; value = due.pop()) {
    if (value === LEAVE) {
      order.push(due.pop() as Ref);
      continue;
    }
    const node = which === "all" ? workspace.dereference(value) : workspace.dereferenceShallowly(value);
    if (kindOf(node) === ATOM || seen.has(node) || workspace.nestedAt(node) !== NOT_NESTED) continue;
    seen.add(node);
    due.push(node, LEAVE);
    workspace.pushValues(node, below);
    while (below.length > 0) due.push(below.pop() as Ref);
  }
  return order;
}

/** Whether a skeleton has no opaque value, and every node within so many arcs of its root. */
export function isShallow(store: Store, skeleton: Skeleton, arcs: number): boolean {
  const { shapes } = store;
  const { cells } = store.skeletons;
  const nestedCount = store.nestedCountOf(skeleton);
  let nested = 0;
  // Nodes are numbered breadth first, so those at one depth are a range.
  let reached = 0;
  for (let depth = 0, number = 0; depth < arcs; depth++) {
    for (const last = reached; number <= last; number++) {
      const isNested = nested < nestedCount && store.nestedNodeOf(skeleton, nested) === number;
      if (isNested && !isShallow(store, store.nestedSkeletonOf(skeleton, nested++), arcs - depth)) return false;
      const body = skeleton + DIRECTORY + number + cells[skeleton + DIRECTORY + number];
      for (let at = body + VALUES; at < body + VALUES + shapes[cells[body] + ARITY]; at++) {
        if (tagOf(cells[at] as Cell) === OPAQUE) return false;
        if (tagOf(cells[at] as Cell) !== ATOM) reached = Math.max(reached, addressOf(cells[at] as Cell));
      }
    }
  }
  return nested === nestedCount && reached + 1 === cells[skeleton + NODE_COUNT];
}
