// Applying a rule. This is the only place where that is done: the chart takes the steps one daughter at a time, and
// whatever needs a whole local tree again, with all its constituents, takes them together with `apply`.
//
//   1. Load the rule's initial skeleton.
//   2. For each daughter: add the equations that its presence brings, and unify it with the phrase that was found.
//   3. Take one option of each disjunction.
//   4. Run the priority unions, and test the logical constraints.
//   5. Work out the computed values of the mother.
import {
  ABSENT,
  atomsClash,
  type ClashPolicy,
  COMPLEX,
  type Dag,
  kindOf,
  priorityUnion,
  type Ref,
  redirect,
  type Skeleton,
  type Unifier,
  unify,
} from "@patr/dag";
import { type LogicalConstraint, MOTHER, type Path, type PriorityUnion } from "../model/model.ts";
import type { WorkBudget } from "./builder.ts";
import type { CompiledGrammar } from "./compiled.ts";
import { readPath } from "./conditions.ts";
import { CONTRADICTORY, type CompiledRule, constituentOf, type Present, type RuleEnd } from "./rule.ts";

/** A rule with its optional daughters, alternatives and disjunctions all decided. */
export interface Expansion {
  readonly rule: CompiledRule;
  /** The indices of the daughters that are present. */
  readonly daughters: readonly number[];
  /** For each disjunction of the rule, the index of the option taken. */
  readonly options: readonly number[];
}

/** What happens when a rule does not fit. Without a policy, the rule fails. */
export interface RulePolicy extends ClashPolicy {
  /** Whether to go on after this logical constraint has failed. */
  toleratesFailure(check: LogicalConstraint): boolean;
  /** For a policy that counts clashes: the number so far. It is put back when a disjunction is backtracked into. */
  clashes?: number;
  /** True if no further clash will be tolerated, so that an option with an atom that clashes need not be tried. */
  readonly isExhausted?: boolean;
  /** Is called after each priority union, which may have written new values along its target's path. */
  afterUnion?(root: Ref, union: PriorityUnion): void;
}

/** Receives the root of a rule with one option taken in each disjunction. It may start a new attempt. */
export interface OptionVisitor {
  visitOptions(root: Ref, options: readonly number[]): void;
}

/** A rule's dag with the first few disjunctions decided, and the option of the next one that is to be tried on it. */
interface Branch {
  readonly dag: Dag;
  readonly options: readonly number[];
  readonly option: number;
  /** The policy's count of clashes in the dag. */
  readonly clashes: number | undefined;
}

const NO_OPTION = -1;

/**
 * Every method works in the unifier's present attempt, and takes the `root` of the rule's dag there. After one has
 * given false or `ABSENT`, the attempt is good for nothing.
 */
export class RuleApplication {
  readonly unifier: Unifier;
  readonly #compiled: CompiledGrammar;
  readonly #policy: RulePolicy | undefined;
  /** The target of each priority union that has run, as labels from the root of its rule. */
  readonly #targets = new Map<Path, readonly number[]>();

  constructor(compiled: CompiledGrammar, unifier: Unifier, policy?: RulePolicy) {
    this.unifier = unifier;
    this.#compiled = compiled;
    this.#policy = policy;
  }

