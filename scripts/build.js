// Bundles the command into dist/, and the library into dist/lib/. The root's dependencies stay external.
import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { build } from "rolldown";

const WORKER = "packages/api/src/node/worker.ts";
const COMMAND = {
  patr: "packages/cli/src/index.ts",
  probe: "packages/bench/src/probe.ts",
  worker: WORKER,
};
const LIBRARY = {
  index: "packages/api/src/index.ts",
  node: "packages/api/src/node.ts",
  prolog: "packages/api/src/prolog.ts",
  worker: WORKER,
};

// A call from one CommonJS chunk to another is slow, so an engine's inner loops must lie within one. All that a
// chart parse needs is therefore one chunk, and the Prolog core has its own copy of the two packages that both use.
const CHUNKS = [
  { name: "text", test: /packages[\\/]text[\\/]/, priority: 1 },
  { name: "chart", test: /packages[\\/](cells|jump|vca|dag|grammar|chart)[\\/].*\.ts$/ },
];
const COPY = "?prolog";
const copiesForProlog = {
  name: "copies-for-prolog",
  async resolveId(specifier, importer = "") {
    if (!importer.endsWith(COPY) && !/packages[\\/]prolog[\\/]/.test(importer)) return null;
    const resolved = await this.resolve(specifier, importer.replace(COPY, ""));
    return /packages[\\/](cells|jump)[\\/]/.test(resolved?.id) ? resolved.id + COPY : null;
  },
  load: (id) => (id.endsWith(COPY) ? { code: readFileSync(id.replace(COPY, ""), "utf8"), moduleType: "ts" } : null),
};

// Only adding words to a grammar needs Immutable, so the command does not load it before that happens.
const lateImmutable = {
  name: "late-immutable",
  transform: (code, id) =>
    /grammar[\\/]src[\\/]lexicon\.ts$/.test(id)
      ? code.replace(/import \{ Map as (\w+) \} from "immutable";/, 'const $1 = () => require("immutable").Map();')
      : null,
};

const { dependencies, version } = JSON.parse(readFileSync("package.json", "utf8"));

async function bundle(input, dir, type) {
  await build({
    input,
    platform: type === "module" ? "neutral" : "node",
    tsconfig: "tsconfig.json",
    external: (id) => id.startsWith("node:") || Object.hasOwn(dependencies, id),
    plugins: type === "module" ? [copiesForProlog] : [copiesForProlog, lateImmutable],
    transform: { define: { VERSION: JSON.stringify(version) } },
    // Taking one name from a package's index must not load all of that package.
    treeshake: { moduleSideEffects: (id) => !/packages[\\/]\w+[\\/]src[\\/]index\.ts$/.test(id) },
    output: {
      dir,
      format: type,
      strict: true,
      comments: false,
      chunkFileNames: "chunks/[name]-[hash].js",
      codeSplitting: { groups: CHUNKS },
    },
    onLog(level, log, report) {
      report(log.code === "UNRESOLVED_IMPORT" ? "error" : level, log);
    },
  });
  writeFileSync(`${dir}/package.json`, JSON.stringify({ type }));
}

rmSync("dist", { recursive: true, force: true });
// As CommonJS, the command answers a short sentence in half the time that it takes as ES modules.
await bundle(COMMAND, "dist", "commonjs");
await bundle(LIBRARY, "dist/lib", "module");
// These take seconds, so a checkout's own rebuilds leave them out. `patr workbench` builds its page when it is wanted.
if (!process.argv.includes("--quick")) {
  await import("./build-workbench.js");
  await import("./build-types.js");
}
