// Words that are cut into the morphs of the lexicon.
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { analyse, check, explain, generate, Parser, readGrammar } from "../src/index.ts";

const NOUNS = `
Rule S -> N (V)
Rule N -> (Neg) Stem (Pl) (Case) (Poss)
  <Stem vowel> = <Pl vowel>  <Stem vowel> = <Case vowel>  <N case> = <Case case>.
Word ev: <cat> = Stem <vowel> = front <gloss> = house.
Word evle: <cat> = Stem <vowel> = front <gloss> = wed.
Word göz: <cat> = Stem <vowel> = front.
Word at: <cat> = Stem <vowel> = back <gloss> = horse.
Word var: <cat> = V <gloss> = exist.
Word na-: <cat> = Neg <gloss> = NEG.
Word -ler: <cat> = Pl <vowel> = front <gloss> = PL.
Word -lar: <cat> = Pl <vowel> = back <gloss> = PL.
Word -de: <cat> = Case <vowel> = front <case> = locative <gloss> = LOC.
Word -da: <cat> = Case <vowel> = back <case> = locative <gloss> = LOC.
`;
const lexicon = (...rows) => ({ name: "words.csv", text: ["word,category,gloss", ...rows].join("\n") });
const nouns = (options) =>
  readGrammar(NOUNS, { splitMorphs: true, ...options }).withWords([
    { text: "=nya", category: "Poss", gloss: "his own" },
  ]);
const parser = new Parser(nouns());

