// The end of a rule: its disjunctions, its completion actions, and the phrase that its mother becomes.
import { type Dag, type Ref, type Unifier, unify } from "@patr/dag";
import { CONTRADICTORY, type CompiledGrammar, constituentOf, type Ending, MOTHER } from "@patr/grammar";
import type { Budget } from "./budget.ts";
import { seal } from "./deferral.ts";
import { appended, type Bundle, type Phrase, type RuleState } from "./edges.ts";
import type { Settings } from "./options.ts";
import type { Phrases } from "./phrases.ts";

const NO_OPTIONS: readonly number[] = [];

export class Completer {
  readonly #compiled: CompiledGrammar;
  readonly #settings: Settings;
  readonly #unifier: Unifier;
  readonly #phrases: Phrases;

  constructor(compiled: CompiledGrammar, settings: Settings, unifier: Unifier, phrases: Phrases) {
    this.#compiled = compiled;
    this.#settings = settings;
    this.#unifier = unifier;
    this.#phrases = phrases;
  }

  /** Adds to `bundle` a completion for each way in which the rule of `state` can end there. */
  complete(bundle: Bundle, state: RuleState, budget: Budget): void {
    const { rule } = state;
    if (rule.bare || !this.#settings.unification) {
      const name = rule.rule.constituents[MOTHER].category;
      const skeleton = this.#compiled.bare(name);
      const phrase =
        bundle.frozen || this.#settings.packing
          ? this.#phrases.interned(skeleton, name)
          : this.#phrases.apart(skeleton, name);
      record(bundle, state, NO_OPTIONS, phrase);
      return;
    }
    const unifier = this.#unifier;
    const start = state.dag ?? rule.initial;
    if (start === CONTRADICTORY) return;
    const ending = rule.ending(state.present);
    // Depth first, so that a clash in one choice spares all those after it.
    const waiting: { dag: Dag; options: readonly number[] }[] = [{ dag: start, options: NO_OPTIONS }];
    for (let branch = waiting.pop(); branch; branch = waiting.pop()) {
      const { dag, options } = branch;
      budget.tick();
      unifier.begin();
      const root = unifier.load(dag);
      const choice = options.length - 1;
      if (choice >= 0 && !unify(unifier.workspace, unifier.load(ending.choices[choice][options[choice]]), root))
        continue;
      if (options.length === ending.choices.length) {
        this.finish(bundle, state, root, ending, options);
        continue;
      }
      const narrowed = choice >= 0 ? unifier.keep(root) : dag;
      for (let option = ending.choices[options.length].length - 1; option >= 0; option--)
        waiting.push({ dag: narrowed, options: [...options, option] });
    }
  }

  /** Ends a rule whose `root` is in the present attempt, with all its choices made. */
  finish(bundle: Bundle, state: RuleState, root: Ref, ending: Ending, options = NO_OPTIONS): void {
    const unifier = this.#unifier;
    const { rule } = state;
    if (this.#settings.deferred.size > 0) seal(unifier, constituentOf(unifier, root, MOTHER), this.#settings.deferred);
    if (rule.finish(unifier, root, ending)) return;
    const mother = constituentOf(unifier, root, MOTHER);
    const name = rule.rule.constituents[MOTHER].category;
    const phrase =
      bundle.frozen || this.#settings.packing
        ? this.#phrases.interned(unifier.freeze(mother), name)
        : this.#phrases.apart(unifier.keep(mother), name);
    record(bundle, state, options, phrase);
  }
}

function record(bundle: Bundle, state: RuleState, options: readonly number[], phrase: Phrase): void {
  bundle.completions = appended(bundle.completions, { bundle, state, options, phrase, firstWay: 0n, ways: state.ways });
}
