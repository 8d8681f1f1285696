// The fundamental rule of chart parsing, without the positions: what a bundle and a phrase make.
import {
  CopyingUnifier,
  type Dag,
  QuasiDestructiveUnifier,
  SharingUnifier,
  type Store,
  type Unifier,
  unify,
} from "@patr/dag";
import { CONTRADICTORY, type CompiledGrammar, constituentOf, OPENING } from "@patr/grammar";
import { JumpTables } from "@patr/jump";
import { Budget } from "./budget.ts";
import { Completer } from "./completer.ts";
import { Bundle, Move, type Phrase, RuleState, UNKNOWN, Wish } from "./edges.ts";
import type { Settings, Statistics } from "./options.ts";
import { Phrases } from "./phrases.ts";
import { QuickCheck } from "./quick-check.ts";
import { Twins } from "./twins.ts";

/** In a rule with more forms than this, states that have become equal are merged, which costs freezing them. */
const MANY_FORMS = 64;
/** A failure is not worth remembering if the quick check finds it again in this many comparisons. */
const FEW_MOVES = 3;
const CELLS_PER_STATE = 64;
const CELLS_PER_OUTCOME = 8;

/** The bundle that has found nothing, and the jump table from a category to the index of its wish. */
interface Opening {
  readonly bundle: Bundle;
  readonly table: number;
}

export class Combiner {
  readonly compiled: CompiledGrammar;
  readonly settings: Settings;
  readonly unifier: Unifier;
  /** For work that keeps nothing but interned skeletons. */
  readonly scratch: Unifier;
  readonly phrases: Phrases;
  /** Of the sentence in hand. */
  budget: Budget;
  readonly #statistics: Statistics;
  readonly #quickCheck: QuickCheck;
  readonly #completer: Completer;
  readonly #twins: Twins | undefined;
  readonly #openings: (Opening | undefined)[];
  readonly #dispatch = new JumpTables();
  #cells = 0;

  constructor(compiled: CompiledGrammar, settings: Settings, statistics: Statistics) {
    this.compiled = compiled;
    this.settings = settings;
    this.unifier = unifierFor(settings, compiled.store);
    this.scratch = new QuasiDestructiveUnifier(compiled.store);
    this.phrases = new Phrases(compiled, this.unifier);
    this.budget = new Budget(settings);
    this.#statistics = statistics;
    this.#quickCheck = new QuickCheck(compiled);
    this.#completer = new Completer(compiled, settings, this.unifier, this.phrases);
    const byInstance = compiled.grammar.conventions.parseIdentity === "instance" && settings.unification;
    this.#twins = byInstance ? new Twins(compiled, this.phrases, this.scratch) : undefined;
    this.#openings = new Array(compiled.tables.backbone.size).fill(undefined);
  }

  /** Roughly the memory in use, in cells. */
  get size(): number {
    const objects = this.#cells + CELLS_PER_STATE * this.phrases.count;
    const { store, builder } = this.compiled;
    return store.size + builder.computed.size + this.unifier.size + this.#quickCheck.size + objects;
  }

  /** The bundle of a mother's rules before any daughter. */
  opening(mother: number): Bundle {
    return this.#openingOf(mother).bundle;
  }

  /** The wish of a mother's rules for their first daughter, given that some rule has one of this category. */
  firstWish(mother: number, category: number): Wish {
    const { bundle, table } = this.#openingOf(mother);
    return bundle.wishes[this.#dispatch.get(table, category)];
  }

  /** The bundle that has also found `phrase`, unless no rule can take it. `empty` says that it still spans nothing. */
  advance(wish: Wish, phrase: Phrase, empty: boolean): Bundle | null {
    const { packing, caching } = this.settings;
    if (!packing) return this.#combine(wish, phrase, empty);
    const known = wish.outcomes?.get(phrase);
    if (known !== undefined && caching) return known;
    const before = this.#statistics.unifications;
    const made = this.#combine(wish, phrase, false);
    // Without caching, the work is done each time, but its result is still known by the first bundle made.
    if (known !== undefined) return known;
    if (made !== null || wish.moves.length > FEW_MOVES || this.#statistics.unifications > before) {
      wish.outcomes ??= new Map();
      wish.outcomes.set(phrase, made);
      this.#cells += CELLS_PER_OUTCOME;
    }
    return made;
  }

  /** The dag that a move starts from, or `CONTRADICTORY`. It may start a new attempt. */
  dagOf(move: Move, bundle: Bundle): Dag {
    if (!move.ready) this.#prepare(move, bundle);
    return move.dag ?? move.state.rule.initial;
  }

  #openingOf(mother: number): Opening {
    const known = this.#openings[mother];
    if (known) return known;
    const { compiled } = this;
    const bundle = new Bundle(this.phrases.nextId(), mother, true);
    const rules = compiled.tables.backbone.productionsOf[mother].map((production) => compiled.rule(production));
    this.#settle(
      bundle,
      rules.map((rule) => new RuleState(rule, OPENING, [], undefined)),
    );
    const opening = { bundle, table: this.#dispatch.add(bundle.wishes.map(({ category }) => category)) };
    this.#openings[mother] = opening;
    return opening;
  }

