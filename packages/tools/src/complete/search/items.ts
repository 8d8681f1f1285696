// Rules in progress, and what follows from them wherever they stand in a sentence.
import { ANY, FIRST_DOT, MOTHER, type Rule, UNNAMED } from "@patr/grammar";
import { Lengths, leastOf } from "../../generate/lengths.ts";
import type { RuleState } from "../../rule-states.ts";
import type { Goal, Phrase, Phrases } from "./phrases.ts";

/** Lengths above this are not told apart. */
const MAX_LENGTH = 24;

/** A rule with some of its daughters found. */
export interface Item {
  readonly id: number;
  readonly state: RuleState;
  /** The category of its mother. */
  readonly category: number;
  /** An estimate of the work of ending it: the fewest words that it needs, and 1 for each daughter, since those may fail. */
  readonly cost: number;
  mothers: readonly Phrase[] | undefined;
  openMothers: readonly Phrase[] | undefined;
}

/** A daughter that an item can take next. */
export interface Expectation {
  readonly item: Item;
  readonly daughter: number;
}

/** The rules that have no words yet, though they may have empty daughters. Each list is by a category. */
interface Beginnings {
  /** By their mothers, before any daughter, the cheapest first. */
  readonly starts: Item[][];
  /** By the daughter that they expect. */
  readonly byDaughter: Expectation[][];
  /** By their mothers, those that expect a daughter which has rules in its turn. */
  readonly corners: Expectation[][];
}

const NONE: readonly never[] = [];

export class Items {
  readonly phrases: Phrases;
  readonly #lengths: Lengths;
  readonly #items = new Map<RuleState, Item>();
  /** By rule and dot. */
  readonly #costs: number[][] = [];
  readonly #begun = new Map<Phrase, readonly Item[]>();
  readonly #hasMonotonicRules: boolean;
  #beginnings: Beginnings | undefined;
  #empties: Phrase[] | undefined;

