// A top-down filter by features. Before ending a rule, the parser checks that something could use the result. It compares
// the quick-check vector of the rule's mother with those of the active edges that end where the rule starts, and of the
// rules that may start there. If every rule that could use the phrase needs another daughter after it, the next
// word must be able to begin one of those.
import { ANY, type Bitset, type CompiledRule, contains, MOTHER, UNNAMED } from "@patr/grammar";
import { NO_RECORD } from "../forest/active-edge-index.ts";
import { ANYWHERE } from "../forest/forest.ts";
import type { Expectation } from "../items/dotted-rules.ts";
import { BLANK } from "./quick-check.ts";
import type { FilterParts, RuleFilter } from "./rule-filter.ts";

/** A phrase is of use only if one of these categories can start after it; or it is of use whatever follows. */
type Followers = readonly number[] | typeof ANYTHING;
const ANYTHING = null;

/** What is known of one rule's mother. */
interface Mother {
  readonly vector: number;
  readonly category: number;
  /** For the rules that may start with it, by the index of their mother in `startedBy`. These hold at every vertex. */
  readonly asFirst: (Followers | undefined)[];
  /** For all other uses, by the vertex at which it starts. These hold only for the generation in which they were found. */
  asLater: (Followers | undefined)[];
  generation: number;
}

export class FeatureFilter implements RuleFilter {
  readonly #parts: FilterParts;
  readonly #goal: number;
  /** By the index of a rule. */
  readonly #mothers: (Mother | undefined)[];
  /** The indices of the transitions of one expectation that could take a mother. */
  readonly #fitting: number[] = [];
  /** It rises with each new sentence and each roll-back. */
  #generation = 1;
  #lastVertex = ANYWHERE;

  constructor(parts: FilterParts, goal: number) {
    this.#parts = parts;
    this.#goal = goal;
    this.#mothers = new Array(parts.tables.backbone.productions.length);
  }

  vertexFinished(vertex: number): void {
    if (vertex <= this.#lastVertex) this.#generation++;
    this.#lastVertex = vertex;
  }

  allows(rule: CompiledRule, start: number): boolean {
    const mother = this.#mothers[rule.index] ?? this.#motherOf(rule);
    return mother.vector === BLANK || this.#mayStartRule(mother, start) || this.#hasOtherUse(mother, start);
  }

  #motherOf(rule: CompiledRule): Mother {
    const { quickCheck, tables } = this.#parts;
    const category = rule.categories[MOTHER];
    const vector = rule.isFeatureless || category === UNNAMED ? BLANK : quickCheck.vectorOfMother(rule);
    const asFirst = new Array(vector === BLANK ? 0 : tables.corners.startedBy[category].length).fill(undefined);
    const mother = { vector, category, asFirst, asLater: [], generation: 0 };
    this.#mothers[rule.index] = mother;
    return mother;
  }

  /** Most phrases can start some rule, and that does not depend on the active edges, so it is tried first. */
  #mayStartRule({ category, vector, asFirst }: Mother, start: number): boolean {
    const { tables, categories } = this.#parts;
    const mothers = tables.corners.startedBy[category];
    const mayStart = categories.mayStart[start];
    for (let i = 0; i < mothers.length; i++) {
      if (!contains(mayStart, mothers[i])) continue;
      if (asFirst[i] === undefined) {
        const followers: number[] = [];
        asFirst[i] = this.#couldEnd(this.#firstOf(mothers[i], category), vector, followers) ? ANYTHING : followers;
      }
      if (this.#mayFollow(asFirst[i] as Followers)) return true;
    }
    return false;
  }

  #hasOtherUse(mother: Mother, start: number): boolean {
    if (mother.generation !== this.#generation) {
      mother.generation = this.#generation;
      mother.asLater = [];
    }
    let followers = mother.asLater[start];
    if (followers === undefined) followers = mother.asLater[start] = this.#followersOf(mother, start);
    return this.#mayFollow(followers);
  }

  #mayFollow(followers: Followers): boolean {
    if (followers === ANYTHING) return true;
    const { starting } = this.#parts.categories;
    for (let i = 0; i < followers.length; i++) if (contains(starting, followers[i])) return true;
    return false;
  }

  /** Tries every other expectation to which the chart would offer the phrase, until one of them needs no more words. */
  #followersOf({ category, vector }: Mother, start: number): Followers {
    if (start === 0 && (category === this.#goal || this.#goal === ANY)) return ANYTHING;
    const { tables, categories } = this.#parts;
    const mayStart = categories.mayStart[start];
    const followers: number[] = [];
    if (this.#offer(category, vector, start, mayStart, followers)) return ANYTHING;
    if (!tables.backbone.hasWildcards) return followers;
    if (this.#offer(ANY, vector, start, mayStart, followers)) return ANYTHING;
    for (const mother of tables.corners.startedBy[ANY])
      if (contains(mayStart, mother) && this.#couldEnd(this.#firstOf(mother, ANY), vector, followers)) return ANYTHING;
    return followers;
  }

  #offer(category: number, vector: number, start: number, mayStart: Bitset, followers: number[]): boolean {
    const { index } = this.#parts;
    for (let at = index.first(start, category); at !== NO_RECORD; at = index.next(at))
      if (this.#couldEnd(index.expectationOf(at), vector, followers)) return true;
    for (let at = index.first(ANYWHERE, category); at !== NO_RECORD; at = index.next(at)) {
      const expectation = index.expectationOf(at);
      if (contains(mayStart, expectation.mother) && this.#couldEnd(expectation, vector, followers)) return true;
    }
    return false;
  }

  /** The expectation of the rules for a mother that may start with a category. */
  #firstOf(mother: number, category: number): Expectation {
    return this.#parts.activeItemSets.startingWith(mother, category).core.expectations[0];
  }

  /** Whether a transition could take the phrase and need no more words. What the others need next joins `followers`. */
  #couldEnd(expectation: Expectation, vector: number, followers: number[]): boolean {
    const { quickCheck, tables } = this.#parts;
    const count = quickCheck.fitting(expectation, vector, this.#fitting);
    for (let i = 0; i < count; i++) {
      const { source, daughter } = expectation.transitions[this.#fitting[i]];
      const { automaton, categories } = source.rule;
      if (automaton.final[daughter]) return true;
      const next = automaton.next[daughter];
      for (let n = 0; n < next.length; n++) {
        const category = categories[next[n]];
        if (contains(tables.corners.nullable, category)) return true;
        if (!followers.includes(category)) followers.push(category);
      }
    }
    return false;
  }
}
