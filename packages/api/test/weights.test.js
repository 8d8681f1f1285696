// Weights in PATR-II, and estimating a grammar's weights from recorded trees.
import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { generate, induceGrammar, Parser, readGrammar, trainGrammar } from "../src/index.ts";

const messages = ({ warnings }) => warnings.map(({ message }) => message);
const probabilities = (grammar, sentence, options) =>
  [...new Parser(grammar, options).parse(sentence)].map(({ probability }) => Number(probability.toPrecision(9)));

describe("weights in PATR-II", () => {
  const RULES = `
    Rule S -> NP V (NP_2) (PP) [0.5]
      <NP n> = <V n>.
    Rule {noun} NP -> (D) N [0,8] : { <NP n> = sg <N n> = sg / <NP n> = pl <N n> = pl }
    Rule NP -> NP_1 PP [1e-1] <NP n> = <NP_1 n>
    Rule PP -> P NP [1].
    Let pl be <n> = pl.`;
  const WORDS = `
    Word sheep: [0.5] <cat> = N.
    Word see: <cat> = V pl [0.25].
    Word see: <cat> = V [0.125] <n> = sg.
    Word in: <cat> = P.`;
  const LEXICON =
    "\\w sheep\n\\c N\n\\f [0.5]\n\\w see\n\\c V\n\\f pl [0.25]\n\\w see\n\\c V\n\\f [0.125] <n> = sg\n\\w in\n\\c P";

  describe.each([
    ["Word statements", readGrammar(RULES + WORDS)],
    ["a lexicon", readGrammar(RULES, { lexicon: LEXICON })],
  ])("with %s", (_, grammar) => {
    test.each([{}, { algorithm: "earley" }, { packing: false }])(
      "each form of a rule has its weight: %o",
      (options) => {
        expect(messages(grammar)).toEqual([]);
        expect(probabilities(grammar, "sheep see", options)).toEqual([0.05, 0.025]);
        // Each object has two numbers, the subject has two, and the last phrase has two places.
        const ranked = [0.008, 0.004, 0.0008, 0.0004].flatMap((each) => Array(4).fill(each));
        expect(probabilities(grammar, "sheep see sheep in sheep", options)).toEqual(ranked);
        const best = new Parser(grammar, { ...options, best: true }).parse("sheep see sheep in sheep").tree();
        expect(`${best}`).toBe("(S (NP (N sheep)) (V see) (NP (N sheep)) (PP (P in) (NP (N sheep))))");
        expect(best.probability).toBeCloseTo(0.008, 9);
      },
    );
  });

  test.each([
    ["Rule S -> A [1.5]", /1:13: .*from 0 to 1/],
    ["Rule S -> A [0.3] / B", /1:13: .*one weight/],
    ["Rule S -> {A / B [0.3]}", /1:18: .*one weight/],
  ])("%s is an error", (text, message) => expect(() => readGrammar(text)).toThrow(message));

  test("a number in brackets still calls a template of that name", () => {
    const grammar = readGrammar(
      "Rule S -> A <S> = <S> <S f> = <A f>. Let 0.5 be <f> = half.\nWord a: <cat> = A [0.5] [3].",
    );
    const tree = new Parser(grammar).parse("a").tree();
    expect([tree.probability, tree.features.get("f")]).toEqual([undefined, "half"]);
    expect(messages(grammar)).toEqual([expect.stringMatching(/no template called 3/)]);
  });

  test("an entry's weight that is out of range is ignored with a warning", () => {
    expect(messages(readGrammar("Rule S -> A", { lexicon: "\\w a\n\\c A\n\\f [2.5]" }))).toEqual([
      "a weight must be from 0 to 1, so 2.5 is ignored",
    ]);
  });
});

