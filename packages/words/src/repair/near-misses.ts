// The known words that a typed word may have been meant for, each with the cost of that slip.
import { editDistance, lazyPattern } from "@patr/text";
import { Vocabulary } from "../vocabulary.ts";

/**
 * The likelier a slip is to give just the text that was typed, the less it costs. There is one way to omit a letter, to
 * double one or to swap two, but a stray letter could have been any of the alphabet (Kernighan, Church and Gale 1990).
 */
export const COSTS = {
  accents: 1,
  filler: 2,
  omittedOrSwapped: 3,
  strayLetter: 4,
  straySpace: 4,
  omittedSpace: 5,
  twoLetters: 8,
  /** This is added if what was typed is a word too, unless only its accents change. */
  knownWord: 5,
} as const;

/** A longer word may have two slips. */
const SHORT_WORD = 4;
export const MAX_LETTERS = 64;
/** The most ways of putting accents on a word that are tried with an analyser. */
const MAX_ACCENTED = 2000;
/** The small letters of Latin-1 and of Latin Extended-A lie between these code points. */
const [FIRST_ACCENTED, LAST_ACCENTED] = [0xe0, 0x17e];
const MARKS = lazyPattern(String.raw`\p{Mn}`, "gu");
/** Unicode does not take these for a letter and a mark. */
const PLAIN_LETTERS: Record<string, string> = { ı: "i", ø: "o", ł: "l", đ: "d", ß: "ss", æ: "ae", œ: "oe", ς: "σ" };
const UNMARKED = new RegExp(`[${Object.keys(PLAIN_LETTERS).join("")}]`, "g");

/** A word without its case and its accents. */
export const plainWord = (word: string): string =>
  word
    .toLowerCase()
    .normalize("NFD")
    .replace(MARKS(), "")
    .replace(UNMARKED, (letter) => PLAIN_LETTERS[letter]);

export interface NearMiss {
  readonly word: string;
  readonly cost: number;
}

export class NearMisses {
  /** The listed words, by their plain forms. Each word of a name counts by itself. */
  readonly #spellings = new Map<string, Set<string>>();
  readonly #plainWords = new Vocabulary(() => this.#spellings.keys());
  readonly #isUnlisted: ((word: string) => boolean) | undefined;
  /** For each plain letter, the letters that come to it. */
  readonly #letters = new Map<string, Set<string>>();

  /** `isUnlisted` accepts the words that are made of morphs or that an analyser knows, if there are such. */
  constructor(words: Iterable<string>, isUnlisted?: (word: string) => boolean) {
    this.#isUnlisted = isUnlisted;
    for (const entry of words) for (const word of entry.split(" ")) addTo(this.#spellings, plainWord(word), word);
    if (!isUnlisted) return;
    const accented = Array.from({ length: LAST_ACCENTED - FIRST_ACCENTED + 1 }, (_, i) =>
      String.fromCharCode(FIRST_ACCENTED + i),
    );
    const listed = [...this.#spellings.values()].flatMap((spellings) => [...spellings]);
    // The grammar's own letters come first, since only so many spellings are tried.
    for (const letter of new Set(`${listed.join("")}abcdefghijklmnopqrstuvwxyz${accented.join("")}`.toLowerCase()))
      addTo(this.#letters, plainWord(letter), letter);
  }

  /** With `isKnown`, the typed word is itself a word, and only one slip is looked for. */
  of(typed: string, isKnown: boolean): NearMiss[] {
    if (typed.length > MAX_LETTERS) return [];
    const plain = plainWord(typed);
    const reach = isKnown || plain.length <= SHORT_WORD ? 1 : 2;
    const listed = this.#plainWords.alike(plain).flatMap((other) => [...(this.#spellings.get(other) ?? [])]);
    const isUnlisted = this.#isUnlisted;
    const unlisted = isUnlisted
      ? [...new Set([...this.#withAccents(typed), ...this.#withOneEdit(typed)])].filter(isUnlisted)
      : [];
    return [...new Set([...listed, ...unlisted])].flatMap((word) => {
      const meant = plainWord(word);
      const distance = editDistance(plain, meant, reach);
      if (word === typed || distance > reach) return [];
      if (distance === 0) return { word, cost: COSTS.accents };
      const ofAccents = editDistance(typed, word, reach) > distance ? COSTS.accents : 0;
      const ofLetters = distance === 1 ? costOfSlip(plain, meant) : COSTS.twoLetters;
      return { word, cost: ofLetters + ofAccents + (isKnown ? COSTS.knownWord : 0) };
    });
  }

  /** Those with the fewest changed letters come first. */
  #withAccents(typed: string): string[] {
    const small = typed.toLowerCase();
    const found = [small, typed].map((word) => ({ word, from: 0 }));
    for (const { word, from } of found)
      for (let at = from; at < word.length && found.length < MAX_ACCENTED; at++)
        for (const letter of this.#letters.get(plainWord(word[at])) ?? [])
          if (letter !== word[at]) found.push({ word: word.slice(0, at) + letter + word.slice(at + 1), from: at + 1 });
    return [small[0].toUpperCase() + small.slice(1), ...found.map(({ word }) => word)];
  }

  *#withOneEdit(typed: string): Iterable<string> {
    const alphabet = new Set([...[...this.#letters.values()].flatMap((letters) => [...letters]), ...typed]);
    for (let at = 0; at <= typed.length; at++) {
      const [before, rest] = [typed.slice(0, at), typed.slice(at)];
      if (typed.length > 1) yield before + rest.slice(1);
      if (rest.length > 1) yield before + rest[1] + rest[0] + rest.slice(2);
      for (const letter of alphabet) yield* [before + letter + rest, before + letter + rest.slice(1)];
    }
  }
}

/** The two differ by one edit. */
function costOfSlip(typed: string, meant: string): number {
  let at = 0;
  while (typed[at] === meant[at]) at++;
  const isSwap = typed.length === meant.length && typed.slice(at + 1) !== meant.slice(at + 1);
  const isDoubled = typed.length > meant.length && typed[at] === typed[at - 1];
  return typed.length < meant.length || isSwap || isDoubled ? COSTS.omittedOrSwapped : COSTS.strayLetter;
}

function addTo(sets: Map<string, Set<string>>, key: string, member: string): void {
  sets.set(key, (sets.get(key) ?? new Set<string>()).add(member));
}
