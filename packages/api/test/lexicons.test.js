import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { damaged } from "../../../tests/damaged.js";
import { recipeOf } from "../src/grammar.ts";
import { formatDiagnostic, modelOf, Parser, readGrammar, SourceError, trainGrammar } from "../src/index.ts";
import { grammarFromRecipe } from "../src/notations/lazy.ts";

const RULES = "Let Plural be <agr number> = plural. Let a/b_c be <cat> = N. Rule S -> N V <N agr> = <V agr>";
const read = (text, options, name = "words") => readGrammar(RULES, { lexicon: { name, text }, ...options });

function written(feature) {
  if (feature.kind === "call") return feature.name;
  if (feature.kind === "disjunction") return `{${feature.options.flat().map(written).join(" ")}}`;
  return `${feature.path.labels.join(".")}=${feature.value}`;
}
const linesOf = (grammar) =>
  [...modelOf(grammar).lexicon.read.values()]
    .flat()
    .map(({ word, category, gloss = "", features }) => [word, category, gloss, ...features.map(written)].join("|"));
const entries = (...args) => linesOf(read(...args));
const warnings = (...args) => read(...args).warnings.map((each) => formatDiagnostic(each).split("\n")[0]);

const CSV = 'word,category,gloss,templates,agr number\nchèvre,N,"goat, kid",,singular\nbêlent,V,,Plural,\n';

describe("CSV", () => {
  const EXPECTED = ["chèvre|N|goat, kid|agr.number=singular", "bêlent|V||Plural"];
  const cells = (delimiter) => CSV.replace(/,(?! )/g, delimiter);

  test.each([
    ["commas", CSV],
    ["semicolons", cells(";")],
    ["tabs", cells("\t")],
    ["a byte order mark and CRLF", Buffer.from(`\uFEFF${CSV.replaceAll("\n", "\r\n")}`)],
    ["a title with a stray quote", `sep=,\n"My words; 2nd list\n\n${CSV}`],
    ["empty rows", CSV.replaceAll("\n", "\n,,,,\n\n")],
    ["capitals in the headings", CSV.replace(/.*/, (line) => line.toUpperCase())],
    ["other names for the headings", CSV.replace(/.*/, "Headword,Part of speech,Gloss,Features,<agr number>")],
    ["a path with a period", CSV.replace("agr number", "Agr.Number")],
    ["a line break in a heading", CSV.replace("agr number", '"agr\nnumber"')],
    ["Latin-1", Buffer.from(CSV, "latin1")],
    ["UTF-16", Buffer.from(`\uFEFF${CSV}`, "utf16le")],
    ["decomposed accents", CSV.normalize("NFD")],
    ["all of it twice", CSV + CSV],
  ])("gives the same entries with %s", (_, text) => {
    expect(entries(text)).toEqual(EXPECTED);
    expect(warnings(text)).toEqual([]);
  });

  test("has variants, choices, affixes and notes", () => {
    expect(entries("word,cat,case,variants,#note\n-ler,Pl,{nom acc},-lar; -lär,x")).toEqual(
      ["-ler", "-lar", "-lär"].map((word) => `${word}|Pl||{case=nom case=acc}`),
    );
  });

  test.each([
    ["vt/vd", ["vt", "vd"]],
    ["Personal pronoun", ["Personal-pronoun"]],
    ["v.tr:cjt_inc.", ["v.tr-cjt-inc"]],
    ["a/b_c", ["a/b_c"]],
    [";", [";"]],
  ])("makes the category %s fit for rules", (category, names) => {
    expect(entries(`word,category\nw,${category}`)).toEqual(names.map((name) => `w|${name}|`));
  });

  test("counts the entries that lack a category in one warning", () => {
    expect(warnings("word,category\na,N\nb,\nc\n#NAME?,N")).toEqual([
      "words:3:1: warning: 2 entries have no category, and are left out: this is the first",
      expect.stringContaining("words:5:1: warning: the spreadsheet took this word for a formula"),
    ]);
  });

  test("takes a quote for a character in a TSV file that quotes nothing", () => {
    expect(entries('word\tcat\n"\tOpen\na\tN\n"\tClose\n')).toEqual(['"|Open|', '"|Close|', "a|N|"]);
  });

  test.each([
    ["a,N\n", "words.csv:1:1: this table has no row of headings"],
    ['word,cat\n"a ""b""",N\nc,"N\nd,N', "words.csv:3:3: this quote is not closed"],
    ['word,cat\n",Open\na,N\n",Close', "words.csv:2:1: this quote is not closed"],
    ['word,cat,gloss\n"a\nb",N,x\na,N,one, two', "words.csv:4:10: this row has more cells"],
    ["word,cat,Word\n", 'words.csv:1:10: two columns have the heading "word"'],
  ])("reports the fault in %j", (text, message) => {
    expect(() => read(text, {}, "words.csv")).toThrow(message);
  });

  describe("with an .fcfg", () => {
    const FCFG = "S[SEM=<?v(?n)>] -> N[PER=?p, SEM=?n, +COUNT] V[PER=?p, SEM=?v]\nV[PER=3, SEM=<\\x.run(x)>] -> 'runs'";
    const fcfg = (lexicon) => readGrammar(FCFG, { format: "fcfg", lexicon });

    test("has the values and categories of that notation, beside the grammar's own words", () => {
      const parser = new Parser(fcfg("word,cat,per,count,sem\nNew York,N,3,+,<ny>\nI,N[PER=1],,,\nair,N,3,FALSE,"));
      expect(["New York runs", "I runs", "air runs"].map((each) => parser.parse(each).count)).toEqual([1n, 0n, 0n]);
      expect(JSON.stringify(parser.parse("New York runs"))).toContain("run(ny)");
    });

    test("reports a fault in its row", () => {
      expect(() => fcfg("word,cat,sem\na,N,<\\x.>")).toThrow("lexicon:2:5: ");
      expect(() => fcfg("word,cat\n\na,N[PER")).toThrow("lexicon:3:1: in the category N[PER: ");
    });
  });

  test("is left as it is by training", () => {
    const { lexicons, warnings } = trainGrammar(RULES, "(S (N a) (V b))", { lexicon: "word,cat\na,N\nb,V\n" });
    expect(lexicons[0].text).toBe("word,cat\na,N\nb,V\n");
    expect(warnings.map(({ message }) => message)).toEqual([expect.stringContaining("stays as it is")]);
  });
});

