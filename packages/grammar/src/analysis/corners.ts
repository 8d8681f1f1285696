// The left-corner and right-corner relations of the backbone: which categories can begin, end and stand before which.
// A transitive closure is worked out when a sentence first needs it, since a large grammar has far more of them than
// any corpus uses.
import { MOTHER } from "../model/model.ts";
import { FIRST_DOT } from "./automaton.ts";
import { ANY, type Backbone, OTHER, type Production, UNNAMED } from "./backbone.ts";
import { type Bitset, contains, emptySet, include, includeNew } from "./bitset.ts";

/** For each category, those that are related to it. */
type Relation = number[][];

/** What the next word allows: the categories that can start with it, and the mothers that can end just before it. */
export interface Lookahead {
  readonly starting: Bitset;
  readonly ending: Bitset;
}

export class CornerRelations {
  /** The categories that may cover no words. */
  readonly nullable: Bitset;
  /** The categories that have a rule that may do without daughters. */
  readonly emptyMothers: readonly number[];
  /** For each category, the mothers of the rules that may have it as their very first daughter. */
  readonly startedBy: Relation;
  readonly #size: number;
  readonly #leftCorners: Relation;
  readonly #leftCornerOf: Relation;
  readonly #rightCorners: Relation;
  readonly #leftNeighbours: Relation;
  readonly #leftClosures = new Map<number, Bitset>();
  readonly #rightClosures = new Map<number, Bitset>();
  /** The categories that the last closure reached. */
  readonly #reached: Int32Array;

