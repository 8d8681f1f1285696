// Packing restriction for the search. It is the chart's own mechanism (chart/src/packing/restriction.ts), which leaves
// the features that only build a meaning out of passive edges, so that the edges can be packed.
//
// The search differs from the parser in one thing. A tree with a clash often unifies meanings that no parse would, as
// when a verb takes one object too many. Lifting the restriction for that would bring back the growth that it is there
// to stop. So above a clash, a restricted value is assumed to fit whatever it meets. The search then counts no more
// clashes than a tree really has, and each tree that it finds is checked with its full features (full-features.ts).
import { hasNotGrown, PackingRestriction, restrict } from "@patr/chart";
import { RestrictedValueNeeded, type Skeleton, type Unifier } from "@patr/dag";

/**
 * With this many passive edges of one category over one span, their features are looked at. The next look waits for
 * twice as many. It is higher than the parser's threshold, since clashes multiply the edges even where nothing grows.
 */
const THRESHOLD = 128;
/** How many of the edges are looked at. */
const SAMPLE = 4;

/** Thrown to start a run again, after more features have been restricted. */
class RestrictionWidened {}

export class SearchRestriction {
  readonly #unifier: Unifier;
  readonly #restriction = new PackingRestriction();
  readonly #restricted = new Map<Skeleton, Skeleton>();

  constructor(unifier: Unifier) {
    this.#unifier = unifier;
  }

  get isInUse(): boolean {
    return this.#restriction.restricted.size > 0;
  }

  /** A mother's structure without the values of the restricted features. */
  apply(skeleton: Skeleton): Skeleton {
    if (!this.isInUse) return skeleton;
    let result = this.#restricted.get(skeleton);
    if (result === undefined) {
      const unifier = this.#unifier;
      unifier.begin();
      const mother = unifier.load(skeleton);
      restrict(unifier, mother, this.#restriction.restricted);
      result = unifier.freeze(mother);
      this.#restricted.set(skeleton, result);
    }
    return result;
  }

  /** Is given the passive edges of an item whenever it gains one. It throws if restricting would pack them. */
  watch(edges: ReadonlyMap<unknown, { readonly skeleton: Skeleton }>): void {
    if (edges.size < THRESHOLD || !Number.isInteger(Math.log2(edges.size / THRESHOLD))) return;
    const newest = [...edges.values()].slice(-SAMPLE).map(({ skeleton }) => skeleton);
    const sample = newest.filter((skeleton) => !hasNotGrown(this.#unifier, skeleton));
    if (!this.#restriction.wouldGain(this.#unifier, sample)) return;
    this.#restriction.restrictGrown(this.#unifier, sample);
    throw new RestrictionWidened();
  }

  /** Changes what is restricted, as an error from a run asks. Any other error is thrown again. */
  adaptTo(error: unknown): void {
    if (error instanceof RestrictedValueNeeded) this.#restriction.lift(this.#unifier, error);
    else if (!(error instanceof RestrictionWidened)) throw error;
    this.#restricted.clear();
  }
}
