// The integer types are branded, so the type checker must refuse each of them where another is wanted.
import { resolve } from "node:path";
import ts from "typescript";
import { expect, test } from "vitest";

const BRANDS = ["Cell", "Ref", "Skeleton", "EdgeId", "PackedNode"];
const IMPORTS = [
  'import type { Cell } from "./packages/cells/src/cell.ts";',
  'import type { Ref } from "./packages/dag/src/store/nodes.ts";',
  'import type { Skeleton } from "./packages/dag/src/store/store.ts";',
  'import type { EdgeId, PackedNode } from "./packages/chart/src/forest/forest.ts";',
];

test("a cell, a ref, a skeleton, an edge, a packed node and a plain number cannot be mixed", () => {
  const pairs = ["number", ...BRANDS].flatMap((given) => BRANDS.map((wanted) => [given, wanted]));
  const text = [
    ...IMPORTS,
    ...pairs.map(([given, wanted], i) => `export const f${i} = (x: ${given}): ${wanted} => x;`),
  ].join("\n");
  const { options } = ts.parseJsonConfigFileContent(
    ts.readConfigFile("tsconfig.json", ts.sys.readFile).config,
    ts.sys,
    resolve("."),
  );
  const host = ts.createCompilerHost(options);
  const { getSourceFile } = host;
  const file = ts.createSourceFile(resolve("mixed.ts"), text, ts.ScriptTarget.Latest);
  host.getSourceFile = (name, ...rest) => (resolve(name) === resolve("mixed.ts") ? file : getSourceFile(name, ...rest));
  const errors = ts.createProgram([resolve("mixed.ts")], options, host).getSemanticDiagnostics(file);
  const refused = errors.map(({ start }) => pairs[file.getLineAndCharacterOfPosition(start).line - IMPORTS.length]);
  expect(refused).toEqual(pairs.filter(([given, wanted]) => given !== wanted));
});