  constructor(backbone: Backbone) {
    this.#size = backbone.size;
    const empty = backbone.productions.filter(({ automaton }) => automaton.final[FIRST_DOT]);
    this.emptyMothers = [...new Set(empty.map(({ categories }) => categories[MOTHER]))];
    this.nullable = emptySet(backbone.size);
    if (empty.length > 0) this.#findNullable(backbone);
    this.#reached = new Int32Array(backbone.size);
    this.startedBy = backbone.lists();
    this.#leftCorners = backbone.lists();
    this.#leftCornerOf = backbone.lists();
    this.#rightCorners = backbone.lists();
    this.#leftNeighbours = backbone.lists();
    for (const productions of backbone.productionsOf) for (const production of productions) this.#relate(production);
    for (let category = OTHER; category < backbone.size; category++) {
      if (backbone.isLiteral(category)) continue;
      this.#relateAsUnary(ANY, category);
      this.#relateAsUnary(category, UNNAMED);
    }
    // Only a rule is ever asked whether it may end somewhere, so what no rule makes is of no account.
    const { productionsOf } = backbone;
    const isMade = productionsOf.map(
      (own, category) => category === ANY || own.length + productionsOf[UNNAMED].length > 0,
    );
    prune(this.#leftNeighbours, isMade);
    prune(this.#rightCorners, isMade);
  }

  /** The categories that a phrase of `category` may begin with, itself included. */
  leftCornersOf(category: number): Bitset {
    return this.#leftClosures.get(category) ?? this.#remember(this.#leftClosures, category, this.#leftCorners);
  }

  /** The mothers that a phrase of `category` may end with, itself included. */
  rightCornersOf(category: number): Bitset {
    return this.#rightClosures.get(category) ?? this.#remember(this.#rightClosures, category, this.#rightCorners);
  }

  /** For a word that has these categories. */
  lookaheadOf(categories: readonly number[]): Lookahead {
    const starting = emptySet(this.#size);
    const ending = emptySet(this.#size);
    const count = this.#close(starting, categories, this.#leftCornerOf);
    const neighbours = this.#neighboursOfReached(count);
    this.#close(ending, neighbours, this.#rightCorners);
    return { starting, ending };
  }

  /** The daughters that may be the next to cover words after `dot`. */
  following({ automaton: { next }, categories }: Production, dot: number): readonly number[] {
    if (this.emptyMothers.length === 0 || !next[dot].some((daughter) => contains(this.nullable, categories[daughter])))
      return next[dot];
    const reached = new Set(next[dot]);
    for (const daughter of reached)
      if (contains(this.nullable, categories[daughter])) for (const further of next[daughter]) reached.add(further);
    return [...reached];
  }

  #mayEnd(production: Production, dot: number): boolean {
    const { automaton, categories } = production;
    if (automaton.final[dot] || this.emptyMothers.length === 0) return automaton.final[dot];
    const ends = (daughter: number) => automaton.final[daughter] && contains(this.nullable, categories[daughter]);
    return this.following(production, dot).some(ends);
  }

  #findNullable(backbone: Backbone): void {
    const users = backbone.lists<Production>();
    for (const production of backbone.productions)
      for (const category of production.categories.slice(MOTHER + 1)) users[category].push(production);
    const waiting = [...this.emptyMothers];
    for (let category = waiting.pop(); category !== undefined; category = waiting.pop()) {
      if (contains(this.nullable, category)) continue;
      include(this.nullable, category);
      waiting.push(ANY);
      if (category === UNNAMED) for (let named = OTHER; named < backbone.size; named++) waiting.push(named);
      for (const user of users[category]) if (this.#mayEnd(user, FIRST_DOT)) waiting.push(user.categories[MOTHER]);
    }
  }

  /** Rules come grouped by mother, so a repeat can only be the last item of its list. */
  #relate(production: Production): void {
    const { categories, automaton } = production;
    const mother = categories[MOTHER];
    const firsts = automaton.next[FIRST_DOT];
    for (let i = 0; i < firsts.length; i++) addOnce(this.startedBy[categories[firsts[i]]], mother);
    const corners = this.following(production, FIRST_DOT);
    for (let i = 0; i < corners.length; i++) {
      const corner = categories[corners[i]];
      if (addOnce(this.#leftCornerOf[corner], mother)) this.#leftCorners[mother].push(corner);
    }
    for (let dot = FIRST_DOT + 1; dot < categories.length; dot++) {
      const next = this.following(production, dot);
      for (let i = 0; i < next.length; i++) addOnce(this.#leftNeighbours[categories[next[i]]], categories[dot]);
      if (this.#mayEnd(production, dot)) addOnce(this.#rightCorners[mother], categories[dot]);
    }
  }

  #relateAsUnary(mother: number, daughter: number): void {
    this.#leftCorners[mother].push(daughter);
    this.#leftCornerOf[daughter].push(mother);
    this.#rightCorners[mother].push(daughter);
  }

  /** The left neighbours of the first `count` categories that were reached, some perhaps twice. */
  #neighboursOfReached(count: number): number[] {
    const neighbours: number[] = [];
    for (let i = 0; i < count; i++) {
      const more = this.#leftNeighbours[this.#reached[i]];
      for (let n = 0; n < more.length; n++) neighbours.push(more[n]);
    }
    return neighbours;
  }

  #remember(cache: Map<number, Bitset>, category: number, relation: Relation): Bitset {
    const set = emptySet(this.#size);
    this.#close(set, [category], relation);
    cache.set(category, set);
    return set;
  }

  /** Adds `seeds` to a set that is closed under a relation, and closes it again. Returns how many it gained. */
  #close(set: Bitset, seeds: readonly number[], relation: Relation): number {
    const reached = this.#reached;
    let count = 0;
    for (let done = 0, more = seeds; ; more = relation[reached[done++]]) {
      for (let i = 0; i < more.length; i++) {
        if (includeNew(set, more[i])) reached[count++] = more[i];
      }
      if (done === count) return count;
    }
  }
}

/** Leaves in each list only the categories that are `wanted`, each once. */
function prune(relation: Relation, wanted: readonly boolean[]): void {
  const lastSeenIn = new Int32Array(relation.length).fill(-1);
  relation.forEach((list, category) => {
    let kept = 0;
    for (let i = 0; i < list.length; i++) {
      const related = list[i];
      if (wanted[related] && lastSeenIn[related] !== category) list[kept++] = related;
      lastSeenIn[related] = category;
    }
    if (kept < list.length) list.length = kept;
  });
}

function addOnce(list: number[], item: number): boolean {
  if (list.length > 0 && list[list.length - 1] === item) return false;
  list.push(item);
  return true;
}
