import { execFileSync } from "node:child_process";
import { createRequire } from "node:module";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { readText } from "../../../tests/read-text.js";

test("notation.generated.ts is what `npm run notation` makes of notation.ne", () => {
  const path = (name) => fileURLToPath(new URL(`../src/patr/syntax/${name}`, import.meta.url));
  const compiler = createRequire(import.meta.url).resolve("nearley/bin/nearleyc.js");
  const compiled = execFileSync(process.execPath, [compiler, path("notation.ne")], { encoding: "utf8" });
  expect(readText(path("notation.generated.ts"))).toBe(compiled.replaceAll("\r\n", "\n"));
});
