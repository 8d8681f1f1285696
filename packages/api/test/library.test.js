import { readFileSync } from "node:fs";
import { is, Set as ValueSet } from "immutable";
import { describe, expect, test } from "vitest";
import { Parser, PatrError, readGrammar, SourceError, testCorpus } from "../src/entries/index.ts";

const agreement = readGrammar(readFileSync("grammars/agreement.patr"));
const translation = readGrammar(readFileSync("grammars/translation.patr"));
const fcfg = (text, options) => readGrammar(text, { format: "fcfg", ...options });
/** The root features of a one-word grammar. */
const structure = (features) => new Parser(fcfg(`S${features} -> 'a'`)).parse("a").tree().features;

describe("reading a grammar", () => {
  test.each([
    ["patr", "Rule S -> A\nWord a: <cat> = A."],
    ["cfg", "# Rule of thumb [1]\nS -> '[a]' | 'a'"],
    ["cfg", "Rule -> 'a'"],
    ["pcfg", "S -> 'a' [0.5] | 'b' [0.5]"],
    ["fcfg", "S[N=1] -> 'a'"],
  ])("finds %s in %j", (format, text) => {
    const grammar = readGrammar(text);
    expect([grammar.format, new Parser(grammar).parse("a").count]).toEqual([format, 1n]);
  });

  test("goes by the extension first, in any case", () => {
    expect(readGrammar("S -> 'a'", { name: "dir.v2/G.FCFG" }).format).toBe("fcfg");
  });

  test("reports every error with its place", () => {
    const read = () => readGrammar("S -> 'a\nS = b\n", { name: "g.cfg" });
    expect(read).toThrow(SourceError);
    expect(read).toThrow(/^g\.cfg:1:6: .*\n.*\n.*\ng\.cfg:2:3: /);
  });

  test("shows only the first of very many errors", () => {
    expect(() => readGrammar("S = b\n".repeat(600), { format: "cfg" })).toThrow(
      /:500:3: .*\n.*\n.*\nand 100 more errors$/,
    );
  });

  test("takes lexicons for PATR-II only", () => {
    const lexicon = ["\\w a\n\\c A\n", { name: "b.lex", text: "\\w b\n\\c A\n" }];
    expect(new Parser(readGrammar("Rule S -> A_1 A_2", { lexicon })).parse("a b").count).toBe(1n);
    expect(() => readGrammar("S -> 'a'", { lexicon })).toThrow("only a PATR-II grammar takes a lexicon");
  });

  test("can ignore case, in entries, rules and added words", () => {
    const text = "S -> N 'AND' N\nN[K=name] -> 'Bill' | 'ΟΔΟΣ'\nN[K=thing] -> 'bill'";
    const parser = new Parser(fcfg(text, { ignoreCase: true }).withWords([{ text: "Ada", category: "N" }]));
    const forest = parser.parse("BILL And ada");
    expect([forest.count, `${forest.tree()}`]).toEqual([2n, "(S (N BILL) And (N ada))"]);
    expect(parser.parse("οδος and οδοσ").count).toBe(1n);
    expect(new Parser(fcfg(text)).parse("BILL AND bill").unknown).toEqual(["BILL"]);
    expect(new Parser(readGrammar("s --> ['Ada', sings].", { ignoreCase: true })).parse("ADA Sings").count).toBe(1n);
  });
});

describe("a forest", () => {
  const parser = new Parser(translation);

  test("counts past what a number holds, and gives any tree", () => {
    const forest = parser.parse(`Ada sees the goat${" on the hill".repeat(40)}`);
    const catalan41 = 10113918591637898134020n;
    expect(forest.count).toBe(catalan41);
    expect(forest.format("jsonl", { maxTrees: 0 })).toContain(`"parses":${catalan41},`);
    expect(() => forest.format("jsonl", { maxTrees: 1e9 })).toThrow("at most 2000 can be shown");
    expect(forest.tree(catalan41 - 1n).end).toBe(124);
    expect([forest.tree(catalan41), forest.tree(-1)]).toEqual([undefined, undefined]);
  });

  test("names unknown words with the nearest known ones", () => {
    const forest = parser.parse("ada sees the gaot xyzzy");
    expect(forest.toJSON()).toMatchObject({ unknown: ["ada", "gaot", "xyzzy"], nearest: [["Ada"], ["goat"], []] });
    expect(forest.message).toBe('unknown words "ada" (did you mean "Ada"?), "gaot" (did you mean "goat"?), "xyzzy"');
  });

  test("tells of a limit, after which the parser goes on", () => {
    const limited = new Parser(translation, { maxEdges: 100 });
    const answer = limited.parse(`Ada sees the goat${" on the hill".repeat(20)}`).toJSON();
    expect(answer).toMatchObject({ status: "limit", parses: null, message: expect.stringContaining("--max-edges") });
    expect(limited.parse("Ada sleeps").count).toBe(1n);
    expect(limited.parse("Ada ".repeat(100_001)).message).toContain("the limit is 100000");
  });

  test("gives a phrase the features that it has in its whole tree", () => {
    const [subject] = new Parser(agreement).parse("the sheep bleats").tree().children;
    expect([subject.category, subject.start, subject.end]).toEqual(["NP", 0, 2]);
    expect(subject.children[1].features.get("agr", "number")).toBe("singular");
  });
});

