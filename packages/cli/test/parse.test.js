import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { afterAll, describe, expect, test } from "vitest";

const AGREEMENT = ["-g", "grammars/agreement.patr"];
const TRANSLATION = ["-g", "grammars/translation.patr"];
const COUNTS = ["--format", "jsonl", "--max-trees", "0"];

const folder = mkdtempSync(join(tmpdir(), "patr-"));
afterAll(() => rmSync(folder, { recursive: true }));

function file(name, text) {
  writeFileSync(join(folder, name), text);
  return join(folder, name);
}

const parse = (args, input = "", node = []) =>
  spawnSync(process.execPath, [...node, "dist/patr.js", "parse", ...args], {
    input,
    encoding: "utf8",
    maxBuffer: 2 ** 28,
  });
const start = (args) => spawn(process.execPath, ["dist/patr.js", "parse", ...args]);
const statuses = ({ stdout }) =>
  stdout
    .trimEnd()
    .split("\n")
    .map((line) => JSON.parse(line).status);

describe("input", () => {
  test("is the arguments, else a file, else standard input", () => {
    const sentences = file("IN.TXT", "I sleep\n\n# I\n");
    expect(statuses(parse([...AGREEMENT, ...COUNTS, "-i", sentences, "I sleeps"], "x"))).toEqual(["no-parse"]);
    expect(statuses(parse([...AGREEMENT, ...COUNTS, "-i", sentences], "x"))).toEqual(["ok", "unknown-word"]);
    expect(statuses(parse([...AGREEMENT, ...COUNTS], "I sleep"))).toEqual(["ok"]);
  });

  test("warns of a file that arguments keep from being read", () => {
    const sentences = file("first.txt", "I sleep\n");
    expect(parse([...AGREEMENT, "-i", sentences, "second.txt"]).stderr).toContain(`${sentences} is not read`);
  });

  test("may be raw text with unknown words", () => {
    const flags = ["--split-sentences", "--split-words", "--ignore-case", "--fallback", "N", "--format", "brackets"];
    expect(parse([...AGREEMENT, ...flags], "I\nSLEEP! The yak sleeps.").stdout).toBe(
      "(S (NP (Pron I)) (VP (V SLEEP)))\n(S (NP (Det The) (N yak)) (VP (V sleeps)))\n",
    );
  });

  test("gets a warning if its fallback is of no use to any rule", () => {
    expect(parse([...AGREEMENT, "--fallback", "Pronn", "yak sleeps"]).stderr).toBe(
      "warning: no rule has the fallback category Pronn: did you mean Pron?\n",
    );
    expect(parse([...AGREEMENT, "--fallback", "Pron", "yak sleeps"]).stderr).toBe("");
  });

  test("is the place of a warning about what a token brings", () => {
    const lines = '"I sleep"\n[{"text": "yaks", "category": "Pron", "templates": ["Woolly"]}, "sleep"]';
    expect(parse([...AGREEMENT, "--input-format", "jsonl"], lines).stderr).toBe(
      "<stdin>:2: warning: there is no template or lexical rule called Woolly\n",
    );
  });
});

describe("the exit code", () => {
  test("is 0 for no parse or a malformed line, and 1 with --strict", () => {
    for (const input of ["I sleeps", '{"id": 1}'])
      expect([[], ["--strict"]].map((flags) => parse([...AGREEMENT, ...flags], input).status)).toEqual([0, 1]);
    expect(parse([...AGREEMENT, "--strict"], "I sleep").status).toBe(0);
  });

  test.each([
    [[], "--grammar"],
    [["-g", "missing.patr"], "missing.patr: there is no such file"],
    [["-g", "grammars"], "grammars: this is a folder"],
    [["-g", file("bad.cfg", "S -> 'a'\nS => b\n")], /bad\.cfg:2:3: .*\n {2}2 \| S => b\n {4}\| {3}\^/],
    [[...AGREEMENT, "-i", "grammars"], "grammars: this is a folder"],
    [[...AGREEMENT, "-i", "grammars", "--jobs", "2"], "grammars: this is a folder"],
    [[...AGREEMENT, "--max-trees", "1.5"], "whole number"],
    [[...AGREEMENT, "--jobs", "0"], "whole number, 1 to 256"],
    [[...AGREEMENT, "--start", "Z"], "no category Z"],
  ])("is 2 for %j", (args, message) => {
    const { status, stdout, stderr } = parse(args);
    expect([status, stdout]).toEqual([2, ""]);
    expect(stderr).toMatch(message);
    expect(stderr).not.toMatch(/^\s+at /m);
  });
});

