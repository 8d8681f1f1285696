// Whether anything could use what a rule makes over a span. The top-down filter and lookahead ask that of the mother's
// category. This asks it of the features that the rule writes on the mother, before its last daughter is unified.
import { ANY, type Bitset, type CompiledRule, contains, MOTHER, UNNAMED } from "@patr/grammar";
import type { Combiner } from "./combiner.ts";
import type { Wish } from "./cores.ts";
import { BLANK } from "./filters/quick-check.ts";
import { ANYWHERE, NONE } from "./forest.ts";
import { NEXT, type Waiters, WISH } from "./waiters.ts";

/** A phrase is of use only if one of these categories can start after it; or else it is, whatever follows. */
type Use = readonly number[] | typeof ALWAYS;
const ALWAYS = null;

/** What is known of one rule's mother. */
interface Supply {
  readonly vector: number;
  /** The last sentence in which it was asked about, and its use at each position there. */
  sentence: number;
  uses: (Use | undefined)[];
}

export class Demand {
  readonly #combiner: Combiner;
  readonly #waiters: Waiters;
  readonly #goal: number;
  /** By the index of a rule. */
  readonly #supplies: (Supply | undefined)[];
  /** The indices of the moves of one wish that could take a mother. */
  readonly #fitting: number[] = [];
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

  /** The column at `start` is complete, with these mothers `expected`. The next word can be `starting` those categories. */
  wants(rule: CompiledRule, start: number, expected: Bitset, starting: Bitset): boolean {
    const supply = this.#supplies[rule.index] ?? this.#supplyOf(rule);
    if (supply.vector === BLANK) return true;
    if (supply.sentence !== this.#sentence) {
      supply.sentence = this.#sentence;
      supply.uses = [];
    }
    let use = supply.uses[start];
    if (use === undefined)
      use = supply.uses[start] = this.#useOf(rule.categories[MOTHER], supply.vector, start, expected);
    if (use === ALWAYS) return true;
    for (let i = 0; i < use.length; i++) if (contains(starting, use[i])) return true;
    return false;
  }

  #supplyOf(rule: CompiledRule): Supply {
    const isKnown = !rule.isFeatureless && rule.categories[MOTHER] !== UNNAMED;
    const supply = { vector: isKnown ? this.#combiner.sieve.vectorOfMother(rule) : BLANK, sentence: 0, uses: [] };
    this.#supplies[rule.index] = supply;
    return supply;
  }

  #useOf(category: number, vector: number, start: number, expected: Bitset): Use {
    if (start === 0 && (category === this.#goal || this.#goal === ANY)) return ALWAYS;
    const { hasWildcards } = this.#combiner.compiled.tables.backbone;
    const then: number[] = [];
    if (this.#offer(category, vector, start, expected, then)) return ALWAYS;
    return hasWildcards && this.#offer(ANY, vector, start, expected, then) ? ALWAYS : then;
  }

  /** Tries every wish to which the chart would offer the phrase, until one needs no more words. */
  #offer(category: number, vector: number, start: number, expected: Bitset, then: number[]): boolean {
    const { compiled, cores, openings } = this.#combiner;
    const waiters = this.#waiters;
    const { records } = waiters;
    for (let at = waiters.first(start, category); at !== NONE; at = records[at + NEXT])
      if (this.#satisfies(cores.wishes[records[at + WISH]], vector, then)) return true;
    for (let at = waiters.first(ANYWHERE, category); at !== NONE; at = records[at + NEXT]) {
      const wish = cores.wishes[records[at + WISH]];
      if (contains(expected, wish.mother) && this.#satisfies(wish, vector, then)) return true;
    }
    const mothers = compiled.tables.corners.startedBy[category];
    for (let i = 0; i < mothers.length; i++) {
      if (!contains(expected, mothers[i])) continue;
      if (this.#satisfies(openings.startingWith(mothers[i], category).core.wishes[0], vector, then)) return true;
    }
    return false;
  }

  /** Whether a move could take the phrase and need no more words. What the others would need next is added to `then`. */
  #satisfies(wish: Wish, vector: number, then: number[]): boolean {
    const { sieve, compiled } = this.#combiner;
    const count = sieve.fitting(wish, vector, this.#fitting);
    for (let i = 0; i < count; i++) {
      const { state, daughter } = wish.moves[this.#fitting[i]];
      const { automaton, categories } = state.rule;
      if (automaton.final[daughter]) return true;
      const next = automaton.next[daughter];
      for (let n = 0; n < next.length; n++) {
        const category = categories[next[n]];
        if (contains(compiled.tables.corners.nullable, category)) return true;
        if (!then.includes(category)) then.push(category);
      }
    }
    return false;
  }
}
