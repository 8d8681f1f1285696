import { refArray } from "./nodes.ts";

/** The stacks that unification and comparison use. Each workspace has its own, so that neither allocates as it runs. */
export class Stacks {
  /** The pairs of nodes that are still to be unified, left and right in turn. */
  pairs = refArray(64);
  pairsEnd = 0;
  /** The arcs that one node is to gain if none of its atoms clash: labels and values in turn. */
  newArcs: Int32Array = new Int32Array(16);
  /** For each node of a skeleton that is being compared with a dag, the node of the dag at the same path. */
  images = refArray(16);
}
