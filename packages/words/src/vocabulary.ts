import { nearest } from "@patr/text";

/** A typing mistake adds or drops at most this many letters. */
const MAX_EDITS = 2;

/** The words of one length, and for each a set of its letters in 32 bits. */
interface LengthGroup {
  readonly words: string[];
  readonly letters: number[];
}

/** The words that a grammar knows. Each index is made when it is first needed. */
export class Vocabulary {
  readonly #words: () => Iterable<string>;
  #all: Set<string> | undefined;
  #groups: Map<number, LengthGroup> | undefined;

  constructor(words: () => Iterable<string>) {
    this.#words = words;
  }

  /** Whether it is a word, or one of the tokens of a multiword entry. */
  has(word: string): boolean {
    this.#all ??= new Set([...this.#words()].flatMap((each) => each.split(" ")));
    return this.#all.has(word);
  }

  nearest(word: string): string[] {
    return nearest(word, this.alike(word));
  }

  /** All the words within two edits, and a few more. Comparing sets of letters rules the rest out at little cost. */
  alike(word: string): string[] {
    this.#groups ??= groupByLength(this.#words());
    const own = lettersOf(word);
    const candidates = new Set<string>();
    for (let length = word.length - MAX_EDITS; length <= word.length + MAX_EDITS; length++) {
      const { words, letters } = this.#groups.get(length) ?? { words: [], letters: [] };
      for (let i = 0; i < letters.length; i++)
        if (isFew(own & ~letters[i]) && isFew(letters[i] & ~own)) candidates.add(words[i]);
    }
    return [...candidates];
  }
}

function groupByLength(words: Iterable<string>): Map<number, LengthGroup> {
  const groups = new Map<number, LengthGroup>();
  for (const word of words) {
    const group = groups.get(word.length) ?? { words: [], letters: [] };
    groups.set(word.length, group);
    group.words.push(word);
    group.letters.push(lettersOf(word));
  }
  return groups;
}

function lettersOf(word: string): number {
  const folded = word.toLowerCase();
  let letters = 0;
  for (let i = 0; i < folded.length; i++) letters |= 1 << folded.charCodeAt(i);
  return letters;
}

/** Whether at most `MAX_EDITS` bits are set. */
function isFew(bits: number): boolean {
  const withoutLowest = bits & (bits - 1);
  return (withoutLowest & (withoutLowest - 1)) === 0;
}
