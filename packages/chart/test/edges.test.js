import fc from "fast-check";
import { expect, test } from "vitest";
import { ChartParser, dumpChart, edgesOf } from "../src/index.ts";
import { bracketed, fcfg, patr, tokens } from "./helpers.js";

const parse = (grammar, sentence, options) => new ChartParser(grammar, options).parse(tokens(sentence));
const texts = (result) => [...edgesOf(result)].map(({ text }) => text);

const LIKES = fcfg(`
%start S
S -> NP[NUM=?n] VP[NUM=?n]
VP[NUM=?n] -> TV[NUM=?n] NP
NP[NUM=sg] -> 'Kim'
NP[NUM=pl] -> 'goats'
TV[NUM=sg] -> 'likes'`);

test("edges are listed as they were added, with the features that their daughters have given them", () => {
  expect(texts(parse(LIKES, "Kim likes goats"))).toEqual([
    "[0:1] NP[NUM=sg] -> 'Kim' •",
    "[0:1] S -> NP • VP",
    "[1:2] TV[NUM=sg] -> 'likes' •",
    "[1:2] VP[NUM=sg] -> TV • NP",
    "[2:3] NP[NUM=pl] -> 'goats' •",
    "[1:3] VP[NUM=sg] -> TV NP •",
    "[0:3] S -> NP VP •",
  ]);
});

test("the dump shows each packed node", () => {
  expect(dumpChart(parse(fcfg("S -> S S | 'a' E\nE ->"), "a a")).split("\n")).toMatchInlineSnapshot(`
    [
      "#0 [*:*] E -> •",
      "    from nothing",
      "#1 [0:1] 'a'",
      "    from token 0",
      "#2 [0:1] S -> 'a' • E",
      "    from #1",
      "#3 [0:1] S -> 'a' E •",
      "    from #2 and #0",
      "#4 [0:1] S -> S • S",
      "    from #3",
      "#5 [1:2] 'a'",
      "    from token 1",
      "#6 [1:2] S -> 'a' • E",
      "    from #5",
      "#7 [1:2] S -> 'a' E •",
      "    from #6 and #0",
      "#8 [0:2] S -> S S •",
      "    from #4 and #7",
    ]
  `);
});

test("what is still to come keeps the brackets of options and alternatives", () => {
  const grammar = patr(
    "Rule S -> A (B C) {D / E (F)}. Word a: <cat> = A. Word b: <cat> = B. Word c: <cat> = C. Word e: <cat> = E.",
  );
  expect(texts(parse(grammar, "a b c e")).filter((text) => text.includes(" S "))).toEqual([
    "[0:1] S -> A • (B C) {D / E (F)}",
    "[0:2] S -> A B • C {D / E (F)}",
    "[0:3] S -> A B C • {D / E (F)}",
    "[0:4] S -> A B C E •",
  ]);
});

test("a rule whose postponed unification fails is no edge", () => {
  const grammar = fcfg("S -> A[F=?x, G=?x] 'b' | A 'b' 'c'\nA[F=1, G=2] -> 'a'");
  expect(texts(parse(grammar, "a b c")).filter((text) => text.startsWith("[0:1] S"))).toEqual([
    "[0:1] S -> A • 'b' 'c'",
  ]);
});

test("a sentence that hits a limit shows the beginning of its chart", () => {
  const result = parse(fcfg("S -> A\nA[F=[G=?x]] -> A[F=?x]\nA[F=a] -> 'a'"), "a", { maxEdges: 50 });
  expect(result.status).toBe("limit");
  expect(texts(result).slice(0, 4)).toContain("[0:1] A[F=[G=a]] -> A •");
});

test("the best tree of an edge is the likeliest parse, and a cycle needs no unfolding for it", () => {
  const RULES = ["S -> S S", "S -> A", "A -> S", "S -> S", "A -> A E A", "A -> 'a'", "S -> 'a'", "E ->", "E -> E E"];
  const weights = fc.array(fc.constantFrom(0, 0.1, 0.25, 0.5, 0.7, 1), {
    minLength: RULES.length,
    maxLength: RULES.length,
  });
  fc.assert(
    fc.property(weights, fc.constantFrom("a", "a a", "a a a"), (each, sentence) => {
      const result = parse(fcfg(RULES.map((rule, i) => `${rule} [${each[i]}]`).join("\n")), sentence);
      const roots = [...edgesOf(result)].filter(
        (edge) => edge.isPassive && edge.category === "S" && edge.end - edge.start === result.tokens.length,
      );
      const best = Math.max(...roots.map((root) => root.tree().probability));
      expect(best).toBeCloseTo(result.tree(0n).probability, 12);
    }),
    { numRuns: 60 },
  );
});

test("an edge's tree has the features that packing left out, and an active edge has none", () => {
  const result = parse(fcfg("%start S\nS[T=[L=?a, R=?b]] -> S[T=?a] S[T=?b]\nS[T=x] -> 'a'"), "a ".repeat(12));
  const edges = [...edgesOf(result)].filter(({ start, end }) => start === 0 && end === 2);
  const [passive, active] = [true, false].map((isPassive) => edges.find((edge) => edge.isPassive === isPassive));
  expect(passive.text).toBe("[0:2] S[T=…] -> S S •");
  expect(bracketed(passive.tree())).toBe("(S (S a) (S a))");
  expect(passive.tree().built.arcs.get("T").arcs.get("L")).toBe("x");
  expect(active.tree()).toBeUndefined();
});

test("an edge's tree is by its own rule, also where it is packed with another", () => {
  const result = parse(fcfg("S -> A B | C D\nA -> 'a'\nC -> 'a'\nB -> 'b'\nD -> 'b'"), "a b");
  const whole = [...edgesOf(result)].filter(({ start, end }) => start === 0 && end === 2);
  expect(whole.map((edge) => `${edge.text} ${bracketed(edge.tree())}`)).toEqual([
    "[0:2] S -> A B • (S (A a) (B b))",
    "[0:2] S -> C D • (S (C a) (D b))",
  ]);
});
