import { Source } from "@patr/text";
import { forHost } from "../src/embed/errors.ts";
import { readGoal } from "../src/embed/goals.ts";
import { Engine } from "../src/engine.ts";
import { withQuery } from "../src/machine/query.ts";
import { NEVER } from "../src/settings.ts";

/** No setting may change an answer. */
export const MODES = {
  "the interpreter alone": { heat: NEVER },
  "code generation forced": { heat: 1 },
  "collection forced": { heat: 3, nursery: 0, growth: 0.02 },
};

function memoryFiles() {
  const contents = new Map();
  return {
    read: (path) => (contents.has(path) ? Uint8Array.from(contents.get(path)) : undefined),
    write(path, append) {
      if (!append || !contents.has(path)) contents.set(path, []);
      return { write: (bytes) => contents.get(path).push(...bytes), close() {} };
    },
  };
}

/** An engine with a program loaded. `run` proves a goal once, and gives all that has been written since the last. */
export function start(program, settings = {}, memory = 2 ** 26) {
  let written = "";
  const write = (text) => {
    written += text;
  };
  const engine = new Engine({ output: write, errorOutput: write, files: memoryFiles() }, memory, settings);
  const report = ({ severity, message }) => severity === "error" && write(`error: ${message}\n`);
  engine.loader.load(new Source("test.pl", program), { report });
  function run(goal) {
    try {
      if (!withQuery(engine, (query) => query.pose(readGoal(engine, goal).goal).next())) write("no");
    } catch (thrown) {
      write(`error: ${forHost(engine, thrown).message}`);
    }
    const text = written;
    written = "";
    return text;
  }
  return { engine, run };
}
