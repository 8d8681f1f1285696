import { Freezer } from "./freeze.ts";
import type { Ref } from "./nodes.ts";
import type { Skeleton, Store } from "./store.ts";
import { Workspace } from "./workspace.ts";

/** A feature structure at rest: a skeleton, or else something that only the unifier that kept it can read. */
export type Dag = Skeleton | object;

/**
 * A way to keep the inputs of a unification intact. An attempt is `begin`, then `load` for each input, then any
 * updates in the workspace, and last, if they succeeded, `keep` or `freeze`.
 */
export abstract class Unifier {
  readonly workspace: Workspace;
  /** How many update records it has put into environments. */
  records = 0;
  protected readonly freezer: Freezer;

  constructor(store: Store) {
    this.workspace = new Workspace(store);
    this.freezer = new Freezer(this.workspace);
  }

  get cellsCopied(): number {
    return this.freezer.cellsCopied;
  }

  /** Roughly the memory that it holds outside the store, in cells. */
  get size(): number {
    const CELLS_PER_RECORD = 8;
    return this.workspace.size + CELLS_PER_RECORD * this.records;
  }

  begin(): void {
    this.workspace.begin();
  }

  /** The resolved root of a dag that may then be updated. */
  abstract load(dag: Dag): Ref;

  /** The resolved root of a dag that will only be read. */
  peek(dag: Dag): Ref {
    return this.load(dag);
  }

  /** The structure at `root` as it now is. The root's arcs with an `unwanted` label may be left out. */
  abstract keep(root: Ref, unwanted?: readonly number[]): Dag;

  /** The interned skeleton of the structure at `root`, without the root's arcs that have a `dropped` label. */
  freeze(root: Ref, dropped?: readonly number[]): Skeleton {
    return this.freezer.freeze(root, dropped);
  }

  /** The interned skeleton of the structure at `root`, with each default as an ordinary atom. */
  harden(root: Ref): Skeleton {
    return this.freezer.harden(root);
  }
}
