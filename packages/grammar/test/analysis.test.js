import { describe, expect, test } from "vitest";
import { contains, formsOf, tablesOf } from "../src/index.ts";
import { read } from "./helpers.js";

describe("a rule's automaton", () => {
  const formsIn = (body) => {
    const [{ rule, automaton }] = tablesOf(read(`Rule S -> ${body}.`).rules).backbone.productions;
    const forms = [...formsOf(automaton)].map((form) => form.map((index) => rule.constituents[index].name).join(" "));
    expect(forms).toHaveLength(automaton.formCount);
    return forms.sort();
  };

  test.each([
    ["A B", ["A B"]],
    ["A (B) C", ["A B C", "A C"]],
    ["(A (B))", ["", "A", "A B"]],
    ["{A / B C} (D)", ["A", "A D", "B C", "B C D"]],
  ])("of %s has each form once", (body, forms) => {
    expect(formsIn(body)).toEqual(forms);
  });

  test("stays small for a rule with a billion forms", () => {
    const body = Array.from({ length: 30 }, (_, i) => `(A_${i + 1})`).join(" ");
    const [{ automaton }] = tablesOf(read(`Rule S -> ${body}.`).rules).backbone.productions;
    expect(automaton.formCount).toBe(2 ** 30);
    expect(automaton.next.flat()).toHaveLength((30 * 31) / 2);
  });
});

describe("the corner relations", () => {
  const { backbone, corners } = tablesOf(
    read("Rule S -> NP VP. Rule NP -> Gap (Det) N. Rule VP -> V (NP). Rule Gap -> (Never).").rules,
  );
  const CATEGORIES = ["S", "NP", "VP", "Gap", "Det", "N", "V", "Never"];
  const names = (set) => CATEGORIES.filter((name) => contains(set, backbone.categoryOf(name)));

  test("look through daughters that may be empty or absent", () => {
    expect(names(corners.nullable)).toEqual(["Gap"]);
    expect(names(corners.leftCornersOf(backbone.categoryOf("S")))).toEqual(["S", "NP", "Gap", "Det", "N", "Never"]);
    expect(names(corners.leftCornersOf(backbone.categoryOf("VP")))).toEqual(["VP", "V"]);
  });

  test("give the mothers that may end with a phrase", () => {
    expect(names(corners.rightCornersOf(backbone.categoryOf("S")))).toEqual(["S", "NP", "VP"]);
  });

  test("give what may start with a word, and what may end before it", () => {
    const { starting, ending } = corners.lookaheadOf([backbone.categoryOf("V")]);
    expect([names(starting), names(ending)]).toEqual([["VP", "V"], ["NP"]]);
  });
});

test("the path on which the rules differ most is ranked first", () => {
  const rules = [1, 2, 3].map((n) => `Rule S -> A <A same> = x <A differs> = v${n}.`);
  const { backbone, pathStatistics } = tablesOf(read(rules.join("\n")).rules);
  expect(pathStatistics.bestPaths(backbone.categoryOf("A"), 2).map(({ labels }) => labels)).toEqual([
    ["differs"],
    ["same"],
  ]);
});
