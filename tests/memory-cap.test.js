// Prolog and DCGs when the process has little memory. Each run must work or be refused, and never abort.
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { afterAll, describe, expect, test } from "vitest";

const folder = mkdtempSync(join(tmpdir(), "patr-memory-"));
afterAll(() => rmSync(folder, { recursive: true }));

const PATR = resolve("dist/patr.js");
const OPTIONS = { cwd: folder, encoding: "utf8" };
/** The engine cannot measure its memory on a Node that is older than 20.16. */
const canMeasure = process.getBuiltinModule !== undefined;

/** From version 24, Node reserves 512 MB for machine code as it starts, and that counts against the cap. */
const RESERVED = Number.parseInt(process.versions.node, 10) >= 24 ? 512 : 0;

function underCap(megabytes, ...args) {
  const script = `ulimit -d ${1024 * (megabytes + RESERVED)}; exec "$@"`;
  return spawnSync("bash", ["-c", script, "bash", process.execPath, ...args], OPTIONS);
}
const withHeap = (megabytes, ...args) =>
  spawnSync(process.execPath, [`--max-old-space-size=${megabytes}`, ...args], OPTIONS);

const repeated = (count, make) => Array.from({ length: count }, (_, i) => make(i)).join("");
const nouns = (count) => `s --> [W], { noun(W) }.\n${repeated(count, (i) => `noun(w${i}).\n`)}`;

function file(name, text) {
  writeFileSync(join(folder, name), text);
  return name;
}

const endless = file(
  "endless.pl",
  `:- table count/1, deeper/1.
  count(0).
  count(N) :- count(M), N is M + 1.
  deeper(N) :- M is N + 1, deeper(M).
  natural(N) :- between(1, 1000000000, N).
  hoard :- natural(N), assertz(kept(N)), fail.
  double(Text) :- string_concat(Text, Text, Twice), double(Twice).
  choices :- sub_atom(abc, _, _, _, _), choices.
  s --> [gather], { findall(f(N), natural(N), _) }.
  s --> [easy].`,
);

describe.runIf(process.platform === "linux" && canMeasure)("under ulimit -d", () => {
  test("patr prolog takes a smaller engine, unless it is told a size", () => {
    const hello = (...args) => underCap(1024, PATR, "prolog", "-g", "write(hello)", ...args);
    expect(hello()).toMatchObject({ status: 0, stdout: "hello" });
    expect(hello("--memory", "200")).toMatchObject({ status: 0, stdout: "hello" });
    expect(hello("--memory", "512")).toMatchObject({ status: 2, stderr: expect.stringContaining("with --memory") });
  });

  test.each([
    [1024, 1],
    [1024, 2],
    [1024, 64],
    [400, 4],
  ])("of %i MB, a DCG of 20,000 facts runs with --jobs %i", (cap, jobs) => {
    const args = ["parse", "-g", file("nouns.pl", nouns(20_000)), "--format", "brackets", "--jobs", `${jobs}`];
    expect(underCap(cap, PATR, ...args, "w7", "w8")).toMatchObject({ status: 0, stdout: "(s w7)\n(s w8)\n" });
  });

  test("a DCG that is too large is refused, with no word of a flag", () => {
    expect(underCap(300, PATR, "parse", "-g", file("large.pl", nouns(600_000)), "w7")).toMatchObject({
      status: 2,
      stderr: `large.pl: this is too large for the ${300 + RESERVED} MB of memory that ulimit -d allows\n`,
    });
  });
});

describe.runIf(canMeasure)("with a small heap", () => {
  test.each([
    ["facts", () => nouns(250_000)],
    ["nonterminals", () => repeated(200_000, (i) => `p${i} --> [x].\n`)],
    ["alternatives", () => `s --> ${repeated(300_000, (i) => `[w${i}] | `)}[x].`],
    ["brackets", () => `s --> [x]. p(${"f(".repeat(1_000_000)}a${")".repeat(1_000_001)}.`],
  ])("a file of too many %s is refused by both commands", (_, make) => {
    const name = file("large.pl", make());
    const refusal = {
      status: 2,
      stderr: expect.stringMatching(/^large.pl: this is too large for Node's heap of 48 MB/),
    };
    expect(withHeap(48, PATR, "parse", "-g", name, "x")).toMatchObject(refusal);
    expect(withHeap(48, PATR, "prolog", name, "-g", "true")).toMatchObject(refusal);
  });

  test("a DCG that fits is not refused", () => {
    expect(withHeap(64, PATR, "parse", "-g", file("nouns.pl", nouns(20_000)), "--strict", "w7").status).toBe(0);
  });

  test.each([
    "hoard",
    "count(_), fail",
    "deeper(0)",
    "findall(N, natural(N), _)",
    "natural(N), atom_concat(a, N, _), fail",
    "natural(_), open_string(abc, _), fail",
    "double(a)",
    "choices",
    "length(L, 4000000), term_variables(L, _)",
    "format('~t~200000000|')",
  ])("the goal %s is refused", (goal) => {
    expect(withHeap(32, PATR, "prolog", endless, "-g", goal)).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/^the program needs more than Node's heap of 32 MB/),
    });
  });

  test("a program can catch the error, free its clauses and go on", () => {
    const goal = "catch(hoard, error(resource_error(What), _), true), retractall(kept(_)), assertz(kept(What))";
    const result = withHeap(32, PATR, "prolog", endless, "-g", `${goal}, kept(X), write(X)`);
    expect(result).toMatchObject({ status: 0, stdout: "host_memory" });
  });

  test("a sentence that takes too much meets a limit, and the next is parsed", () => {
    const { stdout } = withHeap(48, PATR, "parse", "-g", endless, "--format", "jsonl", "gather", "easy");
    const answers = stdout.trim().split("\n");
    expect(answers.map((line) => JSON.parse(line).status)).toEqual(["limit", "ok"]);
  });

  test("the library throws an error that its caller can catch", () => {
    const script = `import { Prolog } from ${JSON.stringify(pathToFileURL("dist/lib/prolog.js"))};
      const attempt = (action) => { try { action(new Prolog()); } catch ({ name }) { console.log(name); } };
      attempt((prolog) => prolog.consult("p(1).\\n".repeat(1e6)));
      attempt((prolog) => prolog.once("repeat, assertz(p(1)), fail"));`;
    expect(withHeap(48, file("script.mjs", script))).toMatchObject({ status: 0, stdout: "LimitError\nPrologError\n" });
  });
});
