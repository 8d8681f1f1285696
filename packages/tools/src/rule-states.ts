// The steps of rule application, memoised, for the searches that do not run on the parser's chart: explaining,
// generating and checking. A step knows nothing of positions in a sentence, and may be allowed a number of clashes.
// The work itself is done by the grammar's `RuleApplication`, with a `ClashCounter` as its policy.
import { QuickCheck } from "@patr/chart";
import { QuasiDestructiveUnifier, type Ref, type Skeleton, unify } from "@patr/dag";
import {
  CONTRADICTORY,
  type CompiledGrammar,
  type CompiledRule,
  type ComplexNode,
  constituentOf,
  type Expansion,
  FIRST_DOT,
  type LogicalConstraint,
  MOTHER,
  type Present,
  RuleApplication,
} from "@patr/grammar";
import { ClashCounter } from "./clash-counter.ts";
import type { Deadline } from "./deadline.ts";
import { hasFinalConstraints } from "./directives.ts";

/** A rule with some of its daughters found, and the dag that it has then. Equal states are one object. */
export interface RuleState {
  readonly rule: CompiledRule;
  readonly dot: number;
  readonly present: Present;
  readonly dag: Skeleton;
  /** The daughters with which the state was first reached, and the structure that was found for each. */
  readonly daughters: readonly number[];
  readonly found: readonly Skeleton[];
  /** What is remembered for each daughter that can come next, and for ending the rule here. */
  readonly next: (NextDaughter | undefined)[];
  completions: Memo<Completion> | undefined;
}

/** What a step added to the count of clashes. */
export interface Cost {
  readonly clashes: number;
  /** The features whose restricted values were assumed to fit. If there are any, `clashes` is only a lower bound. */
  readonly assumed: readonly number[];
}

/** A result of moving the dot over a daughter. */
export interface Transition extends Cost {
  readonly state: RuleState;
  /** Whether the daughter's values stayed where there was a clash, and not those that the rule had already. */
  readonly daughterWins: boolean;
}

/** A result of ending a rule. Its clashes are those in the options, and one for each logical constraint that failed. */
export interface Completion extends Cost {
  /** The mother's structure, and the name of its category. */
  readonly skeleton: Skeleton;
  readonly name: string;
  /** The index of the option taken in each disjunction. */
  readonly options: readonly number[];
  readonly failed: readonly LogicalConstraint[];
}

/** The results of a step, when it was allowed so many clashes. */
interface Memo<Result> {
  readonly maxClashes: number;
  readonly results: readonly Result[];
}

interface NextDaughter {
  /** The quick-check vector of what the rule expects, or undefined if there is nothing to check. */
  readonly vector: number | undefined;
  /** The vectors of phrases, taken for this daughter's category. */
  readonly phraseVectors: Map<Skeleton, number>;
  readonly transitions: Map<Skeleton, Memo<Transition>>;
}

const NONE: readonly never[] = [];

export class MemoisedRules {
  readonly compiled: CompiledGrammar;
  readonly unifier: QuasiDestructiveUnifier;
  /** The limits that the present search is under. */
  deadline: Deadline;
  /** If so, a logical constraint that fails says that a rule does not apply, and is never let through. */
  readonly areConstraintsFinal: boolean;
  readonly counter: ClashCounter;
  readonly application: RuleApplication;
  readonly #quickCheck: QuickCheck;
  /** By category. */
  readonly #phraseVectors = new Map<number, Map<Skeleton, number>>();
  readonly #states = new Map<string, RuleState>();

  /** If it `isExact`, a step that needs a restricted value throws `RestrictedValueNeeded`, and assumes nothing. */
  constructor(compiled: CompiledGrammar, deadline: Deadline, { isExact = false } = {}) {
    this.compiled = compiled;
    this.unifier = new QuasiDestructiveUnifier(compiled.store);
    this.deadline = deadline;
    this.areConstraintsFinal = hasFinalConstraints(compiled.grammar);
    this.counter = new ClashCounter(this.areConstraintsFinal, !isExact);
    this.application = new RuleApplication(compiled, this.unifier, this.counter);
    this.#quickCheck = new QuickCheck(compiled);
  }

