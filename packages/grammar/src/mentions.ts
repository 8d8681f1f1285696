// Which constituents a rule's constraints name.
import type { Constraint, PriorityUnion, Value } from "./model.ts";

/** A disjunction names all that its options do. */
export function namedBy(constraint: Constraint): number[] {
  if (constraint.kind === "disjunction") return constraint.options.flat().flatMap(namedBy);
  const named = [constraint.path.root];
  if (constraint.kind === "equation") addRoots(constraint.value, named);
  return named;
}

export function namedByUnion({ target, source }: PriorityUnion): number[] {
  return typeof source === "string" ? [target.root] : [target.root, source.root];
}

/** The constraints that name no absent constituent. A disjunction keeps all its options, if only as empty ones. */
export function among(constraints: readonly Constraint[], isPresent: (index: number) => boolean): Constraint[] {
  return constraints.flatMap((constraint): Constraint[] => {
    if (constraint.kind !== "disjunction") return namedBy(constraint).every(isPresent) ? [constraint] : [];
    if (constraint.about !== undefined && !isPresent(constraint.about)) return [];
    return [{ ...constraint, options: constraint.options.map((option) => among(option, isPresent)) }];
  });
}

function addRoots(value: Value, roots: number[]): void {
  if (typeof value !== "object" || value === null) return;
  if (value.kind === "path") roots.push(value.path.root);
  else if (value.kind === "structure")
    for (let i = 0; i < value.features.length; i++) addRoots(value.features[i].value, roots);
  else if ("items" in value) for (const item of value.items) addRoots(item, roots);
}
