// The steps of Earley deduction that do not depend on a place in a sentence. Goals, phrases and items are interned, and each
// remembers what follows from it, so that nothing is unified twice.
import { QuickCheck, restrict } from "@patr/chart";
import type { Skeleton } from "@patr/dag";
import { ANY, type CompiledGrammar, constituentOf, MOTHER, type Production, UNNAMED } from "@patr/grammar";
import { Deadline } from "../deadline.ts";
import { Goals } from "../generate/goals.ts";
import { MemoisedRules, type RuleState } from "../rule-states.ts";

/** A word or a phrase, without the features that are not needed. */
export interface Phrase {
  readonly id: number;
  readonly category: number;
  /** Undefined for a word that a rule has as a daughter. */
  readonly name: string | undefined;
  readonly skeleton: Skeleton;
  /** Its vector for the quick check, which is taken when it is first needed. */
  vector: number | undefined;
}

/** A phrase that is wanted. */
export interface Goal {
  readonly category: number;
  readonly skeleton: Skeleton;
  /** Undefined if there is nothing to check. */
  readonly vector: number | undefined;
  readonly isMetBy: Map<Phrase, boolean>;
  readonly items: Map<RuleState, Item>;
  /** The rules that could make it, before their first daughter. */
  starts: readonly Item[] | undefined;
}

/** A rule in progress towards a goal. */
export interface Item {
  readonly state: RuleState;
  readonly goal: Goal;
  expectations: readonly Expectation[] | undefined;
  /** What the rule makes if it ends here, as far as that meets the goal. */
  mothers: readonly Phrase[] | undefined;
}

/** A daughter that an item can take next. */
export interface Expectation {
  readonly item: Item;
  readonly daughter: number;
  readonly goal: Goal;
}

const NONE: readonly never[] = [];

export class Items {
  readonly compiled: CompiledGrammar;
  readonly rules: MemoisedRules;
  /** How many objects are kept, here and in all that is built on these. */
  size = 0;
  readonly #restricted: { has(label: number): boolean };
  readonly #goalMaker: Goals;
  readonly #quickCheck: QuickCheck;
  readonly #goals = new Map<string, Goal>();
  /** By their skeletons, restricted or not; and a terminal by minus its category. */
  readonly #phrases = new Map<number, Phrase>();
  readonly #motherVectors: (number | undefined)[] = [];
  #empties: Phrase[] | undefined;

  constructor(compiled: CompiledGrammar, needed: ReadonlySet<number>) {
    this.compiled = compiled;
    this.rules = new MemoisedRules(compiled, new Deadline(Infinity), { isExact: true });
    const { lengthLabel, defaultLabel } = compiled.store;
    this.#restricted = { has: (label) => !needed.has(label) && label !== lengthLabel && label !== defaultLabel };
    this.#goalMaker = new Goals(this.rules, this.#restricted);
    this.#quickCheck = new QuickCheck(compiled);
  }

  /** Counts an object that is kept. Throws a `LimitError` when a limit has been passed. */
  keep(): void {
    this.size++;
    this.rules.deadline.keep();
  }

