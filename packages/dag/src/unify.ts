// Unification (Pereira 1985, section 7), with a stack of pairs in place of recursion.
import { addressOf } from "@patr/cells";
import { VOID } from "@patr/jump";
import { equal } from "./compare.ts";
import { ABSENT, ATOM, kindOf, LEAF, OPAQUE, type Ref, SEALED, SOFT } from "./nodes.ts";
import { enlarged } from "./runs.ts";
import { lookInto } from "./seal.ts";
import { ARITY, LABELS, TABLE, VALUES } from "./store.ts";
import { BOUND_BEFORE, BOUND_LABEL, BOUND_VALUE, END, relocated, type Workspace } from "./workspace.ts";

/**
 * What to do in the two cases that the paper does not have.
 *
 * - `parsing`: of two different defaults, the left one stays. Opaque values must be equal already.
 * - `defining`: two different defaults cancel, as they do in templates.
 * - `showing`: the left of two opaque values is taken to be a later state of the right one.
 */
export type Manner = "parsing" | "defining" | "showing";

/** The pairs still to unify. `unify` is never entered twice at once. */
let pairs = new Int32Array(1024);
let top = 0;
/** The labels and values, in turn, that one node is to gain if none of its own atoms clash. */
let newArcs = new Int32Array(256);

/** Makes two nodes one. After a failure the workspace is good for nothing but a new attempt. */
export function unify(workspace: Workspace, left: Ref, right: Ref, manner: Manner = "parsing"): boolean {
  top = 0;
  if (!meet(left, right)) return false;
  while (top > 0) {
    const b = workspace.resolve(pairs[--top]);
    const a = workspace.resolve(pairs[--top]);
    if (a === b) continue;
    const kind = kindOf(a);
    if (kind === LEAF) workspace.reroute(a, b);
    else if (kindOf(b) === LEAF) workspace.reroute(b, a);
    else if (kind === SEALED || kindOf(b) === SEALED) lookInto(workspace, kind === SEALED ? a : b);
    else if (kind === SOFT || kindOf(b) === SOFT) yieldDefault(workspace, a, b, manner);
    else if (kind === ATOM || kind !== kindOf(b)) return false;
    else if (!(kind === OPAQUE ? joinOpaque(workspace, a, b, manner) : joinArcs(workspace, a, b))) return false;
  }
  return true;
}

/** Settles two atoms at once, since most clashes are there, and leaves any other pair for later. */
function meet(left: Ref, right: Ref): boolean {
  if (left === right) return true;
  if (kindOf(left) === ATOM && kindOf(right) === ATOM) return false;
  if (top === pairs.length) pairs = enlarged(pairs, 0);
  pairs[top++] = left;
  pairs[top++] = right;
  return true;
}

/** Reroutes the node with fewer arcs to the other, which gains the arcs that it lacks. */
function joinArcs(workspace: Workspace, left: Ref, right: Ref): boolean {
  const { shapes, tables, skeletons } = workspace.store;
  const { cells } = skeletons;
  const leftBody = workspace.bodyOf(addressOf(left));
  const rightBody = workspace.bodyOf(addressOf(right));
  const leftGoes = shapes[cells[leftBody] + ARITY] <= shapes[cells[rightBody] + ARITY];
  const going = leftGoes ? left : right;
  const staying = leftGoes ? right : left;
  const goingBody = leftGoes ? leftBody : rightBody;
  const stayingBody = leftGoes ? rightBody : leftBody;
  const goingBase = workspace.baseOf(addressOf(going));
  const stayingBase = workspace.baseOf(addressOf(staying));
  const shape = cells[goingBody];
  const sameShape = shape === cells[stayingBody];
  const table = shapes[cells[stayingBody] + TABLE];
  const stayingBindings = workspace.lastBinding(staying);
  const arity = shapes[shape + ARITY];
  let binding = workspace.lastBinding(going);
  let lacking = 0;
  for (let i = 0; i < arity || binding !== END; i++) {
    let label: number;
    let value: Ref;
    if (i < arity) {
      label = shapes[shape + LABELS + i];
      value = relocated(cells[goingBody + VALUES + i], goingBase);
    } else {
      label = workspace.bindings[binding + BOUND_LABEL];
      value = workspace.bindings[binding + BOUND_VALUE];
      binding = workspace.bindings[binding + BOUND_BEFORE];
    }
    const index = sameShape && i < arity ? i : tables.get(table, label);
    let other = ABSENT;
    if (index !== VOID) other = relocated(cells[stayingBody + VALUES + index], stayingBase);
    else if (stayingBindings !== END) other = workspace.boundValue(stayingBindings, label);
    if (other === value) continue;
    if (other === ABSENT) {
      if (lacking === newArcs.length) newArcs = enlarged(newArcs, 0);
      newArcs[lacking++] = label;
      newArcs[lacking++] = value;
    } else if (!meet(leftGoes ? value : other, leftGoes ? other : value)) return false;
  }
  // This comes before any pair below is taken up, so that a cycle finds the two already one.
  workspace.reroute(going, staying);
  if (lacking > 0) workspace.bindAll(staying, newArcs, lacking);
  return true;
}

function yieldDefault(workspace: Workspace, left: Ref, right: Ref, manner: Manner): void {
  const { defaultLabel } = workspace.store;
  const both = kindOf(left) === kindOf(right);
  if (both && manner === "defining" && workspace.follow(left, defaultLabel) !== workspace.follow(right, defaultLabel)) {
    const leaf = workspace.fresh(LEAF);
    workspace.reroute(left, leaf);
    workspace.reroute(right, leaf);
  } else if (kindOf(right) === SOFT) workspace.reroute(right, left);
  else workspace.reroute(left, right);
}

function joinOpaque(workspace: Workspace, left: Ref, right: Ref, manner: Manner): boolean {
  if (manner !== "showing" && !equal(workspace, left, right)) return false;
  workspace.reroute(right, left);
  return true;
}
