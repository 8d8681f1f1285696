#!/usr/bin/env node
// Starts the command. Most of a short run would go to finding and compiling its modules, so they are loaded here,
// with the bytecode that an earlier run left in dist/cache. Where that folder cannot be written, nothing is kept.
import { mkdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { Script } from "node:vm";

const MAIN = join(__dirname, "main.js");
/** Only chunks are cached. The name of each holds a hash of its text, so its bytecode is never stale. */
const CACHE = join(__dirname, "cache", `${process.version}-${process.arch}`);
/** As in `compiler.ts`, which cannot be imported before the loader below exists. */
const FLAGS_CHANGED = Symbol.for("patr: V8's flags were changed");
const uncached = new Map<string, Script>();

function load(file: string): unknown {
  if (require.cache[file]) return require.cache[file].exports;
  const text = readFileSync(file, "utf8");
  // A script that is compiled here could not import a module.
  if (text.includes("import(")) return require(file);
  const cachedData = attempt(() => readFileSync(join(CACHE, basename(file))));
  const script = new Script(`(function (exports, require, module, __filename, __dirname) {${text}\n})`, {
    filename: file,
    cachedData,
  });
  if (!cachedData && file !== MAIN) uncached.set(basename(file), script);
  const module = { exports: {}, loaded: true } as NodeJS.Module;
  const requireFromFile = (id: string) => (id.startsWith(".") ? load(join(dirname(file), id)) : require(id));
  require.cache[file] = module;
  script.runInThisContext()(module.exports, requireFromFile, module, file, dirname(file));
  return module.exports;
}

/** By the end of a run, a script's bytecode has all the functions that the run called. */
function keepBytecode(): void {
  if (FLAGS_CHANGED in process) return;
  for (const [name, script] of uncached) {
    const draft = join(CACHE, `${name}.${process.pid}`);
    mkdirSync(CACHE, { recursive: true });
    writeFileSync(draft, script.createCachedData());
    renameSync(draft, join(CACHE, name));
  }
}

function attempt<Result>(action: () => Result): Result | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}

process.on("exit", () => attempt(keepBytecode));
load(MAIN);
