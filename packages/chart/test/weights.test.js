import { Source } from "@patr/text";
import fc from "fast-check";
import { expect, test } from "vitest";
import { readNltk } from "../../formats/src/index.ts";
import { ChartParser } from "../src/index.ts";

const parse = (text, sentence, options) =>
  new ChartParser(readNltk(new Source("test.fcfg", text), "fcfg"), options).parse(
    sentence.split(" ").map((word) => ({ text: word })),
  );
const bracketed = (node) => (node.children ? `(${node.category} ${node.children.map(bracketed).join(" ")})` : node);
const productOf = (node) =>
  node.children ? node.children.reduce((p, child) => p * productOf(child), (node.rule ?? node.entry).weight ?? 1) : 1;

const RULES = [
  "S -> S S",
  "S -> A S",
  "S -> S A A",
  "S -> A",
  "S -> S",
  "A -> A 'a'",
  "A -> 'a'",
  "S -> 'a'",
  "A -> E A A",
  "E ->",
];

test("best first gives every tree once, by falling probability", () => {
  const weights = fc.array(fc.constantFrom(0, 0.1, 0.25, 0.5, 0.7, 1), {
    minLength: RULES.length,
    maxLength: RULES.length,
  });
  const options = fc.constantFrom({}, { algorithm: "earley" }, { packing: false });
  const holds = (each, length, settings) => {
    const sentence = "a ".repeat(length).trim();
    const trees = [...parse(RULES.map((rule, i) => `${rule} [${each[i]}]`).join("\n"), sentence, settings)];
    expect(trees.map(bracketed).sort()).toEqual([...parse(RULES.join("\n"), sentence)].map(bracketed).sort());
    trees.forEach((tree, i) => {
      expect(tree.probability).toBeCloseTo(productOf(tree), 12);
      expect(tree.probability).toBeLessThanOrEqual((trees[i - 1]?.probability ?? 1) * (1 + 1e-12));
    });
  };
  fc.assert(fc.property(weights, fc.integer({ min: 1, max: 3 }), options, holds), { numRuns: 25 });
});

test("the best of very many parses comes without the others, even if its probability underflows", () => {
  const result = parse("S -> S A [0.000001] | A S [0.000002] | A [1]\nA -> 'a' [1]", "a ".repeat(100).trim());
  const [best, second] = result;
  expect(result.count).toBe(2n ** 99n);
  expect(bracketed(best)).toBe(`${"(S (A a) ".repeat(99)}(S (A a))${")".repeat(99)}`);
  expect(bracketed(second)).not.toBe(bracketed(best));
});

test("features rule out a likelier tree, and of two identical rules the likelier stays", () => {
  const grammar = `S -> W[K=a] [0.9] | W[K=?k] [0.2] | W[K=b] [0.4]\nW[K=b] -> 'w' [0.1] | 'w' [0.5]`;
  expect([...parse(grammar, "w")].map((tree) => tree.probability)).toEqual([0.2]);
});

test("in a grammar with weights, a tree that uses none has probability 1", () => {
  expect(parse("S -> 'a' | 'b' [0.5]", "a").tree(0n).probability).toBe(1);
  expect(parse("S -> 'a' | 'b'", "a").tree(0n).probability).toBeUndefined();
});
