// PC-KIMMO, through the library and through PC-PATR's commands.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { readFeatures } from "../packages/api/src/entries/dag.ts";
import { recipeOf } from "../packages/api/src/grammar.ts";
import { analyse, explain, formatDiagnostic, Parser, PatrError, readGrammar } from "../packages/api/src/index.ts";
import { loadGrammar } from "../packages/api/src/node/index.ts";
import { grammarFromRecipe } from "../packages/api/src/notations/lazy.ts";
import { runPcPatr } from "../packages/pcpatr/src/index.ts";
import { damaged } from "./damaged.js";
import { folder, write } from "./pcpatr-folder.js";

const RULES = `; An e comes between a sibilant and the s of a suffix.
ALPHABET a b c e f h i o s t x ä sh + \`
NULL 0 ANY @ BOUNDARY #
SUBSET Sibilant s x sh
RULE "letters" 1 14
   a b c e f h i o s t x ä sh @
   a b c e f h i o s t x ä sh @
1: 1 1 1 1 1 1 1 1 1 1 1 1 1  1
RULE
/+:e <=> Sibilant _/ 2 6
   + + Sibilant \` # @
   e 0 Sibilant 0 # @
1: 0 1 2        1 1 1
2: 1 0 2        2 1 1
END`;

const MAIN = `ALTERNATION Root N V
ALTERNATION Suffix SUFFIX End
ALTERNATION End End
FEATURES plural third either
FIELDCODE lf U FIELDCODE lx L FIELDCODE alt A FIELDCODE fea F FIELDCODE gl G
INCLUDE entries
END`;

/** Each line has a form, a sublexicon, an alternation, and perhaps a gloss and features. */
const records = (lines) =>
  lines
    .trim()
    .split(/\s*\n\s*/)
    .map((line) => {
      const [form, sublexicon, alternation, gloss = "", ...features] = line.split(" ");
      const fields = [`lf ${form}`, `lx ${sublexicon}`, `alt ${alternation}`, `gl ${gloss}`];
      return [...fields, ...features.map((name) => `fea ${name}`)].map((field) => `\\${field}\n`).join("");
    })
    .join("\n");

const ENTRIES = records(`0 INITIAL Root
  \`fox N Suffix
  cat N Suffix cat
  bät N Suffix bat
  fish N Suffix fish either
  sit V Suffix sit
  +s SUFFIX End +PL plural
  +s SUFFIX End +3SG third
  0 End #`);

const WORDS = `Let N be <cat> = Root <pos> = N <head number> = !singular.
Let V be <cat> = Root <pos> = V <head number> = !plural.
Let plural be <pos> = N <head number> = plural.
Let third be <pos> = V <head number> = singular.
Let either be <head number> = {singular plural}.
Rule W -> Root <W pos> = <Root pos> <W head> = <Root head> <W root> = <Root gloss>
Rule W -> Root SUFFIX <W pos> = <Root pos> <W pos> = <SUFFIX pos> <W head> = <SUFFIX head> <W root> = <Root gloss>`;

const SENTENCES = `Let N be <head person> = !third <head number> = !dual.
Rule S -> N V <N head> = <V head> <S subject> = <N>
Define MapKimmoFeatures as <out cat> = <in pos> <out head> = <in head> <out gloss> = <in root> <out none> = <in none>`;

const FILES = { "a.rul": RULES, "a.lex": MAIN, "entries.lex": ENTRIES, "a.grm": WORDS };
const named = (files) => Object.entries(files).flatMap(([name, text]) => (text === undefined ? [] : { name, text }));
const read = (changes = {}, sentences = undefined) =>
  readGrammar(sentences, { morphology: named({ ...FILES, ...changes }) });
const recogniser = (changes) => read({ "a.grm": undefined, ...changes });
const results = (grammar, word) => analyse(grammar, word).analyses.map(({ form, gloss }) => `${form} ${gloss}`);
const warnings = (grammar) => grammar.warnings.map((each) => formatDiagnostic(each).split("\n")[0]);

