import * as fs from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { patr, scratchFolder } from "./helpers.js";

const AGREEMENT = ["-g", "grammars/agreement.patr"];

const { folder, file } = scratchFolder();

describe("patr parse", () => {
  test("says in one line why a sentence fails", () => {
    expect(patr("parse", ...AGREEMENT, "her sleeps").stdout).toMatch(
      /^no parse: "her" does not fit S -> NP VP: <case> is accusative in "her", but the rule wants nominative \(grammars\/agreement.patr:\d+:3\)$/m,
    );
  });

  test("explains with the words that a fallback gave", () => {
    expect(patr("parse", ...AGREEMENT, "--fallback", "N", "her sees the yak").stdout).toContain("<case> is accusative");
  });

  test("does not look for the cause if it only counts", () => {
    expect(patr("parse", ...AGREEMENT, "--max-trees", "0", "her sleeps").stdout).toBe("her sleeps\nno parse\n\n");
  });
});

test("patr explain takes several sentences in quotes, or one word by word", () => {
  const explain = (...words) => patr("explain", ...AGREEMENT, ...words).stdout;
  expect(explain("her sleeps", "I sleep")).toBe(`${explain("her", "sleeps")}\n${explain("I sleep")}`);
});

describe("a grammar without words", () => {
  const grammar = ["-g", file("bare.grm", "Rule S -> N V\n")];
  const hint = `${grammar[1]}: warning: this grammar has no words: name its lexicon with -l`;
  const hints = (...args) => patr(...args, ...grammar).stderr.split(hint).length - 1;

  test.each([["parse", "a b", "c d"], ["explain", "a b"], ["test", file("bare.txt", "a b\n")], ["generate"]])(
    "makes patr %s ask once for its lexicon",
    (...args) => expect(hints(...args)).toBe(1),
  );

  test("needs none if the input brings its own", () => {
    const tokens = [
      { text: "a", category: "N" },
      { text: "b", category: "V" },
    ];
    expect(hints("parse", "-i", file("own.jsonl", JSON.stringify({ tokens })))).toBe(0);
  });
});

describe("patr test", () => {
  test("exits with 1 on a failure, and with 2 on a bad corpus", () => {
    const failed = patr("test", ...AGREEMENT, file("a.txt", "I sleep\nher sleeps\n"));
    expect(failed).toMatchObject({ status: 1, stdout: expect.stringContaining("a.txt:2:1: her sleeps\n") });
    const refused = patr("test", ...AGREEMENT, file("b.txt", "I sleep\n==> what\n"));
    expect(refused).toMatchObject({ status: 2, stderr: expect.stringContaining("b.txt:2:1: after ==>") });
  });

  test.each([
    ["UTF-8 with CRLF", (text) => Buffer.from(text.replaceAll("\n", "\r\n"))],
    ["UTF-8 with a mark", (text) => Buffer.from(`\uFEFF${text}`)],
    ["UTF-16", (text) => Buffer.from(`\uFEFF${text}`, "utf16le")],
  ])("--update keeps a file in %s as it was saved", (_, save) => {
    const path = file("saved.txt", save("# é\n\nI sleep\n*her sleeps\n"));
    expect(patr("test", ...AGREEMENT, "--update", path).status).toBe(0);
    expect(fs.readFileSync(path)).toEqual(save("# é\n\n1: I sleep\n*her sleeps\n"));
  });

  test("--update puts a new file in the place of the old, with its permissions and behind its link", () => {
    const inner = fs.mkdtempSync(join(folder, "inner-"));
    const [path, link] = [join(inner, "real.txt"), join(inner, "link.txt")];
    fs.writeFileSync(path, "I sleep\n", { mode: 0o640 });
    fs.symlinkSync(path, link);
    const reader = fs.openSync(path);
    patr("test", ...AGREEMENT, "--update", link);
    expect([fs.readFileSync(reader, "utf8"), fs.readFileSync(path, "utf8")]).toEqual(["I sleep\n", "1: I sleep\n"]);
    expect([fs.lstatSync(link).isSymbolicLink(), fs.statSync(path).mode & 0o777]).toEqual([true, 0o640]);
    expect(fs.readdirSync(inner).sort()).toEqual(["link.txt", "real.txt"]);
    fs.closeSync(reader);
  });

  test("--update records nothing for a sentence that reaches a limit", () => {
    const path = file("limit.txt", "3: the goat bleats\n");
    expect(patr("test", ...AGREEMENT, "--update", "--max-edges", "2", path).status).toBe(1);
    expect(fs.readFileSync(path, "utf8")).toBe("3: the goat bleats\n");
  });
});

test("patr check exits with 1 unless all that it finds is to be ignored", () => {
  const grammar = file("g.cfg", "S -> 'a' | T\n");
  expect(patr("check", "-g", grammar).status).toBe(1);
  expect(patr("check", "-g", grammar, "--ignore", "undefined").status).toBe(0);
  expect(patr("check", "-g", grammar, "--ignore", "other").status).toBe(2);
});

test("patr generate names the seed that it chose, and fails if there is no sentence", () => {
  const { stdout, stderr } = patr("generate", ...AGREEMENT, "--random");
  expect(patr("generate", ...AGREEMENT, "--seed", /\d+/.exec(stderr)[0]).stdout).toBe(stdout);
  expect(patr("generate", ...AGREEMENT, "--max-words", "1")).toMatchObject({ status: 1, stdout: "" });
});

describe("typed input", () => {
  const grammar = [
    "-g",
    file("wait.fcfg", "# @pattern Num /\\d+/ V=number($0)\nS[V=?v] -> 'wait' Num[V=?v] | 'call' Name"),
  ];

  test("is matched and repaired on threads", () => {
    const { stdout } = patr("parse", ...grammar, "--filler", "um", "--jobs", "2", "--format", "jsonl", "um wiat 3");
    expect(JSON.parse(stdout)).toMatchObject({ results: [{ features: { V: 3 } }], repairs: [{ sentence: "wait 3" }] });
  });

  test("is checked with the categories that come from outside", () => {
    expect([[], ["--outside", "Name"]].map((flags) => patr("check", ...grammar, ...flags).status)).toEqual([1, 0]);
  });
});
