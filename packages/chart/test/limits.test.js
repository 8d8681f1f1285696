import { expect, test } from "vitest";
import { ALGORITHMS, ChartParser } from "../src/index.ts";
import { fcfg, patr, times, tokens } from "./helpers.js";

const parserOf = (text, options) => new ChartParser(fcfg(text), options);
const patrParser = (text, options) => new ChartParser(patr(text), options);

function catalan(n) {
  let number = 1n;
  for (let i = 0n; i < n; i++) number = (number * 2n * (2n * i + 1n)) / (i + 2n);
  return number;
}

const ATTACHMENT = `
S -> NP[N=?n] VP[N=?n]
VP[N=?n] -> 'saw' NP | VP[N=?n] PP
NP[N=?n] -> NP[N=?n] PP
NP[N=sg] -> 'it'
PP -> 'on' NP`;

test.each(ALGORITHMS)("%s counts 40 prepositional phrases exactly, with edges that grow as the square", (algorithm) => {
  const edges = [20, 40].map((phrases) => {
    const parser = parserOf(ATTACHMENT, { algorithm });
    const result = parser.parse(tokens(`it saw it${" on it".repeat(phrases)}`));
    expect(result.count).toBe(catalan(BigInt(phrases + 1)));
    expect(result.tree(result.count - 1n).end).toBe(3 + 2 * phrases);
    return parser.statistics.edges;
  });
  expect(edges[1]).toBeLessThan(4 * edges[0]);
});

test.each([
  ["S[N=?n] -> A[N=?n] S[N=?n] | A[N=?n]", true],
  ["S[N=?n] -> S[N=?n] A[N=?n] | A[N=?n]", true],
  ["S[N=?n, L=[R=?l]] -> A[N=?n] S[N=?n, L=?l]\nS -> A", false],
])("5,000 words overflow no stack and make few edges: %s", (rules, packing) => {
  const parser = parserOf(`%start S\n${rules}\nA[N=sg] -> 'a'`, { packing });
  const [tree] = parser.parse(tokens("a ".repeat(5000)));
  expect(tree.built.arcs.get("N")).toBe("sg");
  expect(tree.id).toBeGreaterThan(9998);
  expect(parser.statistics.edges).toBeLessThan(4 * 5000);
  if (packing) expect(tree.children[1].features.arcs.get("N")).toBe("sg");
});

const RUNAWAY = `
S -> A | 'fine'
A[F=[G=?x]] -> A[F=?x]
A[F=a] -> 'a'`;

test.each([
  [{ maxEdges: 500 }, "edges", "--max-edges"],
  [{ maxEdges: 500, packing: false }, "edges", "--max-edges"],
  [{ timeout: 0.5 }, "timeout", "--timeout"],
])("a grammar that grows for ever stops at %o, and the next sentence is parsed", (options, name, flag) => {
  const parser = parserOf(RUNAWAY, options);
  const { status, limit } = parser.parse(tokens("a"));
  expect([status, limit.name]).toEqual(["limit", name]);
  expect(limit.message).toContain(flag);
  expect(limit.message).toContain("A[F=[G=?x]] -> A[F=?x] at test.fcfg:3:1");
  expect(parser.parse(tokens("fine")).count).toBe(1n);
});

test.each([true, false])("one empty edge is used twice, with different features (packing %s)", (packing) => {
  const [tree, ...others] = parserOf("S -> E[F=a] 'x' E[F=b] E\nE[F=?f] ->", { packing }).parse(tokens("x"));
  expect(others).toEqual([]);
  expect(tree.children.map((child) => child.features?.arcs.get("F"))).toEqual(["a", undefined, "b", { kind: "leaf" }]);
  expect(tree.children.map((child) => child.start)).toEqual([0, undefined, 1, 1]);
});

test("a result can still be read after later sentences, even ones that hit a limit", () => {
  const parser = parserOf(`${RUNAWAY}\nS[F=b] -> 'b'`, { maxEdges: 100, packing: false });
  const result = parser.parse(tokens("b"));
  expect(parser.parse(tokens("a")).status).toBe("limit");
  expect([...result].map((tree) => tree.features.arcs.get("F"))).toEqual(["b"]);
});

test("a priority union ends, even of two cycles of different lengths", () => {
  const [tree] = patrParser(`
    Rule S -> A <S t a> = <S t> <S t f> = x <S s a a> = <S s> <S s f> = y <S s a f> = z <S t> <= <S s>.
    Word a: <cat> = A.`).parse(tokens("a"));
  const merged = tree.built.arcs.get("t");
  expect(merged.arcs.get("a")).toBe(merged);
  expect(["y", "z"]).toContain(merged.arcs.get("f"));
});

