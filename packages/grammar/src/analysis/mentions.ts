// Which constituents a rule's constraints name.
import type { Constraint, PriorityUnion, Value } from "../model/model.ts";

/** A disjunction names all that its options do. */
export function namedBy(constraint: Constraint): number[] {
  const named: number[] = [];
  addNamed(constraint, named);
  return named;
}

export function namedByUnion({ target, source }: PriorityUnion): number[] {
  return typeof source === "string" ? [target.root] : [target.root, source.root];
}

/** The constraints that name no absent constituent. A disjunction keeps all its options, if only as empty ones. */
export function among(constraints: readonly Constraint[], isPresent: (index: number) => boolean): Constraint[] {
  const kept: Constraint[] = [];
  for (let i = 0; i < constraints.length; i++) {
    const constraint = constraints[i];
    if (constraint.kind !== "disjunction") {
      if (namedBy(constraint).every(isPresent)) kept.push(constraint);
    } else if (constraint.about === undefined || isPresent(constraint.about)) {
      const { kind, options, about, span } = constraint;
      kept.push({ kind, options: options.map((option) => among(option, isPresent)), about, span });
    }
  }
  return kept;
}

function addNamed(constraint: Constraint, roots: number[]): void {
  if (constraint.kind === "disjunction")
    for (const option of constraint.options) for (let i = 0; i < option.length; i++) addNamed(option[i], roots);
  else {
    roots.push(constraint.path.root);
    if (constraint.kind === "equation") addRoots(constraint.value, roots);
  }
}

function addRoots(value: Value, roots: number[]): void {
  if (typeof value !== "object" || value === null) return;
  if (value.kind === "path") roots.push(value.path.root);
  else if (value.kind === "structure")
    for (let i = 0; i < value.features.length; i++) addRoots(value.features[i].value, roots);
  else if ("items" in value) for (const item of value.items) addRoots(item, roots);
}
