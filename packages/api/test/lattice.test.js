import { expect, test } from "vitest";
import { explain, Parser, PatrError, parseStream, readGrammar } from "../src/entries/index.ts";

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

test("tokens are no lattice unless one has numbers in both fields", () => {
  const parser = new Parser(readGrammar(CFG));
  expect(
    parser.parse([
      { text: "recognise", from: "en", to: "fr" },
      { text: "speech", from: 5, to: null },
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

test("the weights of tokens that are looked up rank the paths, for entries and terminals alike", () => {
  const grammar = readGrammar("S -> 'a' N [0.5] | 'A' N [0.5]\nN -> 'b' [0.5] | 'c' [0.5]");
  const weights = [0.1, 0.9, 0.25, 0.75];
  const tokens = placed(["a", 0, 0.5], ["A", 0, 0.5], ["b", 0.5, 1.25], ["c", 0.5, 1.25]).map((token, i) => ({
    ...token,
    weight: weights[i],
  }));
  const trees = [...new Parser(grammar).parse(tokens)];
  expect(trees.map(String)).toEqual(["(S A (N c))", "(S A (N b))", "(S a (N c))", "(S a (N b))"]);
  expect(trees[0].probability).toBeCloseTo(0.25 * 0.9 * 0.75, 12);
  expect(() => new Parser(grammar).parse([{ ...tokens[0], weight: -7 }])).toThrow(
    'the weight of "a" must be from 0 to 1',
  );
});

test("a token with a space is one leaf, and an entry of two tokens is two, whatever their positions", () => {
  const parser = new Parser(readGrammar("S -> X").withWords([{ text: "ice cream", category: "X" }]));
  expect(String(parser.parse([{ text: "New York", category: "X", from: 0, to: 8 }]).tree())).toBe("(S (X New_York))");
  expect(String(parser.parse(placed(["ice", 0, 0.1], ["cream", 0.1, 0.2])).tree())).toBe("(S (X ice cream))");
});

test("a lattice with no parse names the unknown words on its other paths", () => {
  const forest = new Parser(readGrammar(CFG)).parse(placed(["recognise", 0, 1], ["speach", 1, 2], ["a", 1, 2]));
  expect(forest.message).toMatch(/^no parse; other paths have the unknown word "speach" \(did you mean/);
  expect(forest.toJSON()).toMatchObject({ status: "no-parse", unknown: ["speach"] });
});

test("a choice between the words of a lattice names them all", () => {
  const { choices } = explain(
    readGrammar(CFG),
    placed(["wreck", 0, 1], ["a", 1, 2], ["nice", 2, 3], ["beach", 3, 4], ["peach", 3, 4]),
  );
  expect(choices.map(({ phrase }) => phrase.text)).toEqual(["beach / peach"]);
});
