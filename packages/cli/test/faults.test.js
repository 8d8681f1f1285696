// The command keeps users' files whole, its exit codes true, and its messages about its own flags.
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import * as fs from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { afterAll, describe, expect, test } from "vitest";
import { forFlags } from "../../text/src/advice.ts";

const PATR = resolve("dist/patr.js");
const IS_UNIX = process.platform !== "win32";
const folder = fs.mkdtempSync(join(tmpdir(), "patr-"));
afterAll(() => fs.rmSync(folder, { recursive: true }));

const path = (name) => join(folder, name);
const read = (name) => fs.readFileSync(path(name), "latin1");
function file(name, contents) {
  fs.writeFileSync(path(name), contents);
  return name;
}

const patr = (args, { input, node = [] } = {}) =>
  spawnSync(process.execPath, [...node, PATR, ...args], { cwd: folder, encoding: "utf8", input, maxBuffer: 2 ** 28 });
const start = (args, node = []) => spawn(process.execPath, [...node, PATR, ...args], { cwd: folder });
const cp1251 = (text) => Uint8Array.from(text, (each) => each.charCodeAt(0) - (each > "~" ? 0x350 : 0));
const GOATS = ["-g", file("goats.patr", "Rule S -> N V\nWord goats: <cat> = N.\nWord bleat: <cat> = V.\n")];

describe("a comment after a sentence", () => {
  const line = "goats bleat ; owls hoot";
  const WARNING = '"; owls hoot" is taken for a comment';

  test.each([
    [["parse", "--strict", line], `warning: ${WARNING}`],
    [["parse", "--strict", "-i", file("a.txt", `\n${line}`), "--jobs", "2"], `a.txt:2: warning: ${WARNING}`],
    [["explain", line], `warning: ${WARNING}`],
    [["test", "a.txt"], `a.txt:2:13: warning: ${WARNING}`],
  ])("is left out with a warning by %j", (args, warning) => {
    expect(patr([...args, ...GOATS])).toMatchObject({ status: 0, stderr: expect.stringContaining(warning) });
  });

  test("needs no warning in a .sen file", () => {
    expect(patr(["parse", ...GOATS, "--strict", "-i", file("a.sen", line)])).toMatchObject({ status: 0, stderr: "" });
  });

  test.each([
    [["--split-words"], line],
    [["--split-sentences"], line],
    [[], JSON.stringify({ sentence: line })],
    [[], `1\tgoats${"\t_".repeat(8)}\n2\tbleat${"\t_".repeat(8)}\n3\t;${"\t_".repeat(8)}\n`],
  ])("is no comment with %j in %j", (flags, input) => {
    expect(patr(["parse", ...GOATS, "--strict", ...flags], { input }).status).toBe(1);
  });
});

test("an unknown word brings a warning if a lexicon overrides the grammar's own entries", () => {
  const { stderr } = patr(["parse", ...GOATS, "-l", file("a.lex", "\\w owls\n\\c N\n"), "goats"]);
  expect(stderr).toContain("goats.patr:2:6: warning: the grammar's Word entries are ignored");
});

test("an unknown locale is not taken for the host's, and case follows the locale on every thread", () => {
  const grammar = ["-g", file("tr.cfg", "S -> 'kadın'"), "--ignore-case", "--strict"];
  expect(patr(["parse", ...grammar, "--locale", "tr", "--jobs", "2", "KADIN"]).status).toBe(0);
  const spy = `const { segment } = Intl.Segmenter.prototype;
    Intl.Segmenter.prototype.segment = function (text) {
      console.error(this.resolvedOptions().locale);
      return segment.call(this, text);
    };`;
  const env = { ...process.env, LC_ALL: "sv_SE" };
  const args = [
    "--require",
    path(file("spy.cjs", spy)),
    PATR,
    "parse",
    ...GOATS,
    "--split-words",
    "--locale",
    "qaa",
    "a.b",
  ];
  expect(spawnSync(process.execPath, args, { cwd: folder, encoding: "utf8", env }).stderr).toBe("en\n");
});

describe("a legacy code page", () => {
  const grammar = ["-g", file("utf8.cfg", "S -> 'козы'")];

  test.each([["parse", "--strict", "-i"], ["test"]])("is read by %s with --encoding, or suspected", (name, ...args) => {
    const command = [name, ...grammar, ...args, file("cp1251.txt", cp1251("козы\n"))];
    expect(patr([...command, "--encoding", "windows-1251"])).toMatchObject({ status: 0, stderr: "" });
    expect(patr(command).stderr).toMatch(/^cp1251.txt:1:.* legacy code page.*--encoding/);
  });

  test("is read by Prolog too, also in an included file and in a DCG", () => {
    file("words.pl", cp1251("s --> [козы]."));
    const program = file("ru.pl", cp1251(":- include(words).\nt --> [козы]."));
    const prove = ["prolog", program, "-g", "s([козы], []), t([козы], []), read(козы)"];
    const input = cp1251("козы.");
    expect(patr([...prove, "--encoding", "cp1251"], { input })).toMatchObject({ status: 0, stderr: "" });
    expect(patr(prove, { input }).stderr).toMatch(/ru.pl:2:8: warning: this looks like.*words.pl:1:8: warning/s);
    expect(patr(["parse", "-g", program, "--encoding", "cp1251", "--strict", "козы"]).status).toBe(0);
  });

  test("with no such name is bad usage", () => {
    expect(patr(["parse", ...grammar, "--encoding", "klingon", "a"])).toMatchObject({ status: 2, stdout: "" });
  });
});

