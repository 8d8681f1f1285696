// A coarse version of words and phrases. It has atoms only under the features that rules look into, and the sharing that
// may carry those. All else is dropped, so a coarse phrase fits wherever the whole one does, and in more places.
import { ATOM, COMPLEX, kindOf, LEAF, type Ref, type Skeleton, type Unifier } from "@patr/dag";
import type { Relevance } from "./relevance.ts";

/** Nothing is kept below this depth, so there are only so many coarse phrases. */
const MAX_DEPTH = 6;

interface Node {
  readonly depth: number;
  readonly arcs: [label: number, value: Ref][];
  isShared: boolean;
}

export class Projection {
  readonly ignored: Relevance["ignored"];
  readonly #kept: ReadonlySet<number>;

  /** An atom is kept if it lies under one of the labels in `kept`, and under none that is `ignored`. */
  constructor(kept: ReadonlySet<number>, ignored: Relevance["ignored"]) {
    this.#kept = kept;
    this.ignored = ignored;
  }

  ofPhrase(unifier: Unifier, skeleton: Skeleton): Skeleton {
    const { workspace } = unifier;
    unifier.begin();
    const root = unifier.load(skeleton);
    const nodes = new Map<Ref, Node>([[root, { depth: 0, arcs: [], isShared: true }]]);
    for (const [ref, { depth, arcs }] of nodes) {
      if (kindOf(ref) !== COMPLEX || depth === MAX_DEPTH) continue;
      for (const [label, value] of workspace.arcs(ref)) {
        const kind = kindOf(value);
        if (this.ignored.has(label) || !(kind === ATOM ? this.#kept.has(label) : kind === COMPLEX || kind === LEAF))
          continue;
        arcs.push([label, value]);
        const known = nodes.get(value);
        if (known) known.isShared = true;
        else if (kind !== ATOM) nodes.set(value, { depth: depth + 1, arcs: [], isShared: false });
      }
    }
    // A node that is not shared comes after its only parent. It is left out if nothing under it is kept.
    const copies = new Map<Ref, Ref>();
    const isKept = (value: Ref) => kindOf(value) === ATOM || copies.has(value) || nodes.get(value)?.isShared;
    for (const [ref, { arcs, isShared }] of [...nodes].reverse()) {
      if (ref === root || arcs.some(([, value]) => isKept(value))) copies.set(ref, workspace.fresh(COMPLEX));
      else if (isShared) copies.set(ref, workspace.fresh(LEAF));
    }
    for (const [ref, copy] of copies)
      for (const [label, value] of nodes.get(ref)?.arcs ?? [])
        if (isKept(value)) workspace.bind(copy, label, copies.get(value) ?? value);
    return unifier.freeze(copies.get(root) as Ref);
  }
}
