// The phrases of a sentence, its best cover and its longest phrases, against brute force.
import { makeLexicon } from "@patr/grammar";
import fc from "fast-check";
import { expect, test } from "vitest";
import { bestCover, bestPhrasesIn, ChartParser, longestPhrases, treesOfPhrase } from "../src/index.ts";
import { printTree, weightedPhrases } from "./brute-force.js";
import { bracketed, fcfg, patr, times, tokens } from "./helpers.js";
import { grammarText } from "./random-actions.js";
import { randomGrammar, SETTINGS } from "./random-grammars.js";

const runs = (usual) => ({ numRuns: Number(process.env.RUNS ?? usual) });
/** These are powers of 2, so that equal products are equal numbers. */
const weights = fc.option(fc.array(fc.constantFrom(1, 0.5, 0.25, 2 ** -20), { minLength: 10, maxLength: 10 }), {
  freq: 3,
});
const grammars = fc.tuple(randomGrammar([..."aabb"]), weights).map(([{ grammar, entries: plain }, chosen]) => {
  const weighted = (all, from) => (chosen ? all.map((each, i) => ({ ...each, weight: chosen[from + i] })) : all);
  const entries = weighted(plain, grammar.rules.length);
  return { entries, grammar: { ...grammar, rules: weighted(grammar.rules, 0), lexicon: makeLexicon(entries) } };
});
/** No grammar knows `x`. */
const sentence = fc.array(fc.constantFrom(..."aabbx"), { minLength: 1, maxLength: 5 });
const spansOf = (length) => times(length, (start) => times(length - start, (more) => [start, start + more + 1])).flat();
const phrasesOf = (grammar, words, options) =>
  bestPhrasesIn(new ChartParser(grammar, { ...options, phrasesOnly: true }).parse(tokens(words)));

/** Every way to cut the words from `start` on into pieces, as [pieces, gaps, probability]. */
function allCovers(treesOf, start, length) {
  if (start === length) return [[0, 0, 1]];
  const firsts = times(length - start, (more) =>
    treesOf(undefined, start, start + more + 1).map(({ probability }) => [start + more + 1, 0, probability]),
  ).flat();
  const distinct = new Map([[start + 1, 1, 1], ...firsts].map((first) => [`${first}`, first]));
  return [...distinct.values()].flatMap(([end, gap, own]) =>
    allCovers(treesOf, end, length).map(([pieces, gaps, probability]) => [pieces + 1, gaps + gap, probability * own]),
  );
}

test("the phrases, the best cover and the longest phrases are those of a brute-force parser", () => {
  let mixed = 0;
  fc.assert(
    fc.property(grammars, sentence, fc.constantFrom(...SETTINGS), ({ grammar, entries }, words, settings) => {
      const treesOf = weightedPhrases(grammar, entries, words);
      fc.pre(treesOf !== undefined);
      const { length } = words;
      const phrases = phrasesOf(grammar, words.join(" "), settings);

      const wanted = spansOf(length).flatMap(([start, end]) =>
        treesOf(undefined, start, end).map(({ category }) => `${category} ${start} ${end}`),
      );
      expect(phrases.map(({ category, start, end }) => `${category} ${start} ${end}`).sort()).toEqual(
        [...new Set(wanted)].sort(),
      );
      for (const { category, start, end, score, tree } of phrases) {
        const all = treesOf(category, start, end);
        const most = Math.max(...all.map(({ probability }) => probability));
        expect(all).toContainEqual({ category, printed: printTree(tree()), probability: most });
        expect(score).toBeCloseTo(Math.log(most), 9);
      }

      const cover = bestCover(
        length,
        times(length, (start) => ({ start, end: start + 1 })),
        phrases,
      );
      const [best] = allCovers(treesOf, 0, length).sort((a, b) => a[0] - b[0] || a[1] - b[1] || b[2] - a[2]);
      const gaps = cover.filter(({ tree }) => !tree).length;
      const probability = cover.reduce((product, { tree }) => product * (tree?.().probability ?? 1), 1);
      expect([cover.length, gaps, probability]).toEqual(best);
      expect([...cover.map(({ start }) => start), length]).toEqual([0, ...cover.map(({ end }) => end)]);
      if (gaps > 0 && cover.length < length) mixed++;

      const longest = [];
      for (const [start, end] of spansOf(length).sort(([a, b], [c, d]) => d - c - (b - a) || a - c))
        if (treesOf("S", start, end).length > 0 && longest.every(([from, to]) => to <= start || end <= from))
          longest.push([start, end]);
      const found = longestPhrases(
        length,
        phrases.filter(({ category }) => category === "S"),
      );
      expect(found.map(({ start, end }) => [start, end])).toEqual(longest.sort(([a], [b]) => a - b));
    }),
    runs(600),
  );
  expect(mixed).toBeGreaterThan(20);
});

test("with retested constraints, a category has a phrase over a span exactly if it has a tree there", () => {
  let refused = 0;
  fc.assert(
    fc.property(grammarText, (text) => {
      const grammar = patr(text);
      const chart = new ChartParser(grammar, { allPhrases: true }).parse(tokens("a b"));
      const phrases = phrasesOf(grammar, "a b");
      for (const category of "SABW") {
        for (const [start, end] of spansOf(2)) {
          const trees = treesOfPhrase(chart, { category, start, end });
          const phrase = phrases.find((each) => each.category === category && each.start === start && each.end === end);
          expect(phrase !== undefined).toBe(trees.count > 0n);
          if (phrase && trees.count < 50n) expect([...trees].map(printTree)).toContain(printTree(phrase.tree()));
          if (trees.top !== trees.forest.top) refused++;
        }
      }
    }),
    runs(100),
  );
  expect(refused).toBeGreaterThan(20);
});

test("a chart that hits a limit gives the phrases that it had found", () => {
  const grammar = fcfg("S -> N V\nN -> 'n'\nV -> 'v'\nA[F=[G=?x]] -> A[F=?x]\nA[F=a] -> 'a'\nS -> A[F=?x] A[F=?x]");
  const result = new ChartParser(grammar, { phrasesOnly: true, maxEdges: 200, packingRestriction: false }).parse(
    tokens("n v a n v"),
  );
  expect(result.limit.name).toBe("edges");
  expect(bestPhrasesIn(result).map(({ tree }) => bracketed(tree()))).toEqual([
    "(N n)",
    "(V v)",
    "(S (N n) (V v))",
    "(A a)",
  ]);
});
