import { Explainer, Random } from "@patr/tools";
import { expect, test } from "vitest";
import { Subject } from "../src/experiments/explain.ts";

const english = new Subject(["grammars/english/english.patr", "grammars/english/english.lex", "corpora/english.txt"]);

test.each(["wrong word form", "changed atom"])(
  "the first explanation nearly always names a %s, and no other",
  (kind) => {
    const faults = english.faults(kind, 15, new Random(1));
    const explanations = faults.map(({ grammar, tokens }) => new Explainer(grammar, { timeout: 100 }).explain(tokens));
    const named = (shift) => faults.filter((fault, i) => fault.isNamedBy(explanations.at(i - shift))).length;
    expect(named(0)).toBeGreaterThanOrEqual(12);
    expect(named(1)).toBeLessThan(9);
  },
);
