// What FLEx's PC-PATR add-on needs of the program that it runs.
import { existsSync } from "node:fs";
import { join } from "node:path";
import { beforeEach, expect, test } from "vitest";
import { runPcPatr } from "../packages/api/src/entries/node.ts";
import { folder, patr, pretendPlatform, read, write } from "./pcpatr-folder.js";

beforeEach(() => {
  pretendPlatform("win32");
});

const GRAMMAR = "Rule S -> S_1 S_2\nRule S -> N\n";
const record = (descriptors) => `\\a < N goat >\n\\d goat\n\\cat N\n\\p 1\n\\fd ${descriptors}\n\\w goat\n`;
/** The grammar gives a sentence as many parses as it has binary trees. */
const sentence = (words, descriptors = "") => `${Array(words).fill(record(descriptors)).join("\n")}\\n .\n\n`;
const LONE_LINE_END = /(?<!\r)\n|\r(?!\n)/;

/** Sends the add-on's commands through the batch file of docs/pcpatr.md. */
function runAsFlex(grammar, text, { name = "g.grm", settings = "set ambiguities 2" } = {}) {
  const commands = `set comment |\nlog Invoker.log\nload grammar ${join(folder, name)}\nset timing on\nset gloss on
set features all\nset tree xml\n${settings}\nset write-ample-parses on\nfile disambiguate Invoker.ana Invoker.and\nexit\n`;
  write({ [name]: grammar, "Invoker.ana": text, "PcPatrFLEx.tak": commands });
  return patr(["pcpatr", "--brief", "-t", "PcPatrFLEx.tak"]);
}

test("on Windows the text and the log have CRLF throughout, and are the same whatever line ends were read", () => {
  const text = `\\id a text\n${sentence(2).replace("\\w", "\\f \\\\p\n\tmore\n\\w")}\\a %0%zz%\n\\w zz`;
  const results = ["\n", "\r\n", "\r"].map((end) => {
    expect(runAsFlex(GRAMMAR, text.replaceAll("\n", end)).stderr).toBe("");
    expect(read("Invoker.log", "utf8")).not.toMatch(LONE_LINE_END);
    return read("Invoker.and", "utf8");
  });
  expect(new Set(results).size).toBe(1);
  expect(results[0]).not.toMatch(LONE_LINE_END);
  expect(results[0].split("\r\n")[0]).toBe(`\\id Grammar file used: ${join(folder, "g.grm")}`);
  expect(results[0].match(/<\/Analysis>\r\n\\endparse\r\n\r\n/g)).toHaveLength(2);
});

test("on Windows every other file has CRLF too, and so has standard output", () => {
  write({ "g.grm": GRAMMAR, "w.lex": "\\w a\n\\c N\n", "t.sen": "a a\nb\n" });
  const commands = "file parse t.sen t.out\nsave status s.tak\nsave lexicon s.lex\nparse a\n";
  const { stdout } = patr(["pcpatr", "-g", "g", "-l", "w"], commands);
  for (const text of [stdout, ...["t.out", "s.tak", "s.lex"].map((name) => read(name, "utf8"))]) {
    expect(text).toContain("\r\n");
    expect(text).not.toMatch(LONE_LINE_END);
  }
});

test("a count too large for FLEx's array is capped, and the exact one follows it", () => {
  runAsFlex(GRAMMAR, sentence(10) + sentence(11) + sentence(40));
  expect(read("Invoker.and", "utf8").match(/<Analysis .*\r\n.*/g)).toEqual([
    '<Analysis count="4862">\r\n<Input>',
    '<Analysis count="10000">\r\n<?exact-count 16796?>',
    '<Analysis count="10000">\r\n<?exact-count 680425371729975800390?>',
  ]);
});

test("the count is never less than the parses that are written, which FLEx puts into that array", async () => {
  write({ "g.grm": `${GRAMMAR}Word a: <cat> = N.` });
  const commands = `l g g\nset tree xml\nset features off\nset ambiguities 10001\nparse ${"a ".repeat(11)}`;
  const { output } = await runPcPatr(commands, { folder });
  expect(output.slice(0, 50)).toContain('<Analysis count="10001">\n<?exact-count 16796?>');
  expect(output.match(/<Parse>/g)).toHaveLength(10_001);
});

test("a grammar with errors gives FLEx its sign of failure, no text, and a log that explains", () => {
  const { stderr } = runAsFlex("Rule S -> N <N a = b\n".repeat(500), sentence(1));
  expect(stderr).toMatch(/^ERROR .*g\.grm:1:\d+.*\n$/);
  expect(existsSync(join(folder, "Invoker.and"))).toBe(false);
  expect(read("Invoker.log", "utf8")).toContain("<N a = b");
});

test("warnings go to the log alone, so they neither fill FLEx's pipe nor look like a failure", () => {
  const text = Array.from({ length: 100 }, (_, n) => sentence(1, `ERROR name${n}`)).join("");
  expect(runAsFlex(GRAMMAR, text)).toMatchObject({ stdout: "", stderr: "", status: 0 });
  expect(read("Invoker.log", "utf8")).toContain("there is no template or lexical rule called name0");
});

test("the grammar's path may have spaces in it, and no quotes", () => {
  expect(runAsFlex(GRAMMAR, sentence(1), { name: "My Grammars/the goats.grm" }).stderr).toBe("");
  expect(read("Invoker.and", "utf8")).toContain('<Analysis count="1">');
});

test("a sentence that runs out of time is marked as FLEx expects, and is no failure of the run", () => {
  const endless = "Rule S -> S_1 <S n s> = <S_1 n>\nRule S -> N <S n> = 0\n";
  expect(runAsFlex(endless, sentence(1), { settings: "set limit 0.05" }).stderr).toBe("");
  expect(read("Invoker.and", "utf8")).toMatch(/^\\failure \*{4} Out of Time.*\r\n\\parse\r\n<Analysis count="0">/m);
});
