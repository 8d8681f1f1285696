// An answer is about the text that was given: nothing in it is dropped or changed unseen.
import { check, explain, generate, Parser, parseStream, readGrammar, testCorpus } from "@patr/api";
import fc from "fast-check";
import { describe, expect, test } from "vitest";

const GOATS = "Rule S -> N V <N num> = <V num>\nWord goats: <cat> = N <num> = pl.\nWord bleat: <cat> = V <num> = pl.\n";
const goats = readGrammar(`${GOATS}Word bleats: <cat> = V <num> = sg.`);

async function answers(grammar, source, options) {
  const all = [];
  for await (const answer of parseStream(new Parser(grammar), source, options)) all.push(answer);
  return all;
}

describe("a comment character", () => {
  const line = "goats bleat ; owls hoot";

  test("is a word in a library call, and in every kind of stream", async () => {
    expect(new Parser(goats).parse(line).unknown).toEqual([";", "owls", "hoot"]);
    expect(explain(goats, line).kind).toBe("unknown-word");
    for (const [source, options] of [[line], [[{ sentence: line }]], [line, { splitSentences: true }]])
      expect(await answers(goats, source, options)).toMatchObject([{ status: "unknown-word" }]);
  });

  test("starts a comment in a corpus, with a warning unless the file is PC-PATR's", () => {
    const { failures, warnings } = testCorpus(goats, line);
    expect(failures).toBe(0);
    expect(warnings).toMatchObject([{ message: expect.stringContaining('"; owls hoot"'), span: { start: 12 } }]);
    expect(testCorpus(goats, line, { name: "a.SEN" })).toMatchObject({ failures: 0, warnings: [] });
  });

  test("is the grammar's own, and starts nothing if it is a word", () => {
    expect(testCorpus(readGrammar(`| bars\n${GOATS}`), "goats bleat | a\n*goats bleat ; a").failures).toBe(0);
    const withWord = goats.withWords([{ text: ";", category: "V" }]);
    expect(testCorpus(withWord, "goats ;")).toMatchObject({ failures: 0, warnings: [] });
  });
});

