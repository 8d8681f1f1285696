// The automaton knows all that the chart does but for two things: PC-PATR's retests, and which entries of several words
// the longest match takes. Where one of those could matter, an ending counts only once the parser has accepted it.
import type { Automaton } from "./automaton.ts";
import type { Column } from "./columns.ts";
import { offersOf } from "./offers.ts";

/** The most sequences of words that are tried after an offer, and the most words of one group at each place. */
const MAX_TRIED = 400;
const WORDS_PER_GROUP = 2;

/**
 * Looks for an ending that the parser `accepts`, the shortest first. It gives `refuted` only if it has tried them all. One
 * word stands for its whole group unless `spellingMatters`.
 */
export function provenEnding(
  automaton: Automaton,
  first: Column,
  accepts: (ending: readonly string[]) => boolean,
  spellingMatters: boolean,
): readonly string[] | "refuted" | "unsettled" {
  const most = spellingMatters ? WORDS_PER_GROUP : 1;
  const waiting = [{ column: first, texts: [] as string[] }];
  let isExhaustive = true;
  for (const { column, texts } of waiting) {
    automaton.deadline.tick(WORDS_PER_GROUP);
    if (column.isFinal && accepts(texts)) return texts;
    for (const { group, word } of offersOf(automaton.verdictsAt(column), [0, Infinity], most)) {
      if (word.open || (spellingMatters && group.words.length > most) || waiting.length === MAX_TRIED)
        isExhaustive = false;
      if (waiting.length < MAX_TRIED)
        waiting.push({
          column: automaton.columnWith(column, group, word),
          texts: [...texts, word.open?.example ?? word.text],
        });
    }
  }
  return isExhaustive ? "refuted" : "unsettled";
}
