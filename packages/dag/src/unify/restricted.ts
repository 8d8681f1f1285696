// A restricted value stands for a value that has been left out, so that edges which differ only in it can be packed.
// All that is known of it is that it is not a leaf. So it can fill a leaf, and be passed from node to node. Any other
// use would depend on what was left out, and throws.
import type { Span } from "@patr/text";
import { indexAtom, indexIn, kindOf, RESTRICTED, type Ref } from "../store/nodes.ts";
import type { Workspace } from "../store/workspace.ts";

/** Thrown when the value that was left out under `label` turns out to matter. */
export class RestrictedValueNeeded {
  readonly label: number;
  /** The place in the grammar that needed it, once a caller that knows has said so. */
  place: Span | undefined;

  constructor(label: number) {
    this.label = label;
  }
}

/** A new node to stand for the value under `label`. */
export function restrictedValue(workspace: Workspace, label: number): Ref {
  const node = workspace.fresh(RESTRICTED);
  workspace.bind(node, workspace.store.identityLabel, indexAtom(label));
  return node;
}

/** Throws if the node is a restricted value. It must be called before anything is concluded from what a node is. */
export function requireValue(workspace: Workspace, node: Ref): void {
  if (kindOf(node) === RESTRICTED)
    throw new RestrictedValueNeeded(indexIn(workspace.follow(node, workspace.store.identityLabel)));
}
