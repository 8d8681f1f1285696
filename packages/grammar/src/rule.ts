// A rule's skeletons, each made when it is first needed. Their root has an arc for each constituent.
//
// An equation applies once all its constituents are known to be present: from the start if none is optional, and
// otherwise in the step that finds the last optional one. Disjunctions wait until the rule ends.
import { ABSENT, COMPLEX, kindOf, priorityUnion, type Ref, redirect, type Skeleton, type Unifier } from "@patr/dag";
import { type Automaton, OPENING } from "./automaton.ts";
import type { Production } from "./backbone.ts";
import type { Builder, Finish } from "./builder.ts";
import { type Conditions, followPath } from "./conditions.ts";
import { among, namedBy, namedByUnion } from "./mentions.ts";
import { type Constraint, type LogicalConstraint, MOTHER, type PriorityUnion, type Rule } from "./model.ts";

/** The optional daughters found so far that something still to come names, in order. */
export type Present = readonly number[];

/** What is left to do when all daughters are found, in this order. */
export interface Ending {
  /** For each disjunction, the skeletons of its options. One of each is unified with the rule's root. */
  readonly choices: readonly (readonly Skeleton[])[];
  /** For each, whether its options are all alike, as those about an absent daughter are. It then only adds to the count. */
  readonly idle: readonly boolean[];
  /** How many ways there are through those idle choices. */
  readonly idleWays: bigint;
  readonly unions: readonly PriorityUnion[];
  readonly checks: readonly LogicalConstraint[];
}

/** Stands for the skeleton of equations that contradict each other. */
export const CONTRADICTORY: Skeleton = -1;
/** A place after all others. */
const AT_THE_END = 2 ** 30 - 1;
const NOTHING: readonly never[] = [];
const NO_ENDING: Ending = { choices: [], idle: [], idleWays: 1n, unions: [], checks: [] };

export class CompiledRule {
  readonly rule: Rule;
  readonly index: number;
  readonly categories: readonly number[];
  readonly automaton: Automaton;
  /** Whether there is nothing to it but its categories. */
  readonly bare: boolean;
  readonly retests: readonly LogicalConstraint[];
  readonly #builder: Builder;
  readonly #conditions: Conditions;
  /** For each place, the constraints that apply on reaching it. */
  readonly #stages: (Constraint[] | undefined)[];
  readonly #disjunctions: Constraint[] = [];
  /** For each constituent, the last place at which anything names it; undefined if nothing does. */
  readonly #lastUse: (number | undefined)[];
  #initial: Skeleton | undefined;
  #steps: Map<number | string, Skeleton | undefined> | undefined;
  #endings: Map<string, Ending> | undefined;
  #spent: number[][] | undefined;

  constructor({ rule, index, categories, automaton }: Production, builder: Builder, conditions: Conditions) {
    this.rule = rule;
    this.index = index;
    this.categories = categories;
    this.automaton = automaton;
    this.#builder = builder;
    this.#conditions = conditions;
    const featureless = rule.constraints.length + rule.unions.length + rule.checks.length === 0;
    this.bare = featureless && builder.conventions.falseByDefault === undefined;
    this.retests = featureless ? NOTHING : rule.checks.filter(({ retested }) => retested);
    this.#stages = new Array(categories.length);
    this.#lastUse = new Array(categories.length);
    if (featureless) return;
    for (const constraint of rule.constraints) this.#schedule(constraint);
    for (const union of rule.unions) this.#use(namedByUnion(union), AT_THE_END);
    for (const { path } of rule.checks) this.#use([path.root], AT_THE_END);
  }

  /** The skeleton before any daughter is found, or `CONTRADICTORY`. */
  get initial(): Skeleton {
    this.#initial ??= this.#build(this.#stages[OPENING] ?? NOTHING, (root) => this.#withCategories(root));
    return this.#initial;
  }

  /** Whether a phrase of the right category might not fit as this daughter, or might add to the result. */
  constrains(daughter: number): boolean {
    if (this.rule.constituents[daughter].word !== undefined) return false;
    return this.#lastUse[daughter] !== undefined || this.#builder.conventions.falseByDefault !== undefined;
  }

  /** Whether a daughter's presence may bring equations. */
  hasStep(daughter: number): boolean {
    return this.#stages[daughter] !== undefined;
  }

  /** What to unify with the root before `daughter` is, if anything. It may be `CONTRADICTORY`. */
  step(daughter: number, present: Present): Skeleton | undefined {
    const stage = this.#stages[daughter];
    if (!stage) return undefined;
    const key = present.length === 0 ? daughter : `${daughter} ${present.join()}`;
    this.#steps ??= new Map();
    if (!this.#steps.has(key)) {
      const constraints = among(stage, this.#presence([...present, daughter]));
      this.#steps.set(key, constraints.length > 0 ? this.#build(constraints) : undefined);
    }
    return this.#steps.get(key);
  }

  after(present: Present, daughter: number): Present {
    if (this.automaton.ways === 1) return present;
    return [...present, daughter].filter(
      (each) => this.automaton.optional[each] && this.#isNeededAfter(daughter, each),
    );
  }

  /** The labels of the daughters that are of no more use once `place` is reached. */
  spentAt(place: number): readonly number[] {
    this.#spent ??= [];
    this.#spent[place] ??= this.categories.flatMap((_, each) =>
      each === MOTHER || each > place || this.#isNeededAfter(place, each) ? [] : this.#builder.store.position(each),
    );
    return this.#spent[place];
  }

