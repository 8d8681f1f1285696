// Helpers for feature structures that are plain data: following a path, printing a value and comparing two structures.
// It also prints the head of a rule.
import { type FeatureNode, MOTHER, printValue, type Rule } from "@patr/grammar";

export const isNode = (value: FeatureNode | undefined): value is Exclude<FeatureNode & object, null> =>
  typeof value === "object" && value !== null;

/** The arcs of a structure, or the items of a list under their positions. */
export function arcsOf(value: FeatureNode | undefined): ReadonlyMap<string, FeatureNode> {
  if (!isNode(value)) return new Map();
  if (value.kind === "list") return new Map(value.items.map((item, index) => [`${index}`, item]));
  return value.kind === "structure" ? value.arcs : new Map();
}

export function valueAt(root: FeatureNode, path: readonly string[]): FeatureNode | undefined {
  return path.reduce<FeatureNode | undefined>((value, label) => arcsOf(value).get(label), root);
}

/** A value on one line. One that is absent or unconstrained is `[]`. */
export function valueText(value: FeatureNode | undefined): string {
  if (typeof value === "boolean") return value ? "+" : "-";
  return value === undefined || (isNode(value) && value.kind === "leaf") ? "[]" : printValue(value);
}

/** `S -> NP VP`, with the daughters given; or else with all, and their brackets. */
export function ruleText({ constituents, body, isClause }: Rule, daughters?: readonly number[]): string {
  const written = (part: NonNullable<Rule["body"]>): string => {
    if (typeof part === "number") return constituents[part].name;
    if (part.kind === "optional") return `(${written(part.part)})`;
    return part.kind === "sequence" ? part.parts.map(written).join(" ") : `{${part.parts.map(written).join(" / ")}}`;
  };
  const parts = daughters ?? (body === undefined ? [...constituents.keys()].slice(MOTHER + 1) : [body]);
  if (isClause) return `${constituents[MOTHER].name} --> ${parts.map(written).join(", ") || "[]"}`;
  return [constituents[MOTHER].name, "->", ...parts.map(written)].join(" ");
}

/** At how many paths two structures differ, where either has a value without arcs. A shared node counts once. */
export function distance(first: FeatureNode, second: FeatureNode): number {
  let count = 0;
  const seen = new Set<FeatureNode | undefined>();
  const pairs: (FeatureNode | undefined)[][] = [[first, second]];
  for (const [a, b] of pairs) {
    const labels = new Set([...arcsOf(a).keys(), ...arcsOf(b).keys()]);
    const holder = arcsOf(a).size > 0 ? a : b;
    if (labels.size === 0) count += Number(valueText(a) !== valueText(b));
    else if (!seen.has(holder)) for (const label of labels) pairs.push([arcsOf(a).get(label), arcsOf(b).get(label)]);
    seen.add(holder);
  }
  return count;
}
