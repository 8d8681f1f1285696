import { openText, Source } from "@patr/text";
import { CorpusRun, CorpusUpdate, chartCorpusParser, readCorpus } from "@patr/tools";
import { expect, test } from "vitest";
import { fcfg, GOATS, parse } from "./helpers.js";

const brackets = (tree) =>
  typeof tree === "string" ? tree : `(${[tree.category, ...tree.children.map(brackets)].join(" ")})`;
const grammar = fcfg(GOATS);
const read = (text) => readCorpus(new Source("c.txt", text));
const corpusParser = chartCorpusParser(
  grammar,
  ({ sentence }) => ({ result: parse(grammar, sentence) }),
  (tree) => [brackets(tree)],
);
function run(text) {
  const corpusRun = new CorpusRun(read(text), corpusParser);
  return Object.assign(corpusRun, { results: [...corpusRun] });
}
function updated(text) {
  const update = new CorpusUpdate(openText("c.txt", text));
  for (const result of run(text).results) update.record(result);
  return update.revision.text();
}
const kinds = (text) => run(text).results.map(({ changes }) => changes.map(({ kind }) => kind).join());

test.each([
  ["a goat", "a goat", true, undefined],
  ["* a goat", "a goat", false, undefined],
  ["2085 : a goat .", "a goat .", true, 2085n],
  ["1: *a goat", "a goat", false, 1n],
  ["False: a goat", "a goat", false, undefined],
  ["True:a goat", "a goat", true, undefined],
  ["10:30 is late", "10:30 is late", true, undefined],
  ["\\# is a word", "# is a word", true, undefined],
  ["*\\* is a word", "* is a word", false, undefined],
  ["1:", "", true, 1n],
])("the line %s", (line, sentence, grammatical, count) => {
  expect([...read(`# one\n; two\n% corpus 1\n\n  ${line}  \r\n`).items]).toMatchObject([
    { sentence, grammatical, count },
  ]);
});

test.each([
  ["==> (S)\na goat", "c.txt:1:1: ==> must come after"],
  ["a goat\n  ==> two", "c.txt:2:3: after ==> comes a tree"],
  ["% corpus 2\na goat", "needs a later release"],
  ["# nothing", "the corpus has no sentences"],
  ["*", "a sentence must follow the star"],
])("a corpus is refused: %j", (text, message) => {
  expect(() => read(text)).toThrow(message);
});

test("a sentence fails if it goes against its count or, without one, its judgement", () => {
  const lines = ["a goat bleats", "a goat bleat", "*a goat bleat", "*a goat bleats", "0: a goat bleat"];
  const counted = ["1: *a goat bleats", "2: a goat bleats"];
  expect(kinds([...lines, ...counted].join("\n"))).toEqual(["", "count", "", "count", "", "", "count"]);
});

test("the report has coverage, overgeneration and the rules that nothing used", () => {
  const report = run("a goat bleats\na yak bleats\n*a goat bleat\n*a goat saw a hill");
  expect(report).toMatchObject({ failures: 2, coverage: { parsed: 1, total: 2 } });
  expect(report.overgeneration).toEqual({ parsed: 1, total: 2 });
  expect(report.results[1].unknown).toEqual(["yak"]);
  const unused = ["NP -> NP PP", "VP -> TV NP", "VP -> VP PP", "PP -> P NP"];
  expect(report.unusedRules.map(({ text }) => text)).toEqual(unused);
});

test("trees and values must be those of some parse, however they are laid out", () => {
  const tree = "==> (S (NP (Det a)(N goat))\n       (VP (IV bleats) ))";
  expect(kinds(`a goat bleats\n${tree}\n==> <TENSE> = pres\n==> <NUM> = []\na goat saw a hill\n${tree}`)).toEqual([
    "",
    "assertion",
  ]);
});

test("an update records the answers, keeps all else, and passes", () => {
  const before = `# Goats
  a goat bleats
  ==> <TENSE> = past
  ==> (S wrong)
  ==> (S (also wrong))

% kept
7 : a goat saw a goat on a hill
*a goat bleat
*the goats bleat
a goats bleat
  ==> (S to come)
True: a goat bleats
False: a goat bleats`;
  const after = updated(before);
  expect(after).toBe(`# Goats
  1: a goat bleats
  ==> <TENSE> = pres
  ==> (S (NP (Det a) (N goat)) (VP (IV bleats)))

% kept
2 : a goat saw a goat on a hill
*a goat bleat
1: *the goats bleat
0: a goats bleat
  ==> (S to come)
True: a goat bleats
1: *a goat bleats`);
  expect(run(after).failures).toBe(0);
  expect(updated(after)).toBe(after);
});