describe("options", () => {
  test("start may be another category, with features", () => {
    const grammar = fcfg("%start S\nS -> N N\nN[NUM=sg] -> 'a'\nN[NUM=pl] -> 'a'");
    expect(["N", "N[NUM=pl]"].map((start) => new Parser(grammar, { start }).parse("a").count)).toEqual([2n, 1n]);
    expect(() => new Parser(agreement, { start: "np" })).toThrow("no category np to start from: did you mean NP");
  });

  test.each([
    { algorithm: "cky" },
    { unifier: "" },
    { timeout: 0 },
    { maxEdges: Number.NaN },
    { splitWords: true, locale: "?" },
  ])("%j is refused", (options) => expect(() => new Parser(agreement, options)).toThrow(PatrError));

  test("splitting keeps known words whole, and drops punctuation that is not known", () => {
    const grammar = fcfg("S -> 'Dr.' | 'well-known' | \"isn't\" | '?' | '猫'");
    const { words } = new Parser(grammar, { splitWords: true }).parse("“Dr. Who” (well-known), isn’t $3.50 a-b 猫が?");
    expect(words).toEqual(["Dr.", "Who", "well-known", "isn’t", "$", "3.50", "a", "b", "猫", "が", "?"]);
  });
});

describe("words from outside", () => {
  const llamas = { text: "llamas", category: "N", features: { agr: { number: "plural" } } };

  test("a token brings its own readings, in place of the lexicon's", () => {
    const parser = new Parser(agreement);
    const counts = (noun) => ["bleats", "bleat"].map((verb) => parser.parse(["the", noun, verb]).count > 0n);
    expect(counts(llamas)).toEqual([false, true]);
    expect(counts({ ...llamas, text: "goat" })).toEqual([false, true]);
    expect(counts({ text: "goat" })).toEqual([true, false]);
    expect(counts({ text: "fish", readings: [llamas, { templates: ["Noun", "Singular"] }] })).toEqual([true, true]);
  });

  test("numbers and truth values are written as each notation writes them", () => {
    const token = { text: "x", category: "A", features: { n: 3, b: true } };
    const grammars = ["Rule S -> A\n<A n> = 3\n<A b> = +", "S -> A[n=3, +b]"].map((text) => readGrammar(text));
    expect(grammars.map((grammar) => new Parser(grammar).parse([token]).count)).toEqual([1n, 1n]);
  });

  test("adding words leaves the old grammar as it was", () => {
    const statuses = [agreement.withWords([llamas]), agreement].map(
      (g) => new Parser(g).parse("the llamas bleat").status,
    );
    expect(statuses).toEqual(["ok", "unknown-word"]);
  });

  test("the fallback is asked only about unknown words", () => {
    const fallback = (word) => (/^[A-Z]/.test(word) ? { category: "NP", features: { trans: word } } : undefined);
    const parser = new Parser(translation, { fallback });
    expect(parser.parse("Zoë sees Ada").toJSON().parses).toBe(1);
    expect(parser.parse("Zoë sees zebras").unknown).toEqual(["zebras"]);
  });

  test.each([
    [null],
    [{}],
    [{ text: "a", category: 1 }],
    [{ text: "a", features: [] }],
    [{ text: "a", readings: [1] }],
  ])("%j is no token", (token) => expect(() => new Parser(agreement).parse([token])).toThrow(PatrError));

  test("__proto__ and constructor are ordinary", () => {
    const parser = new Parser(
      fcfg("S[__proto__=?x] -> constructor[__proto__=?x]\nconstructor[__proto__=toString] -> '__proto__'"),
    );
    const token = JSON.parse('{"text": "valueOf", "category": "constructor", "features": {"__proto__": "toString"}}');
    for (const sentence of ["__proto__", [token]]) {
      const { features } = parser.parse(sentence).tree();
      expect(Object.entries(features.toJSON())).toContainEqual(["__proto__", "toString"]);
      expect(features.get("constructor")).toBeUndefined();
    }
    expect(parser.parse("constructor").status).toBe("unknown-word");
  });
});

test("a corpus is tested, and its text updated", () => {
  const seen = [];
  const report = testCorpus(agreement, "2: I sleep\n*I sleeps\n", {
    name: "c.txt",
    onResult: (each) => seen.push(each),
  });
  expect(report).toMatchObject({ failures: 1, coverage: { parsed: 1, total: 1 }, results: seen });
  expect(seen.map(({ grammatical, count, changes }) => [grammatical, count, changes.length])).toEqual([
    [true, 1n, 1],
    [false, 0n, 0],
  ]);
  expect(`${report}`).toMatch(/^c\.txt:1:1: I sleep\n[\s\S]*coverage: 1 of 1/);
  expect(report.updated()).toMatch(/^1: I sleep\n/m);
});

describe("feature structures", () => {
  test("give values by path", () => {
    const features = structure("[A=(1)[B=2, +C], D->(1), L=[x, [E=?e]], N=123456789012345678901]");
    expect([features.get("A", "B"), features.get("D", "C"), features.get("L", 1, "E")]).toEqual([2, true, null]);
    expect([features.get("N"), features.get("A", "B", "C"), features.get("Z")]).toEqual([
      123456789012345678901n,
      undefined,
      undefined,
    ]);
    expect(features.get("A")).toBe(features.get("D"));
    expect(features.shared).toEqual([[["A"], ["D"]]]);
    expect([...features.get("A")]).toEqual([
      ["B", 2],
      ["C", true],
    ]);
  });

  test("are equal if their values and their sharing are", () => {
    const distinct = [
      "[A=[X=1], B=[X=1]]",
      "[A=(1)[X=1], B->(1)]",
      "[A=[X='1'], B=[X=1]]",
      "[A=?x, B=?x]",
      "[A=?x, B=?y]",
      "[A=(1)[A->(1)]]",
    ];
    expect(ValueSet([...distinct, ...distinct].map(structure)).size).toBe(distinct.length);
    expect(is(structure("[B=?q, A=?q]"), structure("[A=?x, B=?x]"))).toBe(true);
  });
});