describe("recognition", () => {
  test.each([
    ["foxes", ["`fox+s `fox+PL", "`fox+s `fox+3SG"]],
    ["cats", ["cat+s cat+PL", "cat+s cat+3SG"]],
    ["fishes", ["fish+s fish+PL", "fish+s fish+3SG"]],
    ["ba\u0308t", ["bät bat"]],
    ["foxs", []],
    ["cates", []],
    ["Cat", []],
  ])("of %s", (word, expected) => {
    expect(results(recogniser(), word)).toEqual(expected);
  });

  test.each([
    ["CRLF, in Latin-1", (text) => Buffer.from(text.replaceAll("\n", "\r\n"), "latin1")],
    ["UTF-16", (text) => Buffer.from(`\uFEFF${text}`, "utf16le")],
    ["decomposed accents", (text) => text.normalize("NFD")],
    [
      "another comment character",
      (text) => (text === RULES ? `COMMENT %\n${text.replace(";", "%")}` : `% a note\n${text}`),
    ],
  ])("is the same with %s", (_, save) => {
    const grammar = read(Object.fromEntries(Object.entries(FILES).map(([name, text]) => [name, save(text)])));
    expect([results(grammar, "bäts"), warnings(grammar)]).toEqual([["bät+s bat+PL"], []]);
  });

  test("cuts a word into letters by longest match", () => {
    const entries = records("0 INITIAL Root\nas N Root\nhi V End\n0 End #");
    expect(results(recogniser({ "entries.lex": entries }), "ashi")).toEqual([]);
  });

  test("keeps a null entry that has a gloss, and gives morphs without their marks", () => {
    const entries = ENTRIES + records("0 SUFFIX End +SG");
    const morphs = analyse(recogniser({ "entries.lex": entries }), "fox").analyses.map((each) => each.morphs);
    const fox = { form: "fox", gloss: "fox" };
    expect(morphs).toEqual([[fox, { form: "", gloss: "SG", kind: "suffix" }], [fox]]);
  });

  test("finds each insertion once, and unlike pckimmo loses no longer entry by it", () => {
    const rules = 'ALPHABET a b e NULL 0 BOUNDARY # RULE "r" 1 3 a b 0 a b e 1: 1 1 1';
    const entries = records("0 INITIAL Root\na N Root A\nb V End B\nab N End AB\n0 End #");
    const grammar = recogniser({ "a.rul": rules, "entries.lex": entries });
    for (const word of ["aeb", "eabe"]) expect(results(grammar, word)).toEqual(["ab AB", "ab AB"]);
  });

  test("has the tables of twolc", () => {
    const rules = 'ALPHABET a b NULL 0 BOUNDARY # END AUTOMATA "r" 2 2 1: 1 2 2. 1 0 ALIGNMENT a a 1 a b 2 # 0 1 END';
    const grammar = recogniser({ "a.rul": rules, "entries.lex": records("aa INITIAL #") });
    expect(["aa", "ab", "ba", "bb"].map((word) => results(grammar, word).length)).toEqual([1, 1, 1, 0]);
  });

  test.each([
    ["cato", "cat", 3, 'nothing fits "o"'],
    ["ca9", "ca", 2, '"9" is not in the alphabet'],
    ["sits", "sit+s", 4, "the word grammar has no parse"],
  ])("says how far %s got", (word, form, length, reason) => {
    const found = analyse(read({ "a.grm": WORDS.replace("third be <pos> = V", "third be <pos> = A") }), word);
    expect(found.progress).toMatchObject([{ form, length }]);
    expect(`${found}`).toContain(reason);
  });

  test("names the rule that does not let a word end", () => {
    expect(
      `${analyse(recogniser({ "a.rul": RULES.replace("2: 1 0 2        2 1", "2: 1 0 2 2 0") }), "fox")}`,
    ).toContain('the rule "+:e <=> Sibilant _"');
  });

  test("does not go round a loop that reads nothing", () => {
    const entries = records("0 INITIAL Root\n0 N Root X\ncat V End\n0 End #");
    expect(results(recogniser({ "entries.lex": entries }), "cat")).toEqual(["cat Xcat", "cat cat"]);
  });

  test.each([
    ["a".repeat(60), "10000 analyses"],
    [`${"a".repeat(60)}b`, "2000000 steps"],
  ])("of a word with very many cuts ends at a limit (%#)", (word, limit) => {
    const entries = records("0 INITIAL Root\na N Root\naa N Root\na V End\n0 End #");
    expect(analyse(recogniser({ "entries.lex": entries }), word).message).toContain(limit);
  });
});

