import * as fs from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { patr, scratchFolder } from "./helpers.js";

const { folder, file } = scratchFolder();
const run = (name, text, ...flags) => patr("test", "-g", "grammars/agreement.patr", file(name, text), ...flags);

test("more than ten sentences without a parse bring a summary, of the grammatical ones alone", () => {
  const corpus = (count) => `${"the old goats bleats\n".repeat(count)}0: they bleats\n*oh\nthey bleat\n`;
  const summary = /parsed 1 of 12 sentences.*commonest clashes:\n +11 .*S -> NP VP, as in "they bleats"\n\ncoverage/s;
  expect(run("a.txt", corpus(10)).stdout).toMatch(summary);
  expect(run("a.txt", corpus(10), "--no-summary").stdout).not.toContain("commonest");
  expect(run("a.txt", corpus(9)).stdout).not.toContain("commonest");
  expect(run("a.txt", corpus(0), "--summary").stdout).toContain("commonest");
});

test("JSON Lines can mark a sentence as ungrammatical, and a malformed line costs only itself", () => {
  const lines = [
    '{"tokens":["they","bleat"]}',
    '{"sentence":"they bleats","grammatical":false}',
    '{"sentence":',
    '{"tokens":[{"text":7}]}',
    '{"sentence":"well they bleat"}',
  ];
  const { status, stdout, stderr } = run("b.jsonl", lines.join("\r\n"), "--format", "json");
  expect([status, stderr]).toEqual([1, expect.stringContaining("3 of 5 sentences failed")]);
  expect(JSON.parse(stdout)).toMatchObject({
    failures: [{ place: expect.stringMatching(/b.jsonl:5:1$/), sentence: "well they bleat", status: "unknown-word" }],
    errors: [expect.stringContaining("b.jsonl:3: "), expect.stringContaining("b.jsonl:4: ")],
    sentences: 5,
    coverage: { parsed: 1, total: 2 },
    overgeneration: { parsed: 0, total: 1 },
    summary: { unknownWords: [{ text: "well", count: 1 }] },
  });
});

test("CoNLL-U is parsed by its tags, and is never updated", () => {
  const row = (id, form, tag) => [id, form, "_", tag, ..."______"].join("\t");
  const text = ["# text = Ours graze", row(1, "Ours", "Pron"), row(2, "graze", "V"), "", row(1, "graze", "V")].join(
    "\n",
  );
  const { status, stdout } = run("c.conllu", text);
  expect([status, stdout]).toEqual([
    1,
    expect.stringMatching(/^[^\n]*c.conllu:5:1: graze\n.*1 of 2 sentences failed/s),
  ]);
  expect(run("c.conllu", text, "--update").status).toBe(2);
  expect(fs.readFileSync(join(folder, "c.conllu"), "utf8")).toBe(text);
});

test("the JSON of a corpus that passes has no failures, and an empty input is an error", () => {
  const { status, stdout } = run("d.txt", "they bleat\n", "--format", "json");
  expect([status, JSON.parse(stdout)]).toMatchObject([0, { failures: [], errors: [], sentences: 1 }]);
  expect(run("e.txt", "\n", "--input-format", "text").status).toBe(2);
});

test("the scores against trees can be JSON", () => {
  const { stdout } = run("f.mrg", "(S (NP (Pron they)) (VP (V bleat)))", "--format", "json");
  expect(JSON.parse(stdout)).toMatchObject({ sentences: 1, exact: 1, f1: 1 });
});
