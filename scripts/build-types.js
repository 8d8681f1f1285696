// Writes one file of declarations for each entry point of the library.
import { readFileSync, writeFileSync } from "node:fs";
import { basename } from "node:path";
import { generateDtsBundle } from "dts-bundle-generator";

const { exports } = JSON.parse(readFileSync("package.json", "utf8"));
const files = Object.values(exports).flatMap(({ types }) => types ?? []);

const entries = files.map((file) => ({
  filePath: `packages/api/src/${basename(file, ".d.ts")}.ts`,
  output: { noBanner: true, exportReferencedTypes: false },
}));
const bundles = generateDtsBundle(entries, { preferredConfigPath: "tsconfig.json" });
// A class with private fields fits only its own declaration, and each file has a copy of those that it mentions.
for (const [i, file] of files.entries()) writeFileSync(file, bundles[i].replace(/^\s*#private;\n/gm, ""));
