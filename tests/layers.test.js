// The shape of the source: which package may import which, and how; no cycles; and folders of a readable size.
import { readdirSync, readFileSync } from "node:fs";
import { isBuiltin } from "node:module";
import { posix, sep } from "node:path";
import ts from "typescript";
import { describe, expect, test } from "vitest";

// A package imports only from the rows above its own.
const ROWS = [
  ["text", "vca", "cells"],
  ["files", "jump"],
  ["prolog"],
  ["lambda"],
  ["dag"],
  ["grammar"],
  ["words"],
  ["formats"],
  ["chart"],
  ["tools", "kimmo"],
  ["render"],
  ["features", "pcpatr"],
  ["api"],
  ["bench"],
  ["workbench", "cli"],
];
const PROLOG_TAKES = ["text", "cells", "jump"];
/** A browser cannot load the part of `api` that needs Node, so that part has an index of its own. */
const NODE_INDEX = "@patr/api/node";
const NEEDS_NODE = ["@patr/files", "@patr/pcpatr", NODE_INDEX];
const MAY_USE_NODE = /^packages\/(cli|bench|files|pcpatr)\/|^packages\/api\/src\/(node\/|entries\/node\.ts)/;
/** A folder is split by subject at about a dozen files. */
const MAX_FILES = 15;

const PACKAGES = readdirSync("packages");
const rowOf = (name) => ROWS.findIndex((row) => row.includes(name));
const readJson = (path) => JSON.parse(readFileSync(path, "utf8"));

function sourcesOf(name) {
  return readdirSync(`packages/${name}/src`, { recursive: true })
    .filter((file) => file.endsWith(".ts"))
    .map((file) => `packages/${name}/src/${file.replaceAll(sep, "/")}`);
}

/** What a module imports. An import is eager if loading the module loads it, as one of types or an `import()` does not. */
function importsIn(text) {
  const eager = ts
    .createSourceFile("module.ts", text, ts.ScriptTarget.Latest)
    .statements.filter((each) => each.moduleSpecifier && !each.isTypeOnly && !each.importClause?.isTypeOnly)
    .map((each) => each.moduleSpecifier.text);
  const { importedFiles } = ts.preProcessFile(text);
  return importedFiles.map(({ fileName: specifier }) => ({ specifier, isEager: eager.includes(specifier) }));
}

/** Why `file` may not import `specifier`, or nothing if it may. */
function fault(file, specifier) {
  const own = file.split("/")[1];
  if (specifier.startsWith("."))
    return posix.join(file, "..", specifier).split("/")[1] === own ? undefined : "reaches into another package";
  if ((isBuiltin(specifier) || NEEDS_NODE.includes(specifier)) && !MAY_USE_NODE.test(file)) return "needs Node";
  if (!specifier.startsWith("@patr/")) return undefined;
  const [, other, ...inside] = specifier.split("/");
  if (inside.length > 0 && specifier !== NODE_INDEX) return "is not an index";
  if (own === "prolog" && !PROLOG_TAKES.includes(other)) return "is not for the Prolog core";
  return rowOf(other) >= 0 && rowOf(other) < rowOf(own) ? undefined : "is not from a row above";
}

/** A cycle among modules, given as a map from each to its imports. */
function cycleIn(modules) {
  const finished = new Set();
  function from(file, path) {
    if (path.includes(file)) return [...path.slice(path.indexOf(file)), file];
    if (finished.has(file)) return undefined;
    for (const { specifier, isEager } of modules.get(file) ?? []) {
      const cycle = isEager && specifier.startsWith(".") && from(posix.join(file, "..", specifier), [...path, file]);
      if (cycle) return cycle;
    }
    finished.add(file);
    return undefined;
  }
  return [...modules.keys()].map((file) => from(file, [])).find(Boolean);
}

describe.each(PACKAGES)("%s", (name) => {
  const modules = new Map(sourcesOf(name).map((file) => [file, importsIn(readFileSync(file, "utf8"))]));
  const imports = [...modules].flatMap(([file, list]) => list.map(({ specifier }) => [file, specifier]));
  const { exports, dependencies = {} } = readJson(`packages/${name}/package.json`);

  test("imports only the indexes of packages in the rows above it", () => {
    expect(rowOf(name)).toBeGreaterThanOrEqual(0);
    expect(imports.map((each) => [...each, fault(...each)]).filter(([, , why]) => why)).toEqual([]);
  });

  test("declares the packages that it imports", () => {
    const used = imports.flatMap(([, specifier]) => /^@patr\/\w+/.exec(specifier) ?? []);
    expect([...new Set(used)].filter((other) => !(other in dependencies))).toEqual([]);
  });

  test("offers nothing but its index", () => {
    const index = "./src/index.ts";
    const special = { api: { ".": index, "./node": "./src/node/index.ts" }, workbench: undefined };
    expect(exports).toEqual(name in special ? special[name] : index);
  });

  test("has no cycle of imports at run time", () => {
    expect(cycleIn(modules)).toBeUndefined();
  });

  test(`has no folder of more than ${MAX_FILES} files`, () => {
    const folders = [...modules.keys()].map(posix.dirname);
    const isLarge = (folder) => folders.filter((other) => other === folder).length > MAX_FILES;
    expect([...new Set(folders)].filter(isLarge)).toEqual([]);
  });
});

test("the compiler's paths lead only to indexes", () => {
  const targets = Object.values(readJson("tsconfig.base.json").compilerOptions.paths).flat();
  expect(targets.filter((target) => !target.endsWith("/index.ts"))).toEqual([]);
});

test.each([
  ["packages/dag/src/a.ts", "@patr/chart", "is not from a row above"],
  ["packages/cli/src/a.ts", "@patr/workbench", "is not from a row above"],
  ["packages/prolog/src/a.ts", "@patr/vca", "is not for the Prolog core"],
  ["packages/chart/src/a.ts", "node:fs", "needs Node"],
  ["packages/api/src/a.ts", "@patr/pcpatr", "needs Node"],
  ["packages/workbench/src/a.ts", NODE_INDEX, "needs Node"],
  ["packages/chart/src/a.ts", "../../dag/src/index.ts", "reaches into another package"],
  ["packages/cli/src/a.ts", "@patr/api/grammar", "is not an index"],
])("%s may not import %s", (file, specifier, why) => {
  expect(fault(file, specifier)).toBe(why);
});

test.each([
  ['import { a } from "../a.ts";', true],
  ['import { type A } from "../a.ts";', true],
  ['export * from "../a.ts";', true],
  ['import type { A } from "../a.ts";', false],
  ['export type { A } from "../a.ts";', false],
  ['const load = () => import("../a.ts");', false],
])("whether %s closes a cycle: %s", (text, isCycle) => {
  const modules = new Map([
    ["src/a.ts", importsIn('import "./inner/b.ts";')],
    ["src/inner/b.ts", importsIn(text)],
  ]);
  expect(modules.get("src/inner/b.ts").map(({ specifier }) => specifier)).toEqual(["../a.ts"]);
  expect(cycleIn(modules)).toEqual(isCycle ? ["src/a.ts", "src/inner/b.ts", "src/a.ts"] : undefined);
});
