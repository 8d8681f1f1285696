import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { prefixMatcher, samplesOf } from "../../words/src/patterns/regex.ts";
import {
  analyse,
  check,
  explain,
  generate,
  Parser,
  PatrError,
  parseStream,
  readGrammar,
  testCorpus,
} from "../src/index.ts";
import { parseInParallel } from "../src/node/parallel.ts";

const NUM = { match: /-?\d+(\.\d+)?/, category: "Num", features: (text) => ({ V: Number(text) }) };
const QUOTE = { match: /"([^"]*)"/, category: "Quote", features: (_, [, inner]) => ({ V: inner }) };
const fcfg = (text, options) => readGrammar(text, { format: "fcfg", ...options });
const values = (forest, feature = "V") => [...forest].map((tree) => tree.features.toJSON()[feature]);

describe("a pattern", () => {
  const grammar = fcfg(`%start S
    S[V=[?t, ?n]] -> 'say' Quote[V=?t] 'at' Num[V=?n]
    S[V=noon] -> 'say' Quote 'at' '12'
    S[V=[?a, ?b]] -> Quote[V=?a] 'or' Quote[V=?b]`);

  describe.each([false, true])("with splitWords %s", (splitWords) => {
    const parser = new Parser(grammar, { patterns: [NUM, QUOTE], splitWords });

    test.each([
      ['say "at  last, dinner!" at -7.5', [["at  last, dinner!", -7.5]]],
      ['say "" at 3', [["", 3]]],
      ['say "?!" at 3', [["?!", 3]]],
      ['"a" or "b"', [["a", "b"]]],
      ['"" or ""', [["", ""]]],
      ['say "hi" at 12x', []],
      ['say "hi at 3', []],
    ])("reads %s", (sentence, expected) => {
      expect(values(parser.parse(sentence))).toEqual(expected);
    });

    test("competes with a word of the grammar", () => {
      expect(values(parser.parse('say "hi" at 12')).sort()).toEqual([["hi", 12], "noon"]);
    });

    test("leaves positions as counts of words, and its words are not unknown", () => {
      const forest = parser.parse('say "good night" at 9');
      expect(forest.tree().children[1]).toMatchObject({ start: 1, end: 3, children: ['"good night"'] });
      expect([forest.words.length, forest.unknown]).toEqual([5, []]);
      expect(parser.parse('say "good night" att 9').unknown).toEqual(["att"]);
    });
  });

  test("does not take a closing quotation mark for an opening one", () => {
    const parser = new Parser(fcfg("S -> Quote Quote Quote"), { patterns: [QUOTE], splitWords: true });
    expect([parser.parse('"a" b "c"').count, parser.parse('"a" "b" "c"').count]).toEqual([0n, 1n]);
  });

  test("is tried on every run of words, so the grammar decides where free text ends", () => {
    const text = { match: /.+/, category: "Text", features: (V) => ({ V }) };
    const parser = new Parser(fcfg("S[V=?t] -> 'note' Text[V=?t] 'at' Num"), {
      patterns: [text, NUM],
      splitWords: true,
    });
    expect(values(parser.parse("note: look at it, twice at 5?!"))).toEqual(["look at it, twice"]);
  });

  test("may be a function, and may refuse", () => {
    const day = (text) => /^(the )?\d+th of May$/.test(text) && { V: Number(/\d+/.exec(text)) };
    const patterns = [
      { match: day, category: "Day", features: { KIND: "date" }, maxWords: 3 },
      { match: /\d+/, category: "Day", features: (text) => text <= 31 && { V: Number(text), KIND: "date" } },
    ];
    const parser = new Parser(fcfg("S[V=?v] -> 'on' Day[V=?v, KIND=date]"), { patterns });
    const sentences = ["on 5th of May", "on the 5th of May", "on 31", "on 32"];
    expect(sentences.map((each) => values(parser.parse(each)))).toEqual([[5], [], [31], []]);
  });

  test("ignores the flags that keep a state, and the place of an anchor", () => {
    const parser = new Parser(fcfg("S -> Id Id"), { patterns: [{ match: /^x\d$/giy, category: "Id" }] });
    expect([1, 2].map(() => parser.parse("x1 X2").count)).toEqual([1n, 1n]);
  });

  test("applies to tokens without readings, in a line or a lattice", () => {
    const parser = new Parser(grammar, { patterns: [NUM, QUOTE] });
    expect(values(parser.parse(["say", '"a', 'b"', "at", "1"]))).toEqual([["a b", 1]]);
    expect(parser.parse(["say", '"a"', "at", { text: "1", category: "Word" }]).count).toBe(0n);
    const lattice = [
      ["say", 0, 1],
      ['"a"', 1, 2],
      ["at", 2, 3],
      ["1", 3, 4],
      ["7", 3, 4],
    ];
    expect(values(parser.parse(lattice.map(([text, from, to]) => ({ text, from, to })))).sort()).toEqual([
      ["a", 1],
      ["a", 7],
    ]);
  });

  test("works beside morphs and entries of several words", () => {
    const lexicon = "\\w cat\n\\c N\n\\w -s\n\\c Pl\n\\w at most\n\\c Q\n";
    const rules = "Rule S -> (Q) Quote N Pl <S v> = <Quote V>";
    const parser = new Parser(readGrammar(rules, { format: "patr", lexicon, splitMorphs: true }), {
      patterns: [QUOTE],
    });
    expect(values(parser.parse('at most "cats at most now" cats'), "v")).toEqual(["cats at most now"]);
  });

  test("is seen by explain, by phrases and by the best parse", () => {
    const agreeing = fcfg("S -> Quote[V=yes] Num");
    const options = { patterns: [NUM, QUOTE] };
    expect(explain(agreeing, '"oh no" 3', options)).toMatchObject({ kind: "clash", clashes: [{ start: 0 }] });
    expect(explain(agreeing, '"oh no" zz', options).message).toMatch(/^[^"]*"zz"[^"]*$/);
    expect(
      new Parser(agreeing, options)
        .parse('3 "oh no"')
        .fragments()
        .map(({ category }) => category),
    ).toEqual(["Num", "Quote"]);
    expect(new Parser(grammar, { ...options, best: true }).parse('say "a b" at 1').status).toBe("ok");
  });

  test.each([
    [{ match: /\d*/, category: "N" }, "the pattern for N matches the empty string"],
    [{ match: () => true, category: "N" }, "the pattern for N matches the empty string"],
    [{ match: "\\d", category: "N" }, "needs a regular expression or a function"],
    [{ match: /\d/ }, 'must be an object with a "match" and a "category"'],
    [{ match: /\d/, category: "N", example: "x" }, 'does not match its example, "x"'],
    [{ match: /\d/, category: "N", maxWords: 0 }, "maxWords of 1 or more"],
    [{ match: /\d/, category: "N", weight: 2 }, "must be from 0 to 1"],
  ])("%o is refused", (pattern, message) => {
    expect(() => new Parser(grammar, { patterns: [pattern] })).toThrow(message);
  });

  test("is refused by a DCG, and by threads if it has a function", () => {
    expect(() => new Parser(readGrammar("s --> [a].", { format: "dcg" }), { patterns: [NUM] })).toThrow(
      "a DCG takes no patterns",
    );
    expect(() => parseInParallel(grammar, "a", { patterns: [NUM] })).toThrow("cannot have a function");
  });

  test("that throws costs only its sentence", async () => {
    const cause = new RangeError("unlucky");
    const features = (text) => {
      if (text === "13") throw cause;
    };
    const [numbers, options] = [fcfg("S -> Num"), { patterns: [{ ...NUM, features }] }];
    const parser = new Parser(numbers, options);
    expect(() => parser.parse("13")).toThrow(PatrError);
    const answers = [];
    for await (const answer of parseStream(parser, "12\n13\n14\n")) answers.push(answer);
    expect(answers.map(({ status }) => status)).toEqual(["ok", "error", "ok"]);
    expect(answers[1].message).toContain('the pattern for Num failed on "13": unlucky');
    expect(testCorpus(numbers, "12\n13\n14\n", options).results.map(({ changes }) => changes.length)).toEqual([
      0, 1, 0,
    ]);
  });

  test("obeys the timeout", () => {
    const parser = new Parser(fcfg("S -> T"), { patterns: [{ match: /.+!/, category: "T" }], timeout: 0.01 });
    expect(parser.parse("a ".repeat(50_000)).message).toContain("matching the patterns passed its limit");
  });
});

