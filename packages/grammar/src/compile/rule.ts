// A rule's skeletons, each made when it is first needed. Their root has an arc for each constituent.
//
// An equation applies once all its constituents are known to be present: from the start if none is optional, and
// otherwise when the last optional one is found. Disjunctions wait until the rule ends.
import { COMPLEX, type Ref, type Skeleton, type Unifier } from "@patr/dag";
import { type Automaton, FIRST_DOT } from "../analysis/automaton.ts";
import type { Production } from "../analysis/backbone.ts";
import { among, namedBy, namedByUnion } from "../analysis/mentions.ts";
import { type Constraint, type LogicalConstraint, MOTHER, type PriorityUnion, type Rule } from "../model/model.ts";
import type { Builder, Finish } from "./builder.ts";

/** The optional daughters that have been found, in order. It lists only those that a later constraint names. */
export type Present = readonly number[];

/** What is left to do when all daughters are found, in this order. */
export interface RuleEnd {
  /** For each disjunction, the skeletons of its options. One of each is unified with the rule's root. */
  readonly disjunctions: readonly (readonly Skeleton[])[];
  /** For each, whether its options are all alike, as those about an absent daughter are. It then only multiplies the count. */
  readonly isVacuous: readonly boolean[];
  /** The number of ways to choose the options of the vacuous disjunctions. */
  readonly vacuousChoices: bigint;
  readonly unions: readonly PriorityUnion[];
  readonly logicalConstraints: readonly LogicalConstraint[];
}

/** Stands for the skeleton of equations that contradict each other. */
export const CONTRADICTORY = -1 as Skeleton;
/** A dot after all others. */
const AT_THE_END = 2 ** 30 - 1;
const NOTHING: readonly never[] = [];
const EMPTY_END: RuleEnd = { disjunctions: [], isVacuous: [], vacuousChoices: 1n, unions: [], logicalConstraints: [] };

export class CompiledRule {
  readonly model: Rule;
  readonly index: number;
  readonly categories: readonly number[];
  readonly automaton: Automaton;
  /** Whether the rule has only categories, so that applying it needs no unification. */
  readonly isFeatureless: boolean;
  /** The logical constraints that are tested again once features have come down from above. */
  readonly retests: readonly LogicalConstraint[];
  readonly #builder: Builder;
  /** For each dot, the constraints that apply on reaching it. */
  readonly #constraintsAt: (Constraint[] | undefined)[];
  readonly #disjunctions: Constraint[] = [];
  /** For each constituent, the last dot at which anything names it; undefined if nothing does. */
  readonly #lastUse: (number | undefined)[];
  #initial: Skeleton | undefined;
  #equations: Map<number | string, Skeleton | undefined> | undefined;
  #ends: Map<string, RuleEnd> | undefined;
  #dropped: number[][] | undefined;

  constructor({ rule, index, categories, automaton }: Production, builder: Builder) {
    this.model = rule;
    this.index = index;
    this.categories = categories;
    this.automaton = automaton;
    this.#builder = builder;
    const featureless = rule.constraints.length + rule.unions.length + rule.logicalConstraints.length === 0;
    this.isFeatureless = featureless && builder.conventions.falseByDefault === undefined;
    this.retests = featureless ? NOTHING : rule.logicalConstraints.filter(({ retested }) => retested);
    this.#constraintsAt = new Array(categories.length);
    this.#lastUse = new Array(categories.length);
    if (featureless) return;
    for (const constraint of rule.constraints) this.#schedule(constraint);
    for (const union of rule.unions) this.#use(namedByUnion(union), AT_THE_END);
    for (const { path } of rule.logicalConstraints) this.#use([path.root], AT_THE_END);
  }

  /** The skeleton before any daughter is found, or `CONTRADICTORY`. */
  get initial(): Skeleton {
    this.#initial ??= this.#buildInitial();
    return this.#initial;
  }

  /** Whether a phrase of the right category might not fit as this daughter, or might add to the result. */
  constrains(daughter: number): boolean {
    if (this.model.constituents[daughter].word !== undefined) return false;
    return this.#lastUse[daughter] !== undefined || this.#builder.conventions.falseByDefault !== undefined;
  }

  /** Whether a daughter's presence may bring equations. */
  hasEquationsAt(daughter: number): boolean {
    return this.#constraintsAt[daughter] !== undefined;
  }

