// The best parse alone, and the best parses where there is no count.
import { makeLexicon } from "@patr/grammar";
import { LimitError } from "@patr/text";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { ChartResult } from "../src/chart-result.ts";
import { ChartParser, countedResult, edgesOf } from "../src/index.ts";
import { printTree, weightedParses } from "./brute-force.js";
import { bracketed, fcfg, patr, times, tokens } from "./helpers.js";
import { grammarText } from "./random-actions.js";
import { randomGrammar, SETTINGS } from "./random-grammars.js";

const runs = (usual) => ({ numRuns: Number(process.env.RUNS ?? usual) });
/** The smallest are far enough apart for the first beam to lose the best parse. */
const weights = fc.array(fc.constantFrom(1, 1, 0.9, 0.5, 0.3, 0.1, 1e-3, 1e-5, 1e-9, 0), {
  minLength: 24,
  maxLength: 24,
});
const weighted = (all, chosen, from = 0) => all.map((each, i) => ({ ...each, weight: chosen[from + i] }));
const sentence = (maxLength) => fc.array(fc.constantFrom(..."ab"), { maxLength });

function expectClose(actual, expected) {
  if (expected === 0) expect(actual).toBe(0);
  else expect(actual / expected).toBeCloseTo(1, 9);
}

const weightedGrammar = fc.tuple(randomGrammar([..."aabb"]), weights).map(([{ grammar, entries: plain }, chosen]) => {
  const entries = weighted(plain, chosen, grammar.rules.length);
  return { entries, grammar: { ...grammar, rules: weighted(grammar.rules, chosen), lexicon: makeLexicon(entries) } };
});

/** The parses of a counted result, as they would come if its count had passed a limit. */
function uncounted(result) {
  const { forest, input, evaluator } = ChartResult.chartOf(result);
  const rooted = result.parses.forest;
  const roots = rooted.packedNodesOf(rooted.top).map((packed) => rooted.rightOf(packed));
  return evaluator.uncountedParses(forest, input, roots);
}

function expectBestFirst(trees) {
  for (let i = 1; i < trees.length; i++)
    expect(trees[i].probability).toBeLessThanOrEqual(trees[i - 1].probability * (1 + 1e-9));
}

describe("on random weighted grammars with features, cycles and empty rules", () => {
  test("the best parse is that of a brute-force parser", () => {
    let ambiguous = 0;
    const sentences = fc.array(sentence(4), { minLength: 4, maxLength: 4 });
    const settings = fc.constantFrom(...SETTINGS);
    fc.assert(
      fc.property(weightedGrammar, sentences, settings, ({ grammar, entries }, all, other) => {
        const parsers = [{}, { pruningThreshold: 0 }, { ...other, pruningThreshold: 0 }].map(
          (options) => new ChartParser(grammar, { ...options, best: true }),
        );
        for (const words of all) {
          const expected = weightedParses(grammar, entries, words);
          if (!expected) continue;
          if (new Set(expected.map(({ probability }) => probability)).size > 1) ambiguous++;
          const given = tokens(words.join(" "));
          for (const result of parsers.flatMap((parser) => [parser.parse(given), parser.parsePrefix(given)])) {
            const trees = [...result];
            expect([result.status, trees.length]).toEqual(expected.length > 0 ? ["ok", 1] : ["no-parse", 0]);
            if (expected.length === 0) continue;
            const same = expected.filter(({ printed }) => printed === printTree(trees[0]));
            expectClose(trees[0].probability, Math.max(...expected.map(({ probability }) => probability)));
            expectClose(trees[0].probability, Math.max(...same.map(({ probability }) => probability)));
          }
        }
      }),
      runs(600),
    );
    expect(ambiguous).toBeGreaterThan(150);
  });

  test("ranking without a count gives every parse once, best first", () => {
    let cyclic = 0;
    fc.assert(
      fc.property(weightedGrammar, sentence(3), ({ grammar, entries }, words) => {
        const expected = weightedParses(grammar, entries, words);
        fc.pre(expected?.length > 0);
        const result = new ChartParser(grammar).parse(tokens(words.join(" ")));
        const { forest } = result.parses;
        if (forest.edgeCount > forest.top + 1) cyclic++;
        const parses = uncounted(result);
        const trees = [...parses];
        expect(trees.map(printTree).sort()).toEqual(expected.map(({ printed }) => printed).sort());
        expect(parses.count).toBe(BigInt(Math.min(2, trees.length)));
        expectBestFirst(trees);
      }),
      runs(250),
    );
    expect(cyclic).toBeGreaterThan(20);
  });
});

