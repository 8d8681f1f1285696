// Bundles the workbench into dist/workbench/, as static files that work from any folder of any server.
import { fileURLToPath } from "node:url";
import { build } from "vite";

const path = (relative) => fileURLToPath(new URL(`../${relative}`, import.meta.url));

await build({
  configFile: false,
  root: path("packages/workbench"),
  base: "./",
  logLevel: "error",
  resolve: { tsconfigPaths: true },
  // One file, so that a worker needs nothing more of the server once it has started.
  worker: { format: "es", rolldownOptions: { output: { codeSplitting: false } } },
  build: {
    outDir: path("dist/workbench"),
    emptyOutDir: true,
    target: "es2023",
    // The first browsers with light-dark(), which the choice of colours needs as it is written.
    cssTarget: ["chrome123", "firefox120", "safari17.5"],
    reportCompressedSize: false,
    license: { fileName: "licences.md" },
  },
});
