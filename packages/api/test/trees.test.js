// Bracketed trees: reading them, inducing a PCFG from them, and scoring a grammar against them.
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import {
  formatDiagnostic,
  holdsTrees,
  induceGrammar,
  Parser,
  readGrammar,
  readTrees,
  testTrees,
} from "../src/index.ts";

const show = (node) => (typeof node === "string" ? node : `(${[node.category, ...node.children.map(show)].join(" ")})`);
const read = (text, options) => readTrees(text, options).trees.map(show);
const faults = (text) => readTrees(text).warnings.map(({ span }) => span.source.position(span.start).line);
const plain = (node) => (typeof node === "string" ? node : [node.category, ...node.children.map(plain)]);

const PENN = `*x* A notice *x*

( (S
    (NP-SBJ-1 (PRP$ Her) (NN café) )
    (VP (VBD was)
      (VP=2 (VBN sold)
        (NP (-NONE- *-1) )
        (-LRB- -LRB-) ))
    (, ,) ))
`;
const CLEAN = "(ROOT (S (NP (PRP$ Her) (NN café)) (VP (VBD was) (VP (VBN sold) (-LRB- -LRB-))) (, ,)))";

describe("reading", () => {
  test("a Penn file loses its function tags, indices and traces", () => {
    expect(read(PENN)).toEqual([CLEAN]);
    expect(faults(PENN)).toEqual([]);
    expect(read(PENN, { keepTags: true })).toEqual([CLEAN.replace("NP", "NP-SBJ")]);
    expect(read(PENN, { raw: true })[0]).toContain("(VP=2 (VBN sold) (NP (-NONE- *-1))");
  });

  test.each([
    ["CRLF", PENN.replaceAll("\n", "\r\n")],
    ["CR", PENN.replaceAll("\n", "\r")],
    ["UTF-16", Buffer.from(`\uFEFF${PENN}`, "utf16le")],
    ["Latin-1", Buffer.from(PENN, "latin1")],
    ["decomposed accents", PENN.normalize("NFD")],
    ["no indentation", PENN.replace(/^ +/gm, "")],
    ["more indentation", PENN.replace(/^/gm, "\t")],
  ])("with %s", (_, text) => expect(read([text, text])).toEqual([CLEAN, CLEAN]));

  test("several trees on a line, with a comment after them", () => {
    expect(read("(S (A a)) (S (A #)) # two\n(S (A c) (B))")).toEqual(["(S (A a))", "(S (A #))", "(S (A c) (B))"]);
  });

  test.each([
    "(S (A x) (B y)",
    "(S (A x)) (B y))",
    "(S (A x) (B y)))",
    "(S ((A x)) (B y))",
    "S (A x) (B y))",
    "(S (A x)) y",
    "(S (-NONE- *))",
    "(S",
    "()",
  ])("%s is reported with its line, and the rest are used", (bad) => {
    const text = `(S (A a))\n${bad}\n(S (A b))\n`;
    expect(read(text)).toEqual(["(S (A a))", "(S (A b))"]);
    expect(faults(text)).toEqual([2]);
  });

  test("a bracket too few and a later one too many do not make one tree of several", () => {
    const text = "(S (A a)\n(S (A b))\n(S (A c)))\n(S\n  (A d))\n  (B e))\n(S (A f))";
    expect(read(text)).toEqual(["(S (A b))", "(S (A f))"]);
    expect(faults(text)).toEqual([1, 3, 6]);
  });

  test("a file with no tree is an error", () => {
    expect(() => readTrees({ name: "a.txt", text: "goats bleat\n" })).toThrow(/a.txt:1:1: .*no tree/);
  });

  test("nothing recurses as deep as a tree", () => {
    const text = `${"(S (A a) ".repeat(50_000)}${")".repeat(50_000)}`;
    expect(readTrees(text).trees[0].words).toHaveLength(50_000);
    expect(induceGrammar(text).text).toContain("S -> A [0.00002]");
  });
});

