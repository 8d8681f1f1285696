// Random grammars with disjunctions, priority unions and logical constraints, which the brute-force parser lacks.
import { Source } from "@patr/text";
import fc from "fast-check";
import { expect, test } from "vitest";
import { readPatr } from "../../formats/src/index.ts";
import { ChartParser, NO_OPTIMISATIONS } from "../src/index.ts";
import { printTree } from "./brute-force.js";

const MAX_TREES = 200n;
const atom = fc.constantFrom("x", "y");
const labels = fc.constantFrom("f", "f", "g", "h", "h f", "h f", "h g");
const format = (make, ...parts) => fc.tuple(...parts).map((values) => make(...values));

const bracket = format(
  (path, value) => path.split(" ").reduceRight((inside, label) => `[${label}:${inside}]`, value),
  labels,
  fc.constantFrom("x", "y", "[]", "^1"),
);
const operand = format((sign, inside) => sign + inside, fc.constantFrom("", "~"), bracket);
const expression = fc.oneof(
  operand,
  format((...parts) => parts.join(" "), operand, fc.constantFrom("&", "/", "->", "<->"), operand),
);

function rule(mother, head) {
  const symbol = fc.constantFrom(mother, mother, ...head.match(/\w+/g));
  const path = format((root, rest) => `<${root} ${rest}>`, symbol, labels);
  const equation = format((left, right) => `${left} = ${right}`, path, fc.oneof(atom, atom, path));
  const clause = fc.oneof(
    { arbitrary: equation, weight: 5 },
    format((...options) => `{${options.join(" / ")}}`, equation, equation),
    { arbitrary: format((left, right) => `${left} <= ${right}`, path, fc.oneof(atom, path)), weight: 2 },
    format((root, condition) => `<${root}> == ${condition}`, symbol, expression),
  );
  return fc.array(clause, { maxLength: 5 }).map((clauses) => `Rule ${mother} -> ${head} : ${clauses.join(" ")}.`);
}

const word = (text) =>
  format(
    (features) => `Word ${text}: <cat> = W ${features.join(" ")}.`,
    fc.array(fc.constantFrom("<f> = x", "<g> = y", "<h f> = x", "<f> = <h f>", "<h g> = <g>"), { maxLength: 2 }),
  );

const HEADS = [
  ["S", "A (B)"],
  ["S", "B A"],
  ["A", "W"],
  ["A", "W"],
  ["A", "A_1 B"],
  ["B", "W"],
  ["B", "(W) A"],
];
const grammarText = format((...lines) => lines.join("\n"), ...HEADS.map((head) => rule(...head)), word("a"), word("b"));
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
