// The quick check as the chart asks it: a phrase against the daughters that a wish stands for, as their rules write them.
import { type Unifier, unify } from "@patr/dag";
import { ANY, CONTRADICTORY, type CompiledGrammar, constituentOf } from "@patr/grammar";
import { type Move, UNKNOWN, type Wish } from "./cores.ts";
import type { Phrase } from "./edges.ts";
import type { Settings, Statistics } from "./options.ts";
import { BLANK, QuickCheck } from "./quick-check.ts";

/** Taking a vector starts a new attempt in the unifier. */
export class Sieve {
  readonly #quickCheck: QuickCheck;
  readonly #isOn: boolean;
  readonly #unifier: Unifier;
  readonly #statistics: Statistics;
  /** By the index of a rule: the vector of each daughter that brings no equations of its own. */
  readonly #written = new Map<number, number[]>();

  constructor(compiled: CompiledGrammar, settings: Settings, statistics: Statistics, unifier: Unifier) {
    this.#quickCheck = new QuickCheck(compiled);
    this.#isOn = settings.quickCheck && settings.unification;
    this.#unifier = unifier;
    this.#statistics = statistics;
  }

  /** The memory in use, in cells. */
  get size(): number {
    return this.#quickCheck.size;
  }

  /** Whether some move of the wish may take the phrase. */
  passes(wish: Wish, phrase: Phrase): boolean {
    if (wish.vector === UNKNOWN) this.#takeVectors(wish);
    if (phrase.vector === UNKNOWN) phrase.vector = this.#vectorOfPhrase(phrase);
    const quickCheck = this.#quickCheck;
    if (!quickCheck.clashes(wish.vector, phrase.vector)) {
      const { moves } = wish;
      for (let i = 0; i < moves.length; i++)
        if (moves[i].vector === wish.vector || !quickCheck.clashes(moves[i].vector, phrase.vector)) return true;
    }
    this.#statistics.filtered++;
    return false;
  }

  /** Whether one move may take a phrase that has passed for its wish. */
  admits(move: Move, phrase: Phrase): boolean {
    return !this.#quickCheck.clashes(move.vector, phrase.vector);
  }

  #takeVectors(wish: Wish): void {
    const { moves, category } = wish;
    const checks = this.#checks(category);
    let common = UNKNOWN;
    for (let i = 0; i < moves.length; i++) {
      const move = moves[i];
      const { rule } = move.state;
      move.vector = checks && !rule.bare && rule.constrains(move.daughter) ? this.#vectorOfMove(move) : BLANK;
      common = i === 0 ? move.vector : this.#quickCheck.common(common, move.vector, i > 1);
    }
    wish.vector = common;
  }

  #vectorOfMove(move: Move): number {
    const { state, daughter, slot } = move;
    if (slot !== state.slot) return this.#vectorOfDaughter(move);
    let vectors = this.#written.get(state.rule.index);
    if (!vectors) {
      vectors = state.rule.categories.map(() => UNKNOWN);
      this.#written.set(state.rule.index, vectors);
    }
    if (vectors[daughter] === UNKNOWN) vectors[daughter] = this.#vectorOfDaughter(move);
    return vectors[daughter];
  }

  #vectorOfDaughter({ state: { rule, present }, daughter }: Move): number {
    const unifier = this.#unifier;
    const step = rule.step(daughter, present);
    if (rule.initial === CONTRADICTORY || step === CONTRADICTORY) return BLANK;
    unifier.begin();
    const root = step === undefined ? unifier.peek(rule.initial) : unifier.load(rule.initial);
    if (step !== undefined && !unify(unifier.workspace, unifier.load(step), root)) return BLANK;
    return this.#quickCheck.vectorOf(
      unifier.workspace,
      constituentOf(unifier, root, daughter),
      rule.categories[daughter],
    );
  }

  #vectorOfPhrase({ dag, category }: Phrase): number {
    if (dag === undefined || !this.#checks(category)) return BLANK;
    const unifier = this.#unifier;
    unifier.begin();
    return this.#quickCheck.vectorOf(unifier.workspace, unifier.peek(dag), category);
  }

  /** A daughter that may be any phrase has no paths in common with the phrases that it meets. */
  #checks(category: number): boolean {
    return this.#isOn && category !== ANY && this.#quickCheck.hasPaths(category);
  }
}
