import { describe, expect, test } from "vitest";
import * as small from "../src/entries/fcfg.ts";
import { Parser, readGrammar, SchemaError } from "../src/index.ts";

const schemaOf = (validate) => ({ "~standard": { version: 1, vendor: "test", validate } });

describe("read", () => {
  const tree = new Parser(readGrammar("S[AT=[H=7, DAYS=[mon, tue]]] -> 'wake'")).parse("wake").tree();
  const anything = schemaOf((value) => ({ value: { was: value } }));

  test("gives the schema's output, for all the features or for a path", () => {
    expect(tree.read(anything).was).toMatchObject({ AT: { H: 7, DAYS: ["mon", "tue"] } });
    const paths = [["AT", "DAYS", 1], ["AT", "H", "X"], ["constructor"]];
    expect(paths.map((path) => tree.read(anything, ...path).was)).toEqual(["tue", undefined, undefined]);
  });

  test("throws the issues", () => {
    const issues = [{ message: "too early", path: ["AT", { key: "H" }] }, { message: "no" }];
    const read = () => tree.read(schemaOf(() => ({ issues })));
    expect(read).toThrow(SchemaError);
    expect(read).toThrow(
      expect.objectContaining({ issues, message: "the schema refuses the features of this S: AT.H: too early; no" }),
    );
  });

  test("refuses what is no schema, or is asynchronous", () => {
    expect(() => tree.read({})).toThrow("must follow Standard Schema");
    expect(() => tree.read(schemaOf(() => Promise.reject(new Error())))).toThrow("asynchronous");
  });
});

describe("fold", () => {
  const treeOf = (grammar, sentence, options) => new Parser(readGrammar(grammar, options)).parse(sentence).tree();
  const NUMBERS = "Num -> Tens Unit | Unit | 'minus' Num\nTens -> 'twenty'\nUnit -> 'five' | \"o'\"";

  test("takes the rule before the category, however it is spaced and quoted", () => {
    const actions = {
      Tens: () => 20,
      Unit: () => 0,
      'Unit->"five"': () => 5,
      "Num ->  Tens Unit": ([tens, unit]) => tens + unit,
      "Num -> 'minus' Num": ([value]) => -value,
    };
    const values = ["twenty five", "MINUS twenty o'", "five"].map((each) =>
      treeOf(NUMBERS, each, { ignoreCase: true }).fold(actions),
    );
    expect(values).toEqual([25, -20, 5]);
  });

  test("knows a PATR-II rule by its name, or by the daughters that it has here", () => {
    const grammar = "Rule {pair} S -> A_1 (A_2) B. Rule B -> A_1 (A_2). Word a: <cat> = A.";
    const actions = { "{pair}": (parts) => `<${parts}>`, "B -> A": ([a]) => `${a}!`, "*": (_, { text }) => text };
    expect(treeOf(grammar, "a a").fold(actions)).toBe("<a,a!>");
  });

  test("takes a rule with alternatives, and refuses one with features", () => {
    const tree = treeOf(NUMBERS, "minus five");
    expect(tree.fold({ Unit: () => 5, "Num -> Tens Unit|'minus' Num | 'a'": ([value]) => -value })).toBe(-5);
    expect(() => tree.fold({ "Num -> 'minus' Num[V=?v]": () => 0 })).toThrow("leave the features out");
  });

  test("says which function is missing", () => {
    const tree = treeOf(NUMBERS, "twenty five");
    expect(() => tree.fold({ Tens: () => 20, Unit: () => 5 })).toThrow(
      "for Num or for Num -> Tens Unit, whose parts give 2 values",
    );
    expect(() => tree.fold({ Num: 1 })).toThrow("fold needs a function for Num");
  });

  test("does not recurse", () => {
    expect(treeOf("S -> S 'a' | 'a'", "a ".repeat(20_000)).fold({ S: ([count = 0]) => count + 1 })).toBe(20_000);
  });
});