  phraseOf(whole: Skeleton): Phrase {
    let phrase = this.#phrases.get(whole);
    if (phrase) return phrase;
    const { compiled } = this;
    const { unifier } = this.rules;
    unifier.begin();
    const root = unifier.load(whole);
    const name = compiled.categoryIn(unifier, root) ?? "";
    restrict(unifier, root, this.#restricted);
    const skeleton = unifier.freeze(unifier.workspace.dereference(root));
    const category = compiled.tables.backbone.categoryOf(name);
    phrase = this.#phrases.get(skeleton) ?? { id: this.#phrases.size, category, name, skeleton, vector: undefined };
    this.#phrases.set(skeleton, phrase).set(whole, phrase);
    return phrase;
  }

  terminal(category: number): Phrase {
    let phrase = this.#phrases.get(-category);
    phrase ??= {
      id: this.#phrases.size,
      category,
      name: undefined,
      skeleton: this.compiled.builder.leaf,
      vector: undefined,
    };
    this.#phrases.set(-category, phrase);
    return phrase;
  }

  startGoals(): Goal[] {
    const { grammar, tables } = this.compiled;
    const category = grammar.start.category === undefined ? ANY : tables.backbone.categoryOf(grammar.start.category);
    return this.#goalMaker.ofStart().map((skeleton) => this.#goalOf(category, skeleton));
  }

  /** Whether a phrase is all that the grammar asks of a sentence, of which a goal is only a part. */
  isSentence({ name, skeleton }: Phrase): boolean {
    const { grammar, start } = this.compiled;
    return (grammar.start.category ?? name) === name && start.some((each) => this.#goalMaker.meets(skeleton, each));
  }

  meets(phrase: Phrase, goal: Goal): boolean {
    if (phrase.name === undefined || (phrase.category !== goal.category && goal.category !== ANY))
      return phrase.category === goal.category;
    if (goal.vector !== undefined) {
      phrase.vector ??= this.#vectorOf(phrase.skeleton, phrase.category, false);
      if (this.#quickCheck.clashes(goal.vector, phrase.vector)) return false;
    }
    let meets = goal.isMetBy.get(phrase);
    if (meets === undefined) {
      meets = this.#goalMaker.meets(phrase.skeleton, goal.skeleton);
      goal.isMetBy.set(phrase, meets);
      this.keep();
    }
    return meets;
  }

  startsOf(goal: Goal): readonly Item[] {
    if (goal.starts) return goal.starts;
    const { backbone } = this.compiled.tables;
    const { productions, productionsOf } = backbone;
    const named = goal.category === ANY ? productions : [...productionsOf[goal.category], ...productionsOf[UNNAMED]];
    goal.starts = (backbone.isLiteral(goal.category) ? NONE : named).flatMap((production) => {
      const state = this.#mayMake(production, goal) && this.rules.start(this.compiled.rule(production));
      return state ? this.#itemOf(state, goal) : NONE;
    });
    return goal.starts;
  }

  expectationsOf(item: Item): readonly Expectation[] {
    const { state, goal } = item;
    item.expectations ??= state.rule.automaton.next[state.dot].flatMap((daughter) => {
      const skeleton = this.#goalMaker.ofDaughter(state, daughter, goal.skeleton);
      this.keep();
      return skeleton === undefined
        ? NONE
        : { item, daughter, goal: this.#goalOf(state.rule.categories[daughter], skeleton) };
    });
    return item.expectations;
  }

  mothersOf(item: Item): readonly Phrase[] {
    item.mothers ??= this.#mothersAt(item.state).filter((mother) => this.meets(mother, item.goal));
    return item.mothers;
  }

  /** The item with this phrase as its next daughter, if that fits. */
  advance({ item, daughter }: Expectation, { skeleton }: Phrase): Item | undefined {
    const [transition] = this.rules.advance(item.state, daughter, skeleton, 0);
    return transition && this.#itemOf(transition.state, item.goal);
  }

  /** All the phrases that have no words. */
  get empties(): readonly Phrase[] {
    if (this.#empties) return this.#empties;
    const { compiled, rules } = this;
    const { backbone, corners } = compiled.tables;
    const nullable = [...corners.emptyMothers].flatMap((mother) => backbone.productionsOf[mother]);
    const states = new Set(nullable.flatMap((production) => rules.start(compiled.rule(production)) ?? []));
    const empties = new Set<Phrase>();
    for (let known = -1; known < empties.size; ) {
      known = empties.size;
      for (const state of states) {
        rules.deadline.tick(1 + empties.size);
        for (const mother of this.#mothersAt(state)) empties.add(mother);
        for (const daughter of state.rule.automaton.next[state.dot])
          for (const { category, skeleton } of empties)
            if ([category, ANY].includes(state.rule.categories[daughter]))
              for (const next of rules.advance(state, daughter, skeleton, 0)) states.add(next.state);
      }
    }
    this.#empties = [...empties];
    return this.#empties;
  }

  #mothersAt(state: RuleState): readonly Phrase[] {
    if (!state.rule.automaton.final[state.dot]) return NONE;
    return [...new Set(this.rules.complete(state, 0).map(({ skeleton }) => this.phraseOf(skeleton)))];
  }

  /** The quick check, on the features that a rule writes on its mother. */
  #mayMake(production: Production, { category, vector }: Goal): boolean {
    if (vector === undefined || production.categories[MOTHER] !== category || production.rule.unions.length > 0)
      return true;
    let own = this.#motherVectors[production.index];
    if (own === undefined) {
      const { unifier } = this.rules;
      const state = this.rules.start(this.compiled.rule(production));
      if (!state) return false;
      unifier.begin();
      own = this.#quickCheck.vectorOf(
        unifier.workspace,
        constituentOf(unifier, unifier.load(state.dag), MOTHER),
        category,
        false,
      );
      this.#motherVectors[production.index] = own;
    }
    return !this.#quickCheck.clashes(vector, own);
  }

  #vectorOf(skeleton: Skeleton, category: number, isGoal: boolean): number {
    const { unifier } = this.rules;
    unifier.begin();
    return this.#quickCheck.vectorOf(unifier.workspace, unifier.load(skeleton), category, isGoal);
  }

  #goalOf(category: number, skeleton: Skeleton): Goal {
    const key = `${category} ${skeleton}`;
    let goal = this.#goals.get(key);
    if (!goal) {
      const isChecked = category !== ANY && this.#quickCheck.hasPaths(category);
      const vector = isChecked ? this.#vectorOf(skeleton, category, true) : undefined;
      goal = { category, skeleton, vector, isMetBy: new Map(), items: new Map(), starts: undefined };
      this.#goals.set(key, goal);
    }
    return goal;
  }

  #itemOf(state: RuleState, goal: Goal): Item {
    let item = goal.items.get(state);
    if (!item) {
      item = { state, goal, expectations: undefined, mothers: undefined };
      goal.items.set(state, item);
      this.keep();
    }
    return item;
  }
}
