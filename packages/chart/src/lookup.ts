// From tokens to the phrases that the parser starts with.
import { type Entry, entriesFor, type Grammar, type Lookahead, type Token, wordKey } from "@patr/grammar";
import type { Diagnostic } from "@patr/text";
import type { Combiner } from "./combiner.ts";
import type { Phrase } from "./edges.ts";
import type { Reading } from "./forest.ts";
import { isWeighted } from "./ranking.ts";
import { identityOf } from "./twins.ts";

/** What a word is, wherever it stands. A phrase without a reading is the word itself, as a rule's daughter. */
export interface Lexeme {
  /** How many tokens it takes. */
  readonly tokens: number;
  readonly phrases: readonly { readonly phrase: Phrase; readonly reading: Reading | undefined }[];
  readonly warnings: readonly Diagnostic[];
  readonly lookahead: Lookahead;
  readonly isWeighted: boolean;
}

export interface Lookup {
  /** In order. An unknown word has no phrases. */
  readonly words: readonly Lexeme[];
  readonly unknown: readonly string[];
  readonly warnings: readonly Diagnostic[];
}

export function lookUp(combiner: Combiner, tokens: readonly Token[]): Lookup {
  const { lexemes, compiled, settings } = combiner;
  const hasLongWords = longestWord(compiled.grammar) > 1;
  const words: Lexeme[] = [];
  const unknown: string[] = [];
  const warnings: Diagnostic[] = [];
  for (let start = 0; start < tokens.length; start += words[words.length - 1].tokens) {
    const token = tokens[start];
    const isReusable = settings.packing && !token.entries && !hasLongWords;
    let lexeme = isReusable ? lexemes.get(token.key ?? token.text) : undefined;
    if (!lexeme) {
      const { end, entries } = longestMatch(combiner, tokens, start);
      const literal = end === start + 1 ? compiled.tables.backbone.literalOf(keyOf(token)) : undefined;
      const isKnown = entries !== undefined || literal !== undefined;
      lexeme = lexemeOf(combiner, end - start, (isKnown ? entries : settings.fallback?.(token)) ?? [], literal);
      if (isReusable && isKnown) lexemes.set(token.key ?? token.text, lexeme);
    }
    if (lexeme.warnings.length > 0) for (const warning of lexeme.warnings) warnings.push(warning);
    if (lexeme.phrases.length === 0) unknown.push(token.text);
    words.push(lexeme);
  }
  return { words, unknown, warnings };
}

const keyOf = ({ text, key }: Token): string => key ?? wordKey(text);

function lexemeOf(combiner: Combiner, tokens: number, entries: readonly Entry[], literal: number | undefined): Lexeme {
  const warnings: Diagnostic[] = [];
  const phrases = readingsOf(combiner, entries, warnings);
  if (literal !== undefined) phrases.push({ phrase: combiner.phrases.literal(literal), reading: undefined });
  return {
    tokens,
    phrases,
    warnings,
    isWeighted: entries.some(isWeighted),
    lookahead: combiner.compiled.lookaheadOf(phrases.map(({ phrase }) => phrase.category)),
  };
}

/** The most tokens that an entry may span. */
function longestWord({ conventions, lexicon }: Grammar): number {
  return conventions.multiwordEntries || lexicon.added ? lexicon.longest : 1;
}

function longestMatch({ compiled }: Combiner, tokens: readonly Token[], start: number) {
  const { lexicon, conventions } = compiled.grammar;
  if (tokens[start].entries) return { end: start + 1, entries: tokens[start].entries };
  const limit = Math.min(tokens.length, start + longestWord(compiled.grammar));
  let end = start + 1;
  while (end < limit && !tokens[end].entries) end++;
  for (; end > start + 1; end--) {
    const key = tokens.slice(start, end).map(keyOf).join(" ");
    const entries = conventions.multiwordEntries ? entriesFor(lexicon, key) : lexicon.added?.get(key);
    if (entries) return { end, entries };
  }
  return { end, entries: entriesFor(lexicon, keyOf(tokens[start])) };
}

function readingsOf(
  { compiled, phrases, settings, budget }: Combiner,
  entries: readonly Entry[],
  warnings: Diagnostic[],
) {
  const countsTwinsOnce = compiled.grammar.conventions.parseIdentity === "instance";
  const readings: Lexeme["phrases"][number][] = [];
  const seen = new Set<number>();
  // Of twins, the weightiest stays.
  for (const entry of countsTwinsOnce ? entries.toSorted((a, b) => (b.weight ?? 1) - (a.weight ?? 1)) : entries) {
    const word = compiled.words.of(entry);
    for (const warning of word.warnings) warnings.push(warning);
    budget.tick(word.skeletons.length);
    word.skeletons.forEach((skeleton, index) => {
      if (countsTwinsOnce && entries.length > 1) {
        const identity = identityOf(compiled, skeleton);
        if (seen.has(identity)) return;
        seen.add(identity);
      }
      const phrase = settings.packing
        ? phrases.interned(skeleton, word.category)
        : phrases.apart(skeleton, word.category);
      readings.push({ phrase, reading: { entry, index } });
    });
  }
  return readings;
}
