// The chart against a brute-force parser, on random grammars.
import fc from "fast-check";
import { expect, test } from "vitest";
import { ChartParser, phrasesFound, treesOfPhrase } from "../src/index.ts";
import { allPhrases, bruteForce, printTree } from "./brute-force.js";
import { randomGrammar, SETTINGS } from "./random-grammars.js";

const runs = (usual) => ({ numRuns: Number(process.env.RUNS ?? usual) });
const sentence = fc.array(fc.constantFrom(..."ab"), { maxLength: 4 });
const anySettings = fc.constantFrom(...SETTINGS);
const tokensOf = (words) => words.map((text) => ({ text }));
const printed = (trees) => [...trees].map(printTree).sort();

/** The oracle's words: from left to right, the longest entry. */
function joined(words, entries) {
  const result = [];
  for (let start = 0, end; start < words.length; start = end) {
    const wordUpTo = (last) => words.slice(start, last).join(" ");
    for (end = words.length; end > start + 1 && !entries.some(({ word }) => word === wordUpTo(end)); ) end--;
    result.push(wordUpTo(end));
  }
  return result;
}

test("every algorithm, unifier and packing gives the trees and features of a brute-force parser", () => {
  let parsed = 0;
  const sentences = fc.array(sentence, { minLength: 3, maxLength: 3 });
  fc.assert(
    fc.property(randomGrammar([..."aabb"]), sentences, ({ grammar, entries }, all) => {
      const parsers = SETTINGS.map((settings) => new ChartParser(grammar, settings));
      for (const words of all) {
        const expected = bruteForce(grammar, entries, words);
        if (!expected) continue;
        if (expected.length > 0) parsed++;
        for (const [i, parser] of parsers.entries()) {
          const result = parser.parse(tokensOf(words));
          expect(result.limit).toBeUndefined();
          expect(printed(result), JSON.stringify(SETTINGS[i])).toEqual(expected);
        }
      }
    }),
    runs(300),
  );
  expect(parsed).toBeGreaterThan(150);
});

test("a lattice has the parses of all its paths, with unknown words and entries of several words among them", () => {
  const word = fc.constantFrom(..."aaabbbx");
  // A line of tokens through every position leaves no gap, and the others are added to it in any order.
  const lattice = fc.integer({ min: 1, max: 4 }).chain((length) => {
    const line = Array.from({ length }, (_, from) => word.map((text) => ({ text, from, to: from + 1 })));
    const extra = fc
      .tuple(word, fc.nat(length - 1), fc.nat(2))
      .map(([text, from, more]) => ({ text, from, to: Math.min(length, from + 1 + more) }));
    return fc
      .tuple(fc.array(extra, { maxLength: 4 }), ...line)
      .map(([extras, ...rest]) =>
        [...extras, ...rest].map(({ text, from, to }) => ({ text, from: 3 + 5 * from, to: 3 + 5 * to })),
      );
  });
  const pathsFrom = (tokens, position) => {
    const leaving = tokens.filter(({ from }) => from === position);
    return leaving.length === 0
      ? [[]]
      : leaving.flatMap(({ text, to }) => pathsFrom(tokens, to).map((rest) => [text, ...rest]));
  };
  const leavesOf = (tree) => (tree.children ? tree.children.flatMap(leavesOf) : [tree]);
  const grammars = fc.oneof(randomGrammar([..."aabb"]), randomGrammar([..."ab", "a b", "b a", "a b b", "x a"]));
  let severalPaths = 0;
  fc.assert(
    fc.property(grammars, lattice, anySettings, ({ grammar, entries }, tokens, settings) => {
      const paths = pathsFrom(tokens, 3).map((path) => joined(path, entries));
      const ofPaths = paths.map((words) => bruteForce(grammar, entries, words)?.map((tree) => `${words} ${tree}`));
      fc.pre(ofPaths.every(Boolean));
      if (ofPaths.filter((trees) => trees.length > 0).length > 1) severalPaths++;
      const result = new ChartParser(grammar, settings).parse(tokens);
      const trees = [...result];
      expect(trees.map((tree) => `${leavesOf(tree)} ${printTree(tree)}`).sort()).toEqual(ofPaths.flat().sort());
      expect(new Set(trees.map(({ id }) => id)).size).toBe(trees.length);
      for (const { start, end } of trees) expect([start, end]).toEqual([3, tokens.at(-1).to]);
      expect(result.status === "unknown-word").toBe(paths.every((words) => words.includes("x")));
    }),
    runs(700),
  );
  expect(severalPaths).toBeGreaterThan(100);
});

test("one chart has the trees of every category over every span", () => {
  let found = 0;
  fc.assert(
    fc.property(randomGrammar([..."aabb"]), sentence, anySettings, ({ grammar, entries }, words, settings) => {
      const expected = allPhrases(grammar, entries, words);
      fc.pre(expected !== undefined);
      const result = new ChartParser(grammar, { ...settings, allPhrases: true }).parse(tokensOf(words));
      const listed = new Set(
        [...phrasesFound(result)].map(({ phrase }) => `${phrase.category} ${phrase.start} ${phrase.end}`),
      );
      for (const category of "SAB") {
        for (let start = 0; start <= words.length; start++) {
          for (let end = start; end <= words.length; end++) {
            const trees = expected(category, start, end);
            expect(printed(treesOfPhrase(result, { category, start, end }))).toEqual(trees);
            expect(listed.has(`${category} ${start} ${end}`)).toBe(start < end && trees.length > 0);
            if (end > start + 1 && trees.length > 0) found++;
          }
        }
      }
    }),
    runs(300),
  );
  expect(found).toBeGreaterThan(150);
});

test("feeding words one at a time, with roll-backs, gives the parses of each prefix", () => {
  /** A step adds one word or two, or goes back so many words. */
  const steps = fc.array(
    fc.oneof(fc.constantFrom("a", "b", "a", "b", "a b", "b b", "x"), fc.constantFrom(1, 1, 2, 3)),
    {
      minLength: 8,
      maxLength: 14,
    },
  );
  const grammars = fc.oneof(randomGrammar([..."aabb"]), randomGrammar([..."ab", "a b", "b a b"]));
  let parsed = 0;
  fc.assert(
    fc.property(grammars, steps, anySettings, ({ grammar, entries }, all, settings) => {
      const parser = new ChartParser(grammar, settings);
      const results = [];
      let words = [];
      for (const step of all) {
        words = typeof step === "number" ? words.slice(0, -step) : [...words, ...step.split(" ")].slice(0, 4);
        const expected = bruteForce(grammar, entries, joined(words, entries));
        if (expected) results.push({ expected, result: parser.parsePrefix(tokensOf(words)) });
      }
      // The results are read last, so each must have survived the roll-backs after it.
      for (const { expected, result } of results) expect(printed(result)).toEqual(expected);
      parsed += results.filter(({ expected }) => expected.length > 0).length;
    }),
    runs(200),
  );
  expect(parsed).toBeGreaterThan(300);
});
