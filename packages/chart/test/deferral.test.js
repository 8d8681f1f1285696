import { readFileSync } from "node:fs";
import { Source } from "@patr/text";
import fc from "fast-check";
import { expect, test } from "vitest";
import { readNltk, readPatr } from "../../formats/src/index.ts";
import { ALGORITHMS, ChartParser, UNIFIERS } from "../src/index.ts";
import { printTree } from "./brute-force.js";

const tokens = (sentence) =>
  sentence
    .trim()
    .split(" ")
    .map((text) => ({ text }));
const patr = (text) => readPatr(new Source("test.patr", text), {});
const fcfg = (text) => readNltk(new Source("test.fcfg", text), "fcfg");
const TRANSLATION = patr(readFileSync(new URL("../../../grammars/translation.patr", import.meta.url), "utf8"));

function parsed(grammar, sentence, options) {
  const parser = new ChartParser(grammar, options);
  const result = parser.parse(tokens(sentence));
  return { result, edges: parser.statistics.edges };
}

test.each(ALGORITHMS.flatMap((algorithm) => UNIFIERS.map((unifier) => ({ algorithm, unifier }))))(
  "30 prepositional phrases with a translation are counted in a small chart: %o",
  (options) => {
    const { result, edges } = parsed(TRANSLATION, `Ada sees the goat${" on the hill".repeat(30)}`, options);
    expect(result.count).toBe(14544636039226909n);
    expect(edges).toBeLessThan(10_000);
    expect(printTree(result.tree(12345n)).match(/pred:on/g)).toHaveLength(30);
  },
);

test("a meaning made of lambda terms is deferred too", () => {
  const grammar = fcfg(String.raw`
    %start S
    S[SEM=<?f(?a,?b)>] -> S[SEM=?a] C[SEM=?f] S[SEM=?b]
    S[SEM=<rain>] -> 'rain'
    C[SEM=<\P Q.so(P,Q)>] -> 'so'`);
  const { result, edges } = parsed(grammar, `rain${" so rain".repeat(20)}`);
  expect(result.count).toBe(6564120420n);
  expect(edges).toBeLessThan(5000);
  expect(result.tree(7n).built.arcs.get("SEM").kind).toBe("expression");
});

test("rules that become twins are still counted once", () => {
  const grammar = fcfg(`
    %start S
    S[T=[L=?a, R=?b]] -> S[T=?a] S[T=?b]
    S[T=[L=?a, R=?a]] -> S[T=?a] S[T=?a]
    S[T=x] -> 'a'`);
  const count = (packingRestriction) => parsed(grammar, "a ".repeat(8), { packingRestriction }).result.count;
  expect(count(true)).toBe(count(false));
});

test("whatever else the rules ask of a growing feature, deferring it changes no tree", () => {
  const path = fc.tuple(
    fc.constantFrom("S", "S_1", "S_2"),
    fc.constantFrom("t", "t l", "t r", "t l r", "t r l l", "t k", "t l k", "u", "u k"),
  );
  const side = path.map(([symbol, labels]) => `<${symbol} ${labels}>`);
  const equation = fc.tuple(side, fc.oneof(side, fc.constantFrom("x", "y", "!x"))).map((sides) => sides.join(" = "));
  let smaller = 0;
  fc.assert(
    fc.property(
      fc.array(equation, { maxLength: 2 }),
      fc.constantFrom("<t> = x", "<t k> = x", "<u> = <t>"),
      (equations, word) => {
        const grammar = patr(`
        Rule S -> S_1 S_2 <S t l> = <S_1 t> <S t r> = <S_2 t> ${equations.join(" ")}.
        Word a: <cat> = S ${word}.`);
        const [deferring, plain] = [true, false].map((packingRestriction) =>
          parsed(grammar, "a ".repeat(8), { packingRestriction }),
        );
        const roots = ({ result }) =>
          [...result].map((tree) => printTree({ features: tree.built, children: [] })).sort();
        expect(roots(deferring)).toEqual(roots(plain));
        if (deferring.edges < plain.edges) smaller++;
      },
    ),
    { numRuns: 40 },
  );
  expect(smaller).toBeGreaterThan(10);
});

test("a growing feature is deferred in a cyclic structure too", () => {
  const grammar = patr(`
    Rule S -> S_1 S_2 <S t l> = <S_1 t> <S t r> = <S_2 t> <S a b> = <S> <S a t> = x.
    Word a: <cat> = S <t> = x.`);
  const [deferring, plain] = [true, false].map((packingRestriction) =>
    parsed(grammar, "a ".repeat(8), { packingRestriction }),
  );
  expect([deferring.result.count, plain.result.count]).toEqual([429n, 429n]);
});

test("a feature that names a mother's category is not left sealed", () => {
  const grammar = patr(`
    Rule T -> S C.
    Rule S -> S_1 S_2 <S t l> = <S_1 t> <S t r> = <S_2 t>.
    Rule X -> B <X cat> = <B t>.
    Rule B -> W <B t> = C.
    Word a: <cat> = S <t> = x.
    Word w: <cat> = W.`);
  expect(parsed(grammar, `${"a ".repeat(8)}w`).result.count).toBe(429n);
});
