// The phrases and the goals of completion. Both are interned, and nothing about them is unified twice.
import { QuickCheck } from "@patr/chart";
import { ATOM, COMPLEX, kindOf, nodesUnder, OPAQUE, type Skeleton, subsumes } from "@patr/dag";
import { ANY, type CompiledGrammar, UNNAMED } from "@patr/grammar";
import { Deadline } from "../../deadline.ts";
import { Goals } from "../../generate/goals.ts";
import { MemoisedRules, type RuleState } from "../../rule-states.ts";
import type { Relevance } from "../words/relevance.ts";

/** A word or a phrase, with only the features that are needed. */
export interface Phrase {
  readonly id: number;
  /** It is `UNNAMED` only for a blank phrase that may be of any category. */
  readonly category: number;
  /** Undefined for a word that a rule has as a daughter, and for a blank phrase. */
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
  /** A number for each of its paths with its atom, in rising order. A goal with only some of another's asks for less. */
  readonly facts: readonly number[];
  readonly isMetBy: Map<Phrase, boolean>;
  /** For a rule that makes it, the goal of each daughter that can come next: null if the rule cannot make it with that one. */
  readonly below: Map<RuleState, (Goal | null | undefined)[]>;
}

/** Leaves out of phrases and goals what the search does not use. */
type Restrictor = Pick<Relevance, "ofPhrase" | "ignored">;

export class Phrases {
  readonly compiled: CompiledGrammar;
  readonly rules: MemoisedRules;
  /** How many objects are kept, here and in the items and columns that are built on these. */
  size = 0;
  readonly #restrictor: Restrictor;
  readonly #goalMaker: Goals;
  readonly #quickCheck: QuickCheck;
  readonly #goals = new Map<string, Goal>();
  readonly #factNumbers = new Map<string, number>();
  /** By their skeletons, restricted or not. */
  readonly #phrases = new Map<Skeleton, Phrase>();
  /** By category. */
  readonly #blanks: Phrase[] = [];
  readonly #areSentences = new Map<Phrase, boolean>();
  #count = 0;

  constructor(compiled: CompiledGrammar, restrictor: Restrictor) {
    this.compiled = compiled;
    this.rules = new MemoisedRules(compiled, new Deadline(Infinity), { isExact: true });
    this.#restrictor = restrictor;
    this.#goalMaker = new Goals(this.rules, restrictor.ignored);
    this.#quickCheck = new QuickCheck(compiled);
  }

  /** Counts an object that is kept. Throws a `LimitError` when a limit has been passed. */
  keep(): void {
    this.size++;
    this.rules.deadline.keep();
  }

  of(whole: Skeleton): Phrase {
    let phrase = this.#phrases.get(whole);
    if (phrase) return phrase;
    const { compiled } = this;
    const { unifier } = this.rules;
    unifier.begin();
    const name = compiled.categoryIn(unifier, unifier.load(whole)) ?? "";
    const skeleton = this.#restrictor.ofPhrase(unifier, whole);
    const category = compiled.tables.backbone.categoryOf(name);
    phrase = this.#phrases.get(skeleton) ?? { id: this.#count++, category, name, skeleton, vector: undefined };
    this.#phrases.set(skeleton, phrase).set(whole, phrase);
    return phrase;
  }

  /** A phrase of which only the category is known. That is all there is to know of a word that a rule has as a daughter. */
  blank(category: number): Phrase {
    const { empty } = this.compiled.builder;
    this.#blanks[category] ??= { id: this.#count++, category, name: undefined, skeleton: empty, vector: undefined };
    return this.#blanks[category];
  }

  /** The categories of the daughters that a phrase can be. */
  categoriesOf({ category }: Phrase): readonly number[] {
    const { backbone } = this.compiled.tables;
    return backbone.hasWildcards && !backbone.isLiteral(category) ? [category, ANY] : [category];
  }

