import { ATOM, kindOf, type Ref } from "./nodes.ts";
import type { Workspace } from "./workspace.ts";

/** Every node that the roots lead to, atoms apart, once. Except on a cycle, a node comes after those below it. */
export function nodesUnder(workspace: Workspace, roots: readonly Ref[]): Ref[] {
  const order: Ref[] = [];
  const seen = new Set<Ref>();
  const path = [{ node: 0, below: roots.map((root) => workspace.resolve(root)).values() as Iterator<Ref> }];
  while (path.length > 0) {
    const step = path[path.length - 1];
    const { done, value } = step.below.next();
    if (done) {
      path.pop();
      if (path.length > 0) order.push(step.node);
    } else if (kindOf(value) !== ATOM && !seen.has(value)) {
      seen.add(value);
      path.push({ node: value, below: workspace.arcs(value).values() });
    }
  }
  return order;
}
