import { makeLexicon } from "@patr/grammar";
import { expect, test } from "vitest";
import { latticeOf } from "../src/index.ts";
import { LongestMatch } from "../src/lattice/longest-match.ts";

const placed = (...edges) => edges.map(([text, from, to]) => ({ text, from, to }));
const SPEECH = placed(
  ["recognise", 0, 30],
  ["wreck", 0, 10],
  ["a", 10, 20],
  ["nice", 20, 30],
  ["speech", 30, 40],
  ["beach", 30, 40],
);
const pathsOf = (lattice) => [...lattice.paths()].map((path) => path.map(({ text }) => text).join("|"));

test("the paths come in the order of the tokens", () => {
  expect(pathsOf(latticeOf(SPEECH))).toEqual([
    "recognise|speech",
    "recognise|beach",
    "wreck|a|nice|speech",
    "wreck|a|nice|beach",
  ]);
  expect(pathsOf(latticeOf([]))).toEqual([""]);
});

test("vertices keep the user's positions, and the words and offsets between two are known", () => {
  const lattice = latticeOf(SPEECH);
  const offsets = lattice.offsetsIn("recognise wreck a nice speech beach");
  expect([lattice.lastVertex, lattice.positionOf(3), lattice.textBetween(1, 4)]).toEqual([4, 30, "a nice speech"]);
  expect([offsets(1, 3), offsets(2, 2)]).toEqual([{ start: 16, end: 22 }, undefined]);
  const line = latticeOf([{ text: "a" }, { text: "goat" }, { text: "a" }]);
  expect(line.offsetsIn(" a  goat, a")(1, 3)).toEqual({ start: 4, end: 11 });
});

test.each([
  [placed(["a", 0, 1], ["b", 1, 1]), 'token 2, "b", leads from 1 to 1, which is a cycle'],
  [placed(["a", 0, 1], ["b", 1, 2], ["c", 2, 1]), 'token 3, "c", runs backwards, from 2 to 1'],
  [placed(["a", 0, 1], ["b", 2, 3]), 'token 1, "a", ends at 1, where no token starts: the lattice has a gap'],
  [placed(["a", 0, 2], ["b", 1, 2]), 'token 2, "b", starts at 1, where no token ends: the lattice has a gap'],
  [[{ text: "a" }, ...placed(["b", 1, 2])], 'token 1, "a", needs numbers for "from" and "to"'],
  [placed(["a", 0, Number.NaN]), 'token 1, "a", has no finite positions'],
])("a bad lattice is an error that names the token: %#", (tokens, message) => {
  expect(() => latticeOf(tokens)).toThrow(message);
});

test("the longest entry wins on its own path only", () => {
  const lexicon = makeLexicon(["in front", "in front of"].map((word) => ({ word, features: [] })));
  const match = new LongestMatch({ conventions: { multiwordEntries: true }, lexicon });
  const tokens = placed(["in", 0, 1], ["front", 1, 2], ["back", 1, 2], ["of", 2, 3], ["off", 2, 3]);
  expect(pathsOf(match.join(latticeOf(tokens), { tick() {} })).sort()).toEqual([
    "in front of",
    "in front|off",
    "in|back|of",
    "in|back|off",
  ]);
});
