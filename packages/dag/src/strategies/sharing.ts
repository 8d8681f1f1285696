// Structure sharing (Pereira 1985, sections 4 to 8). A result is its inputs' skeletons and an environment, which is a
// virtual-copy array of frames, each a virtual-copy array of updates by node. Under local numbering it is a more compact
// one, which `store/environments.ts` describes. Nothing is copied until `freeze` is called, as the chart does for each
// passive edge unless packing is off.
import { type PersistentArrays, VirtualArrays } from "@patr/vca";
import { EMPTY, LocalEnvironments } from "../store/environments.ts";
import { NESTING_THRESHOLD } from "../store/nesting.ts";
import { ABSENT, type Ref } from "../store/nodes.ts";
import type { Store } from "../store/store.ts";
import type { EarlierUpdates } from "../store/workspace.ts";
import { type Dag, Unifier } from "./unifier.ts";

/** The paper's molecule: a node of a skeleton, and the environment that holds the updates made to it. */
interface Molecule {
  readonly root: Ref;
  readonly environment: unknown;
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

export class SharingUnifier extends Unifier implements EarlierUpdates {
  readonly #arrays: PersistentArrays<unknown>;
  /** The environments under local numbering. */
  readonly #local: LocalEnvironments | undefined;
  /** The environments loaded. They are merged only on success. */
  #left: unknown;
  #right: unknown;
  /** The frame that was read last, and its updates. */
  #frame = NO_FRAME;
  #updates: unknown;

  /** `arrays` hold the environments under global numbering. */
  constructor(store: Store, numbering: Numbering, arrays: PersistentArrays<unknown> = new VirtualArrays()) {
    super(store);
    this.#arrays = arrays;
    if (numbering === "global") return;
    this.#local = new LocalEnvironments(this.workspace);
    store.nestingThreshold ??= NESTING_THRESHOLD;
  }

  override get size(): number {
    // An update in a virtual-copy array costs its own pointer, and its share of the nodes that were copied for it.
    const CELLS_PER_RECORD = 8;
    return super.size + (this.#local?.size ?? CELLS_PER_RECORD * this.records);
  }

  override begin(): void {
    this.workspace.begin();
    this.#left = this.#right = undefined;
  }

  load(dag: Dag): Ref {
    const { workspace } = this;
    if (typeof dag === "number") return workspace.enter(dag);
    const { root, environment } = dag as Molecule;
    if (this.#left === undefined) this.#left = environment;
    else this.#right = environment;
    // One rule has made few updates, so restoring them all is quicker than asking about every node that is met.
    if (this.#local !== undefined) this.restored += this.#local.load(environment as number);
    else {
      this.#frame = NO_FRAME;
      workspace.useEarlierUpdates(this);
    }
    return workspace.dereference(root);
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
    let environment: unknown;
    if (this.#local !== undefined) {
      environment = this.#local.commit((this.#left as number | undefined) ?? EMPTY);
      workspace.retainBindings();
    } else {
      environment = this.#commit();
      workspace.retainFrames();
    }
    this.records += workspace.changes;
    return { root: workspace.dereferenceShallowly(root), environment };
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
    return after;
  }
}
