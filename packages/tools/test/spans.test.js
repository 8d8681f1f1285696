import { chartSpans, parseAllPhrases } from "@patr/tools";
import { expect, test } from "vitest";
import { fcfg, GOATS, tokensOf } from "./helpers.js";

const spans = (sentence) =>
  chartSpans(parseAllPhrases(fcfg(GOATS), tokensOf(sentence))).map(
    ({ category, text, used }) => `${category} ${text}${used ? "" : "?"}`,
  );

test("the chart says which phrases a parse uses", () => {
  expect(spans("a goat bleats on a hill").slice(-4)).toEqual([
    "S a goat bleats?",
    "PP on a hill",
    "VP bleats on a hill",
    "S a goat bleats on a hill",
  ]);
});

test("phrases are found on both sides of an unknown word", () => {
  expect(spans("a goat eats a hill").filter((span) => span.startsWith("NP"))).toEqual(["NP a goat?", "NP a hill?"]);
});
