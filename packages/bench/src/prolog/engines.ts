// The Prolog systems that run inside a JavaScript process, behind one interface.
import { createRequire } from "node:module";
import { pathToFileURL } from "node:url";
import { Prolog } from "@patr/prolog";
import { needsDotLists } from "./classics.ts";

/** Runs a goal once, and gives what it wrote. */
export type Solver = (goal: string) => string | Promise<string>;

export const NPM_ENGINES = ["swipl-wasm", "trealla", "tau-prolog"];

function collector(): { write(text: string): void; take(): string } {
  let written = "";
  return {
    write(text) {
      written += text;
    },
    take() {
      const text = written;
      written = "";
      return text;
    },
  };
}

export async function ours(program: string, compile: boolean): Promise<Solver> {
  const { write, take } = collector();
  const prolog = new Prolog({ output: write, compile, memory: 2 ** 29 });
  prolog.consult(program);
  return (goal) => {
    if (!prolog.once(goal)) throw new Error(`${goal} failed`);
    return take();
  };
}

/** `manifest` is the path of the package's package.json. */
export async function fromNpm(name: string, manifest: string, program: string): Promise<Solver> {
  const require = createRequire(manifest);
  const { write, take } = collector();
  if (name === "swipl-wasm") {
    const swipl = await require("./")({
      arguments: ["-q", "-O", ...(needsDotLists(program) ? ["--traditional"] : [])],
      print: (line: string) => write(`${line}\n`),
      printErr() {},
    });
    swipl.FS.writeFile("/program.pl", program);
    swipl.prolog.query("consult('/program.pl')").once();
    return (goal) => {
      swipl.prolog.query(goal).once();
      return take();
    };
  }
  if (name === "trealla") {
    const trealla = await import(pathToFileURL(require.resolve("./")).href);
    await trealla.load();
    const prolog = new trealla.Prolog();
    // It does not load a text that starts by setting this flag, so the flag is set before.
    await prolog.queryOnce("set_prolog_flag(double_quotes, codes).");
    await prolog.consultText(program.replace(/^:- set_prolog_flag.*/, ""));
    return async (goal) => {
      const { status, stdout = "" } = await prolog.queryOnce(`${goal}.`);
      if (status !== "success") throw new Error(`${goal} did not succeed`);
      return stdout;
    };
  }
  const tau = require("./");
  require("./modules/lists.js")(tau);
  const session = tau.create(100_000);
  session.streams.user_output.stream.put = (text: string) => {
    write(text);
    return true;
  };
  const text = `:- use_module(library(lists)).\n${program}`;
  await new Promise((success, error) => session.consult(text, { success, error, file: false, url: false }));
  return (goal) =>
    new Promise((resolve, error) => {
      const answer = (): void => session.answer({ success: () => resolve(take()), fail: error, error, limit: answer });
      session.query(`${goal}.`, { success: answer, error });
    });
}
