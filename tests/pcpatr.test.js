// Runs the sessions in pcpatr/*.txt. `--- NAME` opens a file to write, and the one called `commands` is run.
// `==> NAME` opens what must then be in a file, in the `output` or in the `messages`. Spaces at line ends do not count.
import { readdirSync } from "node:fs";
import { expect, test } from "vitest";
import { runPcPatr } from "../packages/api/src/entries/node.ts";
import { folder, patr, read, write } from "./pcpatr-folder.js";
import { readText } from "./read-text.js";

const CASES = new URL("pcpatr/", import.meta.url);

const tidy = (text) => text.replaceAll(`${folder}/`, "").replace(/ +$/gm, "").trim();

test.each(readdirSync(CASES))("%s", async (file) => {
  const parts = [...readText(new URL(file, CASES)).matchAll(/^(---|==>) (.*)\n((?:(?!--- |==> ).*\n)*)/gm)];
  const sections = (mark) => parts.filter((part) => part[1] === mark).map((part) => part.slice(2));
  const files = Object.fromEntries(sections("---"));
  write(files);
  const result = await runPcPatr(files.commands, { folder });
  expect(sections("==>")).not.toEqual([]);
  for (const [name, text] of new Map([["messages", ""], ...sections("==>")]))
    expect(tidy(result[name] ?? read(name, "utf8")), name).toBe(tidy(text));
});

const GRAMMAR = "Rule S -> N V.\nWord goats: <cat> = N.\nWord bleat: <cat> = V.\n";
const text = (first) =>
  `\\id été\n\n\\a ${first}\n\\w Chèvres\n\\zz  kept  %2%as%is% \n\tover lines\n\n\n\\a < V cry >\n\\cat V\n\\w bêlent\n\\n .\\n\n`;
const AMBIGUOUS = text("%2%< V tease >%< N goat >%\n\\cat %2%V%N%");
const SETTLED = `\\id Grammar file used: g.grm\n${text("< N goat >\n\\cat N")}`;

test.each([
  ["UTF-8", (content) => Buffer.from(content)],
  ["CRLF and a byte order mark", (content) => Buffer.from(`\uFEFF${content.replaceAll("\n", "\r\n")}`)],
  ["UTF-16", (content) => Buffer.from(`\uFEFF${content}`, "utf16le")],
  ["big-endian UTF-16", (content) => Buffer.from(`\uFEFF${content}`, "utf16le").swap16()],
  ["an eight-bit font", (content) => Buffer.from(content.replace("kept", "\x81\x93\xff"), "latin1")],
  [
    "UTF-8 with a stray byte",
    (content) => Buffer.from(content.replace("kept", "\x01")).map((byte) => (byte === 1 ? 0xe9 : byte)),
  ],
  ["decomposed accents", (content) => Buffer.from(content.normalize("NFD"))],
])("a text in %s is disambiguated in place, and is otherwise the same bytes", async (_, saved) => {
  write({ "g.grm": GRAMMAR, "t.ana": saved(AMBIGUOUS) });
  expect((await runPcPatr("l g g\nfile dis t.ana t.ana", { folder })).errors).toEqual([]);
  expect(read("t.ana")).toEqual(saved(SETTLED));
});

test("a stray byte in a word means what it does in the grammar, and is written back as it came", async () => {
  const record = Buffer.concat([Buffer.from("\\a < N жжж >\n\\cat N\n\\w caf"), Buffer.of(0xe9, 10)]);
  write({ "g.grm": "Rule S -> N <N lex> = café", "t.ana": record });
  await runPcPatr("l g g\nset write on\nset tree xml\nfile dis t.ana out.ana", { folder });
  expect(read("out.ana").includes(record)).toBe(true);
  expect(read("out.ana", "utf8")).toMatch(/count="1".*>café<\/OrigWord>.*<Str>café<\/Str>/s);
});

test("a text that was disambiguated before comes out the same again", async () => {
  write({ "g.grm": GRAMMAR, "t.ana": `${AMBIGUOUS}\n\\a %0%zz%\n\\w zz\n` });
  await runPcPatr("l g g\nset write on\nset tree xml\nfile dis t.ana 1.ana\nfile dis 1.ana 2.ana", { folder });
  expect(read("1.ana", "utf8")).toContain("\\failure");
  expect(read("2.ana", "utf8")).toBe(read("1.ana", "utf8"));
});

test("a run that fails leaves the old output, and nothing beside it", async () => {
  write({ "g.grm": GRAMMAR, "t.ana": "not an analysis\n", "out.ana": "old" });
  const { errors } = await runPcPatr("l g g\nfile dis t.ana out.ana", { folder });
  expect(errors).toEqual(["t.ana: this is not an ANA file: no line starts with \\a"]);
  expect([read("out.ana", "utf8"), readdirSync(folder).sort()]).toEqual(["old", ["g.grm", "out.ana", "t.ana"]]);
});

