// Small random grammars with options, alternatives, disjunctions, empty rules, cycles, terminals, and constituents
// that have no category of their own.
import { makeLexicon } from "@patr/grammar";
import { Source } from "@patr/text";
import fc from "fast-check";
import { ALGORITHMS, NO_OPTIMISATIONS, UNIFIERS } from "../src/index.ts";

const span = new Source("random", "").span(0, 0);
const category = fc.constantFrom(..."SSAAB");
const atom = fc.constantFrom("x", "y");
const labels = fc.constantFrom(["f"], ["f"], ["g"], ["g"], ["h"], ["h", "f"], ["h", "g"]);
const oneIn = (n, rare, common) => fc.oneof({ arbitrary: rare, weight: 1 }, { arbitrary: common, weight: n - 1 });

function constraints(size) {
  const path = fc.record({ root: fc.nat(size - 1), labels });
  const link = path.map((other) => ({ kind: "path", path: other }));
  const equation = fc
    .tuple(path, oneIn(3, atom, link))
    .map(([left, value]) => ({ kind: "equation", path: left, value, span }));
  const disjunction = fc
    .tuple(equation, equation)
    .map((options) => ({ kind: "disjunction", options: options.map((each) => [each]), span }));
  return fc.array(oneIn(10, disjunction, equation), { maxLength: 4 });
}

function body(size) {
  const parts = Array.from({ length: size - 1 }, (_, i) =>
    oneIn(6, fc.constant({ kind: "optional", part: i + 1 }), fc.constant(i + 1)),
  );
  return fc
    .tuple(fc.tuple(...parts), fc.nat(7))
    .map(([chosen, luck]) =>
      luck === 0 && size > 2
        ? { kind: "sequence", parts: [{ kind: "alternatives", parts: [1, 2] }, ...chosen.slice(2)] }
        : { kind: "sequence", parts: chosen },
    );
}

const named = (name) => ({ name, category: name });
const terminal = fc.constantFrom(..."ab").map((word) => ({ name: word, word }));
const daughter = oneIn(8, terminal, oneIn(15, fc.constant(undefined), category).map(named));
const categoryPath = (root) => ({ root, labels: ["cat"] });

/** A terminal has no features. A mother without a category gets one from an equation: its own, or its first daughter's. */
function tidied({ mother, daughters, naming, constraints, body }) {
  const constituents = [named(naming ? undefined : mother), ...daughters];
  const value = naming === "own" || daughters.length === 0 ? mother : { kind: "path", path: categoryPath(1) };
  const isAllowed = ({ options, path, value }) =>
    options
      ? options.flat().every(isAllowed)
      : [path, value.path ?? path].every(({ root }) => !constituents[root].word);
  const all = naming ? [{ kind: "equation", path: categoryPath(0), value, span }, ...constraints] : constraints;
  return { constituents, body, constraints: all.filter(isAllowed) };
}

const rule = fc.constantFrom(1, 2, 2, 3, 3, 3, 3, 4).chain((size) =>
  fc
    .record({
      mother: category,
      daughters: fc.tuple(...Array(size - 1).fill(daughter)),
      naming: oneIn(8, fc.constantFrom("own", "inherited"), fc.constant(undefined)),
      body: body(size),
      constraints: constraints(size),
    })
    .map(tidied),
);

const entry = (word) =>
  fc.record({
    word: fc.constant(word),
    category,
    features: fc
      .uniqueArray(fc.tuple(fc.constantFrom("f", "g"), atom), { selector: ([label]) => label })
      .map((pairs) =>
        pairs.map(([label, value]) => ({ kind: "equation", path: { root: 0, labels: [label] }, value, span })),
      ),
  });

/** A grammar with one entry for each of `words`, which may repeat and may have spaces. */
export const randomGrammar = (words) =>
  fc
    .record({
      rules: fc.array(rule, { minLength: 2, maxLength: 6 }),
      entries: fc.tuple(...words.map(entry)),
      goal: oneIn(8, fc.constantFrom("A", undefined), fc.constant("S")),
    })
    .map(({ rules, entries, goal }) => ({
      entries,
      grammar: {
        conventions: {
          parseIdentity: "derivation",
          categoryFeature: "cat",
          multiwordEntries: true,
          attributeOrder: [],
          restrictor: [],
        },
        rules: rules.map((each) => ({ ...each, unions: [], logicalConstraints: [], span })),
        start: { category: goal, constraints: [], span },
        lexicon: makeLexicon(entries),
        templates: new Map(),
        lexicalRules: new Map(),
      },
    }));

export const SETTINGS = [
  ...ALGORITHMS.flatMap((algorithm) =>
    UNIFIERS.flatMap((unifier) => [true, false].map((packing) => ({ algorithm, unifier, packing }))),
  ),
  NO_OPTIMISATIONS,
];
