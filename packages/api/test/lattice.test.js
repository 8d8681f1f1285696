import { expect, test } from "vitest";
import { Parser, PatrError, parseStream, readGrammar } from "../src/entries/index.ts";

const placed = (...edges) => edges.map(([text, from, to]) => ({ text, from, to }));
const SPEECH = placed(
  ["recognise", 0, 30],
  ["wreck", 0, 10],
  ["a", 10, 20],
  ["nice", 20, 30],
  ["ice", 20, 30],
  ["speech", 30, 40],
  ["beach", 30, 40],
);
const CFG = "S -> 'recognise' 'speech' | 'wreck' 'a' 'nice' N\nN -> 'beach' | 'peach'";
const DCG = "s --> [recognise, speech].\ns --> [wreck, a, nice], n.\nn --> [beach].";

test("every path is parsed, and a tree has the words and positions of its own", () => {
  const forest = new Parser(readGrammar(CFG)).parse(SPEECH);
  expect([forest.status, forest.unknown]).toEqual(["ok", ["ice"]]);
  expect([...forest].map(String).sort()).toEqual(["(S recognise speech)", "(S wreck a nice (N beach))"]);
  const noun = [...forest].flatMap(({ children }) => children).find((child) => child.category === "N");
  expect([noun.start, noun.end]).toEqual([30, 40]);
});

test("a DCG parses every path too", () => {
  const forest = new Parser(readGrammar(DCG)).parse(SPEECH);
  expect([...forest].map(String)).toEqual(["(s recognise speech)", "(s wreck a nice beach)"]);
  expect(String(forest.tree(1))).toBe("(s wreck a nice beach)");
});

test.each([CFG, DCG])("words are unknown only if every path has one", (text) => {
  const parser = new Parser(readGrammar(text));
  expect(parser.parse(placed(["zz", 0, 1], ["a", 0, 1])).status).toBe("no-parse");
  expect(parser.parse(placed(["zz", 0, 1], ["yy", 0, 1])).status).toBe("unknown-word");
});

test("a lattice of a million million paths is one small chart, and stops a DCG at its timeout", () => {
  const tokens = Array.from({ length: 80 }, (_, i) => ({ text: "ab"[i % 2], from: i >> 1, to: (i >> 1) + 1 }));
  expect(new Parser(readGrammar("S -> W S | W\nW -> 'a' | 'b'")).parse(tokens).count).toBe(2n ** 40n);
  const forest = new Parser(readGrammar("s --> [a, b, c]."), { timeout: 0.2 }).parse(tokens);
  expect(forest.message).toContain("limit of 0.2 s (--timeout raises it); a DCG parses each path");
});

test("the readings that tokens bring compete, and their weights rank the paths", () => {
  const tokens = [
    { text: "peach", category: "N", weight: 0.2, from: 0, to: 1 },
    { text: "beach", category: "N", weight: 0.7, from: 0, to: 1 },
  ];
  expect([...new Parser(readGrammar("S -> N")).parse(tokens)].map(String)).toEqual(["(S (N beach))", "(S (N peach))"]);
});

test("a token with only one of the two fields, or with nulls, is no lattice", () => {
  const parser = new Parser(readGrammar(CFG));
  expect(
    parser.parse([
      { text: "recognise", from: "the tagger" },
      { text: "speech", from: null, to: null },
    ]).count,
  ).toBe(1n);
});

test("a bad lattice is an error for its own sentence only", async () => {
  const grammar = readGrammar(CFG);
  const bad = placed(["recognise", 0, 1], ["speech", 2, 3]);
  expect(() => new Parser(grammar).parse(bad)).toThrow(PatrError);
  const input = [bad, SPEECH].map((tokens) => JSON.stringify({ tokens })).join("\n");
  const answers = [];
  for await (const line of parseStream(new Parser(grammar), [input], { input: "jsonl", format: "jsonl" }))
    answers.push(JSON.parse(line));
  expect(answers.map(({ status, parses }) => [status, parses])).toEqual([
    ["error", null],
    ["ok", 2],
  ]);
  expect(answers[0].message).toContain('token 1, "recognise", ends at 1, where no token starts');
});
