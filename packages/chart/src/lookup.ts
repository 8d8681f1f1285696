// From tokens to the phrases that the parser starts with.
import { type Bitset, type Entry, emptySet, entriesFor, includeAll, type Token, wordKey } from "@patr/grammar";
import type { Diagnostic } from "@patr/text";
import type { Combiner } from "./combiner.ts";
import type { Phrase } from "./edges.ts";
import type { Reading } from "./forest.ts";
import { identityOf } from "./twins.ts";

/** What a word is, wherever it stands. A phrase without a reading is the word itself, as a rule's daughter. */
export interface Lexeme {
  readonly phrases: readonly { readonly phrase: Phrase; readonly reading: Reading | undefined }[];
  readonly warnings: readonly Diagnostic[];
  /** The categories that can start with it, and those that can end just before it. */
  readonly starting: Bitset;
  readonly ending: Bitset;
}

/** One or more tokens, taken together. */
export interface Segment {
  readonly start: number;
  readonly end: number;
  readonly lexeme: Lexeme;
}

export interface Lookup {
  /** In order, and with no gaps unless a word is unknown. */
  readonly segments: readonly Segment[];
  readonly unknown: readonly string[];
  readonly warnings: readonly Diagnostic[];
}

export function lookUp(combiner: Combiner, tokens: readonly Token[]): Lookup {
  const { lexemes, compiled, settings } = combiner;
  const hasLongWords = compiled.grammar.conventions.multiwordEntries && compiled.grammar.lexicon.longest > 1;
  const keys = tokens.map(({ text, key }) => key ?? wordKey(text));
  const segments: Segment[] = [];
  const unknown: string[] = [];
  const warnings: Diagnostic[] = [];
  for (let start = 0, end = 1; start < tokens.length; start = end++) {
    const token = tokens[start];
    const isReusable = settings.packing && !token.entries && !hasLongWords;
    let lexeme = isReusable ? lexemes.get(keys[start]) : undefined;
    if (!lexeme) {
      const literal = compiled.tables.backbone.literalOf(keys[start]);
      const match = longestMatch(combiner, tokens, keys, start);
      const isKnown = match.entries !== undefined || literal !== undefined;
      end = match.end;
      lexeme = lexemeOf(combiner, (isKnown ? match.entries : settings.fallback?.(token)) ?? [], literal);
      if (isReusable && isKnown) lexemes.set(keys[start], lexeme);
    }
    for (const warning of lexeme.warnings) warnings.push(warning);
    if (lexeme.phrases.length === 0) unknown.push(token.text);
    else segments.push({ start, end, lexeme });
  }
  return { segments, unknown, warnings };
}

function lexemeOf(combiner: Combiner, entries: readonly Entry[], literal: number | undefined): Lexeme {
  const { backbone, reach } = combiner.compiled.tables;
  const warnings: Diagnostic[] = [];
  const phrases = readingsOf(combiner, entries, warnings);
  if (literal !== undefined) phrases.push({ phrase: combiner.phrases.literal(literal), reading: undefined });
  const [starting, ending] = [emptySet(backbone.size), emptySet(backbone.size)];
  for (const { phrase } of phrases) {
    includeAll(starting, reach.begunBy(phrase.category));
    includeAll(ending, reach.precedersOf(phrase.category));
  }
  return { phrases, warnings, starting, ending };
}

function longestMatch({ compiled }: Combiner, tokens: readonly Token[], keys: readonly string[], start: number) {
  const { lexicon, conventions } = compiled.grammar;
  if (tokens[start].entries) return { end: start + 1, entries: tokens[start].entries };
  const limit = conventions.multiwordEntries ? Math.min(tokens.length, start + lexicon.longest) : start + 1;
  let end = start + 1;
  while (end < limit && !tokens[end].entries) end++;
  for (; end > start + 1; end--) {
    const entries = entriesFor(lexicon, keys.slice(start, end).join(" "));
    if (entries) return { end, entries };
  }
  return { end, entries: entriesFor(lexicon, keys[start]) };
}

function readingsOf({ compiled, phrases, settings }: Combiner, entries: readonly Entry[], warnings: Diagnostic[]) {
  const countsTwinsOnce = compiled.grammar.conventions.parseIdentity === "instance";
  const readings: Lexeme["phrases"][number][] = [];
  const seen = new Set<number>();
  // Of twins, the weightiest stays.
  for (const entry of countsTwinsOnce ? entries.toSorted((a, b) => (b.weight ?? 1) - (a.weight ?? 1)) : entries) {
    const word = compiled.words.of(entry);
    for (const warning of word.warnings) warnings.push(warning);
    word.skeletons.forEach((skeleton, index) => {
      if (countsTwinsOnce && entries.length > 1) {
        const identity = identityOf(compiled, skeleton);
        if (seen.has(identity)) return;
        seen.add(identity);
      }
      const phrase = settings.packing ? phrases.interned(skeleton, undefined) : phrases.apart(skeleton, undefined);
      readings.push({ phrase, reading: { entry, index } });
    });
  }
  return readings;
}
