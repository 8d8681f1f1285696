// Bundles the workbench into dist/workbench/, as static files that work from any folder of any server.
import { fileURLToPath } from "node:url";
import { build } from "vite";

const path = (relative) => fileURLToPath(new URL(`../${relative}`, import.meta.url));

const LIBRARY = /packages[\\/](?!workbench)\w+[\\/]src[\\/]/;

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
    // The page takes a few names from the library's packages, and must not load the parsers with them.
    rolldownOptions: { treeshake: { moduleSideEffects: (id) => !LIBRARY.test(id) } },
    target: "es2023",
    // The first browsers with light-dark(), which the choice of colours needs as it is written.
    cssTarget: ["chrome123", "firefox120", "safari17.5"],
    reportCompressedSize: false,
    license: { fileName: "licences.md" },
  },
});
