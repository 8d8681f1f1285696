// Quasi-destructive unification with subgraph sharing (Tomabechi 1992; Malouf, Carroll and Copestake 2000). The copy that
// follows a success has only the nodes that have changed, and those that lead to them. For the rest it points to the inputs.
//
// The nodes of one copy are a block: a run that is laid out like a skeleton, and has one frame for good. A value is
// relocated by adding the frame's first slot, so one with a negative address points into an earlier block.
//
// A skeleton, such as that of a rule or a word, can occur several times in one parse. If two of those uses shared a node,
// it would be a re-entrancy that the grammar never wrote. So a skeleton's nodes are always copied, which is the rule of
// Malouf, Carroll and Copestake for the grammar's own nodes. With packing, a passive item has no position and is a
// skeleton too. Keeping those as shared graphs copies fewer cells, but is slower, since each must be hashed and compared.
// So that a large meaning is still not copied for every edge, the store then nests its skeletons, as it does for sharing.

import { NESTING_THRESHOLD } from "../store/nesting.ts";
import type { Ref } from "../store/nodes.ts";
import { ROOT, type Skeleton, type Store } from "../store/store.ts";
import { relocated } from "../store/workspace.ts";
import { UnchangedNodes } from "./unchanged.ts";
import { type Dag, Unifier } from "./unifier.ts";

/** A node of a block, and all that it leads to. */
interface Graph {
  readonly root: Ref;
}

/** An attempt may load two graphs that have no node in common, as the edges over different words have none. */
export class SubgraphSharingUnifier extends Unifier {
  readonly #unchanged = new UnchangedNodes(this.workspace);
  /** Where the frames of the blocks end, and those of the attempt's skeletons start. */
  #blocksEnd = this.workspace.slotCount;
  /** The block that this attempt has made. It gets its frame when the skeletons have given up theirs. */
  #newBlock: Skeleton | undefined;

  /** `nests` is for a parser that freezes its passive items. */
  constructor(store: Store, nests = false) {
    super(store);
    if (nests) store.nestingThreshold ??= NESTING_THRESHOLD;
  }

  override get size(): number {
    return super.size + this.#unchanged.size;
  }

  override begin(): void {
    const { workspace } = this;
    workspace.begin();
    if (this.#newBlock === undefined) return;
    workspace.enter(this.#newBlock);
    workspace.retainFrames();
    this.#blocksEnd = workspace.slotCount;
    this.#newBlock = undefined;
  }

  load(dag: Dag): Ref {
    return typeof dag === "number" ? this.workspace.enter(dag) : this.workspace.dereference((dag as Graph).root);
  }

  /** The result can be loaded from the next attempt on. If one attempt keeps several, the later ones share nothing. */
  keep(root: Ref, dropped?: readonly number[]): Dag {
    const { workspace } = this;
    // A block cannot refer to a nested skeleton, but a skeleton can.
    const hasNested = workspace.nodeCount > workspace.slotCount;
    if (this.#newBlock !== undefined || hasNested) return this.freeze(root, dropped);
    const { skeletons } = workspace.store;
    this.#unchanged.reset(this.#blocksEnd, workspace.dereference(root));
    this.#newBlock = this.freezer.copy(root, dropped, false, this.#unchanged);
    skeletons.pin();
    return { root: relocated(skeletons.cells[this.#newBlock + ROOT], this.#blocksEnd) } satisfies Graph;
  }
}
