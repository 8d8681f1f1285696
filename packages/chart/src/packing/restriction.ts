// Packing restriction (Oepen and Carroll 2000): packing edges without the features that only build a meaning.
//
// In a grammar with a translation, no two readings of a phrase are equal, so nothing packs. Whether a feature can ever
// cause a clash is undecidable in general, so it is proved for each sentence instead:
//
// 1. When the passive edges over one span pass a threshold, the features that have grown deep in them are restricted,
//    and the parse starts again. In each passive item, the value of such a feature is replaced by a restricted value.
// 2. If a unification, a priority union or a logical constraint needs such a value, that feature's restriction is lifted
//    for this sentence. The features below it are restricted in its place, and the parse starts again.
// 3. A chart that fills without needing one has made exactly the choices that the full structures would have made, so
//    its forest is exact. A tree gets its full features by applying its rules again.
import {
  ATOM,
  COMPLEX,
  isShallow,
  kindOf,
  LEAF,
  nodesUnder,
  OPAQUE,
  RESTRICTED,
  type Ref,
  RestrictedValueNeeded,
  redirect,
  requireValue,
  restrictedValue,
  type Skeleton,
  type Unifier,
} from "@patr/dag";
import type { Span } from "@patr/text";

/** A value has grown if a path this long leads into it, or if it is computed. Agreement and gaps stay shallower. */
const GROWN_DEPTH = 4;

/** Thrown to start the parse again with nothing restricted, because the forest's counts would depend on what is. */
export class RestrictionAbandoned {
  /** Completes the sentence "its features cannot be left out of packing, because ...". */
  readonly reason: string;

  constructor(reason: string) {
    this.reason = reason;
  }
}

/** What one sentence has shown of the grammar's features. It refers to them by their labels in one store. */
export class PackingRestriction {
  readonly restricted = new Set<number>();
  /** The features whose values were needed, each with the place in the grammar that needed it. */
  readonly lifted = new Map<number, Span | undefined>();
  #sample: readonly Skeleton[] = [];

  /** Whether these structures, which lie over one span, have grown in a feature that is not restricted yet. */
  wouldGain(unifier: Unifier, sample: readonly Skeleton[]): boolean {
    return this.#grownLabels(unifier, sample).some((label) => !this.restricted.has(label));
  }

  restrictGrown(unifier: Unifier, sample: readonly Skeleton[]): void {
    this.#sample = sample;
    for (const label of this.#grownLabels(unifier, sample)) this.restricted.add(label);
  }

  /** The same edges would pass the threshold again, so what has grown below the feature is restricted at once. */
  lift(unifier: Unifier, { label, place }: RestrictedValueNeeded): void {
    this.restricted.delete(label);
    this.lifted.set(label, place);
    this.restrictGrown(unifier, this.#sample);
  }

  /** The topmost labels under which the structures have grown, looking below those that were lifted. */
  #grownLabels(unifier: Unifier, sample: readonly Skeleton[]): number[] {
    const { workspace } = unifier;
    const labels = new Set<number>();
    for (const skeleton of sample) {
      unifier.begin();
      const root = unifier.load(skeleton);
      const heights = heightsUnder(unifier, root);
      const reached = new Set([root]);
      for (const node of reached) {
        for (const [label, value] of kindOf(node) === COMPLEX ? workspace.arcs(node) : []) {
          if (this.lifted.has(label)) reached.add(value);
          else if ((heights.get(value) ?? 0) >= GROWN_DEPTH) labels.add(label);
        }
      }
    }
    return [...labels];
  }
}

/** A cheap test that a structure has not grown. Re-entrancy can hide a long path from it, until the path grows further. */
export function hasNotGrown({ workspace }: Unifier, skeleton: Skeleton): boolean {
  return isShallow(workspace.store, skeleton, GROWN_DEPTH - 1);
}

/** Replaces the values of the restricted features, at any depth under `mother`, by restricted values. */
export function restrict({ workspace }: Unifier, mother: Ref, restricted: Pick<ReadonlySet<number>, "has">): void {
  const reached = new Set([mother]);
  // Redirecting an arc makes a new node. A walk that did that on its way would never get round a cycle.
  const arcs: [Ref, number][] = [];
  let node = mother;
  const visit = (label: number, value: Ref): void => {
    // What a computed value comes to depends on all that is in it.
    if (kindOf(node) === OPAQUE) for (const part of nodesUnder(workspace, [value])) requireValue(workspace, part);
    else if (kindOf(value) === LEAF) return;
    else if (restricted.has(label)) arcs.push([node, label]);
    else if (kindOf(value) !== ATOM) reached.add(value);
  };
  for (node of reached) workspace.eachArc(node, visit);
  for (const [holder, label] of arcs) redirect(workspace, holder, label, restrictedValue(workspace, label));
}

/** Notes where in the grammar a restricted value was needed, if that is what the error says. It returns the error. */
export function neededAt(error: unknown, place: Span): unknown {
  if (error instanceof RestrictedValueNeeded) error.place ??= place;
  return error;
}

/** For each node, the length of the longest path that starts at it. */
function heightsUnder({ workspace }: Unifier, root: Ref): Map<Ref, number> {
  const heights = new Map<Ref, number>();
  for (const node of nodesUnder(workspace, [root])) {
    let height = kindOf(node) === OPAQUE ? GROWN_DEPTH : 0;
    for (const value of kindOf(node) === RESTRICTED ? [] : workspace.arcs(node).values())
      height = Math.max(height, 1 + (heights.get(value) ?? 0));
    heights.set(node, height);
  }
  return heights;
}
