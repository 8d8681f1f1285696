// Finds the rules that can never apply, because no word and no rule has the features that they ask of a daughter.
import { ABSENT, type Skeleton } from "@patr/dag";
import { CONTRADICTORY, type CompiledRule, constituentOf, FIRST_DOT, MOTHER, printPath } from "@patr/grammar";
import { type Fact, factsOf } from "../facts.ts";
import { arcsOf, isNode, ruleText, valueAt, valueText } from "../values.ts";
import { type Finding, finding } from "./finding.ts";
import type { Inventory } from "./inventory.ts";

export function inapplicableRules(inventory: Inventory): Finding[] {
  const { tables, backbone } = inventory;
  const phrasesByCategory = new Map<number, Skeleton[]>();
  return backbone.productions.flatMap((production) => {
    tables.memory.tick();
    const rule = tables.compiled.rule(production);
    if (rule.isFeatureless || rule.initial === CONTRADICTORY) return [];
    const unmet = new Map<number, Skeleton[]>();
    for (const [daughter, category] of rule.categories.entries()) {
      if (daughter === MOTHER || !rule.constrains(daughter)) continue;
      const possible =
        phrasesByCategory.get(category) ??
        possiblePhrases(inventory, category, rule.model.constituents[daughter].category);
      phrasesByCategory.set(category, possible);
      const expected = expectedOf(inventory, rule, daughter);
      if (
        expected !== undefined &&
        possible.length > 0 &&
        !possible.some((phrase) => tables.goals.meets(phrase, expected))
      )
        unmet.set(daughter, possible);
    }
    const dots = new Set([FIRST_DOT]);
    for (const dot of dots) for (const next of rule.automaton.next[dot]) if (!unmet.has(next)) dots.add(next);
    if (unmet.size === 0 || [...dots].some((dot) => rule.automaton.final[dot])) return [];
    const [[daughter, possible]] = unmet;
    const { name } = rule.model.constituents[daughter];
    const fact = excludingFact(inventory, rule, daughter, possible);
    const want = fact ? `${printPath(fact.path.labels)} = ${valueText(fact.value as string)}` : "all that it asks for";
    return finding(
      "inapplicable",
      `${ruleText(rule.model)} can never apply: no word or rule gives its ${name} ${want}`,
      fact?.span ?? rule.model.span,
    );
  });
}

/** Structures such that every phrase of the category is an instance of one. There are none if that is not known. */
function possiblePhrases(inventory: Inventory, category: number, name: string | undefined): Skeleton[] {
  if (name === undefined || inventory.comesFromOutside(name)) return [];
  const { tables, wordCategories } = inventory;
  const { unifier } = tables.rules;
  const possible = tables.sourcesOf(category).flatMap((source) => {
    if ("words" in source) return source.skeleton;
    const { initial, model } = tables.compiled.rule(source);
    if (initial === CONTRADICTORY) return [];
    unifier.begin();
    const mother = constituentOf(unifier, unifier.load(initial), MOTHER);
    return unifier.freeze(tables.goals.shallow(mother, tables.goals.overwrittenBy(model)));
  });
  const isDefined = wordCategories.has(name) || tables.compiled.tables.backbone.productionsOf[category].length > 0;
  return isDefined ? [...new Set(possible)] : [];
}

/** What a rule asks of a daughter, whichever others there are. */
function expectedOf({ tables }: Inventory, rule: CompiledRule, daughter: number): Skeleton | undefined {
  const { unifier } = tables.rules;
  unifier.begin();
  const root = tables.goals.application.instantiate({ rule, daughters: [daughter], options: [] }, []);
  return root === ABSENT ? undefined : unifier.freeze(constituentOf(unifier, root, daughter));
}

/** An atom that the rule asks for, and that is enough to shut out every phrase. */
function excludingFact(
  { tables }: Inventory,
  { model }: CompiledRule,
  daughter: number,
  possible: readonly Skeleton[],
): Fact | undefined {
  const phrases = possible.map((skeleton) => tables.rules.featuresOf(skeleton));
  return factsOf(model.constraints, { choose: () => [] }).find(
    ({ path, value }) =>
      path.root === daughter &&
      typeof value !== "object" &&
      phrases.every((phrase) => {
        const found = valueAt(phrase, path.labels);
        return isNode(found) ? arcsOf(found).size > 0 : found !== undefined && found !== value;
      }),
  );
}
