// Completion on random grammars, against a listing of their languages by the parser.
import { ChartParser } from "@patr/chart";
import { wordKey } from "@patr/grammar";
import { Completer } from "@patr/tools";
import fc from "fast-check";
import { expect, test } from "vitest";
import { grammarText } from "../../chart/test/random-actions.js";
import { randomGrammar } from "../../chart/test/random-grammars.js";
import { fcfg, patr, sentencesUpTo, smallGrammars, tokensOf } from "./helpers.js";

const RUNS = Number(process.env.RUNS ?? 25);
const SENTENCES = sentencesUpTo(5);
// These grammars are too easy to need the coarse search or to fill the tables, so some are made to.
const TUNINGS = [undefined, { coarseFrom: 0, maxTables: Infinity }, { coarseFrom: Infinity, maxTables: 20 }];
const PREFIXES = ["", ...sentencesUpTo(2)];

/**
 * Every word that goes on to a listed sentence must be offered. An offer that is sure must have an example that parses, which
 * may be longer than any that is listed. So where all are sure, the offers are exactly those of the language.
 */
function compare(grammar, tally) {
  const parser = new ChartParser(grammar, { maxEdges: 1000, timeout: 1, best: true });
  const statusOf = (sentence) => parser.parse(tokensOf(sentence)).status;
  const language = SENTENCES.filter((sentence) => {
    const status = statusOf(sentence);
    fc.pre(status !== "limit");
    return status === "ok";
  });
  const completer = new Completer(grammar, {
    keyOf: wordKey,
    open: [],
    tuning: TUNINGS[tally.grammars++ % TUNINGS.length],
  });
  for (const text of PREFIXES) {
    const words = text.match(/\S+/g) ?? [];
    const prefix = {
      words,
      unfinished: "",
      isSentence: statusOf(text) === "ok",
      tokensOf: (count) => tokensOf(words.slice(0, count).join(" ")),
      textBetween: () => "",
      parsesWith: (count, more) => statusOf([...words.slice(0, count), ...more].join(" ")) === "ok",
    };
    const { offers } = completer.complete(prefix, { max: Infinity, examples: true, timeout: 0.3 });
    const listed = language.filter((sentence) => sentence.startsWith(text) && sentence !== text);
    const offered = offers.map((offer) => offer.text.split(" ")[0]);
    expect(offered, `after "${text}"`).toEqual(
      expect.arrayContaining([...new Set(listed.map((each) => each.split(" ")[words.length]))]),
    );
    for (const { example, isSure } of offers) {
      if (isSure)
        expect(statusOf([...words, ...example.words].join(" ")), `"${text}" and ${example.words}`).not.toMatch(
          /no-parse|unknown/,
        );
      tally[isSure ? "sure" : "unsettled"]++;
    }
    tally.refuted += 2 - new Set(offered).size;
  }
}

function checkAll(grammars, read = (grammar) => grammar) {
  const tally = { grammars: 0, sure: 0, unsettled: 0, refuted: 0 };
  fc.assert(
    fc.property(grammars, (each) => compare(read(each), tally)),
    { seed: Number(process.env.SEED ?? 19), numRuns: RUNS, endOnFailure: true },
  );
  if (process.env.RUNS) console.log(tally);
  expect(Math.min(tally.sure, tally.refuted)).toBeGreaterThan(RUNS);
  expect(tally.unsettled).toBeLessThan(tally.sure / 2);
}

const slashed = fc
  .tuple(
    fc.constantFrom(..."SSAB"),
    fc.constantFrom("", "[F=x]", "[F=y]", "[F=?v]"),
    fc.constantFrom("", "", "/A", "/?g", "/?g"),
  )
  .map((parts) => parts.join(""));
const withGaps = fc
  .array(
    fc.tuple(slashed, fc.array(fc.oneof(slashed, fc.constantFrom("'a'", "'b'")), { minLength: 1, maxLength: 3 })),
    { minLength: 4, maxLength: 8 },
  )
  .map((rules) =>
    [
      "S -> A S/A",
      "A/A ->",
      "A[F=x] -> 'a'",
      "B[F=y] -> 'b'",
      ...rules.map(([mother, daughters]) => `${mother} -> ${daughters.join(" ")}`),
    ].join("\n"),
  );

const withDefaults = fc
  .tuple(
    grammarText,
    fc.constantFrom("", "Rule B -> : <B f> = x.", "Rule A -> : <A h f> = !y."),
    fc.constantFrom("<f> = !x", "<g> = !x <h g> = !y"),
  )
  .map(
    ([text, empty, defaults]) =>
      `${text.replace("Rule A -> W :", "Rule A -> W : <A> = [usual]").replace("Rule S", `Let usual be ${defaults}.\nRule S`)}\n${empty}`,
  );

test("with features, empty rules and words in rules", () => checkAll(smallGrammars, fcfg));
test("with gaps", () => checkAll(withGaps, fcfg));
test("with options, disjunctions and constituents of any category", () =>
  checkAll(randomGrammar(["a", "a", "b", "b"]), ({ grammar }) => grammar));
test("with entries of several words", () =>
  checkAll(randomGrammar(["a", "b", "a b", "b b a"]), ({ grammar }) => grammar));
test("with defaults, unions and constraints", () => checkAll(withDefaults, patr));