describe("the word grammar", () => {
  test("rejects results, and gives a reading for each parse", () => {
    const grammar = read();
    expect(results(grammar, "foxes")).toEqual(["`fox+s `fox+PL"]);
    expect(analyse(grammar, "fish").analyses.map(({ features }) => features.get("head", "number"))).toEqual([
      "singular",
      "plural",
    ]);
    expect(analyse(grammar, "cat").analyses[0].category).toBe("W");
  });

  test("tells apart morphemes of one class, if it names one or compares two", () => {
    const entries = records("0 INITIAL Root\ncat N Root\nfox N Root\nsit N Root\nbit N Root\n0 V #");
    const words = "Rule W -> N_1 N_2 <N_1 lex> = <N_2 gloss> <W root> = <N_1 lex>\nRule W -> N <N gloss> = fox";
    const grammar = read({ "entries.lex": entries, "a.grm": words });
    const roots = (word) => analyse(grammar, word).analyses.map(({ features }) => features.get("root") ?? "none");
    expect(["catcat", "catsit", "sitsit", "cat", "fox", "foxfox", "bit"].flatMap(roots)).toEqual([
      "cat",
      "sit",
      "none",
      "fox",
    ]);
  });

  test("gives its words to a sentence through MapKimmoFeatures, and then the template of the category", () => {
    const parser = new Parser(read({}, SENTENCES));
    const counts = ["foxes sit", "foxes sits", "fish sits", "fish sit", "foxs sit"].map(
      (each) => parser.parse(each).count,
    );
    expect(counts).toEqual([1n, 0n, 1n, 1n, 0n]);
    expect(parser.parse("foxes sit").tree(0).features.toJSON().subject).toEqual({
      cat: "N",
      gloss: "`fox",
      head: { number: "plural", person: "third" },
      lex: "foxes",
    });
  });

  test("outranks a template that clashes with it", () => {
    const forest = new Parser(read({}, SENTENCES.replace("!dual", "dual"))).parse("cats sit");
    expect(forest.count).toBe(1n);
    expect(forest.warnings[0].message).toContain("the template N clashes");
  });

  test("gives no entry without a category", () => {
    const grammar = read({}, SENTENCES.replace("<out cat> = <in pos>", ""));
    expect(new Parser(grammar).parse("cats sit").status).toBe("unknown-word");
  });

  test("keeps shared values and cycles", () => {
    const grammar = read({ "a.grm": `${WORDS.split("Rule")[0]} Rule W -> Root <W a> = <W b> <W c d> = <W c>` });
    const { features } = analyse(grammar, "cat").analyses[0];
    expect(features.unify(readFeatures({ a: "x" })).get("b")).toBe("x");
    expect(features.unify(readFeatures({ c: { e: "y" } })).get("c", "d", "d", "e")).toBe("y");
  });
});

