import { MemoryGuard, normalise } from "@patr/text";
import { AddedWords } from "./added.ts";
import type { Entry, Grammar, Lexicon } from "./model.ts";

const CURLY_APOSTROPHE = "\u2019";

/** The form in which a word is looked up: neither its normal form nor the shape of its apostrophes matters. */
export function wordKey(word: string): string {
  const normal = normalise(word);
  return normal.includes(CURLY_APOSTROPHE) ? normal.replaceAll(CURLY_APOSTROPHE, "'") : normal;
}

export function makeLexicon(entries: Iterable<Entry>, keyOf = wordKey): Lexicon {
  const read = new Map<string, Entry[]>();
  const memory = new MemoryGuard("the lexicon");
  let longest = 1;
  for (const entry of entries) {
    memory.tick();
    const key = keyOf(entry.word);
    const homonyms = read.get(key);
    if (homonyms) homonyms.push(entry);
    else read.set(key, [entry]);
    longest = Math.max(longest, tokenCount(key));
  }
  return { read, longest };
}

export function tokenCount(word: string): number {
  return word.includes(" ") ? word.split(" ").length : 1;
}

export function entriesFor(lexicon: Lexicon, key: string): readonly Entry[] | undefined {
  const read = lexicon.read.get(key);
  const added = lexicon.added?.get(key);
  return read && added ? [...read, ...added] : (read ?? added);
}

/** The entries that every unknown word gets, if the grammar names a word for that. */
export function entriesForUnknownWords({ lexicon, conventions: { unknownWord } }: Grammar): Entry[] | undefined {
  if (unknownWord === undefined) return undefined;
  return [...lexicon.read.values()].flat().filter(({ word }) => word === unknownWord);
}

/** The key of every word, once. */
export function* wordsOf(lexicon: Lexicon): Iterable<string> {
  yield* lexicon.read.keys();
  for (const [key] of lexicon.added ?? []) if (!lexicon.read.has(key)) yield key;
}

/** A grammar with more words. It shares the rules, and all that is compiled from them, with the old one. */
export function addEntries(grammar: Grammar, entries: Iterable<Entry>, keyOf = wordKey): Grammar {
  const { read, added = new AddedWords(), longest } = grammar.lexicon;
  const more = makeLexicon(entries, keyOf);
  return { ...grammar, lexicon: { read, added: added.with(more.read), longest: Math.max(longest, more.longest) } };
}