describe("a pattern in a grammar's file", () => {
  test("gives an .fcfg numbers, texts and constants", () => {
    const grammar =
      fcfg(String.raw`# @pattern Time[KIND=clock] /(\d\d?)[:/](?<m>\d\d)( pm)?/i V.H=number($1) V.M=number($m) V.PM=$3 V.OK=+ V.U="a b"
      # @pattern Num /\d+(\.\d+)?/ V=number($0)
      S[V=?v] -> Time[V=?v, KIND=clock] | 'big' Num[V=?v]
      S[V=half] -> Num[V=0.5]`);
    const parser = new Parser(grammar);
    expect(values(parser.parse("9:05 PM"))).toEqual([{ H: 9, M: 5, PM: " PM", OK: true, U: "a b" }]);
    expect(values(parser.parse("9/05"))).toEqual([{ H: 9, M: 5, OK: true, U: "a b" }]);
    expect(values(parser.parse("0.50"))).toEqual(["half"]);
    expect(parser.parse("big 12345678901234567891").tree().features.get("V")).toBe(12345678901234567891n);
    expect(check(grammar)).toEqual([]);
    expect([...generate(grammar)]).toContain("1:11");
  });

  test("calls the templates of PATR-II", () => {
    const grammar = readGrammar(String.raw`; @pattern Num /[2-9]|\d\d+/ Plural value=$0
      Let Plural be <number> = plural.
      Rule NP -> Num N <Num number> = <N number> <NP value> = <Num value>.
      Word cat: <cat> = N <number> = singular.
      Word cats: <cat> = N Plural.`);
    expect(["12 cats", "12 cat"].map((each) => values(new Parser(grammar).parse(each), "value"))).toEqual([["12"], []]);
  });

  test.each([
    ["# pattern: CV /ka/", 0],
    ["# @pattern of the verb", 1],
  ])("is not declared by %s", (comment, warnings) => {
    const grammar = fcfg(`${comment}\nS -> CV`);
    expect([new Parser(grammar).parse("ka").status, grammar.warnings.length]).toEqual(["unknown-word", warnings]);
  });

  test.each([
    ["N /(/", /^g:2:14: .*invalid regular expression/],
    ["N /a*/", /^g:2:3: .*matches the empty string/],
    ["N /a/ V=$1", /^g:2:18: .*has no group 1/],
    ["N /a/ V=int($0)", /a group is written/],
    ["N /a/ V=a V.W=b", /V.W is given twice/],
    ["N /a/ V=", /expected NAME=VALUE/],
    ["N /a/ V", /no template called V/],
    ["N /a/ @sample=a", /the settings of a pattern are/],
    ["N[ /a/", /^g:2:3: .*never closed/],
  ])("%s is an error in its place", (declaration, message) => {
    expect(() => fcfg(`S -> N\r\n# @pattern ${declaration}\r\n`, { name: "g" })).toThrow(message);
  });
});

