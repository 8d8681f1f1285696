// The grammar over Universal Dependencies tags, on its corpus.
import { execFileSync } from "node:child_process";
import { describe, expect, test } from "vitest";
import { readText } from "./read-text.js";

const corpus = readText("corpora/tagged-english.conllu");
const sentences = corpus
  .trim()
  .split("\n\n")
  .map((block, index) => ({
    index,
    ...Object.fromEntries([...block.matchAll(/^# (\w+) = (.*)/gm)].map(([, name, value]) => [name, value])),
  }));
const labelled = (label) => sentences.filter((sentence) => sentence.expect === label);

function answersTo(input, ...flags) {
  const args = ["parse", "-g", "grammars/tagged-english.patr", "--input-format", "conllu", "--format", "jsonl"];
  return execFileSync(process.execPath, ["dist/patr.js", ...args, "--max-trees", "0", ...flags], { input })
    .toString()
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));
}

const answers = answersTo(corpus, "--phrases", "BaseNP");
// The grammar knows the number of "a" by its lemma, so that is hidden too.
const withoutAgreement = answersTo(
  corpus.replace(/\b(Number|Person)=/g, "Hidden$&").replace(/\ta\tDET/g, "\tthe\tDET"),
);
const withoutFeatures = answersTo(corpus.replace(/^(\d+(?:\t[^\t]*){3})\t[^\t]*\t[^\t]*/gm, "$1\t_\t_"));

test("every sentence of the corpus has one of the three labels", () => {
  expect(new Set(sentences.map((sentence) => sentence.expect))).toEqual(
    new Set(["grammatical", "agreement", "ungrammatical"]),
  );
});

describe.each(labelled("grammatical"))("$text", ({ index, text, phrases }) => {
  test("parses, and has its base noun phrases", () => {
    const words = text.split(" ");
    expect(answers[index].status).toBe("ok");
    expect(answers[index].phrases.map(({ start, end }) => words.slice(start, end).join(" ")).join(" | ")).toBe(phrases);
  });

  test("parses from lemmas and UPOS alone", () => {
    expect(withoutFeatures[index].status).toBe("ok");
  });
});

test.each(labelled("agreement"))("$text fails, and only for its agreement", ({ index }) => {
  expect([answers[index].status, withoutAgreement[index].status]).toEqual(["no-parse", "ok"]);
});

test.each(labelled("ungrammatical"))("$text fails, whatever its agreement", ({ index }) => {
  expect([answers[index].status, withoutAgreement[index].status]).toEqual(["no-parse", "no-parse"]);
});

describe("--explain", () => {
  const explained = answersTo(corpus, "--explain");

  test.each(labelled("agreement"))("finds the one clash in $text", ({ index }) => {
    expect(explained[index].clashes.map(({ path }) => path[0])).toEqual(["agr"]);
    expect(explained[index].clashes[0].message).toContain("must agree");
  });

  test.each(labelled("ungrammatical"))("reports no failed test of a word as a clash in $text", ({ index }) => {
    expect(explained[index].clashes).toEqual([]);
  });
});

test("patr test passes the corpus, and counts its ungrammatical sentences apart", () => {
  const args = ["test", "-g", "grammars/tagged-english.patr", "corpora/tagged-english.conllu", "--format", "json"];
  const output = execFileSync(process.execPath, ["dist/patr.js", ...args], { stdio: "pipe" });
  const total = sentences.length - labelled("grammatical").length;
  expect(JSON.parse(output)).toMatchObject({ failures: [], overgeneration: { parsed: 0, total } });
});
