// The example that constrains a language model, with a real tokenizer and with a made-up one that has awkward tokens.
import { execFileSync } from "node:child_process";
import { Parser, readGrammar } from "patrkit";
import { loadGrammar } from "patrkit/node";
import { expect, test } from "vitest";
import { SentenceMask, Vocabulary } from "../examples/mask/mask.js";

test.each([
  [1000, "grammars/gaps.patr"],
  [8, "grammars/russian/russian.patr", "grammars/russian/russian.lex"],
])("%i sentences that are sampled with %s all parse", async (count, path, ...lexicon) => {
  const printed = execFileSync(process.execPath, ["examples/mask/sample.js", count, path, ...lexicon], {
    stdio: "pipe",
  });
  const sentences = `${printed}`.trimEnd().split("\n");
  const parser = new Parser(await loadGrammar(path, { lexicon }));
  expect(sentences).toHaveLength(count);
  expect(new Set(sentences).size).toBeGreaterThan(count / 4);
  expect(sentences.filter((sentence) => parser.parse(sentence).status !== "ok")).toEqual([]);
});

// Tokens here end inside a letter, span a space, and are the same twice.
const TOKENS = ["a", "b", "ab", " ", " b", "a b", "b ", [0xc3], [0xa9], "é", "1", "a", "  "];
const END = TOKENS.length;
const vocabulary = new Vocabulary(TOKENS, END);

/** Every sequence of tokens that the mask lets through. */
function sequencesOf(parser, options) {
  const [beginnings, whole] = [[[]], []];
  for (const ids of beginnings) {
    const mask = new SentenceMask(parser, vocabulary, options);
    for (const id of ids) mask.push(id);
    const allowed = mask.allowed();
    expect(allowed, `after ${ids}`).not.toEqual([]);
    for (const id of allowed) (id === END ? whole : beginnings).push(id === END ? ids : [...ids, id]);
  }
  return whole;
}
const bytesOf = (ids) => Buffer.concat(ids.map((id) => Buffer.from(vocabulary.bytes[id])));
const textsOf = (sequences) => [...new Set(sequences.map((ids) => `${bytesOf(ids)}`))].sort();

test("the mask lets through every way of writing every sentence, and nothing else", () => {
  const grammar = readGrammar(
    "S -> N[G=?g] A[G=?g] | 'b'\nN[G=m] -> 'a'\nN[G=f] -> 'ab'\nA[G=m] -> 'b'\nA[G=f] -> 'é'",
    { format: "fcfg" },
  );
  const sequences = sequencesOf(new Parser(grammar.withWords([{ text: "b a", category: "N", features: { G: "m" } }])));
  const sentences = ["a b", "ab é", "b", "b a b"];
  expect(textsOf(sequences)).toEqual(sentences);
  const beginnings = [[]];
  const isBeginning = (bytes) =>
    sentences.some((sentence) => Buffer.from(sentence).subarray(0, bytes.length).equals(bytes));
  for (const ids of beginnings)
    beginnings.push(...TOKENS.map((_, id) => [...ids, id]).filter((each) => isBeginning(bytesOf(each))));
  expect(sequences.sort()).toEqual(beginnings.filter((ids) => sentences.includes(`${bytesOf(ids)}`)).sort());
});

test("a sentence is brought to an end after the most words, and where only a pattern can follow", () => {
  const parser = new Parser(readGrammar("S -> 'a' S | 'b' Num", { format: "fcfg" }), {
    patterns: [{ match: /\d+/, category: "Num", example: "1" }],
  });
  expect(textsOf(sequencesOf(parser, { maxWords: 2 }))).toEqual(["a a b 1", "a b 1", "b 1"]);
});

test("the empty sentence is let through if the grammar has it", () => {
  const parser = new Parser(readGrammar("S -> | 'b'", { format: "fcfg" }));
  expect(textsOf(sequencesOf(parser))).toEqual(["", "b"]);
});

test("a token that is not allowed is refused", () => {
  const mask = new SentenceMask(new Parser(readGrammar("S -> 'a'", { format: "fcfg" })), vocabulary);
  expect(() => mask.push(TOKENS.indexOf("b"))).toThrow("token 1 is not allowed here");
});
