// Whether a grammar names a feature.
import type { Grammar } from "@patr/grammar";

/** Looks for the label in every path and structure of the rules, the start symbol and the templates. */
export function namesFeature({ rules, start, templates }: Grammar, label: string): boolean {
  // A set is iterated over as it grows, and holds a template only once however many rules use it.
  const parts = new Set<object>([rules, start, ...templates.values()]);
  for (const part of parts) {
    if ("label" in part && part.label === label) return true;
    if ("labels" in part && Array.isArray(part.labels) && part.labels.includes(label)) return true;
    for (const [name, inner] of Object.entries(part))
      if (name !== "span" && typeof inner === "object" && inner !== null) parts.add(inner);
  }
  return false;
}
