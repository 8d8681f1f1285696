// Finds the categories that are used but never defined, that cannot be reached from the start category, or that can
// derive no string of words.
import { ANY, FIRST_DOT, MOTHER, type Production, type Rule, UNNAMED } from "@patr/grammar";
import { nearest, type Span } from "@patr/text";
import { type Finding, finding } from "./finding.ts";
import type { Inventory } from "./inventory.ts";
import { hintFor } from "./spelling.ts";

/** Each suggestion looks at every category. */
const MAX_SUGGESTIONS = 100;
/** An entry's category is looked for in this many characters. */
const ENTRY_LENGTH = 300;

export function undefinedCategories({
  grammar,
  wordCategories,
  outsideCategories,
  declared,
  hasWords,
}: Inventory): Finding[] {
  const mothers = grammar.rules.flatMap(({ constituents }) => constituents[MOTHER].category ?? []);
  const defined = new Set([...mothers, ...wordCategories.keys(), ...outsideCategories]);
  const uses = new Map<string, { span: Span; count: number }>();
  for (const rule of grammar.rules) {
    for (const { category, name } of rule.constituents.slice(MOTHER + 1)) {
      if (category === undefined || defined.has(category) || declared.has(category)) continue;
      const known = uses.get(category);
      uses.set(category, { span: known?.span ?? placeOf(name, rule), count: (known?.count ?? 0) + 1 });
    }
  }
  const { category: start, span } = grammar.start;
  if (start !== undefined && !defined.has(start) && !uses.has(start)) uses.set(start, { span, count: 1 });
  return [...uses].flatMap(([category, { span, count }], index) => {
    const hint = index < MAX_SUGGESTIONS ? (hasWords ? categoryHint : hintFor)(category, defined) : "";
    // Without a lexicon, any category may be a word's. One is suspect only if it is used once, and differs from a
    // mother's category in nothing but its case.
    if (!hasWords && (count > 1 || !mothers.some((mother) => mother.toLowerCase() === category.toLowerCase())))
      return [];
    return finding("undefined", `no rule makes ${category}, and no word is one${hint}`, span);
  });
}

export function unreachableCategories({ grammar, backbone, wordCategories }: Inventory): Finding[] {
  const { category: start } = grammar.start;
  if (start === undefined) return [];
  const reached = new Set([backbone.categoryOf(start), UNNAMED]);
  for (const category of reached)
    for (const { categories } of backbone.productionsOf[category])
      for (const daughter of categories) reached.add(daughter);
  if (reached.has(ANY)) return [];
  const daughters = new Set(
    grammar.rules.flatMap(({ constituents }) => constituents.slice(MOTHER + 1).map(({ category }) => category)),
  );
  const lost = backbone.productionsOf.flatMap(([first], category) =>
    first && !reached.has(category) ? first.rule : [],
  );
  // A category that is unreachable only because those above it are is not a second mistake.
  const tops = lost.filter(({ constituents }) => !daughters.has(constituents[MOTHER].category));
  const below = new Set(tops.map(({ constituents }) => backbone.categoryOf(constituents[MOTHER].category as string)));
  for (const category of below)
    for (const { categories } of backbone.productionsOf[category])
      for (const daughter of categories) below.add(daughter);
  const rings = lost.filter(
    ({ constituents }) => !below.has(backbone.categoryOf(constituents[MOTHER].category as string)),
  );
  const strays = [...wordCategories].filter(([category]) => category !== start && !daughters.has(category));
  return [
    ...[...tops, ...rings].flatMap((rule) => {
      const { name, category } = rule.constituents[MOTHER];
      return finding(
        "unreachable",
        `${category} cannot be reached from the start category ${start}`,
        placeOf(name, rule),
      );
    }),
    ...strays.flatMap(([category, { word, span }], index) => {
      if (lost.some(({ constituents }) => constituents[MOTHER].category === category)) return [];
      const hint =
        index < MAX_SUGGESTIONS
          ? categoryHint(
              category,
              [...daughters].filter((name) => name !== undefined),
            )
          : "";
      const what =
        category === "" ? `"${word}" has no category` : `no rule uses ${category}, the category of "${word}"`;
      return finding("unreachable", what + hint, hint && span ? placeInEntry(category, span) : span);
    }),
  ];
}

/** An undefined category counts as productive, since it has been reported already. */
export function unproductiveCategories({ backbone, wordCategories, declared }: Inventory): Finding[] {
  const isGiven = ({ rule }: Production) => {
    const { category } = rule.constituents[MOTHER];
    return category === undefined || wordCategories.has(category) || declared.has(category);
  };
  const barren = new Set(
    backbone.productionsOf.flatMap(([first], category) => (first && !isGiven(first) ? category : [])),
  );
  const users = backbone.lists<Production>();
  for (const production of backbone.productions)
    for (const category of production.categories) users[category].push(production);
  const waiting = new Set(backbone.productions);
  for (const production of waiting) {
    const { automaton, categories } = production;
    waiting.delete(production);
    const dots = new Set([FIRST_DOT]);
    for (const dot of dots) for (const next of automaton.next[dot]) if (!barren.has(categories[next])) dots.add(next);
    if ([...dots].some((dot) => automaton.final[dot]) && barren.delete(categories[MOTHER]))
      for (const user of users[categories[MOTHER]]) waiting.add(user);
  }
  return [...barren].flatMap((category) => {
    const productions = backbone.productionsOf[category];
    const needs = productions.flatMap(({ rule, categories }) =>
      rule.constituents.flatMap((daughter, index) =>
        index !== MOTHER && barren.has(categories[index]) ? daughter.category : [],
      ),
    );
    const [{ rule }] = productions;
    const { name, category: mother } = rule.constituents[MOTHER];
    return finding(
      "unproductive",
      `${mother} can derive nothing: each of its rules needs ${[...new Set(needs)].join(" or ")}`,
      placeOf(name, rule),
    );
  });
}

/** A category that has no partner is a mistake already. So any close name is offered, even one as short as `N` for `Nn`. */
function categoryHint(category: string, candidates: Iterable<string>): string {
  const [close] = nearest(category, candidates);
  return hintFor(category, candidates) || (close === undefined ? "" : `: did you mean ${close}?`);
}

/** Where an entry has its category, if that is written near its word. Otherwise it is the word's place. */
function placeInEntry(category: string, word: Span): Span {
  const entry = word.source.text.slice(word.start, word.start + ENTRY_LENGTH);
  const written = [...entry.matchAll(/[^\s()[\]{}<>|=:.,;"']+/g)].find(([text]) => text === category);
  const start = word.start + (written?.index ?? 0);
  return written ? word.source.span(start, start + category.length) : word;
}

/** Where a rule first has a symbol, or else the whole of its head. */
function placeOf(name: string, { span }: Rule): Span {
  const head = span.source.text.slice(span.start, span.end);
  const written = [...head.matchAll(/(?:(?!->)[^\s()[\]{}|=])+/g)].find(([text]) => text === name);
  return written ? span.source.span(span.start + written.index, span.start + written.index + name.length) : span;
}
