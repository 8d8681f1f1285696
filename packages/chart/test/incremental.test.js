import { expect, test } from "vitest";
import { ChartParser } from "../src/index.ts";
import { bracketed, fcfg, tokens } from "./helpers.js";

const LIST = fcfg("%start S\nS[N=?n] -> S[N=?n] W[N=?n] | W[N=?n]\nW[N=1] -> 'a' | 'b'\nW[N=2] -> 'c'");

test("a longer prefix costs only its new words, and a roll-back costs nothing", () => {
  const parser = new ChartParser(LIST, { caching: false });
  const cost = (sentence) => {
    const before = parser.statistics.unifications;
    const { count } = parser.parsePrefix(tokens(sentence));
    return [Number(count), parser.statistics.unifications - before];
  };
  const fifty = "a ".repeat(50);
  expect(cost(fifty)[1]).toBeGreaterThan(50);
  expect(cost(`${fifty} a`)).toEqual([1, 1]);
  expect(cost(fifty)).toEqual([1, 0]);
  expect(cost(`${fifty} c`)[0]).toBe(0);
  expect(cost(`${fifty} b`)[1]).toBeLessThan(3);
});

test("a whole sentence between two prefixes disturbs neither", () => {
  const parser = new ChartParser(LIST);
  const results = [parser.parsePrefix(tokens("a")), parser.parse(tokens("c c")), parser.parsePrefix(tokens("a b"))];
  expect(results.map((result) => bracketed(result.tree(0n)))).toEqual([
    "(S (W a))",
    "(S (S (W c)) (W c))",
    "(S (S (W a)) (W b))",
  ]);
});

test("a lattice can grow a vertex at a time, also by a token that starts further back", () => {
  const parser = new ChartParser(LIST);
  const edges = [
    ["a", 0, 1],
    ["b", 1, 2],
    ["a", 1, 2],
    ["a", 2, 3],
    ["b", 1, 3],
  ].map(([text, from, to]) => ({ text, from, to }));
  expect([1, 2, 3, 4, 5, 3].map((length) => parser.parsePrefix(edges.slice(0, length)).count)).toEqual([
    1n,
    1n,
    2n,
    2n,
    3n,
    2n,
  ]);
});

test("packing restriction sets in half way through a sentence that is fed word by word", () => {
  const parser = new ChartParser(fcfg("%start S\nS[T=[L=?a, R=?b]] -> S[T=?a] S[T=?b]\nS[T=x] -> 'a'"));
  const counts = Array.from({ length: 20 }, (_, i) => parser.parsePrefix(tokens("a ".repeat(i + 1))).count);
  expect([counts[3], counts[19]]).toEqual([5n, 1767263190n]);
});
