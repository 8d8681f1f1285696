import { existsSync, readdirSync, readFileSync } from "node:fs";
import { isBuiltin } from "node:module";
import { dirname, join, sep } from "node:path";
import { expect, test } from "vitest";

// A package imports only from the rows above its own.
const ROWS = [
  ...[
    "text",
    "files",
    "vca",
    "cells",
    "jump",
    "prolog",
    "lambda",
    "dag",
    "grammar",
    "words",
    "formats",
    "chart",
    "tools",
  ].map((p) => [p]),
  ["render"],
  ["pcpatr"],
  ["api"],
  ["bench"],
  ["workbench", "cli"],
];
const PROLOG_TAKES = ["text", "cells", "jump"];
const MAY_USE_NODE = /^packages\/(cli\/|files\/|pcpatr\/|bench\/|api\/src\/node[./])/;
const IMPORT = /^(?:import|export|\})[^"'`\n]*?(?:from|import) "([^"]+)";|^import "([^"]+)";|\bimport\("([^"]+)"\)/gm;

const rowOf = (name) => ROWS.findIndex((row) => row.includes(name));

/** Why `file` may not import `specifier`, or nothing if it may. */
function fault(file, specifier) {
  const own = file.split("/")[1];
  if (specifier.startsWith(".")) {
    return join(dirname(file), specifier).split(sep)[1] === own ? undefined : "reaches into another package";
  }
  if (isBuiltin(specifier)) return MAY_USE_NODE.test(file) ? undefined : "must run in a browser";
  if (!specifier.startsWith("@patr/")) return undefined;
  const other = specifier.split("/")[1];
  if (own === "prolog" && !PROLOG_TAKES.includes(other)) return "is not for the Prolog core";
  return rowOf(other) >= 0 && rowOf(other) < rowOf(own) ? undefined : "is not from a row above";
}

function importsOf(name) {
  const folder = `packages/${name}/src`;
  if (!existsSync(folder)) return [];
  return readdirSync(folder, { recursive: true })
    .filter((file) => file.endsWith(".ts"))
    .map((file) => `${folder}/${file.replaceAll(sep, "/")}`)
    .flatMap((file) => [...readFileSync(file, "utf8").matchAll(IMPORT)].map((m) => [file, m[1] ?? m[2] ?? m[3]]));
}

test.each(readdirSync("packages"))("%s imports only what its row allows", (name) => {
  expect(rowOf(name)).toBeGreaterThanOrEqual(0);
  expect(importsOf(name).filter(([file, specifier]) => fault(file, specifier))).toEqual([]);
});

test.each([
  ["packages/dag/src/a.ts", "@patr/chart"],
  ["packages/cli/src/a.ts", "@patr/workbench"],
  ["packages/prolog/src/a.ts", "@patr/vca"],
  ["packages/chart/src/a.ts", "node:fs"],
  ["packages/chart/src/a.ts", "../../dag/src/index.ts"],
])("%s may not import %s", (file, specifier) => {
  expect(fault(file, specifier)).toBeDefined();
});
