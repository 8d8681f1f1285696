import { spawnSync } from "node:child_process";
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, expect, test } from "vitest";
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

test("PC-PATR's commands are timed from their echoes, and a count that differs is counted", () => {
  const [grammar, lexicon, corpus, json] = ["g.grm", "w.lex", "t.sen", "pcpatr.json"].map((name) => join(folder, name));
  writeFileSync(grammar, "Rule S -> A");
  writeFileSync(lexicon, "\\w a\n\\c A\n");
  writeFileSync(corpus, "a\n");
  const peer =
    'printf "PC-PATR>clear\\nPC-PATR>load\\nPC-PA" >&2; printf "TR>file\\n" >&2; sleep 1; echo "PC-PATR>exit" >&2';
  writeFileSync(join(folder, "pcpatr"), `#!/bin/sh\n${peer}\necho "2 parses found" > PC-PATR.txt\n`, { mode: 0o755 });
  const flags = ["--runs", "1", "-g", grammar, "-l", lexicon, "-i", corpus, "--peers", folder, "--json", json];
  expect(spawnSync(process.execPath, ["dist/patr.js", "bench", "pcpatr", ...flags]).status).toBe(0);
  const [[parsing], [whole]] = JSON.parse(readFileSync(json, "utf8")).sections.map(({ rows }) => rows);
  expect(parsing["counts that differ"]).toBe(1);
  expect(parsing["PC-PATR"].median).toBeGreaterThan(whole["PC-PATR loading"].median);
}, 120_000);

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