describe("inducing a PCFG", () => {
  const TREES = "(S (N goats) (V eat) (N hay))\n(S (N goats) (V sleep))\n(S (N goats) (V eat))";

  test("weights are relative frequencies", () => {
    const lines = induceGrammar(TREES).text.split("\n").filter(Boolean);
    expect(lines).toEqual([
      "%start S",
      `S -> N V [${2 / 3}]`,
      `S -> N V N [${1 / 3}]`,
      "N -> 'goats' [0.75]",
      "N -> 'hay' [0.25]",
      `V -> 'eat' [${2 / 3}]`,
      `V -> 'sleep' [${1 / 3}]`,
    ]);
  });

  test("roots that differ get a category above them", () => {
    expect(induceGrammar("(S (A a))\n(NP (A a))").text).toContain("ROOT -> S [0.5]\nROOT -> NP [0.5]");
  });

  test("any labels and words are read back, though the notation is not named", () => {
    const pieces = [..."aZ9'\"`\\$#%|[],.:;-<>/é→😀", "-->", "->", "[0.5]", "Rule", ":-"];
    const name = fc.array(fc.constantFrom(...pieces), { minLength: 1, maxLength: 4 }).map((each) => each.join(""));
    const property = fc.property(fc.uniqueArray(name, { minLength: 5, maxLength: 5 }), ([s, a, x, y, z]) => {
      const text = `(${s} (${a} ${x}) ${y} (${a} ${z}))`;
      const [tree] = readTrees(text, { keepTags: true }).trees;
      const grammar = readGrammar(induceGrammar(text, { keepTags: true }).text);
      const parse = new Parser(grammar, { best: true }).parse(tree.words).tree();
      expect([grammar.format, grammar.warnings, plain(parse)]).toEqual(["pcfg", [], plain(tree)]);
    });
    fc.assert(property, { seed: 17, numRuns: 500 });
  });

  test("with rare words pooled, an unknown word parses and keeps its spelling", () => {
    const { text } = induceGrammar(TREES, { rare: 1 });
    expect(text).not.toContain("hay");
    for (const options of [{}, { best: true }]) {
      const tree = new Parser(readGrammar(text, { ignoreCase: true }), options).parse("Owls eat").tree();
      expect(`${tree}`).toBe("(S (N Owls) (V eat))");
      expect(tree.probability).toBeCloseTo((2 / 3) * 0.25 * (2 / 3));
    }
    const fragments = new Parser(readGrammar(text)).parse("eat owls eat").fragments();
    expect(fragments.map(({ tree }) => `${tree}`)).toEqual(["(V eat)", "(S (N owls) (V eat))"]);
    const fallback = (word) => (word === "x" ? { category: "V" } : undefined);
    const parser = new Parser(readGrammar(text), { fallback });
    expect(["y x", "x y"].map((sentence) => parser.parse(sentence).status)).toEqual(["ok", "no-parse"]);
  });

  test("%unknown must name a word of the grammar", () => {
    expect(() => readGrammar("%unknown 'U'\nS -> 'a' [1]")).toThrow(/1:10: .*no category has the word "U"/);
  });
});

describe("scoring", () => {
  const grammar = readGrammar(String.raw`
    S -> NP VP [0.5] | NP VP \. [0.5]
    VP -> V NP [0.5] | VP PP [0.4] | V ADVP [0.1]
    NP -> N [0.9] | NP PP [0.1]
    PP -> P NP [1]
    ADVP -> P [1]
    N -> 'n' [0.5] | '(' [0.5]
    V -> 'v' [1]
    P -> 'p' [1]
    \. -> '.' [1]`);

  test("brackets are counted without parts of speech, the root or punctuation, and PRT is ADVP", () => {
    const low = "( (S (NP-SBJ (N n)) (VP (V v) (NP (NP (N n)) (PP (P p) (NP (N n)))))))";
    const particle = "(TOP (S (NP (N -LRB-)) (VP (V v) (PRT (P p)) (. .))))";
    const report = testTrees(grammar, `${low}\n${particle}`);
    expect(report).toMatchObject({ parsed: 2, exact: 1, brackets: { recorded: 11, found: 11, matched: 10 } });
    expect(`${report}`).toContain("F1: 90.91%");
  });

  test("a bracket that is recorded twice must be found twice, and a sentence with no parse costs recall", () => {
    const report = testTrees(grammar, "(S (NP (NP (N n))) (VP (V v) (NP (N n))))\n(S (NP (N owl)))");
    expect(report).toMatchObject({ sentences: 2, parsed: 1, precision: 1, recall: 4 / 7, f1: 8 / 11 });
    expect(report.warnings.map((each) => formatDiagnostic(each))).toEqual([expect.stringMatching(/^trees:2:1: .*owl/)]);
  });

  test("a corpus whose sentences have brackets is not taken for trees", () => {
    const lisp = readGrammar("E -> '(' F E ')' | 'x'\nF -> 'E' | 'neg'");
    const holds = (text, which = lisp) => holdsTrees(which, { name: "a.trees", text });
    for (const text of ["( neg ( neg x ) )", "(neg (neg x))", "(E (E x))", "(a) x", "x\n(E (F neg))"])
      expect(holds(text), text).toBe(false);
    const tree = "(S (NP (N n)))";
    const texts = [tree, `# a\n(S (\n${tree}`, `% corpus 1\n${tree}`, `${tree}\n==> ${tree}`, `0: ${tree}`];
    expect(texts.map((text) => holds(text, grammar))).toEqual([true, true, false, false, false]);
  });
});
