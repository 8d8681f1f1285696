// The fundamental rule with clashes allowed, and without the positions: what a rule in progress and a phrase make.
import { QuasiDestructiveUnifier, type Ref, type Skeleton } from "@patr/dag";
import {
  CONTRADICTORY,
  type CompiledGrammar,
  type CompiledRule,
  type ComplexNode,
  constituentOf,
  FIRST_DOT,
  type LogicalConstraint,
  MOTHER,
  type Present,
  RuleApplication,
} from "@patr/grammar";
import type { Deadline } from "../deadline.ts";
import { type Found, instantiateBackwards, unifyLeniently } from "./lenient.ts";
import { type Demands, exceeds, type Offers, QuickCount } from "./quick-count.ts";

/** What is known of an attempt: its results, if its clashes were within the allowance that it was made with. */
interface Memo<T> {
  readonly allowance: number;
  readonly results: readonly T[];
}

/** A rule, how far it has come, and its structure there. */
export class Stage {
  readonly rule: CompiledRule;
  readonly place: number;
  readonly present: Present;
  readonly dag: Skeleton;
  /** The daughters with which it was first reached. */
  readonly found: readonly Found[];
  /** For each daughter, by the structure that was offered as it. */
  readonly steps: (Map<Skeleton, Memo<Step>> | undefined)[] = [];
  readonly demands: (Demands | undefined)[] = [];
  endings: Memo<Ending> | undefined;

  constructor(rule: CompiledRule, place: number, present: Present, dag: Skeleton, found: readonly Found[]) {
    this.rule = rule;
    this.place = place;
    this.present = present;
    this.dag = dag;
    this.found = found;
  }
}

export interface Step {
  readonly stage: Stage;
  readonly clashes: number;
}

export interface Ending {
  /** The mother. */
  readonly skeleton: Skeleton;
  readonly name: string;
  /** The option taken in each disjunction. */
  readonly chosen: readonly Skeleton[];
  readonly failed: readonly LogicalConstraint[];
  /** Those in the options, and one for each logical constraint that failed. */
  readonly clashes: number;
}

const NONE: readonly never[] = [];

export class Stages {
  readonly compiled: CompiledGrammar;
  readonly unifier: QuasiDestructiveUnifier;
  deadline: Deadline;
  readonly #quickCount = new QuickCount();
  readonly #offers = new Map<Skeleton, Offers>();
  readonly #interned = new Map<string, Stage>();

  constructor(compiled: CompiledGrammar, deadline: Deadline) {
    this.compiled = compiled;
    this.unifier = new QuasiDestructiveUnifier(compiled.store);
    this.deadline = deadline;
  }

  opening(rule: CompiledRule): Stage | undefined {
    return rule.initial === CONTRADICTORY ? undefined : this.#stage(rule, FIRST_DOT, [], rule.initial, []);
  }

