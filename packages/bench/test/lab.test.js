import { spawnSync } from "node:child_process";
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, expect, test } from "vitest";
import { secondsIn } from "../src/echoes.ts";
import { Lab } from "../src/lab.ts";

const folder = mkdtempSync(join(tmpdir(), "patr-lab-"));
afterAll(() => rmSync(folder, { recursive: true }));

test("contenders that give different answers make no figure", async () => {
  const lab = new Lab({ runs: 1 });
  const saying = (name, word) => ({
    name,
    command: [process.execPath, "-p", `"${word}"`],
    answers: (output) => output,
  });
  expect(await lab.race([saying("one", "yes"), saying("two", "yes")])).toHaveLength(2);
  await expect(lab.race([saying("one", "yes"), saying("two", "no")])).rejects.toThrow("one and two gave different");
  lab.close();
});

test("a command lasts from its echo to the next, and only the last round counts", () => {
  const pieces = [
    "PC-PATR>clear\nPC-PATR>file a\n",
    "PC-PATR>clear\nPC-PATR>load g\n",
    "PC-PATR>load l\n",
    "PC-PA",
    "TR>file a\n.*",
    "PC-PATR>exit\n",
  ];
  const log = pieces.map((text, at) => ({ text, seconds: 2 ** at }));
  expect(["load", "file", "exit"].map((command) => secondsIn(log, command))).toEqual([8 - 2, 32 - 8, 0]);
});

test("an experiment runs on anyone's grammar, and writes its figures, its report and its plots", () => {
  const [corpus, json, html, plots] = ["corpus.txt", "out.json", "out.html", "plots"].map((name) => join(folder, name));
  writeFileSync(corpus, "they bleat\nthe goat bleats\n");
  const input = ["-g", "grammars/agreement.patr", "-i", corpus];
  const outputs = ["--json", json, "--html", html, "--plots", plots];
  const { status } = spawnSync(process.execPath, ["dist/patr.js", "bench", "--runs", "1", ...input, ...outputs]);
  expect(status).toBe(0);
  const [{ rows }] = JSON.parse(readFileSync(json, "utf8")).sections;
  expect(rows.map(({ unifier, records }) => (unifier === "sharing") === records > 0)).toEqual(Array(24).fill(true));
  const [plot] = readdirSync(plots);
  expect(readFileSync(html, "utf8")).toContain(readFileSync(join(plots, plot), "utf8"));
}, 120_000);
