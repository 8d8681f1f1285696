// The letters of a two-level description. A letter may be several characters, as `sh` is.

/** Letters are numbered from `FIRST_LETTER`. The two symbols below that are no letters. */
export const NULL_SYMBOL = 0;
export const BOUNDARY_SYMBOL = 1;
export const FIRST_LETTER = 2;

/** A set of symbols is an integer. In a large alphabet several letters share a bit, which only makes the set larger. */
export const bitOf = (symbol: number): number => 1 << (symbol & 31);

interface Letter {
  /** It is decomposed, as the text is before it is cut. So an accent may be part of a letter, or a letter by itself. */
  readonly spelling: string;
  readonly symbol: number;
}

export class Alphabet {
  readonly #letters: readonly string[];
  /** By their first code unit, and the longest first. */
  readonly #byInitial = new Map<number, Letter[]>();

  constructor(letters: readonly string[]) {
    this.#letters = letters;
    for (const [index, letter] of letters.entries()) this.#add(letter, FIRST_LETTER + index);
    // As in any other lexicon, a curly apostrophe finds a straight one.
    if (letters.includes("'") && !letters.includes("\u2019")) this.#add("\u2019", FIRST_LETTER + letters.indexOf("'"));
    for (const alike of this.#byInitial.values()) alike.sort((a, b) => b.spelling.length - a.spelling.length);
  }

  #add(letter: string, symbol: number): void {
    const spelling = letter.normalize("NFD");
    const initial = spelling.charCodeAt(0);
    if (!this.#byInitial.get(initial)?.push({ spelling, symbol })) this.#byInitial.set(initial, [{ spelling, symbol }]);
  }

  /** The number of symbols, with the two that are no letters. */
  get size(): number {
    return FIRST_LETTER + this.#letters.length;
  }

  spell(symbols: readonly number[]): string {
    return symbols
      .map((symbol) => this.#letters[symbol - FIRST_LETTER])
      .join("")
      .normalize("NFC");
  }

  /** Cuts by longest match from the left, as far as the first character that starts no letter. That is the `stranger`. */
  cut(written: string): { symbols: number[]; stranger: string | undefined } {
    const text = written.normalize("NFD");
    const symbols: number[] = [];
    for (let at = 0; at < text.length; ) {
      const letter = this.#letterAt(text, at);
      if (!letter) {
        // An accent that is no letter is reported with the letter that bears it.
        const bearer = /^\p{M}/u.test(text.slice(at)) ? this.spell(symbols.splice(-1)) : "";
        return { symbols, stranger: [...(bearer + text.slice(at)).normalize("NFC")][0] };
      }
      symbols.push(letter.symbol);
      at += letter.spelling.length;
    }
    return { symbols, stranger: undefined };
  }

  #letterAt(text: string, at: number): Letter | undefined {
    const alike = this.#byInitial.get(text.charCodeAt(at)) ?? [];
    for (const letter of alike) if (letter.spelling.length === 1 || text.startsWith(letter.spelling, at)) return letter;
    return undefined;
  }
}
