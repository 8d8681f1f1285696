import { QuasiDestructiveUnifier } from "@patr/dag";
import { expect, test } from "vitest";
import { addEntries, entriesFor, printValue, wordKey, wordsOf } from "../src/index.ts";
import { compile, read } from "./helpers.js";

function readingsOf(text, word) {
  const compiled = compile(`Rule S -> N.\n${text}`);
  const unifier = new QuasiDestructiveUnifier(compiled.store);
  const { skeletons, warnings } = compiled.words.of(entriesFor(compiled.grammar.lexicon, word)[0]);
  const readings = skeletons.map((skeleton) => {
    const { arcs } = compiled.thaw(unifier, [unifier.load(skeleton)])[0];
    const own = [...arcs].filter(([label]) => label !== "lex" && label !== "cat");
    return printValue({ kind: "structure", arcs: new Map(own) }, "brief");
  });
  return { readings, warnings: warnings.map(({ message }) => message) };
}

test("a template's default becomes an atom, unless the word says otherwise", () => {
  const text = "Let noun be <cat> = N <n> = !sg. Word goat: noun. Word goats: noun <n> = pl.";
  expect(["goat", "goats"].map((word) => readingsOf(text, word).readings)).toEqual([["[n=sg]"], ["[n=pl]"]]);
});

test("a disjunction gives a word several readings", () => {
  expect(readingsOf("Let both be <n> = {sg pl}. Word sheep: <cat> = N both.", "sheep").readings).toEqual([
    "[n=sg]",
    "[n=pl]",
  ]);
});

test("a lexical rule adds a reading", () => {
  const text = "Define Plural as <out stem> = <in n> <out n> = pl. Word goat: <cat> = N <n> = sg Plural.";
  expect(readingsOf(text, "goat").readings).toEqual(["[n=sg]", "[n=pl, stem=sg]"]);
});

test("a feature that clashes with those before it is skipped, with a warning", () => {
  const { readings, warnings } = readingsOf("Let pl be <n> = pl. Word goat: <cat> = N <n> = sg pl <g> = f.", "goat");
  expect(readings).toEqual(["[g=f, n=sg]"]);
  expect(warnings).toEqual(["the template pl clashes with what the word has already, and is ignored"]);
});

test("added words leave the old grammar as it was, and come after those that were read", () => {
  const first = read("Rule S -> N. Word goat: <cat> = N.");
  let grammar = first;
  for (let i = 0; i < 20; i++)
    grammar = addEntries(grammar, [{ word: i % 2 ? "goat" : `w ${i}`, gloss: `${i}`, features: [] }]);
  expect(
    entriesFor(grammar.lexicon, "goat")
      .map(({ gloss }) => gloss ?? "read")
      .join(),
  ).toBe("read,1,3,5,7,9,11,13,15,17,19");
  expect([[...wordsOf(first.lexicon)].length, [...wordsOf(grammar.lexicon)].length]).toEqual([1, 11]);
  expect([first.lexicon.longest, grammar.lexicon.longest]).toEqual([1, 2]);
});

test("a word's key ignores its normal form and the shape of its apostrophes", () => {
  expect(wordKey("l\u2019e\u0301te\u0301")).toBe("l'\u00e9t\u00e9");
});
