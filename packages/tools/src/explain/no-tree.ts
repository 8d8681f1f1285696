// Explains a sentence that has no tree even without features: the phrases that it does have, how far it gets from the
// left, and what the rules expect there.
import type { FoundWord } from "@patr/chart";
import { MOTHER, type Production, type Token } from "@patr/grammar";
import { type ChartSpan, phraseOf, stretchOf } from "../spans.ts";
import { ruleText } from "../values.ts";
import { Tracer, type TracingContext } from "./diagnosis/tracer.ts";
import type { Expectation, NoTree, Origin, Phrase } from "./explanation.ts";
import type { BackboneForest } from "./search/backbone-forest.ts";

export function noTree(
  context: TracingContext,
  words: readonly FoundWord[],
  forest: BackboneForest,
  spans: readonly ChartSpan[],
): NoTree {
  const { tokens } = context;
  const { prefixEnd } = forest;
  const next = words.filter(({ start }) => start === prefixEnd);
  return {
    kind: "no-tree",
    phrases: fewestPhrases(tokens, spans),
    stop: stretchOf(tokens, prefixEnd, next[0]?.end ?? prefixEnd),
    found: [...new Set(next.filter(({ entry }) => entry).map(({ name }) => name))],
    origins: words
      .filter(({ start, end, entry }) => entry && (start === prefixEnd || end === prefixEnd))
      .map((word) => originOfCategory(context, word)),
    expected: expectations(tokens, forest),
    couldEnd: prefixEnd < tokens.length && forest.rootsAt(prefixEnd).length > 0,
  };
}

function originOfCategory(context: TracingContext, { name, ...word }: FoundWord): Origin {
  const tracer = new Tracer(context, [{ ...word, category: name, use: undefined, parent: undefined, children: [] }]);
  const path = { label: context.rules.compiled.grammar.conventions.categoryFeature, before: undefined };
  return tracer.origin({ node: 0, path });
}

function expectations(tokens: readonly Token[], forest: BackboneForest): Expectation[] {
  const { prefixEnd } = forest;
  const byRule = new Map<Production, { start: number; wanted: Set<string> }>();
  // A rule that has no words yet was only predicted, and is left out unless the sentence has not begun.
  const expected = forest.expectedAt(prefixEnd).filter(({ item }) => item.start < prefixEnd || prefixEnd === 0);
  for (const { item, daughter } of expected.sort((a, b) => b.item.start - a.item.start)) {
    const { category, word, name } = item.production.rule.constituents[daughter];
    const known = byRule.get(item.production) ?? { start: item.start, wanted: new Set() };
    if (known.start === item.start) known.wanted.add(category ?? (word === undefined ? name : `"${word}"`));
    byRule.set(item.production, known);
  }
  return [...byRule].map(([{ rule }, { start, wanted }]) => ({
    rule: { text: ruleText(rule), span: rule.span },
    after: phraseOf(tokens, {
      category: rule.constituents[MOTHER].category ?? rule.constituents[MOTHER].name,
      start,
      end: prefixEnd,
    }),
    wanted: [...wanted],
  }));
}

/**
 * The fewest phrases that cover the sentence. Of those over the same words, it takes the one that was built last, which
 * is the highest. A word that is in no phrase stands for itself.
 */
function fewestPhrases(tokens: readonly Token[], spans: readonly ChartSpan[]): Phrase[] {
  const starting = tokens.map((_, start): Phrase[] => [
    phraseOf(tokens, { category: undefined, start, end: start + 1 }),
  ]);
  for (const { category, start, end, text } of spans) starting[start].push({ category, start, end, text });
  const needed = new Array<number>(tokens.length + 1).fill(0);
  const firsts: Phrase[] = [];
  for (let start = tokens.length - 1; start >= 0; start--) {
    firsts[start] = starting[start].reduce((best, next) => (needed[next.end] <= needed[best.end] ? next : best));
    needed[start] = 1 + needed[firsts[start].end];
  }
  const phrases: Phrase[] = [];
  for (let at = 0; at < tokens.length; at = firsts[at].end) phrases.push(firsts[at]);
  return phrases;
}
