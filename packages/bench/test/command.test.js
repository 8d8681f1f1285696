import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { UNIFIERS } from "@patr/chart";
import { afterAll, expect, test } from "vitest";
import { settingsIn } from "../src/selection.ts";
import { lengthsOf, sampleOf } from "../src/workloads.ts";

const folder = mkdtempSync(join(tmpdir(), "patr-bench-test-"));
afterAll(() => rmSync(folder, { recursive: true }));

const [corpus, json, html, plots] = ["corpus.txt", "out.json", "out.html", "plots"].map((name) => join(folder, name));
writeFileSync(corpus, "they bleat\nthe goat bleats\nthe old goat sees the goats\n");
const INPUT = ["-g", "grammars/agreement.patr", "-i", corpus];
const SLOW = 120_000;

const bench = (...args) => spawnSync(process.execPath, ["dist/patr.js", "bench", ...args], { encoding: "utf8" });

function sectionOf(...args) {
  const { status, stderr } = bench(...args, "--json", json);
  expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
  return JSON.parse(readFileSync(json, "utf8")).sections[0];
}

test(
  "an experiment runs on anyone's grammar, and writes its figures, its report and its plots",
  () => {
    const setting = ["--filters", "none", "--packing", "no", "--algorithms", "earley"];
    const { rows } = sectionOf("--runs", "1", ...INPUT, ...setting, "--html", html, "--plots", plots);
    expect(rows).toMatchObject(
      UNIFIERS.map((unifier) => ({ filters: "none", packing: "no", algorithm: "earley", unifier })),
    );
    expect(rows.filter(({ merges }) => merges > 0).map(({ unifier }) => unifier)).toEqual(["sharing"]);
    expect(rows.every((row) => row["of copying"] > 0 && row["warm ms"].median > 0)).toBe(true);
    const [plot] = readdirSync(plots);
    expect(readFileSync(html, "utf8")).toContain(readFileSync(join(plots, plot), "utf8"));
  },
  SLOW,
);

test(
  "sharing is compared with the chosen rivals, on sentences of the chosen lengths",
  () => {
    const choices = ["--unifiers", "copying", "--filters", "all", "--packing", "yes", "--min-words", "3"];
    const [row, ...others] = sectionOf("sharing", "--runs", "2", ...INPUT, ...choices).rows;
    expect(others).toEqual([]);
    expect(row).toMatchObject({ setting: "the defaults", sentences: 2 });
    expect(row).not.toHaveProperty(["quasi-destructive, warm"]);
    expect(row["copying, cells"]).toBeGreaterThan(row["sharing, cells"]);
    expect(row["copying, CPU"]).toBeGreaterThan(0);
    const [low, high] = row["copying, warm, interval"];
    expect(low < row["copying, warm"] && row["copying, warm"] < high).toBe(true);
  },
  SLOW,
);

test("lengths that no sentence has give no figures", () => {
  const { note, rows } = sectionOf(...INPUT, "--min-words", "4", "--max-words", "5");
  expect({ note, rows }).toEqual({ note: "Skipped: no sentence has a length that was asked for.", rows: [] });
});

test.each([
  ["--unifiers sharing,copy", "It must be one or more of sharing, "],
  ["--algorithms cky", "It must be one or more of left-corner, earley"],
  ["--filters all,", "It must be one or more of none, all"],
  ["--packing on", "It must be one or more of no, yes"],
  ["--max-words 0", "It must be a whole number, 1 or more"],
  ["--min-words 9 --max-words 3", "--min-words 9 is more than --max-words 3"],
  ["alvey jump --max-words 3", "--max-words does not apply to alvey or jump, only to unifiers, sharing"],
  ["alvy --max-words 3", "there is no experiment called alvy"],
])("%s is refused", (args, message) => {
  const { status, stdout, stderr } = bench(...args.split(" "));
  expect([status > 0, stdout]).toEqual([true, ""]);
  expect(stderr).toContain(message);
});

test("with nothing chosen there are eight settings, and Pereira's is the first", () => {
  expect(settingsIn({})).toHaveLength(8);
  expect(settingsIn({})[0]).toEqual({ filters: "none", packing: "no", algorithm: "left-corner" });
});

test("chosen lengths replace the limit to short sentences", () => {
  const workload = { sentences: [2, 12, 13, 30].map((words) => "a ".repeat(words)) };
  const lengths = (selection) => lengthsOf(sampleOf(workload, selection, { short: true }));
  expect(lengths({})).toEqual([2, 12]);
  expect(lengths({ minWords: 12 })).toEqual([12, 13, 30]);
  expect(lengths({ maxWords: 13 })).toEqual([2, 12, 13]);
});

function referenceWith(files) {
  const reference = mkdtempSync(join(folder, "reference-"));
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(join(reference, name, ".."), { recursive: true });
    writeFileSync(join(reference, name), text);
  }
  return ["--runs", "1", "--reference", reference];
}

test(
  "counts that differ from the recorded ones make no figure",
  () => {
    const recording = (parses) =>
      referenceWith({
        "large/alvey.fcfg": "S -> S S | 'a'\n",
        "large/alvey.txt": "a a a\n",
        "large/alvey.jsonl": JSON.stringify({ parses }),
      });
    expect(sectionOf("alvey", ...recording(2)).rows).toMatchObject([{ "times ours": 1 }]);
    expect(bench("alvey", ...recording(3)).stderr).toContain("the counts from patr differ");
  },
  SLOW,
);

test(
  "probabilities that differ from the recorded ones make no figure",
  () => {
    const recording = (probability) =>
      referenceWith({
        "treebank/treebank.pcfg": "ROOT -> A [0.25]\nROOT -> B [0.75]\nA -> 'a' [1.0]\nB -> 'a' [1.0]\n",
        "treebank/test.txt": "a\n",
        "treebank/test.jsonl": JSON.stringify({ logProbability: Math.log(probability) }),
      });
    expect(sectionOf("treebank", ...recording(0.75)).rows[0]).toMatchObject({ parser: "patr" });
    expect(bench("treebank", ...recording(0.25)).stderr).toContain("the probabilities from patr differ");
  },
  SLOW,
);
