import { Parser, PatrError, readGrammar } from "@patr/api";
import { loadGrammar } from "@patr/api/node";
import { describe, expect, test } from "vitest";

const fcfg = (text, options) => new Parser(readGrammar(text, { format: "fcfg" }), options);
const wordsAfter = (parser, prefix, options) => parser.complete(prefix, options).next.map(({ word }) => word);
const bundled = async (name, options) =>
  new Parser(
    await loadGrammar(`grammars/${name}/${name}.patr`, { lexicon: [`grammars/${name}/${name}.lex`], ...options }),
  );

const AGREEMENT = `
  S -> NP[N=?n] V[N=?n]
  NP[N=?n] -> Det[N=?n] Noun[N=?n]
  Det -> 'the'
  Det[N=sg] -> 'a'
  Det[N=du] -> 'both'
  Noun[N=sg] -> 'goat' | 'goose'
  Noun[N=pl] -> 'goats' | 'geese'
  Noun[N=du] -> 'twins'
  V[N=sg] -> 'bleats'
  V[N=pl] -> 'bleat'`;

describe("the offers", () => {
  const parser = fcfg(AGREEMENT);

  test.each([
    // No verb is dual, so "both" and "twins" lead nowhere, though each fits its own phrase.
    ["", ["a", "the"]],
    ["the ", ["geese", "goat", "goats", "goose"]],
    ["a ", ["goat", "goose"]],
    ["  the\tgeese  ", ["bleat"]],
    ["the go", ["goat", "goats", "goose"]],
    ["the goat", ["goat", "goats"]],
    ["the goat bleats ", []],
  ])("after %j are %j", (prefix, words) => expect(wordsAfter(parser, prefix)).toEqual(words));

  test("say where they go, and whether the prefix is a sentence", () => {
    expect(parser.complete("the goats bleat")).toEqual({
      prefix: "the goats bleat",
      isSentence: true,
      start: 10,
      next: [{ word: "bleat", categories: ["V"] }],
    });
    expect(parser.complete("the goat bleat")).toMatchObject({ isSentence: false, next: [{ word: "bleats" }] });
  });

  test("can be capped", () => {
    expect(parser.complete("the ", { max: 3 })).toMatchObject({ more: true, next: { length: 3 } });
    expect(parser.complete("the ", { max: 4 }).more).toBeUndefined();
    expect(parser.complete("the ", { max: 0 })).toMatchObject({ more: true, next: [] });
    expect(wordsAfter(parser, "the ")).toHaveLength(4);
  });

  test("bring examples that keep the prefix as it was typed", () => {
    const examples = parser.complete("the  goa", { examples: true }).next.map(({ example }) => example);
    expect(examples).toEqual(["the  goat bleats", "the  goats bleat"]);
  });

  test("follow tokens, which may bring their own readings", () => {
    expect(wordsAfter(parser, ["the", { text: "yaks", category: "Noun", features: { N: "pl" } }])).toEqual(["bleat"]);
  });

  test("are not changed by what a caller did to earlier ones", () => {
    const { next } = parser.complete("a ");
    next[0].word = "spoilt";
    next.pop();
    expect(wordsAfter(parser, "a ")).toEqual(["goat", "goose"]);
  });

  test("come best first where there are weights", () => {
    const text =
      "S -> 'go' Place [0.3] | 'stay' [0.6] | 'ask' [0.1]\nPlace -> 'away' [0.2] | 'home' [0.7] | 'back' [0.1]";
    const weighted = new Parser(readGrammar(text, { format: "pcfg" }));
    expect(wordsAfter(weighted, "")).toEqual(["stay", "go", "ask"]);
    expect(wordsAfter(weighted, "go ", { max: 2 })).toEqual(["home", "away"]);
  });

  test("keep their spelling if case is ignored", () => {
    const grammar = readGrammar("S -> 'call' Name\nName -> 'Ada'", { format: "fcfg", ignoreCase: true });
    expect(wordsAfter(new Parser(grammar), "CALL a")).toEqual(["Ada"]);
  });

  test("keep the spelling of a rule's own words too", () => {
    const grammar = readGrammar("S -> 'Οδός' 'NOW'", { format: "fcfg", ignoreCase: true });
    expect(new Parser(grammar).complete("ΟΔ", { examples: true }).next).toMatchObject([
      { word: "Οδός", example: "Οδός NOW" },
    ]);
  });

  test.each([{ category: "T[V='21.5']" }, { category: "T", features: { V: 21.5 } }])(
    "take the reading %j as the parser does, from a token or a fallback",
    (reading) => {
      const grammar = "S -> T[V='21.5'] 'warm' | T[V=3] 'cold'";
      expect(wordsAfter(fcfg(grammar), [{ text: "it", ...reading }])).toEqual(["warm"]);
      expect(wordsAfter(fcfg(grammar, { fallback: reading }), "")).toEqual(["<word>"]);
      expect(wordsAfter(fcfg(grammar, { fallback: () => reading }), "it ")).toEqual(["warm"]);
    },
  );

  test("have a placeholder for the words of a fallback", () => {
    const { next } = fcfg("S -> 'call' Name\nName -> 'Ada'", { fallback: { category: "Name" } }).complete("call ");
    expect(next.map(({ word, placeholder }) => [word, placeholder])).toEqual([
      ["Ada", undefined],
      ["<word>", true],
    ]);
  });
});

