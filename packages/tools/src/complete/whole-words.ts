// Where words are cut into morphs, the automaton goes from morph to morph. This puts those together into whole words.
import { morphOf } from "@patr/words";
import type { Automaton } from "./automaton.ts";
import { type Offer, offersOf } from "./offers.ts";
import type { Column } from "./search/columns.ts";
import type { Words } from "./search/endings.ts";

/** Affixes may repeat without end, so only so many beginnings of words are tried, the shortest first. */
export const MAX_BEGINNINGS = 20_000;

/** Some morphs that begin a word. */
interface Beginning {
  readonly column: Column;
  readonly text: string;
  readonly key: string;
  /** The offer of its stem, and that of its last morph. */
  readonly stem?: Offer;
  readonly last?: Offer;
}

const followsStem = ({ word }: Offer): boolean => ["suffix", "enclitic"].includes(morphOf(word.key).kind ?? "");

/** The words whose keys start with `typed`. It says if there may be more than it tried. */
export function wholeWords(automaton: Automaton, first: Column, typed: string): { offers: Offer[]; isCut: boolean } {
  const offers: Offer[] = [];
  const known = new Map<Column, Offer[]>();
  const beginnings: Beginning[] = [{ column: first, text: "", key: "" }];
  for (const { column, text, key, stem, last } of beginnings) {
    const next =
      known.get(column) ?? offersOf(automaton.verdictsAt(column), [0, automaton.list.words.length], Infinity);
    known.set(column, next);
    const ending = stem && last && key.startsWith(typed) && endingAfterWord(column, next);
    if (stem && last && ending) offers.push({ ...stem, text, weight: last.weight, ending: ending.words });
    for (const morph of next) {
      const { form, kind } = morphOf(morph.word.key);
      const longer = key + form;
      if (followsStem(morph) !== (stem !== undefined) || !(longer.startsWith(typed) || typed.startsWith(longer)))
        continue;
      if (beginnings.length === MAX_BEGINNINGS) continue;
      beginnings.push({
        column: automaton.columnWith(column, morph.group, morph.word),
        text: text + morphOf(morph.text).form,
        key: longer,
        stem: stem ?? (kind ? undefined : morph),
        last: morph,
      });
    }
  }
  return { offers, isCut: beginnings.length === MAX_BEGINNINGS };
}

/** Undefined unless a word can end at this column: if the sentence can, or if another word can start. */
function endingAfterWord(column: Column, next: readonly Offer[]): { words: Words | undefined } | undefined {
  if (column.isFinal) return { words: null };
  const starts = next.filter((offer) => !followsStem(offer));
  const proved = starts.find(({ ending }) => ending !== undefined);
  if (proved) return { words: [{ example: proved.word }, proved.ending as Words] };
  return starts.length > 0 ? { words: undefined } : undefined;
}
