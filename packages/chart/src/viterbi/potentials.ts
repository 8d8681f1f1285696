// An upper bound on the score of a phrase that has not been found yet.
//
// Each category has a potential, such that in every rule the score of the rule plus the potentials of its daughters is at
// most the potential of its mother. Say that a word scores its own weight less the potential of its category. Then no
// phrase scores more than its potential plus the scores of its words, whatever its features are.
//
// Any such potentials give a true bound. The higher those of the words' categories are, the more of the cost of the rules
// is charged to the words, and the tighter the bound is. They are raised as far as the recursive rules allow.
import { type Backbone, FIRST_DOT, MOTHER, type Production } from "@patr/grammar";

/** It stands for the logarithm of 0 in a bound, and is below that of any positive double. */
export const LEAST_SCORE = -1000;

/** The words' categories first get one potential below this, which is found by bisection in so many steps. */
const MAX_POTENTIAL = 4;
const BISECTIONS = 5;
/** Potentials that grow very large, or still rise after so many passes over the rules, are taken to rise for ever. */
const MAX_PASSES = 12;
/** How often the slack that is left in each rule is then shared out among its words' categories. */
const REFINEMENTS = 3;

export class Potentials {
  /** By category. */
  readonly values: Float64Array;
  readonly #productions: readonly Production[];
  readonly #ruleScores: Float64Array;
  /** By category: whether no rule makes it. */
  readonly #isLexical: readonly boolean[];
  #remainders = new Float64Array(8);

  constructor({ productions, productionsOf, size }: Backbone) {
    this.values = new Float64Array(size);
    this.#productions = productions;
    this.#ruleScores = Float64Array.from(productions, ({ rule }) => Math.max(LEAST_SCORE, Math.log(rule.weight ?? 1)));
    this.#isLexical = productionsOf.map(({ length }) => length === 0);
    // No weight is above 1, so zeros will do if no trial succeeds.
    let best = this.values.slice();
    for (let step = 0, low = 0, high = MAX_POTENTIAL; step < BISECTIONS; step++) {
      const middle = (low + high) / 2;
      if (this.#settle(middle)) [low, best] = [middle, this.values.slice()];
      else high = middle;
    }
    this.values.set(best);
    for (let round = 0; round < REFINEMENTS; round++) this.#refine();
  }

  /**
   * For each dot of a rule, its remainder: the most that the rule's own score and the potentials of the daughters after the dot can add
   * up to. The result is valid until the next call.
   */
  remaindersOf({ index, categories, automaton }: Pick<Production, "index" | "categories" | "automaton">): Float64Array {
    if (categories.length > this.#remainders.length) this.#remainders = new Float64Array(categories.length);
    const { values } = this;
    const remainders = this.#remainders;
    // Daughters are numbered from left to right.
    for (let dot = categories.length - 1; dot >= FIRST_DOT; dot--) {
      const next = automaton.next[dot];
      let best = automaton.final[dot] ? this.#ruleScores[index] : Number.NEGATIVE_INFINITY;
      for (let i = 0; i < next.length; i++) best = Math.max(best, values[categories[next[i]]] + remainders[next[i]]);
      remainders[dot] = best;
    }
    return remainders;
  }

  /** Gives the words' categories one potential, and the others the least that they can have. False if there is none. */
  #settle(lexical: number): boolean {
    const { values } = this;
    const productions = this.#productions;
    for (let category = 0; category < values.length; category++)
      values[category] = this.#isLexical[category] ? lexical : LEAST_SCORE;
    for (let pass = 0; pass < MAX_PASSES; pass++) {
      let hasRisen = false;
      for (let i = 0; i < productions.length; i++) {
        const mother = productions[i].categories[MOTHER];
        const needed = this.remaindersOf(productions[i])[FIRST_DOT];
        if (needed <= values[mother]) continue;
        if (needed > -LEAST_SCORE) return false;
        values[mother] = needed;
        hasRisen = true;
      }
      if (!hasRisen) return true;
    }
    return false;
  }

  /** Raises each of the words' categories by the least share that it gets in any rule. */
  #refine(): void {
    const { values } = this;
    const isLexical = this.#isLexical;
    const rises = new Float64Array(values.length).fill(MAX_POTENTIAL);
    for (const production of this.#productions) {
      const { categories } = production;
      const slack = values[categories[MOTHER]] - this.remaindersOf(production)[FIRST_DOT];
      let sharers = 0;
      for (let i = MOTHER + 1; i < categories.length; i++) if (isLexical[categories[i]]) sharers++;
      for (let i = MOTHER + 1; i < categories.length; i++)
        rises[categories[i]] = Math.min(rises[categories[i]], slack / Math.max(1, sharers));
    }
    for (let category = 0; category < values.length; category++)
      if (isLexical[category]) values[category] += rises[category];
  }
}
