// Bundles the command into dist/, and the library into dist/lib/.
import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { build } from "rolldown";

const WORKER = "packages/api/src/node/worker.ts";
const COMMAND = {
  patr: "packages/cli/src/index.ts",
  main: "packages/cli/src/main.ts",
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
  { name: "commander", test: /node_modules[\\/]commander[\\/]/ },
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

/** The dependencies that every run of the command would load. The others, and all of the library's, stay external. */
const INLINED = ["commander", "moo", "nearley"];

// Only adding words to a grammar needs Immutable, and no command of ours makes Commander start a process.
const LATE = [
  [/import \{ Map as (\w+) \} from "immutable";/, 'const $1 = () => require("immutable").Map();'],
  [
    /const childProcess = (require\('node:child_process'\));/,
    "const childProcess = { spawn: (...args) => $1.spawn(...args) };",
  ],
];
const lateImports = {
  name: "late-imports",
  transform: (code, id) =>
    /(lexicon\.ts|command\.js)$/.test(id)
      ? LATE.reduce((text, [early, late]) => text.replace(early, late), code)
      : null,
};

const { dependencies, version } = JSON.parse(readFileSync("package.json", "utf8"));

function licenceOf(name) {
  const folder = `node_modules/${name}`;
  return `${folder}/${readdirSync(folder).find((file) => /^licen[cs]e/i.test(file))}`;
}

async function bundle(input, dir, type) {
  const isCommand = type === "commonjs";
  await build({
    input,
    platform: isCommand ? "node" : "neutral",
    tsconfig: "tsconfig.json",
    external: (id) =>
      id.startsWith("node:") || (Object.hasOwn(dependencies, id) && !(isCommand && INLINED.includes(id))),
    plugins: [copiesForProlog, isCommand && lateImports],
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
// The command is CommonJS, which starts in half the time of ES modules and lets its launcher keep bytecode.
await bundle(COMMAND, "dist", "commonjs");
const licences = INLINED.map((name) => `# ${name}\n\n${readFileSync(licenceOf(name), "utf8")}`);
writeFileSync("dist/licences.md", licences.join("\n"));
// These leave in dist/cache the bytecode of a run as FLEx makes it, and of an ordinary parse.
const rehearse = (...args) => execFileSync(process.execPath, ["dist/patr.js", ...args]);
rehearse("pcpatr", "--strict", "-q", "-t", "scripts/rehearsal/goats.tak");
rehearse("parse", "-g", "grammars/agreement.patr", "the goat bleats");
await bundle(LIBRARY, "dist/lib", "module");
// These take seconds, so a checkout's own rebuilds leave them out. `patr workbench` builds its page when it is wanted.
if (!process.argv.includes("--quick")) {
  await import("./build-workbench.js");
  await import("./build-types.js");
}