  /** `words` has a phrase for each class of words. */
  constructor(phrases: Phrases, words: readonly Phrase[]) {
    const { grammar, tables } = phrases.compiled;
    this.phrases = phrases;
    this.#lengths = new Lengths(
      tables.backbone,
      words.map(({ category }) => ({ category, length: 1 })),
      MAX_LENGTH,
    );
    this.#hasMonotonicRules = grammar.rules.every(isMonotonic);
  }

  /** Whether a phrase with fewer features is always as good as one with more. */
  get isMonotonic(): boolean {
    return this.#hasMonotonicRules && !this.phrases.compiled.builder.computed.inUse;
  }

  /** The daughters that can come next. */
  daughtersOf({ state }: Item): readonly number[] {
    return state.rule.automaton.next[state.dot];
  }

  /** The item with this phrase as its next daughter, if that fits. The phrase must be of the right category. */
  advance({ state }: Item, daughter: number, { skeleton }: Phrase): Item | undefined {
    const transitions = this.phrases.rules.advance(state, daughter, skeleton, 0);
    return transitions.length > 0 ? this.#itemOf(transitions[0].state) : undefined;
  }

  /** The item with its next daughter left open. Undefined if that could make the rule fail where a real phrase would not. */
  afterBlank(item: Item, daughter: number): Item | undefined {
    return isMonotonic(item.state.rule.model) ? this.advance(item, daughter, this.phrases.blank(ANY)) : undefined;
  }

  afterEmpties(item: Item, empties: Iterable<Phrase> = this.empties): Item[] {
    const advanced: Item[] = [];
    for (const empty of empties) {
      for (const daughter of this.daughtersOf(item)) {
        const category = item.state.rule.categories[daughter];
        const next = (category === empty.category || category === ANY) && this.advance(item, daughter, empty);
        if (next) advanced.push(next);
      }
    }
    return advanced;
  }

  /** What the rule makes if it ends here. */
  mothersOf(item: Item): readonly Phrase[] {
    const { state } = item;
    const { phrases } = this;
    item.mothers ??= state.rule.automaton.final[state.dot]
      ? [...new Set(phrases.rules.complete(state, 0).map(({ skeleton }) => phrases.of(skeleton)))]
      : NONE;
    return item.mothers;
  }

  /** Phrases of which every mother that the item can still make is an instance: those that it makes of blank daughters. */
  openMothersOf(item: Item): readonly Phrase[] {
    if (item.openMothers) return item.openMothers;
    const blank = this.phrases.blank(item.category);
    const later = new Set(isMonotonic(item.state.rule.model) ? [item] : []);
    for (const each of later)
      for (const daughter of this.daughtersOf(each)) later.add(this.afterBlank(each, daughter) ?? each);
    const mothers = [...new Set([...later].flatMap((each) => this.mothersOf(each)))];
    // A computed value that still has variables would differ from the one that it comes to.
    item.openMothers =
      later.size === 0 || mothers.some((mother) => this.phrases.hasComputedValue(mother)) ? [blank] : mothers;
    return item.openMothers;
  }

  /** False only if the item cannot make a phrase that meets the goal. */
  mayMeet(item: Item, goal: Goal): boolean {
    const mothers = this.openMothersOf(item);
    for (let i = 0; i < mothers.length; i++) if (this.phrases.meets(mothers[i], goal)) return true;
    return false;
  }

  /** The rules that may make a goal, before their first daughter, the cheapest first. */
  startsFor(goal: Goal): Item[] {
    const starts = this.#forCategory(this.#allBeginnings().starts, goal.category);
    return starts.filter((item) => this.mayMeet(item, goal)).sort((a, b) => a.cost - b.cost);
  }

  /** The rules that may make a goal and can begin with a phrase, and not only with a word. */
  cornersFor(goal: Goal): Expectation[] {
    return this.#forCategory(this.#allBeginnings().corners, goal.category).filter(({ item }) =>
      this.mayMeet(item, goal),
    );
  }

  /** Whether some rule can make a phrase of the category. */
  hasRules(category: number): boolean {
    const { backbone } = this.phrases.compiled.tables;
    const { productionsOf } = backbone;
    return (
      category === ANY ||
      productionsOf[category].length > 0 ||
      (productionsOf[UNNAMED].length > 0 && !backbone.isLiteral(category))
    );
  }

  /** The rules that have this phrase as their first daughter with words. */
  begunBy(phrase: Phrase): readonly Item[] {
    let items = this.#begun.get(phrase);
    items ??= this.phrases
      .categoriesOf(phrase)
      .flatMap((category) => this.#allBeginnings().byDaughter[category])
      .flatMap(({ item, daughter }) => this.advance(item, daughter, phrase) ?? NONE);
    this.#begun.set(phrase, items);
    return items;
  }

  /** The cost of a rule after a daughter. */
  costAfter({ state: { rule } }: Pick<Item, "state">, dot: number): number {
    if (!this.#costs[rule.index]) {
      const { next, final } = rule.automaton;
      const daughters: number[] = [];
      for (let each = next.length - 1; each >= FIRST_DOT; each--)
        daughters[each] = final[each] ? 0 : 1 + Math.min(...next[each].map((later) => daughters[later]));
      this.#costs[rule.index] = daughters.map(
        (count, each) => count + leastOf(this.#lengths.rest(rule, each), MAX_LENGTH),
      );
    }
    return this.#costs[rule.index][dot];
  }

  /** All the phrases that have no words. */
  get empties(): readonly Phrase[] {
    if (this.#empties) return this.#empties;
    const { compiled, rules } = this.phrases;
    const items = new Set(compiled.tables.corners.emptyMothers.length > 0 ? this.#allStarts() : NONE);
    const empties = new Set<Phrase>();
    for (let known = -1; known < empties.size; ) {
      known = empties.size;
      for (const item of items) {
        rules.deadline.tick(1 + empties.size);
        for (const mother of this.mothersOf(item)) empties.add(mother);
        for (const next of this.afterEmpties(item, empties)) items.add(next);
      }
    }
    this.#empties = [...empties];
    return this.#empties;
  }

  #forCategory<T>(lists: readonly (readonly T[])[], category: number): readonly T[] {
    if (category === ANY) return lists.flat();
    return this.hasRules(category) ? [...lists[category], ...lists[UNNAMED]] : NONE;
  }

  #allStarts(): Item[] {
    const { compiled, rules } = this.phrases;
    return compiled.tables.backbone.productions.flatMap((production) => {
      const state = rules.start(compiled.rule(production));
      return state ? this.#itemOf(state) : NONE;
    });
  }

  #allBeginnings(): Beginnings {
    if (this.#beginnings) return this.#beginnings;
    const { backbone } = this.phrases.compiled.tables;
    const beginnings: Beginnings = {
      starts: backbone.lists(),
      byDaughter: backbone.lists(),
      corners: backbone.lists(),
    };
    const items = new Set(this.#allStarts());
    for (const item of items) beginnings.starts[item.category].push(item);
    for (const item of items) {
      for (const next of this.afterEmpties(item)) items.add(next);
      for (const daughter of this.daughtersOf(item)) {
        const category = item.state.rule.categories[daughter];
        beginnings.byDaughter[category].push({ item, daughter });
        if (this.hasRules(category)) beginnings.corners[item.category].push({ item, daughter });
      }
    }
    this.#beginnings = beginnings;
    return beginnings;
  }

  #itemOf(state: RuleState): Item {
    let item = this.#items.get(state);
    if (!item) {
      const [category, cost] = [state.rule.categories[MOTHER], this.costAfter({ state }, state.dot)];
      item = { id: this.#items.size, state, category, cost, mothers: undefined, openMothers: undefined };
      this.#items.set(state, item);
      this.phrases.size++;
    }
    return item;
  }
}

/** With a union, a constraint or a mother that a daughter names, less in a daughter need not mean less in the mother. */
function isMonotonic({ unions, logicalConstraints, constituents }: Rule): boolean {
  return unions.length + logicalConstraints.length === 0 && constituents[MOTHER].category !== undefined;
}