describe("a name of several words", () => {
  const names = ["Mary", "Mary Ann", "Mary Jo Smith", "Ann"].map((text) => ({ text, category: "Name" }));
  const parser = new Parser(readGrammar("S -> 'call' Name 'now'", { format: "fcfg" }).withWords(names));

  test.each([
    ["call Ma", ["Mary", "Mary Ann", "Mary Jo Smith"]],
    ["call Mary ", ["Ann", "Jo Smith", "now"]],
    ["call Mary Jo S", ["Smith"]],
  ])("is completed after %j", (prefix, words) => expect(wordsAfter(parser, prefix).sort()).toEqual(words));
});

describe("with splitWords", () => {
  const parser = fcfg(
    `S -> 'I' V N | 'I' V N ',' 'ok' '?' | '我' '喜欢' N | '我' '喜欢' N '大楼'
     V -> 'see' | "don't" | 'e-mail'
     N -> 'mother' | 'mother-in-law' | 'C++' | 'U.S.A.' | '.NET' | '北京' | '北京大学'`,
    { splitWords: true },
  );

  test.each([
    ["I ", "don't"],
    ["I ", "e-mail"],
    ["I see ", "mother-in-law"],
    ["I see ", "C++"],
    ["I see ", "U.S.A."],
    ["I see ", ".NET"],
    ["I see mother,", "ok"],
    ["我喜欢", "北京大学"],
  ])("after %j, every beginning of %j is completed", (before, word) => {
    for (let length = 1; length <= word.length; length++) {
      const { start, next, stop } = parser.complete(before + word.slice(0, length), { examples: true });
      expect({ start, stop }).toEqual({ start: before.length, stop: undefined });
      expect(next.map((offer) => offer.word)).toContain(word);
      for (const { example } of next) expect(parser.parse(example).status).toBe("ok");
    }
  });

  test("an unfinished word may start in two places", () => {
    expect(wordsAfter(parser, "我喜欢北京大")).toEqual(["北京大学", "北京大楼"]);
    expect(parser.complete("我喜欢北京大", { max: 1 })).toMatchObject({ start: 3, more: true, next: { length: 1 } });
  });

  test("an example does not run two words together", () => {
    expect(parser.complete("I, ", { examples: true }).stop.expected[0].example).toMatch(/^I don't /);
  });
});

describe("a pattern", () => {
  const parser = fcfg("S -> 'say' Quote 'now'", { patterns: [{ match: /"[^"]*"/, category: "Quote" }] });

  test("may span any number of words", () => {
    expect(wordsAfter(parser, `say "${"and so ".repeat(50)}`)).toEqual(["<Quote>"]);
  });

  test("keeps a match that has been typed in its example", () => {
    expect(parser.complete('say "hello there"', { examples: true }).next[0].example).toBe('say "hello there" now');
  });
});

describe("a lattice", () => {
  const grammar = readGrammar("S -> 'a' 'b' Name 'now' | 'ab' 'd' | 'a' 'b' Num", { format: "fcfg" });
  const parser = new Parser(grammar.withWords([{ text: "Mary Ann", category: "Name" }]), {
    patterns: [{ match: /\d+/, category: "Num" }],
  });
  const at = (text, from, to) => ({ text, from, to });
  const lattice = [at("b", 1, 2), at("ab", 0, 2), at("zz", 0, 1), at("a", 0, 1)];

  test("is continued along every path, with no examples", () => {
    const { next } = parser.complete(lattice, { examples: true });
    expect(next.map(({ word }) => word)).toEqual(["Mary Ann", "d", "<Num>"]);
    expect(next.filter(({ example, sure }) => example !== undefined || sure === false)).toEqual([]);
    expect(wordsAfter(parser, [at("Mary", 2, 3), ...lattice])).toEqual(["Ann"]);
  });

  test("stops where every path has failed", () => {
    const { stop } = parser.complete([at("b", 3, 4), ...lattice, at("d", 2, 3)]);
    expect(stop).toMatchObject({ index: 0, text: "b", couldEnd: true, expected: [] });
  });
});

describe("a hopeless prefix", () => {
  const parser = fcfg(AGREEMENT);

  test("is not claimed where a fallback function may accept what is yet to come", () => {
    const fallback = (word) => (word === "Zed" ? { category: "Name" } : undefined);
    const naming = fcfg("S -> 'call' Name", { fallback });
    expect(naming.parse("call Zed").status).toBe("ok");
    for (const prefix of ["call ", "call Ze"]) expect(naming.complete(prefix).stop).toBeUndefined();
  });

  test.each([
    ["a goats bleat ", 1, "goats", ["goat", "goose"], false],
    ["both twins ", 0, "both", ["a", "the"], false],
    ["the yak ", 1, "yak", ["geese", "goat", "goats", "goose"], false],
    ["a goat x", 2, "x", ["bleats"], false],
    ["a goat bleats the ", 3, "the", [], true],
  ])("%j stops at word %i", (prefix, index, text, expected, couldEnd) => {
    const { next, stop } = parser.complete(prefix);
    expect(next).toEqual([]);
    expect(stop).toMatchObject({ index, text, couldEnd, expected: expected.map((word) => ({ word })) });
    expect(prefix.slice(stop.offsets.start, stop.offsets.end)).toBe(text);
  });
});

describe("when the time runs out", () => {
  // An even count can never be met by an odd one, but the counts grow without end, and so the search cannot show that.
  const COUNTING = `
    S -> 'hard' Even[N=?n] Odd[N=?n] | 'easy' Even
    Even[N=zero] -> 'x'
    Even[N=[S=[S=?n]]] -> Even[N=?n] 'x'
    Odd[N=[S=?n]] -> Even[N=?n]`;

  test("what is unsettled is kept, and marked", () => {
    expect(fcfg(COUNTING).complete("", { timeout: 0.5 }).next).toContainEqual({
      word: "hard",
      categories: [],
      sure: false,
    });
  });

  test("the parse of the prefix is given up too, and the prefix is not called hopeless", () => {
    // With no limit, this parse would take minutes.
    const completion = fcfg("S -> S S | 'a'").complete("a ".repeat(1200), { timeout: 0.05 });
    expect(completion).toMatchObject({ isSentence: false, next: [{ word: "a", sure: false }] });
  });

  test("an affix is not offered as a word", async () => {
    const { next, more } = (await bundled("turkish", { splitMorphs: true })).complete("", { timeout: 1e-6 });
    expect(more).toBe(true);
    expect(next.map(({ word }) => word)).toContain("ev");
    expect(next.filter(({ word }) => word.startsWith("-"))).toEqual([]);
  });

  test("no valid word is omitted, however little time there was", async () => {
    const [hurried, patient] = [await bundled("russian"), await bundled("russian")];
    const { next } = hurried.complete("я ", { timeout: 1e-6 });
    expect(next.some(({ sure }) => sure === false)).toBe(true);
    const valid = wordsAfter(patient, "я ", { timeout: 60 });
    expect(next.map(({ word }) => word)).toEqual(expect.arrayContaining(valid));
    expect(hurried.complete("я ", { timeout: 60 })).toEqual(patient.complete("я ", { timeout: 60 }));
  });
});

test("a case that no verb could take is refuted, whatever else might follow", async () => {
  const { next } = (await bundled("russian")).complete("я с мальчиком его ", { timeout: 60 });
  expect(next.filter(({ sure }) => sure === false)).toEqual([]);
  expect(next.map(({ word }) => word)).toContain("люблю");
  expect(next.map(({ word }) => word)).not.toContain("девочкой");
});

test("with morphs, whole words are offered, and harmony is obeyed", async () => {
  const parser = await bundled("turkish", { splitMorphs: true });
  const { next } = parser.complete("evl", { examples: true, timeout: 60 });
  expect(next.map(({ word }) => word)).toContain("evler");
  expect(next.filter(({ word }) => word.startsWith("evla"))).toEqual([]);
  for (const { example } of next) expect(parser.parse(example).status).toBe("ok");
});

test("a prefix of thousands of words is completed", () => {
  const parser = fcfg("S -> 'a' S | 'b'");
  expect(wordsAfter(parser, "a ".repeat(5000), { timeout: 60 })).toEqual(["a", "b"]);
});

test.each([{ max: -1 }, { max: 1.5 }, { timeout: 0 }])("the options %j are refused", (options) => {
  expect(() => fcfg(AGREEMENT).complete("", options)).toThrow(PatrError);
});

test("an analyser's words cannot be listed, and completion says so", () => {
  const morphology = [{ name: "nouns.att", text: "0\t1\ta\ta\n1\t2\t@0@\t+N\n2\n" }];
  const parser = new Parser(readGrammar("Rule S -> N", { morphology }));
  expect(() => parser.complete("")).toThrow(/cannot be listed|cannot list/);
});
