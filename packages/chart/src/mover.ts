// The dags of a bundle's rules. Each is worked out when it is first needed, and most never are.
import { ABSENT, type Dag, type Ref, type Unifier, unify } from "@patr/dag";
import { CONTRADICTORY, constituentOf } from "@patr/grammar";
import type { Move, RuleState } from "./cores.ts";
import type { Bundle, Phrase } from "./edges.ts";
import type { Statistics } from "./options.ts";

/** Every method may start a new attempt in the unifier. A dag is `CONTRADICTORY` if its rule has failed. */
export class Mover {
  readonly #unifier: Unifier;
  readonly #statistics: Statistics;

  constructor(unifier: Unifier, statistics: Statistics) {
    this.#unifier = unifier;
    this.#statistics = statistics;
  }

  /** The dag of a state, with the phrase that its bundle found last. */
  dagOf(bundle: Bundle, state: RuleState): Dag {
    if (!state.via) return state.rule.initial;
    const known = bundle.dags?.[state.slot];
    if (known !== undefined) return known;
    return remember(
      bundle,
      state.slot,
      this.dagAfter(bundle.parent as Bundle, state.via, bundle.found as Phrase, bundle.frozen),
    );
  }

  /** The root of that dag in a new attempt, or `ABSENT`. Nothing is kept if the rule can only end there. */
  rootOf(bundle: Bundle, state: RuleState): Ref {
    const { via, slot } = state;
    if (via?.isLast && bundle.dags?.[slot] === undefined)
      return this.#unify(this.dagBefore(bundle.parent as Bundle, via), via, bundle.found as Phrase);
    const dag = this.dagOf(bundle, state);
    this.#unifier.begin();
    return dag === CONTRADICTORY ? ABSENT : this.#unifier.load(dag);
  }

  /** The dag that a move starts from: its state's, with the equations that the daughter's presence brings. */
  dagBefore(bundle: Bundle, { state, daughter, slot }: Move): Dag {
    if (slot === state.slot) return this.dagOf(bundle, state);
    const known = bundle.dags?.[slot];
    if (known !== undefined) return known;
    const dag = this.dagOf(bundle, state);
    const step = state.rule.equationsAt(daughter, state.present);
    if (step === undefined || dag === CONTRADICTORY) return remember(bundle, slot, dag);
    const unifier = this.#unifier;
    unifier.begin();
    const root = unifier.load(dag);
    if (step === CONTRADICTORY || !unify(unifier.workspace, unifier.load(step), root))
      return remember(bundle, slot, CONTRADICTORY);
    return remember(bundle, slot, bundle.frozen ? unifier.freeze(root) : unifier.keep(root));
  }

  /** The dag that a move over `phrase` leads to. */
  dagAfter(bundle: Bundle, move: Move, phrase: Phrase, frozen: boolean): Dag {
    const { rule } = move.state;
    const before = this.dagBefore(bundle, move);
    const { merges } = move;
    if (!merges && !rule.constrains(move.daughter)) return before;
    const root = this.#unify(before, move, phrase);
    if (root === ABSENT) return CONTRADICTORY;
    const spent = rule.deletableAt(move.daughter);
    return merges || frozen ? this.#unifier.freeze(root, spent) : this.#unifier.keep(root, spent);
  }

  #unify(dag: Dag, { state, daughter }: Move, phrase: Phrase): Ref {
    const unifier = this.#unifier;
    unifier.begin();
    const root = unifier.load(dag);
    if (!state.rule.constrains(daughter)) return root;
    this.#statistics.unifications++;
    if (unify(unifier.workspace, constituentOf(unifier, root, daughter), unifier.load(phrase.dag as Dag))) return root;
    this.#statistics.failures++;
    return ABSENT;
  }
}

function remember(bundle: Bundle, slot: number, dag: Dag): Dag {
  bundle.dags ??= new Array(bundle.core.slots);
  bundle.dags[slot] = dag;
  return dag;
}