  /** The state of a rule that has no daughters yet, or undefined if its equations contradict each other. */
  start(rule: CompiledRule): RuleState | undefined {
    if (rule.initial === CONTRADICTORY) return undefined;
    return this.#intern({ rule, dot: FIRST_DOT, present: NONE, dag: rule.initial, daughters: NONE, found: NONE });
  }

  /** Moves the dot over a daughter. A result has more than `maxClashes` only if an earlier call allowed more. */
  advance(state: RuleState, daughter: number, phrase: Skeleton, maxClashes: number): readonly Transition[] {
    const next = state.next[daughter] ?? this.#prepare(state, daughter);
    if (this.#failsQuickCheck(next, state.rule.categories[daughter], phrase, maxClashes)) return NONE;
    const known = next.transitions.get(phrase);
    if (known && (known.results.length > 0 || known.maxClashes >= maxClashes)) return known.results;
    const results = this.#advance(state, daughter, phrase, maxClashes);
    next.transitions.set(phrase, { maxClashes, results });
    this.deadline.keep();
    return results;
  }

  /** Ends a rule, once for each choice of options. A result has more than `maxClashes` only if an earlier call allowed more. */
  complete(state: RuleState, maxClashes: number): readonly Completion[] {
    if (state.completions && state.completions.maxClashes >= maxClashes) return state.completions.results;
    const results: Completion[] = [];
    const visitOptions = (root: Ref, options: readonly number[]): void => {
      const completion = this.finish(state, root, options);
      if (completion) results.push(completion);
      this.deadline.keep();
    };
    const end = state.rule.endWith(state.present);
    this.application.forEachChoice(this.begin(state.dag, maxClashes), end, { visitOptions }, this.deadline);
    state.completions = { maxClashes, results };
    return results;
  }

  /** Applies a whole rule in a new attempt, however many clashes there are. Returns the root of its dag. */
  apply({ rule, daughters, options }: Expansion, found: readonly Skeleton[]): Ref {
    const root = this.#withLastDaughterWinning(rule, daughters, found);
    const end = rule.endOfForm(daughters);
    for (const [at, option] of options.entries()) this.application.addEquations(root, end.disjunctions[at][option]);
    this.application.runActions(root, rule, end);
    this.application.evaluateMother(root, rule);
    return root;
  }

  featuresOf(skeleton: Skeleton): ComplexNode {
    const { compiled, unifier } = this;
    unifier.begin();
    return compiled.thaw(unifier, [unifier.load(skeleton)])[0] as ComplexNode;
  }

  /** Drops what is remembered, so that its memory can be reclaimed. */
  forget(): void {
    this.#states.clear();
  }

  /** Starts an attempt and a count of its clashes. */
  begin(dag: Skeleton, maxClashes: number): Ref {
    this.counter.reset(maxClashes);
    this.unifier.begin();
    return this.unifier.load(dag);
  }

  #prepare({ rule, dag, next }: RuleState, daughter: number): NextDaughter {
    const { unifier } = this;
    const category = rule.categories[daughter];
    let vector: number | undefined;
    if (rule.constrains(daughter) && this.#quickCheck.hasPaths(category)) {
      const expected = constituentOf(unifier, this.begin(dag, 0), daughter);
      vector = this.#quickCheck.vectorOf(unifier.workspace, expected, category, true);
    }
    const phraseVectors = this.#phraseVectors.get(category) ?? new Map<Skeleton, number>();
    this.#phraseVectors.set(category, phraseVectors);
    next[daughter] = { vector, phraseVectors, transitions: new Map() };
    return next[daughter];
  }

