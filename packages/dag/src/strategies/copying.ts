import type { Ref } from "../store/nodes.ts";
import { RUN_HEADER } from "../store/runs.ts";
import type { Skeleton } from "../store/store.ts";
import { type Dag, Unifier } from "./unifier.ts";

/** A dag that was unified in place. Its updates stay in the workspace for good. */
interface InPlace {
  readonly root: Ref;
  readonly dropped: readonly number[] | undefined;
}

/**
 * The paper's baseline: copy both dags, then unify the copies in place. A success costs no more. A skeleton is copied as
 * one block of cells, and the result of an earlier unification node by node.
 */
export class CopyingUnifier extends Unifier {
  override begin(): void {
    this.workspace.dropFrames();
    this.workspace.store.skeletons.release();
  }

  load(dag: Dag): Ref {
    if (typeof dag === "number") return this.peek(this.#copyBlock(dag));
    return this.peek(this.freezer.copy(this.peek(dag), (dag as InPlace).dropped));
  }

  override peek(dag: Dag): Ref {
    const { workspace } = this;
    if (typeof dag !== "number") return workspace.dereference((dag as InPlace).root);
    const base = workspace.slotCount;
    const root = workspace.enter(dag);
    workspace.clearFrom(base);
    return root;
  }

  keep(root: Ref, dropped?: readonly number[]): InPlace {
    this.workspace.retainFrames();
    this.workspace.store.skeletons.pin();
    return { root: this.workspace.dereference(root), dropped };
  }

  /** No cell of a skeleton depends on where it lies, so none has to be changed. */
  #copyBlock(skeleton: Skeleton): Skeleton {
    const { skeletons } = this.workspace.store;
    const length = skeletons.lengthOf(skeleton);
    const copy = skeletons.open(length);
    skeletons.cells.copyWithin(copy + RUN_HEADER, skeleton + RUN_HEADER, skeleton + RUN_HEADER + length);
    this.freezer.cellsCopied += length;
    return copy as Skeleton;
  }
}
