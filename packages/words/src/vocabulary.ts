import { nearest } from "@patr/text";

/** A slip adds or drops at most this many letters. */
const REACH = 2;

/** The words of one length, and for each a set of its letters in 32 bits. */
interface Shelf {
  readonly words: string[];
  readonly letters: number[];
}

/** The words that a grammar knows. Each index is made when it is first needed. */
export class Vocabulary {
  readonly #words: () => Iterable<string>;
  #all: Set<string> | undefined;
  #shelves: Map<number, Shelf> | undefined;

  constructor(words: () => Iterable<string>) {
    this.#words = words;
  }

  /** Whether it is a word, or one of the tokens of a multiword entry. */
  has(word: string): boolean {
    this.#all ??= new Set([...this.#words()].flatMap((each) => each.split(" ")));
    return this.#all.has(word);
  }

  /** Comparing the sets of letters spares nearly all words the reckoning of an edit distance. */
  nearest(word: string): string[] {
    this.#shelves ??= shelve(this.#words());
    const own = lettersOf(word);
    const candidates = new Set<string>();
    for (let length = word.length - REACH; length <= word.length + REACH; length++) {
      const { words, letters } = this.#shelves.get(length) ?? { words: [], letters: [] };
      for (let i = 0; i < letters.length; i++)
        if (isFew(own & ~letters[i]) && isFew(letters[i] & ~own)) candidates.add(words[i]);
    }
    return nearest(word, candidates);
  }
}

function shelve(words: Iterable<string>): Map<number, Shelf> {
  const shelves = new Map<number, Shelf>();
  for (const word of words) {
    const shelf = shelves.get(word.length) ?? { words: [], letters: [] };
    shelves.set(word.length, shelf);
    shelf.words.push(word);
    shelf.letters.push(lettersOf(word));
  }
  return shelves;
}

function lettersOf(word: string): number {
  const folded = word.toLowerCase();
  let letters = 0;
  for (let i = 0; i < folded.length; i++) letters |= 1 << folded.charCodeAt(i);
  return letters;
}

/** Whether at most `REACH` bits are set. */
function isFew(bits: number): boolean {
  const withoutLowest = bits & (bits - 1);
  return (withoutLowest & (withoutLowest - 1)) === 0;
}
