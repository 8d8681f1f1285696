// Works out how many words the phrases of each category can have, going by categories alone. The generator asks only
// for lengths that are possible.
import { ANY, type Backbone, FIRST_DOT, MOTHER, OTHER, type Production, UNNAMED } from "@patr/grammar";

/** A set of lengths: bit n says whether n is in it. */
export type LengthSet = bigint;

export const has = (set: LengthSet, length: number): boolean => ((set >> BigInt(length)) & 1n) === 1n;

/** The least length in a set, or `otherwise` if it is empty. */
export const leastOf = (set: LengthSet, otherwise: number): number =>
  set === 0n ? otherwise : (set & -set).toString(2).length - 1;

export class Lengths {
  readonly #all: LengthSet;
  readonly #ofCategory: LengthSet[];
  /** For each rule and dot, the lengths of what may still follow. */
  readonly #rests: LengthSet[][] = [];
  readonly #sums = new Map<string, LengthSet>();

  /** `words` gives the category and the length of each word. Lengths above `most` are left out. */
  constructor(backbone: Backbone, words: Iterable<{ category: number; length: number }>, most: number) {
    this.#all = (1n << BigInt(most + 1)) - 1n;
    this.#ofCategory = new Array(backbone.size).fill(0n);
    const users = backbone.lists<Production>();
    for (const production of backbone.productions)
      for (const category of new Set(production.categories.slice(MOTHER + 1))) users[category].push(production);
    const waiting = new Set(backbone.productions);
    const add = (category: number, lengths: LengthSet): void => {
      if ((lengths & this.#all & ~this.#ofCategory[category]) === 0n) return;
      this.#ofCategory[category] |= lengths & this.#all;
      for (const user of users[category]) waiting.add(user);
      if (!backbone.isLiteral(category)) add(ANY, lengths);
      for (let named = OTHER; category === UNNAMED && named < backbone.size; named++)
        if (!backbone.isLiteral(named)) add(named, lengths);
    };
    for (const { category, length } of words) add(category, 1n << BigInt(length));
    for (const production of waiting) {
      waiting.delete(production);
      this.#rests[production.index] = this.#restsOf(production);
      add(production.categories[MOTHER], this.rest(production, FIRST_DOT));
    }
  }

  of(category: number): LengthSet {
    return this.#ofCategory[category];
  }

  rest({ index }: Pick<Production, "index">, dot: number): LengthSet {
    return this.#rests[index][dot];
  }

  /** Daughters rise from left to right, so the last dot is worked out first. */
  #restsOf({ automaton: { next, final }, categories }: Production): LengthSet[] {
    const rests = final.map((mayEnd): LengthSet => (mayEnd ? 1n : 0n));
    for (let dot = rests.length - 1; dot >= FIRST_DOT; dot--) {
      for (const daughter of next[dot])
        rests[dot] |= this.#sum(this.#ofCategory[categories[daughter]], rests[daughter]);
    }
    return rests;
  }

  /** The lengths of one thing after another. A large grammar asks for the same few sums again and again. */
  #sum(first: LengthSet, second: LengthSet): LengthSet {
    if (first === 0n || second === 1n) return first;
    const key = `${first.toString(16)} ${second.toString(16)}`;
    let sum = this.#sums.get(key);
    if (sum === undefined) {
      sum = 0n;
      for (let rest = second, shifted = first; rest > 0n; rest >>= 1n, shifted <<= 1n)
        if (rest & 1n) sum |= shifted & this.#all;
      this.#sums.set(key, sum);
    }
    return sum;
  }
}