test("--features all leaves a format for programs as it is, and says so", () => {
  const [plain, all] = ["root", "all"].map((which) =>
    parse([...AGREEMENT, "--format", "jsonl", "--features", which, "I sleep"]),
  );
  expect([all.stdout, plain.stderr]).toEqual([plain.stdout, ""]);
  expect(all.stderr).toMatch(/^warning: --features does not change jsonl/);
});

test("a grammar that the heap cannot hold is refused", () => {
  const grammar = file("large.cfg", "S -> 'a'\n".repeat(1e6));
  const { status, stderr } = parse(["-g", grammar, "a"], "", ["--max-old-space-size=64"]);
  expect([status, stderr]).toEqual([2, expect.stringContaining("--max-old-space-size=256 raises it")]);
});

describe.each(["1", "2"])("a pipe, with --jobs %s,", (jobs) => {
  test("gets each answer before the next sentence is written", async () => {
    const child = start([...AGREEMENT, ...COUNTS, "--jobs", jobs]);
    const lines = createInterface(child.stdout)[Symbol.asyncIterator]();
    for (const sentence of ["I sleep", "I sleeps", "they sleep", "they bleat"]) {
      child.stdin.write(`${sentence}\n`);
      expect(JSON.parse((await lines.next()).value).sentence).toBe(sentence);
    }
    child.stdin.end();
    expect(await once(child, "close")).toEqual([0, null]);
  });

  test("may be closed early", async () => {
    const child = start([...AGREEMENT, "--jobs", jobs, "-i", file("long.txt", "I sleep\n".repeat(1e6))]);
    let errors = "";
    child.stderr.on("data", (text) => {
      errors += text;
    });
    await once(child.stdout, "data");
    child.stdout.destroy();
    expect([await once(child, "close"), errors]).toEqual([[0, null], ""]);
  });
});

describe("--jobs", () => {
  const endings = ["", " sleep", " llama", " on the hill".repeat(3), " on the hill".repeat(30)];
  const corpus = Array.from({ length: 100 }, (_, id) => JSON.stringify({ id, text: `Ada sees Ben${endings[id % 5]}` }));

  test.each(["jsonl", "svg"])("writes the same %s as one thread", (format) => {
    const args = [...TRANSLATION, "--format", format, "--max-edges", "300", "--max-trees", "2"];
    const [one, three] = ["1", "3"].map((jobs) => parse([...args, "--jobs", jobs], [...corpus, "{"].join("\n")));
    for (const sign of ["llama", "--max-edges", ":101"]) expect(one.stdout).toContain(sign);
    expect([three.stdout, three.stderr]).toEqual([one.stdout, one.stderr]);
  });

  test("passes --features on to its threads", () => {
    const [one, two] = ["1", "2"].map((jobs) => parse([...AGREEMENT, "--features", "all", "--jobs", jobs, "I sleep"]));
    expect(one.stdout).toContain("case: nominative");
    expect(two.stdout).toBe(one.stdout);
  });

  test("loses only its sentence when a worker dies", () => {
    const sentences = Array(200)
      .fill("Ada sleeps")
      .with(150, `Ada sees Ben${" on the hill".repeat(9)}`);
    const args = [...TRANSLATION, "--format", "jsonl", "--max-trees", "8000", "--jobs", "2"];
    const run = parse(args, sentences.join("\n"), ["--max-old-space-size=32"]);
    expect(statuses(run)).toEqual(Array(200).fill("ok").with(150, "limit"));
    expect(run.stdout).toContain("its worker ran out of memory");
  });
});

