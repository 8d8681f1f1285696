// What every way of showing a feature structure needs to know of its nodes.
import { type ComplexNode, type FeatureNode, printValue } from "@patr/grammar";

export type Arc = readonly [label: string, value: FeatureNode];

export const isNode = (value: FeatureNode): value is FeatureNode & object =>
  typeof value === "object" && value !== null;

export type ArrayNode = Extract<FeatureNode, { items: unknown }>;

/** Whether programs get the value as an array. One that still waits for a binding is only text. */
export const isArray = (value: FeatureNode): value is ArrayNode =>
  isNode(value) && (value.kind === "list" || value.kind === "tuple" || value.kind === "set");

/** The arcs of a structure, or a list's items under their positions. Other values are shown whole, and have none. */
export function arcsOf(value: FeatureNode): readonly Arc[] | undefined {
  if (!isNode(value)) return undefined;
  if (value.kind === "structure") return [...value.arcs];
  return value.kind === "list" ? value.items.map((item, index) => [`${index}`, item]) : undefined;
}

/** A value that has no arcs, as text. */
export function textOf(value: FeatureNode): string {
  if (typeof value === "string") return value;
  if (typeof value === "boolean") return value ? "+" : "-";
  if (!isNode(value)) return `${value ?? "None"}`;
  if (value.kind === "leaf") return "[]";
  return value.kind === "default" ? `!${value.atom}` : printValue(value);
}

/** The root's `SEM` or `sem`, printed as NLTK prints it. */
export function meaningOf({ arcs }: ComplexNode): string | undefined {
  const value = arcs.has("SEM") ? arcs.get("SEM") : arcs.get("sem");
  return value === undefined || typeof value === "string" ? value : printValue(value);
}
