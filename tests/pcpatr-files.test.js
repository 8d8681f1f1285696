// `patr pcpatr` damages no input, and does all of its work whatever becomes of its standard output.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { closeSync, existsSync, linkSync, openSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { beforeEach, expect, test } from "vitest";
import { runPcPatr } from "../packages/api/src/entries/node.ts";
import { folder, nodeArguments, patr, read, write } from "./pcpatr-folder.js";

/** The names that end in `.txt` say nothing of what the files hold. */
const INPUTS = {
  "grammar.txt": "Rule S -> N\n",
  "words.txt": "\\w goats\n\\c N\n\\nt a note\n",
  "sentences.txt": "goats\n",
  "text.txt": "\\a < N goat >\n\\cat N\n\\w goats\n",
  "other.grm": "Rule S -> V\n",
  "other.ana": "\\a < V cry >\n",
  "other.sen": "bleat\n",
  "logs itself.txt": 'log "logs itself.txt"\n',
};
const run = (commands) => runPcPatr(`l g grammar.txt\nl l words.txt\n${commands}`, { folder });

beforeEach(() => write(INPUTS));

test.each([
  ["log grammar.txt", "this is the grammar"],
  ["log words.txt", "this is the lexicon"],
  ["log other.grm", "by its name this is a grammar"],
  ['take "logs itself.txt"', "this is a take file that is being run"],
  ["log sentences.txt\nfile parse sentences.txt", "this is an input"],
  ["log text.txt\nparse goats\nfile dis text.txt out.ana", "this is an input"],
  ["clear\nlog grammar.txt\nl g grammar.txt", "this is an input"],
  ["log run.log\nfile parse sentences.txt run.log", "this is the open log"],
  ["file parse sentences.txt sentences.txt", "this is the file of sentences"],
  ["file parse sentences.txt hard-link", "this is the grammar"],
  ["file parse sentences.txt soft-link", "this is the lexicon"],
  ["file parse sentences.txt other.sen", "by its name this is a file of sentences"],
  ["file parse sentences.txt other.ana", "by its name this is an ANA file"],
  ["file parse sentences.txt text.txt out.txt", 'its name is followed by "out.txt"'],
  ["file dis text.txt ./grammar.txt", "this is the grammar"],
  ["save status words.txt", "this is the lexicon"],
  ["save lexicon grammar.txt", "this is the grammar"],
  ["save lexicon words.txt", "this lexicon holds more than would be saved"],
])("%j is an error, and leaves every input whole", async (commands, cause) => {
  linkSync(join(folder, "grammar.txt"), join(folder, "hard-link"));
  symlinkSync("words.txt", join(folder, "soft-link"));
  expect((await run(commands)).errors).toEqual([expect.stringContaining(cause)]);
  for (const [name, content] of Object.entries(INPUTS)) expect(read(name, "utf8"), name).toBe(content);
});

test("a second run replaces all that the first one wrote", async () => {
  const commands = `log run.log\nfile parse sentences.txt parses.ana\nfile dis text.txt out.ana\nfile dis out.ana out.ana
save status s.tak\nsave lexicon s.lex`;
  expect((await run(commands)).errors).toEqual([]);
  const log = read("run.log", "utf8");
  expect((await run(commands)).errors).toEqual([]);
  expect(read("run.log", "utf8")).toBe(log);
});

const LOADING = ["pcpatr", "-q", "-g", "grammar.txt", "-l", "words.txt"];
const LONG_RUN = `${"parse goats\n".repeat(50)}file parse sentences.txt out.txt\n`;

test.each([
  ["", 0],
  ["load grammar none\n", 2],
])("with standard output closed, the files are written, and %j after them gives %i", async (last, expected) => {
  const child = spawn(process.execPath, nodeArguments([...LOADING, "--strict"]), { cwd: folder });
  child.stdout.destroy();
  // The later commands are sent only when the first has failed to write, as the warning after it shows.
  child.stdin.write("parse goats\nlog log.txt extra\n");
  await once(child.stderr, "data");
  child.stdin.end(LONG_RUN + last);
  const [status] = await once(child, "exit");
  expect(status).toBe(expected);
  expect(read("out.txt", "utf8")).toContain("1 parse found");
});

test.runIf(existsSync("/dev/full"))(
  "a full standard output is said once and gives 2, and the files are written",
  () => {
    const full = openSync("/dev/full", "w");
    const { status, stderr } = patr(LOADING, LONG_RUN, { stdio: ["pipe", full, "pipe"] });
    closeSync(full);
    expect(stderr).toMatch(/^ERROR cannot write the output: .*\n$/);
    expect(status).toBe(2);
    expect(read("out.txt", "utf8")).toContain("1 parse found");
  },
);