const form = (text, lang = "x") => `<form lang="${lang}"><text>${text}</text></form>`;
const trait = (name, value) => `<trait name="${name}" value="${value}"/>`;
const gloss = (text, lang = "en") => `<gloss lang="${lang}"><text>${text}</text></gloss>`;
const sense = (category, inside = "", traits = "") =>
  `<sense><grammatical-info value="${category}">${traits}</grammatical-info>${inside}</sense>`;
const entry = (word, ...parts) =>
  `<entry id="${word}"><lexical-unit>${form(word)}</lexical-unit>${parts.join("")}</entry>`;
const relation = (ref, inside = "") => `<relation type="_component-lexeme" ref="${ref}">${inside}</relation>`;
const lift = (...items) => `<?xml version="1.0"?>\n<lift version="0.13">\n${items.join("\n")}\n</lift>`;

const LIFT = lift(
  entry("mice", relation("mouse", trait("variant-type", "Plural"))),
  entry(
    "mouse",
    `<variant>${form("m<span>ou</span>s")}</variant><variant/>`,
    sense("N", gloss("maus", "de") + gloss("R&amp;D")),
  ),
  entry(
    "run",
    sense("V", `<definition>${form("go fast", "en")}</definition><subsense>${gloss("rennen", "de")}</subsense>`),
  ),
  entry("gone", sense("V")).replace("<entry", '<entry dateDeleted="2020-01-01"'),
);

