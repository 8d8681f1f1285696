import { ChartParser } from "@patr/chart";
import { readNltk } from "@patr/formats";
import { Source } from "@patr/text";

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
