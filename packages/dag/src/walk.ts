import { ATOM, kindOf, type Ref } from "./nodes.ts";
import type { Workspace } from "./workspace.ts";

const LEAVE = null;

/** Every node that the roots lead to, atoms apart, once. Except on a cycle, a node comes after those below it. */
export function nodesUnder(workspace: Workspace, roots: readonly Ref[]): Ref[] {
  const order: Ref[] = [];
  const seen = new Set<Ref>();
  /** The nodes that are due, last first. One that lies under `LEAVE` has had all its arcs followed. */
  const due: (Ref | typeof LEAVE)[] = roots.map((root) => workspace.resolve(root)).reverse();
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