describe("--trace", () => {
  test.each(["text", "jsonl", "brackets", "xml", "svg", "latex"])("leaves the %s as it is", (format) => {
    const args = [...AGREEMENT, "--format", format, "I sleep", "I sleeps"];
    const traced = parse([...args, "--trace"]);
    expect([traced.status, traced.stdout]).toEqual([0, parse(args).stdout]);
    expect(traced.stderr).toMatch(/^edges of "I sleep"\n.*^\[0:2\] S[^\n]* -> NP VP •\n\nedges of "I sleeps"\n/ms);
  });

  test("is the same with --jobs", () => {
    const [one, two] = ["1", "2"].map((jobs) =>
      parse([...AGREEMENT, "--trace", "--jobs", jobs], "I sleep\nthey bleat"),
    );
    expect(one.stderr).toContain("-> 'bleat' •");
    expect([two.stdout, two.stderr]).toEqual([one.stdout, one.stderr]);
  });

  test("refuses a DCG before it writes anything", () => {
    const { status, stdout, stderr } = parse(["-g", "grammars/questions.pl", "--format", "xml", "--trace", "who"]);
    expect([status, stdout, stderr]).toEqual([2, "", expect.stringContaining("it has no chart")]);
  });

  // The chart has a few thousand edges, but each of their lines has a long word in it.
  const word = "w".repeat(20_000);
  const long = () => ["-g", file("long.fcfg", `S[W=${word}] -> S S | 'a'`), "--trace", ...COUNTS, "a ".repeat(80)];

  test("writes more than the heap could hold", async () => {
    const child = spawn(process.execPath, ["--max-old-space-size=48", "dist/patr.js", "parse", ...long()]);
    let size = 0;
    child.stderr.on("data", ({ length }) => {
      size += length;
    });
    expect(await once(child, "close")).toEqual([0, null]);
    expect(size).toBeGreaterThan(100e6);
  });

  test("still gives the answer if the reader of the trace leaves", async () => {
    const child = start(long());
    const answer = once(child.stdout, "data");
    await once(child.stderr, "data");
    child.stderr.destroy();
    expect(await once(child, "close")).toEqual([0, null]);
    expect(JSON.parse(await answer).status).toBe("ok");
  });
});

test("--best and --stats give the same answers with --jobs", () => {
  const grammar = file("best.pcfg", "S -> S S [0.3] | S 'a' [0.2] | 'a' [0.5]");
  const input = "a a a\na a\nb\n".repeat(20);
  for (const flags of [["--best"], ["--best", "--stats"]]) {
    const [one, two] = ["1", "2"].map((jobs) =>
      parse(["-g", grammar, "--format", "jsonl", "--jobs", jobs, ...flags], input),
    );
    expect(two.stdout).toBe(one.stdout);
    const answer = JSON.parse(one.stdout.split("\n")[0]);
    expect(answer).toMatchObject({ parses: null, results: [{ tree: "(S (S (S a) a) a)" }] });
    expect("stats" in answer).toBe(flags.includes("--stats"));
  }
});

test("--fragments and --phrases give the same answers with --jobs, and a mistyped category gets a warning", () => {
  const input = "well the goat bleats\nthe goats bleats\n".repeat(20);
  const flags = [...AGREEMENT, "--format", "jsonl", "--fragments", "--phrases", "NP,Vp"];
  const [one, two] = ["1", "2"].map((jobs) => parse([...flags, "--jobs", jobs], input));
  expect(two.stdout).toBe(one.stdout);
  expect(JSON.parse(one.stdout.split("\n")[0])).toMatchObject({
    fragments: [{ text: "well" }, { category: "S", start: 1, end: 4 }],
    phrases: [{ text: "the goat" }],
  });
  expect(one.stderr).toContain("the grammar has no category Vp to look for: did you mean VP?");
});

test("--explain and --summary give the same with --jobs, and the summary leaves the answers alone", () => {
  const input = "well the goats bleats\nthe goat bleats\nthe the\n".repeat(20);
  const [one, two] = ["1", "2"].map((jobs) =>
    parse([...AGREEMENT, ...COUNTS, "--explain", "--summary", "--jobs", jobs], input),
  );
  expect([two.stdout, two.stderr]).toEqual([one.stdout, one.stderr]);
  expect(one.stderr).toContain("parsed 20 of 60 sentences");
  expect(one.stderr).toMatch(
    /20 {2}grammars.agreement\.patr:12:3: <agr number> in S -> NP VP, as in "well the goats bleats"/,
  );
  const [summed, plain] = [["--summary"], []].map((flags) => parse([...AGREEMENT, ...COUNTS, ...flags], input));
  expect([summed.stdout, summed.stderr]).toEqual([plain.stdout, one.stderr]);
});

test("patr explain reads the same inputs, and a malformed line costs only itself", () => {
  const lines = [
    '{"tokens": ["the", {"text": "yaks", "category": "N"}, "bleat"]}',
    "{",
    '{"sentence": "the yak bleats"}',
  ];
  const args = [
    "dist/patr.js",
    "explain",
    ...AGREEMENT,
    "--fallback",
    "N",
    "-i",
    file("explain.jsonl", lines.join("\n")),
  ];
  const { stdout, stderr, status } = spawnSync(process.execPath, args, { encoding: "utf8" });
  expect(stdout).toMatch(/^the yaks bleat\n\d parses?\n.*the yak bleats\n1 parse\n$/s);
  expect([status, stderr]).toEqual([0, expect.stringContaining("explain.jsonl:2")]);
});
