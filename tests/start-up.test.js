// What the built command loads and writes when it starts.
import { spawnSync } from "node:child_process";
import {
  cpSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import * as nodeModule from "node:module";
import { tmpdir } from "node:os";
import { basename, join, resolve } from "node:path";
import { afterEach, beforeEach, describe, expect, test } from "vitest";

const PARSE = ["parse", "-g", "grammars/agreement.patr", "--format", "brackets", "the goat bleats"];
const PARSED = { status: 0, stdout: "(S (NP (Det the) (N goat)) (VP (V bleats)))\n", stderr: "" };

// Each test has a copy of the package that has never been run, and an empty temporary folder.
let folder;
beforeEach(() => {
  folder = mkdtempSync(join(tmpdir(), "patr-start-"));
  cpSync("dist", join(folder, "package", "dist"), { recursive: true });
  symlinkSync(resolve("node_modules"), join(folder, "node_modules"), "junction");
  mkdirSync(join(folder, "temporary"));
});
afterEach(() => rmSync(folder, { recursive: true }));

function patr(args, { node = [], temporary = join(folder, "temporary") } = {}) {
  const env = { ...process.env, TMPDIR: temporary, TEMP: temporary };
  for (const name of ["NODE_COMPILE_CACHE", "NODE_DISABLE_COMPILE_CACHE"]) delete env[name];
  const command = join(folder, "package", "dist", "patr.js");
  return spawnSync(process.execPath, [...node, command, ...args], { env, encoding: "utf8" });
}

const filesIn = (name) =>
  readdirSync(join(folder, name), { recursive: true })
    .map((file) => join(folder, name, file))
    .filter((path) => statSync(path).isFile());

test("a run changes nothing in the package", () => {
  const state = () => filesIn("package").map((path) => [path, statSync(path).mtimeMs]);
  const before = state();
  expect(patr(PARSE)).toMatchObject(PARSED);
  expect(patr([...PARSE, "--jobs", "2"])).toMatchObject(PARSED);
  expect(patr(["prolog", "-g", "true"]).status).toBe(0);
  expect(state()).toEqual(before);
});

test("a run needs no temporary folder", () => {
  writeFileSync(join(folder, "file"), "");
  expect(patr(PARSE, { temporary: join(folder, "file") })).toMatchObject(PARSED);
});

test("a plain parse loads few files, and none that only other jobs need", () => {
  const spy = join(folder, "spy.cjs");
  writeFileSync(spy, 'process.on("exit", () => console.error(JSON.stringify(Object.keys(require.cache))));');
  const loaded = JSON.parse(patr(PARSE, { node: ["--require", spy] }).stderr);
  const dependencies = loaded.filter((path) => path.includes("node_modules")).map((path) => basename(path));
  expect(dependencies).toEqual([]);
  expect(loaded.length).toBeLessThan(30);
  const sources = loaded.map((path) => readFileSync(path, "utf8")).join("");
  expect(sources).toContain("// packages/chart/src/");
  expect(sources.match(/^\/\/ packages\/(prolog|bench|tools|words\/src\/repair|formats\/src\/nltk)\/.*/gm)).toBeNull();
});

describe.runIf("enableCompileCache" in nodeModule)("Node's compile cache", () => {
  test.each([
    ["emptied", (bytes) => bytes.subarray(0, 0)],
    ["cut short", (bytes) => bytes.subarray(0, bytes.length >> 1)],
    ["overwritten after its header", (bytes) => bytes.fill(0xff, 64)],
    ["overwritten from its start", (bytes) => bytes.fill(0xff)],
  ])("does no harm when it is %s", (_, damage) => {
    expect(patr(PARSE)).toMatchObject(PARSED);
    const cached = filesIn("temporary");
    expect(cached).not.toEqual([]);
    for (const path of cached) writeFileSync(path, damage(readFileSync(path)));
    expect(patr(PARSE)).toMatchObject(PARSED);
  });
});
