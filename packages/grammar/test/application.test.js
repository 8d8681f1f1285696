import { ABSENT, QuasiDestructiveUnifier } from "@patr/dag";
import { expect, test } from "vitest";
import { CompiledGrammar, constituentOf, entriesFor, MOTHER, printValue, RuleApplication } from "../src/index.ts";
import { compile, read } from "./helpers.js";

const WORDS = "Word sg: <cat> = W <n> = sg. Word pl: <cat> = W <n> = pl. Word any: <cat> = W.";

/** The mothers that the only rule makes of some words, which are its daughters with these indices. */
function mothers(rule, words, { daughters = words.map((_, i) => i + 1), policy } = {}) {
  const compiled = compile(`${rule}\n${WORDS}`);
  const unifier = new QuasiDestructiveUnifier(compiled.store);
  const application = new RuleApplication(compiled, unifier, policy);
  const found = words.map((word) => compiled.words.of(entriesFor(compiled.grammar.lexicon, word)[0]).skeletons[0]);
  const expansion = { rule: compiled.rule(compiled.tables.backbone.productions[0]), daughters, options: [] };
  const choices = [];
  unifier.begin();
  const start = application.instantiate(expansion, found);
  const visitor = { visitOptions: (_, options) => choices.push([...options]) };
  if (start !== ABSENT) application.forEachChoice(start, expansion.rule.endOfForm(daughters), visitor, { tick() {} });
  return choices.flatMap((options) => {
    unifier.begin();
    const root = application.apply({ ...expansion, options }, found);
    return root === ABSENT
      ? []
      : printValue(compiled.thaw(unifier, [constituentOf(unifier, root, MOTHER)])[0], "brief");
  });
}

test("equations pass values between daughters and up to the mother", () => {
  const rule = "Rule S -> W_1 W_2 <W_1 n> = <W_2 n> <S n> = <W_1 n>.";
  expect(mothers(rule, ["any", "pl"])).toEqual(["[cat=S, n=pl]"]);
  expect(mothers(rule, ["sg", "pl"])).toEqual([]);
});

test("an equation that names an absent daughter is dropped", () => {
  const rule = "Rule S -> (W_1) W_2 <W_1 n> = <W_2 n> <S first> = <W_1 n>.";
  expect(mothers(rule, ["any", "sg"])).toEqual(["[cat=S, first=sg]"]);
  expect(mothers(rule, ["sg"], { daughters: [2] })).toEqual(["[cat=S]"]);
});

test("each option of a disjunction that fits gives a mother", () => {
  const rule = "Rule S -> W : <S n> = <W n> {<W n> = sg / <W n> = pl}.";
  expect(mothers(rule, ["any"])).toEqual(["[cat=S, n=sg]", "[cat=S, n=pl]"]);
  expect(mothers(rule, ["pl"])).toEqual(["[cat=S, n=pl]"]);
});

test("unions run after all equations, and logical constraints after the unions", () => {
  expect(mothers("Rule S -> W <S> == [n:du] <S n> <= du <S n> = <W n>.", ["sg"])).toEqual(["[cat=S, n=du]"]);
  expect(mothers("Rule S -> W <S> == [n:sg] <S n> <= du <S n> = <W n>.", ["sg"])).toEqual([]);
});

test("a policy hears of each clash and each failed constraint, and the rule's own value stays", () => {
  const heard = [];
  const policy = { tolerates: () => heard.push("clash") > 0, toleratesFailure: () => heard.push("constraint") > 0 };
  const compiled = compile(`Rule S -> W <W n> = pl <S n> = <W n> <S> == [n:du].\n${WORDS}`);
  const unifier = new QuasiDestructiveUnifier(compiled.store);
  const [found] = compiled.words.of(entriesFor(compiled.grammar.lexicon, "sg")[0]).skeletons;
  const expansion = { rule: compiled.rule(compiled.tables.backbone.productions[0]), daughters: [1], options: [] };
  unifier.begin();
  const root = new RuleApplication(compiled, unifier, policy).apply(expansion, [found]);
  expect(heard).toEqual(["clash", "constraint"]);
  expect(compiled.thaw(unifier, [constituentOf(unifier, root, MOTHER)])[0].arcs.get("n")).toBe("pl");
});

test("a compilation is taken over only when it is passed on, and only for the same rules", () => {
  let compiled;
  const grammar = read(`Rule S -> W <S n> = <W n>.\n${WORDS}`, { onCompiled: (made) => (compiled = made) });
  expect(new CompiledGrammar(grammar).store).not.toBe(compiled.store);
  expect(new CompiledGrammar({ ...grammar, rules: [...grammar.rules] }, { compiled }).store).not.toBe(compiled.store);
  expect(new CompiledGrammar(grammar, { compiled }).store).toBe(compiled.store);
});