describe("splitting words", () => {
  const wordsOf = (text, known = []) => {
    const grammar = readGrammar("S -> 'word'").withWords(known.map((each) => ({ text: each, category: "S" })));
    return new Parser(grammar, { splitWords: true }).parse(text).words.join(" ");
  };

  test.each([
    ["price != -5", "price != -5"],
    ["price!=-5.", "price != -5"],
    ["price ! = 5", "price ! = 5"],
    ["price =! +5, or -.5", "price =! +5 or -.5"],
    ["! ready && !done", "! ready && ! done"],
    ["3-5 or 3–5 or 3 - 5 or (−2)", "3 - 5 or 3 – 5 or 3 - 5 or −2"],
    ["10:30, 1..5, 3/4, 50%!", "10 : 30 1 .. 5 3 / 4 50 %"],
    ["#tag @you a*b a&b §2 ?x", "# tag @ you a * b a & b § 2 ? x"],
    ["(a or b) and f(c) [d]", "( a or b ) and f ( c ) [ d ]"],
    ["n! > x-y ? f'(x) ?? 5' 10\" : 'in 1990'", "n ! > x - y ? f ' ( x ) ?? 5 ' 10 \" in 1990"],
    ["1e-5, -2.5E+3 or -\u200B5", "1e-5 -2.5E+3 or -5"],
    ["quoi ? dit-il ! 3 fois", "quoi dit il 3 fois"],
    ["a ?? b", "a ?? b"],
    ["(Goats bleat!)", "Goats bleat"],
    ["«Oui », dit-il ; non ! ...et puis…", "Oui dit il non et puis"],
    ["¿Qué? ¡Sí!—dijo – yes,no", "Qué Sí dijo yes no"],
    ["「猫」、犬。", "猫 犬"],
    ["बकरी। ماعز؟", "बकरी ماعز"],
  ])("%s gives %s", (text, words) => expect(wordsOf(text)).toBe(words));

  test.each([
    ["a != b", ["="], "a != b"],
    ["a <= b", ["<", "="], "a < = b"],
    ["a !== b", ["=="], "a !== b"],
    ["-5", ["-"], "-5"],
    ["-5", ["-", "5"], "- 5"],
    ["(a)?!", ["(", ")", "?"], "( a ) ?"],
  ])("%s, with the words %j, gives %s", (text, known, words) => expect(wordsOf(text, known)).toBe(words));

  test("drops no letter, digit or symbol, whatever the text", () => {
    const characters = fc.constantFrom(..."ab5 \u200B.,:;!?'\"()-+=<>*/%&#@_^~|$[]{}猫");
    const kept = (text) => text.replace(/[\s\u200B.,:;!?'"()-]/g, "");
    fc.assert(fc.property(fc.string({ unit: characters }), (text) => kept(wordsOf(text)) === kept(text)));
  });
});

describe("a character that cannot be seen", () => {
  const INVISIBLES = ["\u200B", "\u200C", "\u200D", "\u200E", "\u202B", "\u2060", "\u2067", "\uFEFF", "\u00AD"];
  const inserted = (text) =>
    fc
      .tuple(fc.nat(text.length), fc.constantFrom(...INVISIBLES))
      .map(([at, character]) => text.slice(0, at) + character + text.slice(at));
  const counts = (grammar, ...sentences) => sentences.map((each) => new Parser(grammar).parse(each).count);
  const LEXICON = "\\w goats\n\\c N\n\\f pl\n\n\\w bleat\n\\c V\n\\f pl\n\n\\w bleats\n\\c V\n\\f sg\n";
  const RULES = "Let pl be <num> = pl\nLet sg be <num> = sg\nRule S -> N V <N num> = <V num>";
  const FCFG = "S -> N[NUM=?n] V[NUM=?n]\nN[NUM=pl] -> 'goats'\nV[NUM=pl] -> 'bleat'\nV[NUM=sg] -> 'bleats'";

  test.each([
    ["a PATR-II grammar", RULES, (text) => readGrammar(text, { lexicon: LEXICON })],
    ["a lexicon", LEXICON, (lexicon) => readGrammar(RULES, { lexicon })],
    ["an .fcfg", FCFG, (text) => readGrammar(text)],
  ])("changes no answer, wherever it is in %s", (_, text, read) => {
    fc.assert(
      fc.property(inserted(text), (changed) => {
        expect(counts(read(changed), "goats bleat", "goats bleats")).toEqual([1n, 0n]);
      }),
    );
  });

  test.each([false, true])("changes no answer in a sentence, with splitWords %s", (splitWords) => {
    const parser = new Parser(goats, { splitWords });
    fc.assert(fc.property(inserted(" goats bleat "), (sentence) => parser.parse(sentence).count === 1n));
  });

  test.each(["مفرد\u200C", "sg\uFE0F"])(
    "is named if it is kept in the value %j, where it changes nothing visible",
    (value) => {
      const grammar = readGrammar(`; ${value}\n${GOATS.replace("pl.", `${value}.`)}`);
      expect(check(grammar)[0].message).toMatch(/^U\+(200C|FE0F) cannot be seen/);
      expect(check(grammar)[0].span.start).toBeGreaterThan(20);
      expect(explain(grammar, "goats bleat").message).toMatch(/<U\+(200C|FE0F)>/);
    },
  );

  test("counts if it tells two flags apart, in a DCG too", () => {
    const flag = (region) =>
      `🏴${String.fromCodePoint(...[...`${region}\x7F`].map((each) => 0xe0000 + each.charCodeAt(0)))}`;
    const grammar = readGrammar(`s(a) --> ['${flag("gbeng")}'].\ns(b) --> ['${flag("gbsct")}'].`, { format: "dcg" });
    expect(counts(grammar, flag("gbeng"))).toEqual([1n]);
  });

  test("counts if it is a joiner in a Persian or an Indic word, and is then named", () => {
    const grammar = readGrammar("S -> 'می\u200Cروم' | 'क्\u200Dष'");
    expect(counts(grammar, "می\u200Cروم", "میروم", "क्\u200Dष", "क्ष")).toEqual([1n, 0n, 1n, 0n]);
    expect(new Parser(grammar).parse("میروم").message).toContain("می<U+200C>روم");
  });
});

describe("case", () => {
  const TURKISH = "S -> 'kadın' | 'iki' | 'Irmak'";
  const statuses = (parser) => ["KADIN", "İKİ", "ırmak", "IKI"].map((word) => parser.parse(word).status === "ok");

  test("is folded as the locale of the grammar or of the parser has it", () => {
    const general = readGrammar(TURKISH, { ignoreCase: true });
    const turkish = readGrammar(TURKISH, { ignoreCase: true, locale: "tr_TR.UTF-8" });
    expect(statuses(new Parser(general))).toEqual([false, true, false, true]);
    expect(statuses(new Parser(turkish))).toEqual([true, true, true, false]);
    expect(statuses(new Parser(general, { locale: "az" }))).toEqual([true, true, true, false]);
    expect(statuses(new Parser(turkish, { locale: "qaa" }))).toEqual([false, true, false, true]);
  });

  test("is folded anew in words that were added", () => {
    const grammar = readGrammar("S -> N", { ignoreCase: true }).withWords([{ text: "Isparta", category: "N" }]);
    expect(new Parser(grammar, { locale: "tr" }).parse("ısparta").status).toBe("ok");
  });
});

describe("words", () => {
  test.each(["cfg", "fcfg"])("of several tokens can be added to a grammar in %s", (format) => {
    const grammar = readGrammar("S -> 'call' P", { format }).withWords([{ text: " Mary\u00A0 Ann", category: "P" }]);
    expect(new Parser(grammar).parse("call Mary Ann").count).toBe(1n);
    expect(`${new Parser(grammar).parse("call Mary Ann").tree()}`).toBe("(S call (P Mary Ann))");
    expect(`${new Parser(grammar).parse(["call", "Mary Ann"]).tree()}`).toBe("(S call (P Mary_Ann))");
    expect([...generate(grammar)]).toEqual(["call Mary Ann"]);
  });

  test("that are added one by one all stay, and leave the earlier grammars as they were", () => {
    const grammars = [readGrammar("S -> N | V")];
    for (let i = 0; i < 40; i++)
      grammars.push(grammars[i].withWords([{ text: `w${i % 25}`, category: i < 25 ? "N" : "V" }]));
    const counts = (word) => grammars.map((grammar) => Number(new Parser(grammar).parse(word).count));
    for (const i of [0, 7, 24]) expect(counts(`w${i}`)).toEqual(grammars.map((_, n) => (n > i) + (n > i + 25)));
    expect([...generate(grammars[40])]).toHaveLength(25);
  });

  test("of a grammar that a lexicon overrides are a finding", () => {
    const findings = check(readGrammar(GOATS, { lexicon: "\\w owls\n\\c N\n\\w hoot\n\\c V\n" }));
    expect(findings[0].message).toBe(
      'the Word entry for "goats" and 1 more like it are ignored, since a lexicon is given',
    );
  });
});

describe("a value", () => {
  const grammar = readGrammar("S[V=?v] -> N[V=?v]");
  const tokens = (V) => [{ text: "x", category: "N", features: { V } }];
  const VALUES = [
    [21.5, 21.5],
    ["21.5", "21.5"],
    [Number.NaN, "NaN"],
    [new Date(0), "1970-01-01T00:00:00.000Z"],
    [new Map([["a", 1]]), { a: 1 }],
    [new (class Features {})(), {}],
    [new URL("file:///a"), "file:///a"],
    [
      [1, undefined, { a: [2] }],
      [1, null, { a: [2] }],
    ],
  ];

  test.each(VALUES)("%o comes back as %j, from a call and from a stream", async (given, expected) => {
    expect(new Parser(grammar).parse(tokens(given)).toJSON().results[0].features.V).toEqual(expected);
    const [answer] = await answers(grammar, [{ tokens: tokens(given) }]);
    expect(answer.results[0].features.V).toEqual(expected);
  });

  test.each([
    () => {},
    /a/,
    new Date(Number.NaN),
    Symbol("a"),
    new Map([[{}, 1]]),
    Object.create({
      get hidden() {
        return 1;
      },
    }),
  ])("%o is refused, with its word", async (given) => {
    expect(() => new Parser(grammar).parse(tokens(given))).toThrow('in the features of "x"');
    expect(await answers(grammar, [{ tokens: tokens(given) }])).toMatchObject([{ status: "error" }]);
  });

  test("that is a large integer is not rounded in a stream", async () => {
    const exact = readGrammar("S -> N[V=9007199254740993]");
    const line = (digits) => `[{"text": "x", "category": "N", "features": {"V": ${digits}}}]`;
    const source = [line("9007199254740993"), line("9007199254740992"), tokens(9007199254740993n)];
    expect((await answers(exact, source, { input: "jsonl" })).map(({ parses }) => parses)).toEqual([1, 0, 1]);
  });

  test.each(["21.5", "'21.5'"])("that is not whole matches %s in a grammar", (written) => {
    const parser = new Parser(readGrammar(`# not '21.5'\nS -> N[V=[${written}]] | '21.5'`));
    expect([21.5, 21.25].map((number) => parser.parse(tokens([number])).count)).toEqual([1n, 0n]);
  });

  test("outside a token's features need not be data", async () => {
    const record = { id: 1, features: [() => {}], tokens: [{ ...tokens(1)[0], model: { features: /a/ } }] };
    expect(await answers(grammar, [record])).toMatchObject([{ id: 1, features: [null], status: "ok" }]);
  });

  test("in a tuple or a set is a structure in JSON", () => {
    const forest = new Parser(readGrammar("S[T=([id=1], (2, [id=3])), U={[id=4]}] -> 'a'")).parse("a");
    expect(forest.toJSON().results[0].features).toMatchObject({ T: [{ id: 1 }, [2, { id: 3 }]], U: [{ id: 4 }] });
  });

  test("that is a weight may have a decimal comma", () => {
    const forest = new Parser(readGrammar("S -> 'a' [0,6] | 'b' [0,4]")).parse("a");
    expect(forest.tree().probability).toBeCloseTo(0.6);
  });
});

describe("CoNLL-U", () => {
  const grammar = readGrammar("S[owner=?n] -> NOUN[Number=Sing, Number[psor]=?n]");
  const FEATS = "Number=Sing|Number[psor]=Plur";
  const ROW = `1\tevimiz\tev\tNOUN\t_\t${FEATS}\t0\troot\t_\t_\n\n`;
  const parsed = { sentence: "evimiz", results: [{ features: { owner: "Plur" } }] };

  test.each([
    ["after no comment", ROW],
    ["after any comments", `#from field notes\n# checked = no\n${ROW}`],
    ["in a .txt file", `# sent_id = 1\n${ROW}`, "a.txt"],
    ["by its header", `# global.columns = ID FEATS UPOS FORM MY:NOTE\n1\t${FEATS}\tNOUN\tevimiz\tx\n`, "a.conllup"],
    ["without ids", `# global.columns = FORM UPOS FEATS\n# a comment\nevimiz\tNOUN\t${FEATS}\n`],
  ])("is read %s, with layered features", async (_, text, name) => {
    expect(await answers(grammar, text, { name })).toMatchObject([parsed]);
  });

  test("follows each new header, and a word may be #", async () => {
    const text = "# global.columns = FORM UPOS\n#\tSYM\na\tX\n\n# global.columns = ID FORM\n1-2\tbc\n1\tb\n2\tc\n";
    expect((await answers(grammar, text)).map(({ sentence }) => sentence)).toEqual(["# a", "b c"]);
  });

  test.each([
    ["# global.columns = ID UPOS\n1\tNOUN\n", "input:2: global.columns names no FORM column"],
    ["# global.columns = ID FORM UPOS\n1\ta\n", "input:2: expected 3 columns"],
    [ROW.replace("Number[psor]", "Number"), "input:1: the feature Number is given twice"],
  ])("is refused: %j", async (text, message) => {
    expect(await answers(grammar, text)).toMatchObject([
      { status: "error", message: expect.stringContaining(message) },
    ]);
  });

  test("reports a sentence without words, and gives its text to no other", async () => {
    const found = await answers(grammar, `# sent_id = a\n# text = lost\n\n# sent_id = b\n${ROW}`);
    expect(found).toMatchObject([
      { sent_id: "a", sentence: "lost", status: "error" },
      { sent_id: "b", ...parsed },
    ]);
  });

  test("may give its text twice", async () => {
    const found = await answers(grammar, `# sent_id = a\n# text = first\n# text = evimiz\n${ROW}`);
    expect(found).toMatchObject([{ sent_id: "a", ...parsed }]);
  });

  test("is not seen in plain text that starts with #, even if no more comes for now", async () => {
    expect((await answers(goats, "# a\n\n# b\ngoats bleat")).map(({ parses }) => parses)).toEqual([0, 0, 1]);
    async function* waiting() {
      yield "# a";
      await new Promise(() => {});
    }
    const stream = parseStream(new Parser(goats), waiting());
    expect((await stream.next()).value.sentence).toBe("# a");
    await stream.return();
  });
});

describe("a legacy code page", () => {
  const cp1251 = (text) => Uint8Array.from(text, (each) => each.charCodeAt(0) - (each > "~" ? 0x350 : 0));
  const bytes = cp1251("S -> 'козы'");

  test("is read by its name, beside files in Unicode", async () => {
    const encoding = "cp1251";
    for (const grammar of [readGrammar(bytes, { encoding }), readGrammar(Buffer.from("S -> 'козы'"), { encoding })]) {
      expect(grammar.warnings).toEqual([]);
      expect(await answers(grammar, cp1251("козы\n"), { encoding })).toMatchObject([{ sentence: "козы", parses: 1 }]);
    }
  });

  test("is suspected if it is not named, though Latin-1 is not", () => {
    expect(readGrammar(bytes).warnings).toMatchObject([{ message: expect.stringContaining("legacy code page") }]);
    expect(() => readGrammar(cp1251("S -> 'козы"))).toThrow("legacy code page");
    expect(readGrammar(Buffer.from("S -> 'chèvre' 'été' 'où'", "latin1")).warnings).toEqual([]);
  });

  test("does not change how UTF-8 with a stray byte is read, or ASCII", async () => {
    const grammar = readGrammar("S -> 'козы' | 'a'");
    const mixed = Buffer.concat([Buffer.from("\uFEFFкозы\nкозы\n"), cp1251("я\n"), Buffer.from("козы\n")]);
    const sentences = (results) => results.map(({ sentence }) => sentence).join();
    const options = { encoding: "cp1251" };
    expect(sentences(testCorpus(grammar, mixed, options).results)).toBe("козы,козы,я,козы");
    for (const chunks of [[mixed], Array.from(mixed, (byte) => Uint8Array.of(byte))])
      expect(sentences(await answers(grammar, chunks, options))).toBe("козы,козы,я,козы");
    expect(testCorpus(grammar, Buffer.from("a\na\n"), { encoding: "utf-16le" }).updated()).toBe("1: a\n1: a\n");
  });

  test("that is named wins where a few of its letters are UTF-8 by chance", async () => {
    const gbk = Buffer.from("cdbccae920c4bfc2bc0ad0a1cbb50ad1a7d0a30a", "hex");
    const sentences = (results) => results.map(({ sentence }) => sentence).join();
    expect(sentences(testCorpus(goats, gbk, { encoding: "gbk" }).results)).toBe("图书 目录,小说,学校");
    const russian = Buffer.concat([Buffer.of(0xc5, 0xb8, 0x0a), cp1251("козы\n")]);
    expect(sentences(await answers(goats, russian, { encoding: "cp1251" }))).toBe("Её,козы");
  });

  test("is suspected by check, and in a stream", async () => {
    const warnings = [];
    await answers(goats, cp1251("a\nкозы\nкозы\n"), { onWarning: (warning) => warnings.push(warning) });
    expect(warnings).toEqual([expect.stringMatching(/^input:2: warning: this looks like a legacy code page/)]);
    expect(check(readGrammar(bytes))[0].message).toContain("legacy code page");
  });

  test("that lacks some bytes, or has no such name, is refused", async () => {
    const broken = Uint8Array.of(0x61, 0x0a, 0x81, 0x20, 0x0a);
    expect(() => readGrammar(broken, { encoding: "shift_jis" })).toThrow("grammar:2:1: these bytes are not text");
    const [, second] = await answers(goats, broken, { encoding: "shift_jis" });
    expect(second.message).toBe("input:2: this line has bytes that are not text in shift_jis");
    expect(() => readGrammar(bytes, { encoding: "klingon" })).toThrow("klingon is not an encoding");
  });
});

test.each([
  [["(", "x", ")"], "(S (W -LRB-) (S (W x) (S (W -RRB-))))"],
  [["f(x):-)"], "(S (W f-LRB-x-RRB-:--RRB-))"],
  [["a b\nc\u00A0d"], "(S (W a_b_c_d))"],
])("the bracketed tree of %j has one leaf for each token", (words, tree) => {
  const tokens = words.map((text) => ({ text, category: "W" }));
  expect(new Parser(readGrammar("S -> W | W S")).parse(tokens).format("brackets")).toBe(`${tree}\n`);
});