describe("with a closed pipe", () => {
  async function unread(args, feed) {
    const child = start(args);
    child.stdout.destroy();
    child.stdin.on("error", () => {});
    const feeding = feed && setInterval(() => child.stdin.write(feed), 10);
    const [status] = await once(child, "exit");
    clearInterval(feeding);
    return status;
  }
  const passing = "goats bleat\n".repeat(3000);
  const [good, bad] = [file("good.txt", passing), file("bad.txt", `${passing}bleat goats\n`)];

  test.each([
    [["test", good], 0],
    [["test", bad], 1],
    [["parse", "-i", bad], 0],
    [["parse", "--strict", "-i", good], 0],
    [["parse", "--strict", "-i", bad], 1],
    [["parse", "--strict", "-i", bad, "--jobs", "2"], 1],
    [["check", "-l", file("owls.lex", "\\w owls\n\\c N\n")], 1],
  ])("%j exits with %i", async (args, status) => expect(await unread([...args, ...GOATS])).toBe(status));

  test("an input without end is not read for ever, and --strict then claims nothing", async () => {
    expect(await unread(["parse", ...GOATS], "goats bleat\n")).toBe(0);
    expect(await unread(["parse", ...GOATS, "--strict"], "goats bleat\n")).toBe(141);
    expect(await unread(["generate", "-g", file("loop.cfg", "S -> 'a' | 'b' | S S"), "-n", "1000000000"])).toBe(0);
  });

  test("a corpus is still updated", async () => {
    expect(await unread(["test", ...GOATS, "--update", file("update.txt", "bleat goats\n".repeat(3000))])).toBe(0);
    expect(read("update.txt")).toBe("0: bleat goats\n".repeat(3000));
  });
});

describe.runIf(IS_UNIX)("replacing a file", () => {
  const update = (name) => patr(["test", ...GOATS, "--update", name]);
  const drafts = () => fs.readdirSync(folder).filter((name) => name.endsWith(".tmp"));

  test.each([
    ["goats bleat\n", "1: goats bleat\n"],
    ["100000: goats bleat\n", "1: goats bleat\n"],
  ])("keeps its hard links and its symbolic links, from %j", (before, after) => {
    const [name, hard, soft] = ["own", "hard", "soft"].map((each) => `${each}${before.length}.txt`);
    fs.linkSync(path(file(name, before)), path(hard));
    fs.symlinkSync(name, path(soft));
    expect(update(soft).status).toBe(0);
    expect([name, hard].map(read)).toEqual([after, after]);
    expect(fs.lstatSync(path(soft)).isSymbolicLink()).toBe(true);
  });

  test("keeps its permissions and its owner", () => {
    const name = file("owned.txt", "goats bleat\n");
    if (process.getuid() === 0) fs.chownSync(path(name), 1234, 5678);
    fs.chmodSync(path(name), 0o640);
    const { uid, gid, mode } = fs.statSync(path(name));
    update(name);
    expect(read(name)).toBe("1: goats bleat\n");
    expect(fs.statSync(path(name))).toMatchObject({ uid, gid, mode });
  });

  // The signal is sent at a moment when the temporary file has a name.
  test.each([
    ["SIGINT", "fsyncSync", "1: goats bleat\n"],
    ["SIGTERM", "rmSync", "goats bleat\n"],
    ["SIGHUP", "renameSync", "1: goats bleat\n"],
  ])("leaves it whole, and no other, if %s comes before %s", async (signal, call, expected) => {
    const sender = `const fs = require("node:fs"), real = fs.${call};
      fs.${call} = (...args) => (process.kill(process.pid, "${signal}"), real(...args));
      require("node:module").syncBuiltinESMExports();`;
    const name = file(`${signal}.txt`, "goats bleat\n");
    const child = start(["test", ...GOATS, "--update", name], ["--require", path(file(`${signal}.cjs`, sender))]);
    expect(await once(child, "exit")).toEqual([null, signal]);
    expect([read(name), drafts()]).toEqual([expected, []]);
  });
});

