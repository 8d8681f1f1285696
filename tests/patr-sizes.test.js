import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { Parser, readGrammar } from "../packages/api/src/entries/index.ts";

const read = (text, options) => readGrammar(text, { format: "patr", ...options });
const numbers = (length) => Array.from({ length }, (_, index) => index);

test("thirty optional daughters, each with equations, are not multiplied out", () => {
  const daughters = numbers(30).map((n) => `(C${n})`);
  const equations = numbers(30).map((n) => `<S f${n}> = <C${n} lex>  <C${n} agr> = <H agr>`);
  const words = numbers(30).map((n) => `Word w${n}: <cat> = C${n}.`);
  const parser = new Parser(
    read(`Rule S -> ${daughters.join(" ")} H ${equations.join("\n")}\n${words.join("\n")}\nWord h: <cat> = H.`),
  );
  expect(parser.parse("w3 w17 w29 h").tree().toJSON().features).toEqual({ cat: "S", f3: "w3", f17: "w17", f29: "w29" });
  expect(parser.parse([...numbers(30).map((n) => `w${n}`), "h"]).count).toBe(1n);
});

test("thirty optional daughters of one category are counted, not listed", () => {
  const rule = `Rule S -> ${numbers(30)
    .map((n) => `(A_${n})`)
    .join(" ")}`;
  expect(new Parser(read(`${rule}.\nWord a: <cat> = A.`)).parse(Array(15).fill("a")).count).toBe(155117520n);
});

test("the choices about thirty absent daughters are counted, not listed", () => {
  const daughters = numbers(30).map((n) => `(C${n})`);
  const choices = numbers(30).map((n) => `{<C${n} k> = 1 / <C${n} k> = 2}`);
  const words = "Word c: <cat> = C7 <k> = 2.\nWord h: <cat> = H.";
  const parser = new Parser(read(`Rule S -> ${daughters.join(" ")} H : ${choices.join("\n")}.\n${words}`));
  expect([parser.parse("h").count, parser.parse("c h").count]).toEqual([2n ** 30n, 2n ** 29n]);
  expect(`${parser.parse("c h").tree(2n ** 29n - 1n)}`).toBe("(S (C7 c) (H h))");
});

test("retests are counted without listing the trees", () => {
  const grammar = read(`
    Rule S -> P  <P f mood> = plain.
    Rule P -> P_1 P_2  <P f> = <P_1 f>  <P f> = <P_2 f>.
    Rule P -> A  <P f> = <A f>  <P f> == ~[mood:plain].
    Rule P -> A  <P f> = <A f>  <P f> == ~[mood:odd].
    Word a: <cat> = A <f n> = 1.`);
  // The Catalan number of 30 words, with one of the two rules left at each word.
  expect(new Parser(grammar).parse(Array(30).fill("a")).count).toBe(1002242216651368n);
});

test("a template or a choice that would multiply out is not compiled until it is needed", () => {
  const doubling = numbers(40).map((n) => `Let t${n + 1} be [a:[t${n}] b:[t${n}]]`);
  const sets = numbers(40).map((n) => `<B f${n}> = {1 2}`);
  const rules = `Rule S -> A.\nRule S -> (C) (D) B : { ${sets.join(" ")} / <B g> = [t40] }.`;
  const grammar = read(`Let t0 be <x> = 1 <y> = 2\n${doubling.join("\n")}\n${rules}\nWord a: <cat> = A.`);
  expect(new Parser(grammar).parse("a").count).toBe(1n);
});

test("deep brackets are refused, and long chains of templates are read", () => {
  expect(() => read(`Rule S -> A <S f> = ${"[f:".repeat(5000)}1${"]".repeat(5000)}`)).toThrow(/nested more than 200/);
  const chain = numbers(5000).map((n) => `Let t${n + 1} be t${n}`);
  const grammar = read(`Let t0 be <cat> = A\n${chain.join("\n")}\nRule S -> A.\nWord a: t5000.`);
  expect(new Parser(grammar).parse("a").count).toBe(1n);
});

test.each([
  ["CRLF", (text) => text.replaceAll("\n", "\r\n")],
  ["a byte order mark", (text) => Buffer.from(`\uFEFF${text}`)],
  ["the end mark of DOS", (text) => `${text}\x1A`],
  ["UTF-16", (text) => Buffer.from(`\uFEFF${text}`, "utf16le")],
  ["Latin-1", (text) => Buffer.from(text, "latin1")],
  ["decomposed accents", (text) => text.normalize("NFD")],
  ["a remark pasted in from Latin-1", (text) => Buffer.concat([Buffer.from("; é\n", "latin1"), Buffer.from(text)])],
])("a grammar and a lexicon saved with %s give the same parse", (_, saved) => {
  const lexicon = saved("\\w été\n\\c Né\n\\f pâle\n");
  const grammar = read(saved("Let pâle be <tón> = clair\nRule S -> Né <S t> = <Né tón>\n"), { lexicon });
  expect(new Parser(grammar).parse("été").tree().toJSON().features).toEqual({ cat: "S", t: "clair" });
});

test.each(["agreement", "translation", "gaps"])("the examples at the head of %s.patr do as it says", (name) => {
  const text = readFileSync(new URL(`../grammars/${name}.patr`, import.meta.url), "utf8");
  const parser = new Parser(read(text));
  const statuses = (pattern) =>
    pattern
      .exec(text)[1]
      .split(/ {3,}/)
      .map((sentence) => parser.parse(sentence).status);
  expect(parser.grammar.warnings).toEqual([]);
  expect(statuses(/^; These parse: +(.*)/m)).toEqual(["ok", "ok", "ok"]);
  expect(statuses(/^; These do not: +(.*)/m)).toEqual(["no-parse", "no-parse", "no-parse"]);
});

test("the two attachments of a prepositional phrase have different translations", () => {
  const parser = new Parser(read(readFileSync(new URL("../grammars/translation.patr", import.meta.url))));
  const trees = [...parser.parse("Ada sees the goat with the telescope")];
  expect(trees.map((tree) => tree.features.get("trans", "pred")).sort()).toEqual(["see", "with"]);
});
