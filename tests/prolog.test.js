import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { gzipSync } from "node:zlib";
import { build } from "rolldown";
import { afterAll, describe, expect, test } from "vitest";
import { Parser, readGrammar } from "../packages/api/src/entries/index.ts";

const folder = mkdtempSync(join(tmpdir(), "patr-prolog-"));
afterAll(() => rmSync(folder, { recursive: true }));

function patr(args, input = "") {
  return spawnSync(process.execPath, [resolve("dist/patr.js"), ...args], { cwd: folder, input, encoding: "utf8" });
}

describe("patr prolog", () => {
  writeFileSync(join(folder, "broken.pl"), "p(1).\np(2 3).\np(4).\n");

  test.each([
    [["-g", "write(a)", "-g", "halt(3)"], 3, "a", /^$/],
    [["--double-quotes", "string", "-g", 'write("a b")'], 0, "a b", /^$/],
    [["-g", "fail"], 1, "", /^the goal failed: fail\n$/],
    [["-g", "_ is a"], 1, "", /type error: expected evaluable, found a\/0\n$/],
    [["broken", "-g", "forall(p(X), write(X))"], 2, "14", /^broken.pl:2:5: syntax error/],
    [["absent.pl"], 2, "", /^absent.pl: there is no such file/],
  ])("%j exits with %i", (args, status, stdout, stderr) => {
    expect(patr(["prolog", ...args])).toMatchObject({ status, stdout, stderr: expect.stringMatching(stderr) });
  });

  test("the toplevel shares its input with the program, and goes on after an error", () => {
    const input = "member(X, [1, 2, 3]).\n;\nread(T).\nf(A,\n A).\nnone.\nX = Y, dif(X, _).\nwrite(a), fail.\n";
    expect(patr(["prolog"], input)).toMatchObject({
      stdout: "X = 1 ;\nX = 2 .\n\nT = f(_A, _A).\n\nX = Y,\ndif(X, _A).\n\na\nfalse.\n\n",
      stderr: "unknown procedure none/0\n",
    });
  });
});

describe.runIf(process.platform === "linux")("patr prolog, when its output cannot be written", () => {
  /** `rest` is what follows the command in the shell. */
  const inShell = (goal, rest) =>
    spawnSync(
      "bash",
      ["-c", `set -o pipefail; "$@" ${rest}`, "bash", process.execPath, resolve("dist/patr.js"), "prolog", "-g", goal],
      { cwd: folder, encoding: "utf8" },
    );
  const flood = "format('a~n~*c', [500000, 0'x]), nl";

  test.each([
    ["true", 0, /^$/],
    ["fail", 1, /^the goal failed: .*\n$/],
    ["throw(up)", 1, /^uncaught exception: up\n$/],
    ["halt(7)", 7, /^$/],
    ["repeat, catch(writeln(x), _, true), fail", 141, /^$/],
  ])("after a closed pipe, %s exits with %i", (goal, status, stderr) => {
    const result = inShell(`${flood}, ${goal}`, "| head -n 1");
    expect(result).toMatchObject({ status, stdout: "a\n", stderr: expect.stringMatching(stderr) });
  });

  test("a goal that prints errors without end stops too, and its files are written out", () => {
    const goal = "open(kept, write, S), write(S, text), repeat, writeln(user_error, a), fail";
    expect(inShell(goal, "2>&1 | head -n 1")).toMatchObject({ status: 141, stdout: "a\n" });
    expect(readFileSync(join(folder, "kept"), "utf8")).toBe("text");
  });

  test.each([
    ["write(a)", ">/dev/full", 2],
    ["repeat, write(a), fail", ">/dev/full", 2],
    ["tell('/dev/full'), write(a), told", "", 1],
    ["tell('/dev/full'), write(a)", "", 2],
    ["tell('/dev/full'), write(a), halt", "", 2],
    ["setup_call_cleanup(open('/dev/full', write, S), (write(S, a) ; true), close(S))", "", 2],
    ["setup_call_cleanup(open('/dev/full', write, S), (write(S, a), halt), close(S))", "", 2],
  ])("a full disk is reported: %s %s", (goal, rest, status) => {
    expect(inShell(goal, rest)).toMatchObject({ status, stderr: expect.stringMatching(/^.*no space left.*\n$/) });
  });

  test("a full disk under standard error shows in the exit code, and one file's failure spares the next", () => {
    expect(inShell("write(user_error, a)", "2>/dev/full").status).toBe(2);
    expect(inShell("tell('/dev/full'), write(a), tell(second), write(b)", "").status).toBe(2);
    expect(readFileSync(join(folder, "second"), "utf8")).toBe("b");
  });
});