describe("a failure", () => {
  const text = `# @pattern Quote /"[^"]*"/
    %start S
    S -> 'say' Quote 'now' | NP[N=?n] V[N=?n]
    # message: Put one thing at a time.
    S -> 'put' NP[N=sg]
    NP[N=?n] -> 'the' Noun[N=?n]
    Noun[N=sg] -> 'goat'
    Noun[N=pl] -> 'goats'
    V[N=sg] -> 'bleats' | 'is'
    V[N=pl] -> 'bleat' | 'are'`;
  const parser = new Parser(readGrammar(text, { name: "secret.fcfg" }), { splitWords: true });

  test.each([
    ["  the  gaot bleats", "unknown-word", "gaot", '"gaot" is not a known word. Did you mean "goat"?'],
    ["the goat bleatz", "unknown-word", "bleatz", '"bleatz" is not a known word. Did you mean "bleats"?'],
    ["the yak is", "unknown-word", "yak", '"yak" is not a known word. Expected "goat" or "goats".'],
    ["the goats, is!", "unexpected-word", "is", '"is" does not fit here. Expected "are" or "bleat".'],
    ["the goat is the", "unexpected-word", "the", '"the" does not fit here. Nothing more was expected.'],
    ["put the goats", "clash", "put the goats", "Put one thing at a time."],
    ["say", "unfinished", "", "This is not finished. Expected <Quote>."],
    ['say "good night', "unfinished", "", "This is not finished. Expected <Quote>."],
    [" ", "unfinished", "", 'Nothing was typed. Expected "put", "say" or "the".'],
  ])("of %j is %s", (sentence, kind, underlined, message) => {
    const { offsets, ...failure } = parser.parse(sentence).failure;
    expect({ ...failure, underlined: sentence.slice(offsets.start, offsets.end) }).toMatchObject({
      kind,
      message,
      underlined,
    });
  });

  test("underlines a word where it is unknown, and not where it is quoted", () => {
    expect(parser.parse('say "soon" soon').failure.offsets).toEqual({ start: 11, end: 15 });
  });

  test("is absent for a parse, and general where the place is not known", () => {
    expect(parser.parse("the goat is").failure).toBeUndefined();
    // Completion cannot foresee what a function will make of a word.
    const guessing = new Parser(parser.grammar, { fallback: () => undefined });
    expect(guessing.parse(" goat the").failure).toMatchObject({ kind: "no-parse", offsets: { start: 1, end: 9 } });
    expect(guessing.parse("the gaot").failure).toMatchObject({ offsets: { start: 4, end: 8 }, suggestions: ["goat"] });
    const limited = new Parser(parser.grammar, { maxEdges: 1 }).parse("the goat is").failure;
    expect(limited).toMatchObject({ kind: "limit", message: "This is too long or too complex to be understood." });
  });

  test("has its place in a DCG", () => {
    const dcg = new Parser(readGrammar("s --> [go], place. place --> [home]."));
    expect(dcg.parse(" home go").failure).toMatchObject({ kind: "unexpected-word", offsets: { start: 1, end: 5 } });
    expect(dcg.parse("go hoem").failure).toMatchObject({ offsets: { start: 3, end: 7 }, suggestions: ["home"] });
  });

  test("has the general message in a small entry point", () => {
    expect(new small.Parser(small.readGrammar(text)).parse("put the goats").failure.kind).toBe("unexpected-word");
  });
});

test.each([
  [{ splitMorphs: true }, "splitMorphs needs"],
  [{ name: "g.patr" }, "a grammar in the patr notation needs"],
  [{ morphology: "0\t1\ta\ta\n1\n" }, "an analyser needs"],
  [{ lexicon: { name: "words.csv", text: "word,category\na,A\n" } }, "a lexicon in CSV needs"],
])("patrkit/fcfg says that it cannot read %j", (options, message) => {
  expect(() => small.readGrammar("S -> A", options)).toThrow(`${message} the readGrammar of "patrkit" itself`);
});

test("patrkit/fcfg finds the best parse and the best phrases, but has one algorithm and one unifier", () => {
  const grammar = small.readGrammar("S -> A A [0.3] | A B [0.7]\nA -> 'a' [1.0]\nB -> 'a' [1.0]", { format: "pcfg" });
  const parser = new small.Parser(grammar, { best: true, algorithm: "left-corner" });
  expect(`${parser.parse("a a").tree()}`).toBe("(S (A a) (B a))");
  expect(`${parser.parse("a a b").fragments()[0].tree}`).toBe("(S (A a) (B a))");
  for (const options of [{ algorithm: "earley" }, { unifier: "copying" }])
    expect(() => new small.Parser(grammar, options)).toThrow('needs the readGrammar of "patrkit" itself');
});
