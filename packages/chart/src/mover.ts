// One rule's move over one phrase: the quick check, and then the unification.
import { ABSENT, type Dag, type Ref, type Unifier, unify } from "@patr/dag";
import { ANY, CONTRADICTORY, type CompiledGrammar, type CompiledRule, constituentOf } from "@patr/grammar";
import type { Completer } from "./completer.ts";
import { type Bundle, type Move, type Phrase, RuleState, UNKNOWN, type Wish } from "./edges.ts";
import type { Settings, Statistics } from "./options.ts";
import { BLANK, QuickCheck } from "./quick-check.ts";

/** In a rule with more forms than this, states that have become equal are merged, which costs freezing them. */
const MANY_FORMS = 64;

export const mergesStates = ({ automaton }: CompiledRule): boolean => automaton.ways > MANY_FORMS;

export class Mover {
  readonly #settings: Settings;
  readonly #statistics: Statistics;
  readonly #unifier: Unifier;
  readonly #completer: Completer;
  readonly #quickCheck: QuickCheck;
  /** By the index of a rule: the vector of each daughter as the rule has it before anything is found. */
  readonly #written = new Map<number, Int32Array>();

  constructor(
    compiled: CompiledGrammar,
    settings: Settings,
    statistics: Statistics,
    unifier: Unifier,
    completer: Completer,
  ) {
    this.#settings = settings;
    this.#statistics = statistics;
    this.#unifier = unifier;
    this.#completer = completer;
    this.#quickCheck = new QuickCheck(compiled);
  }

  /** The memory in use, in cells. */
  get size(): number {
    return this.#quickCheck.size;
  }

  vectorOfWish(wish: Wish): number {
    if (wish.vector === UNKNOWN) this.#takeVectors(wish);
    return wish.vector;
  }

  vectorOfPhrase(phrase: Phrase): number {
    if (phrase.vector === UNKNOWN) phrase.vector = this.#vectorOf(phrase.dag, phrase.category);
    return phrase.vector;
  }

  /** The quick check, on the vector of a wish or a move and that of a phrase. */
  mayFit(wanted: number, found: number): boolean {
    if (!this.#quickCheck.clashes(wanted, found)) return true;
    this.#statistics.filtered++;
    return false;
  }

  /** Whether a move is worth making. The vectors of its wish and of the phrase must have been taken. */
  mayTake(move: Move, wish: Wish, phrase: Phrase): boolean {
    if (!this.mayFit(move.vector, phrase.vector)) return false;
    if (!move.rough) return true;
    move.rough = false;
    move.vector = this.#vectorOf(this.dagOf(move, wish.bundle), wish.category, move.daughter);
    if (wish.moves.length === 1) wish.vector = move.vector;
    return this.mayFit(move.vector, phrase.vector);
  }

  /** The dag that a move of `bundle` starts from, or `CONTRADICTORY`. It may start a new attempt. */
  dagOf(move: Move, bundle: Bundle): Dag {
    if (!move.ready) this.#prepare(move, bundle);
    return move.dag ?? move.state.rule.initial;
  }

  /** The state of `bundle` that a move leads to. There is none if it fails, or if its rule is finished on the spot. */
  make(move: Move, bundle: Bundle): RuleState | undefined {
    const { state, daughter } = move;
    const { rule } = state;
    const dag = rule.bare || !this.#settings.unification ? undefined : this.dagOf(move, bundle.parent as Bundle);
    if (dag === CONTRADICTORY) return undefined;
    const next = new RuleState(rule, daughter, rule.after(state.present, daughter), dag, state);
    const merges = mergesStates(rule);
    if (dag === undefined || !(rule.constrains(daughter) || merges)) return next;
    const { postponement, packing } = this.#settings;
    // What passes the quick check seldom fails, and most states are never taken any further.
    if (postponement && packing && move.vector !== BLANK && !merges && !rule.automaton.final[daughter]) {
      next.postponed = true;
      return next;
    }
    const root = this.#unify(next, bundle);
    if (root === ABSENT) return undefined;
    const ending = merges || rule.automaton.next[daughter].length > 0 ? undefined : rule.ending(next.present);
    if (ending?.choices.length === 0) {
      this.#completer.finish(bundle, next, root, ending);
      return undefined;
    }
    const spent = rule.spentAt(daughter);
    next.dag = merges || bundle.frozen ? this.#unifier.freeze(root, spent) : this.#unifier.keep(root, spent);
    return next;
  }

  /** The root of a state's dag once it has taken in the phrase that its bundle found last, or `ABSENT`. */
  #unify({ rule, place, dag }: RuleState, { found }: Bundle): Ref {
    const unifier = this.#unifier;
    unifier.begin();
    const root = unifier.load(dag as Dag);
    if (!rule.constrains(place)) return root;
    this.#statistics.unifications++;
    if (unify(unifier.workspace, constituentOf(unifier, root, place), unifier.load(found?.dag as Dag))) return root;
    this.#statistics.failures++;
    return ABSENT;
  }