test("saved settings and a saved lexicon bring a new session to the same state", async () => {
  write({ "g.grm": GRAMMAR, "w.lex": "\\x goats\n\\c N\n\\g goat PL\n\\f <a b> = 1 <c> = <a>\n" });
  const settings =
    "set comment |\nset final . ;\nset marker word \\x\nset marker record \\x\nset feat flat\nset rootgloss all";
  const look = "status\nshow lexicon";
  const first = await runPcPatr(`${settings}\nl g g\nl l w\nsave lexicon w.lex\nsave status s.tak\n${look}`, {
    folder,
  });
  expect(first.output).toMatch(/punctuation is \. ;\n.*goats {2}'goat PL' {2}'\?' {2}N ; {2}<a b> = 1 {2}<c> = <a>\n/s);
  expect(await runPcPatr(`take s\n${look}`, { folder })).toEqual(first);
});

test("the command loads what its flags name, and then reads commands and sentences", () => {
  write({ "g.grm": GRAMMAR, "pcpatr.tak": "set features off\n", "t.tak": "set tree flat\n" });
  const { stdout, stderr, status } = patr(
    ["pcpatr", "-g", "g", "-t", "t"],
    "parse\ngoats bleat\n\nbogus\nexit\nstatus\n",
  );
  expect(stdout).toBe("\n1:\n(S (N  goats)(V  bleat))\n\n1 parse found\n\n");
  expect(stderr).toContain("PC-PATR>set tree flat\nERROR there is no command bogus");
  expect(status).toBe(0);
  expect(patr(["pcpatr", "--strict"], "load grammar none\n").status).toBe(2);
  expect(patr(["pcpatr", "-t", "none"]).status).toBe(2);
});

test.each(["1", "2"])("patr parse reads an ANA file on %s threads, and warns of an undefined name once", (jobs) => {
  write({ "g.grm": GRAMMAR, "t.ana": AMBIGUOUS.replace("\\w Chèvres", "\\fd %2%odd%odd%\n$&") });
  const { stdout, stderr } = patr(["parse", "-g", "g.grm", "-i", "t.ana", "--format", "brackets", "--jobs", jobs]);
  expect(stdout.trim()).toBe("(S (N Chèvres) (V bêlent))");
  expect(stderr.match(/^.*warning.*/gm)).toEqual([
    "t.ana:5:8: warning: there is no template or lexical rule called odd",
  ]);
});

test("a template that clashes in many words is shown once, and then counted", async () => {
  const words = [..."abc"].map((word) => `\\w ${word}\n\\c A\n\\f one two\n`);
  write({
    "g.grm": "Let one be <x> = 1\nLet two be <x> = 2\nRule S -> A",
    "w.lex": words.join(""),
    "t.sen": "a\nb\nb\nc\n",
  });
  const warning = "warning: the template two clashes with what the word has already, and is ignored";
  const expected = [`w.lex:3:8: ${warning}`, `${warning} (and in 2 more places)`];
  const { messages } = await runPcPatr("l g g\nl l w\nfile parse t.sen\nparse b", { folder });
  expect(messages.match(/^.*warning.*/gm)).toEqual(expected);
  const { stderr } = patr(["parse", "-g", "g.grm", "-l", "w.lex", "-i", "t.sen"]);
  expect(stderr.match(/^.*warning.*/gm)).toEqual(expected);
});

test("an output file whose folder is missing says so", async () => {
  write({ "g.grm": GRAMMAR, "t.ana": AMBIGUOUS });
  const { errors } = await runPcPatr("l g g\nlog none/x.log\nfile dis t.ana none/out.ana", { folder });
  expect(errors.map(tidy)).toEqual(
    ["none/x.log", "none/out.ana"].map((name) => `${name}: there is no such folder to write it in`),
  );
});

test("show alone gives the status, a limit may have a fraction, and help knows the refused commands", async () => {
  const { errors, output } = await runPcPatr("set limit 1.5\nshow\nhelp sys", { folder });
  expect(errors).toEqual([]);
  expect(output).toMatch(/^Status.*limited to 1\.5 seconds.*"system" is refused/s);
});

test("--format xml is one document, in which the user's text stays text", () => {
  write({ "g.grm": "Rule {a<b} S -> A", "w.lex": '\\w <&>\n\\c A\n\\g "q"\n' });
  const { stdout } = patr(["parse", "-g", "g.grm", "-l", "w.lex", "--format", "xml", "<&>"]);
  expect(stdout).toMatch(/^<\?xml.*\n<Sentences>\n<Sentence text="&lt;&amp;&gt;" status="ok">\n<Analysis count="1">/);
  expect(stdout).toContain('<Node cat="S" rule="a&lt;b" id="s0_1._1">');
  expect(stdout).toContain('<Leaf cat="A" id="s0_1._2" gloss="&quot;q&quot;">');
  expect(stdout).toContain("<Str>&lt;&amp;&gt;</Str>\n      </Leaf>");
});

test.each([
  ["time", "set limit 0.05", [], /\("set limit" /],
  ["edges", "", ["--max-edges", "500"], /\(--max-edges /],
])("a sentence that runs out of %s is given advice that this command can follow", (_, setting, flags, advice) => {
  write({ "g.grm": "Rule S -> S_1 <S n s> = <S_1 n>\nRule S -> A <S n> = 0\nWord a: <cat> = A." });
  const { stderr } = patr(["pcpatr", "-q", "-g", "g", ...flags], `${setting}\nparse a\n`);
  expect(stderr).toMatch(advice);
  const help = patr(["pcpatr", "--help"]).stdout;
  expect((stderr.match(/--[a-z-]+/g) ?? []).filter((flag) => !help.includes(flag))).toEqual([]);
});
