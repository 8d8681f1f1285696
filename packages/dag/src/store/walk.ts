import { addressOf, type Cell, tagOf } from "@patr/cells";
import { ATOM, kindOf, OPAQUE, type Ref } from "./nodes.ts";
import { ARITY, DIRECTORY, NODE_COUNT, type Skeleton, type Store, VALUES } from "./store.ts";
import type { Workspace } from "./workspace.ts";

const LEAVE = null;

/** Every node that the roots lead to, atoms apart, once. Except on a cycle, a node comes after those below it. */
export function nodesUnder(workspace: Workspace, roots: readonly Ref[]): Ref[] {
  const order: Ref[] = [];
  const seen = new Set<Ref>();
  /** The nodes that are due, last first. One that lies under `LEAVE` has had all its arcs followed. */
  const due: (Ref | typeof LEAVE)[] = roots.map((root) => workspace.dereference(root)).reverse();
  const below: Ref[] = [];
  const note = (_: number, value: Ref) => kindOf(value) === ATOM || below.push(value);
  for (let node = due.pop(); node !== undefined; node = due.pop()) {
    if (node === LEAVE) order.push(due.pop() as Ref);
    else if (kindOf(node) !== ATOM && !seen.has(node)) {
      seen.add(node);
      due.push(node, LEAVE);
      workspace.eachArc(node, note);
      while (below.length > 0) due.push(below.pop() as Ref);
    }
  }
  return order;
}

/** Whether a skeleton has no opaque value, and every node within so many arcs of its root. */
export function isShallow({ skeletons: { cells }, shapes }: Store, skeleton: Skeleton, arcs: number): boolean {
  // Nodes are numbered breadth first, so those at one depth are a range.
  let reached = 0;
  for (let depth = 0, number = 0; depth < arcs; depth++) {
    for (const last = reached; number <= last; number++) {
      const body = skeleton + DIRECTORY + number + cells[skeleton + DIRECTORY + number];
      for (let at = body + VALUES; at < body + VALUES + shapes[cells[body] + ARITY]; at++) {
        if (tagOf(cells[at] as Cell) === OPAQUE) return false;
        if (tagOf(cells[at] as Cell) !== ATOM) reached = Math.max(reached, addressOf(cells[at] as Cell));
      }
    }
  }
  return reached + 1 === cells[skeleton + NODE_COUNT];
}
