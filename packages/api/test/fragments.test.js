// Fragments and phrases, as users of the library see them.
import { describe, expect, test } from "vitest";
import { Parser, parseStream, readGrammar } from "../src/entries/index.ts";

const GRAMMAR = readGrammar(
  `S -> NP[NUM=?n] V[NUM=?n]
   NP[NUM=?n] -> Det N[NUM=?n] | N[NUM=?n] | NP[NUM=?n] 'of' NP
   Det -> 'the'
   N[NUM=pl] -> 'goats' | '<&>'
   N[NUM=sg] -> 'hill'
   V[NUM=pl] -> 'bleat'`,
  { format: "fcfg" },
);
const parse = (sentence, options) => new Parser(GRAMMAR, options).parse(sentence);
const brief = (fragments) => fragments.map(({ category, start, end, text }) => `${category} ${start}:${end} ${text}`);

describe("fragments", () => {
  test("cover the sentence, with gaps for unknown words and for words that only rules have", () => {
    const fragments = parse("well  the goats bleat of hill").fragments();
    expect(brief(fragments)).toEqual([
      "undefined 0:1 well",
      "S 1:4 the goats bleat",
      "undefined 4:5 of",
      "NP 5:6 hill",
    ]);
    expect(fragments.map(({ offsets }) => offsets.start)).toEqual([0, 6, 22, 25]);
    expect(fragments[3].features.get("NUM")).toBe("sg");
    expect(fragments[0].toJSON()).toEqual({ start: 0, end: 1, text: "well", offsets: { start: 0, end: 4 } });
    expect(fragments.incomplete).toBeUndefined();
  });

  test("are the more probable of two covers that are equally short", () => {
    const covers = ["0.9] | 'b' 'c' [0.1", "0.1] | 'b' 'c' [0.9"].map((weights) => {
      const grammar = readGrammar(`P -> 'a' 'b' [${weights}]\nW -> 'a' [0.5] | 'c' [0.5]`, { format: "pcfg" });
      return new Parser(grammar)
        .parse("a b c")
        .fragments()
        .map(({ text }) => text);
    });
    expect(covers).toEqual([
      ["a b", "c"],
      ["a", "b c"],
    ]);
  });

  test("follow the best path of a lattice, and give its positions", () => {
    const lattice = [
      { text: "hmm", from: 0, to: 10 },
      { text: "teh", from: 10, to: 20 },
      { text: "the", from: 10, to: 20 },
      { text: "goats", from: 20, to: 30 },
    ];
    expect(brief(parse(lattice).fragments())).toEqual(["undefined 0:10 hmm", "NP 10:30 the goats"]);
  });

  test("keep an entry of several words whole", () => {
    const grammar = readGrammar("Rule S -> N V. Word ice cream: <cat> = N. Word melts: <cat> = V.", { format: "patr" });
    expect(brief(new Parser(grammar).parse("oh ice cream").fragments())).toEqual([
      "undefined 0:1 oh",
      "N 1:3 ice cream",
    ]);
  });

  test("are marked as incomplete after a limit, and still cover every word", () => {
    const forest = parse(`${"goats of ".repeat(30)}hill`, { maxEdges: 100 });
    const fragments = forest.fragments();
    expect(fragments.incomplete).toContain("100 edges");
    expect(fragments[0]).toMatchObject({ category: "NP", start: 0 });
    expect(fragments.map(({ text }) => text).join(" ")).toBe(forest.sentence);
    expect(JSON.parse(forest.format("jsonl", { fragments: true }))).toMatchObject({
      status: "limit",
      incomplete: fragments.incomplete,
    });
  });

  test("are written only for a sentence with no parse", () => {
    const answerTo = (sentence) => JSON.parse(parse(sentence).format("jsonl", { fragments: true }));
    expect(answerTo("goats bleat")).not.toHaveProperty("fragments");
    expect(answerTo("hill bleat").fragments.map(({ tree }) => tree)).toEqual(["(NP (N hill))", "(V bleat)"]);
  });
});

describe("phrases", () => {
  const forest = parse("the goats of the hill hmm goats bleat");

  test("are the longest of their categories", () => {
    expect(brief(forest.phrases("NP"))).toEqual(["NP 0:5 the goats of the hill", "NP 6:7 goats"]);
    expect(brief(forest.phrases(["NP", "S"]))).toEqual(["NP 0:5 the goats of the hill", "S 6:8 goats bleat"]);
    expect(forest.phrases("Nothing")).toEqual([]);
  });

  test("can be nested, and confined to a span", () => {
    expect(brief(forest.phrases({ category: "NP", start: 1, end: 5, nested: true }))).toEqual([
      "NP 1:5 goats of the hill",
      "NP 1:2 goats",
      "NP 3:5 the hill",
      "NP 4:5 hill",
    ]);
    expect(forest.phrases({ start: 6, end: 7, nested: true }).map(({ category }) => category)).toEqual(["NP", "N"]);
  });

  test("have offsets into the text that came with the tokens", async () => {
    const line = JSON.stringify({ sentence: "Oh, goats!", tokens: ["Oh", ",", "goats", "!"] });
    const { value } = await parseStream(new Parser(GRAMMAR), line, { phrases: "NP" }).next();
    expect(value.phrases.map(({ offsets }) => value.sentence.slice(offsets.start, offsets.end))).toEqual(["goats"]);
  });
});

test.each([
  ["text", "fragment [0:1] in no phrase: <oh>", "phrase [1:2] NP: <&>"],
  ["brackets", "# fragment [0:1] in no phrase: <oh>\n", "# phrase [1:2] NP: <&>\n(NP (N <&>))\n"],
  [
    "xml",
    '<Fragment start="0" end="1" text="&lt;oh&gt;"/>',
    '<Phrase start="1" end="2" cat="NP" text="&lt;&amp;&gt;">',
  ],
  ["svg", "in no phrase: &lt;oh&gt;", "phrase [1:2] NP: &lt;&amp;&gt;"],
  ["latex", "in no phrase: ", "\\begin{forest}"],
])("%s shows fragments and phrases, with their words as text", (format, gap, phrase) => {
  const written = parse("<oh> <&>").format(format, { fragments: true, phrases: "NP" });
  expect(written).toContain(gap);
  expect(written).toContain(phrase);
  if (format === "latex") expect(written).not.toContain("<&>");
});

test("a DCG over characters has neither, and a category must be a name", () => {
  const dcg = new Parser(readGrammar('s --> "a".', { format: "dcg" })).parse("b");
  expect(() => dcg.fragments()).toThrow("finding phrases needs a grammar over words");
  expect(() => parse("goats").phrases([1])).toThrow("by the names of their categories");
});
