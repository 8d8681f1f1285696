// The pure part of a DCG as a grammar model, for the tools that work on the chart.
import {
  argumentLabel,
  type Constituent,
  type Entry,
  type Equation,
  FUNCTOR,
  type Grammar,
  MOTHER,
  makeLexicon,
  NONTERMINAL,
  type Rule,
  type Start,
  type Value,
} from "@patr/grammar";
import type { PureGrammar, PurePhrase, PureRule, PureTerm } from "@patr/prolog";
import { normalise, type Span } from "@patr/text";

/** In a grammar over characters, these stand for those that would part one word from the next. */
const LAYOUT = new Map([
  [" ", "␣"],
  ["\n", "␤"],
  ["\t", "␉"],
  ["\r", "␍"],
]);
const FROM_LAYOUT = new Map(Array.from(LAYOUT, ([character, sign]) => [sign, character]));

/** The text of a sentence whose words are characters. */
export const joinCharacters = (sentence: string): string =>
  sentence
    .split(" ")
    .map((word) => FROM_LAYOUT.get(word) ?? word)
    .join("");

const wordFor = (text: string): string => LAYOUT.get(text) ?? normalise(text);

/** The model without its start, which is all that differs between the parsers of one program. */
export function modelOfPure({ rules }: PureGrammar): Omit<Grammar, "start"> {
  return {
    conventions: {
      parseIdentity: "derivation",
      categoryFeature: NONTERMINAL,
      hasArguments: true,
      multiwordEntries: false,
      attributeOrder: [NONTERMINAL, FUNCTOR],
      restrictor: [],
    },
    rules: rules.filter((rule) => !isLexical(rule)).map(ruleOf),
    lexicon: makeLexicon(rules.filter(isLexical).map(entryOf)),
    templates: new Map(),
    lexicalRules: new Map(),
    warnings: [],
  };
}

export function startOf(phrase: PurePhrase, implied: boolean, span: Span): Start {
  return { category: phrase.category, constraints: implied ? [] : equationsOf(phrase, MOTHER), implied, span };
}

const isLexical = ({ daughters }: PureRule): boolean => daughters.length === 1 && typeof daughters[0] === "string";

export function entryOf({ head, daughters: [word], span }: PureRule): Entry {
  return { word: wordFor(word as string), category: head.category, features: equationsOf(head, MOTHER), span };
}

function ruleOf({ head, daughters, span }: PureRule): Rule {
  const parts = [head, ...daughters];
  return {
    constituents: parts.map(constituentOf),
    constraints: parts.flatMap((part, index) => (typeof part === "string" ? [] : equationsOf(part, index))),
    unions: [],
    logicalConstraints: [],
    isClause: true,
    span,
  };
}

function constituentOf(part: PurePhrase | string): Constituent {
  if (typeof part === "string") return { name: `[${wordFor(part)}]`, word: wordFor(part) };
  const { category, isLookUp } = part;
  return { name: isLookUp && !category.startsWith("{") ? `{${category}}` : category, category };
}

const equationsOf = ({ category, args }: PurePhrase, root: number): Equation[] =>
  args.map(({ term, span }, i) => ({
    kind: "equation",
    path: { root, labels: [argumentLabel(i + 1, category)] },
    value: valueOfTerm(term, span),
    span,
  }));

function valueOfTerm(term: PureTerm, span: Span): Value {
  if (typeof term === "string") return term;
  if ("variable" in term) return { kind: "variable", name: `?${term.variable}` };
  const { start, end } = span;
  const args = term.args.map((arg, i) => ({
    label: argumentLabel(i + 1, term.indicator),
    value: valueOfTerm(arg, span),
    start,
    end,
  }));
  return { kind: "structure", features: [{ label: FUNCTOR, value: term.general, start, end }, ...args] };
}
