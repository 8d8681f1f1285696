// Long, ambiguous sentences of grammars whose features build a meaning. No two readings of a phrase are then equal.
import { Explainer, valueText } from "@patr/tools";
import { describe, expect, test } from "vitest";
import { fcfg, parse, patr, textAt, tokensOf } from "./helpers.js";

const explain = (grammar, sentence) => new Explainer(grammar, { timeout: 200 }).explain(tokensOf(sentence));
const HILLS = " on a hill".repeat(11);

const nltk = (meaning, word) =>
  fcfg(`S[SEM=${meaning}] -> NP[NUM=?n, SEM=?a] VP[NUM=?n, SEM=?b]
    NP[NUM=?n, SEM=${meaning}] -> Det[NUM=?n, SEM=?a] N[NUM=?n, SEM=?b] | NP[NUM=?n, SEM=?a] PP[SEM=?b]
    VP[NUM=?n, SEM=${meaning}] -> V[NUM=?n, SEM=?a] NP[SEM=?b] | VP[NUM=?n, SEM=?a] PP[SEM=?b]
    PP[SEM=${meaning}] -> P[SEM=?a] NP[SEM=?b]
    Det[NUM=sg, SEM=${word("one")}] -> 'a'
    N[NUM=sg, SEM=${word("goat")}] -> 'goat' | 'hill'
    N[NUM=pl, SEM=${word("goats")}] -> 'goats'
    V[NUM=sg, SEM=${word("see")}] -> 'sees'
    V[NUM=pl, SEM=${word("see")}] -> 'see'
    P[SEM=${word("on")}] -> 'on'`);

const built = (mother, a, b) => `<${mother} sem a> = <${a} sem> <${mother} sem b> = <${b} sem>`;
const patrWith = ({ s = "", np = "" } = {}) =>
  patr(`Rule S -> NP VP <NP num> = <VP num> ${built("S", "NP", "VP")} ${s}.
    Rule NP -> Det N <Det num> = <N num> <NP num> = <N num> ${built("NP", "Det", "N")}.
    Rule NP_1 -> NP_2 PP <NP_1 num> = <NP_2 num> ${built("NP_1", "NP_2", "PP")} ${np}.
    Rule VP -> V NP <VP num> = <V num> <VP sem top> = object ${built("VP", "V", "NP")}.
    Rule VP_1 -> VP_2 PP <VP_1 num> = <VP_2 num> <VP_1 sem top> = adjunct ${built("VP_1", "VP_2", "PP")}.
    Rule PP -> P NP ${built("PP", "P", "NP")}.
    Let Word1 be <sem> = <lex>.
    Word a: Word1 <cat> = Det <num> = sg. Word on: Word1 <cat> = P. Word hill: Word1 <cat> = N <num> = sg.
    Word goat: Word1 <cat> = N <num> = sg. Word goats: Word1 <cat> = N <num> = pl.
    Word sees: Word1 <cat> = V <num> = sg. Word see: Word1 <cat> = V <num> = pl.`);

/** The atoms and the expressions in a structure, each as often as it occurs. */
function leavesOf(features) {
  const values = [features];
  for (const value of values) values.push(...(value.arcs?.values() ?? []));
  return values.filter((value) => !value.arcs);
}

describe.each([
  ["PATR-II", patrWith()],
  [
    "PATR-II with unions and constraints",
    patrWith({ s: "<VP> == ~[num: du]", np: "<NP_1 heavy> <= yes <PP> == ~[num: du]" }),
  ],
  ["NLTK's structures", nltk("[A=?a, B=?b]", (name) => name)],
  ["NLTK's expressions", nltk("<both(?a, ?b)>", (name) => `<${name}>`)],
])("with %s", (_, grammar) => {
  test("one clash is found, and shown with full features", () => {
    const { analyses, fewest } = explain(grammar, `a goat see a goat${HILLS}`);
    const [{ clashes, repairs }] = analyses;
    expect(fewest).toBe(true);
    expect(clashes.map(({ sides }) => sides.map(({ value }) => value))).toEqual([["sg", "pl"]]);
    expect(clashes[0].sides[1].origin.phrase.text).toBe("see");
    expect(repairs.map(({ replacement }) => replacement)).toContain("sees");
    const printed = leavesOf(clashes[0].sides[1].features).map(valueText).join(" ");
    expect(printed.match(/\bon\b/g)).toHaveLength(11);
  });

  test("two clashes are found", () => {
    const { analyses, fewest } = explain(grammar, `a goat see a goat${HILLS} on a goats`);
    expect(fewest).toBe(true);
    expect(analyses[0].clashes.map(({ sides }) => sides[1].origin.phrase.text)).toEqual(["goats", "see"]);
  });
});

test("a clash inside the meaning is found, though the search leaves the meaning out", () => {
  const { analyses, fewest } = explain(patrWith({ s: "<VP sem top> = neither" }), `a goat see a goat${HILLS}`);
  expect(fewest).toBe(true);
  expect(analyses[0].clashes.map(({ span }) => textAt(span))).toEqual([
    "<NP num> = <VP num>",
    "<VP sem top> = neither",
  ]);
});

test("a tree whose meaning hides a second clash gives way to one whose meaning does not", () => {
  for (const top of ["object", "adjunct"]) {
    const { analyses } = explain(patrWith({ s: `<VP sem top> = ${top}` }), `a goat see a goat${HILLS}`);
    expect(analyses[0].clashes.map(({ span }) => textAt(span))).toEqual(["<NP num> = <VP num>"]);
  }
});

test("meanings that multiply only above a clash are left out too", () => {
  const grammar = fcfg(`S[M=?m] -> NP[M=?m] 'sleeps'
    NP[M=[P=?a, A=?m]] -> NP[M=?m] Adv[M=?a]
    NP[M=goat] -> Det[N=?n] N[N=?n]
    Det[N=sg] -> 'a'
    N[N=pl] -> 'goats'
    Adv[M=near] -> 'here'
    Adv[M=now] -> 'here'`);
  const { analyses, fewest } = explain(grammar, `a goats${" here".repeat(37)} sleeps`);
  expect([fewest, analyses[0].clashes.length]).toEqual([true, 1]);
});

test("a search that stops says which limit it passed", () => {
  const grammar = fcfg(String.raw`S[SEM=<?f(?f)>] -> A[K=x, SEM=?f]
    A[K=y, SEM=<\P.P(P)>] -> 'a'`);
  expect(parse(grammar, "a").status).toBe("no-parse");
  expect(explain(grammar, "a").message).toMatch(/^there is no parse, and no cause was found, because .*g\.fcfg:1/);
});
