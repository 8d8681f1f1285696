// The end of a rule: its disjunctions, its completion actions, and the phrase that its mother becomes.
import { ABSENT, type Dag, type Ref, type Unifier, unify } from "@patr/dag";
import { CONTRADICTORY, type CompiledGrammar, constituentOf, type Ending, MOTHER } from "@patr/grammar";
import type { Budget } from "./budget.ts";
import type { RuleState } from "./cores.ts";
import { seal } from "./deferral.ts";
import { appended, type Bundle, type Completion, type Phrase } from "./edges.ts";
import type { Mover } from "./mover.ts";
import type { Settings } from "./options.ts";
import type { Phrases } from "./phrases.ts";

const NOTHING: readonly never[] = [];

export class Completer {
  readonly #compiled: CompiledGrammar;
  readonly #settings: Settings;
  readonly #unifier: Unifier;
  readonly #mover: Mover;
  readonly #phrases: Phrases;
  /** Those of the bundle in hand. */
  #completions: readonly Completion[] = NOTHING;

  constructor(compiled: CompiledGrammar, settings: Settings, unifier: Unifier, mover: Mover, phrases: Phrases) {
    this.#compiled = compiled;
    this.#settings = settings;
    this.#unifier = unifier;
    this.#mover = mover;
    this.#phrases = phrases;
  }

  /** One for each way in which a rule of the bundle can end there. */
  completionsOf(bundle: Bundle, budget: Budget): readonly Completion[] {
    const { states } = bundle.core;
    this.#completions = NOTHING;
    for (let i = 0; i < states.length; i++) {
      const state = states[i];
      const { rule } = state;
      if (!rule.automaton.final[state.place]) continue;
      budget.tick();
      if (rule.bare || !this.#settings.unification) {
        this.#record(bundle, state, NOTHING, this.#compiled.builder.bare(rule.rule.constituents[MOTHER].category));
        continue;
      }
      const { ending } = state;
      if (ending.choices.length > 0) this.#choose(bundle, state, ending, budget);
      else this.#finish(bundle, state, this.#mover.rootOf(bundle, state), ending, NOTHING);
    }
    return this.#completions;
  }

  /** Depth first, so that a clash in one choice spares all those after it. */
  #choose(bundle: Bundle, state: RuleState, ending: Ending, budget: Budget): void {
    const unifier = this.#unifier;
    const start = this.#mover.dagOf(bundle, state);
    if (start === CONTRADICTORY) return;
    const waiting: { dag: Dag; options: readonly number[] }[] = [{ dag: start, options: NOTHING }];
    for (let branch = waiting.pop(); branch; branch = waiting.pop()) {
      const { dag, options } = branch;
      budget.tick();
      unifier.begin();
      const root = unifier.load(dag);
      const choice = options.length - 1;
      if (choice >= 0 && !unify(unifier.workspace, unifier.load(ending.choices[choice][options[choice]]), root))
        continue;
      if (options.length === ending.choices.length) {
        this.#finish(bundle, state, root, ending, options);
        continue;
      }
      const narrowed = choice >= 0 ? unifier.keep(root) : dag;
      for (let option = ending.choices[options.length].length - 1; option >= 0; option--)
        waiting.push({ dag: narrowed, options: [...options, option] });
    }
  }

  /** Ends a rule whose `root`, unless it is `ABSENT`, is in the present attempt with all its choices made. */
  #finish(bundle: Bundle, state: RuleState, root: Ref, ending: Ending, options: readonly number[]): void {
    if (root === ABSENT) return;
    const unifier = this.#unifier;
    const { deferred, packing } = this.#settings;
    if (deferred.size > 0) seal(unifier, constituentOf(unifier, root, MOTHER), deferred);
    if (state.rule.finish(unifier, root, ending)) return;
    const mother = constituentOf(unifier, root, MOTHER);
    this.#record(bundle, state, options, bundle.frozen || packing ? unifier.freeze(mother) : unifier.keep(mother));
  }

  #record(bundle: Bundle, state: RuleState, options: readonly number[], mother: Dag): void {
    const name = state.rule.rule.constituents[MOTHER].category;
    const phrase: Phrase =
      bundle.frozen || this.#settings.packing
        ? this.#phrases.interned(mother as number, name)
        : this.#phrases.apart(mother, name);
    this.#completions = appended(this.#completions, { bundle, state, options, phrase, firstWay: 0n, ways: state.ways });
  }
}
