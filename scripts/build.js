// Bundles the command into dist/, and the library into dist/lib/.
import { readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { build } from "rolldown";

const WORKER = "packages/api/src/node/worker.ts";
const COMMAND = {
  patr: "packages/cli/src/index.ts",
  probe: "packages/bench/src/probe.ts",
  worker: WORKER,
};
const LIBRARY = {
  dag: "packages/api/src/entries/dag.ts",
  fcfg: "packages/api/src/entries/fcfg.ts",
  patr: "packages/api/src/entries/patr.ts",
  index: "packages/api/src/entries/index.ts",
  node: "packages/api/src/entries/node.ts",
  prolog: "packages/api/src/entries/prolog.ts",
  worker: WORKER,
};

// The packages that the Prolog core uses too are kept apart, so that it can be loaded without the chart.
const COMMON_CHUNKS = [
  { name: "text", test: /packages[\\/]text[\\/]/, priority: 5 },
  { name: "cells", test: /packages[\\/](cells|jump)[\\/]/, priority: 5 },
  { name: "files", test: /api[\\/]src[\\/]node[\\/]load\.ts$/ },
];
const UNIFIER = /packages[\\/](vca|dag)[\\/].*\.ts$/;
const CHART = /packages[\\/](grammar|chart)[\\/].*\.ts$/;
/** Every parse of a stream needs these, and finding a file takes longer than compiling a small one. */
const PARSER = /api[\\/]src[\\/](parser|language|notations[\\/]lazy|streams[\\/](answering|stream))\.ts$/;
/** The readers of dictionaries use PATR-II's reporter too, and must not load nearley with it. */
const STRUCTURES = /(features[\\/]src[\\/]structure|words[\\/]src[\\/]data|patr[\\/]reporter)\.ts$/;
const either = (a, b) => (id) => a.test(id) || b.test(id);

// In CommonJS a call from one chunk to another is slower than a call within one, so the chart shares one with its unifier.
const COMMAND_CHUNKS = [
  ...COMMON_CHUNKS,
  { name: "commander", test: /node_modules[\\/]commander[\\/]/ },
  { name: "chart", test: either(UNIFIER, CHART), priority: 2 },
  { name: "parser", test: PARSER, priority: 1 },
];
// `patrkit/dag` must load without the chart, so in the library the unifier shares a chunk with the public structures.
// That chunk takes only what it needs of `grammar`. The rest lies with the chart, whose inner loops call it.
const LIBRARY_CHUNKS = [
  ...COMMON_CHUNKS,
  { name: "structures", test: either(UNIFIER, STRUCTURES), priority: 4 },
  { name: "patr", test: /formats[\\/]src[\\/]patr[\\/]features\.ts$/, priority: 3 },
  // This is all that `patrkit/fcfg` and `patrkit/patr` load besides a reader, so streams and renderers stay out of it.
  { name: "parser", test: either(CHART, /api[\\/]src[\\/](parser|language)\.ts$/), priority: 2 },
  { name: "streams", test: PARSER, priority: 1 },
];

/** A package's index, and the two that only `api` has. They do nothing but pass names on. */
const INDEX = /packages[\\/](\w+[\\/]src|api[\\/]src[\\/](entries|node))[\\/]index\.ts$/;

/** These dependencies are bundled into the command, which then has fewer files to find. All others stay external. */
const INLINED = ["commander", "moo", "nearley"];

const { dependencies, version } = JSON.parse(readFileSync("package.json", "utf8"));

function licenceOf(name) {
  const folder = `node_modules/${name}`;
  return `${folder}/${readdirSync(folder).find((file) => /^licen[cs]e/i.test(file))}`;
}

async function bundle(input, dir, type, groups) {
  const isCommand = type === "commonjs";
  await build({
    input,
    platform: isCommand ? "node" : "neutral",
    tsconfig: "tsconfig.json",
    external: (id) =>
      id.startsWith("node:") || (Object.hasOwn(dependencies, id) && !(isCommand && INLINED.includes(id))),
    transform: { define: { VERSION: JSON.stringify(version) } },
    // Taking one name from a package's index must not load all of that package.
    treeshake: { moduleSideEffects: (id) => !INDEX.test(id) },
    output: {
      dir,
      format: type,
      strict: true,
      comments: false,
      chunkFileNames: "chunks/[name]-[hash].js",
      codeSplitting: { groups },
    },
    onLog(level, log, report) {
      report(log.code === "UNRESOLVED_IMPORT" ? "error" : level, log);
    },
  });
  // No module of the library does anything when it is loaded, so a bundler may leave out those that a page does not use.
  writeFileSync(`${dir}/package.json`, JSON.stringify(isCommand ? { type } : { type, sideEffects: false }));
}

rmSync("dist", { recursive: true, force: true });
// The command is CommonJS, because Node loads that much sooner than ES modules.
await bundle(COMMAND, "dist", "commonjs", COMMAND_CHUNKS);
const licences = INLINED.map((name) => `# ${name}\n\n${readFileSync(licenceOf(name), "utf8")}`);
writeFileSync("dist/licences.md", licences.join("\n"));
await bundle(LIBRARY, "dist/lib", "module", LIBRARY_CHUNKS);
// No value passes between the arrays and the rest of the library, so they are a file of their own that imports nothing.
await bundle({ vca: "packages/api/src/entries/vca.ts" }, "dist/lib", "module", []);
// These take seconds, so a checkout's own rebuilds leave them out. `patr workbench` builds its page when it is wanted.
if (!process.argv.includes("--quick")) {
  await import("./build-workbench.js");
  await import("./build-types.js");
}
