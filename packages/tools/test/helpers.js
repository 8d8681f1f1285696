import { ChartParser } from "@patr/chart";
import { readNltk, readPatr } from "@patr/formats";
import { Source } from "@patr/text";
import fc from "fast-check";

export const fcfg = (text) => readNltk(new Source("g.fcfg", text), "fcfg");
export const tokensOf = (sentence) => (sentence.match(/\S+/g) ?? []).map((text) => ({ text }));
export const parse = (grammar, sentence) => new ChartParser(grammar).parse(tokensOf(sentence));
export const textAt = ({ source, start, end }) => source.text.slice(start, end);

export const GOATS = `
S[TENSE=?t] -> NP[NUM=?n] VP[NUM=?n, TENSE=?t]
NP[NUM=?n] -> Det[NUM=?n] N[NUM=?n] | NP[NUM=?n] PP
VP[NUM=?n, TENSE=?t] -> IV[NUM=?n, TENSE=?t] | TV[NUM=?n, TENSE=?t] NP | VP[NUM=?n, TENSE=?t] PP
PP -> P NP
Det -> 'the'
Det[NUM=sg] -> 'a'
N[NUM=sg] -> 'goat' | 'hill'
N[NUM=pl] -> 'goats'
IV[NUM=sg, TENSE=pres] -> 'bleats'
IV[NUM=pl, TENSE=pres] -> 'bleat'
TV[TENSE=past] -> 'saw'
P -> 'on'
`;

export const patr = (text) => readPatr(new Source("g.patr", text));

const category = fc.constantFrom("S", "A", "B");
const feature = (label) => fc.constantFrom("", "", `${label}=x`, `${label}=y`, `${label}=?v`, `${label}=?w`);
const constituent = fc
  .tuple(category, feature("F"), feature("G"))
  .map(([name, ...features]) => `${name}[${features.filter(Boolean)}]`);
const word = fc.constantFrom("'a'", "'b'");
const rule = fc.tuple(constituent, fc.array(fc.oneof(constituent, constituent, word), { maxLength: 3 }));

/** Small grammars over the words a and b, with empty rules, cycles and words in rules. */
export const smallGrammars = fc
  .tuple(fc.array(rule, { minLength: 2, maxLength: 7 }), constituent, constituent)
  .map(([rules, a, b]) =>
    [
      "%start S",
      ...rules.map(([mother, daughters]) => `${mother} -> ${daughters.join(" ")}`),
      `${a} -> 'a'`,
      `${b} -> 'b'`,
    ].join("\n"),
  );

/** Every sentence of one to `most` of those words, the shortest first. */
export function sentencesUpTo(most) {
  const sentences = ["a", "b"];
  for (const sentence of sentences)
    if (sentence.length < 2 * most - 1) sentences.push(`${sentence} a`, `${sentence} b`);
  return sentences;
}
