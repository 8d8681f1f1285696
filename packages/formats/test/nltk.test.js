import { inspect } from "node:util";
import { formatDiagnostic, Source, SourceError } from "@patr/text";
import fc from "fast-check";
import { expect, test, vi } from "vitest";
import { readNltk } from "../src/index.ts";
import { PlainCategoryReader } from "../src/nltk/plain-categories.ts";

const read = (text, format = "fcfg") => readNltk(new Source("g", text), format);
const firstLines = (diagnostics) => diagnostics.map((each) => formatDiagnostic(each).split("\n")[0]);
const readValue = (written) =>
  read(`S[F=${written}] -> 'w'`).lexicon.read.get("w")[0].features[0].value.features[0].value;
const shapeOf = ({ rules }) =>
  rules.map(({ constituents, weight }) => [constituents.map(({ name }) => name).join(" "), weight]);

function errorsIn(text, format) {
  try {
    read(text, format);
  } catch (error) {
    if (!(error instanceof SourceError)) throw error;
    return firstLines(error.diagnostics);
  }
  return [];
}

test.each([
  ["sg", "sg"],
  ["3sg", "3sg"],
  ["03", 3n],
  ["-2", -2n],
  ["'3'", "3"],
  ["True", true],
  ["true", "true"],
  ["None", null],
  [String.raw`'a\tb\u00e9\''`, "a\tbé'"],
  [String.raw`r'a\t'`, String.raw`a\t`],
  ["'''it's'''", "it's"],
  ["?x", { kind: "variable", name: "?x" }],
  ["[]", { kind: "structure", features: [] }],
  ["[a, 1]", { kind: "list", items: ["a", 1n] }],
  ["(/)", { kind: "tuple", items: [] }],
  ["((a, b) + c)", { kind: "tuple", items: ["a", "b", "c"] }],
  ["(?x + b, c)", { kind: "concatenation", items: [{ kind: "variable" }, "b", "c"] }],
  ["{?x + {a}}", { kind: "union", items: [{ kind: "variable" }, { kind: "set" }] }],
  ["<aa => bb>", { expression: { kind: "implies" } }],
  ["<aa <-> bb>", { expression: { kind: "iff" } }],
  ["<app(?f, ?a)>", { expression: { functor: { name: "?f" }, argument: { name: "?a" } } }],
  ["<app(?f1,?a)>", { expression: { functor: { functor: { name: "app" } } } }],
  ["<aa & \\\n  bb>", { expression: { kind: "and" } }],
])("the value %s is read", (written, value) => expect({ value: readValue(written) }).toMatchObject({ value }));

test("alternatives, empty rules, continuations and comments", () => {
  const grammar = read("# first\nS->A/B 'x' | | \\\n  C # last\n% start C", "cfg");
  expect(shapeOf(grammar).map(([rule]) => rule)).toEqual(["S A/B 'x'", "S", "S C"]);
  expect(grammar.start).toMatchObject({ category: "C", implied: false });
});

test.each([
  ["pcfg", "S -> A B [0.75] | [.25] B | C", [0.75, 0.25, 0]],
  ["cfg", "S -> A B [0.75] | B[1e-3] | C", [0.75, 0.001, undefined]],
  ["fcfg", "S -> A[+F][0.75] | B[0.25] | C[F=[1]]", [0.75, 0.25, undefined]],
])("weights in a .%s", (format, text, weights) => {
  expect(shapeOf(read(text, format)).map(([, weight]) => weight)).toEqual(weights);
});

test.each([
  ["S -> W [K=a]", 'g:1:7: warning: the space before "[" makes this a daughter of its own, which nothing matches'],
  ["S -> W[NUM?=n]", 'g:1:8: warning: this is a feature called "NUM?": for a variable, write NUM=?'],
  ["S -> 'a' ''", "g:1:10: warning: empty quotes match an empty token: for an empty rule, write nothing"],
  ["%start A\n%start B\nB -> 'b'", "g:1:8: warning: a later %start overrides this one"],
  ["S -> A [1]\nA -> 'a' [0.5] | 'b' [0.2]", "g:2:1: warning: the probabilities of A add up to 0.7, not 1", "pcfg"],
])("%j gets a warning", (text, warning, format) => expect(firstLines(read(text, format).warnings)).toEqual([warning]));

test.each([
  ["S[F=a -> B", 'g:1:7: expected "," or "]", but found "->": a "]" may be missing'],
  ["S[F=a|b] -> B", "g:1:6: expected"],
  ["S[F] -> B", "g:1:3: the feature F has no value"],
  ["S[F=a, F=b] -> B", "g:1:8: the feature F is given twice"],
  ["S[F->(1)] -> B", "g:1:6: the tag (1) is not defined"],
  ["S -> 'a", "g:1:6: this word has no closing '"],
  ["S -> A [1.5]", "g:1:8: a probability cannot be 1.5"],
  ["S[F=<nap(x)] -> B", 'g:1:5: this "<" is never closed'],
  ["S[F=<aa & f(x)>] -> B", "g:1:11: f is an individual variable"],
  ["S[F=<aa & \\\n  f(x)>] -> B", "g:2:3: f is an individual variable"],
  [`S[F=${"[G=".repeat(9999)}`, "nested more than 200 deep"],
  ["# nothing", "g:1:1: the grammar has no rules"],
])("fault %# is named in its place", (text, message) => {
  expect(errorsIn(text)).toEqual([expect.stringContaining(message)]);
});

