// Nested skeletons, as the chart uses them.
import { Store } from "@patr/dag";
import { printValue } from "@patr/grammar";
import fc from "fast-check";
import { expect, test } from "vitest";
import { readText } from "../../../tests/read-text.js";
import { ChartParser } from "../src/index.ts";
import { bruteForce, printTree } from "./brute-force.js";
import { fcfg, patr, times, tokens } from "./helpers.js";
import { randomGrammar } from "./random-grammars.js";

/** Options that give a parser a store with this threshold. The store is put in `stores`. */
const nestingFrom = (nestingThreshold, stores = []) => ({
  makeStore: (labels) => stores[stores.push(Object.assign(new Store(labels), { nestingThreshold })) - 1],
});

test("with the least threshold, the chart gives the trees and features of a brute-force parser", () => {
  let nested = 0;
  const sentence = fc.array(fc.constantFrom(..."ab"), { maxLength: 4 });
  const settings = fc.constantFrom(
    {},
    { algorithm: "earley" },
    { packingThreshold: 1 },
    { unifier: "subgraph-sharing" },
    { packing: false },
  );
  fc.assert(
    fc.property(randomGrammar([..."aabb"]), sentence, settings, ({ grammar, entries }, words, chosen) => {
      const expected = bruteForce(grammar, entries, words);
      fc.pre(expected !== undefined);
      const stores = [];
      const result = new ChartParser(grammar, { ...chosen, ...nestingFrom(2, stores) }).parse(tokens(words.join(" ")));
      expect([...result].map(printTree).sort()).toEqual(expected);
      if (expected.length > 0 && stores[0].hasNested) nested++;
    }),
    { numRuns: Number(process.env.RUNS ?? 600) },
  );
  expect(nested).toBeGreaterThan(50);
});

const line = (length) => `${"a ".repeat(length - 1)}b`;
const rightBranching = (predicate) => `
  S[SEM=[PRED=?p, MOD=[K=k], ARG=?s]] -> A[P=?p] S[SEM=?s]
  S[SEM=[PRED=b]] -> 'b'
  A[P=${predicate}] -> 'a'`;
const GROWING = {
  "control verbs": [
    patr(readText("grammars/translation.patr")),
    (length) => `Ada tries to ${"persuade Ben to ".repeat(length / 3 - 2)}see the goat`,
  ],
  "right recursion": [fcfg(rightBranching("a")), line],
  "right recursion with expressions in it": [fcfg(rightBranching("<\\x.see(x)>")), line],
  "left recursion": [
    fcfg(`
      T[SEM=?s] -> S[SEM=?s] 'b'
      S[SEM=[PRED=?p, ARG=?s]] -> S[SEM=?s] A[P=?p]
      S[SEM=[PRED=b]] -> A
      A[P=a] -> 'a'`),
    line,
  ],
};

const NESTING = Object.keys(GROWING).flatMap((name) =>
  ["sharing", "subgraph-sharing"].map((unifier) => [name, unifier]),
);

test.each(NESTING)("a meaning that grows by %s takes linear work and room under %s", (name, unifier) => {
  const [grammar, sentence] = GROWING[name];
  const [short, long] = [150, 1500].map((length) => {
    const parser = new ChartParser(grammar, { unifier });
    const tree = parser.parse(tokens(sentence(length))).tree(0n);
    expect(tree.features.kind).toBe("structure");
    return { copied: parser.statistics.cellsCopied, size: parser.cacheSize };
  });
  expect(long.copied).toBeLessThan(12 * short.copied);
  expect(long.size).toBeLessThan(12 * short.size);
});

test.each(NESTING)("a meaning that grows by %s is the same under %s as without nesting", (name, unifier) => {
  const [grammar, sentence] = GROWING[name];
  const featuresOf = (node) => (node.children ? [printValue(node.features), ...node.children.flatMap(featuresOf)] : []);
  const [nested, flat] = [{ unifier }, nestingFrom(Infinity)].map((options) =>
    featuresOf(new ChartParser(grammar, options).parse(tokens(sentence(240))).tree(0n)),
  );
  expect(nested).toEqual(flat);
  expect(nested[0].length).toBeGreaterThan(2000);
});

test("equal large meanings are packed, though they were put together in different ways", () => {
  const grammar = fcfg(`
    S[SEM=[ARG=?s]] -> 'a' S[SEM=?s]
    S[SEM=[ARG=[ARG=[ARG=?s]]]] -> 'a' 'a' 'a' S[SEM=?s]
    S[SEM=end] -> 'b'`);
  const parser = new ChartParser(grammar, { packingRestriction: false });
  const counts = [1n, 1n, 1n];
  for (let length = 3; length < 300; length++) counts.push(counts[length - 1] + counts[length - 3]);
  expect(parser.parse(tokens(line(300))).count).toBe(counts[299]);
  expect(parser.statistics.edges).toBeLessThan(10 * 300);
});

test("an unreduced expression in a nested part of a rule is reduced", () => {
  const grammar = fcfg("% start S\nS[SEM=[ARG=[PRED=<(\\x.see(x))(ada)>]]] -> A\nA -> 'a'");
  const { built } = new ChartParser(grammar, nestingFrom(2)).parse(tokens("a")).tree(0n);
  expect(printValue(built.arcs.get("SEM"))).toBe("[ARG=[PRED=<see(ada)>]]");
});

test("two rules are identical or not by the values of variables in their nested parts", () => {
  const grammar = fcfg(`
    S -> A[F=[G=[H=?x]]]
    S -> A[F=[G=[H=one]]]
    A[F=[G=[H=one]]] -> 'a'
    A[F=[G=[K=one]]] -> 'b'`);
  const parser = new ChartParser(grammar, nestingFrom(2));
  expect(["a", "b"].map((word) => parser.parse(tokens(word)).count)).toEqual([1n, 2n]);
});

test("a meaning that priority unions double at each word reaches a limit", () => {
  const grammar = patr(`
    Rule S_1 -> A S_2  <S_1 sem l k> = k  <S_1 sem r k> = k  <S_1 sem l> <= <S_2 sem>  <S_1 sem r> <= <S_2 sem>.
    Rule S -> A  <S sem k> = k.
    Word a: <cat> = A.`);
  const { limit } = new ChartParser(grammar).parse(times(40, () => ({ text: "a" })));
  expect(limit.name).toBe("memory");
});
