// PC-PATR tests a constraint on a mother again, once the features from above have come down.
import { type Ref, type Skeleton, unify } from "@patr/dag";
import { constituentOf, type LogicalConstraint, MOTHER, type Present, RuleApplication } from "@patr/grammar";
import { instantiateBackwards, unifyLeniently } from "../combining/lenient.ts";
import type { Stages } from "../combining/stages.ts";
import type { Derived, RuleUse } from "./derivations.ts";

/** The constraints that held when their phrase was built, but fail in the whole tree. */
export function failedRetests(stages: Stages, nodes: readonly Derived[]): { node: number; check: LogicalConstraint }[] {
  if (!nodes.some(({ use }) => use?.rule.retests.length)) return [];
  const { compiled, unifier } = stages;
  const views = new Map<number, Skeleton>();
  return nodes.flatMap(({ use, children }, node) => {
    if (!use) return [];
    const found = children.map((child) => nodes[child].skeleton);
    const view = views.get(node);
    let root = instanceOf(stages, use, found);
    const seen = view === undefined ? undefined : unifier.load(view);
    const failed = use.rule.retests.filter(
      (check) => seen && !use.failed.includes(check) && !compiled.conditions.holds(unifier, check, seen),
    );
    if (seen && !unify(unifier.workspace, seen, constituentOf(unifier, root, MOTHER)))
      root = instanceOf(stages, use, found);
    for (const [i, daughter] of use.daughters.entries())
      views.set(children[i], unifier.freeze(constituentOf(unifier, root, daughter)));
    return failed.map((check) => ({ node, check }));
  });
}

function instanceOf(
  { unifier, compiled }: Stages,
  { rule, daughters, chosen }: RuleUse,
  found: readonly Skeleton[],
): Ref {
  const root = instantiateBackwards(
    unifier,
    rule,
    daughters.map((daughter, i) => [daughter, found[i]]),
  );
  for (const option of chosen) unifyLeniently(unifier.workspace, root, unifier.load(option));
  const present = daughters.reduce<Present>((before, daughter) => rule.presentAfter(before, daughter), []);
  const application = new RuleApplication(compiled, unifier);
  application.runActions(root, rule, { ...rule.endWith(present), checks: [] });
  application.evaluateMother(root, rule);
  return root;
}