describe("LIFT", () => {
  test("gives each form each sense", () => {
    expect(entries(LIFT)).toEqual([
      "mice|N|R&D|variant=Plural",
      "mouse|N|R&D",
      "mous|N|R&D",
      "run|V|go fast",
      "run|V|rennen",
    ]);
  });

  test("gives an affix its mark and a category of its own, and leaves a clitic its category", () => {
    const type = (name) => trait("morph-type", name);
    const text = lift(
      entry("er", type("suffix"), sense("N", "", trait("from-part-of-speech", "Main verb"))),
      entry("un-", sense("V", "", trait("V-slot", "A/B") + trait("V-slot", "C"))),
      entry("-o", type("suffix")),
      entry("nya", type("enclitic"), sense("Pro")),
      entry("*cran", type("bound root"), sense("N", "", trait("inflection-feature", "{I}[a:{A}[b:c d:e] f:g]"))),
    );
    expect(entries(text)).toEqual([
      "-er|Suffix||host=Main-verb|result=N",
      "un-|Prefix||{slot=A-B slot=C}|host=V|result=V",
      "-o|Suffix|",
      "=nya|Pro|",
      "cran|N||a.b=c|a.d=e|f=g|bound=+",
    ]);
  });

  test("counts what has no category: compounds, circles of variants and links to nothing", () => {
    const compound = relation("a", trait("complex-form-type", "Compound"));
    const text = lift(
      entry("a", sense("N")),
      entry("ab", compound),
      entry("c", relation("d")),
      entry("d", relation("c")),
      entry("e", relation("z")),
    );
    expect(entries(text)).toEqual(["a|N|"]);
    expect(warnings(text)).toEqual([expect.stringMatching(/^words:4:.*4 entries have no category/)]);
  });

  test("has a choice of writing systems and languages, which reaches other threads", async () => {
    const text = LIFT.replace(form("mouse"), form("maʊs", "ipa") + form("mouse"));
    const grammar = read(text, { writingSystem: "ipa", glossLanguage: "de" });
    expect(linesOf(grammar)).toEqual(["maʊs|N|maus"]);
    expect(grammar.warnings[0].message).toContain("2 entries have no form in the writing system ipa");
    expect(linesOf(await grammarFromRecipe(structuredClone(recipeOf(grammar))))).toEqual(["maʊs|N|maus"]);
    expect(() => read(text, { writingSystem: "y" })).toThrow("no headwords in the writing system y, only in x, ipa");
  });

  test.each([
    [
      `<!DOCTYPE lift [<!ENTITY e SYSTEM "other.txt">]>\n<lift>${entry("&e;")}</lift>`,
      /:2:\d+: this entity is not one of XML's own/,
    ],
    [LIFT.replace("</variant>", ""), /:4:\d+: this is not well-formed XML/],
    ["<lift-ranges></lift-ranges>", /:1:13: the outermost element should be lift/],
  ])("reports a fault at its line (%#)", (text, message) => {
    expect(() => read(text, {}, "a.lift")).toThrow(message);
  });

  test("may nest to any depth", () => {
    const deep = "<subsense>".repeat(20_000) + "</subsense>".repeat(20_000);
    expect(entries(lift(entry("a", sense("N", deep))))).toEqual(["a|N|"]);
  });
});

/** Fields on one line, as a file has them on many. */
const mdf = (text) => text.replaceAll(" \\", "\n\\");
const MDF = mdf(String.raw`\_sh v3.0  400  MDF 4.0 \lx a \va b; =c (rare) \ps vt/vd \sn 1 \ge fv:hit \sn 2 \ge \de to
kill \se a a \ps n \pdl pl \pdv aas \pdl sg \pdv -m`);

