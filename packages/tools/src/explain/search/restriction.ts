// Packing restriction for the search. It is the chart's own mechanism (chart/src/packing/restriction.ts), which leaves
// the features that only build a meaning out of passive edges, so that the edges can be packed.
//
// The search differs from the parser in one thing. A tree with a clash often unifies meanings that no parse would, as
// when a verb takes one object too many. Lifting the restriction for that would bring back the growth that it is there
// to stop. So above a clash, a restricted value is assumed to fit whatever it meets. The search then counts no more
// clashes than a tree really has, and each tree that it finds is checked with its full features (full-features.ts).
import { hasNotGrown, PackingRestriction, restrict } from "@patr/chart";
import { RestrictedValueNeeded, type Skeleton, type Unifier } from "@patr/dag";

/** The features of an item's passive edges are looked at once it has this many, and again whenever the number doubles. */
const THRESHOLD = 128;
/**
 * The same in a run that allows clashes. Those multiply the edges even where nothing grows: an item of the PAWS grammar
 * has thousands. Restricting its features would only cost a run for each restriction that is lifted again.
 */
const THRESHOLD_WITH_CLASHES = 1 << 14;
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

  /** Is given the passive edges of an item whenever it gains one. It throws if restricting would let them be packed. */
  watch(edges: ReadonlyMap<unknown, { readonly skeleton: Skeleton }>, allowsClashes: boolean): void {
    const threshold = allowsClashes ? THRESHOLD_WITH_CLASHES : THRESHOLD;
    if (edges.size < threshold || !Number.isInteger(Math.log2(edges.size / threshold))) return;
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
