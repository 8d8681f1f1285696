import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { editSets } from "../../words/src/repair/edits.ts";
import { explain, Parser, parseStream, readGrammar, testCorpus } from "../src/index.ts";

const grammar = readGrammar(String.raw`# @pattern Num /\d+/ V=number($0)
  # @pattern Quote /"[^"]*"/
  %start S
  S -> NP[N=?n] VP[N=?n] | 'turn' 'on' NP | 'move' 'from' Place | 'say' Quote 'now' | 'wait' Num 'days' | 'call' Name | 'room' '12'
  NP[N=?n] -> 'the' Noun[N=?n]
  Noun[N=sg] -> 'goat' | 'form' | 'kitchen' | 'café'
  Noun[N=pl] -> 'goats'
  VP[N=sg] -> 'bleats'
  VP[N=pl] -> 'bleat'
  Place -> 'Zürich' | 'Łódź'`).withWords([{ text: "Mary Ann", category: "Name" }]);
const repair = { fillers: ["please", "could you"] };
const repairsOf = (parser, sentence) => parser.parse(sentence).repairs.map((each) => each.sentence);

describe("repair", () => {
  const parser = new Parser(grammar, { repair });

  test.each([
    ["teh goat bleats", "the goat bleats", 3],
    ["the goatz bleat", "the goats bleat", 4],
    ["the goatz bleats", "the goat bleats", 4],
    ["the gooat bleats", "the goat bleats", 3],
    ["turn on the kchtne", undefined],
    ["turn on the kitcehm", "turn on the kitchen", 8],
    ["turn on the cafe", "turn on the café", 1],
    ["move from lodz", "move from Łódź", 1],
    ["move form Zürich", "move from Zürich", 8],
    ["turnon the kit chen", "turn on the kitchen", 9],
    ["Could you  please turn on the goat please", "turn on the goat", 6],
    ["turn please on teh goat", "turn on the goat", 5],
    ["trun no teh gaot", "turn on the goat", 12],
    ["call Mray Ann", "call Mary Ann", 3],
    ['sya "teh  please" nwo', 'say "teh  please" now', 6],
    ["wiat 13 dyas", "wait 13 days", 6],
    ["room 13", undefined],
    ["please", undefined],
    ["the xyzzy bleats", undefined],
    ["", undefined],
  ])("of %j is %j", (typed, sentence, cost) => {
    const forest = parser.parse(typed);
    expect([forest.repairs[0]?.sentence, forest.repairs[0]?.cost]).toEqual([sentence, cost]);
    expect([forest.sentence, forest.status === "ok"]).toEqual([typed, sentence !== undefined]);
    for (const { offsets, text } of forest.repairs[0]?.changes ?? [])
      expect(typed.slice(offsets.start, offsets.end)).toBe(text);
  });

  test("is made only if asked for, only of a sentence that fails, and never of a prefix", () => {
    expect(new Parser(grammar).parse("teh goat bleats")).toMatchObject({ status: "unknown-word", repairs: [] });
    expect(parser.parse("the goat bleats").toJSON()).not.toHaveProperty("repairs");
    expect(parser.complete("teh goat bleats")).toMatchObject({ isSentence: false, stop: { text: "teh" } });
  });

  test("gives the others too, and may be kept from known words", () => {
    expect(repairsOf(parser, "the goat bleat")).toEqual(["the goat bleats", "the goats bleat"]);
    expect(repairsOf(new Parser(grammar, { repair: { max: 1 } }), "the goat bleat")).toHaveLength(1);
    expect(repairsOf(new Parser(grammar, { repair: { knownWords: false } }), "the goat bleat")).toEqual([]);
  });

  test("prefers the more probable of equal repairs", () => {
    const weighted = readGrammar("S -> 'cat' [0.1] | 'hat' [0.7] | 'mat' [0.2]");
    expect(repairsOf(new Parser(weighted, { repair: true, best: true }), "xat")).toEqual(["hat", "mat", "cat"]);
  });

  test("finds the one way among very many", () => {
    const words = ["bat", "cat", "fat", "hat", "mat", "rat"];
    const many = readGrammar(`S -> ${"'rat' ".repeat(20)}\nX -> ${words.map((word) => `'${word}'`).join(" | ")}`);
    expect(repairsOf(new Parser(many, { repair: { timeout: 60 } }), "xat ".repeat(20))).toEqual(["rat ".repeat(20)]);
  });

  test("keeps punctuation, case and tokens that it does not change", () => {
    const splitting = new Parser(grammar, { repair, splitWords: true });
    expect(repairsOf(splitting, "Please, turn on teh goat, please!")).toEqual(["turn on the goat!"]);
    const caseless = readGrammar("S -> 'Turn' 'on'", { ignoreCase: true });
    expect(repairsOf(new Parser(caseless, { repair: true }), "TURN NO")).toEqual(["TURN on"]);
    const forest = parser.parse(["teh", { text: "yak", category: "Noun" }, "bleat"]);
    expect(`${forest.tree()}`).toBe("(S (NP the (Noun yak)) (VP bleat))");
  });

  test("works with morphs, an analyser and a DCG", () => {
    const rules = "Rule S -> N Pl";
    const cut = readGrammar(rules, { lexicon: "\\w göz\n\\c N\n\\w -lük\n\\c Pl\n", splitMorphs: true });
    expect(["gozluk", "gözülk"].map((each) => repairsOf(new Parser(cut, { repair: true }), each))).toEqual([
      ["gözlük"],
      ["gözlük"],
    ]);
    const morphology = "0\t1\té\té\n1\t2\tt\tt\n2\t3\té\té\n3\t4\t@0@\t+N\n4\n";
    const analysed = new Parser(readGrammar("Rule S -> N", { morphology, surface: "input" }), { repair: true });
    expect(["ete", "étté"].map((each) => repairsOf(analysed, each))).toEqual([["été"], ["été"]]);
    expect(repairsOf(new Parser(readGrammar("s --> [go, home]."), { repair }), "please go hoem")).toEqual(["go home"]);
  });

  test("is reported in every format, by explain, by test and in a stream", async () => {
    const [typed, said] = ["teh goat bleats", /changing.*teh.*the/];
    for (const format of ["text", "brackets", "xml", "svg", "latex"])
      expect(parser.parse(typed).format(format), format).toMatch(said);
    const explanation = explain(grammar, typed, { repair });
    for (const text of [
      explanation.message,
      `${explanation}`,
      testCorpus(grammar, typed, { repair }).warnings[0].message,
    ])
      expect(text).toMatch(said);
    const { value } = await parseStream(parser, typed).next();
    const change = { start: 0, end: 1, offsets: { start: 0, end: 3 }, text: "teh", replacement: "the" };
    expect(value).toMatchObject({
      sentence: typed,
      status: "ok",
      repairs: [{ sentence: "the goat bleats", changes: [change] }],
    });
  });

  test.each([
    ["yes", "repair must be true, false or an object"],
    [{ fillers: "um" }, "must be an array of words"],
    [{ fillers: [" "] }, "must be an array of words"],
    [{ timeout: 0 }, "the timeout of repair must be a number above 0"],
  ])("refuses the option %j", (option, message) => {
    expect(() => new Parser(grammar, { repair: option })).toThrow(message);
  });
});

