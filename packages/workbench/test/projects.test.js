import { randomBytes } from "node:crypto";
import { deflateSync } from "node:zlib";
import fc from "fast-check";
import { expect, test } from "vitest";
import { tabOf } from "../src/files/labels.ts";
import { edited, NO_EDITS } from "../src/projects/edits.ts";
import { EXAMPLES } from "../src/projects/examples.ts";
import { readLink, writeLink } from "../src/projects/link.ts";
import { originOf } from "../src/projects/project.ts";
import { roleOf, withRolesAmong } from "../src/projects/roles.ts";
import { fromVersion1 } from "../src/projects/saved-edits.ts";
import { test as runCorpus } from "../src/worker/corpus.ts";
import { inspect } from "../src/worker/inspect.ts";
import { nextWords } from "../src/worker/next-words.ts";
import { GIVEN_1, LINK_1, LINK_2, SAVED_1 } from "./stored.js";

const contents = (text, sentence = "") => ({
  files: [{ name: "g.patr", role: "grammar", text }],
  options: {},
  sentence,
});
const linkOf = (data) => `#v1.${deflateSync(JSON.stringify(data)).toString("base64url")}`;

test("a link gives back what went into it", () =>
  fc.assert(
    fc.asyncProperty(fc.string({ unit: "binary" }), fc.string({ unit: "grapheme" }), async (text, sentence) => {
      const link = await writeLink(contents(text, sentence));
      expect(link).toMatch(/^#v1\.[\w-]+$/);
      expect(await readLink(link)).toEqual(contents(text, sentence));
    }),
    { numRuns: 30 },
  ));

test("a link of version 1 opens whole", async () => {
  expect(await readLink(LINK_1)).toEqual({
    files: [
      { name: "g.patr", role: "grammar", text: "Rule S -> N" },
      { name: "g.lex", role: "lexicon", text: "\\w коза\n\\c N\n" },
    ],
    options: { start: "S" },
    sentence: "коза",
  });
});

test("a link that version 1 cannot hold is of version 2, and opens whole", async () => {
  const wanted = {
    files: [
      { name: "g.patr", role: "grammar", text: "Rule S -> N" },
      { name: "a.att", role: "analyser", text: "0\t1\ta\ta\n1\n" },
    ],
    options: { splitWords: true, markers: { word: "lx" } },
    sentence: "a",
  };
  expect(await readLink(LINK_2)).toEqual(wanted);
  expect(await writeLink({ ...wanted, options: {} })).toMatch(/^#v2\./);
  expect(await writeLink({ ...contents(""), options: wanted.options })).toMatch(/^#v2\./);
});

test.each([
  ["cut short", LINK_1.slice(0, -9), "cannot be read"],
  ["not base64", "#v1.%%%", "cannot be read"],
  ["no project", linkOf([1]), "cannot be read"],
  ["without files", linkOf({ ...contents(""), files: [] }), "cannot be read"],
  ["with a number for a text", linkOf(contents(7)), "cannot be read"],
  ["from the future", "#v3.anything", "a later release"],
])("a link that is %s is refused", (_, link, message) => expect(readLink(link)).rejects.toThrow(message));

test("files too large for an address make no link", () =>
  expect(writeLink(contents(randomBytes(1_600_000).toString("base64")))).rejects.toThrow("too large"));

test.each([
  // At its origin now; edited in the browser, from "old"; what opens; whether the two stand side by side.
  ["old", "old", "old", false],
  ["new", "old", "new", false],
  ["old", "mine", "mine", false],
  ["mine", "mine", "mine", false],
  ["new", "mine", "mine", true],
])("a file that is %s at its origin, and that version 1 saved as %s, opens as %s", (now, edit, text, isConflict) => {
  const { edits } = fromVersion1({
    ...SAVED_1,
    files: [{ name: "g.patr", role: "grammar", original: "old", text: edit }],
  });
  const conflict = isConflict ? { text: now, from: "origin" } : undefined;
  expect(edited(originOf("id", contents(now)), edits).files).toEqual([
    { name: "g.patr", role: "grammar", text, original: now, conflict },
  ]);
});

test.each([SAVED_1, GIVEN_1])("$id of version 1 opens whole when nothing else brings its files", (record) => {
  const { origin, edits } = fromVersion1(record);
  const { title, sentence, options } = record;
  const files = record.files.map(({ added: _, ...file }) => file);
  expect(edited(origin, edits)).toMatchObject({ title, sentence, options, files });
});

test("of version 1's edits to a command line's files, only what was chosen in the page stays in force", () => {
  const grammar = { name: "/w/g.patr", role: "grammar", text: "Rule S -> N", disk: {} };
  const origin = { id: GIVEN_1.id, title: "g.patr", files: [grammar], options: { comment: ";" }, sentence: "" };
  const { files, options } = edited(origin, fromVersion1(GIVEN_1).edits);
  expect(options).toEqual({ comment: ";", rootGloss: "all" });
  expect(files.map(({ name, role }) => `${name} ${role}`)).toEqual([
    "/w/g.patr grammar",
    "/w/gone.lex unused",
    "more.txt corpus",
  ]);
});

test("a lexicon that was opened in the page gives way to its namesake on the command line", () => {
  const files = [...contents("").files, { name: "/w/a.lex", role: "lexicon", text: "", disk: {} }];
  const added = { name: "a.lex", role: "lexicon", isAdded: true, draft: { text: "mine", base: "mine" } };
  const project = edited({ ...originOf("id", contents("")), files }, { ...NO_EDITS, files: [added] });
  expect(project.files[2]).toMatchObject({ role: "unused", text: "mine" });
});

test.each([
  ["A.GRM", "", "grammar"],
  ["rules.txt", "Rule S -> NP VP", "grammar"],
  ["words.txt", "; words\n\\w goat\n\\c N", "lexicon"],
  ["text.txt", "\\a < n goat >\n\\w goat", "analyses"],
  ["KuniToneParsTestgram.txt", "| DO NOT EDIT\nrule {Top-level word}\n  OrthographicWord = Word\n", "grammar"],
  ["words", "Word goat: <cat> = N.", "grammar"],
  ["dcg.txt", "s --> np, vp.", "grammar"],
  ["text.txt", "\\id Story\n\\a goat\n\\cat n\n", "analyses"],
  ["text.conllu", "1\tgoat\tgoat\tNOUN\t_\t_\t0\troot\t_\t_\n", "analyses"],
  ["words.txt", "word;category\ngoat;N", "lexicon"],
  ["words.xml", '<?xml version="1.0"?>\n<lift version="0.13"></lift>', "lexicon"],
  ["words.txt", "\\lx goat\n\\ps n", "lexicon"],
  ["fst.txt", "0\t1\ta\ta\n1", "analyser"],
  ["english.rul", 'ALPHABET a b\nNULL 0\nRULE "a:a" 1 1', "analyser"],
  ["english.lex", "ALTERNATION Begin ROOT\nFIELDCODE lf U\n", "analyser"],
  ["orders.txt", "Let it be\nrule the world\nword of mouth: none", "corpus"],
  ["test.sen", "# S -> NP VP\nthe goat\n  ==> (S the goat)", "corpus"],
])("%s is known for what it is", (name, text, role) => expect(roleOf(name, text)).toBe(role));

test.each([
  [{ "words.pl": "n --> [a].", "main.pl": ":- ensure_loaded(words).\ns --> n." }, "included grammar"],
  [
    { "a.pl": ":- [b, 'c.pl'].\n:- use_module(library(d)).", "b.pl": "", "c.pl": "", "d.pl": "" },
    "grammar included included grammar",
  ],
  [
    {
      "s.grm": "Rule S -> N",
      "w.grm": "RULE Word = ROOT",
      "e.rul": "ALPHABET a\nRULE x",
      "e.lex": "INCLUDE n.lex",
      "n.lex": "",
    },
    "grammar analyser analyser analyser included",
  ],
  [
    {
      "s.grm": "Rule S -> Noun Case",
      "w.grm": "Rule Noun -> Stem (Case)",
      "e.lex": "ALTERNATION Begin Stem\nALTERNATION After Case End\nFIELDCODE lf U",
    },
    "grammar analyser analyser",
  ],
])("the files %j, opened together, are: %s", (texts, roles) => {
  const files = Object.entries(texts).map(([name, text]) => ({ name, text, role: roleOf(name, text) }));
  expect(withRolesAmong(files, []).map(({ role }) => role)).toEqual(roles.split(" "));
});

test.each(EXAMPLES)("the example $title opens on a tree", async (example) => {
  const inspection = await inspect({
    ...example,
    view: "tree",
    rank: 0n,
    node: 0,
    path: [],
    asBuilt: false,
    unfolded: false,
  });
  expect(inspection).toMatchObject({ status: "ok", view: { kind: "tree" } });
});

test("a pattern is suggested as a placeholder, which cannot be taken", async () => {
  const { words } = await nextWords(contents("; @pattern Num /\\d+/\nRule S -> V Num\nWord add: <cat> = V.", "add"));
  expect(words).toMatchObject([{ word: "<Num>", sentence: undefined }]);
});

test("the sentences of an analysed text pass and fail as they do for patr test", async () => {
  const lines = [
    { sentence: "a" },
    { sentence: "a a" },
    { sentence: "b" },
    { sentence: "a", grammatical: false },
    { sentence: "a a", grammatical: false },
    {},
  ];
  const text = lines.map((line) => JSON.stringify(line)).join("\n");
  const files = [...contents("Rule S -> N\nWord a: <cat> = N.").files, { name: "t.jsonl", role: "analyses", text }];
  const { rows } = await runCorpus({ files, options: {} }, () => {});
  expect(rows.map(({ outcome }) => outcome)).toEqual(["pass", "fail", "fail", "fail", "pass", "fail"]);
  for (const { outcome, hasCause, changes } of rows) expect(hasCause || changes.length > 0).toBe(outcome === "fail");
});

test("files of one name are told apart by their folders", () => {
  const files = ["/w/old/a.lex", "C:\\w\\new\\a.lex", "a.lex", "/w/b.lex"].map((name) => ({ name, role: "lexicon" }));
  expect(files.map((file) => tabOf(file, { files }).label)).toEqual(["old/a.lex", "new\\a.lex", "a.lex", "b.lex"]);
});
