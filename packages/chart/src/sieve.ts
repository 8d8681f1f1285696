// The quick check as the chart asks it. A phrase is first held against a daughter as its rule writes it, which is the
// same for all bundles of a core; and only if it passes, against the daughter as the earlier ones have left it.
import { type Dag, type Ref, type Unifier, unify } from "@patr/dag";
import { ANY, CONTRADICTORY, type CompiledGrammar, type CompiledRule, constituentOf, MOTHER } from "@patr/grammar";
import { type Move, UNKNOWN, type Wish } from "./cores.ts";
import type { Bundle, Phrase } from "./edges.ts";
import { BLANK, QuickCheck } from "./filters/quick-check.ts";
import type { Settings, Statistics } from "./options.ts";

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

  /** Whether some move of the wish admits the phrase. */
  passes(wish: Wish, phrase: Phrase): boolean {
    if (wish.vectors === UNKNOWN) wish.vectors = this.#vectorsOfWish(wish);
    if (wish.vectors === BLANK) return true;
    if (phrase.vector === UNKNOWN) phrase.vector = this.#vectorOfPhrase(phrase);
    if (this.#quickCheck.fitsAny(wish.vectors, wish.moves.length, phrase.vector)) return true;
    this.#statistics.filtered++;
    return false;
  }

  /** What every phrase of a rule has: all that the rule writes on its mother, unless a union may overwrite it. */
  vectorOfMother(rule: CompiledRule): number {
    const category = rule.categories[MOTHER];
    if (rule.initial === CONTRADICTORY || !this.#quickCheck.hasPaths(category)) return BLANK;
    const targets = rule.rule.unions.map(({ target }) => target.labels);
    if (rule.rule.unions.some(({ target }) => target.root === MOTHER && target.labels.length === 0)) return BLANK;
    const unifier = this.#unifier;
    unifier.begin();
    const mother = constituentOf(unifier, unifier.peek(rule.initial), MOTHER);
    return this.#quickCheck.lastingVectorOf(unifier.workspace, mother, category, targets);
  }

  /** Puts in `into` the indices of the moves that, as they are written, may take a phrase with this vector. Returns how many. */
  fitting(wish: Wish, vector: number, into: number[]): number {
    if (wish.vectors === UNKNOWN) wish.vectors = this.#vectorsOfWish(wish);
    const count = wish.moves.length;
    if (wish.vectors !== BLANK) return this.#quickCheck.fitting(wish.vectors, count, vector, into);
    for (let i = 0; i < count; i++) into[i] = i;
    return count;
  }

  /** Whether a move that admits the phrase still does so in `dag`, which it starts from in `bundle`. */
  stillAdmits(bundle: Bundle, { vectors, category }: Wish, move: Move, dag: Dag, phrase: Phrase): boolean {
    if (vectors === BLANK || !move.state.rule.constrains(move.daughter)) return true;
    bundle.vectors ??= new Array(bundle.core.moves);
    let vector = bundle.vectors[move.index];
    if (vector === undefined) {
      this.#unifier.begin();
      vector = bundle.vectors[move.index] = this.#vectorUnder(this.#unifier.peek(dag), move.daughter, category);
    }
    if (!this.#quickCheck.clashes(vector, phrase.vector)) return true;
    this.#statistics.filtered++;
    return false;
  }

  /** A daughter that may be any phrase has no paths in common with the phrases that it meets. */
  #vectorsOfWish({ moves, category }: Wish): number {
    if (!this.#isOn || category === ANY || moves.every(({ state }) => state.rule.isFeatureless)) return BLANK;
    if (!this.#quickCheck.hasPaths(category)) return BLANK;
    return this.#quickCheck.gather(moves.map((move) => this.#vectorOfMove(move)));
  }

  #vectorOfMove(move: Move): number {
    const { state, daughter, slot } = move;
    if (state.rule.isFeatureless || !state.rule.constrains(daughter)) return BLANK;
    if (slot !== state.slot) return this.#vectorAsWritten(move);
    let vectors = this.#written.get(state.rule.index);
    if (!vectors) {
      vectors = state.rule.categories.map(() => UNKNOWN);
      this.#written.set(state.rule.index, vectors);
    }
    if (vectors[daughter] === UNKNOWN) vectors[daughter] = this.#vectorAsWritten(move);
    return vectors[daughter];
  }

  #vectorAsWritten({ state: { rule, present }, daughter }: Move): number {
    const unifier = this.#unifier;
    const step = rule.equationsAt(daughter, present);
    if (rule.initial === CONTRADICTORY || step === CONTRADICTORY) return BLANK;
    unifier.begin();
    const root = step === undefined ? unifier.peek(rule.initial) : unifier.load(rule.initial);
    if (step !== undefined && !unify(unifier.workspace, unifier.load(step), root)) return BLANK;
    return this.#vectorUnder(root, daughter, rule.categories[daughter]);
  }

  #vectorUnder(root: Ref, daughter: number, category: number): number {
    const unifier = this.#unifier;
    return this.#quickCheck.vectorOf(unifier.workspace, constituentOf(unifier, root, daughter), category, true);
  }

  #vectorOfPhrase({ dag, category }: Phrase): number {
    const unifier = this.#unifier;
    unifier.begin();
    return this.#quickCheck.vectorOf(unifier.workspace, unifier.peek(dag as Dag), category, false);
  }
}