test("the sets of edits are all those that fit, the cheapest first", () => {
  const edit = fc.record({
    start: fc.nat(3),
    length: fc.integer({ min: 1, max: 2 }),
    cost: fc.integer({ min: 1, max: 4 }),
    isBold: fc.boolean(),
  });
  const property = fc.property(
    fc.array(fc.boolean(), { minLength: 5, maxLength: 5 }),
    fc.array(edit, { maxLength: 7 }),
    (mayStay, given) => {
      const edits = given.map((each) => ({ ...each, end: each.start + each.length, words: [] }));
      const subsets = edits.reduce((sets, each) => sets.flatMap((set) => [set, [...set, each]]), [[]]).slice(1);
      const covering = (set, at) => set.filter(({ start, end }) => start <= at && at < end).length;
      const fits = (set) =>
        set.filter(({ isBold }) => isBold).length < 2 &&
        mayStay.every((stays, at) => covering(set, at) === 1 || (stays && covering(set, at) === 0));
      const costs = subsets.filter(fits).map((set) => set.reduce((sum, { cost }) => sum + cost, 0));
      expect([...editSets(mayStay, edits)].map(({ cost }) => cost)).toEqual(costs.sort((a, b) => a - b));
    },
  );
  fc.assert(property, { seed: 19, numRuns: 200 });
});

test.each([false, true])("any text, with splitWords %s, gets true offsets and repairs that parse", (splitWords) => {
  const [plain, parser] = [new Parser(grammar, { splitWords }), new Parser(grammar, { repair, splitWords })];
  const piece = fc.constantFrom(
    ...'say |wait |teh |goat |bleats| now| dyas|please| |,|.|-|\u200b|5|"|(|)|😀|e\u0301'.split("|"),
  );
  const property = fc.property(fc.array(piece, { maxLength: 7 }), (pieces) => {
    const typed = pieces.join("");
    const { failure, repairs } = parser.parse(typed);
    const { start, end } = failure?.offsets ?? { start: 0, end: 0 };
    expect(0 <= start && start <= end && end <= typed.length).toBe(true);
    for (const { sentence } of repairs) expect(plain.parse(sentence).status).toBe("ok");
  });
  fc.assert(property, { seed: 19, numRuns: 150, examples: [[["wiat -\u200b5 days"]], [["wait -\u200b5 x"]]] });
});

describe("in a command box", () => {
  const text = `# @pattern Quote /"[^"]*"/\nS -> 'say' Quote | 'call' Name | 'go' 'home'`;
  const grammar = readGrammar(text, { format: "fcfg", ignoreCase: true }).withWords([
    { text: "José García", category: "Name" },
    { text: "Bill", category: "Name" },
  ]);
  const parser = new Parser(grammar, { splitWords: true, repair: { fillers: ["please", "could you"] } });
  const sentencesOf = (typed) => parser.parse(typed).repairs.map(({ sentence }) => sentence);

  test("no repair changes more than it must", () => {
    expect(sentencesOf('say "please" please')).toEqual(['say "please"']);
  });

  test("a name keeps its capitals where case is ignored", () => {
    expect(sentencesOf("call jose garcia")).toEqual(["call José García"]);
    expect(new Parser(grammar).parse("go home bil").failure.suggestions).toEqual(["Bill"]);
  });

  test("the failure is not blamed on a filler", () => {
    expect(parser.parse("Could you go upstairs, please?").failure).toMatchObject({
      kind: "unknown-word",
      offsets: { start: 13, end: 21 },
    });
    expect(parser.parse("please go").failure).toMatchObject({ kind: "unfinished", offsets: { start: 9, end: 9 } });
  });

  test("a pattern that throws on a word that was not typed costs only that repair", () => {
    const match = (word) => word === "go" && JSON.parse(word);
    const fussy = new Parser(grammar, { repair: true, patterns: [{ match, category: "Name" }] });
    expect(fussy.parse("og home").status).toBe("unknown-word");
  });
});
