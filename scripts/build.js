// Bundles the entry points into dist/. The root's dependencies stay external.
import { readFileSync, rmSync } from "node:fs";
import { build } from "rolldown";

const ENTRY_POINTS = {
  patr: "packages/cli/src/index.ts",
  index: "packages/api/src/index.ts",
  worker: "packages/api/src/node/worker.ts",
  node: "packages/api/src/node.ts",
  probe: "packages/bench/src/probe.ts",
};

const { dependencies, version } = JSON.parse(readFileSync("package.json", "utf8"));

rmSync("dist", { recursive: true, force: true });
await build({
  input: ENTRY_POINTS,
  platform: "neutral",
  tsconfig: "tsconfig.json",
  external: (id) => id.startsWith("node:") || Object.hasOwn(dependencies, id),
  transform: { define: { VERSION: JSON.stringify(version) } },
  output: { dir: "dist", format: "esm", chunkFileNames: "chunks/[name]-[hash].js" },
  onLog(level, log, report) {
    report(log.code === "UNRESOLVED_IMPORT" ? "error" : level, log);
  },
});