  ending(present: Present): Ending {
    const { unions, checks } = this.rule;
    if (this.#disjunctions.length + unions.length + checks.length === 0) return NO_ENDING;
    this.#endings ??= new Map();
    const key = present.join();
    let ending = this.#endings.get(key);
    if (!ending) {
      const builder = this.#builder;
      const isPresent = this.#presence(present);
      const choices = among(this.#disjunctions, isPresent).map((each) =>
        builder.expand([each], [builder.empty], "rule"),
      );
      const idle = choices.map((options) => options.length > 0 && options.every((option) => option === options[0]));
      ending = {
        choices,
        idle,
        idleWays: choices.reduce((ways, { length }, choice) => (idle[choice] ? ways * BigInt(length) : ways), 1n),
        unions: unions.filter((union) => namedByUnion(union).every(isPresent)),
        checks: checks.filter(({ path }) => isPresent(path.root)),
      };
      this.#endings.set(key, ending);
    }
    return ending;
  }

  /** Runs the completion actions. Returns the check that fails, if one does. */
  finish(unifier: Unifier, root: Ref, { unions, checks }: Ending): LogicalConstraint | undefined {
    const { computed } = this.#builder;
    for (let i = 0; i < unions.length; i++) this.#unite(unifier, root, unions[i]);
    if (unions.length > 0) this.#keepCategory(unifier, root);
    for (let i = 0; i < checks.length; i++)
      if (!this.#conditions.holds(unifier, checks[i], constituentOf(unifier, root, checks[i].path.root)))
        return checks[i];
    if (computed.inUse) computed.evaluate(unifier, [constituentOf(unifier, root, MOTHER)], this.rule.span);
    return undefined;
  }

  #unite(unifier: Unifier, root: Ref, { target, source }: PriorityUnion): void {
    const { store, atoms } = this.#builder;
    const value =
      typeof source === "string"
        ? atoms.cellOf(source)
        : followPath(unifier.workspace, constituentOf(unifier, root, source.root), source.labels);
    if (value === ABSENT) return;
    const path = [store.position(target.root)];
    for (let i = 0; i < target.labels.length; i++) path.push(store.symbols.intern(target.labels[i]));
    priorityUnion(unifier, root, path, value);
  }

  /** The chart takes a phrase to be a structure of its mother's category, whatever a union has written over that. */
  #keepCategory(unifier: Unifier, root: Ref): void {
    const { workspace } = unifier;
    const { store, atoms, conventions } = this.#builder;
    if (kindOf(constituentOf(unifier, root, MOTHER)) !== COMPLEX)
      redirect(workspace, root, store.position(MOTHER), workspace.fresh(COMPLEX));
    const { category } = this.rule.constituents[MOTHER];
    if (category === undefined) return;
    const label = store.symbols.intern(conventions.categoryFeature);
    redirect(workspace, constituentOf(unifier, root, MOTHER), label, atoms.cellOf(category));
  }

  #schedule(constraint: Constraint): void {
    const named = namedBy(constraint);
    const branches =
      constraint.kind === "disjunction" ||
      (constraint.kind === "template" && this.#builder.alternativesOf(constraint.template).length > 1);
    let place = OPENING;
    for (let i = 0; i < named.length; i++) if (this.automaton.optional[named[i]]) place = Math.max(place, named[i]);
    if (branches) this.#disjunctions.push(constraint);
    else if (this.#stages[place]) this.#stages[place]?.push(constraint);
    else this.#stages[place] = [constraint];
    this.#use(named, branches ? AT_THE_END : place);
  }

  #use(constituents: readonly number[], place: number): void {
    for (let i = 0; i < constituents.length; i++)
      this.#lastUse[constituents[i]] = Math.max(this.#lastUse[constituents[i]] ?? OPENING, place);
  }

  #isNeededAfter(place: number, constituent: number): boolean {
    return (this.#lastUse[constituent] ?? OPENING) > place;
  }

  #presence(present: Present): (constituent: number) => boolean {
    return (constituent) => !this.automaton.optional[constituent] || present.includes(constituent);
  }

  #build(constraints: readonly Constraint[], finish?: Finish): Skeleton {
    return this.#builder.expand(constraints, [this.#builder.empty], "rule", finish)[0] ?? CONTRADICTORY;
  }

  #withCategories(root: Ref): Skeleton | undefined {
    const { writer, atoms, conventions, unifier } = this.#builder;
    const { constituents } = this.rule;
    const labels = [conventions.categoryFeature];
    for (let index = 0; index < constituents.length; index++) {
      const { category } = constituents[index];
      const fits =
        category === undefined
          ? writer.equate({ root: index, labels: NOTHING }, unifier.workspace.fresh(COMPLEX))
          : writer.equate({ root: index, labels }, atoms.cellOf(category));
      if (!fits) {
        this.#builder.lastClash = this.rule.span;
        return undefined;
      }
      writer.close(constituentOf(unifier, root, index));
    }
    return unifier.freeze(root);
  }
}

/** The node of a constituent under a rule's root, or `ABSENT` if it was dropped. */
export function constituentOf({ workspace }: Unifier, root: Ref, index: number): Ref {
  return workspace.follow(workspace.resolve(root), workspace.store.position(index));
}