describe("faults", () => {
  const changed = (name, from, to) => ({ [name]: FILES[name].replace(from, to) });

  test.each([
    ["a.rul", " BOUNDARY #", "", "a.rul:11:19: expected a letter or a subset as the lexical side of column 5"],
    ["a.rul", "s x sh", "s z", "a.rul:4:19: z is not in the alphabet"],
    ["a.rul", "2: 1 0", "2: 3 0", 'a.rul:14:4: expected a state from 0 to 2 in column 1, but found "3"'],
    ["a.rul", "2: 1 0 2        2 1 1", "2: 1 0 2 2 1", "a.rul:15:1: expected a state from 0 to 2 in column 6"],
    ["a.rul", "2: 1", "3: 1", "a.rul:14:1: expected the row of state 2"],
    ["a.rul", "+ + S", "+ 0 S", "a.rul:11:6: null cannot be paired with null"],
    ["a.rul", "0 # @\n1", "0 a @\n1", "a.rul:11:19: the boundary can be paired only with itself"],
    ["a.lex", "INCLUDE entries", "INCLUDE more", "a.lex:6:9: more.lex is neither beside this file nor"],
    ["a.lex", "FIELDCODE lx L", "", "a.lex:1:1: no FIELDCODE has L"],
    ["a.lex", "INCLUDE", "LEXICON", "a.lex:6:1: this is a lexicon of PC-KIMMO's version 1"],
    ["entries.lex", "INITIAL", "N", "a.lex:1:1: no entry is in the sublexicon INITIAL"],
    ["a.grm", "Rule W ->", "Rule W", "a.grm:6:"],
    ["a.grm", /.*/s, RULES, "a.grm: PC-KIMMO takes one rules file, and a.rul is taken for that"],
    ["a.rul", /.*/s, WORDS, "a.lex: PC-KIMMO's rules file must be given with this"],
  ])("an error in %s (%#)", (name, from, to, message) => {
    expect(() => read(changed(name, from, to))).toThrow(message);
  });

  test.each([
    ["entries.lex", "cat", "dog", 'entries.lex:11:5: warning: "d" is not in the alphabet, so this entry is left out'],
    ["entries.lex", "\\alt Suffix", "\\alt SUFFIX", "entries.lex:8:6: warning: there is no alternation called SUFFIX"],
    ["entries.lex", "\\alt Suffix", "", "entries.lex:6:5: warning: the alternation is missing"],
    ["entries.lex", "\\lx N", "\\lx Noun", "entries.lex:7:5: warning: no alternation leads to the sublexicon Noun"],
    ["entries.lex", "either", "both", "entries.lex:25:6: warning: both is not declared in FEATURES"],
    [
      "a.grm",
      "Let either",
      "Let both",
      "entries.lex:25:6: warning: there is no template or lexical rule called either",
    ],
    ["a.lex", "N V", "N V A", "a.lex:1:22: warning: the sublexicon A has no entries"],
    [
      "a.rul",
      "` # @\n   e 0 Sibilant 0",
      "+ # @\n   e 0 Sibilant 0",
      "a.rul:11:17: warning: +:0 fits columns 2 and 4 equally well",
    ],
    ["a.rul", /sh @/g, "sh a", "a.rul:5:6: warning: this rule has no column for +:e or 3 other pairs"],
  ])("a doubt in %s (%#)", (name, from, to, message) => {
    expect(warnings(read(changed(name, from, to)))).toEqual([expect.stringContaining(message)]);
  });

  test("a grammar for sentences that can use no word gets a warning", () => {
    expect(warnings(read({ "a.grm": undefined }, SENTENCES))).toEqual([
      expect.stringContaining("without a word grammar"),
    ]);
    expect(warnings(read({}, "Rule S -> N V"))).toEqual([expect.stringContaining("every word has the category W")]);
    expect(warnings(read({}, "Rule S -> W"))).toEqual([]);
  });

  test.each(Object.keys(FILES))("%s gives results or a diagnostic however it is damaged", (name) => {
    const outcomes = new Set();
    fc.assert(
      fc.property(damaged(FILES[name]), (text) => {
        try {
          const grammar = read({ [name]: text }, SENTENCES);
          for (const word of ["foxes", "fish", "catx"]) outcomes.add(analyse(grammar, word).analyses.length > 0);
        } catch (error) {
          if (!(error instanceof PatrError)) throw error;
          expect(error.message).toMatch(/^(a|entries)\.\w+:/);
        }
      }),
      { numRuns: Number(process.env.RUNS ?? 100) },
    );
    expect(outcomes.size).toBe(2);
  });
});