  #prepare(move: Move, bundle: Bundle): void {
    const unifier = this.#unifier;
    const { state } = move;
    const { rule } = state;
    if (state.postponed) {
      const root = this.#unify(state, bundle);
      state.dag = root === ABSENT ? CONTRADICTORY : unifier.keep(root, rule.spentAt(state.place));
      state.postponed = false;
    }
    const dag = state.dag ?? rule.initial;
    const step = rule.step(move.daughter, state.present);
    if (step === CONTRADICTORY || dag === CONTRADICTORY) move.dag = CONTRADICTORY;
    else if (step === undefined) move.dag = state.dag;
    else {
      unifier.begin();
      const root = unifier.load(dag);
      if (!unify(unifier.workspace, unifier.load(step), root)) move.dag = CONTRADICTORY;
      else move.dag = bundle.frozen ? unifier.freeze(root) : unifier.keep(root);
    }
    move.ready = true;
  }

  #takeVectors(wish: Wish): void {
    const { moves, category } = wish;
    const checks = this.#checks(category);
    for (const move of moves) {
      const { state, daughter } = move;
      if (!checks || state.rule.bare || !state.rule.constrains(daughter)) move.vector = BLANK;
      else if (state.postponed) {
        move.vector = this.#writtenVector(state.rule, daughter);
        move.rough = true;
      } else move.vector = this.#vectorOf(this.dagOf(move, wish.bundle), category, daughter);
    }
    wish.vector = moves.length === 1 ? moves[0].vector : this.#quickCheck.common(moves.map(({ vector }) => vector));
  }

  #writtenVector({ index, categories, initial }: CompiledRule, daughter: number): number {
    let vectors = this.#written.get(index);
    if (!vectors) {
      vectors = new Int32Array(categories.length).fill(UNKNOWN);
      this.#written.set(index, vectors);
    }
    if (vectors[daughter] === UNKNOWN) vectors[daughter] = this.#vectorOf(initial, categories[daughter], daughter);
    return vectors[daughter];
  }

  /** A daughter that may be any phrase has no paths in common with the phrases that it meets. */
  #checks(category: number): boolean {
    const { quickCheck, unification } = this.#settings;
    return quickCheck && unification && category !== ANY && this.#quickCheck.hasPaths(category);
  }

  /** The vector of a phrase's dag, or of one daughter in a rule's. */
  #vectorOf(dag: Dag | undefined, category: number, daughter?: number): number {
    if (dag === undefined || dag === CONTRADICTORY || !this.#checks(category)) return BLANK;
    const unifier = this.#unifier;
    unifier.begin();
    const root = unifier.peek(dag);
    return this.#quickCheck.vectorOf(
      unifier.workspace,
      daughter ? constituentOf(unifier, root, daughter) : root,
      category,
    );
  }
}
