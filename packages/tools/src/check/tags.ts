// Finds the tags and categories of an analyser that the grammar never uses.
import { MOTHER } from "@patr/grammar";
import { type Finding, finding } from "./finding.ts";
import type { Inventory } from "./inventory.ts";
import { hintFor } from "./spelling.ts";

export function unusedTags({ grammar, analyserSymbols, facts }: Inventory): Finding[] {
  const { rules, templates, start, conventions } = grammar;
  const daughters = rules.flatMap(({ constituents }) => constituents.slice(MOTHER + 1));
  const takesAnyCategory = daughters.some(({ category, word }) => category === undefined && word === undefined);
  const categories = new Set(
    [start.category, ...daughters.map(({ category }) => category)].filter((name) => name !== undefined),
  );
  // In NLTK's notations a tag is a feature, and not a template.
  const areFeatures = conventions.parseIdentity === "instance";
  const meanings = new Set(areFeatures ? facts.flatMap(({ path }) => path.labels) : templates.keys());
  const written = new Set(analyserSymbols.map(({ name }) => name));
  const hint = (name: string, names: Iterable<string>) =>
    hintFor(
      name,
      [...names].filter((other) => !written.has(other)),
    );
  return analyserSymbols.flatMap(({ name, isCategory, span }) => {
    if (meanings.has(name) || (isCategory && (takesAnyCategory || categories.has(name)))) return [];
    const message = isCategory
      ? `no rule uses the analyser's category ${name}${hint(name, categories)}`
      : `no ${areFeatures ? "feature" : "template"} is named after the analyser's tag ${name}, so it says nothing${hint(name, meanings)}`;
    return finding("unused", message, span);
  });
}
