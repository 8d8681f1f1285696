import type { Ref } from "../store/nodes.ts";
import type { Skeleton } from "../store/store.ts";
import { type Dag, Unifier } from "./unifier.ts";

/** Tomabechi's method: unify in scratch space, and copy only the result, only on success. */
export class QuasiDestructiveUnifier extends Unifier {
  load(dag: Dag): Ref {
    return this.workspace.enter(dag as Skeleton);
  }

  keep(root: Ref, dropped?: readonly number[]): Skeleton {
    const copy = this.freezer.copy(root, dropped);
    this.workspace.store.skeletons.pin();
    return copy;
  }
}
