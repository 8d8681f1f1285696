// The order in which a grammar's labels are numbered, which decides how full the jump tables of its shapes are.
import { orderSymbols } from "@patr/jump";
import { type Grammar, MOTHER, type Rule } from "../model/model.ts";
import { PathStatistics } from "./path-statistics.ts";
import { tablesOf } from "./tables.ts";

const numbered = new WeakMap<readonly Rule[], readonly string[]>();

/** Shapes are made while parsing, so the label sets are a forecast: those that the rules and templates write. */
export function labelsOf({ rules, templates, conventions }: Grammar): readonly string[] {
  let labels = numbered.get(rules);
  if (!labels) {
    const ofWords = new PathStatistics(
      [...templates.values()].map(({ constraints }) => ({ rule: { constraints }, categories: [MOTHER] })),
    );
    const { categoryFeature, lexicalFeature, glossFeature } = conventions;
    const ofEveryWord = [categoryFeature, lexicalFeature, glossFeature].filter((label) => label !== undefined);
    labels = orderSymbols([
      ...tablesOf(rules).pathStatistics.labelSets([categoryFeature]),
      ...ofWords.labelSets(ofEveryWord),
      ofEveryWord,
    ]);
    numbered.set(rules, labels);
  }
  return labels;
}
