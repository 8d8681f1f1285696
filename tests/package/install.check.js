import { execFileSync, spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { build } from "vite";
import { afterAll, beforeAll, describe, expect, test } from "vitest";

const GRAMMAR = "node_modules/patrkit/grammars/agreement.patr";
const TREE = "(S (NP (Det the) (N goat)) (VP (V bleats)))\n";
const TSC = resolve("node_modules/typescript/bin/tsc");
const STRICT = ["--strict", "--target", "es2022", "--skipLibCheck", "false"];
const PROLOG = `const prolog = new Prolog();
  prolog.consult("greeting(Name) --> [hello, Name].");
  for (const { Name } of prolog.query("phrase(greeting(Name), Words)", { Words: ["hello", "world"] })) console.log(Name);`;
const STRUCTURES = `const letters = VirtualArray.empty({ k: 2 }).set(8, "g");
  const unified = readFeatures("[agr: [num: pl]]").unify(readFeatures("[agr=[per=3]]", { format: "fcfg" }));
  console.log(letters.get(8), JSON.stringify(unified));`;
const STRUCTURES_IMPORTS = 'import { readFeatures } from "patrkit/dag"; import { VirtualArray } from "patrkit/vca";';
const STRUCTURES_PRINT = 'g {"agr":{"num":"pl","per":3}}\n';

const scratch = mkdtempSync(join(tmpdir(), "patr-install-"));
afterAll(() => rmSync(scratch, { recursive: true }));

const { name, version } = JSON.parse(readFileSync("package.json", "utf8"));
const tarball = join(scratch, `${name}-${version}.tgz`);
beforeAll(() => void execFileSync("npm", ["pack", "--silent", "--pack-destination", scratch]));

test.each([
  ["publint", "--strict"],
  // The library is ES modules. CommonJS programs load those with `require`, which is tested below.
  ["attw", "--ignore-rules=cjs-resolves-to-esm"],
])("%s finds no fault in the tarball", (linter, flag) => {
  const { status, stdout, stderr } = spawnSync("npx", ["--no", "--", linter, tarball, flag], { encoding: "utf8" });
  expect(status, stdout + stderr).toBe(0);
});

const SOURCES = {
  "the packed tarball": tarball,
  "the repository's last commit": `git+${pathToFileURL(resolve("."))}`,
};

describe.each(Object.keys(SOURCES))("installed from %s,", (source) => {
  const folder = mkdtempSync(join(scratch, "user-"));
  const write = (name, text) => writeFileSync(join(folder, name), text);
  const run = (program, ...args) => execFileSync(program, args, { cwd: folder, encoding: "utf8" });
  const compile = (...args) => run(process.execPath, TSC, ...STRICT, ...args);
  const patr = join(folder, "node_modules", ".bin", "patr");

  beforeAll(() => {
    write("package.json", '{ "type": "module" }');
    run("npm", "install", "--no-audit", "--no-fund", "--prefer-offline", SOURCES[source]);
  });

  test.each(["1", "2"])("the command parses with --jobs %s", (jobs) => {
    expect(run(patr, "parse", "-g", GRAMMAR, "--format", "brackets", "--jobs", jobs, "the goat bleats")).toBe(TREE);
  });

  test("the command serves the workbench", async () => {
    const server = spawn(patr, ["workbench", "--port", "0"], { cwd: folder });
    try {
      const address = `${(await once(server.stdout, "data"))[0]}`.trim();
      const [, script] = /<script [^>]*src="([^"]+)"/.exec(await (await fetch(address)).text());
      expect((await fetch(new URL(script, address))).status).toBe(200);
    } finally {
      server.kill();
    }
  });

  test("JavaScript parses, on this thread and on others", () => {
    write(
      "main.js",
      `import { createRequire } from "node:module";
       import { Parser, PatrError } from "patrkit";
       import { loadGrammar, parseInParallel } from "patrkit/node";

       const grammar = await loadGrammar(createRequire(import.meta.url).resolve("patrkit/grammars/agreement.patr"));
       console.log(String(new Parser(grammar).parse("the goat bleats").tree()));
       const larger = grammar.withWords([{ text: "yak", category: "N" }]);
       for await (const { parses } of parseInParallel(larger, ["The yak", "the yak"], { jobs: 2, start: "NP" }))
         console.log(parses);
       console.log(await loadGrammar("missing.patr").catch((error) => error instanceof PatrError));`,
    );
    expect(run(process.execPath, "main.js")).toBe(`${TREE}0\n1\ntrue\n`);
  });

  test("strict TypeScript parses, with no other types installed", () => {
    write(
      "typed.ts",
      `import { type Grammar, Parser, parseStream, type Tree } from "patrkit";
       import { loadGrammar } from "patrkit/node";
       import { Prolog } from "patrkit/prolog";
       ${STRUCTURES_IMPORTS}

       const grammar: Grammar = await loadGrammar("${GRAMMAR}");
       const parser = new Parser(grammar, { algorithm: "earley" });
       const trees: Tree[] = [...parser.parse("the goat bleats")];
       console.log(trees.join());
       readFeatures({ cat: "S" }).subsumes(trees[0].features) satisfies boolean;
       for await (const line of parseStream(parser, "the goat bleats", { format: "brackets" })) console.log(line.trim());
       ${PROLOG}
       ${STRUCTURES}
       // @ts-expect-error: the array holds strings
       VirtualArray.empty<string>().set(0, 1);
       // @ts-expect-error: there is no such algorithm
       export const wrong = () => new Parser(grammar, { algorithm: "cky" });`,
    );
    compile("--module", "nodenext", "typed.ts");
    expect(run(process.execPath, "typed.js")).toBe(`${TREE}${TREE}world\n${STRUCTURES_PRINT}`);
  });

  // The types are the same from either source, and compiling is slow.
  test
    .runIf(SOURCES[source] === tarball)
    .each([
      "--module nodenext",
      "--module node20",
      "--module commonjs --moduleResolution bundler",
      "--module commonjs --moduleResolution node10 --ignoreDeprecations 6.0",
    ])("CommonJS has types with %s", (settings) => {
    write(
      "required.cts",
      `import { Parser } from "patrkit";
       import { loadGrammar } from "patrkit/node";
       import { Prolog } from "patrkit/prolog";
       ${STRUCTURES_IMPORTS}

       loadGrammar("${GRAMMAR}").then((grammar) => {
         console.log(String(new Parser(grammar).parse("the goat bleats").tree()));
         // @ts-expect-error: there is no such algorithm
         return () => new Parser(grammar, { algorithm: "cky" });
       });
       ${PROLOG}
       ${STRUCTURES}`,
    );
    compile(...settings.split(" "), "required.cts");
    expect(readFileSync(join(folder, "required.cjs"), "utf8")).toContain('require("patrkit")');
    expect(run(process.execPath, "required.cjs")).toBe(`world\n${STRUCTURES_PRINT}${TREE}`);
  });

  test.runIf(SOURCES[source] === tarball)("the example page is strict TypeScript", () => {
    cpSync(join(folder, "node_modules/patrkit/examples/filter"), join(folder, "filter"), { recursive: true });
    expect(compile("--project", "filter")).toBe("");
  });

  test("a Vite bundle parses, and needs nothing of Node's", async () => {
    write(
      "page.js",
      `import { Parser, readGrammar } from "patrkit";
       import { Prolog } from "patrkit/prolog";
       ${STRUCTURES_IMPORTS}
       import text from "patrkit/grammars/agreement.patr?raw";

       console.log(String(new Parser(readGrammar(text)).parse("the goat bleats").tree()));
       ${PROLOG}
       ${STRUCTURES}`,
    );
    const rolldownOptions = { input: join(folder, "page.js"), output: { entryFileNames: "page.js" } };
    await build({ configFile: false, root: folder, logLevel: "error", build: { rolldownOptions } });
    // The guard on memory may look for Node's modules at run time, but must do without them.
    const needsNode = /\b(from|import|require)[ (]*["'`]node:\w*|vite-browser-external/g;
    expect(readFileSync(join(folder, "dist", "page.js"), "utf8").match(needsNode)).toBeNull();
    write("without-node.js", 'delete process.getBuiltinModule; await import("./dist/page.js");');
    expect(run(process.execPath, "without-node.js")).toBe(`${TREE}world\n${STRUCTURES_PRINT}`);
  });
});
