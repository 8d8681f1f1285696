import type { Ref } from "../store/nodes.ts";
import { type Dag, Unifier } from "./unifier.ts";

/** A dag that was unified in place. Its updates stay in the workspace for good. */
interface InPlace {
  readonly root: Ref;
  readonly dropped: readonly number[] | undefined;
}

/** The paper's baseline: copy both dags node by node, then unify the copies in place. A success costs no more. */
export class CopyingUnifier extends Unifier {
  override begin(): void {
    this.workspace.dropFrames();
    this.workspace.store.skeletons.release();
  }

  load(dag: Dag): Ref {
    const original = this.peek(dag);
    return this.peek(this.freezer.copy(original, typeof dag === "number" ? undefined : (dag as InPlace).dropped));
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
}
