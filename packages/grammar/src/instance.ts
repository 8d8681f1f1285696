// One use of a rule, worked out again from start to finish, with all its constituents kept.
import { ABSENT, type Ref, type Skeleton, type Unifier, unify } from "@patr/dag";
import { CONTRADICTORY, type CompiledRule, constituentOf, type Present } from "./rule.ts";

/** A rule with its options, alternatives and disjunctions all decided. */
export interface Expansion {
  readonly rule: CompiledRule;
  /** The indices of the daughters that are present. */
  readonly daughters: readonly number[];
  /** The index of the option taken in each of the ending's choices. */
  readonly options: readonly number[];
}

/**
 * The root of an expansion in the unifier's present attempt, or `ABSENT` on a clash. Its daughters are unified with
 * `found`, as far as that goes. The completion actions are run only if `found` is given.
 */
export function instantiate(
  unifier: Unifier,
  { rule, daughters, options }: Expansion,
  found?: readonly Skeleton[],
): Ref {
  if (rule.initial === CONTRADICTORY) return ABSENT;
  const { workspace } = unifier;
  const root = unifier.load(rule.initial);
  const add = (skeleton: Skeleton) => skeleton !== CONTRADICTORY && unify(workspace, unifier.load(skeleton), root);
  let present: Present = [];
  for (const [i, daughter] of daughters.entries()) {
    const step = rule.step(daughter, present);
    if (step !== undefined && !add(step)) return ABSENT;
    const isPhrase = found && rule.rule.constituents[daughter].word === undefined;
    if (isPhrase && !unify(workspace, constituentOf(unifier, root, daughter), unifier.load(found[i]))) return ABSENT;
    present = rule.after(present, daughter);
  }
  if (!found && options.length === 0) return workspace.resolve(root);
  const ending = rule.ending(present);
  if (!options.every((option, choice) => add(ending.choices[choice][option]))) return ABSENT;
  return found && rule.finish(unifier, root, ending) ? ABSENT : workspace.resolve(root);
}
