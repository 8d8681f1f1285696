import { ABSENT, QuasiDestructiveUnifier } from "@patr/dag";
import type { Diagnostic } from "@patr/text";
import { waysThrough } from "./automaton.ts";
import { CompiledGrammar } from "./compiled.ts";
import { instantiate } from "./instance.ts";
import { among } from "./mentions.ts";
import { type Grammar, MOTHER } from "./model.ts";
import { CONTRADICTORY, type CompiledRule } from "./rule.ts";

/** The ways through one rule that are tried, so that loading stays quick however many options a rule has. */
const BUDGET = 64;

/** A warning for each rule whose equations contradict each other, always or with certain daughters. */
export function findContradictions(grammar: Grammar): Diagnostic[] {
  const compiled = new CompiledGrammar(grammar);
  const unifier = new QuasiDestructiveUnifier(compiled.store);
  const warnings = compiled.tables.backbone.productions.flatMap((production) => {
    if (production.rule.constraints.length === 0) return [];
    const rule = compiled.rule(production);
    if (rule.automaton.ways === 1 && rule.initial !== CONTRADICTORY) return [];
    let tried = 0;
    for (const daughters of waysThrough(rule.automaton)) {
      unifier.begin();
      if (instantiate(unifier, { rule, daughters, options: [] }) === ABSENT) return warning(compiled, rule, daughters);
      if (++tried === BUDGET) break;
    }
    return [];
  });
  compiled.bequeath();
  return warnings;
}

function warning(
  { builder }: CompiledGrammar,
  { rule, automaton }: CompiledRule,
  daughters: readonly number[],
): Diagnostic {
  const equations = among(rule.constraints, (index) => index === MOTHER || daughters.includes(index));
  builder.lastClash = undefined;
  builder.expand(
    equations.filter(({ kind }) => kind !== "disjunction"),
    [builder.empty],
    "rule",
  );
  const [mother, ...rest] = [MOTHER, ...daughters].map((index) => rule.constituents[index].name);
  const subject = automaton.ways === 1 ? "the rule" : `the rule's form ${[mother, "->", ...rest].join(" ")}`;
  const cause = builder.lastClash
    ? "this equation contradicts those before it"
    : "its equations contradict its categories";
  return { severity: "warning", message: `${subject} can never apply: ${cause}`, span: builder.lastClash ?? rule.span };
}
