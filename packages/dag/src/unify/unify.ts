// Unification (Pereira 1985, section 7), with a stack of pairs in place of recursion. It is the only unification
// algorithm: the parser, the grammar compiler and the tools all call it.
import { VOID } from "@patr/jump";
import {
  ABSENT,
  ATOM,
  DEFAULT,
  indexIn,
  kindOf,
  LEAF,
  OPAQUE,
  RESTRICTED,
  type Ref,
  SEQUENCE,
  slotOf,
} from "../store/nodes.ts";
import { enlarged } from "../store/runs.ts";
import type { Stacks } from "../store/stacks.ts";
import { ARITY, LABELS, TABLE, VALUES } from "../store/store.ts";
import {
  BOUND_BEFORE,
  BOUND_LABEL,
  BOUND_VALUE,
  END,
  NOT_NESTED,
  relocated,
  type Workspace,
} from "../store/workspace.ts";
import { equal } from "./compare.ts";
import { requireValue } from "./restricted.ts";

/**
 * What to do with the kinds of node that the paper does not have.
 *
 * - `parsing`: of two different defaults, the left one stays. Two opaque values must be equal already.
 * - `extending`: the same, but the right default stays. It is for adding equations to a rule's dag.
 * - `defining`: two different defaults cancel, as they do in templates.
 * - `top-down`: the left is a later state of the right, as a parent's view of a phrase is. So an opaque value on the
 *   left replaces the one on the right, and a restricted value on the left stands for the value on the right.
 */
export type Mode = "parsing" | "extending" | "defining" | "top-down";

/** What happens at a clash. It is consulted only after one, so a unification that succeeds does not pay for it. */
export interface ClashPolicy {
  /**
   * Whether to go on after these two values have clashed. If so, the left structure keeps its value. It may read the
   * workspace and add nodes to it, but it must not unify or freeze.
   */
  tolerates(left: Ref, right: Ref): boolean;
  /**
   * Whether to go on as if the restricted value of this feature fitted the value that it has met. Both then stay as they
   * are. Otherwise unification throws, since its result depends on what was left out.
   */
  assumesFit?(label: number): boolean;
}

/**
 * Makes two nodes one. Without a policy, it fails at the first clash. After a failure, the workspace is good for
 * nothing but a new attempt.
 */
export function unify(
  workspace: Workspace,
  left: Ref,
  right: Ref,
  mode: Mode = "parsing",
  policy?: ClashPolicy,
): boolean {
  const { stacks } = workspace;
  stacks.pairsEnd = 0;
  if (!schedule(stacks, left, right)) return policy?.tolerates(left, right) === true;
  while (stacks.pairsEnd > 0) {
    const b = workspace.dereferenceShallowly(stacks.pairs[--stacks.pairsEnd]);
    const a = workspace.dereferenceShallowly(stacks.pairs[--stacks.pairsEnd]);
    if (a === b) continue;
    const kind = kindOf(a);
    if (kind === LEAF) workspace.reroute(a, b);
    else if (kindOf(b) === LEAF) workspace.reroute(b, a);
    else if (workspace.store.hasNested && meetNested(workspace, a, b)) continue;
    else if (kind === RESTRICTED && mode === "top-down") workspace.reroute(a, b);
    else if (kind === RESTRICTED || kindOf(b) === RESTRICTED)
      meetRestricted(workspace, kind === RESTRICTED ? a : b, policy);
    else if (kind === DEFAULT || kindOf(b) === DEFAULT) yieldDefault(workspace, a, b, mode);
    else if (kind === ATOM || kind !== kindOf(b) || (kind === OPAQUE && !joinOpaque(workspace, a, b, mode))) {
      if (!policy?.tolerates(a, b)) return false;
    } else if (policy !== undefined && kind === SEQUENCE && differInLength(workspace, a, b)) {
      // Joining their arcs would find the clash too, but would leave a list with more items than its length.
      if (!policy.tolerates(a, b)) return false;
    } else if (kind !== OPAQUE && !joinArcs(workspace, a, b, policy)) return false;
  }
  return true;
}

/**
 * Deals with a pair if either node stands for a nested skeleton, and says whether one does. Two uses of one skeleton are
 * equal and share nothing with the rest, so they unify in one step. Otherwise the pair is tried again with their frames.
 */
function meetNested(workspace: Workspace, left: Ref, right: Ref): boolean {
  const mine = workspace.nestedAt(left);
  const theirs = workspace.nestedAt(right);
  if (mine === NOT_NESTED && theirs === NOT_NESTED) return false;
  if (mine === theirs) workspace.reroute(right, left);
  else schedule(workspace.stacks, workspace.dereference(left), workspace.dereference(right));
  return true;
}

