import * as fs from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { patr, scratchFolder } from "./helpers.js";

const { folder, file } = scratchFolder();

test("a malformed tree is reported, and the rest are used for training and for testing", () => {
  const trees = file("a.mrg", "(S (NP (N goats)) (V eat))\n(S (NP (N owls) (V eat))\n(S (NP (N hens)) (V eat))\n");
  const trained = patr("train", trees);
  expect([trained.status, trained.stderr]).toEqual([0, expect.stringMatching(/a.mrg:2:1: warning: .*no closing/)]);
  const grammar = file("a.pcfg", trained.stdout);
  const { status, stdout } = patr("test", "-g", grammar, trees);
  expect([status, stdout]).toEqual([0, expect.stringMatching(/2 of 2 sentences.*F1: 100.00%/s)]);
  expect(patr("test", "-g", grammar, trees, "--update").status).toBe(2);
});

test("a file with no tree is refused", () => {
  expect(patr("train", file("b.txt", "goats eat\n"))).toMatchObject({ status: 2, stdout: "" });
});

test("with a grammar, the weighted lexicon goes to a file of its own", () => {
  const files = [
    "-g",
    file("c.patr", "Rule S -> A.\n"),
    "-l",
    file("c.lex", "\\w a\n\\c A\n"),
    file("c.mrg", "(S (A a))"),
  ];
  expect(patr("train", ...files).stderr).toMatch(/only with --lexicon-out/);
  const out = join(folder, "out.lex");
  expect(patr("train", ...files, "--lexicon-out", out)).toMatchObject({ stdout: "Rule S -> A [1.0].\n", stderr: "" });
  expect(fs.readFileSync(out, "utf8")).toBe("\\w a\n\\f [1.0]\n\\c A\n");
  expect(patr("train", ...files, "--start", "S").stderr).toMatch(/any root/);
  expect(patr("train", ...files, "--rare", "1").status).toBe(2);
  expect(patr("train", ...files.slice(2)).stderr).toMatch(/--lexicon needs a grammar/);
});

test("a tree's words may be an analyser's, or morphs", () => {
  const grammar = file("d.patr", "Rule S -> N. Rule S -> N Pl. Word -s: <cat> = Pl. Word b: <cat> = N.\n");
  const weights = (trees, ...flags) =>
    patr("train", "-g", grammar, "--smoothing", "0", ...flags, file("d.mrg", trees))
      .stdout.match(/\[.*?\]/g)
      .slice(0, 2);
  expect(weights("(S (N b) (Pl -s))", "--split-morphs")).toEqual(["[0.0]", "[1.0]"]);
  expect(weights("(S (N a))", "-m", file("d.att", "0\t1\ta\ta\n1\t2\t@0@\t+N\n2\n"))).toEqual(["[1.0]", "[0.0]"]);
  file("entries.lex", "\\lf a\n\\lx INITIAL\n\\alt #\n\\gl a\n");
  const kimmo = {
    "d.rul": 'ALPHABET a NULL 0 ANY @ BOUNDARY # RULE "all" 1 2 a @ a @ 1: 1 1 END',
    "d.lex":
      "ALTERNATION A INITIAL FIELDCODE lf U FIELDCODE lx L FIELDCODE alt A FIELDCODE gl G INCLUDE entries.lex END",
    "d.grm": "Rule N -> INITIAL.",
  };
  const flags = Object.entries(kimmo).flatMap(([name, text]) => ["-m", file(name, text)]);
  expect(weights("(S (N a))", ...flags)).toEqual(["[1.0]", "[0.0]"]);
});

test("a spreadsheet serves for training, but gets no weights", () => {
  const files = ["-g", file("e.patr", "Rule S -> A.\n"), "-l", file("e.csv", "word,category\na,A\n")];
  const { stdout, stderr } = patr("train", ...files, file("e.mrg", "(S (A a))"));
  expect([stdout, stderr]).toEqual(["Rule S -> A [1.0].\n", expect.stringContaining("this one stays as it is")]);
  expect(stderr).not.toContain("--lexicon-out");
});