describe("parsing", () => {
  test.each([
    ["evlerde", "(S (N (Stem ev) (Pl -ler) (Case -de)))"],
    ["evlede var", "(S (N (Stem evle) (Case -de)) (V var))"],
    ["naatlarnya", "(S (N (Neg na-) (Stem at) (Pl -lar) (Poss =nya)))"],
    ["na-at-lar=nya", "(S (N (Neg na-) (Stem at) (Pl -lar) (Poss =nya)))"],
    ["go\u0308zler", "(S (N (Stem göz) (Pl -ler)))"],
    ["ev", "(S (N (Stem ev)))"],
  ])("%s", (sentence, tree) => expect([...parser.parse(sentence)].map(String)).toEqual([tree]));

  test.each([
    ["atlerde", "no-parse"],
    ["evdeler", "no-parse"],
    ["ev ler", "unknown-word"],
    ["ev -ler", "unknown-word"],
    ["na- ev", "unknown-word"],
    ["na ev", "unknown-word"],
    ["evvar", "unknown-word"],
    ["ev=ler", "unknown-word"],
  ])("%s is refused", (sentence, status) => expect(parser.parse(sentence).status).toBe(status));

  test("without the option, an affix is a word like any other", () => {
    const plain = new Parser(readGrammar(NOUNS));
    expect([plain.parse("evler").status, plain.parse("ev -ler").status]).toEqual(["unknown-word", "ok"]);
  });

  test("positions count words, and a morph's are decimals", () => {
    const [noun, verb] = parser.parse("evlerde var").tree().children;
    const spans = [noun, ...noun.children, verb].map(({ start, end }) => [start, end]);
    expect(spans).toEqual([
      [0, 1],
      [0, 0.2],
      [0.2, 0.5],
      [0.5, 1],
      [1, 2],
    ]);
  });

  test("a fragment has the text of whole words, and the offsets of morphs", () => {
    const fragments = parser.parse("gözler atler").fragments();
    expect(fragments.map(({ text, offsets }) => [text, offsets.start, offsets.end])).toEqual([
      ["gözler", 0, 6],
      ["at", 7, 9],
      ["-ler", 9, 12],
    ]);
  });

  test("case is ignored by the locale's rules, and the morphs stay as typed", () => {
    const tree = new Parser(nouns({ ignoreCase: true, locale: "tr" })).parse("EVLER").tree();
    expect(`${tree}`).toBe("(S (N (Stem EV) (Pl -LER)))");
  });

  test("the words of a lattice are cut too", () => {
    const tokens = [
      { text: "evler", from: 0, to: 2 },
      { text: "atlar", from: 0, to: 2 },
      { text: "var", from: 2, to: 3 },
    ];
    expect(parser.parse(tokens).count).toBe(2n);
  });

  test("a rule of NLTK's may have an affix as a terminal", () => {
    const grammar = readGrammar("S -> N '-s' | N\nN -> 'dog'", { format: "cfg", splitMorphs: true });
    expect(`${new Parser(grammar).parse("dogs").tree()}`).toBe("(S (N dog) -s)");
  });

  test("a morph may be only an accent, and a sign that is no affix stays a word", () => {
    const grammar = readGrammar("Rule S -> V (Past) (Op)", {
      splitMorphs: true,
      lexicon: lexicon("ba,V,go", "-\u0301,Past,PST", "=>,Op,", "-1,Op,"),
    });
    expect(["bá", "ba =>", "ba -1", "ba1"].map((text) => new Parser(grammar).parse(text).count)).toEqual([
      1n,
      1n,
      1n,
      0n,
    ]);
  });

  test("the count is that of all cuts", () => {
    const morph = fc.string({ unit: fc.constantFrom("a", "b"), minLength: 1, maxLength: 3 });
    const morphs = fc.uniqueArray(morph, { minLength: 1, maxLength: 4 });
    const ways = (text, parts) =>
      text === ""
        ? 1
        : parts.reduce((sum, part) => sum + (text.startsWith(part) ? ways(text.slice(part.length), parts) : 0), 0);
    const word = fc.string({ unit: fc.constantFrom("a", "b"), minLength: 1, maxLength: 8 });
    const property = fc.property(morphs, morphs, morphs, word, (prefixes, stems, suffixes, text) => {
      const rules = [
        "W -> P W | R",
        "R -> R X | T",
        ...prefixes.map((each) => `P -> '${each}-'`),
        ...stems.map((each) => `T -> '${each}'`),
        ...suffixes.map((each) => `X -> '-${each}'`),
      ];
      let expected = 0;
      for (let at = 0; at < text.length; at++)
        for (const stem of stems.filter((each) => text.startsWith(each, at)))
          expected += ways(text.slice(0, at), prefixes) * ways(text.slice(at + stem.length), suffixes);
      const grammar = readGrammar(rules.join("\n"), { format: "cfg", splitMorphs: true });
      expect(new Parser(grammar).parse(text).count).toBe(BigInt(expected));
    });
    fc.assert(property, { seed: 18, numRuns: 150 });
  });

  test("a word with very many cuts ends at a limit", () => {
    const grammar = readGrammar("W -> W X | 'a'\nX -> '-a' | '-aa'", { format: "cfg", splitMorphs: true });
    expect(new Parser(grammar).parse("a".repeat(60)).count).toBe(1548008755920n);
    expect(analyse(grammar, "a".repeat(60)).message).toMatch(/has more than 10000 analyses$/);
    expect(new Parser(grammar).parse("a".repeat(6000)).message).toMatch(/more than 10000 morphs/);
  });

  test("a DCG is refused", () => {
    expect(() => readGrammar("s --> [a].", { format: "dcg", splitMorphs: true })).toThrow(/a DCG takes no analyser/);
  });
});

