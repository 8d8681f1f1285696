// The dags of the rules in an active item set. `RuleApplication` takes each step, and this decides when: a dag is worked
// out when it is first needed, and is then kept in the set. Most are never needed.
import { ABSENT, type Dag, type Ref, RestrictedValueNeeded, type Skeleton, type Unifier } from "@patr/dag";
import { CONTRADICTORY, constituentOf, MOTHER, type RuleApplication } from "@patr/grammar";
import { neededAt } from "../packing/restriction.ts";
import type { Statistics } from "../statistics.ts";
import type { DottedRule, Transition } from "./dotted-rules.ts";
import type { ActiveItemSet, PassiveItem } from "./items.ts";

/** Any method may start a new attempt in the unifier. A dag is `CONTRADICTORY` if its rule has failed. */
export class RuleDags {
  readonly #application: RuleApplication;
  readonly unifier: Unifier;
  readonly #statistics: Statistics;

  constructor(application: RuleApplication, statistics: Statistics) {
    this.#application = application;
    this.unifier = application.unifier;
    this.#statistics = statistics;
  }

  /** The dag of a dotted rule, with all the daughters that its set has found. */
  dagOf(set: ActiveItemSet, dotted: DottedRule): Dag {
    if (!dotted.via) return dotted.rule.initial;
    const known = set.dags?.[dotted.dagIndex];
    if (known !== undefined) return known;
    const dag = this.dagAfter(set.parent as ActiveItemSet, dotted.via, set.found as PassiveItem, set.isFrozen);
    return remember(set, dotted.dagIndex, dag);
  }

  /** The root of that dag in a new attempt, or `ABSENT`. If the rule can only end there, the dag is not kept. */
  rootOf(set: ActiveItemSet, dotted: DottedRule): Ref {
    const { via, dagIndex } = dotted;
    if (via?.isLast && set.dags?.[dagIndex] === undefined)
      return this.#addDaughter(this.dagBefore(set.parent as ActiveItemSet, via), via, set.found as PassiveItem);
    const dag = this.dagOf(set, dotted);
    this.unifier.begin();
    return dag === CONTRADICTORY ? ABSENT : this.unifier.load(dag);
  }

  /** The dag that a transition starts from: that of its source, with the equations that the daughter's presence brings. */
  dagBefore(set: ActiveItemSet, { source, daughter, dagIndex }: Transition): Dag {
    if (dagIndex === source.dagIndex) return this.dagOf(set, source);
    const known = set.dags?.[dagIndex];
    if (known !== undefined) return known;
    const dag = this.dagOf(set, source);
    const equations = source.rule.equationsAt(daughter, source.present);
    if (equations === undefined || dag === CONTRADICTORY) return remember(set, dagIndex, dag);
    const unifier = this.unifier;
    unifier.begin();
    const root = unifier.load(dag);
    if (!this.#application.addEquations(root, equations)) return remember(set, dagIndex, CONTRADICTORY);
    return remember(set, dagIndex, set.isFrozen ? unifier.freeze(root) : unifier.keep(root));
  }

  /** The dag that a transition leads to, if its daughter is `item`. */
  dagAfter(set: ActiveItemSet, transition: Transition, item: PassiveItem, isFrozen: boolean): Dag {
    const { source, daughter, merges } = transition;
    const before = this.dagBefore(set, transition);
    if (!merges && !source.rule.constrains(daughter)) return before;
    const root = this.#addDaughter(before, transition, item);
    if (root === ABSENT) return CONTRADICTORY;
    const dropped = source.rule.droppedAt(daughter);
    return merges || isFrozen ? this.unifier.freeze(root, dropped) : this.unifier.keep(root, dropped);
  }

  #addDaughter(dag: Dag, { source, daughter }: Transition, item: PassiveItem): Ref {
    this.unifier.begin();
    const root = this.unifier.load(dag);
    if (!source.rule.constrains(daughter)) return root;
    this.#statistics.unifications++;
    try {
      if (this.#application.addDaughter(root, daughter, item.dag as Dag)) return root;
    } catch (error) {
      throw neededAt(error, source.rule.model.span);
    }
    this.#statistics.failures++;
    return ABSENT;
  }
}

function remember(set: ActiveItemSet, dagIndex: number, dag: Dag): Dag {
  set.dags ??= new Array(set.core.dagCount);
  set.dags[dagIndex] = dag;
  return dag;
}

/** The mother of a dotted rule as its daughters so far make it, for showing. It is undefined if the rule has failed. */
export function motherSoFar(dags: RuleDags, set: ActiveItemSet, dotted: DottedRule): Skeleton | undefined {
  let dag: Dag;
  try {
    dag = dags.dagOf(set, dotted);
  } catch (error) {
    // The parse never needed this dag, so nothing has shown that it can do without the restricted values.
    if (!(error instanceof RestrictedValueNeeded)) throw error;
    dag = dotted.rule.initial;
  }
  if (dag === CONTRADICTORY) return undefined;
  dags.unifier.begin();
  return dags.unifier.freeze(constituentOf(dags.unifier, dags.unifier.peek(dag), MOTHER));
}