test("every faulty line is reported", () => {
  expect(errorsIn("S -> A[\nA -> 'a'\n| 'b'\n%begin S").map((line) => line.split(":")[1])).toEqual(["1", "3", "4"]);
});

test("any text gives a grammar or a diagnostic", () => {
  const pieces = String.raw`S ?x -> [ ] ( ) { } < > (1) ([ = , + - / | ' \ \x. all DRS : # %start 0.5`.split(" ");
  const text = fc.array(fc.constantFrom(...pieces, " ", "\n", "S[F=", "S -> ", "S[F=<"), { maxLength: 14 });
  const isPlaced = (parts) => errorsIn(parts.join("")).every((line) => /^g:\d+:\d+: /.test(line));
  fc.assert(fc.property(text, isPlaced), { numRuns: 3000 });
});

/** All that a reader says of a text, with every feature read and located. */
function outcomeOf(text) {
  const place = ({ start, end }) => [start, end];
  const equation = ({ path, value, span, locate }) => {
    const located = locate?.(span) ?? value;
    const withoutOffsets = (each) => inspect(each, { depth: null }).replace(/(start|end): \d+|\s/g, "");
    expect(withoutOffsets(value)).toBe(withoutOffsets(located));
    return [path, located, place(span)];
  };
  try {
    const { rules, lexicon, start, warnings } = read(text);
    return [
      rules.map((rule) => [rule.constituents, rule.constraints.map(equation), rule.weight, place(rule.span)]),
      [...lexicon.read.values()]
        .flat()
        .map((entry) => ({ ...entry, features: entry.features.map(equation), span: place(entry.span) })),
      [start.category, start.constraints.map(equation)],
      firstLines(warnings),
    ];
  } catch (error) {
    if (!(error instanceof SourceError)) throw error;
    return firstLines(error.diagnostics);
  }
}

test("plain categories, shared or deferred, give the model and the faults that the general reader gives", () => {
  const label = fc.constantFrom(..."ABCDEFG", "AB");
  const { category } = fc.letrec((tie) => ({
    feature: fc.oneof(
      { maxDepth: 6 },
      fc.tuple(fc.constantFrom("+", "-"), label).map((parts) => parts.join("")),
      fc.tuple(label, fc.constantFrom("a", "?x", "3", "True", "'3'", "''", "(1)[]")).map((parts) => parts.join("=")),
      fc.tuple(label, fc.oneof(tie("category"), tie("bracket"))).map((parts) => parts.join("=")),
    ),
    bracket: fc
      .tuple(fc.array(tie("feature"), { maxLength: 3 }), fc.constantFrom(",", ", ", " , "), fc.constantFrom("", " "))
      .map(([features, comma, end]) => `[${features.join(comma)}${end}]`),
    category: fc.tuple(fc.constantFrom("N", "V-1"), tie("bracket")).map((parts) => parts.join("")),
  }));
  const right = fc.oneof(
    category,
    fc.constantFrom("'w'", `'w' | "v" [0.5]`, "'w' |", "'w' 'v'", "'a b' # c", "'w", "'w' [2]"),
  );
  const line = fc
    .tuple(category, fc.constantFrom(" -> ", "->", " -> ", " /N -> "), right)
    .map((parts) => parts.join(""));
  let deferred = 0;
  fc.assert(
    fc.property(line, line, (first, second) => {
      const text = `${first}\n${second}\n${second}\n`;
      const quick = outcomeOf(text);
      const plain = vi.spyOn(PlainCategoryReader.prototype, "read");
      outcomeOf(text);
      deferred += plain.mock.results.some(({ value }) => value?.features === "deferred");
      plain.mockReturnValue(undefined);
      const general = outcomeOf(text);
      plain.mockRestore();
      expect(quick).toEqual(general);
    }),
    { numRuns: 400 },
  );
  expect(deferred).toBeGreaterThan(30);
});

test("an entry's features are read when they are first used, and entries that are written alike share them", () => {
  const readDeferred = vi.spyOn(PlainCategoryReader.prototype, "readDeferred");
  const { lexicon } = read("S -> N[+A]\nN[+A, B=[C=d]] -> 'x'\nN[+A, B=[C=d]] -> 'y'\nN[-A] -> 'z'\n");
  expect(readDeferred).not.toHaveBeenCalled();
  const [x, y] = ["x", "y", "x"].map((word) => lexicon.read.get(word)[0].features[0]);
  expect(readDeferred).toHaveBeenCalledTimes(2);
  expect(x.value).toBe(y.value);
  readDeferred.mockRestore();
  expect(errorsIn("S -> N\nN[+A, B=[C=d, -C]] -> 'unused'\n")).toEqual([
    "g:2:15: the feature C is given twice in one bracket",
  ]);
});