describe("training a grammar", () => {
  const lines = (w) => [
    "\uFEFF; Two rules differ\u200B only in their features.",
    `Rule S -> (Adv) N V${w(1)} ; singular`,
    "  <N n> = sg <V n> = sg.",
    `Rule S -> (Adv) N V${w(2)}`,
    "  <N n> = pl <V n> = pl.",
    `Rule Adv ->${w(3)} P N /`,
    "Let noun be <cat> = N.",
    `Word goat:${w(4)} noun <n> = sg.`,
    `Word ice cream:${w(5)} noun.`,
    `Word eats:${w(6)} <cat> = V <n> = sg.`,
    `Word melt:${w(7)} <cat> = V.`,
  ];
  const text = (...weights) => lines((i) => (weights.length > 0 ? ` [${weights[i - 1]}]` : "")).join("\r\n");
  const TREES = "( (S (N-SBJ goat) (V eats)) )\n(S (Adv) (N goat) (V melt))\n(S (N ice cream) (V melt))\n";

  test("features decide which rule made a tree, derivations share a count, and the text stays", () => {
    const trained = trainGrammar(text(), TREES);
    expect(messages(trained)).toEqual([]);
    expect(trained.text).toBe(text(0.7, 0.3, "1.0", 0.6, 0.4, 0.4, 0.6));
    expect(messages(readGrammar(trained.text))).toEqual([]);
    const again = trainGrammar(Buffer.from(trained.text, "utf16le"), "(S (N goat) (V eats))", { smoothing: 0 });
    const expected = text("1.0", "0.0", "1.0", "1.0", "0.0", "1.0", "0.0");
    expect(Buffer.from(again.bytes).toString("utf16le")).toBe(expected);
  });

  test("a tree that the grammar does not allow is skipped, with the cause", () => {
    const trained = trainGrammar(text(), `${TREES}(S (V goat) (V eats))\n(S (N owl) (V eats))\n(Q (N goat))`);
    expect(trained.text).toBe(trainGrammar(text(), TREES).text);
    expect(messages(trained).join("\n")).toMatch(/does not allow.*\n.*"owl" is unknown\n.*no rule makes Q/);
    expect(() => trainGrammar(text(), "(S (N goat))")).toThrow(/allows none of the trees/);
  });

  test("lexicons get their weights in the field of features", () => {
    const lexicon = ["\\w a ; one\r\n\\c A\r\n\r\n\\w b\r\n\\c A\r\n\\f <f> = g", "\\w c\n\\c A\n\\f [0.9]"];
    const { lexicons } = trainGrammar("Rule X -> A <X cat> = S", "(S (A a))\n(S (A a))", { lexicon });
    expect(lexicons.map(({ text }) => text)).toEqual([
      "\\w a ; one\r\n\\f [0.6]\r\n\\c A\r\n\r\n\\w b\r\n\\c A\r\n\\f [0.2] <f> = g",
      "\\w c\n\\c A\n\\f [0.2]",
    ]);
  });

  test("each alternative in NLTK's notations gets a weight", () => {
    const fcfg = (...w) =>
      `S -> N[n=?n] V[n=?n]${w[0]} | 'oh' S${w[1]} # [0.5]\nN[n=sg] -> '[1]'${w[2]} |${w[3]}\nV[n=sg, l=[1]] -> '('${w[4]}`;
    const trees = "(S oh (S (N [1]) (V -LRB-)))\n(S (N [1]) (V -LRB-))";
    const trained = trainGrammar(fcfg("", " [0.1]", "", "", ""), trees);
    expect(trained.text).toBe(fcfg(" [0.6]", " [0.4]", " [0.75]", " [0.25]", " [1]"));
  });

  test("without smoothing, an induced grammar gets its own weights again", () => {
    const trees = "(S (N a) (V b))\n(S (S (S (N c) (V b))) (, d) (N a))\n(S (N e) (V b))";
    const { text } = induceGrammar(trees, { rare: 1 });
    expect(trainGrammar(text, trees, { smoothing: 0 }).text).toBe(text);
  });

  test.each(["agreement.patr", "gaps.patr", "translation.patr", "logic.fcfg", "query.fcfg"])(
    "%s allows its own trees, and has the same parses with weights",
    (name) => {
      const text = readFileSync(`grammars/${name}`);
      const grammar = readGrammar(text, { name });
      const sentences = [];
      for (const sentence of generate(grammar, { seed: 1 })) if (sentences.push(sentence) === 10) break;
      const treesBy = (parser) => sentences.flatMap((sentence) => [...parser.parse(sentence)].map(String)).sort();
      const trees = treesBy(new Parser(grammar));
      const trained = trainGrammar(text, trees.join("\n"), { name });
      expect(messages(trained)).toEqual([]);
      expect(treesBy(new Parser(readGrammar(trained.bytes, { name })))).toEqual(trees);
    },
  );
});
