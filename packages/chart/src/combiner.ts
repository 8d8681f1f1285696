// The fundamental rule of chart parsing, without the positions: what a bundle and a phrase make.
import { CopyingUnifier, type Dag, QuasiDestructiveUnifier, SharingUnifier, type Store, type Unifier } from "@patr/dag";
import { ANY, CONTRADICTORY, type CompiledGrammar } from "@patr/grammar";
import { Budget } from "./budget.ts";
import { Completer } from "./completer.ts";
import { Cores, mergesStates, type Wish } from "./cores.ts";
import { ruleOutTwins } from "./deferral.ts";
import { Bundle, type Completion, type Phrase } from "./edges.ts";
import { appended } from "./lists.ts";
import type { Lexeme } from "./lookup.ts";
import { Mover } from "./mover.ts";
import { Openings } from "./openings.ts";
import type { Settings, Statistics } from "./options.ts";
import { Outcomes } from "./outcomes.ts";
import { Phrases } from "./phrases.ts";
import { Sieve } from "./sieve.ts";
import { Twins } from "./twins.ts";

const NO_COMPLETIONS: readonly Completion[] = [];
const CELLS_PER_ID = 64;
const CELLS_PER_POINTER = 2;

export class Combiner {
  readonly compiled: CompiledGrammar;
  readonly settings: Settings;
  readonly unifier: Unifier;
  /** For work that keeps nothing but interned skeletons. */
  readonly scratch: Unifier;
  readonly phrases: Phrases;
  readonly cores: Cores;
  readonly openings: Openings;
  readonly sieve: Sieve;
  readonly mover: Mover;
  /** The words of the grammar that have been looked up, as they were typed or by their keys. */
  readonly lexemes = new Map<string, Lexeme>();
  /** Whether no rule has a retest, states that are merged, or a choice that could be idle. */
  readonly hasPlainRules: boolean;
  /** Of the sentence in hand. */
  budget: Budget;
  readonly #completer: Completer;
  readonly #twins: Twins | undefined;
  readonly #postpones: boolean;
  readonly #outcomes = new Outcomes();
  /** The indices of the moves that take the phrase in hand. */
  readonly #made: number[] = [];
  /** How many dags and vectors the bundles so far may come to keep. */
  #slots = 0;

  constructor(compiled: CompiledGrammar, settings: Settings, statistics: Statistics) {
    this.compiled = compiled;
    this.settings = settings;
    this.unifier = unifierFor(settings, compiled.store);
    this.scratch = new QuasiDestructiveUnifier(compiled.store);
    this.phrases = new Phrases(compiled, this.unifier);
    this.cores = new Cores(compiled.tables.backbone.size);
    this.openings = new Openings(compiled, this.cores, this.phrases);
    this.sieve = new Sieve(compiled, settings, statistics, this.unifier);
    this.mover = new Mover(this.unifier, statistics);
    this.hasPlainRules = compiled.tables.backbone.productions.every(
      (production) =>
        !mergesStates(production) &&
        production.rule.constraints.every(({ kind }) => kind === "equation") &&
        !production.rule.checks.some(({ retested }) => retested),
    );
    this.#postpones = settings.postponement && settings.packing && settings.quickCheck;
    this.budget = new Budget(settings);
    this.#completer = new Completer(compiled, settings, this.unifier, this.mover, this.phrases);
    const byInstance = compiled.grammar.conventions.parseIdentity === "instance" && settings.unification;
    this.#twins = byInstance ? new Twins(compiled, this.phrases, this.scratch) : undefined;
  }

  /** Roughly the memory in use outside the store, in cells. */
  get size(): number {
    const objects =
      CELLS_PER_ID * this.phrases.count + CELLS_PER_POINTER * this.#slots + this.cores.size + this.#outcomes.size;
    return this.unifier.size + this.sieve.size + objects;
  }

  /** Whether the chart keeps with a phrase the bundles that it starts as one of `category`. */
  remembersStarts(category: number): boolean {
    return this.settings.caching && this.settings.packing && category !== ANY;
  }

  /** The bundle of the rules for `mother` that take `phrase` as their first daughter, of `category`, if any do. */
  start(mother: number, category: number, phrase: Phrase, empty: boolean): Bundle | null {
    const opening = this.openings.startingWith(mother, category);
    const wish = opening.core.wishes[0];
    if (!this.sieve.passes(wish, phrase)) return null;
    // What the phrase remembers is never asked for again, and so need not be among the outcomes too.
    return this.remembersStarts(category)
      ? this.#combine(opening, wish, phrase, false)
      : this.advance(opening, wish, phrase, empty);
  }