describe("MDF", () => {
  test.each([
    [String.raw`\lx a \ps n \sn 1 \ge x \sn 2 \ge y \ps v \sn 1 \ge z`, "a|n|x a|n|y a|v|z"],
    [String.raw`\lx a \sn 1 \ps n \ge x \sn 2 \ps v \ge y \sn 3 \ge z`, "a|n|x a|v|y a|v|z"],
    [String.raw`\lx a \ge x \ps n \sn 1 \de one \sn 2 \de two`, "a|n|x"],
    [String.raw`\lx a \ge x \ps n \ge y \ps v`, "a|n|x a|v|y"],
    [String.raw`\lx a \ps n \ps v \ge x`, "a|n|x a|v|x"],
    [String.raw`\lx a \sn 1 \ps n \ge x \se b \ps v \ge y \sn 2 \ge z`, "a|n|x a|n|z b|v|y"],
    [String.raw`\lx a \ps n \f Plural \sn 1 \ge x \sn 2 \ge y \f <b> = c`, "a|n|x|Plural a|n|y|Plural|b=c"],
    [String.raw`\lx b \mn a 2 \lx a \hm 1 \ps n \se b \lx a \hm 2 \ps v`, "b|v| a|n| a|v|"],
    [String.raw`\lx a \hm 2 \ps n \lx b \va a2, ma3 \ps v`, "a|n| a|v| b|v| ma3|v|"],
    [String.raw`\lx_Kar a \lx_Ipa b \ps_Eng n \g_Tpi y \g_Eng x`, "a|n|x"],
  ])("reads %s", (text, expected) => {
    expect(entries(mdf(text)).join(" ")).toBe(expected);
    expect(warnings(mdf(text))).toEqual([]);
  });

  test("has variants, subentries and paradigms", () => {
    const senses = ["vt|hit", "vd|hit", "vt|to kill", "vd|to kill"];
    expect(entries(MDF)).toEqual([
      ...["a", "b", "=c"].flatMap((word) => senses.map((each) => `${word}|${each}`)),
      "a a|n|",
      "aas|n||variant=pl",
    ]);
  });

  test("warns of markers that are indented, or in other letter case", () => {
    const text = "\\lx a\n\\ps n\n  \\ge x\n\\LX b\n\\nt\n \\nt y\n\\LX c\n";
    expect(warnings(text)).toEqual([
      "words:3:3: warning: an indented marker is read as more text of the field before it",
      "words:4:1: warning: the marker \\LX is skipped, since it is not \\lx (2 lines)",
    ]);
  });

  test("has markers that the user names", () => {
    const text = mdf(String.raw`\w a \p n \ge x \gn y \nc 1/2 \w b`);
    const markers = { word: "\\w", category: "p", gloss: "gn", "<noun class>": "nc", variant: "v" };
    expect(entries(text, { markers })).toEqual(["a|n|y|{noun.class=1 noun.class=2}"]);
    expect(warnings(text, { markers })).toEqual([
      "words:1:1: warning: the marker \\v is named, but no line starts with it",
      "words:6:4: warning: this entry has no category (\\p), and is left out",
    ]);
    expect(() => read(MDF, { markers: { glos: "gn" } })).toThrow("not for glos");
    expect(() => read(mdf(String.raw`\e a \p n`), {}, "a.sfm")).toThrow("a.sfm:1:1: no line starts with \\lx");
  });
});

test.each([
  ["a.csv", ""],
  ["a.csv", "word,cat"],
  ["a.sfm", "\\_sh v3.0"],
  ["a.lift", "<lift/>"],
])("%s with only %j gets a warning", (name, text) => {
  expect(warnings(text, {}, name)).toEqual([`${name}:1:1: warning: this lexicon has no entries`]);
});

test("without a grammar, the templates that entries name get no warning", () => {
  expect(readGrammar(undefined, { lexicon: CSV }).warnings).toEqual([]);
  expect(readGrammar("Rule S -> N V", { lexicon: CSV }).warnings[0].message).toContain("no template");
});

test("a file of \\w records is PC-PATR's lexicon, whatever its name", () => {
  expect(entries("\\w a\n\\c x y\n\\lx b", {}, "words.sfm")).toEqual(["a|x y|"]);
});

test.each([
  ["words.csv", CSV],
  ["words.lift", LIFT],
  ["words.sfm", MDF],
])("%s gives entries or a diagnostic however it is damaged", (name, whole) => {
  const outcomes = new Set();
  fc.assert(
    fc.property(damaged(whole), (text) => {
      try {
        for (const line of warnings(text, {}, name)) expect(line).toMatch(/^words\.\w+:\d+:\d+: warning/);
        outcomes.add("read");
      } catch (error) {
        if (!(error instanceof SourceError)) throw error;
        expect(error.message).toMatch(/^words\.\w+:\d+:\d+: /);
        outcomes.add("refused");
      }
    }),
    { numRuns: Number(process.env.RUNS ?? 300) },
  );
  expect(outcomes.size).toBe(2);
});

test("an affix may be guarded against being taken for a formula", () => {
  const lexicon = `word,category\n'-ler,A\n"=""-de""",A\n'=nya,A\n'a,A\n`;
  expect(new Parser(readGrammar("Rule S -> A_1 A_2 A_3 A_4.", { lexicon })).parse("-ler -de =nya 'a").status).toBe(
    "ok",
  );
});

test("a spreadsheet's own file is refused with advice", () => {
  const lexicon = { name: "words.xlsx", text: "PK\x03\x04\x14\x00" };
  expect(() => readGrammar("Rule S -> A.", { lexicon })).toThrow("save a spreadsheet as CSV");
});
