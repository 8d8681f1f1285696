// Priority union. It redirects one arc, so what it does depends on which paths share the node that the arc leaves.
//
// A union may pass a restricted value on. It needs the real value if it goes into one, merges one or overwrites one.
import { ABSENT, COMPLEX, kindOf, LEAF, RESTRICTED, type Ref } from "../store/nodes.ts";
import { nodesUnder } from "../store/walk.ts";
import type { Workspace } from "../store/workspace.ts";
import type { Unifier } from "../strategies/unifier.ts";
import { requireValue } from "./restricted.ts";

/** Makes an arc lead to `value`, whether or not it is there yet. Its old value is left as it was. */
export function redirect(workspace: Workspace, from: Ref, label: number, value: Ref): void {
  const node = workspace.dereference(from);
  const old = workspace.follow(node, label);
  if (old === value) return;
  if (kindOf(node) !== LEAF && old === ABSENT) {
    workspace.bind(node, label, value);
    return;
  }
  const successor = workspace.fresh(COMPLEX);
  workspace.copyArcs(successor, node, label);
  workspace.bind(successor, label, value);
  workspace.reroute(node, successor);
}

/** Gives `source` priority at the end of a path from the complex node `root`. A path stops at an atom. */
export function priorityUnion(unifier: Unifier, root: Ref, path: readonly number[], source: Ref): void {
  if (kindOf(source) !== LEAF) assign(unifier, root, path, source);
}

/** A priority union in which an unconstrained source counts too, so that it stays shared. Lexical rules map with it. */
export function assign(unifier: Unifier, root: Ref, path: readonly number[], source: Ref): void {
  if (source === ABSENT) return;
  const { workspace } = unifier;
  let node = workspace.dereference(root);
  let depth = 0;
  for (; depth < path.length - 1; depth++) {
    let next = workspace.follow(node, path[depth]);
    if (next === ABSENT || kindOf(next) === LEAF) {
      const made = workspace.fresh(COMPLEX);
      if (next === ABSENT) workspace.bind(node, path[depth], made);
      else workspace.reroute(next, made);
      next = made;
    }
    if (kindOf(next) !== COMPLEX) {
      requireValue(workspace, next);
      break;
    }
    node = next;
  }
  const target = workspace.follow(node, path[depth]);
  const merges = kindOf(target) === COMPLEX && kindOf(source) === COMPLEX;
  if (!merges) requireOverwritten(workspace, target, source);
  redirect(workspace, node, path[depth], merges ? merged(unifier, target, source) : source);
}

/** Throws if what comes of writing `value` over `old` depends on a restricted value, or if one would be lost. */
function requireOverwritten(workspace: Workspace, old: Ref, value: Ref): void {
  if (kindOf(old) !== COMPLEX && kindOf(old) !== RESTRICTED) return;
  requireValue(workspace, value);
  for (const node of nodesUnder(workspace, [old], "unnested")) requireValue(workspace, node);
}

/** The merge is of copies, and shares nothing with either node. So it depends on their skeletons alone, and is cached. */
function merged(unifier: Unifier, target: Ref, source: Ref): Ref {
  const { workspace } = unifier;
  const under = unifier.freeze(target);
  const over = unifier.freeze(source);
  const key = `${under} ${over}`;
  let skeleton = workspace.store.merges.get(key);
  if (skeleton === undefined) {
    skeleton = unifier.freeze(overlay(workspace, unifier.load(under), unifier.load(over)));
    workspace.store.merges.set(key, skeleton);
  }
  return unifier.load(skeleton);
}

/**
 * Writes all that `source` says into `target`, and wins every conflict. Where two paths share a node of the target, the
 * later has the last word. PC-PATR goes by the order in which the arcs were made, which a skeleton does not keep. The
 * order of the labels is the nearest to that.
 */
function overlay(workspace: Workspace, target: Ref, source: Ref): Ref {
  const seen = new Set<string>();
  // Redirecting an arc makes a new node, which a cycle must not take for one that it has yet to visit.
  const originals = new Map<Ref, Ref>();
  const originalOf = (node: Ref): Ref => originals.get(node) ?? node;
  const waiting: { under: Ref; label: number; value: Ref }[] = [];
  const descend = (under: Ref, over: Ref): void => {
    const lastFirst = [...workspace.arcs(over)].sort(([a], [b]) => b - a);
    for (const [label, value] of lastFirst) waiting.push({ under, label, value });
  };
  descend(target, source);
  for (let arc = waiting.pop(); arc; arc = waiting.pop()) {
    const { label } = arc;
    const [holder, value] = [workspace.dereference(arc.under), workspace.dereference(arc.value)];
    const old = workspace.follow(holder, label);
    if (kindOf(old) === COMPLEX && kindOf(value) === COMPLEX) {
      const key = `${originalOf(old)} ${originalOf(value)}`;
      if (old !== value && !seen.has(key)) descend(old, value);
      seen.add(key);
    } else if (old !== value && (kindOf(value) !== LEAF || kindOf(old) === LEAF)) {
      requireOverwritten(workspace, old, value);
      redirect(workspace, holder, label, value);
      originals.set(workspace.dereference(holder), originalOf(holder));
    }
  }
  return workspace.dereference(target);
}
