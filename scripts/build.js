// Bundles the entry points into dist/. The root's dependencies stay external.
import { readFileSync, rmSync } from "node:fs";
import { build } from "rolldown";

const ENTRY_POINTS = {
  patr: "packages/cli/src/index.ts",
  probe: "packages/bench/src/probe.ts",
};

const { dependencies } = JSON.parse(readFileSync("package.json", "utf8"));

rmSync("dist", { recursive: true, force: true });
await build({
  input: ENTRY_POINTS,
  platform: "neutral",
  tsconfig: "tsconfig.json",
  external: (id) => id.startsWith("node:") || Object.hasOwn(dependencies, id),
  output: { dir: "dist", format: "esm", chunkFileNames: "chunks/[name]-[hash].js" },
  onLog(level, log, report) {
    report(log.code === "UNRESOLVED_IMPORT" ? "error" : level, log);
  },
});
