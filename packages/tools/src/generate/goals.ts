// What a rule passes down to a daughter, for the searches that go from the top. A goal is restricted (Shieber 1985), so that
// there are only so many. It is only a test of the phrases that are found, so leaving something out of it loses none.
import { ABSENT, ATOM, COMPLEX, kindOf, type Ref, type Skeleton, unify } from "@patr/dag";
import { constituentOf, MOTHER, type Rule, RuleApplication } from "@patr/grammar";
import type { MemoisedRules, RuleState } from "../rule-states.ts";

/** A goal is cut off below this depth. */
const GOAL_DEPTH = 4;

type Labels = Pick<ReadonlySet<number>, "has">;

const NO_LABELS: Labels = new Set();

export class Goals {
  /** It works in the workspace of the rules, and tolerates no clash. */
  readonly application: RuleApplication;
  readonly #rules: MemoisedRules;
  readonly #ignored: Labels;

  /** No goal has the `ignored` labels. */
  constructor(rules: MemoisedRules, ignored = NO_LABELS) {
    this.application = new RuleApplication(rules.compiled, rules.unifier);
    this.#rules = rules;
    this.#ignored = ignored;
  }

  /** A sentence must meet one of these. */
  ofStart(): Skeleton[] {
    const { compiled, unifier } = this.#rules;
    return compiled.start.map((start) => {
      const category = compiled.builder.categoryOnly(compiled.grammar.start.category);
      unifier.begin();
      const root = unifier.load(start);
      unify(unifier.workspace, root, unifier.load(category));
      return unifier.freeze(this.shallow(unifier.workspace.dereference(root)));
    });
  }

  meets(phrase: Skeleton, goal: Skeleton): boolean {
    const { unifier } = this.#rules;
    unifier.begin();
    return unify(unifier.workspace, unifier.load(phrase), unifier.load(goal));
  }

  /** What a daughter must be like if the mother is to meet `goal`; or undefined if the mother cannot. */
  ofDaughter({ rule, present, dag }: RuleState, daughter: number, goal: Skeleton): Skeleton | undefined {
    const { unifier, compiled } = this.#rules;
    const equations = rule.equationsAt(daughter, present);
    unifier.begin();
    const root = unifier.load(dag);
    const overwritten = this.overwrittenBy(rule.model);
    const wanted = overwritten === NO_LABELS ? unifier.load(goal) : this.shallow(unifier.load(goal), overwritten);
    if (!this.application.addEquations(root, equations)) return undefined;
    if (!unify(unifier.workspace, constituentOf(unifier, root, MOTHER), wanted)) return undefined;
    const node = constituentOf(unifier, root, daughter);
    const isWord = node === ABSENT || rule.model.constituents[daughter].word !== undefined;
    return isWord ? compiled.builder.leaf : unifier.freeze(this.shallow(node));
  }

  /** The shallow part of a complex node in the present attempt, without what it shares, and without `dropped` labels. */
  shallow(node: Ref, dropped = NO_LABELS, depth = 1): Ref {
    const { workspace } = this.#rules.unifier;
    const copy = workspace.fresh(COMPLEX);
    for (const [label, value] of workspace.arcs(node)) {
      if (dropped.has(label) || this.#ignored.has(label)) continue;
      if (kindOf(value) === ATOM) workspace.bind(copy, label, value);
      else if (kindOf(value) === COMPLEX && depth < GOAL_DEPTH)
        workspace.bind(copy, label, this.shallow(value, dropped, depth + 1));
    }
    return copy;
  }

  /** The labels at which a rule's priority unions may overwrite what its daughters say. A union onto a whole phrase may write anywhere. */
  overwrittenBy({ unions }: Rule): Labels {
    if (unions.length === 0) return NO_LABELS;
    if (unions.some(({ target }) => target.labels.length === 0)) return { has: () => true };
    const { symbols } = this.#rules.compiled.store;
    return new Set(unions.flatMap(({ target }) => target.labels.map((label) => symbols.intern(label))));
  }
}
