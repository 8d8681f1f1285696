// Structure sharing (Pereira 1985, sections 4 to 8). A result is its inputs' skeletons and an environment, which is a
// virtual-copy array of frames, each a virtual-copy array of updates by node. Nothing is copied until `freeze` is called,
// as the chart does for each passive edge unless packing is off.
import { type PersistentArrays, VirtualArrays, type Visitor } from "@patr/vca";
import { NESTING_THRESHOLD } from "../store/nesting.ts";
import { ABSENT, type Ref } from "../store/nodes.ts";
import type { Skeleton, Store } from "../store/store.ts";
import type { EarlierUpdates } from "../store/workspace.ts";
import { type Dag, Unifier } from "./unifier.ts";

/** The paper's molecule: a node of a skeleton, and the environment that holds the updates made to it. */
interface Molecule {
  readonly root: Ref;
  readonly environment: unknown;
  /** The skeletons of its frames, unless those are retained in the workspace. */
  readonly frames: readonly Skeleton[];
}

/**
 * How frames are numbered.
 *
 * - `local`: from 0 in each molecule. An attempt may load one molecule, first, and then only skeletons. Results are
 *   frozen again and again under this numbering, so it makes the store nest its large skeletons from then on.
 * - `global`: once for all, in order of use, so that environments merge without renumbering. An attempt may load
 *   two molecules that have no frame in common.
 */
export type Numbering = "local" | "global";

const NO_FRAME = -1;
const NO_FRAMES: readonly Skeleton[] = [];

export class SharingUnifier extends Unifier implements EarlierUpdates, Visitor {
  readonly #arrays: PersistentArrays<unknown>;
  readonly #numbering: Numbering;
  /** The environments loaded. They are merged only on success. */
  #left: unknown;
  #right: unknown;
  /** The frame that was read last, and its updates. */
  #frame = NO_FRAME;
  #updates: unknown;
  /** The first slot of the frame that is being entered. */
  #base = 0;

  constructor(store: Store, numbering: Numbering, arrays: PersistentArrays<unknown> = new VirtualArrays()) {
    super(store);
    this.#arrays = arrays;
    this.#numbering = numbering;
    if (numbering === "local") store.nestingThreshold ??= NESTING_THRESHOLD;
  }

  override begin(): void {
    this.workspace.begin();
    this.#left = this.#right = undefined;
  }

  load(dag: Dag): Ref {
    const { workspace } = this;
    if (typeof dag === "number") return workspace.enter(dag);
    const { root, environment, frames } = dag as Molecule;
    if (this.#left === undefined) this.#left = environment;
    else this.#right = environment;
    if (this.#numbering === "global") {
      this.#frame = NO_FRAME;
      workspace.useEarlierUpdates(this);
    }
    // With global numbering there are no frames here, and updates are fetched on demand. With local numbering they are all
    // restored now: one rule has made few, so that is quicker than asking about every node that is met.
    for (let frame = 0; frame < frames.length; frame++) {
      this.#base = workspace.slotCount;
      workspace.enter(frames[frame]);
      this.#arrays.each(this.#arrays.get(environment, frame), this);
    }
    return workspace.dereference(root);
  }

  visit(node: number, update: unknown): void {
    this.restored++;
    this.workspace.restore(this.#base + node, update as Ref);
  }

  updateOf(frame: number, node: number): Ref {
    const arrays = this.#arrays;
    this.lookups++;
    if (frame !== this.#frame) {
      this.#frame = frame;
      this.#updates = arrays.get(this.#left, frame) ?? arrays.get(this.#right, frame);
    }
    return (arrays.get(this.#updates, node) as Ref | undefined) ?? ABSENT;
  }

  keep(root: Ref): Molecule {
    const { workspace } = this;
    const environment = this.#commit();
    if (this.#numbering === "global") workspace.retainFrames();
    else workspace.retainBindings();
    const frames = this.#numbering === "global" ? NO_FRAMES : workspace.frames.slice(0, workspace.frameCount);
    return { root: workspace.dereferenceShallowly(root), environment, frames };
  }

  /** The environment with this attempt's updates, put in as one batch. */
  #commit(): unknown {
    const { workspace } = this;
    const { changed, changes } = workspace;
    const arrays = this.#arrays;
    if (this.#left !== undefined && this.#right !== undefined) this.merges++;
    const before = arrays.merge(this.#left, this.#right);
    let after = before;
    for (let i = 0; i < changes; ) {
      const frame = workspace.frameOf(changed[i]);
      const base = workspace.baseOf(changed[i]);
      const original = arrays.get(before, frame);
      let draft = arrays.get(after, frame);
      for (; i < changes && workspace.baseOf(changed[i]) === base; i++)
        draft = arrays.update(original, draft, changed[i] - base, workspace.updateOf(changed[i]));
      after = arrays.update(before, after, frame, draft);
    }
    this.records += changes;
    return after;
  }
}
