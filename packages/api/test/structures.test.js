// The features of parse trees, in unification.
import { expect, test } from "vitest";
import { readFeatures } from "../src/entries/dag.ts";
import { Parser, readGrammar } from "../src/entries/index.ts";

const treeOf = (grammar, format, sentence) => new Parser(readGrammar(grammar, { format })).parse(sentence).tree();
const PATR =
  "Rule S -> N V\n<N agr> = <V agr>\n<S subj> = <N>\nWord she: <cat> = N <agr num> = sg\nWord sings: <cat> = V";
const FCFG = String.raw`S[agr=?a, SEM=<?v(?n)>, SUBJ=?n] -> N[agr=?a, SEM=?n] V[SEM=?v]
  N[agr=[per=3]] -> 'someone'
  V[SEM=<\x.sing(x)>] -> 'sings'`;

test("the features of trees from different grammars unify with each other, and with what is read", () => {
  const [patr, nltk] = [treeOf(PATR, "patr", "she sings"), treeOf(FCFG, "fcfg", "someone sings")];
  const before = [`${patr.features}`, `${nltk.features}`];
  const all = patr.children[1].features.unify(nltk.features).unify(readFeatures("[SUBJ=<ada>]", { format: "fcfg" }));
  expect(all.toJSON()).toMatchObject({ cat: "V", "*type*": "S", agr: { num: "sg", per: 3 }, SEM: "sing(ada)" });
  expect([patr.children[1].features, nltk.features].map((each) => each.subsumes(all))).toEqual([true, false]);
  expect([`${patr.features}`, `${nltk.features}`]).toEqual(before);
});

test("two phrases of one tree are independent, though they share a value in it", () => {
  const [noun, verb] = treeOf(PATR, "patr", "she sings").children.map(({ features }) => features);
  expect(noun.get("agr")).toBe(verb.get("agr"));
  const both = readFeatures({ noun }).unify(readFeatures({ verb })).unify(readFeatures("[noun: [agr: [per: 3]]]"));
  expect([both.get("noun", "agr", "per"), both.get("verb", "agr", "per")]).toEqual(["3", undefined]);
});

test("a tree's features equal their printed form, read back", () => {
  const { features } = treeOf(PATR, "patr", "she sings");
  const read = readFeatures(`${features}`);
  expect([read.equals(features), read.hashCode(), `${read}`]).toEqual([true, features.hashCode(), `${features}`]);
});
