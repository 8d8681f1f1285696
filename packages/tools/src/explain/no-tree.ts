// A sentence that has no tree even without features: how far it gets, and what is wanted there.
import type { FoundWord } from "@patr/chart";
import { MOTHER, type Production, type Token } from "@patr/grammar";
import type { Stages } from "../combining/stages.ts";
import { type ChartSpan, phraseOf, stretchOf } from "../spans.ts";
import { ruleText } from "../values.ts";
import type { Expectation, NoTree, Origin, Phrase } from "./explanation.ts";
import type { Outline } from "./outline.ts";
import { Tracer } from "./tracer.ts";

export function noTree(
  stages: Stages,
  tokens: readonly Token[],
  words: readonly FoundWord[],
  outline: Outline,
  spans: readonly ChartSpan[],
): NoTree {
  const { reach } = outline;
  const next = words.filter(({ start }) => start === reach);
  return {
    kind: "no-tree",
    phrases: fewestPhrases(tokens, spans),
    stop: stretchOf(tokens, reach, next[0]?.end ?? reach),
    found: [...new Set(next.filter(({ entry }) => entry).map(({ name }) => name))],
    origins: words
      .filter(({ start, end }) => start === reach || end === reach)
      .flatMap((word) => originOf(stages, tokens, word)),
    expected: expectations(tokens, outline),
    couldEnd: reach < tokens.length && outline.rootsAt(reach).length > 0,
  };
}

function originOf(stages: Stages, tokens: readonly Token[], { name, ...word }: FoundWord): Origin[] {
  const tracer = new Tracer(stages, tokens, [
    { ...word, category: name, use: undefined, parent: undefined, children: [] },
  ]);
  const trail = { label: stages.compiled.grammar.conventions.categoryFeature, before: undefined };
  return word.entry ? [tracer.origin({ node: 0, trail })] : [];
}

function expectations(tokens: readonly Token[], outline: Outline): Expectation[] {
  const { reach } = outline;
  const byRule = new Map<Production, { start: number; wanted: Set<string> }>();
  // A rule that has no words yet is there only because another wants it, unless the sentence has not begun.
  const wants = outline.wantsAt(reach).filter(({ item }) => item.start < reach || reach === 0);
  for (const { item, daughter } of wants.sort((a, b) => b.item.start - a.item.start)) {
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
      end: reach,
    }),
    wanted: [...wanted],
  }));
}

/** Of the phrases over the same words, the one built last is the highest. A word that is no phrase stands for itself. */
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