describe("on disk", () => {
  test("included files lie beside the main one, in any case, and other threads find them", async () => {
    write({
      "a.rul": RULES,
      "sub/a.lex": MAIN.replace("entries", "ENTRIES"),
      "sub/entries.lex": ENTRIES,
      "s.grm": SENTENCES,
      "a.grm": WORDS,
    });
    const morphology = ["a.grm", "sub/a.lex", "a.rul"].map((name) => join(folder, name));
    const grammar = await loadGrammar(join(folder, "s.grm"), { morphology });
    expect(results(grammar, "cats")).toEqual(["cat+s cat+PL"]);
    const files = { read: (path) => (path.endsWith("entries.lex") ? readFileSync(path) : undefined) };
    expect(results(await grammarFromRecipe(structuredClone(recipeOf(grammar)), files), "cats")).toEqual([
      "cat+s cat+PL",
    ]);
  });

  const LOAD = "load grammar s\nload kimmo rules a\nl k l a\nload pckimmo grammar a\nset tree flat\nset features off\n";
  async function run(commands, files = {}) {
    write({ ...FILES, "s.grm": SENTENCES, ...files });
    return runPcPatr(commands, { folder });
  }

  test("PC-PATR's commands load an analyser, which is asked after the lexicon", async () => {
    const { output, errors } = await run(`${LOAD}parse foxes sit\nload lexicon own\nparse foxes sit`, {
      "own.lex": "\\w foxes\n\\c V",
    });
    expect(errors).toEqual([]);
    expect(output).toMatch(/\(N +foxes\).*1 parse found.*Not able to parse/s);
  });

  test("PC-PATR's commands say what reads a spreadsheet", async () => {
    const { errors } = await run("load lexicon a.csv", { "a.csv": "word,category\na,A\n" });
    expect(errors).toEqual([expect.stringContaining('read no lexicon in CSV, but "patr parse -l" does')]);
  });

  test("the parts must come in order, and loading one discards the later ones", async () => {
    const { errors } = await run(`load kimmo lexicon a\nload kimmo grammar a\nload kimmo mapping a\n`);
    expect(errors).toEqual(
      ["needs rules", "needs a lexicon", "not mapping"].map((text) => expect.stringContaining(text)),
    );
    for (const command of ["load kimmo rules a", "load kimmo lexicon a", "clear\nload grammar s"])
      expect((await run(`${LOAD}${command}\nparse foxes sit`)).errors).toEqual([
        expect.stringContaining("needs a lexicon"),
      ]);
  });

  test("set kimmo promote-defaults leaves the defaults of morphemes soft, and is saved", async () => {
    const words = `${WORDS.split("Rule")[0]} Rule W -> Root <W pos> = <Root pos> <Root head number> = plural`;
    const commands = `${LOAD}parse cat sit\nset kimmo promote-defaults off\nsave status saved\nparse cat sit`;
    expect((await run(commands, { "a.grm": words })).output).toMatch(/"cat" is not in the lexicon.*1 parse found/s);
    expect((await runPcPatr("take saved\nparse cat sit", { folder })).output).toContain("1 parse found");
  });

  test("no output replaces a file of the analyser", async () => {
    expect((await run(`${LOAD}log a.rul`)).errors).toEqual([expect.stringContaining("PC-KIMMO's rules")]);
  });
});

test("explain traces a value to the morph that gives it", () => {
  const sentences = SENTENCES.replace("S -> N V", "S -> N V <N head number> = singular");
  const origins = (words, sentence) =>
    `${explain(read({ "a.grm": words }, sentences), sentence)}`
      .split("\n")
      .filter((line) => /comes from.*analysis/.test(line));
  expect(origins(WORDS, "foxes sits")).toContainEqual(
    expect.stringMatching(
      /plural comes from the suffix "s" \(PL\) in the analysis `fox\+s of "foxes" at entries.lex:\d+:\d+, by the template plural at a.grm:3:/,
    ),
  );
  expect(origins(WORDS, "cat sit")).toContainEqual(expect.stringContaining('plural comes from the stem "sit" in'));
  // This value is written in a rule of the word grammar, and so is no morph's.
  const byRule = `${WORDS.split("Rule")[0]}Rule W -> Root <W pos> = <Root pos>\n<W head number> = plural`;
  expect(origins(byRule, "cat sit")).toContainEqual(
    expect.stringMatching(/from the analysis \w+ of "\w+" at a.grm:7:1/),
  );
});
