import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { Parser, readGrammar } from "../packages/api/src/entries/index.ts";

const read = (path) => readFileSync(new URL(`../${path}`, import.meta.url), "utf8");
const grammar = read("grammars/english/english.patr");
const lexicon = read("grammars/english/english.lex");
const parserOf = (text) => new Parser(readGrammar(text, { format: "patr", lexicon }));
const sentences = read("corpora/english.txt")
  .split("\n")
  .filter((line) => /^[^#\s]/.test(line))
  .map((line) => line.replace(/^(\d+: *)?\*?/, ""));

test("the English translation never decides a parse", () => {
  const whole = parserOf(grammar);
  const bare = parserOf(grammar.replace(/^ +<.*\btrans\b.*$/gm, ""));
  expect(bare.parse("the dog barks").tree(0n).features.get("trans")).toBeUndefined();
  expect(sentences.length).toBeGreaterThan(300);
  for (const sentence of sentences) expect(bare.parse(sentence).count, sentence).toBe(whole.parse(sentence).count);
});

test("the passive keeps a value shared even while it is empty", () => {
  const parser = parserOf(grammar);
  expect(parser.parse("it is expected to rain").count).toBe(1n);
  expect(parser.parse("Kim is expected to rain").count).toBe(0n);
});
