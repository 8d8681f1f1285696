// The automaton knows all that the chart does but for two things: the logical constraints that PC-PATR tests again on the
// whole tree, and which multiword entries the longest match takes. Where one of those could matter, there is a doubt, and
// a way to end the sentence counts only once the parser has accepted it.
import type { Grammar } from "@patr/grammar";
import type { Offer } from "./offers.ts";
import { textsOf } from "./search/endings.ts";

export class Doubts {
  readonly #hasRetests: boolean;
  /** For each token, those that follow it in some entry which the longest match takes. */
  readonly #pairs = new Map<string, Set<string>>();
  readonly #keyOf: (word: string) => string;
  /** For an ending: its first token, and whether two of its words may be joined. */
  readonly #endings = new WeakMap<object, { readonly first: string; readonly mayJoin: boolean }>();

  constructor({ rules, lexicon, conventions }: Grammar, keyOf: (word: string) => string) {
    this.#hasRetests = rules.some((rule) => rule.logicalConstraints.some(({ retested }) => retested));
    this.#keyOf = keyOf;
    for (const key of conventions.multiwordEntries && lexicon.longest > 1 ? lexicon.read.keys() : []) {
      const tokens = key.split(" ");
      for (let i = 1; i < tokens.length; i++)
        this.#pairs.set(tokens[i - 1], (this.#pairs.get(tokens[i - 1]) ?? new Set()).add(tokens[i]));
    }
  }

  get hasJoins(): boolean {
    return this.#pairs.size > 0;
  }

  /** Whether there may be doubts that are due to this last word of a prefix. */
  applyAfter(before: string | undefined): boolean {
    return before !== undefined && this.#pairs.has(before);
  }

  /** Whether the parser might refuse an offer with its ending, after a prefix that ends in the word with the key `before`. */
  apply({ text, word, ending }: Offer, before: string | undefined): boolean {
    if (this.#hasRetests || !this.hasJoins) return this.#hasRetests;
    if (before !== undefined && this.#meet(before, text === word.text ? word.key : this.#keyOf(text))) return true;
    if (!ending) return false;
    let known = this.#endings.get(ending);
    if (!known) {
      const keys = textsOf(ending).map(this.#keyOf);
      known = { first: keys[0], mayJoin: keys.some((key, index) => index > 0 && this.#meet(keys[index - 1], key)) };
      this.#endings.set(ending, known);
    }
    return known.mayJoin || this.#meet(word.key, known.first);
  }

  #meet(left: string, right: string): boolean {
    return this.#pairs.get(left.slice(left.lastIndexOf(" ") + 1))?.has(right.split(" ", 1)[0]) === true;
  }
}
