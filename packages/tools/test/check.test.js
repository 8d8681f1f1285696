import { rulesUsed } from "@patr/chart";
import { check } from "@patr/tools";
import fc from "fast-check";
import { expect, test } from "vitest";
import { fcfg, GOATS, parse, patr, sentencesUpTo, smallGrammars, textAt } from "./helpers.js";

const findings = (grammar) => check(grammar).map(({ kind, span, message }) => `${kind} | ${textAt(span)} | ${message}`);
const NOUNS =
  "Word a: <cat> = N <number> = plural. Word b: <cat> = N <number> = plural. Word c: <cat> = N <number> = plural.";

test.each([
  ["S -> Noun | Nuon\nNoun -> 'n'", "undefined | Nuon | no rule makes Nuon, and no word is one: did you mean Noun?"],
  ["S -> 'a' 'b'\nT -> U U\nU -> 'a' 'a'", "unreachable | T | T cannot be reached from the start category S"],
  ["S -> 'a' 'b'\nV -> 'v'", `unreachable | V -> 'v' | no rule uses V, the category of "v"`],
  ["S -> N | N Nn\nN -> 'n'", "undefined | Nn | no rule makes Nn, and no word is one: did you mean N?"],
  ["S -> 'a' 'b' | T\nT -> T 'a'", "unproductive | T | T can derive nothing: each of its rules needs T"],
  [
    "S -> N[C=dat]\nN[C=nom] -> 'n'",
    "inapplicable | C=dat | S -> N can never apply: no word or rule gives its N <C> = dat",
  ],
  [
    "S -> N[A=x,B=x]\nN[A=x,B=y] -> 'n'\nN[A=y,B=x] -> 'm'",
    "inapplicable | S -> N[A=x,B=x] | S -> N can never apply: no word or rule gives its N all that it asks for",
  ],
  [`${GOATS}N[Num=pl] -> 'hills'`, "misspelt | Num | the feature Num is used only here: did you mean NUM?"],
  [`${GOATS}N[NUM=gs] -> 'yak'`, "misspelt | gs | NUM has the value gs only here: did you mean sg?"],
  [
    "S -> N[A=?x,B=1] N[A=?x]\nS -> N[B=1,A=?y] N[A=?y]\nN -> 'n'",
    "duplicate | S -> N[B=1,A=?y] N[A=?y] | this rule is already at g.fcfg:1:1",
  ],
  ["S -> N\nN -> 'n'\nN -> 'n'", `duplicate | N -> 'n' | this entry for "n" is already at g.fcfg:2:1`],
  [
    "S -> T | 'a'\nT -> S",
    "cycle | S -> T | S -> T can apply to its own result, by way of T -> S (g.fcfg:2:1): this gives extra parses",
  ],
  [
    "S -> S E | 'a'\nE ->",
    "cycle | S -> S E | S -> S E can apply to its own result, where other daughters are empty: this gives extra parses",
  ],
  [
    "%start S\nS[L=[M=?l]] -> S[L=?l]\nS -> 'a'",
    "cycle | S[L=[M=?l]] -> S[L=?l] | S -> S can apply to its own result: it makes ever larger structures, so parsing will reach a limit",
  ],
])("%j has one finding", (text, expected) => {
  expect(findings(fcfg(text))).toEqual([expected]);
});

test.each([
  [
    "Rule S -> N\nWord goat: <cat> = N. Word goats: <cat> = Nn.",
    `unreachable | Nn | no rule uses Nn, the category of "goats": did you mean N?`,
  ],
  [`Rule S -> N. Let Spare be <a> = b. ${NOUNS}`, "unused | Spare | nothing uses the template Spare"],
  [`Rule S -> N. Define Spare as <out a> = <in b>. ${NOUNS}`, "unused | Spare | nothing uses the lexical rule Spare"],
  [
    `Rule S -> N <S number> = plurl. ${NOUNS}`,
    "misspelt | plurl | number has the value plurl only here: did you mean plural?",
  ],
  [
    `Rule S -> N <N> == [numbr: plural]. ${NOUNS}`,
    "misspelt | numbr | the feature numbr is used only here: did you mean number?",
  ],
  [
    `Rule S -> N <S a> = x <S b> = y. Rule S -> N_1 <S b> = y <S a> = x. ${NOUNS}`,
    expect.stringMatching(/^duplicate .* comes twice$/),
  ],
  [`Rule S -> N <S a> = x <S a> = y. ${NOUNS}`, expect.stringMatching(/^reading .* can never apply/)],
  [
    "Rule S -> N. Let A be <a> = x. Word n: <cat> = N <a> = y A.",
    expect.stringMatching(/^reading \| A \| the template A clashes/),
  ],
])("%j has one finding", (text, expected) => {
  expect(findings(patr(text))).toEqual([expected]);
});

test.each([
  ["an ordinary grammar", fcfg(GOATS)],
  ["a cycle that features break", fcfg("%start S\nS[BAR=2] -> S[BAR=1]\nS[BAR=1] -> 'a'")],
  ["an empty daughter that features rule out", fcfg("S -> S N | 'a' | 'b' N/N\nN/N ->\nN -> 'n'")],
  ["numbered features", fcfg("S -> N[arg1=a] N[arg1=a] N[arg1=a] N[arg2=a]\nN -> 'n'")],
  [
    "words that an analyser is to bring",
    patr("Rule S -> N VP <N a> = b. Rule VP -> V. Let n be <cat> = N. Let pl be <n> = pl."),
  ],
  [
    "a value that only a union gives",
    patr("Rule S -> P <P v> = b. Rule P -> A <P v> = a <P v> <= b. Word a: <cat> = A."),
  ],
  [
    "an optional daughter that nothing fits",
    patr("Rule S -> (A) B <A v> = b. Word a: <cat> = A <v> = a. Word b: <cat> = B."),
  ],
  [
    "a list that is used up",
    patr("Rule V_1 -> V_2 E <V_1 l> = <V_2 l rest>. Rule E -> . Word v: <cat> = V <l rest> = end."),
  ],
])("there is no false alarm for %s", (_, grammar) => {
  expect(findings(grammar)).toEqual([]);
});

test("with any grammar, no parse uses a rule that is said never to apply", () => {
  let alarms = 0;
  const property = fc.property(smallGrammars, (text) => {
    const grammar = fcfg(text);
    const lineOf = ({ span }) => span.source.position(span.start).line;
    const dead = check(grammar).filter(({ kind }) => kind === "inapplicable" || kind === "unproductive");
    const used = sentencesUpTo(3).flatMap((sentence) => [...rulesUsed(parse(grammar, sentence))].map(lineOf));
    alarms += dead.length;
    expect(dead.map(lineOf).filter((line) => used.includes(line))).toEqual([]);
  });
  fc.assert(property, { numRuns: 100 });
  expect(alarms).toBeGreaterThan(0);
});
