// From tokens to the phrases that the parser starts with.
import { type Entry, entriesFor, type Token, wordKey } from "@patr/grammar";
import type { Diagnostic } from "@patr/text";
import type { Combiner } from "./combiner.ts";
import type { Phrase } from "./edges.ts";
import type { Reading } from "./forest.ts";
import { identityOf } from "./twins.ts";

/** One or more tokens, taken together. A phrase without a reading is the word itself, as a rule's daughter. */
export interface Segment {
  readonly start: number;
  readonly end: number;
  readonly phrases: readonly { readonly phrase: Phrase; readonly reading: Reading | undefined }[];
}

export interface Lookup {
  /** In order, and with no gaps unless a word is unknown. */
  readonly segments: readonly Segment[];
  readonly unknown: readonly string[];
  readonly warnings: readonly Diagnostic[];
}

export function lookUp(combiner: Combiner, tokens: readonly Token[]): Lookup {
  const { backbone } = combiner.compiled.tables;
  const keys = tokens.map(({ text, key }) => key ?? wordKey(text));
  const segments: Segment[] = [];
  const unknown: string[] = [];
  const warnings: Diagnostic[] = [];
  for (let start = 0; start < tokens.length; ) {
    const literal = backbone.literalOf(keys[start]);
    const { end, entries: listed } = longestMatch(combiner, tokens, keys, start);
    const entries = listed ?? (literal === undefined ? combiner.settings.fallback?.(tokens[start]) : undefined) ?? [];
    const phrases = readingsOf(combiner, entries, warnings);
    if (literal !== undefined) phrases.push({ phrase: combiner.phrases.literal(literal), reading: undefined });
    if (phrases.length === 0) unknown.push(tokens[start].text);
    else segments.push({ start, end, phrases });
    start = end;
  }
  return { segments, unknown, warnings };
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
  const readings: Segment["phrases"][number][] = [];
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