  /** A result may have more clashes than are allowed, if it was made when more were. */
  advance(stage: Stage, daughter: number, skeleton: Skeleton, allowance: number): readonly Step[] {
    if (exceeds(this.#demandsOf(stage, daughter), this.#offersOf(skeleton), allowance)) return NONE;
    stage.steps[daughter] ??= new Map();
    const known = stage.steps[daughter].get(skeleton);
    if (known && (known.results.length > 0 || known.allowance >= allowance)) return known.results;
    const results = this.#advance(stage, daughter, skeleton, allowance);
    stage.steps[daughter].set(skeleton, { allowance, results });
    this.deadline.keep();
    return results;
  }

  finish(stage: Stage, allowance: number): readonly Ending[] {
    if (!stage.endings || stage.endings.allowance < allowance)
      stage.endings = { allowance, results: this.#finish(stage, allowance) };
    return stage.endings.results;
  }

  clashesWithStart(skeleton: Skeleton): number {
    const { compiled, unifier } = this;
    const counts = compiled.start.map((start) => {
      unifier.begin();
      return unifyLeniently(unifier.workspace, unifier.load(skeleton), unifier.load(start));
    });
    return Math.min(...counts);
  }

  featuresOf(skeleton: Skeleton): ComplexNode {
    const { compiled, unifier } = this;
    unifier.begin();
    return compiled.thaw(unifier, [unifier.load(skeleton)])[0] as ComplexNode;
  }

  #demandsOf(stage: Stage, daughter: number): Demands {
    const { unifier } = this;
    if (!stage.demands[daughter]) {
      unifier.begin();
      const wanted = constituentOf(unifier, unifier.load(stage.dag), daughter);
      const constrains = stage.rule.constrains(daughter);
      stage.demands[daughter] = constrains ? this.#quickCount.demandsOf(unifier.workspace, wanted) : new Int32Array();
    }
    return stage.demands[daughter];
  }

  #offersOf(skeleton: Skeleton): Offers {
    const { unifier } = this;
    let offers = this.#offers.get(skeleton);
    if (!offers) {
      unifier.begin();
      offers = this.#quickCount.offersOf(unifier.workspace, unifier.load(skeleton));
      this.#offers.set(skeleton, offers);
    }
    return offers;
  }

  /** A clash has two results, since either of its values may be the right one. */
  #advance(stage: Stage, daughter: number, skeleton: Skeleton, allowance: number): Step[] {
    const { unifier } = this;
    const { rule } = stage;
    const step = rule.equationsAt(daughter, stage.present);
    if (step === CONTRADICTORY) return [];
    unifier.begin();
    const root = unifier.load(stage.dag);
    let clashes = step === undefined ? 0 : unifyLeniently(unifier.workspace, root, unifier.load(step), allowance);
    if (clashes <= allowance && rule.constrains(daughter)) {
      const wanted = constituentOf(unifier, root, daughter);
      clashes += unifyLeniently(unifier.workspace, wanted, unifier.load(skeleton), allowance - clashes);
    }
    if (clashes > allowance) return [];
    const found = [...stage.found, [daughter, skeleton] as const];
    const present = rule.presentAfter(stage.present, daughter);
    const dags = new Set([unifier.freeze(root, rule.deletableAt(daughter))]);
    if (clashes > 0) dags.add(unifier.freeze(instantiateBackwards(unifier, rule, found), rule.deletableAt(daughter)));
    return [...dags].map((dag) => ({ stage: this.#stage(rule, daughter, present, dag, found), clashes }));
  }

  #finish({ rule, present, dag }: Stage, allowance: number): Ending[] {
    const { unifier } = this;
    const { disjunctions } = rule.endWith(present);
    const endings: Ending[] = [];
    const waiting = [{ dag, chosen: [] as Skeleton[], clashes: 0 }];
    for (const branch of waiting) {
      const { chosen } = branch;
      this.deadline.keep();
      unifier.begin();
      const root = unifier.load(branch.dag);
      const option = chosen.at(-1);
      const left = allowance - branch.clashes;
      const clashes =
        branch.clashes +
        (option === undefined ? 0 : unifyLeniently(unifier.workspace, root, unifier.load(option), left));
      if (clashes > allowance) continue;
      if (chosen.length === disjunctions.length)
        endings.push(...this.#ending(rule, present, root, { chosen, clashes }, allowance));
      else {
        const narrowed = option === undefined ? dag : unifier.freeze(root);
        for (const next of disjunctions[chosen.length])
          waiting.push({ dag: narrowed, chosen: [...chosen, next], clashes });
      }
    }
    return endings;
  }

  #ending(
    rule: CompiledRule,
    present: Present,
    root: Ref,
    sofar: Pick<Ending, "chosen" | "clashes">,
    allowance: number,
  ): Ending[] {
    const { unifier, compiled } = this;
    const ending = rule.endWith(present);
    const application = new RuleApplication(compiled, unifier);
    application.runActions(root, rule, { ...ending, checks: [] });
    application.evaluateMother(root, rule);
    const failed = ending.checks.filter(
      (check) => !compiled.conditions.holds(unifier, check, constituentOf(unifier, root, check.path.root)),
    );
    const clashes = sofar.clashes + failed.length;
    if (clashes > allowance) return [];
    const mother = constituentOf(unifier, root, MOTHER);
    const name = rule.rule.constituents[MOTHER].category ?? compiled.categoryIn(unifier, mother) ?? "?";
    return [{ skeleton: unifier.freeze(mother), name, chosen: sofar.chosen, failed, clashes }];
  }

  #stage(rule: CompiledRule, place: number, present: Present, dag: Skeleton, found: readonly Found[]): Stage {
    const key = `${rule.index} ${place} ${present} ${dag}`;
    let stage = this.#interned.get(key);
    if (!stage) {
      stage = new Stage(rule, place, present, dag, found);
      this.#interned.set(key, stage);
    }
    return stage;
  }
}
