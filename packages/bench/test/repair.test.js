import { loadGrammar } from "@patr/api/node";
import { Source } from "@patr/text";
import { Random, readCorpus } from "@patr/tools";
import { expect, test } from "vitest";
import { readText } from "../../../tests/read-text.js";
import { seedTypos } from "../src/experiments/repair.ts";

test("nearly every seeded typo is repaired to the sentence that was meant", async () => {
  const grammar = await loadGrammar("grammars/english/english.patr", { lexicon: "grammars/english/english.lex" });
  const sentences = Array.from(
    readCorpus(new Source("corpus", readText("corpora/english.txt"))).items,
    ({ sentence }) => sentence,
  );
  const { trials } = seedTypos(grammar, sentences, 100, new Random(2));
  expect(trials.filter(({ typed, meant }) => typed === meant)).toEqual([]);
  expect(trials.filter(({ rank }) => rank === 0).length).toBeGreaterThanOrEqual(95);
});
