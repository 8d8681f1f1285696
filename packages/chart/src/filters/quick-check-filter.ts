// The quick check as the chart uses it, in two stages. A passive item is first compared with a daughter as its rule writes
// it, which is the same for all the sets of one core. Only if it passes is it compared with the daughter as the earlier
// daughters of one set have left it.
import type { Dag, Ref, Unifier } from "@patr/dag";
import {
  ANY,
  CONTRADICTORY,
  type CompiledGrammar,
  type CompiledRule,
  constituentOf,
  MOTHER,
  type RuleApplication,
} from "@patr/grammar";
import { type Expectation, NO_VECTOR_YET, type Transition } from "../items/dotted-rules.ts";
import type { ActiveItemSet, PassiveItem } from "../items/items.ts";
import type { Settings } from "../options.ts";
import type { Statistics } from "../statistics.ts";
import { BLANK, QuickCheck } from "./quick-check.ts";

/** Vectors are taken when they are first needed, and taking one starts a new attempt in the unifier. */
export class QuickCheckFilter {
  readonly #quickCheck: QuickCheck;
  readonly #isOn: boolean;
  readonly #application: RuleApplication;
  readonly #unifier: Unifier;
  readonly #statistics: Statistics;
  /** By the index of a rule: the vector of each daughter that brings no equations of its own. */
  readonly #written = new Map<number, number[]>();

  constructor(compiled: CompiledGrammar, application: RuleApplication, settings: Settings, statistics: Statistics) {
    this.#quickCheck = new QuickCheck(compiled);
    this.#isOn = settings.quickCheck;
    this.#application = application;
    this.#unifier = application.unifier;
    this.#statistics = statistics;
  }

  /** The memory in use, in cells. */
  get size(): number {
    return this.#quickCheck.size;
  }

  /**
   * The first stage: whether some transition of the expectation may take the item. Many of the active edges that an item
   * is offered to have one core, so the last answer is kept.
   */
  passes(expectation: Expectation, item: PassiveItem): boolean {
    if (expectation.lastChecked !== item.id) this.#check(expectation, item);
    if (expectation.lastPassed) return true;
    this.#statistics.filtered++;
    return false;
  }

  #check(expectation: Expectation, item: PassiveItem): void {
    if (expectation.vectors === NO_VECTOR_YET) expectation.vectors = this.#vectorsOf(expectation);
    const { vectors, transitions } = expectation;
    if (vectors !== BLANK && item.vector === NO_VECTOR_YET) item.vector = this.#vectorOfItem(item);
    expectation.lastPassed = vectors === BLANK || this.#quickCheck.fitsAny(vectors, transitions.length, item.vector);
    expectation.lastChecked = item.id;
  }

  /** Puts in `into` the indices of the transitions that pass the first stage for this vector, and returns how many. */
  fitting(expectation: Expectation, vector: number, into: number[]): number {
    if (expectation.vectors === NO_VECTOR_YET) expectation.vectors = this.#vectorsOf(expectation);
    const count = expectation.transitions.length;
    if (expectation.vectors !== BLANK) return this.#quickCheck.fitting(expectation.vectors, count, vector, into);
    for (let i = 0; i < count; i++) into[i] = i;
    return count;
  }

  /** The second stage, for a transition that has passed the first. `dag` is the one that it starts from in `set`. */
  passesInSet(
    set: ActiveItemSet,
    expectation: Expectation,
    transition: Transition,
    dag: Dag,
    item: PassiveItem,
  ): boolean {
    const { source, daughter, index } = transition;
    if (expectation.vectors === BLANK || !source.rule.constrains(daughter)) return true;
    set.vectors ??= new Array(set.core.transitionCount);
    let vector = set.vectors[index];
    if (vector === undefined) {
      this.#unifier.begin();
      vector = set.vectors[index] = this.#vectorUnder(this.#unifier.peek(dag), daughter, expectation.category);
    }
    if (!this.#quickCheck.clashes(vector, item.vector)) return true;
    this.#statistics.filtered++;
    return false;
  }

  /** What every phrase of a rule has: all that the rule writes on its mother, unless a union may overwrite it. */
  vectorOfMother(rule: CompiledRule): number {
    const category = rule.categories[MOTHER];
    if (rule.initial === CONTRADICTORY || !this.#quickCheck.hasPaths(category)) return BLANK;
    const targets = rule.model.unions.map(({ target }) => target.labels);
    if (rule.model.unions.some(({ target }) => target.root === MOTHER && target.labels.length === 0)) return BLANK;
    const unifier = this.#unifier;
    unifier.begin();
    const mother = constituentOf(unifier, unifier.peek(rule.initial), MOTHER);
    return this.#quickCheck.lastingVectorOf(unifier.workspace, mother, category, targets);
  }

  /** Each category has paths of its own, so a daughter that may be of any category cannot be checked. */
  #vectorsOf({ transitions, category }: Expectation): number {
    if (!this.#isOn || category === ANY || transitions.every(({ source }) => source.rule.isFeatureless)) return BLANK;
    if (!this.#quickCheck.hasPaths(category)) return BLANK;
    return this.#quickCheck.gather(transitions.map((transition) => this.#vectorOfTransition(transition)));
  }

  #vectorOfTransition(transition: Transition): number {
    const { source, daughter, dagIndex } = transition;
    const { rule } = source;
    if (rule.isFeatureless || !rule.constrains(daughter)) return BLANK;
    if (dagIndex !== source.dagIndex) return this.#vectorAsWritten(transition);
    let vectors = this.#written.get(rule.index);
    if (!vectors) {
      vectors = rule.categories.map(() => NO_VECTOR_YET);
      this.#written.set(rule.index, vectors);
    }
    if (vectors[daughter] === NO_VECTOR_YET) vectors[daughter] = this.#vectorAsWritten(transition);
    return vectors[daughter];
  }

  #vectorAsWritten({ source: { rule, present }, daughter }: Transition): number {
    const unifier = this.#unifier;
    const equations = rule.equationsAt(daughter, present);
    if (rule.initial === CONTRADICTORY) return BLANK;
    unifier.begin();
    const root = equations === undefined ? unifier.peek(rule.initial) : unifier.load(rule.initial);
    if (!this.#application.addEquations(root, equations)) return BLANK;
    return this.#vectorUnder(root, daughter, rule.categories[daughter]);
  }

  #vectorUnder(root: Ref, daughter: number, category: number): number {
    const unifier = this.#unifier;
    return this.#quickCheck.vectorOf(unifier.workspace, constituentOf(unifier, root, daughter), category, true);
  }

  #vectorOfItem({ dag, category }: PassiveItem): number {
    const unifier = this.#unifier;
    unifier.begin();
    return this.#quickCheck.vectorOf(unifier.workspace, unifier.peek(dag as Dag), category, false);
  }
}
