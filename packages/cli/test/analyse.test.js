import { spawnSync } from "node:child_process";
import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { patr, scratchFolder } from "./helpers.js";

const { file } = scratchFolder();
const analyser = file("ox.att.gz", gzipSync("0\t1\to\to\n1\t2\tx\tx\n2\t3\t@0@\t+N\n3\n"));

test("analyse reads a word from each line, and --strict fails on an unknown one", () => {
  const args = ["dist/patr.js", "analyse", "-m", analyser, "--format", "jsonl", "--strict"];
  const { stdout, status } = spawnSync(process.execPath, args, { input: " ox\r\n\nof\n", encoding: "utf8" });
  expect(stdout.trimEnd().split("\n").map(JSON.parse)).toMatchObject([
    { word: "ox", analyses: [{ form: "ox+N", category: "N", features: { lemma: "ox" } }] },
    { word: "of", analyses: [], progress: [{ length: 1, form: "o" }] },
  ]);
  expect(status).toBe(1);
});

test("analyse needs something to ask", () => {
  expect(patr("analyse", "ox")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("name an analyser with -m"),
  });
});

test("other threads have the analyser too", () => {
  const input = file("oxen.txt", "ox\n".repeat(3000));
  const { stdout } = patr(
    "parse",
    "-g",
    file("s.patr", "Rule S -> N"),
    "-m",
    analyser,
    "--jobs",
    "2",
    "--format",
    "brackets",
    "-i",
    input,
  );
  expect(stdout).toBe("(S (N ox))\n".repeat(3000));
});

test("an unknown word brings a hint if the lexicon has affixes", () => {
  const grammar = file("affix.patr", "Rule S -> N Pl\nWord ox: <cat> = N.\nWord -en: <cat> = Pl.");
  expect(patr("parse", "-g", grammar, "oxen").stderr).toContain(
    'affixes such as "-en", but words are not cut (--split-morphs',
  );
});