test("with unions and retested constraints, the best parse and the uncounted ones are those of the counted forest", () => {
  let retested = 0;
  const cycle = fc.constantFrom("", "Rule B -> B_1 : <B f> = <B_1 g>.", "Rule A -> B : <A> == ~[g:y].");
  fc.assert(
    fc.property(grammarText, cycle, weights, (text, more, chosen) => {
      const read = patr(`${text}\n${more}`);
      const grammar = { ...read, rules: weighted(read.rules, chosen) };
      const [full, best] = [false, true].map((best) => new ChartParser(grammar, { best, maxEdges: 5000 }));
      for (const given of ["a", "a b"].map(tokens)) {
        const result = full.parse(given);
        if (result.limit || result.count > 200n) continue;
        const expected = [...result];
        if (result.parses.top !== result.parses.forest.top) retested++;
        const trees = [...uncounted(result)];
        expect(trees.map(printTree).sort()).toEqual(expected.map(printTree).sort());
        expectBestFirst(trees);
        const found = [...best.parse(given)];
        expect(found.length).toBe(Math.min(1, expected.length));
        if (found.length === 0) continue;
        expectClose(found[0].probability, expected[0].probability);
        expect(expected.map(printTree)).toContain(printTree(found[0]));
      }
    }),
    runs(150),
  );
  expect(retested).toBeGreaterThan(20);
});

test("pruning changes no score in long sentences and lattices, and leaves out edges", () => {
  const RULES = [
    "S -> S S",
    "S -> A S",
    "S -> S B B",
    "S -> A",
    "A -> S",
    "A -> A P B",
    "A -> Q A",
    "A -> P",
    "B -> Q",
  ];
  const MORE = ["B -> B 'a'", "B -> A Q S", "S -> B P P", "P -> 'a'", "P -> 'b'", "Q -> 'a'", "Q -> 'b'", "A -> 'b'"];
  const empty = fc.constantFrom([], ["E ->", "B -> E B E", "S -> E Q A", "E -> P"]);
  const extra = fc.record({ text: fc.constantFrom(..."abx"), from: fc.nat(5), weight: fc.constantFrom(1, 1e-4, 0) });
  const words = fc.array(fc.constantFrom(..."ab"), { minLength: 8, maxLength: 14 });
  let halved = 0;
  fc.assert(
    fc.property(empty, weights, words, fc.array(extra, { maxLength: 3 }), (last, chosen, line, extras) => {
      const grammar = fcfg(
        [...RULES, ...MORE, ...last].map((rule, i) => `${rule} [${chosen[i].toFixed(9)}]`).join("\n"),
      );
      const lattice = [
        ...line.map((text, from) => ({ text, from, to: from + 1 })),
        ...extras.map((token) => ({ ...token, to: token.from + 2 })),
      ];
      const results = [true, false].map((pruning) =>
        new ChartParser(grammar, { best: true, pruning, pruningThreshold: 0 }).parse(lattice),
      );
      if (2 * results[0].counters.edges < results[1].counters.edges) halved++;
      expectClose(results[0].tree(0n).probability, results[1].tree(0n).probability);
    }),
    runs(200),
  );
  expect(halved).toBeGreaterThan(10);
});

test("pruning ends where rounding makes a cycle of left corners seem to gain", () => {
  const grammar = fcfg(`S -> P A
    P -> P W [0.5] | W [0.5]
    W -> 'w' [0.${"0".repeat(299)}1]
    A -> B 'x' [0.9] | 'a' 'a' [0.6]
    B -> C 'y' [0.4] | 'b' 'b' [0.7]
    C -> A 'z' [0.4] | 'c' 'c' [0.1]`);
  const parser = new ChartParser(grammar, { best: true, pruningThreshold: 0 });
  for (const length of [100, 300, 1000]) expect(parser.parse(tokens(`${"w ".repeat(length)}a a`)).status).toBe("ok");
});

test("a sentence with few edges is read once, without pruning", () => {
  const grammar = fcfg("S -> S 'a' [0.9] | S 'a' 'a' 'b' [0.000001] | 'a' [0.1]");
  const [usual, unpruned] = [{}, { pruning: false }].map((options) =>
    new ChartParser(grammar, { best: true, ...options }).parse(tokens("a ".repeat(50))),
  );
  expect(usual.counters.edges).toBe(unpruned.counters.edges);
});

const clique = (size, weights = ["", ""]) =>
  times(size, (a) => [`C${a} -> 'go' ${weights[0]}`, ...times(size, (b) => `C${a} -> C${b} ${weights[1]}`)])
    .flat()
    .join("\n");

