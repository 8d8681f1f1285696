// The chart against itself without optimisations, on grammars that the brute-force parser cannot read.
import { Source } from "@patr/text";
import fc from "fast-check";
import { expect, test } from "vitest";
import { readPatr } from "../../formats/src/index.ts";
import { ChartParser, NO_OPTIMISATIONS } from "../src/index.ts";
import { printTree } from "./brute-force.js";
import { grammarText } from "./random-actions.js";

const MAX_TREES = 200n;
const SENTENCES = ["a", "a b", "b a b"].map((sentence) => sentence.split(" ").map((text) => ({ text })));

function answers(text, options) {
  const parser = new ChartParser(readPatr(new Source("random", text), {}), options);
  return SENTENCES.map((tokens) => {
    const result = parser.parse(tokens);
    expect(result.limit).toBeUndefined();
    return result.count > MAX_TREES ? result.count : [...result].map(printTree).sort();
  });
}

/** Each pattern that has no variable becomes a template, which is matched as a structure and not path by path. */
function withTemplates(text) {
  const definitions = [];
  const named = text.replace(
    /(\[\w:)+(x|y|\[\])\]+/g,
    (pattern) => `[t${definitions.push(`Let t${definitions.length + 1} be ${pattern}.`)}]`,
  );
  return [...definitions, named].join("\n");
}

test("no filter, unifier or way of matching changes the trees of a grammar with unions and constraints", () => {
  let parsed = 0;
  fc.assert(
    fc.property(grammarText, (text) => {
      const expected = answers(text, NO_OPTIMISATIONS);
      parsed += expected.filter((trees) => trees.length > 0).length;
      // Without packing, every parse is an edge.
      const unpacked = expected.every(Array.isArray) ? [{ packing: false }] : [];
      for (const options of [{}, { algorithm: "earley", unifier: "copying" }, ...unpacked])
        expect(answers(text, options), JSON.stringify(options)).toEqual(expected);
      expect(answers(withTemplates(text))).toEqual(expected);
    }),
    { numRuns: Number(process.env.RUNS ?? 150) },
  );
  expect(parsed).toBeGreaterThan(100);
});
