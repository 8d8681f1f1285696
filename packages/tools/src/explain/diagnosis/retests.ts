// PC-PATR tests a logical constraint on a mother a second time, once the features from above have come down to it.
// This file finds the constraints that fail that second test in a tree with clashes.
import { type Skeleton, unify } from "@patr/dag";
import { constituentOf, type LogicalConstraint, MOTHER } from "@patr/grammar";
import type { MemoisedRules } from "../../rule-states.ts";
import type { DerivationNode } from "../search/derivations.ts";

/** The constraints that held when their phrase was built, but fail in the whole tree. */
export function failedRetests(
  rules: MemoisedRules,
  nodes: readonly DerivationNode[],
): { node: number; check: LogicalConstraint }[] {
  if (!nodes.some(({ use }) => use?.rule.retests.length)) return [];
  const { compiled, unifier } = rules;
  /** Each node's structure as its parent's rule has it. */
  const views = new Map<number, Skeleton>();
  return nodes.flatMap(({ use, children }, node) => {
    if (!use) return [];
    const found = children.map((child) => nodes[child].skeleton);
    const view = views.get(node);
    let root = rules.apply(use, found);
    const seen = view === undefined ? undefined : unifier.load(view);
    const failed = use.rule.retests.filter(
      (check) => seen && !use.failed.includes(check) && !compiled.conditions.holds(unifier, check, seen),
    );
    // Where the view clashes with the node's own rule, nothing from above goes further down.
    if (seen && !unify(unifier.workspace, seen, constituentOf(unifier, root, MOTHER))) root = rules.apply(use, found);
    for (const [i, daughter] of use.daughters.entries())
      views.set(children[i], unifier.freeze(constituentOf(unifier, root, daughter)));
    return failed.map((check) => ({ node, check }));
  });
}