/** Puts a pair on the stack. Most clashes are between two atoms, so those are compared at once, and give false. */
function schedule(stacks: Stacks, left: Ref, right: Ref): boolean {
  if (left === right) return true;
  if (kindOf(left) === ATOM && kindOf(right) === ATOM) return false;
  if (stacks.pairsEnd === stacks.pairs.length) stacks.pairs = enlarged(stacks.pairs, 0);
  stacks.pairs[stacks.pairsEnd++] = left;
  stacks.pairs[stacks.pairsEnd++] = right;
  return true;
}

/**
 * Reroutes one node to the other, which gains the arcs that it lacks. The node with fewer arcs goes, since that is less
 * work. Under a policy the right one always goes, so that the left keeps its values.
 */
function joinArcs(workspace: Workspace, left: Ref, right: Ref, policy: ClashPolicy | undefined): boolean {
  const { stacks } = workspace;
  const { shapes, tables, skeletons } = workspace.store;
  const { cells } = skeletons;
  const leftBody = workspace.bodyOf(slotOf(left));
  const rightBody = workspace.bodyOf(slotOf(right));
  const leftGoes = shapes[cells[leftBody] + ARITY] <= shapes[cells[rightBody] + ARITY] && policy === undefined;
  const going = leftGoes ? left : right;
  const staying = leftGoes ? right : left;
  const goingBody = leftGoes ? leftBody : rightBody;
  const stayingBody = leftGoes ? rightBody : leftBody;
  const goingBase = workspace.baseOf(slotOf(going));
  const stayingBase = workspace.baseOf(slotOf(staying));
  const shape = cells[goingBody];
  const sameShape = shape === cells[stayingBody];
  const table = shapes[cells[stayingBody] + TABLE];
  const stayingBindings = workspace.lastBinding(staying);
  const arity = shapes[shape + ARITY];
  let binding = workspace.lastBinding(going);
  let lacking = 0;
  // The loop takes the arcs of the skeleton first, and then the arc bindings.
  for (let i = 0; i < arity || binding !== END; i++) {
    let label: number;
    let value: Ref;
    if (i < arity) {
      label = shapes[shape + LABELS + i];
      value = relocated(cells[goingBody + VALUES + i], goingBase);
    } else {
      label = workspace.bindings[binding + BOUND_LABEL];
      value = workspace.bindings[binding + BOUND_VALUE] as Ref;
      binding = workspace.bindings[binding + BOUND_BEFORE];
    }
    const index = sameShape && i < arity ? i : tables.get(table, label);
    let other = ABSENT;
    if (index !== VOID) other = relocated(cells[stayingBody + VALUES + index], stayingBase);
    else if (stayingBindings !== END) other = workspace.boundValue(stayingBindings, label);
    if (other === value) continue;
    if (other === ABSENT) {
      if (lacking === stacks.newArcs.length) stacks.newArcs = enlarged(stacks.newArcs, 0);
      stacks.newArcs[lacking++] = label;
      stacks.newArcs[lacking++] = value;
    } else if (!schedule(stacks, leftGoes ? value : other, leftGoes ? other : value)) {
      if (!policy?.tolerates(other, value)) return false;
    }
  }
  // This comes before any pair below is taken up, so that a cycle finds the two nodes already one.
  workspace.reroute(going, staying);
  if (lacking > 0) workspace.bindAll(staying, stacks.newArcs, lacking);
  return true;
}

function differInLength(workspace: Workspace, left: Ref, right: Ref): boolean {
  const { lengthLabel } = workspace.store;
  return workspace.follow(left, lengthLabel) !== workspace.follow(right, lengthLabel);
}

function meetRestricted(workspace: Workspace, restricted: Ref, policy: ClashPolicy | undefined): void {
  const label = indexIn(workspace.follow(restricted, workspace.store.identityLabel));
  if (!policy?.assumesFit?.(label)) requireValue(workspace, restricted);
}

/** At least one of the two nodes is a default. */
function yieldDefault(workspace: Workspace, left: Ref, right: Ref, mode: Mode): void {
  const { defaultLabel } = workspace.store;
  const both = kindOf(left) === kindOf(right);
  if (both && mode === "defining" && workspace.follow(left, defaultLabel) !== workspace.follow(right, defaultLabel)) {
    const leaf = workspace.fresh(LEAF);
    workspace.reroute(left, leaf);
    workspace.reroute(right, leaf);
  } else if (both ? mode !== "extending" : kindOf(right) === DEFAULT) workspace.reroute(right, left);
  else workspace.reroute(left, right);
}

function joinOpaque(workspace: Workspace, left: Ref, right: Ref, mode: Mode): boolean {
  if (mode !== "top-down" && !equal(workspace, left, right)) return false;
  workspace.reroute(right, left);
  return true;
}
