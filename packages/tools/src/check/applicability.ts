// Rules that can never apply, because nothing has the features that they ask of a daughter.
import { type Skeleton, unify } from "@patr/dag";
import { CONTRADICTORY, type CompiledRule, constituentOf, FIRST_DOT, MOTHER } from "@patr/grammar";
import { type Fact, factsOf } from "../facts.ts";
import { arcsOf, isNode, ruleText, valueAt, valueText } from "../values.ts";
import { type Finding, finding } from "./finding.ts";
import type { Inventory } from "./inventory.ts";

export function inapplicableRules(inventory: Inventory): Finding[] {
  const { stock, backbone } = inventory;
  const supplies = new Map<number, Skeleton[]>();
  return backbone.productions.flatMap((production) => {
    stock.memory.tick();
    const rule = stock.compiled.rule(production);
    if (rule.isFeatureless || rule.initial === CONTRADICTORY) return [];
    const unmet = new Map<number, Skeleton[]>();
    for (const [daughter, category] of rule.categories.entries()) {
      if (daughter === MOTHER || !rule.constrains(daughter)) continue;
      const supply = supplies.get(category) ?? supplyOf(inventory, category, rule.rule.constituents[daughter].category);
      supplies.set(category, supply);
      const demand = demandOn(inventory, rule, daughter);
      if (demand !== undefined && supply.length > 0 && !supply.some((phrase) => stock.meets(phrase, demand)))
        unmet.set(daughter, supply);
    }
    const places = new Set([FIRST_DOT]);
    for (const place of places) for (const next of rule.automaton.next[place]) if (!unmet.has(next)) places.add(next);
    if (unmet.size === 0 || [...places].some((place) => rule.automaton.final[place])) return [];
    const [[daughter, supply]] = unmet;
    const { name } = rule.rule.constituents[daughter];
    const fact = culprit(inventory, rule, daughter, supply);
    const want = fact ? `<${fact.path.labels.join(" ")}> = ${valueText(fact.value as string)}` : "all that it asks for";
    return finding(
      "inapplicable",
      `${ruleText(rule.rule)} can never apply: no word or rule gives its ${name} ${want}`,
      fact?.span ?? rule.rule.span,
    );
  });
}

/** Structures such that every phrase of the category is an instance of one. There are none if that is not known. */
function supplyOf(
  { stock, hasWords, declared, wordCategories }: Inventory,
  category: number,
  name: string | undefined,
): Skeleton[] {
  if (name === undefined || (!hasWords && declared.has(name))) return [];
  const { unifier } = stock.stages;
  const supply = stock.sourcesOf(category).flatMap((source) => {
    if ("words" in source) return source.skeleton;
    const { initial, rule } = stock.compiled.rule(source);
    if (initial === CONTRADICTORY) return [];
    unifier.begin();
    const mother = constituentOf(unifier, unifier.load(initial), MOTHER);
    return unifier.freeze(stock.restrictor.shallow(mother, stock.restrictor.overwrittenBy(rule)));
  });
  const isDefined = wordCategories.has(name) || stock.compiled.tables.backbone.productionsOf[category].length > 0;
  return isDefined ? [...new Set(supply)] : [];
}

/** What a rule asks of a daughter, whichever others there are. */
function demandOn({ stock }: Inventory, rule: CompiledRule, daughter: number): Skeleton | undefined {
  const { unifier } = stock.stages;
  const step = rule.equationsAt(daughter, []);
  if (step === CONTRADICTORY) return undefined;
  unifier.begin();
  const root = unifier.load(rule.initial);
  if (step !== undefined && !unify(unifier.workspace, root, unifier.load(step))) return undefined;
  return unifier.freeze(constituentOf(unifier, root, daughter));
}

/** An atom that the rule asks for, and that is enough to shut out every phrase. */
function culprit(
  { stock }: Inventory,
  { rule }: CompiledRule,
  daughter: number,
  supply: readonly Skeleton[],
): Fact | undefined {
  const phrases = supply.map((skeleton) => stock.stages.featuresOf(skeleton));
  return factsOf(rule.constraints, { choose: () => [] }).find(
    ({ path, value }) =>
      path.root === daughter &&
      typeof value !== "object" &&
      phrases.every((phrase) => {
        const found = valueAt(phrase, path.labels);
        return isNode(found) ? arcsOf(found).size > 0 : found !== undefined && found !== value;
      }),
  );
}
