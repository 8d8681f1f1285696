// Writes the declarations for each entry point of the library. A type that several of them mention is declared once,
// in a chunk that they share, so that a value from one entry point fits the functions of another.
import { readFileSync } from "node:fs";
import { basename } from "node:path";
import { rollup } from "rollup";
import { dts } from "rollup-plugin-dts";

const { exports } = JSON.parse(readFileSync("package.json", "utf8"));
const names = Object.values(exports).flatMap(({ types }) => (types ? basename(types, ".d.ts") : []));

const bundle = await rollup({
  input: Object.fromEntries(names.map((name) => [name, `packages/api/src/entries/${name}.ts`])),
  plugins: [dts({ tsconfig: "tsconfig.json" })],
});
await bundle.write({ dir: "dist/lib", entryFileNames: "[name].d.ts", chunkFileNames: "chunks/[name]-[hash].d.ts" });
