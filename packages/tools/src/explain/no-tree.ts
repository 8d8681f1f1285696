// Explains a sentence that has no tree even without features: the phrases that it does have, how far it gets from the
// left, and what the rules expect there.
import { bestCover, type FoundWord } from "@patr/chart";
import { MOTHER, type Production } from "@patr/grammar";
import type { Lattice } from "@patr/words";
import type { PlacedWord, SentenceText } from "../spans.ts";
import { ruleText } from "../values.ts";
import { Tracer, type TracingContext } from "./diagnosis/tracer.ts";
import type { Expectation, NoTree, Origin, Phrase } from "./explanation.ts";
import { type ActiveItem, type BackboneForest, wordsUnder } from "./search/backbone-forest.ts";

export function noTree(
  context: TracingContext,
  words: readonly FoundWord[],
  forest: BackboneForest,
  spans: readonly Phrase[],
): NoTree {
  const { sentence } = context;
  const { lattice } = sentence;
  const { prefixEnd } = forest;
  const stop = wordAfter(lattice, words, prefixEnd);
  const readings = words.filter(
    ({ start, end, text }) => start === prefixEnd && end === stop.end && text === stop.text,
  );
  return {
    kind: "no-tree",
    phrases: fewestPhrases(lattice, spans),
    stop: { ...sentence.along([stop]).stretch(stop.start, stop.end), wordsBefore: wordsBefore(lattice, prefixEnd) },
    found: [...new Set(readings.filter(({ entry }) => entry).map(({ name }) => name))],
    origins: words
      .filter(({ start, end, entry }) => entry && (start === prefixEnd || end === prefixEnd))
      .map((word) => originOfCategory(context, word)),
    // If the categories allow a whole tree, no further word is what the sentence lacks.
    expected: forest.roots.length > 0 ? [] : expectations(sentence, forest),
    couldEnd: prefixEnd < lattice.lastVertex && forest.rootsAt(prefixEnd).length > 0,
    ...(context.rules.compiled.grammar.conventions.hasArguments && { hasArguments: true }),
  };
}

/** The word that follows a vertex, which is empty at the end. Where a lattice has several, a known one is preferred. */
function wordAfter({ edges }: Lattice, words: readonly FoundWord[], vertex: number): PlacedWord {
  const edge = edges.find(({ from }) => from === vertex);
  return (
    words.find(({ start }) => start === vertex) ?? {
      start: vertex,
      end: edge?.to ?? vertex,
      text: edge?.token.text ?? "",
    }
  );
}

/** How many tokens lead up to a vertex, on the first path that reaches it. */
function wordsBefore({ edges }: Lattice, vertex: number): number {
  const counts = [0];
  for (const { from, to, laterIndices, part } of edges)
    counts[to] ??= counts[from] + (part && !part.isLast ? 0 : 1 + laterIndices.length);
  return counts[vertex];
}

function originOfCategory(context: TracingContext, { name, ...word }: FoundWord): Origin {
  const tracer = new Tracer(context, [{ ...word, category: name, use: undefined, parent: undefined, children: [] }]);
  const path = { label: context.rules.compiled.grammar.conventions.categoryFeature, before: undefined };
  return tracer.origin({ node: 0, path });
}

function expectations(sentence: SentenceText, forest: BackboneForest): Expectation[] {
  const { prefixEnd } = forest;
  const byRule = new Map<Production, { item: ActiveItem; wanted: Set<string> }>();
  // A rule that has no words yet was only predicted, and is left out unless the sentence has not begun.
  const expected = forest.expectedAt(prefixEnd).filter(({ item }) => item.start < prefixEnd || prefixEnd === 0);
  for (const { item, daughter } of expected.sort((a, b) => b.item.start - a.item.start)) {
    const { category, word, name } = item.production.rule.constituents[daughter];
    const known = byRule.get(item.production) ?? { item, wanted: new Set() };
    if (known.item.start === item.start) known.wanted.add(category ?? (word === undefined ? name : `"${word}"`));
    byRule.set(item.production, known);
  }
  return [...byRule].map(([{ rule }, { item, wanted }]) => ({
    rule: { text: ruleText(rule), span: rule.span },
    after: sentence.phrase({
      category: rule.constituents[MOTHER].category ?? rule.constituents[MOTHER].name,
      start: item.start,
      end: prefixEnd,
      words: () => wordsUnder(item),
    }),
    wanted: [...wanted],
  }));
}

/**
 * The fewest phrases that cover the sentence. Of those over the same words, it takes the one that was built last, which
 * is the highest. A word that is in no phrase stands for itself.
 */
function fewestPhrases(lattice: Lattice, spans: readonly Phrase[]): Phrase[] {
  const { edges, lastVertex, isLine, tokens } = lattice;
  const words = isLine ? tokens.map((token, from) => ({ from, to: from + 1, token })) : edges;
  const alone = words.map(
    ({ from, to, token }): Phrase => ({ category: undefined, start: from, end: to, text: token.text }),
  );
  return bestCover(lastVertex, alone, spans).map(({ category, start, end, text }) => ({
    category,
    start: lattice.positionOf(start),
    end: lattice.positionOf(end),
    text,
  }));
}