describe.each([false, true])("completion, with splitWords %s", (splitWords) => {
  const grammar = fcfg(String.raw`# @pattern Time /\d\d?:\d\d/ KIND=clock @placeholder=<time> @example=7:30
    S -> 'say' Quote 'at' Time[KIND=clock] | 'say' 'nothing' | 'wait' Time[KIND=span] | 'wait' Num 'days' | 'meet' P P`);
  const names = ["Mary", "Ann", "Mary Ann"].map((text) => ({ text, category: "P" }));
  const parser = new Parser(grammar.withWords(names), { patterns: [NUM, QUOTE], splitWords });

  test.each([
    ["say ", ["nothing", "<Quote>"]],
    ['say "', ["<Quote>"]],
    ['say "no', ["<Quote>"]],
    ['say "at last, din', ["<Quote>"]],
    ['say "at last, dinner" ', ["at"]],
    ['say "" ', ["at"]],
    ['say "hi" at ', ["<time>"]],
    ['say "hi" at 12:', ["<time>"]],
    ['say "hi" at 12:3', ["<time>"]],
    ["wait ", ["<Num>"]],
    ["wait -2.5 ", ["days"]],
    ["meet Mary Ann ", ["Ann", "Mary", "Mary Ann"]],
  ])("after %j offers %j", (prefix, words) => {
    const { next, stop } = parser.complete(prefix, { examples: true });
    expect([next.map(({ word }) => word), stop]).toEqual([words, undefined]);
    for (const { example } of next) expect(parser.parse(example).status, example).toBe("ok");
  });

  test("stops at what no match starts with", () => {
    expect(parser.complete('say "hi" at x').stop).toMatchObject({
      text: "x",
      expected: [{ word: "<time>", placeholder: true }],
    });
  });
});

