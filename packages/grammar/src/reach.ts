// Which categories can begin, end and stand before which, going by the backbone alone. A closure is worked out
// when a sentence first needs it, since a large grammar has far more of them than any corpus uses.
import { OPENING } from "./automaton.ts";
import { ANY, type Backbone, OTHER, type Production, UNNAMED } from "./backbone.ts";
import { type Bitset, contains, emptySet, include, includeAll, membersOf } from "./bitset.ts";
import { MOTHER } from "./model.ts";

/** For each category, those that are related to it. */
type Relation = number[][];

export class Reach {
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
  readonly #beginners = new Map<number, Bitset>();
  readonly #begun = new Map<number, Bitset>();
  readonly #enders = new Map<number, Bitset>();
  readonly #before = new Map<number, Bitset>();
  readonly #preceders = new Map<number, Bitset>();

  constructor(backbone: Backbone) {
    this.#size = backbone.size;
    const empty = backbone.productions.filter(({ automaton }) => automaton.final[OPENING]);
    this.emptyMothers = [...new Set(empty.map(({ categories }) => categories[MOTHER]))];
    this.nullable = emptySet(backbone.size);
    if (empty.length > 0) this.#findNullable(backbone);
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
  }

  /** The categories that a phrase of `category` may begin with, itself included. */
  beginnersOf(category: number): Bitset {
    return cached(this.#beginners, category, () => this.#closure([category], this.#leftCorners));
  }

  /** The categories that may begin with a phrase of `category`, itself included. */
  begunBy(category: number): Bitset {
    return cached(this.#begun, category, () => this.#closure([category], this.#leftCornerOf));
  }

  /** The categories that a phrase of `category` may end with, itself included. */
  endersOf(category: number): Bitset {
    return cached(this.#enders, category, () => this.#closure([category], this.#rightCorners));
  }

  /** The categories that may end just where a word of `category` starts. */
  precedersOf(category: number): Bitset {
    return cached(this.#preceders, category, () => {
      const preceders = emptySet(this.#size);
      for (const right of membersOf(this.begunBy(category)))
        if (this.#leftNeighbours[right].length > 0) includeAll(preceders, this.#endingBefore(right));
      return preceders;
    });
  }

  /** The daughters that may be the next to cover words after `place`. */
  following({ automaton: { next }, categories }: Production, place: number): readonly number[] {
    if (!next[place].some((daughter) => contains(this.nullable, categories[daughter]))) return next[place];
    const reached = new Set(next[place]);
    for (const daughter of reached)
      if (contains(this.nullable, categories[daughter])) for (const further of next[daughter]) reached.add(further);
    return [...reached];
  }

  /** The categories that may end just where a daughter of `category` starts. */
  #endingBefore(category: number): Bitset {
    return cached(this.#before, category, () => this.#closure([...this.#leftNeighbours[category]], this.#rightCorners));
  }

  #mayEnd(production: Production, place: number): boolean {
    const { automaton, categories } = production;
    const ends = (daughter: number) => automaton.final[daughter] && contains(this.nullable, categories[daughter]);
    return automaton.final[place] || this.following(production, place).some(ends);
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
      for (const user of users[category]) if (this.#mayEnd(user, OPENING)) waiting.push(user.categories[MOTHER]);
    }
  }

  /** Rules come grouped by mother, so a repeat can only be the last item of its list. */
  #relate(production: Production): void {
    const { categories, automaton } = production;
    const mother = categories[MOTHER];
    for (const first of automaton.next[OPENING]) addOnce(this.startedBy[categories[first]], mother);
    for (const first of this.following(production, OPENING)) {
      if (addOnce(this.#leftCornerOf[categories[first]], mother)) this.#leftCorners[mother].push(categories[first]);
    }
    for (let place = OPENING + 1; place < categories.length; place++) {
      for (const next of this.following(production, place))
        addOnce(this.#leftNeighbours[categories[next]], categories[place]);
      if (this.#mayEnd(production, place)) addOnce(this.#rightCorners[mother], categories[place]);
    }
  }

  #relateAsUnary(mother: number, daughter: number): void {
    this.#leftCorners[mother].push(daughter);
    this.#leftCornerOf[daughter].push(mother);
    this.#rightCorners[mother].push(daughter);
  }

  #closure(waiting: number[], relation: Relation): Bitset {
    const reached = emptySet(this.#size);
    for (let category = waiting.pop(); category !== undefined; category = waiting.pop()) {
      if (contains(reached, category)) continue;
      include(reached, category);
      for (const related of relation[category]) if (!contains(reached, related)) waiting.push(related);
    }
    return reached;
  }
}

function addOnce(list: number[], item: number): boolean {
  if (list.length > 0 && list[list.length - 1] === item) return false;
  list.push(item);
  return true;
}

function cached(cache: Map<number, Bitset>, category: number, compute: () => Bitset): Bitset {
  let set = cache.get(category);
  if (!set) {
    set = compute();
    cache.set(category, set);
  }
  return set;
}