describe("showing", () => {
  const forest = parser.parse("naatlarnya var");

  test("a tree has its words with their morphs", () => {
    const words = [
      {
        text: "naatlarnya",
        morphs: [
          { form: "na", gloss: "NEG", kind: "prefix" },
          { form: "at", gloss: "horse" },
          { form: "lar", gloss: "PL", kind: "suffix" },
          { form: "nya", gloss: "his own", kind: "enclitic" },
        ],
      },
      { text: "var", morphs: [{ form: "var", gloss: "exist" }] },
    ];
    expect(forest.tree().words).toEqual(words);
    expect(JSON.parse(forest.format("jsonl", { morphs: true })).results[0].words).toEqual(words);
    expect(forest.toJSON().results[0].words).toBeUndefined();
  });

  test("glosses are aligned word by word, with a mark for each boundary", () => {
    expect(forest.tree().draw({ glosses: true }).split("\n").slice(0, 3)).toEqual([
      "naatlarnya            var",
      "na-at-lar=nya         var",
      "NEG-horse-PL=his.own  exist",
    ]);
    expect(forest.tree().draw({ glosses: true, width: 24 })).toMatch(/his\.own\n\nvar\nvar\nexist\n/);
  });

  test("a morph with no gloss has a question mark", () => {
    expect(parser.parse("gözler").format("text", { glosses: true })).toContain("göz-ler\n?-PL\n");
  });

  test("LaTeX has small capitals, and SVG has each word's lines at one place", () => {
    expect(forest.format("latex", { glosses: true })).toContain(
      String.raw`{\textsc{neg}-horse-\textsc{pl}=his.own} & {exist}`,
    );
    const [group] = /<g class="interlinear".*?<\/g>/.exec(forest.format("svg", { glosses: true }));
    const places = [...group.matchAll(/x="(\d+)"/g)].map(([, x]) => Number(x));
    expect(places).toEqual([0, 0, 0, places[3], places[3], places[3]]);
    expect(places[3]).toBeGreaterThan(100);
  });

  test("a gloss stays text", () => {
    const grammar = readGrammar("Rule S -> N", { lexicon: lexicon("a,N,<b>&\\x_%") });
    const shown = (format) => new Parser(grammar).parse("a").format(format, { glosses: true });
    expect(shown("svg")).not.toContain("<b>");
    expect(shown("latex")).not.toContain("\\x");
  });
});

describe("tools", () => {
  test("analyse gives the cuts that the rules join", () => {
    const { analyses } = analyse(nouns(), "evlerde");
    expect(
      analyses.map(({ form, gloss, category, features }) => [form, gloss, category, features.get("case")]),
    ).toEqual([["ev-ler-de", "house-PL-LOC", "N", "locative"]]);
    expect(analyse(nouns(), "atlerde")).toMatchObject({ analyses: [], unjoined: ["at-ler-de"] });
    expect(analyse(nouns(), "at").toJSON().analyses).toMatchObject([{ form: "at", category: "Stem" }]);
  });

  test("with no grammar, every cut is an analysis", () => {
    const words = readGrammar(undefined, {
      splitMorphs: true,
      lexicon: lexicon("un-,P,NEG", "do,V,do", "undo,V,untie", "-es,X,3SG"),
    });
    expect(
      analyse(words, "undoes")
        .analyses.map(({ form, gloss }) => `${form} ${gloss}`)
        .sort(),
    ).toEqual(["un-do-es NEG-do-3SG", "undo-es untie-3SG"]);
    expect(() => readGrammar(undefined)).toThrow(TypeError);
  });

  test("explain names the affix that a value came from, and one that would fit", () => {
    const text = `${explain(nouns(), "atler var")}`;
    expect(text).toContain('front comes from the suffix "-ler" of "atler"');
    expect(text).toContain('back comes from the stem "at" of "atler"');
    expect(text).toContain('The sentence parses with "ev" for "at", or "-lar" for "-ler".');
  });

  test("explain says how far an unknown word could be cut", () => {
    expect(`${explain(nouns(), "evlerki")}`).toContain(
      'gets as far as "evler" in "evlerki", as ev-ler, but no suffix or enclitic fits the start of "ki"',
    );
    expect(`${explain(nouns(), "na")}`).toContain("it has no stem");
  });

  test("generate writes whole words, and check finds nothing amiss", () => {
    const sentences = [...generate(nouns(), { maxWords: 2 })];
    expect(sentences).toEqual(expect.arrayContaining(["atlar", "naev", "evnya", "ev var"]));
    expect(sentences).not.toContain("atler");
    expect(check(nouns())).toEqual([]);
  });
});

test.each(["-'", "-7a", "-˥", "-꞉", "-:n", "ma3-", "ka:=", "'-"])("%s is an affix or a clitic", (affix) => {
  const lexicon = `word,category\nta,Stem\n${affix.replace(/^-/, "'-")},Affix\n`;
  const grammar = readGrammar("Rule W -> (Affix_1) Stem (Affix_2).", { lexicon, splitMorphs: true });
  const word = affix.startsWith("-") ? `ta${affix.slice(1)}` : `${affix.slice(0, -1)}ta`;
  expect(`${new Parser(grammar).parse(word).tree()}`).toContain(`(Affix ${affix})`);
});