  /**
   * The bundle that has also found `phrase`, which has passed the sieve, unless no rule can take it. `empty` says
   * that it still spans nothing.
   */
  advance(bundle: Bundle, wish: Wish, phrase: Phrase, empty: boolean): Bundle | null {
    const { packing, caching } = this.settings;
    if (!packing) return this.#combine(bundle, wish, phrase, empty);
    const known = this.#outcomes.get(bundle.id + wish.index, phrase.id);
    if (known !== undefined && caching) return known;
    const made = this.#combine(bundle, wish, phrase, false);
    if (known === undefined) this.#outcomes.add(bundle.id + wish.index, phrase.id, made);
    // Without caching, the work is done each time, but its result is still known by the first bundle made.
    else if (made) known?.completions?.forEach((_, final) => void this.complete(made, final));
    return known === undefined ? made : known;
  }

  /** The completions of a bundle's final state with this index. */
  complete(bundle: Bundle, final: number): readonly Completion[] {
    const { finals } = bundle.core;
    bundle.completions ??= new Array(finals.length);
    const known = bundle.completions;
    if (this.#twins && finals.length > 1 && !known[final]) this.#completeTogether(bundle, this.#twins, known);
    known[final] ??= this.#completer.completionsOf(bundle, finals[final], this.budget);
    return known[final];
  }

  /** Which of some twins stays must not depend on which was wanted first. */
  #completeTogether(bundle: Bundle, twins: Twins, known: (readonly Completion[] | undefined)[]): void {
    const { finals } = bundle.core;
    let all: readonly Completion[] = [];
    for (let i = 0; i < finals.length; i++) {
      const own = this.#completer.completionsOf(bundle, finals[i], this.budget);
      for (let n = 0; n < own.length; n++) all = appended(all, own[n]);
    }
    if (all.length > 1 && this.settings.deferred.size > 0) ruleOutTwins(this.scratch, all);
    else if (all.length > 1) all = twins.without(all);
    known.fill(NO_COMPLETIONS);
    for (let i = 0; i < all.length; i++) {
      const final = finals.indexOf(all[i].state);
      known[final] = appended(known[final] ?? NO_COMPLETIONS, all[i]);
    }
  }

  #combine(bundle: Bundle, wish: Wish, phrase: Phrase, frozen: boolean): Bundle | null {
    const { moves } = wish;
    const made = this.#made;
    const admitted = this.sieve.fitting(wish, phrase.vector, made);
    this.budget.tick(admitted);
    let count = 0;
    let dags: (Dag | undefined)[] | undefined;
    let merges = false;
    for (let i = 0; i < admitted; i++) {
      const move = moves[made[i]];
      if (!move.state.rule.isFeatureless && this.settings.unification) {
        const before = this.mover.dagBefore(bundle, move);
        if (before === CONTRADICTORY) continue;
        if (bundle.parent && !this.sieve.stillAdmits(bundle, wish, move, before, phrase)) continue;
        // A last daughter is unified as its rule ends. Another that passed the quick check seldom fails, or is followed.
        if (move.merges || !(move.isLast || this.#postpones)) {
          const dag = this.mover.dagAfter(bundle, move, phrase, frozen);
          if (dag === CONTRADICTORY) continue;
          dags ??= [];
          dags[count] = dag;
        }
      }
      merges ||= move.merges;
      made[count++] = made[i];
    }
    if (count === 0) return null;
    const core = merges ? this.cores.merging(wish, made, count, dags ?? []) : this.cores.after(wish, made, count);
    const next = new Bundle(this.phrases.takeIds(Math.max(1, core.wishes.length)), core, frozen, bundle, phrase);
    next.dags = dags;
    this.#slots += core.slots + core.moves + core.finals.length;
    return next;
  }
}

function unifierFor({ unifier, packing }: Settings, store: Store): Unifier {
  const numbering = packing ? "rule" : "chart";
  if (typeof unifier === "function") return unifier(store, numbering);
  if (unifier === "sharing") return new SharingUnifier(store, numbering);
  return unifier === "copying" ? new CopyingUnifier(store) : new QuasiDestructiveUnifier(store);
}