describe("parsing with a DCG", () => {
  const parserOf = (text, options) => new Parser(readGrammar(text, { format: "dcg" }), options);
  const questions = parserOf(readFileSync("grammars/questions.pl"));

  test.each([
    ["the goat bleats", "1 parse"],
    ["the sheep sleep", "1 parse"],
    ["ada feeds the goat in the barn near the field", "5 parses"],
    ["which goat does the farmer feed", "1 parse"],
    ["the geese that omar chases sleep", "1 parse"],
    ["the goat bleat", 'no parse: the furthest word reached is "bleat" (word 3), which no rule accepts there'],
    ["does ada", 'no parse: the sentence ends too soon, after "ada"'],
    ["the gaot bleats", 'unknown word "gaot" (did you mean "goat"?)'],
  ])("%s: %s", (sentence, message) => expect(questions.parse(sentence).message).toBe(message));

  test.each([
    ["direct", "s --> s, [x]. s --> [y]."],
    ["mutual", "s --> t, [x] | [y]. t --> s."],
    ["hidden", "s --> e, { true }, s, [x]. s --> [y]. e --> [] | [z]."],
    ["called", "s --> call(t, x). s --> [y]. t(W) --> s, [W]."],
  ])("%s left recursion is tabled", (_, text) => {
    expect(`${parserOf(text).parse("y x x").tree()}`).toBe("(s y x x)");
  });

  test("a recursion that ends in Prolog keeps its count and its order", () => {
    const text =
      "s(T) --> np(pair, T). np(pair, A + B) --> np(one, A), [and], np(one, B). np(one, N) --> [bats], { member(N, [2, 1, 1]) }.";
    const terms = Array.from(parserOf(text).parse("bats and bats"), ({ features }) => features.get("term"));
    expect(terms.join(" ")).toBe("s(2+2) s(2+1) s(2+1) s(1+2) s(1+1) s(1+1) s(1+2) s(1+1) s(1+1)");
    expect(parserOf("a --> [x] | [x]. a --> a, [y], !.").parse("x y").count).toBe(1n);
  });

  test.each([
    [
      "n --> [goats]. s --> n, [bleat].",
      "goats bleat",
      "the start was n, from the first rule: --start s would parse it",
    ],
    ["n --> [goats]. s --> n, [bleat].", "goats goats", "--start s may be meant, though it gives no parse either"],
    ["np --> [goats] | [that], s. s --> np, [bleat].", "goats bleat", "--start s would parse it"],
    ["s(_) --> [a]. s --> s(_), [b].", "a b", "--start s//0 would parse it"],
  ])("%s says which start would do for %s", (text, sentence, advice) => {
    expect(parserOf(text).parse(sentence).message).toContain(advice);
  });

  test("trying other starts changes nothing, and is not done for a start that was chosen", () => {
    const text = ":- dynamic tried/0. s --> [a], { \\+ tried }. t --> { assertz(tried) }, [b]. u --> { repeat, fail }.";
    const parser = parserOf(text);
    expect([parser.parse("b").status, parser.parse("a").status]).toEqual(["no-parse", "ok"]);
    expect(parserOf("n --> [a]. s --> n, n.", { start: "n" }).parse("a a").message).not.toContain("--start");
  });

  test("a grammar may be a module, and may read characters through dcg/basics alone", () => {
    const text =
      ":- module(m, []). :- use_module(library(dcg/basics)). s(A + B) --> s(A), blank, integer(B). s(0) --> [].";
    expect(
      parserOf(`${text} t(S) --> integer(N), s(R), { S is N + R }.`, { start: "m:t" })
        .parse("1 20 3")
        .tree()
        .features.get("term"),
    ).toBe("t(24)");
  });

  test("--strict fails when a rule raises an error", () => {
    writeFileSync(join(folder, "raises.pl"), "s --> [a], { _ is a }.");
    expect(patr(["parse", "-g", "raises.pl", "--strict", "a"]).status).toBe(1);
  });

  test("a result is the start with its arguments bound", () => {
    const text = "s --> n(_, _). n(sg, caf\u00e9) --> [cafe\u0301]. n(pl, N) --> [N], { number(N) }.";
    const terms = (start, sentence) =>
      Array.from(parserOf(text, { start }).parse(sentence), ({ features }) => features.get("term"));
    expect(terms("n", "caf\u00e9")).toEqual(["n(sg,caf\u00e9)"]);
    expect(terms("n//2", "1.5")).toEqual(["n(pl,1.5)"]);
    expect(terms("n(sg, _)", "3")).toEqual([]);
    expect(() => terms("n//1", "")).toThrow("did you mean n//2?");
  });

  test("terminals in double quotes are characters", () => {
    const parser = parserOf('s(N) --> "a", s(M), { N is M + 1 }. s(0) --> " b".');
    expect(parser.parse("aaa b").tree().features.get("term")).toBe("s(3)");
    expect(parser.parse("aa b b").message).toContain("word 3");
  });

  test.each(["\u200B", "\u200F", "\u202A", "\u2066", "\u2060", "\uFEFF", "\u00AD"])(
    "the invisible %j changes no answer, in a sentence or in quotes",
    (char) => {
      const text = `s(W) --> [N, V, 'to|day', W], { noun(N, Number), verb(V, Number) }.
        noun('fi|sh', 'p|l'). verb(fish, pl).`.replaceAll("|", char);
      for (const ignoreCase of [false, true]) {
        const parser = new Parser(readGrammar(text, { format: "dcg", ignoreCase }));
        const termOf = (...words) => parser.parse(words).tree().features.get("term");
        expect(termOf("fish", "fish", "today", "2")).toBe("s(2)");
        expect(termOf(`${char}fish`, ignoreCase ? `F${char}ish` : "fish", `today${char}`, `${char}2`)).toBe("s(2)");
      }
      expect(parserOf(`s --> "a${char}b".`).parse([`${char}ab`]).status).toBe("ok");
    },
  );

  test("joiners count in a DCG's words", () => {
    const parser = parserOf("s --> [W], { verb(W) }. verb(می\u200Cروم). verb('می\u200Cروی').");
    const statuses = ["می\u200Cروم\u200F", "می\u200Cروی", "میروم"].map((word) => parser.parse(word).status);
    expect(statuses).toEqual(["ok", "ok", "unknown-word"]);
    expect(parserOf('s --> "می", "\u200C", "روم".').parse("می\u200Cروم").status).toBe("ok");
  });

  test("a grammar that never ends meets a limit, and a faulty one says where", () => {
    const parser = parserOf("s --> [a], { repeat, fail }. s --> [b].", { timeout: 1 });
    expect([parser.parse("a").status, parser.parse("b").status]).toEqual(["limit", "ok"]);
    expect(() => parserOf("s --> [a.")).toThrow(/^grammar:1:9: syntax error/);
    expect(() => parserOf("s --> nq. np --> [].").parse("")).toThrow("unknown procedure nq/2 (did you mean np/2?)");
  });

  test("a cut after a left-recursive call is refused, and a negation of another such nonterminal is not", () => {
    const cuts = parserOf("sum --> sum, [plus], !, [n]. sum --> [n].");
    expect(() => cuts.parse("n plus n")).toThrow("sum/2 is tabled, and calls itself before a cut");
    const looks = parserOf("s --> s, \\+ (as, [b]), [_]. s --> []. as --> as, [a]. as --> [a].");
    expect(["b a a", "b a a b"].map((sentence) => looks.parse(sentence).status)).toEqual(["ok", "no-parse"]);
  });

  test("generate and complete say when the first rule seems not to be the sentence's", () => {
    writeFileSync(join(folder, "upward.pl"), "n --> [goats].\ns --> n, [bleat].");
    const advice = "warning: the start is n, from the first rule: --start s may be meant\n";
    expect(patr(["generate", "-g", "upward.pl"]).stderr).toContain(advice);
    expect(patr(["complete", "-g", "upward.pl", "goats "]).stderr).toBe(advice);
    expect(patr(["complete", "-g", "upward.pl", "--start", "n", "goats "]).stderr).toBe("");
  });

  test("a grammar file may load its lexicon, on every thread", () => {
    writeFileSync(join(folder, "words.pl"), "n --> [goat].");
    writeFileSync(join(folder, "main.pl"), "s --> n, n.\n:- ensure_loaded(words).");
    expect(patr(["parse", "-g", "main.pl", "--format", "brackets", "--jobs", "2"], "goat goat\n").stdout).toBe(
      "(s goat goat)\n",
    );
  });
});

test("patrkit/prolog for a browser is under 100 KB gzipped", async () => {
  const { output } = await build({
    input: "dist/lib/prolog.js",
    platform: "browser",
    write: false,
    output: { minify: true },
  });
  expect(output[0].imports).toEqual([]);
  expect(gzipSync(output[0].code).length).toBeLessThan(100_000);
});

test("a DCG is loaded afresh, with the same start, before new words fill its table of atoms", () => {
  const text = `:- dynamic seen/0.
    first --> [].
    any(Age) --> words, { seen -> Age = old ; assertz(seen), Age = new }.
    words([], []).
    words([_|Words], Rest) :- words(Words, Rest).`;
  const parser = new Parser(readGrammar(text, { format: "dcg" }), { start: "any" });
  const sentence = (line) => Array.from({ length: 1000 }, (_, i) => `w${line}x${i}`);
  const forests = Array.from({ length: 300 }, (_, line) => parser.parse(sentence(line)));
  const trees = forests.map((forest) => `${forest.tree()}`);
  expect(trees.filter((tree) => tree !== "(any old)")).toEqual(["(any new)", "(any new)"]);
});
