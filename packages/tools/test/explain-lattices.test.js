// Explanations of sentences whose tokens have `from` and `to`.
import { addEntries } from "@patr/grammar";
import { Explainer } from "@patr/tools";
import fc from "fast-check";
import { expect, test } from "vitest";
import { fcfg, GOATS, patr, smallGrammars, tokensOf } from "./helpers.js";

/** Each token is written as `from-to:text`. */
const latticeOf = (text) =>
  text.split(" ").map((token) => {
    const [, from, to, word] = /(\d+)-(\d+):(.*)/.exec(token);
    return { text: word, from: Number(from), to: Number(to) };
  });
const explain = (text, grammar = fcfg(GOATS)) => new Explainer(grammar).explain(latticeOf(text));

test("a clash has the words of its own path, and the positions that the tokens gave", () => {
  const [{ clashes, nodes, repairs }] = explain("10-14:the 14-19:on 14-19:goat 19-25:xx 19-25:bleat").analyses;
  expect(clashes[0].sides.map(({ phrase }) => phrase)).toEqual([
    { category: "NP", start: 10, end: 19, text: "the goat" },
    { category: "VP", start: 19, end: 25, text: "bleat" },
  ]);
  expect(nodes[0].text).toBe("the goat bleat");
  expect(repairs).toEqual([
    { start: 14, end: 19, text: "goat", replacement: "goats" },
    { start: 19, end: 25, text: "bleat", replacement: "bleats" },
  ]);
});

test("the path with the fewest clashes is taken, even past a vertex that no tree reaches", () => {
  const [{ clashes, nodes }] = explain("0-2:a 0-1:on 1-2:on 2-3:goats 2-3:goat 3-4:saw 4-5:a 5-6:goats").analyses;
  expect([nodes[0].text, clashes.length]).toEqual(["a goat saw a goats", 1]);
});

test("unknown words are listed with their positions, if every path has one", () => {
  expect(explain("0-2:a 2-7:gaot 2-7:zzzzzz 7-9:bleats").words).toEqual([
    { start: 2, end: 7, text: "gaot", suggestions: ["goat"] },
    { start: 2, end: 7, text: "zzzzzz", suggestions: [] },
  ]);
});

test("without a tree, the stop is the furthest that any path gets", () => {
  expect(explain("5-6:a 6-8:xx 6-8:goat 8-9:saw 9-12:yy 9-12:on 9-12:bleat")).toMatchObject({
    kind: "no-tree",
    stop: { start: 9, end: 12, text: "on", wordsBefore: 3 },
    found: ["P"],
    expected: [{ after: { start: 8, end: 9, text: "saw" }, wanted: ["NP"] }],
    phrases: [
      { category: "NP", start: 5, end: 8, text: "a goat" },
      { start: 8, end: 9 },
      { start: 9, end: 12 },
    ],
  });
});

test("a rule in progress shows the words that it has taken", () => {
  expect(explain("0-1:xx 0-1:saw 0-1:a 1-2:on").expected).toMatchObject([{ after: { text: "a" }, wanted: ["N"] }]);
});

test("choices have positions, and the words of a path that parses", () => {
  const [attachment] = explain("0-1:a 1-2:goat 2-3:saw 3-4:a 4-5:bleat 4-5:goat 5-6:on 6-7:a 7-8:hill").choices;
  expect(attachment.phrase.text).toBe("saw a goat on a hill");
  const [{ phrase, options }] = explain("0-2:a 2-7:goat 2-7:hill 7-9:bleats").choices;
  expect(phrase).toMatchObject({ category: "N", start: 2, end: 7 });
  expect(options).toHaveLength(2);
});

test("an entry of several words may lie on one path", () => {
  const plain = patr(`Rule S -> N V <N n> = <V n>. Let Singular be <n> = sg.
    Word old: <cat> = A. Word hat: <cat> = N. Word bleat: <cat> = V <n> = pl.`);
  const entry = { word: "old goat", category: "N", features: [{ kind: "call", name: "Singular" }] };
  const grammar = addEntries(plain, [entry]);
  const [{ clashes }] = explain("0-1:old 1-2:hat 1-2:goat 2-3:bleat", grammar).analyses;
  expect(clashes[0].sides[0].phrase).toEqual({ category: "N", start: 0, end: 2, text: "old goat" });
});

test("with any grammar, a lattice has the kind of its best path, and its tree lies on a path that has as few clashes", () => {
  const RANKS = ["parsed", "clash", "no-tree"];
  const words = fc.subarray(["a", "b"], { minLength: 1 });
  const kinds = new Set();
  const property = fc.property(smallGrammars, fc.array(words, { minLength: 1, maxLength: 3 }), (text, columns) => {
    const explainer = new Explainer(fcfg(text));
    const paths = columns.reduce(
      (starts, column) => starts.flatMap((start) => column.map((word) => `${start} ${word}`)),
      [""],
    );
    const each = new Map(paths.map((path) => [path.trim(), explainer.explain(tokensOf(path))]));
    const tokens = columns.flatMap((column, i) => column.map((word) => ({ text: word, from: 3 * i, to: 3 * i + 3 })));
    const whole = explainer.explain(tokens);
    fc.pre([whole, ...each.values()].every(({ kind }) => kind !== "limit"));
    kinds.add(whole.kind);
    expect(whole.kind).toBe(RANKS[Math.min(...[...each.values()].map(({ kind }) => RANKS.indexOf(kind)))]);
    if (whole.kind !== "clash") return;
    const [{ nodes, clashes }] = whole.analyses;
    expect(each.get(nodes[0].text).analyses[0].clashes.length).toBe(clashes.length);
  });
  fc.assert(property, { numRuns: 150 });
  expect(kinds.size).toBe(3);
});
