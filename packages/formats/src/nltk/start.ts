import type { Structure, Value } from "@patr/grammar";
import { freeVariables } from "@patr/lambda";
import { partsOf } from "./collections.ts";

/**
 * The first rule's left side as a test of the root. An expression, tuple or set that holds a variable is left
 * out, since it is compared whole and no finished value could equal it.
 */
export function withoutUnfinished(structure: Structure): Structure {
  const features = structure.features
    .filter(({ value }) => !isUnfinished(value))
    .map((feature) => ({ ...feature, value: pruned(feature.value) }));
  return { ...structure, features };
}

function pruned(value: Value): Value {
  if (typeof value !== "object" || value === null) return value;
  if (value.kind === "structure") return withoutUnfinished(value);
  if (value.kind === "list") return { ...value, items: value.items.map(pruned) };
  return isUnfinished(value) ? { kind: "leaf" } : value;
}

function isUnfinished(value: Value): boolean {
  if (typeof value !== "object" || value === null) return false;
  return value.kind !== "structure" && value.kind !== "list" && value.kind !== "variable" && holdsVariable(value);
}

function holdsVariable(value: Value): boolean {
  if (typeof value !== "object" || value === null) return false;
  if (value.kind === "expression") return freeVariables(value.expression).length > 0;
  return value.kind === "variable" || partsOf(value).some(holdsVariable);
}
