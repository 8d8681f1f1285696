// The end of a rule: its disjunctions, its completion actions, and the phrase that its mother becomes.
import { ABSENT, atomsClash, type Dag, type Ref, type Skeleton, type Unifier, unify } from "@patr/dag";
import { type CompiledGrammar, constituentOf, MOTHER, RuleApplication } from "@patr/grammar";
import type { Budget } from "./budget.ts";
import type { RuleState } from "./cores.ts";
import { seal } from "./deferral.ts";
import type { Bundle, Completion, Phrase } from "./edges.ts";
import { appended } from "./lists.ts";
import type { Mover } from "./mover.ts";
import type { Settings } from "./options.ts";
import type { Phrases } from "./phrases.ts";

const NOTHING: readonly never[] = [];
const NO_OPTION = -1;

/** A rule's dag with some options taken, and the option of the next choice to try on it. */
interface Branch {
  readonly dag: Dag;
  readonly options: readonly number[];
  readonly option: number;
}

export class Completer {
  readonly #compiled: CompiledGrammar;
  readonly #settings: Settings;
  readonly #unifier: Unifier;
  readonly #mover: Mover;
  readonly #phrases: Phrases;
  /** Those of the state in hand. */
  #completions: readonly Completion[] = NOTHING;

  constructor(compiled: CompiledGrammar, settings: Settings, unifier: Unifier, mover: Mover, phrases: Phrases) {
    this.#compiled = compiled;
    this.#settings = settings;
    this.#unifier = unifier;
    this.#mover = mover;
    this.#phrases = phrases;
  }

  /** One for each way in which the rule of a final state can end. */
  completionsOf(bundle: Bundle, state: RuleState, budget: Budget): readonly Completion[] {
    const { rule } = state;
    this.#completions = NOTHING;
    budget.tick();
    if (rule.isFeatureless || !this.#settings.unification)
      this.#record(
        bundle,
        state,
        NOTHING,
        this.#compiled.builder.categoryOnly(rule.rule.constituents[MOTHER].category),
      );
    else {
      const { ending } = state;
      const root = this.#mover.rootOf(bundle, state);
      if (root === ABSENT) return NOTHING;
      if (ending.disjunctions.length > 0) this.#choose(bundle, state, root, budget);
      else this.#finish(bundle, state, root, NOTHING);
    }
    return this.#completions;
  }

  /**
   * Depth first, so that a clash in one choice spares all those after it. Mostly all but one option of a choice
   * plainly clash, and then the attempt goes on with that one, and nothing is kept.
   */
  #choose(bundle: Bundle, state: RuleState, start: Ref, budget: Budget): void {
    const unifier = this.#unifier;
    const { workspace } = unifier;
    const { disjunctions, isVacuous } = state.ending;
    const waiting: Branch[] = [];
    let root = start;
    let options: number[] = [];
    for (;;) {
      budget.tick();
      let option = NO_OPTION;
      if (options.length === disjunctions.length) this.#finish(bundle, state, root, options);
      else
        option = isVacuous[options.length] ? 0 : this.#soleOption(root, disjunctions[options.length], options, waiting);
      while (option === NO_OPTION || !unify(workspace, unifier.load(disjunctions[options.length][option]), root)) {
        const branch = waiting.pop();
        if (!branch) return;
        budget.tick();
        unifier.begin();
        root = unifier.load(branch.dag);
        options = branch.options.slice();
        option = branch.option;
      }
      options.push(option);
    }
  }

  /** The only option of a choice that may fit. If several may, they are all left `waiting`, the first on top. */
  #soleOption(root: Ref, choice: readonly Skeleton[], options: readonly number[], waiting: Branch[]): number {
    const unifier = this.#unifier;
    let last = NO_OPTION;
    let dag: Dag | undefined;
    for (let option = choice.length - 1; option >= 0; option--) {
      if (atomsClash(unifier.workspace, choice[option], root)) continue;
      if (last !== NO_OPTION) {
        dag ??= unifier.keep(root);
        waiting.push({ dag, options, option: last });
      }
      last = option;
    }
    if (dag === undefined) return last;
    waiting.push({ dag, options, option: last });
    return NO_OPTION;
  }

  /** Ends a rule whose `root` is in the present attempt with all its choices made. */
  #finish(bundle: Bundle, state: RuleState, root: Ref, options: readonly number[]): void {
    const unifier = this.#unifier;
    const { deferred, packing } = this.#settings;
    if (deferred.size > 0) seal(unifier, constituentOf(unifier, root, MOTHER), deferred);
    const application = new RuleApplication(this.#compiled, unifier);
    if (!application.runActions(root, state.rule, state.ending)) return;
    const mother = application.evaluateMother(root, state.rule);
    this.#record(bundle, state, options, bundle.frozen || packing ? unifier.freeze(mother) : unifier.keep(mother));
  }

  #record(bundle: Bundle, state: RuleState, options: readonly number[], mother: Dag): void {
    const name = state.rule.rule.constituents[MOTHER].category;
    const phrase: Phrase =
      bundle.frozen || this.#settings.packing
        ? this.#phrases.interned(mother as Skeleton, name)
        : this.#phrases.apart(mother, name);
    const ways = options.length > 0 ? state.ways * state.ending.vacuousChoices : state.ways;
    this.#completions = appended(this.#completions, { bundle, state, options, phrase, firstWay: 0n, ways });
  }
}
