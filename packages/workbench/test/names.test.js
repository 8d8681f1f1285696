import { expect, test } from "vitest";
import { offersAfter } from "../src/editor/completion.ts";
import { namesIn, occurrencesIn } from "../src/editor/names.ts";

const syntaxOf = (notation) => ({ notation, comment: ";" });

test.each([
  [
    "patr",
    "grammar",
    "Rule {a word} S -> NP_1 (V) ; Rule no\n <NP_1 agr num> = sg <S> = [plural case: {a b c}]",
    "category S!, category NP, category V, category NP?, feature agr, feature num, value sg, category S?, template plural, feature case, value a, value b, value c",
  ],
  [
    "patr",
    "grammar",
    "Parameter Start symbol is S\nLet pl be <num> = !pl common.\nWord rule of law: <cat> = N pl.",
    "template pl!, feature num, value pl, template common, feature cat, category N!, template pl",
  ],
  [
    "patr",
    "grammar",
    "rule {FLEx}\n  Word = Stem\n  <Word x> = word",
    "category Word!, category Stem, category Word?, feature x, value word",
  ],
  [
    "patr",
    "lexicon",
    "\\w goat\n\\c N\n\\f animal\n <num> = sg\n\\g x",
    "category N!, template animal, feature num, value sg",
  ],
  ["patr", "analyses", "\\a %2%a%b%\n\\cat %2%N%V%\n\\fd %2%pl%%", "category N!, category V!, template pl"],
  [
    "fcfg",
    "grammar",
    "% start S\nS[+q, A=[N=sg]] -> NP[A=?a] 'x' # V",
    "category S, category S!, feature q, feature A, feature N, value sg, category NP, feature A",
  ],
  [
    "dcg",
    "grammar",
    "s(t(X)) --> np, [a], ({ ok(b) } ; vp). % c\nnp --> [].",
    "category s!, value t, category np, value a, category ok, value b, category vp, category np!",
  ],
])("the names in %s, as a %s: %j", (notation, role, text, expected) => {
  const found = occurrencesIn({ role, text }, syntaxOf(notation));
  const marks = { definition: "!", constituent: "?", use: "" };
  expect(found.map(({ kind, text, use }) => `${kind} ${text}${marks[use]}`).join(", ")).toBe(expected);
  for (const each of found) expect(text.slice(each.from, each.to)).toBe(each.text);
});

const GRAMMAR = "Let plural be <agr num> = pl\nLet nom be <case> = nom\nRule S -> NP VP\n<NP agr num> = sg\n";

test.each([
  ["grammar", "Rule VP -> ", "", "S NP VP"],
  ["grammar", "Rule NP -> NP_1 PP\n <", "", "NP NP_1 PP"],
  ["grammar", "Rule NP -> N\n <N agr ", "", "num agr case"],
  ["grammar", "Rule NP -> N\n <N agr num> = ", "", "pl sg"],
  ["grammar", "Word goats: <cat> = ", "", "S NP VP"],
  ["grammar", "Word goats: pl", "pl", "plural nom"],
  ["grammar", "Word go", "go", ""],
  ["grammar", "Rule S -> N ; a rem", "rem", ""],
  ["lexicon", "\\w goats\n\\c ", "", "S NP VP"],
  ["lexicon", "\\w goats\n\\f ", "", "plural nom"],
  ["lexicon", "\\w go", "go", ""],
  ["corpus", "go", "go", ""],
])("in a %s, after %j (%j), the offers are %j", (role, before, typed, expected) => {
  const syntax = syntaxOf("patr");
  const names = namesIn([{ role: "grammar", text: GRAMMAR }], syntax);
  const offers = offersAfter(before, typed, { file: { role }, syntax, names }).toSorted((a, b) => b.boost - a.boost);
  expect(offers.map(({ label }) => label).join(" ")).toBe(expected);
});
