// Whether anything could use what a rule makes at a position. The top-down filter asks that of the mother's category;
// this asks it of the features that the rule writes on the mother, before any daughter is unified.
import { ANY, type Bitset, type CompiledRule, contains, MOTHER, UNNAMED } from "@patr/grammar";
import type { Combiner } from "./combiner.ts";
import { ANYWHERE, NONE } from "./forest.ts";
import { BLANK } from "./quick-check.ts";
import { NEXT, type Waiters, WISH } from "./waiters.ts";

/** What is known of one rule's mother. */
interface Supply {
  readonly vector: number;
  /** The last sentence in which it was asked about, and there, by position, whether it is wanted. */
  sentence: number;
  wanted: (boolean | undefined)[];
}

export class Demand {
  readonly #combiner: Combiner;
  readonly #waiters: Waiters;
  readonly #goal: number;
  /** By the index of a rule. */
  readonly #supplies: (Supply | undefined)[];
  #sentence = 0;

  constructor(combiner: Combiner, waiters: Waiters, goal: number) {
    this.#combiner = combiner;
    this.#waiters = waiters;
    this.#goal = goal;
    this.#supplies = new Array(combiner.compiled.grammar.rules.length);
  }

  /** Forgets the columns of the last sentence. */
  clear(): void {
    this.#sentence++;
  }

  /** The column at `position` must be complete, and the mothers that may start there are `expected`. */
  wants(rule: CompiledRule, position: number, expected: Bitset): boolean {
    const supply = this.#supplies[rule.index] ?? this.#supplyOf(rule);
    if (supply.vector === BLANK) return true;
    if (supply.sentence !== this.#sentence) {
      supply.sentence = this.#sentence;
      supply.wanted = [];
    }
    supply.wanted[position] ??= this.#isWanted(rule.categories[MOTHER], supply.vector, position, expected);
    return supply.wanted[position];
  }

  #supplyOf(rule: CompiledRule): Supply {
    const isKnown = !rule.bare && rule.categories[MOTHER] !== UNNAMED;
    const supply = { vector: isKnown ? this.#combiner.sieve.vectorOfMother(rule) : BLANK, sentence: 0, wanted: [] };
    this.#supplies[rule.index] = supply;
    return supply;
  }

  /** This asks all to whom the chart would offer the phrase. */
  #isWanted(category: number, vector: number, position: number, expected: Bitset): boolean {
    if (position === 0 && (category === this.#goal || this.#goal === ANY)) return true;
    const { compiled, cores, openings, sieve } = this.#combiner;
    const waiters = this.#waiters;
    const { records } = waiters;
    for (const wanted of compiled.tables.backbone.hasWildcards ? [category, ANY] : [category]) {
      for (let at = waiters.first(position, wanted); at !== NONE; at = records[at + NEXT])
        if (sieve.mayPass(cores.wishes[records[at + WISH]], vector)) return true;
      for (let at = waiters.first(ANYWHERE, wanted); at !== NONE; at = records[at + NEXT]) {
        const wish = cores.wishes[records[at + WISH]];
        if (contains(expected, wish.mother) && sieve.mayPass(wish, vector)) return true;
      }
      for (const mother of compiled.tables.reach.startedBy[wanted])
        if (contains(expected, mother) && sieve.mayPass(openings.startingWith(mother, wanted).core.wishes[0], vector))
          return true;
    }
    return false;
  }
}