test.each([
  ["<S f> = <A_N f>", 15, 155117520n],
  ["<S fN> = <A_N f>", 3, 4060n],
  ["<S f> <= <A_N f>", 3, 4060n],
])("30 optional daughters of one category, each with %s, take %i words in every way", (equation, words, count) => {
  const each = (text) => Array.from({ length: 30 }, (_, i) => text.replaceAll("N", i + 1)).join(" ");
  const parser = patrParser(`Rule S -> ${each("(A_N)")} ${each(equation)}. Word a: <cat> = A <f> = x.`);
  expect(parser.parse(tokens("a ".repeat(words))).count).toBe(count);
});

test.each([
  ["<B> <= <A>", "", "x"],
  ["<B> <= <A>", "<S f> = <B f>", "x"],
  ["<B> <= atom", "", undefined],
])("a phrase keeps its category after %s, under a rule with the equations [%s]", (union, equations, value) => {
  const parser = patrParser(`Rule S -> B ${equations}. Rule B -> A ${union}. Word a: <cat> = A <f> = x.`);
  const [tree] = parser.parse(tokens("a"));
  expect(tree.children[0].built.arcs.get("cat")).toBe("B");
  expect(tree.children[0].features.arcs.get("f")).toBe(value);
});

test("a unary cycle through a rule of very many forms is counted alike with and without packing", () => {
  const text = `Rule S -> A.  Rule S -> (S_1) (S_2) (B_1) (B_2) (B_3) (B_4) (B_5) E.  Rule E -> .  Word a: <cat> = A.`;
  const grammar = patr(text);
  const [packed, apart] = [true, false].map(
    (packing) => new ChartParser(grammar, { packing }).parse(tokens("a")).count,
  );
  expect(packed).toBeGreaterThan(1n);
  expect(apart).toBe(packed);
});

const manyEntries = (count) => times(count, (i) => `Word a: <cat> = A <f> = v${i}.`).join("\n");

test.each([
  ["as the last daughter", "Rule S -> A_1 A_2 <A_1 f> = <A_2 f>.", "a a", 600n],
  ["before the last daughter", "Rule S -> A_1 A_2 B <A_1 f> = <A_2 f>. Word b: <cat> = B.", "a a b", 600n],
  ["in a logical constraint", "Rule S -> A_1 A_2 <S x> = <A_1 f> <S y> = <A_2 f> <S> == [x:^1] & [y:^1].", "a a", 600n],
])("pairs that fail %s leave few item sets and edges behind", (_, rules, sentence, count) => {
  const parser = patrParser(`${rules}\n${manyEntries(600)}`);
  const result = parser.parse(tokens(sentence));
  expect(result.count).toBe(count);
  expect(parser.statistics.edges).toBeLessThan((600 * 600) / 8);
  expect(parser.cacheSize).toBeLessThan(600 * 600 * 24);
});

test.each([
  [
    "a word's readings",
    `Rule S -> A_1 A_2 <S x> = <A_1 f> <S y> = <A_2 f>. ${manyEntries(300)}`,
    "a a",
    {},
    'the word "a" has 300 readings',
  ],
  [
    "the want of packing",
    "Rule S -> S_1 S_2. Word a: <cat> = S.",
    "a ".repeat(14),
    { packing: false },
    "packing is off",
  ],
  [
    "a cycle that must be unfolded",
    `Rule S -> A. Word a: <cat> = A. ${times(12, () => "Rule A -> A_1.").join(" ")}`,
    "a",
    {},
    "counting its parses has to follow every way round a cycle of rules, as for A -> A_1 at test.patr:1:",
  ],
])("a limit's message names its cause: %s", (_, grammar, sentence, options, cause) => {
  const { limit } = patrParser(grammar, { maxEdges: 2000, ...options }).parse(tokens(sentence));
  expect(limit.message).toContain(cause);
});

test("a word with many readings is not blamed for edges that it is no part of", () => {
  const rules = "S -> D X[M=?m] X[M=?m]\nX[M=[L=?a,R=?b]] -> X[M=?a] X[M=?b]\nX[M=a] -> 'a'";
  const parser = parserOf([rules, ...times(120, (i) => `D[F=v${i}] -> 'the'`)].join("\n"), { maxEdges: 20_000 });
  expect(parser.parse(tokens(`the ${"a ".repeat(26)}`)).limit.message).toMatch(/differ in the feature [MLR], which/);
});

test("the readings of all the tokens between two vertices count together", () => {
  const words = times(150, (i) => `A[F=v${i}] -> 'w${i}'`);
  const parser = parserOf(["S[X=?x, Y=?y] -> A[F=?x] A[F=?y]", ...words].join("\n"), { maxEdges: 2000 });
  const lattice = [0, 1].flatMap((from) => times(150, (i) => ({ text: `w${i}`, from, to: from + 1 })));
  expect(parser.parse(lattice).limit.message).toContain('"w0" and the 149 beside it in the lattice have 150 readings');
});