  #combine(wish: Wish, phrase: Phrase, frozen: boolean): Bundle | null {
    const { unifier } = this;
    const { moves } = wish;
    const checked =
      this.settings.quickCheck && wish.category === phrase.category ? this.#quickCheck.lengthFor(wish.category) : 0;
    let bundle: Bundle | undefined;
    let states: RuleState[] | undefined;
    this.budget.tick();
    for (let i = 0; i < moves.length; i++) {
      const move = moves[i];
      const { state, daughter } = move;
      const { rule } = state;
      const featureless = rule.bare || !this.settings.unification;
      let dag = featureless ? undefined : this.dagOf(move, wish.bundle);
      if (dag === CONTRADICTORY) continue;
      const unifies = dag !== undefined && rule.constrains(daughter);
      if (unifies && checked > 0 && this.#clashes(move, dag as Dag, phrase, checked)) continue;
      const merges = rule.automaton.ways > MANY_FORMS;
      let root = 0;
      if (unifies || (merges && dag !== undefined)) {
        unifier.begin();
        root = unifier.load(dag as Dag);
        if (unifies && !this.#unify(constituentOf(unifier, root, daughter), phrase)) continue;
      }
      bundle ??= new Bundle(this.phrases.nextId(), wish.bundle.mother, frozen, wish.bundle, phrase);
      const present = rule.after(state.present, daughter);
      if (unifies && !merges && rule.automaton.next[daughter].length === 0) {
        const ending = rule.ending(present);
        if (ending.choices.length === 0) {
          this.#completer.finish(bundle, new RuleState(rule, daughter, present, undefined, state), root, ending);
          continue;
        }
      }
      if (root !== 0)
        dag =
          merges || frozen ? unifier.freeze(root, rule.spentAt(daughter)) : unifier.keep(root, rule.spentAt(daughter));
      states ??= [];
      addState(states, new RuleState(rule, daughter, present, dag, state), merges);
    }
    if (!bundle) return null;
    this.#settle(bundle, states ?? []);
    return bundle.wishes.length + bundle.completions.length > 0 ? bundle : null;
  }

  #unify(daughter: number, phrase: Phrase): boolean {
    this.#statistics.unifications++;
    if (unify(this.unifier.workspace, daughter, this.unifier.load(phrase.dag as Dag))) return true;
    this.#statistics.failures++;
    return false;
  }

  #clashes(move: Move, dag: Dag, phrase: Phrase, length: number): boolean {
    const { unifier } = this;
    const quickCheck = this.#quickCheck;
    if (move.vector === UNKNOWN) {
      unifier.begin();
      const wanted = constituentOf(unifier, unifier.peek(dag), move.daughter);
      move.vector = quickCheck.vectorOf(unifier.workspace, wanted, phrase.category);
    }
    if (phrase.vector === UNKNOWN) {
      unifier.begin();
      phrase.vector = quickCheck.vectorOf(unifier.workspace, unifier.peek(phrase.dag as Dag), phrase.category);
    }
    if (!quickCheck.clashes(move.vector, phrase.vector, length)) return false;
    this.#statistics.filtered++;
    return true;
  }

  #prepare(move: Move, bundle: Bundle): void {
    const { unifier } = this;
    const { rule, present, dag = rule.initial } = move.state;
    const step = rule.step(move.daughter, present);
    if (step === CONTRADICTORY || dag === CONTRADICTORY) move.dag = CONTRADICTORY;
    else if (step !== undefined) {
      unifier.begin();
      const root = unifier.load(dag);
      if (!unify(unifier.workspace, unifier.load(step), root)) move.dag = CONTRADICTORY;
      else move.dag = bundle.frozen ? unifier.freeze(root) : unifier.keep(root);
    }
    move.ready = true;
  }

  /** Gives a new bundle the wishes and completions of its states. */
  #settle(bundle: Bundle, states: readonly RuleState[]): void {
    const { wishes } = bundle;
    const index = states.length > FEW_MOVES ? new Map<number, Wish>() : undefined;
    for (const state of states) {
      const { automaton, categories } = state.rule;
      for (const daughter of automaton.next[state.place]) {
        const category = categories[daughter];
        let wish = index ? index.get(category) : wishes.find((each) => each.category === category);
        if (!wish) {
          wish = new Wish(bundle, category);
          wishes.push(wish);
          index?.set(category, wish);
        }
        wish.moves.push(new Move(state, daughter));
        this.#cells += CELLS_PER_STATE;
      }
      if (automaton.final[state.place]) this.#completer.complete(bundle, state, this.budget);
    }
    this.#cells += CELLS_PER_STATE * bundle.completions.length;
    if (this.#twins && bundle.completions.length > 1) bundle.completions = this.#twins.without(bundle.completions);
  }
}

function addState(states: RuleState[], state: RuleState, merges: boolean): void {
  const { rule, place, dag, present } = state;
  const same =
    merges &&
    states.find(
      (old) => old.rule === rule && old.place === place && old.dag === dag && `${old.present}` === `${present}`,
    );
  if (same) {
    same.sources.push(state.sources[0]);
    same.ways += state.ways;
  } else states.push(state);
}

function unifierFor({ unifier, packing }: Settings, store: Store): Unifier {
  const numbering = packing ? "rule" : "chart";
  if (typeof unifier === "function") return unifier(store, numbering);
  if (unifier === "sharing") return new SharingUnifier(store, numbering);
  return unifier === "copying" ? new CopyingUnifier(store) : new QuasiDestructiveUnifier(store);
}
