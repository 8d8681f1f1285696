import { dumpMolecule } from "../store/dump.ts";
import { Freezer } from "../store/freeze.ts";
import type { Ref } from "../store/nodes.ts";
import type { Skeleton, Store } from "../store/store.ts";
import { Workspace } from "../store/workspace.ts";

/** A feature structure between attempts: a skeleton, or an object that only the unifier which kept it can load. */
export type Dag = Skeleton | object;

/**
 * A strategy for keeping the inputs of a unification intact. All strategies run the same `unify`. An attempt is
 * `begin`, then `load` for each input, then any updates in the workspace, and last, on success, `keep` or `freeze`.
 */
export abstract class Unifier {
  readonly workspace: Workspace;
  /** How many update records it has put into environments. */
  records = 0;
  /** How often it has merged two environments, neither of them empty. */
  merges = 0;
  /** How often it has asked an environment for a node's update, on first meeting that node in an attempt. */
  lookups = 0;
  /** How many updates it has read out of environments at once, on loading a molecule. */
  restored = 0;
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
    return this.workspace.size;
  }

  begin(): void {
    this.workspace.begin();
  }

  /** The dereferenced root of a dag that may then be updated. */
  abstract load(dag: Dag): Ref;

  /** The dereferenced root of a dag that will only be read. */
  peek(dag: Dag): Ref {
    return this.load(dag);
  }

  /** The structure at `root` as it now is. The root's arcs with a `dropped` label may be left out. */
  abstract keep(root: Ref, dropped?: readonly number[]): Dag;

  /** The interned skeleton of the structure at `root`, without the root's arcs that have a `dropped` label. */
  freeze(root: Ref, dropped?: readonly number[]): Skeleton {
    return this.freezer.freeze(root, dropped);
  }

  /** The interned skeleton of the structure at `root`, with each default as an ordinary atom. */
  freezePromoted(root: Ref): Skeleton {
    return this.freezer.freezePromoted(root);
  }
}

/** A dag as text, for debugging: its root, its frames and their updates. It starts a new attempt. */
export function dumpDag(unifier: Unifier, dag: Dag): string {
  unifier.begin();
  return dumpMolecule(unifier.workspace, unifier.peek(dag));
}