describe("a regular expression", () => {
  const EXPRESSIONS = [
    /"[^"]*"/,
    /(a|ab)+b{2,3}(?: 1)?/,
    /^\bA[\]1]+?(?=b)\w$/i,
    /(["a])1*\1/,
    /(?<x>\p{Ll}{2})(?<!b)"\u{31}/u,
    /\x61\u0062|\d \d/,
  ];

  test.each(EXPRESSIONS)("%s has a matcher for the beginnings of its matches", (regex) => {
    const [whole, prefix] = [new RegExp(`^(?:${regex.source})$`, regex.flags), prefixMatcher(regex)];
    const texts = [""];
    for (const text of texts) if (text.length < 5) texts.push(...[...'ab1" '].map((character) => text + character));
    const matches = texts.filter((text) => whole.test(text));
    expect(matches).not.toEqual([]);
    expect(
      matches.flatMap((text) => [...text].map((_, i) => text.slice(0, i + 1))).filter((text) => !prefix.test(text)),
    ).toEqual([]);
    expect(prefix.test(" ")).toBe(false);
  });

  test.each([
    [/-?\d+(\.\d+)?/, "1"],
    [/"[^"]*"/, '"a"'],
    [/\d{4}-\d\d-\d{2}/, "1111-11-11"],
    [/#[A-Z]+|x/, "#A"],
    [/\p{Script=Greek}\./u, "Ͱ."],
  ])("%s has the sample %s", (regex, sample) => {
    expect(samplesOf(regex)[0]).toBe(sample);
  });
});

describe("names that are added", () => {
  const NAMES = ["Mary", "Ann", "Mary Ann", "Ann Lee"].map((text) => ({ text, category: "P" }));
  const counts = (grammar, sentences) =>
    sentences.map((each) => Number(new Parser(grammar.withWords(NAMES)).parse(each).count));

  test("overlap", () => {
    const sentences = ["call Mary Ann", "meet Mary Ann", "meet Mary Ann Lee", "any Mary Ann"];
    expect(counts(fcfg("S -> 'call' P | 'meet' P P | 'any' P | 'any' P P"), sentences)).toEqual([1, 1, 1, 2]);
  });

  test("overlap in PATR-II only where the longest gives no parse", () => {
    const grammar = readGrammar(
      "Rule S -> Two P_1 P_2. Rule S -> Any P_1 (P_2). Word meet: <cat> = Two. Word any: <cat> = Any.",
    );
    expect(counts(grammar, ["meet Mary Ann", "meet Mary Ann Lee", "any Mary Ann"])).toEqual([1, 1, 1]);
  });

  test("that cover every word but do not join up leave those words unknown", () => {
    const parser = new Parser(fcfg("S -> P").withWords(NAMES.slice(2)));
    expect(parser.parse("Mary Ann Lee")).toMatchObject({ status: "unknown-word", unknown: ["Mary", "Ann", "Lee"] });
    expect(parser.parse("Mary Ann")).toMatchObject({ status: "ok", unknown: [] });
  });

  test("are found in every way, in a line as in a lattice", () => {
    const phrase = (most) => fc.array(fc.constantFrom("a", "b"), { minLength: 1, maxLength: most });
    const property = fc.property(
      fc.uniqueArray(phrase(3).map((words) => words.join(" "))),
      phrase(6),
      (names, words) => {
        const parser = new Parser(fcfg("S -> P | P S").withWords(names.map((text) => ({ text, category: "P" }))));
        const ways = [1];
        for (let end = 1; end <= words.length; end++)
          ways[end] = ways.reduce(
            (sum, count, start) => sum + (names.includes(words.slice(start, end).join(" ")) ? count : 0),
            0,
          );
        const lattice = words.map((text, from) => ({ text, from, to: from + 1 }));
        expect([words, lattice].map((each) => Number(parser.parse(each).count))).toEqual([ways.at(-1), ways.at(-1)]);
      },
    );
    fc.assert(property, { seed: 19, numRuns: 100 });
  });
});

test("check can be told which categories come from outside", () => {
  const grammar = fcfg("S -> 'call' Name[KIND=person] 'at' Num\nName[KIND=place] -> 'home'");
  expect(check(grammar).map(({ kind }) => kind)).toEqual(["undefined", "inapplicable"]);
  expect(check(grammar, { outside: ["Name"], patterns: [NUM] })).toEqual([]);
});

describe("the text of a match", () => {
  const parserOf = (match) =>
    new Parser(readGrammar("S[V=?v] -> X[V=?v]"), { patterns: [{ match, category: "X", features: (V) => ({ V }) }] });

  test.each(["5 ma\u0308rz", "5  märz", "5\u00a0märz"])("may be typed as %j", (typed) => {
    expect(
      parserOf(/\d märz/)
        .parse(typed)
        .tree()
        .features.get("V"),
    ).toBe("5 märz");
  });

  test.each([/(?:\w+\b ?)+!/, /(?:\w+(?!\w) ?)+!/, /(?:\w+(?=[ !]) ?)+!/, /(?:(?<!\w)\w+ ?)+!/])(
    "is found with the assertions of %s, which keep the search short",
    (match) => {
      const word = "a".repeat(60);
      expect([`${word} b c!`, `${word} ?`].map((typed) => parserOf(match).parse(typed).status)).toEqual([
        "ok",
        "unknown-word",
      ]);
    },
  );
});

test("check and analyse know a declared pattern, and its templates", () => {
  const grammar = readGrammar(String.raw`; @pattern Num /\d+/ Plural
    Let Plural be <number> = plural.
    Rule NP -> Num N <Num number> = <N number>.
    Word cats: <cat> = N <number> = plural.`);
  expect(check(grammar)).toEqual([]);
  const { analyses } = analyse(grammar, "12");
  expect(analyses.map(({ category, features }) => [category, features.get("number")])).toEqual([["Num", "plural"]]);
});