describe("limits", () => {
  const numbers = (count) => Array.from({ length: count }, (_, index) => index + 1);
  const SMALL_HEAP = { node: ["--max-old-space-size=64"] };
  const doubling = numbers(40).map((n) => `Let T${n} be [l: [T${n - 1}] r: [T${n - 1}]].\n`);
  const rules = numbers(30).map((n) => `Define R${n} as <out f${n}> = x <out g> = <in g>.\n`);
  const grammars = {
    "doubling.patr": `Let T0 be <f> = x.\n${doubling.join("")}Rule S -> A\nWord a: <cat> = A T40.`,
    "lexical.patr": `${rules.join("")}Rule S -> A\nWord a: <cat> = A R${numbers(30).join(" R")}.`,
    "large.fcfg": numbers(100_000)
      .map((n) => `A[F=?x,G=v${n}] -> B[F=?x] C[H=[K=?x]]\n`)
      .join(""),
    "large.patr": numbers(100_000)
      .map((n) => `Rule A -> B C <A g> = v${n} <B f> = <C h k>\n`)
      .join(""),
  };

  test.each(Object.keys(grammars))(
    "%s is stopped or refused by every command, which names no flag it lacks",
    (name) => {
      file(name, grammars[name]);
      for (const [command, ...args] of [
        ["parse", "a"],
        ["explain", "a"],
        ["test", file("one.txt", "a")],
        ["check"],
        ["generate"],
      ]) {
        const { status, stdout, stderr } = patr([command, "-g", name, ...args], SMALL_HEAP);
        expect([0, 1, 2]).toContain(status);
        expect(stdout + stderr).toMatch(/more than \d+ (nodes|readings)|too large for Node's heap/);
        const help = patr([command, "--help"]).stdout;
        for (const flag of (stdout + stderr).match(/(?<![=\w-])--[a-z-]+/g) ?? []) expect(help).toContain(flag);
      }
    },
  );

  test("building a word's readings stops at the timeout", () => {
    const grammar = file("slow.patr", `${rules.join("")}Rule S -> A\nWord a: <cat> = A R${numbers(16).join(" R")}.`);
    expect(patr(["parse", "-g", grammar, "--timeout", "0.001", "a"]).stdout).toContain("passed its limit of 0.001 s");
  });

  test("advice on a flag is given only by a command that has the flag", () => {
    const long = "goats ".repeat(100_001);
    const { stdout } = patr(["parse", ...GOATS, "-i", file("long.txt", long)]);
    expect(stdout).toContain("the limit is 100000 (--split-sentences may help)");
    expect(forFlags(stdout, ["--timeout"])).toMatch(/the limit is 100000\n/);
  });

  test("a corpus needs little more memory than its text, and is refused if there is no room for that", () => {
    const line = `goats bleat\n# ${"-".repeat(200)}\n`;
    const run = (lines) => patr(["test", ...GOATS, file("large.txt", line.repeat(lines))], SMALL_HEAP);
    expect(run(100_000).stdout).toContain("100000 sentences passed");
    expect(run(300_000)).toMatchObject({ status: 2, stderr: expect.stringContaining("large.txt: this is too large") });
  });
});

test("Prolog's tell/1 takes an alias for its stream, and not for the file of that name", () => {
  const goal = `open('told.txt', write, _, [alias(${file("kept", "precious")})]), tell(kept), write(hi), told`;
  expect(patr(["prolog", "-g", goal]).status).toBe(0);
  expect([read("kept"), read("told.txt")]).toEqual(["precious", "hi"]);
});

test("Prolog's input may hold zero bytes", () => {
  const { stdout } = patr(["prolog", "-g", "read_line_to_codes(user_input, L), write(L)"], { input: "a\0b\0\n" });
  expect(stdout).toBe("[97,0,98,0]");
});

describe("patr pcpatr with a legacy code page", () => {
  const lexicon = cp1251("\\w козы\n\\c N\n\n\\w блеют\n\\c V\n\n");
  const ana =
    "\\a %2%< N козы >%< V козы >%\n\\cat %2%N%V%\n\\w козы\n\n\\a < V блеют >\n\\cat V\n\\w блеют\n\\n .\n\n";
  const run = (commands, ...flags) =>
    patr(["pcpatr", "-q", "--strict", ...GOATS, "-l", file("ru.lex", lexicon), ...flags], { input: commands });

  test("reads it with --encoding, and keeps it in a disambiguated text", () => {
    const commands = `parse козы блеют\nfile disambiguate ${file("ru.ana", cp1251(ana))} out.ana\n`;
    const { status, stdout, stderr } = run(commands, "--encoding", "cp1251");
    expect([status, stderr, stdout]).toEqual([0, "", expect.stringContaining("1 parse found")]);
    expect(new TextDecoder("cp1251").decode(fs.readFileSync(path("out.ana")))).toContain("\\a < N козы >");
  });

  test("reads it on standard input too", () => {
    expect(run(cp1251("parse козы блеют\n"), "--encoding", "cp1251").stdout).toContain("1 parse found");
  });

  test("suspects it otherwise, and still saves a lexicon with the same letters", () => {
    expect(run("save lexicon ru.lex\n").stderr).toContain("legacy code page");
    expect(new TextDecoder("cp1251").decode(fs.readFileSync(path("ru.lex")))).toContain("\\w блеют");
  });
});

test("a picture of more sentences than the heap can hold is refused", () => {
  const input = "goats bleat\n".repeat(60_000);
  const { status, stderr } = patr(["parse", ...GOATS, "--format", "svg"], { input, node: ["--max-old-space-size=64"] });
  expect([status, stderr]).toEqual([
    2,
    expect.stringContaining("one svg document with so many sentences is too large"),
  ]);
});
