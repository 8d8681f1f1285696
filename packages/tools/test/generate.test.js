import { LimitError } from "@patr/text";
import { generate } from "@patr/tools";
import fc from "fast-check";
import { expect, test } from "vitest";
import { fcfg, GOATS, parse, patr, sentencesUpTo, smallGrammars } from "./helpers.js";

function first(count, grammar, options) {
  const sentences = [];
  for (const sentence of generate(grammar, options)) if (sentences.push(sentence) === count) break;
  return sentences;
}
const lengthOf = (sentence) => sentence.split(" ").length;

test("with any grammar, it gives just the sentences that parse, the shortest first", () => {
  const property = fc.property(smallGrammars, (text) => {
    const grammar = fcfg(text);
    const results = sentencesUpTo(4).map((sentence) => [sentence, parse(grammar, sentence).status]);
    fc.pre(results.every(([, status]) => status !== "limit"));
    const language = results.flatMap(([sentence, status]) => (status === "ok" ? sentence : []));
    const sentences = [...generate(grammar, { maxWords: 4 })];
    expect(sentences.map(lengthOf)).toEqual(language.map(lengthOf));
    expect(sentences.sort()).toEqual(language.sort());
  });
  fc.assert(property, { numRuns: 120 });
});

test("at random, a seed decides the sentences, and a finite language comes out whole", () => {
  const grammar = fcfg(GOATS);
  expect(first(20, grammar, { seed: 1 })).toEqual(first(20, grammar, { seed: 1 }));
  expect(first(20, grammar, { seed: 1 })).not.toEqual(first(20, grammar, { seed: 2 }));
  expect([...generate(grammar, { seed: 3, maxWords: 5 })].sort()).toEqual(
    [...generate(grammar, { maxWords: 5 })].sort(),
  );
});

test("long sentences come at once, however recursive the grammar", () => {
  for (const options of [{}, { seed: 1 }])
    expect(first(3, fcfg(GOATS), { ...options, minWords: 60, maxWords: 60 }).map(lengthOf)).toEqual([60, 60, 60]);
  expect(first(20, fcfg("S -> S S | S | 'a' |")).map(lengthOf)).toEqual(Array.from({ length: 20 }, (_, i) => i + 1));
});

test("features may count", () => {
  const grammar = fcfg(`S -> A[N=?n] B[N=?n] C[N=?n]
    ${["A", "B", "C"].map((x) => `${x}[N=one] -> '${x}'\n${x}[N=[S=?n]] -> ${x}[N=?n] '${x}'`).join("\n")}`);
  expect(first(3, grammar)).toEqual(["A B C", "A A B B C C", "A A A B B B C C C"]);
});

test("it obeys unions, logical constraints and equations on the spelling of words", () => {
  const grammar =
    patr(`Rule S -> P (T) <P h v> = b <P h t> = <T lex>. Rule P -> A B <P h> = <A h> <P h v> <= <B v> <A> == ~[bad: yes].
    Word a: <cat> = A <h v> = a <h t> = up. Word x: <cat> = A <bad> = yes. Word b: <cat> = B <v> = b. Word c: <cat> = B <v> = c.
    Word up: <cat> = T. Word down: <cat> = T.`);
  expect([...generate(grammar)]).toEqual(["a b", "a b up"]);
});

test("a heavier word comes first more often", () => {
  const grammar = fcfg("S -> 'a' [0.95] | 'b' [0.05]");
  const firsts = Array.from({ length: 60 }, (_, seed) => first(1, grammar, { seed })[0]);
  expect(firsts.filter((sentence) => sentence === "a").length).toBeGreaterThan(48);
});

test("a grammar without sentences gives none, and one that runs away is stopped", () => {
  expect([...generate(fcfg("S -> S 'a'"))]).toEqual([]);
  expect([...generate(fcfg("S -> A[K=x]\nA[K=y] -> 'a' | A[K=y] 'a'"), { seed: 1 })]).toEqual([]);
  expect(() => [...generate(fcfg("S -> A 'b'\nA[L=[M=?l]] -> A[L=?l]\nA -> 'a'"), { timeout: 0.3 })]).toThrow(
    LimitError,
  );
});
