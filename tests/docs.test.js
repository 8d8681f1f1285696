// Runs the examples in the manual. The code blocks of a page run in order, in a folder of the page's own:
//
//   ```LANGUAGE file=NAME    writes that file, and with `append=NAME` adds to it
//   ```console               each `$ COMMAND` must print the lines after it, on standard output or error
//   ```js                    if it imports patrkit, it must run, and print the ```output block that follows, if one does
//
// In what is printed, `...` stands for the rest of its line, or alone for any lines. Other blocks are only shown.
import { spawnSync } from "node:child_process";
import * as fs from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join, resolve } from "node:path";
import { afterAll, describe, expect, test } from "vitest";
import { readText } from "./read-text.js";

const PAGES = ["README.md", ...fs.readdirSync("docs").map((name) => `docs/${name}`)].filter((page) =>
  page.endsWith(".md"),
);
const BLOCK = /^```(\w*)(.*)\n([\s\S]*?)^```$/gm;

const scratch = fs.mkdtempSync(join(tmpdir(), "patr-docs-"));
afterAll(() => fs.rmSync(scratch, { recursive: true }));
fs.mkdirSync(join(scratch, "node_modules"));
fs.symlinkSync(resolve("."), join(scratch, "node_modules", "patrkit"));
for (const tagger of ["wink-nlp", "wink-eng-lite-web-model"])
  fs.symlinkSync(resolve("node_modules", tagger), join(scratch, "node_modules", tagger));
fs.writeFileSync(join(scratch, "patr"), `#!/bin/sh\nexec "${process.execPath}" "${resolve("dist/patr.js")}" "$@"\n`, {
  mode: 0o755,
});

function run(command, cwd) {
  const env = { ...process.env, PATH: scratch + delimiter + process.env.PATH, NO_COLOR: "1" };
  return spawnSync("bash", ["-c", `exec 2>&1\n${command}`], {
    cwd,
    env,
    input: "",
    encoding: "utf8",
    timeout: 100_000,
  });
}

/** The project itself needs only Node, so the examples in Python are skipped where there is none. */
const hasPython = spawnSync("python3", ["--version"]).status === 0;

const tidy = (text) => text.replace(/ +$/gm, "").trimEnd();

function matches(printed, shown) {
  const literal = tidy(shown).replace(/[\\^$*+?.()|[\]{}]/g, "\\$&");
  const pattern = `${literal}\n`.replace(/^\\\.\\\.\\\.\n/gm, "(?:.*\n)*?").replace(/\\\.\\\.\\\.$/gm, ".*");
  return new RegExp(`^${pattern}$`).test(`${tidy(printed)}\n`);
}

function expectPrinted(printed, shown) {
  if (!matches(printed, shown)) expect(tidy(printed)).toBe(tidy(shown));
}

function stepsOf(text) {
  const blocks = [...text.matchAll(BLOCK)];
  return blocks.flatMap(({ 1: language, 2: info, 3: code, index }, i) => {
    const line = text.slice(0, index).split("\n").length;
    const [, verb, name] = /(file|append)=(\S+)/.exec(info) ?? [];
    if (name) return { write: (cwd) => fs.writeFileSync(join(cwd, name), code, { flag: verb === "file" ? "w" : "a" }) };
    if (language === "console") {
      return [...code.matchAll(/^\$ ((?:.*\\\n)*.*)\n((?:(?!\$ ).*\n)*)/gm)].map(([, command, shown]) => ({
        title: `line ${line}: ${command}`,
        isSkipped: command.startsWith("python3 ") && !hasPython,
        check: (cwd) => expectPrinted(run(command, cwd).stdout, shown),
      }));
    }
    if (language !== "js" || !code.includes('from "patrkit')) return [];
    const check = (cwd) => {
      fs.writeFileSync(join(cwd, "example.mjs"), code);
      const { status, stdout } = run(`"${process.execPath}" example.mjs`, cwd);
      expect(status, stdout).toBe(0);
      if (blocks[i + 1]?.[1] === "output") expectPrinted(stdout, blocks[i + 1][3]);
    };
    return { title: `line ${line}: the program`, check };
  });
}

const examples = PAGES.map((page) => [page, stepsOf(readText(page))]);

test("the examples are found", () => {
  expect(new Map(examples).get("README.md")).not.toEqual([]);
});

describe.each(examples.filter(([, steps]) => steps.some(({ check }) => check)))("%s", (_, steps) => {
  const cwd = fs.mkdtempSync(join(scratch, "page-"));
  for (const folder of ["grammars", "corpora"]) fs.cpSync(folder, join(cwd, folder), { recursive: true });

  let writes = [];
  for (const { write, title, check, isSkipped } of steps) {
    if (write) writes.push(write);
    else {
      const due = writes;
      writes = [];
      test.skipIf(isSkipped)(title, () => {
        for (const each of due) each(cwd);
        check(cwd);
      });
    }
  }
});

test.each([
  ["a (b)\nc\n", "a (b)\nc", true],
  ["a b\nc\nd\ne", "a ...\n...\ne", true],
  ["", "", true],
  ["a\nb", "a", false],
  ["a\nb", "a ...", false],
  ["ab", "a.", false],
])("that %j is shown as %j is %s", (printed, shown, verdict) => {
  expect(matches(printed, shown)).toBe(verdict);
});

test("every source file and folder that the architecture page names is there", () => {
  const named = [...readText("docs/architecture.md").matchAll(/`([\w-]+(?:\/[\w.-]+)+)`/g)].map(([, path]) => path);
  const isThere = (path) => ["", "packages/", "packages/chart/src/"].some((folder) => fs.existsSync(folder + path));
  expect(named.length).toBeGreaterThan(50);
  expect(named.filter((path) => !path.startsWith("patrkit/") && !path.startsWith("dist/") && !isThere(path))).toEqual(
    [],
  );
});