  #failsQuickCheck(
    { vector, phraseVectors }: NextDaughter,
    category: number,
    phrase: Skeleton,
    maxClashes: number,
  ): boolean {
    if (vector === undefined) return false;
    let own = phraseVectors.get(phrase);
    if (own === undefined) {
      own = this.#quickCheck.vectorOf(this.unifier.workspace, this.begin(phrase, 0), category, false);
      phraseVectors.set(phrase, own);
    }
    return this.#quickCheck.clashesMoreThan(maxClashes, category, vector, own);
  }

  /** A clash gives two results, since either of its values may be the right one. */
  #advance(state: RuleState, daughter: number, phrase: Skeleton, maxClashes: number): readonly Transition[] {
    const { unifier } = this;
    const { rule } = state;
    const root = this.begin(state.dag, maxClashes);
    if (!this.application.addEquations(root, rule.equationsAt(daughter, state.present))) return NONE;
    if (rule.constrains(daughter) && !this.application.addDaughter(root, daughter, phrase)) return NONE;
    const { clashes, assumed } = this.counter;
    const daughters = [...state.daughters, daughter];
    const found = [...state.found, phrase];
    const present = rule.presentAfter(state.present, daughter);
    const transitionTo = (reached: Ref, daughterWins: boolean): Transition => {
      const dag = unifier.freeze(reached, rule.droppedAt(daughter));
      const state = this.#intern({ rule, dot: daughter, present, dag, daughters, found });
      return { state, clashes, assumed, daughterWins };
    };
    const first = transitionTo(root, false);
    if (clashes === 0) return [first];
    const second = transitionTo(this.#withLastDaughterWinning(rule, daughters, found), true);
    return second.state === first.state ? [first] : [first, second];
  }

  /**
   * The root of a rule with these daughters, in a new attempt. At a clash, the last daughter's value stays. The rule's
   * own values come next, and then those of the other daughters from right to left.
   */
  #withLastDaughterWinning(rule: CompiledRule, daughters: readonly number[], found: readonly Skeleton[]): Ref {
    this.counter.reset(Infinity);
    this.unifier.begin();
    const root = this.application.instantiate({ rule, daughters, options: NONE }, NONE);
    for (let i = daughters.length - 1; i >= 0; i--) {
      if (!rule.constrains(daughters[i])) continue;
      if (i === daughters.length - 1) this.application.imposeDaughter(root, daughters[i], found[i]);
      else this.application.addDaughter(root, daughters[i], found[i]);
    }
    return root;
  }

  /** The last steps of a rule whose options are decided. Undefined if its logical constraints add too many clashes. */
  finish({ rule, present }: RuleState, root: Ref, options: readonly number[]): Completion | undefined {
    const { unifier, compiled } = this;
    const counter = this.counter;
    counter.failed = NONE;
    if (!this.application.runActions(root, rule, rule.endWith(present))) return undefined;
    const mother = this.application.evaluateMother(root, rule);
    const name = rule.model.constituents[MOTHER].category ?? compiled.categoryIn(unifier, mother) ?? "?";
    const { clashes, assumed, failed } = counter;
    return { skeleton: unifier.freeze(mother), name, options: [...options], failed, clashes, assumed };
  }

  #intern({ rule, dot, present, dag, daughters, found }: Omit<RuleState, "next" | "completions">): RuleState {
    const key = `${rule.index} ${dot} ${present} ${dag}`;
    let state = this.#states.get(key);
    if (!state) {
      state = { rule, dot, present, dag, daughters, found, next: [], completions: undefined };
      this.#states.set(key, state);
    }
    return state;
  }
}

/** The fewest clashes that a phrase has with what the grammar asks of the root of a parse. */
export function costAsRoot(rules: MemoisedRules, phrase: Skeleton): Cost {
  const { unifier } = rules;
  let best: Cost = { clashes: Infinity, assumed: NONE };
  for (const start of rules.compiled.start) {
    unify(unifier.workspace, rules.begin(phrase, Infinity), unifier.load(start), "parsing", rules.counter);
    const { clashes, assumed } = rules.counter;
    if (clashes < best.clashes) best = { clashes, assumed };
  }
  return best;
}

/** Ends a rule with the given options, however many clashes there are. */
export function completeWith(rules: MemoisedRules, state: RuleState, options: readonly number[]): Completion {
  const root = rules.begin(state.dag, Infinity);
  const { disjunctions } = state.rule.endWith(state.present);
  for (const [at, option] of options.entries()) rules.application.addEquations(root, disjunctions[at][option]);
  return rules.finish(state, root, options) as Completion;
}