  /** What to unify with the root before `daughter` is, if anything. It may be `CONTRADICTORY`. */
  equationsAt(daughter: number, present: Present): Skeleton | undefined {
    const all = this.#constraintsAt[daughter];
    if (!all) return undefined;
    const key = present.length === 0 ? daughter : `${daughter} ${present.join()}`;
    this.#equations ??= new Map();
    if (!this.#equations.has(key)) {
      const constraints = among(all, this.#presence([...present, daughter]));
      this.#equations.set(key, constraints.length > 0 ? this.#build(constraints) : undefined);
    }
    return this.#equations.get(key);
  }

  /** What `present` becomes once `daughter` is found. */
  presentAfter(present: Present, daughter: number): Present {
    if (this.automaton.formCount === 1) return present;
    return [...present, daughter].filter(
      (each) => this.automaton.optional[each] && this.#isNeededAfter(daughter, each),
    );
  }

  /** The labels of the daughters that no constraint names after `dot`. A copying unifier leaves them out. */
  droppedAt(dot: number): readonly number[] {
    this.#dropped ??= new Array(this.categories.length);
    if (!this.#dropped[dot]) {
      const labels: number[] = [];
      for (let each = MOTHER + 1; each <= dot; each++)
        if (!this.#isNeededAfter(dot, each)) labels.push(this.#builder.store.position(each));
      this.#dropped[dot] = labels;
    }
    return this.#dropped[dot];
  }

  /** The end of the form that has these daughters. */
  endOfForm(daughters: readonly number[]): RuleEnd {
    return this.endWith(daughters.reduce<Present>((present, daughter) => this.presentAfter(present, daughter), []));
  }

  endWith(present: Present): RuleEnd {
    const { unions, logicalConstraints } = this.model;
    if (this.#disjunctions.length + unions.length + logicalConstraints.length === 0) return EMPTY_END;
    this.#ends ??= new Map();
    const key = present.join();
    let end = this.#ends.get(key);
    if (!end) {
      const builder = this.#builder;
      const isPresent = this.#presence(present);
      const disjunctions = among(this.#disjunctions, isPresent).map((each) =>
        builder.expand([each], [builder.empty], "rule"),
      );
      const isVacuous = disjunctions.map(
        (options) => options.length > 0 && options.every((option) => option === options[0]),
      );
      end = {
        disjunctions,
        isVacuous,
        vacuousChoices: disjunctions.reduce(
          (count, { length }, at) => (isVacuous[at] ? count * BigInt(length) : count),
          1n,
        ),
        unions: unions.filter((union) => namedByUnion(union).every(isPresent)),
        logicalConstraints: logicalConstraints.filter(({ path }) => isPresent(path.root)),
      };
      this.#ends.set(key, end);
    }
    return end;
  }

  #schedule(constraint: Constraint): void {
    const named = namedBy(constraint);
    const branches = this.#builder.hasOptions(constraint);
    let dot = FIRST_DOT;
    for (let i = 0; i < named.length; i++) if (this.automaton.optional[named[i]]) dot = Math.max(dot, named[i]);
    if (branches) this.#disjunctions.push(constraint);
    else if (this.#constraintsAt[dot]) this.#constraintsAt[dot]?.push(constraint);
    else this.#constraintsAt[dot] = [constraint];
    this.#use(named, branches ? AT_THE_END : dot);
  }

  #use(constituents: readonly number[], dot: number): void {
    for (let i = 0; i < constituents.length; i++)
      this.#lastUse[constituents[i]] = Math.max(this.#lastUse[constituents[i]] ?? FIRST_DOT, dot);
  }

  #isNeededAfter(dot: number, constituent: number): boolean {
    return (this.#lastUse[constituent] ?? FIRST_DOT) > dot;
  }

  #presence(present: Present): (constituent: number) => boolean {
    return (constituent) => !this.automaton.optional[constituent] || present.includes(constituent);
  }

  /** This is apart from `initial`, because a function that has a closure in it allocates on every call. */
  #buildInitial(): Skeleton {
    return this.#build(this.#constraintsAt[FIRST_DOT] ?? NOTHING, (root) => this.#withCategories(root));
  }

  #build(constraints: readonly Constraint[], finish?: Finish): Skeleton {
    return this.#builder.expand(constraints, [this.#builder.empty], "rule", finish)[0] ?? CONTRADICTORY;
  }

  #withCategories(root: Ref): Skeleton | undefined {
    const { writer, atoms, conventions, unifier } = this.#builder;
    const { constituents } = this.model;
    const labels = [conventions.categoryFeature];
    for (let index = 0; index < constituents.length; index++) {
      const { category } = constituents[index];
      const fits =
        category === undefined
          ? writer.equate({ root: index, labels: NOTHING }, unifier.workspace.fresh(COMPLEX))
          : writer.equate({ root: index, labels }, atoms.refOf(category));
      if (!fits) {
        this.#builder.lastClash = this.model.span;
        return undefined;
      }
      writer.close(constituentOf(unifier, root, index));
    }
    return unifier.freeze(root);
  }
}

/** The node of a constituent under a rule's root, or `ABSENT` if it was dropped. */
export function constituentOf({ workspace }: Unifier, root: Ref, index: number): Ref {
  return workspace.follow(workspace.dereference(root), workspace.store.position(index));
}
