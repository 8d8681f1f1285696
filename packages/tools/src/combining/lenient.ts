// Unification that counts its clashes and goes on.
import { ABSENT, ATOM, COMPLEX, kindOf, type Ref, type Skeleton, type Unifier, unify, type Workspace } from "@patr/dag";
import { CONTRADICTORY, type CompiledRule, constituentOf, type Present } from "@patr/grammar";

/**
 * Makes two nodes one, and returns the number of arcs at which they clash. There the winner's value stays. It gives
 * up as soon as that number is above `allowance`, and then leaves the workspace good for nothing.
 */
export function unifyLeniently(workspace: Workspace, winner: Ref, loser: Ref, allowance = Infinity): number {
  if (allowance === 0) return unify(workspace, winner, loser) ? 0 : 1;
  let clashes = 0;
  for (const pairs = [winner, loser]; pairs.length > 0 && clashes <= allowance; ) {
    const going = workspace.dereference(pairs.pop() as Ref);
    const staying = workspace.dereference(pairs.pop() as Ref);
    if (going === staying) continue;
    if (kindOf(going) !== COMPLEX || kindOf(staying) !== COMPLEX) {
      if (!unify(workspace, staying, going)) clashes++;
      continue;
    }
    const arcs = workspace.arcs(going);
    workspace.reroute(going, staying);
    for (const [label, value] of arcs) {
      const own = workspace.follow(staying, label);
      if (own === ABSENT) workspace.bind(staying, label, value);
      else if (own === value) continue;
      else if (kindOf(own) !== ATOM || kindOf(value) !== ATOM) pairs.push(own, value);
      else if (++clashes > allowance) break;
    }
  }
  return clashes;
}

/** A daughter of a rule, and the structure of the phrase that was found for it. */
export type Found = readonly [daughter: number, skeleton: Skeleton];

/** The root of a rule with these daughters, in a new attempt. Of two that clash, the later wins, and the rule last. */
export function instantiateBackwards(unifier: Unifier, rule: CompiledRule, found: readonly Found[]): Ref {
  const { workspace } = unifier;
  unifier.begin();
  const root = unifier.load(rule.initial);
  let present: Present = [];
  for (const [daughter] of found) {
    const step = rule.equationsAt(daughter, present);
    if (step !== undefined && step !== CONTRADICTORY) unifyLeniently(workspace, root, unifier.load(step));
    present = rule.presentAfter(present, daughter);
  }
  for (const [index, [daughter, skeleton]] of found.toReversed().entries()) {
    if (!rule.constrains(daughter)) continue;
    const [own, given] = [constituentOf(unifier, root, daughter), unifier.load(skeleton)];
    if (index === 0) unifyLeniently(workspace, given, own);
    else unifyLeniently(workspace, own, given);
  }
  return workspace.dereference(root);
}
