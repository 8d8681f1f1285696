// The fundamental rule of chart parsing, without the positions: what a bundle and a phrase make.
import { CopyingUnifier, QuasiDestructiveUnifier, SharingUnifier, type Store, type Unifier } from "@patr/dag";
import { type CompiledGrammar, OPENING } from "@patr/grammar";
import { JumpTables } from "@patr/jump";
import { Budget } from "./budget.ts";
import { Completer } from "./completer.ts";
import { ruleOutTwins } from "./deferral.ts";
import { appended, Bundle, Move, type Phrase, RuleState, Wish } from "./edges.ts";
import type { Lexeme } from "./lookup.ts";
import { Mover, mergesStates } from "./mover.ts";
import type { Settings, Statistics } from "./options.ts";
import { Outcomes } from "./outcomes.ts";
import { Phrases } from "./phrases.ts";
import { Twins } from "./twins.ts";

/** Up to this many states, looking through a bundle's wishes is quicker than an index. */
const FEW_STATES = 8;
const CELLS_PER_OBJECT = 48;
const NO_STATES: readonly RuleState[] = [];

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
  readonly mover: Mover;
  /** The words of the grammar that have been looked up, by their keys. */
  readonly lexemes = new Map<string, Lexeme>();
  /** Of the sentence in hand. */
  budget: Budget;
  readonly #completer: Completer;
  readonly #twins: Twins | undefined;
  readonly #openings: (Opening | undefined)[];
  readonly #dispatch = new JumpTables();
  readonly #outcomes = new Outcomes();
  #objects = 0;

  constructor(compiled: CompiledGrammar, settings: Settings, statistics: Statistics) {
    this.compiled = compiled;
    this.settings = settings;
    this.unifier = unifierFor(settings, compiled.store);
    this.scratch = new QuasiDestructiveUnifier(compiled.store);
    this.phrases = new Phrases(compiled, this.unifier);
    this.budget = new Budget(settings);
    this.#completer = new Completer(compiled, settings, this.unifier, this.phrases);
    this.mover = new Mover(compiled, settings, statistics, this.unifier, this.#completer);
    const byInstance = compiled.grammar.conventions.parseIdentity === "instance" && settings.unification;
    this.#twins = byInstance ? new Twins(compiled, this.phrases, this.scratch) : undefined;
    this.#openings = new Array(compiled.tables.backbone.size).fill(undefined);
  }

  /** Roughly the memory in use outside the store, in cells. */
  get size(): number {
    const objects = CELLS_PER_OBJECT * (this.#objects + this.phrases.count) + this.#outcomes.size;
    return this.unifier.size + this.mover.size + objects;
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

  /**
   * The bundle that has also found `phrase`, unless no rule can take it. `empty` says that it still spans nothing.
   * Both vectors must have been taken.
   */
  advance(wish: Wish, phrase: Phrase, empty: boolean): Bundle | null {
    const { packing, caching } = this.settings;
    if (!packing) return this.#combine(wish, phrase, empty);
    const known = this.#outcomes.get(wish, phrase);
    if (known !== undefined && caching) return known;
    const made = this.#combine(wish, phrase, false);
    // Without caching, the work is done each time, but its result is still known by the first bundle made.
    if (known !== undefined) return known;
    this.#outcomes.add(wish, phrase, made);
    return made;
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
    const { moves } = wish;
    let bundle: Bundle | undefined;
    let states = NO_STATES;
    let mergeable: Map<string, RuleState> | undefined;
    this.budget.tick();
    for (let i = 0; i < moves.length; i++) {
      const move = moves[i];
      if (!this.mover.mayTake(move, wish, phrase)) continue;
      bundle ??= new Bundle(this.phrases.nextId(), wish.bundle.mother, frozen, wish.bundle, phrase);
      const state = this.mover.make(move, bundle);
      if (!state) continue;
      if (mergesStates(state.rule)) {
        this.budget.tick();
        mergeable ??= new Map();
        if (mergeInto(mergeable, state)) continue;
      }
      states = appended(states, state);
    }
    if (!bundle) return null;
    this.#settle(bundle, states);
    return bundle.wishes.length + bundle.completions.length > 0 ? bundle : null;
  }

  /** Gives a new bundle the wishes and completions of its states. */
  #settle(bundle: Bundle, states: readonly RuleState[]): void {
    const index = states.length > FEW_STATES ? new Map<number, Wish>() : undefined;
    for (const state of states) {
      const { automaton, categories } = state.rule;
      for (const daughter of automaton.next[state.place]) {
        const category = categories[daughter];
        const move = new Move(state, daughter);
        const known = index ? index.get(category) : wishFor(bundle, category);
        const wish = known ?? new Wish(this.phrases.nextId(), bundle, category, move);
        if (known) known.moves.push(move);
        else bundle.wishes = appended(bundle.wishes, wish);
        index?.set(category, wish);
        this.#objects++;
      }
      if (automaton.final[state.place]) this.#completer.complete(bundle, state, this.budget);
    }
    this.#objects += states.length + bundle.completions.length;
    if (!this.#twins || bundle.completions.length < 2) return;
    if (this.settings.deferred.size > 0) ruleOutTwins(this.scratch, bundle.completions);
    else bundle.completions = this.#twins.without(bundle.completions);
  }
}

function wishFor({ wishes }: Bundle, category: number): Wish | undefined {
  for (const wish of wishes) if (wish.category === category) return wish;
  return undefined;
}

/** Merges a frozen state into its equal among `states`, or else adds it to them. */
function mergeInto(states: Map<string, RuleState>, state: RuleState): boolean {
  const { rule, place, dag, present } = state;
  const key = `${rule.index} ${place} ${dag} ${present}`;
  const same = states.get(key);
  if (!same) {
    states.set(key, state);
    return false;
  }
  state.merged = same.merged;
  same.merged = state;
  same.ways += state.ways;
  return true;
}

function unifierFor({ unifier, packing }: Settings, store: Store): Unifier {
  const numbering = packing ? "rule" : "chart";
  if (typeof unifier === "function") return unifier(store, numbering);
  if (unifier === "sharing") return new SharingUnifier(store, numbering);
  return unifier === "copying" ? new CopyingUnifier(store) : new QuasiDestructiveUnifier(store);
}