test("the best parse keeps one back-pointer for each edge, so cycles and ambiguity cost no more edges", () => {
  const cyclic = new ChartParser(fcfg(clique(30, ["[0.5]", "[0.01]"])), { best: true, maxEdges: 100 });
  expect(bracketed(cyclic.parse(tokens("go")).tree(0n))).toBe("(C0 go)");

  const ambiguous = new ChartParser(fcfg("S -> S S [0.5] | 'a' [0.5]"), { best: true }).parse(tokens("a ".repeat(30)));
  const { forest } = ChartResult.chartOf(ambiguous);
  expect(forest.edgeCount).toBeGreaterThan(400);
  expect(forest.packedNodeCount).toBe(forest.edgeCount);
  expect(ambiguous).toMatchObject({ status: "ok", uncounted: "best", count: 1n });
  expect([ambiguous.has(0n), ambiguous.has(1n)]).toEqual([true, false]);
  expect([...edgesOf(ambiguous)].at(-1).tree().probability).toBe(0.5 ** 59);
});

test("a result keeps its best parse after the chart has gone on to other sentences", () => {
  const parser = new ChartParser(fcfg("S -> S 'a' [0.4] | 'b' S [0.3] | 'a' [0.3]"), { best: true });
  const results = ["a a", "b a", "b b", "b a a"].map((each) => parser.parse(tokens(each)));
  expect(results.map((result) => [...result].map(bracketed).join())).toEqual([
    "(S (S a) a)",
    "(S b (S a))",
    "",
    expect.stringMatching(/^\(S (b \(S \(S a\) a\)|\(S b \(S a\)\) a)\)$/),
  ]);
});

test("the best parse of 20,000 words overflows no stack", () => {
  const grammar = fcfg("S -> S 'a' [0.99] | 'a' [0.01]");
  const tree = new ChartParser(grammar, { best: true }).parse(tokens("a ".repeat(20_000))).tree(0n);
  expect(Math.log(tree.probability)).toBeCloseTo(19_999 * Math.log(0.99) + Math.log(0.01), 6);
});

describe("a count that passes a limit", () => {
  test.each([
    ["with weights", ["[0.5]", "[0.01]"]],
    ["without", undefined],
  ])("leaves the best trees, %s", (_, given) => {
    const grammar = fcfg(clique(12, given));
    const result = new ChartParser(grammar, { maxEdges: 3000, requiresCount: false }).parse(tokens("go"));
    expect(result).toMatchObject({ status: "ok", count: 2n, uncounted: { name: "edges" } });
    expect(result.uncounted.message).toContain("every way round a cycle");
    const trees = times(13, (rank) => bracketed(result.tree(BigInt(rank))));
    expect(trees[0]).toBe("(C0 go)");
    expect(new Set(trees).size).toBe(13);
    if (given) expect(trees.slice(1).sort()).toEqual(times(12, (b) => `(C0 (C${b} go))`).sort());
    expect(() => result.tree(1_000_000n)).toThrow(LimitError);
    expect(bracketed(result.tree(12n))).toBe(trees[12]);
    expect(countedResult(result)).toMatchObject({ status: "limit", count: 0n, limit: result.uncounted });
    expect(new ChartParser(grammar, { maxEdges: 3000 }).parse(tokens("go")).status).toBe("limit");
  });

  test("leaves the best tree even if the packed nodes did not fit in memory", () => {
    const grammar = fcfg("S -> S S [0.5] | 'a' [0.5]");
    const result = new ChartParser(grammar, { requiresCount: false }).parse(tokens("a ".repeat(440)));
    expect(result).toMatchObject({ status: "ok", uncounted: { name: "memory" } });
    expect(result.tree(0n).probability).toBe(0.5 ** 879);
  });
});

test("above a cycle, the options of a rule vary more slowly than the trees of its daughters", () => {
  const grammar = patr(`Rule S -> A (B) : {<B f> = x / <B f> = y}. Rule A -> W. Rule A -> A_1. Word a: <cat> = W.`);
  const [short, long] = ["(S (A (W a)))", "(S (A (A (W a))))"];
  expect([...new ChartParser(grammar).parse(tokens("a"))].map(bracketed)).toEqual([short, long, short, long]);
});

test("ranking obeys the time limit", () => {
  const result = new ChartParser(fcfg("S -> S S [0.5] | 'a' [0.5]"), { timeout: 1 }).parse(tokens("a ".repeat(30)));
  expect(() => result.tree(result.count - 1n)).toThrow("ranking the parses passed its limit of 1 s");
  expect(result.tree(3n).probability).toBe(0.5 ** 59);
});

test("a weight goes with the spelling of an apostrophe, if the grammar lists that spelling", () => {
  const parser = new ChartParser(fcfg(`S -> "'s" [0.7] | "’s" [0.2] | "n't" [0.1]`));
  const probabilities = ["'s", "’s", "n’t"].map((word) =>
    [...parser.parse(tokens(word))].map((tree) => tree.probability),
  );
  expect(probabilities).toEqual([[0.7], [0.2], [0.1]]);
});