  /** Adds some of the rule's own equations: those that a daughter brings, or an option of a disjunction. */
  addEquations(root: Ref, equations: Skeleton | undefined): boolean {
    if (equations === undefined) return true;
    if (equations === CONTRADICTORY) return false;
    return unify(this.unifier.workspace, root, this.unifier.load(equations), "extending", this.#policy);
  }

  /** Unifies a daughter with the phrase that was found for it. */
  addDaughter(root: Ref, daughter: number, found: Dag): boolean {
    const { unifier } = this;
    return unify(
      unifier.workspace,
      constituentOf(unifier, root, daughter),
      unifier.load(found),
      "parsing",
      this.#policy,
    );
  }

  /** The same, but where the policy tolerates a clash, the phrase's value stays and not the rule's. */
  imposeDaughter(root: Ref, daughter: number, found: Dag): boolean {
    const { unifier } = this;
    const expected = constituentOf(unifier, root, daughter);
    return unify(unifier.workspace, unifier.load(found), expected, "parsing", this.#policy);
  }

  /**
   * Visits each way of taking one option from every disjunction. Of a vacuous disjunction it takes only the first. The
   * search is depth first, so a clash in one disjunction saves trying all those after it. Usually all options but one
   * have an atom that clashes. The attempt then goes on with that one, and no dag has to be kept for backtracking.
   */
  forEachChoice(start: Ref, { disjunctions, isVacuous }: RuleEnd, visitor: OptionVisitor, budget: WorkBudget): void {
    const { unifier } = this;
    const waiting: Branch[] = [];
    let root = start;
    let options: number[] = [];
    for (;;) {
      budget.tick(1);
      let option = NO_OPTION;
      if (options.length === disjunctions.length) visitor.visitOptions(root, options);
      else if (isVacuous[options.length]) option = 0;
      else option = this.#soleOption(root, disjunctions[options.length], options, waiting);
      while (option === NO_OPTION || !this.addEquations(root, disjunctions[options.length][option])) {
        const branch = waiting.pop();
        if (!branch) return;
        budget.tick(1);
        unifier.begin();
        root = unifier.load(branch.dag);
        options = branch.options.slice();
        option = branch.option;
        if (this.#policy) this.#policy.clashes = branch.clashes;
      }
      options.push(option);
    }
  }

  /** Runs the priority unions, and then tests the logical constraints. */
  runActions(root: Ref, rule: CompiledRule, { unions, logicalConstraints }: RuleEnd): boolean {
    const { unifier } = this;
    for (let i = 0; i < unions.length; i++) {
      this.#unite(root, unions[i]);
      this.#policy?.afterUnion?.(root, unions[i]);
    }
    if (unions.length > 0) this.#restoreCategory(root, rule);
    for (let i = 0; i < logicalConstraints.length; i++) {
      const holds = this.#compiled.conditions.holds(
        unifier,
        logicalConstraints[i],
        constituentOf(unifier, root, logicalConstraints[i].path.root),
      );
      if (!holds && !this.#policy?.toleratesFailure(logicalConstraints[i])) return false;
    }
    return true;
  }

  /** Works out the mother's computed values, and returns the mother. */
  evaluateMother(root: Ref, { model }: CompiledRule): Ref {
    const { unifier } = this;
    const { computed } = this.#compiled.builder;
    if (computed.inUse) computed.evaluate(unifier, [constituentOf(unifier, root, MOTHER)], model.span);
    return constituentOf(unifier, root, MOTHER);
  }

  /** Steps 1 to 3 for an expansion, with as many of its daughters as `found` has. Returns the root, or `ABSENT`. */
  instantiate({ rule, daughters, options }: Expansion, found: readonly Dag[]): Ref {
    if (rule.initial === CONTRADICTORY) return ABSENT;
    const root = this.unifier.load(rule.initial);
    let present: Present = [];
    for (const [i, daughter] of daughters.entries()) {
      if (!this.addEquations(root, rule.equationsAt(daughter, present))) return ABSENT;
      const isPhrase = i < found.length && rule.model.constituents[daughter].word === undefined;
      if (isPhrase && !this.addDaughter(root, daughter, found[i])) return ABSENT;
      present = rule.presentAfter(present, daughter);
    }
    const holds = (option: number, at: number) =>
      this.addEquations(root, rule.endWith(present).disjunctions[at][option]);
    return options.every(holds) ? this.unifier.workspace.dereference(root) : ABSENT;
  }

  /** All the steps for an expansion, with a structure in `found` for each daughter. Returns the root, or `ABSENT`. */
  apply(expansion: Expansion, found: readonly Dag[]): Ref {
    const { rule, daughters } = expansion;
    const root = this.instantiate(expansion, found);
    if (root === ABSENT || !this.runActions(root, rule, rule.endOfForm(daughters))) return ABSENT;
    this.evaluateMother(root, rule);
    return this.unifier.workspace.dereference(root);
  }

  /** The only option of a disjunction that may fit. If several may, they are all left `waiting`, the first on top. */
  #soleOption(root: Ref, disjunction: readonly Skeleton[], options: readonly number[], waiting: Branch[]): number {
    const { unifier } = this;
    const clashes = this.#policy?.clashes;
    const mustFit = this.#policy === undefined || this.#policy.isExhausted;
    let last = NO_OPTION;
    let dag: Dag | undefined;
    for (let option = disjunction.length - 1; option >= 0; option--) {
      if (mustFit && atomsClash(unifier.workspace, disjunction[option], root)) continue;
      if (last !== NO_OPTION) {
        dag ??= unifier.keep(root);
        waiting.push({ dag, options, option: last, clashes });
      }
      last = option;
    }
    if (dag === undefined) return last;
    waiting.push({ dag, options, option: last, clashes });
    return NO_OPTION;
  }

  #unite(root: Ref, { target, source }: PriorityUnion): void {
    const { unifier } = this;
    const { store, atoms } = this.#compiled.builder;
    const value =
      typeof source === "string"
        ? atoms.refOf(source)
        : readPath(unifier.workspace, constituentOf(unifier, root, source.root), source.labels);
    if (value === ABSENT) return;
    let path = this.#targets.get(target);
    if (!path) {
      path = [store.position(target.root), ...target.labels.map((label) => store.symbols.intern(label))];
      this.#targets.set(target, path);
    }
    priorityUnion(unifier, root, path, value);
  }

  /** The chart takes a phrase to be a structure of its mother's category, whatever a union has written over that. */
  #restoreCategory(root: Ref, { model }: CompiledRule): void {
    const { unifier } = this;
    const { workspace } = unifier;
    const { store, atoms, conventions } = this.#compiled.builder;
    if (kindOf(constituentOf(unifier, root, MOTHER)) !== COMPLEX)
      redirect(workspace, root, store.position(MOTHER), workspace.fresh(COMPLEX));
    const { category } = model.constituents[MOTHER];
    if (category === undefined) return;
    const label = store.symbols.intern(conventions.categoryFeature);
    redirect(workspace, constituentOf(unifier, root, MOTHER), label, atoms.refOf(category));
  }
}