  /** Whether one phrase has all the information of another of its category. */
  isInstance(specific: Phrase, general: Phrase): boolean {
    const { unifier } = this.rules;
    if (specific.category !== general.category || specific.name === undefined) return false;
    if (this.#quickCheck.hasPaths(general.category)) {
      specific.vector ??= this.#vectorOf(specific.skeleton, specific.category, false);
      general.vector ??= this.#vectorOf(general.skeleton, general.category, false);
      if (!this.#quickCheck.includes(specific.vector, general.vector)) return false;
    }
    unifier.begin();
    return subsumes(unifier.workspace, unifier.load(general.skeleton), unifier.load(specific.skeleton));
  }

  hasComputedValue({ skeleton }: Phrase): boolean {
    const { unifier } = this.rules;
    if (!this.compiled.builder.computed.inUse) return false;
    unifier.begin();
    return [...nodesUnder(unifier.workspace, [unifier.load(skeleton)])].some((node) => kindOf(node) === OPAQUE);
  }

  startGoals(): Goal[] {
    const { grammar, tables } = this.compiled;
    const category = grammar.start.category === undefined ? ANY : tables.backbone.categoryOf(grammar.start.category);
    return this.#goalMaker.ofStart().map((skeleton) => this.#goalOf(category, skeleton));
  }

  /** Whether a phrase is all that the grammar asks of a sentence, of which a goal is only a part. A blank one may be. */
  isSentence(phrase: Phrase): boolean {
    const { grammar, start, tables } = this.compiled;
    const { category = phrase.name } = grammar.start;
    if (phrase.name === undefined)
      return (
        !tables.backbone.isLiteral(phrase.category) &&
        (category === undefined || tables.backbone.categoryOf(category) === phrase.category)
      );
    if (category !== phrase.name) return false;
    if (!this.#areSentences.has(phrase))
      this.#areSentences.set(
        phrase,
        start.some((each) => this.#goalMaker.meets(phrase.skeleton, each)),
      );
    return this.#areSentences.get(phrase) as boolean;
  }

  meets(phrase: Phrase, goal: Goal): boolean {
    if (phrase.category !== goal.category) {
      if (phrase.category === UNNAMED) return true;
      if (goal.category !== ANY || this.compiled.tables.backbone.isLiteral(phrase.category)) return false;
    }
    if (phrase.name === undefined) return true;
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

  /** What the next daughter of a rule must be like, if the mother is to meet a goal. It is null if the mother cannot. */
  goalBelow(goal: Goal, state: RuleState, daughter: number): Goal | null {
    const known = goal.below.get(state) ?? [];
    if (known[daughter] === undefined) {
      const skeleton = this.#goalMaker.ofDaughter(state, daughter, goal.skeleton);
      known[daughter] = skeleton === undefined ? null : this.#goalOf(state.rule.categories[daughter], skeleton);
      goal.below.set(state, known);
      this.keep();
    }
    return known[daughter];
  }

  /** The goal that asks for what two of one category have in common. */
  generalise(one: Goal, other: Goal): Goal {
    const facts = one.facts.filter((fact) => other.facts.includes(fact));
    const key = `${one.category} of ${facts}`;
    let goal = this.#goals.get(key);
    if (goal) return goal;
    const { unifier } = this.rules;
    const { workspace } = unifier;
    unifier.begin();
    const root = workspace.fresh(COMPLEX);
    const pairs = [[root, unifier.load(one.skeleton), unifier.load(other.skeleton)]];
    for (const [copy, left, right] of pairs) {
      for (const [label, value] of workspace.arcs(left)) {
        const theirs = workspace.follow(right, label);
        if (kindOf(value) === ATOM && value === theirs) workspace.bind(copy, label, value);
        if (kindOf(value) !== COMPLEX || kindOf(theirs) !== COMPLEX) continue;
        pairs.push([workspace.fresh(COMPLEX), value, theirs]);
        workspace.bind(copy, label, pairs[pairs.length - 1][0]);
      }
    }
    goal = this.#goalOf(one.category, unifier.freeze(root));
    this.#goals.set(key, goal);
    return goal;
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
      goal = { category, skeleton, vector, facts: this.#factsOf(skeleton), isMetBy: new Map(), below: new Map() };
      this.#goals.set(key, goal);
    }
    return goal;
  }

  #factsOf(goal: Skeleton): number[] {
    const { unifier } = this.rules;
    const facts: number[] = [];
    unifier.begin();
    const nodes = [{ node: unifier.load(goal), path: -1 }];
    for (const { node, path } of nodes)
      unifier.workspace.eachArc(node, (label, value) => {
        const key = `${path} ${label} ${kindOf(value) === ATOM ? value : ""}`;
        const fact = this.#factNumbers.get(key) ?? this.#factNumbers.size;
        this.#factNumbers.set(key, fact);
        facts.push(fact);
        if (kindOf(value) === COMPLEX) nodes.push({ node: value, path: fact });
      });
    return facts.sort((a, b) => a - b);
  }
}
