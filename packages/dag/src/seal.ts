// A sealed node stands for a value that has been left out, of which all that is known is that it is no leaf. It can
// fill a leaf. Whatever else it meets, the outcome would depend on what was left out, so the attempt is called off.
import { integerOf, smallInteger } from "@patr/cells";
import { kindOf, type Ref, SEALED } from "./nodes.ts";
import type { Workspace } from "./workspace.ts";

/** Thrown when the value that was left out under `label` turns out to matter. */
export class SealBroken {
  readonly label: number;

  constructor(label: number) {
    this.label = label;
  }
}

/** A node to stand for the value under `label`. */
export function sealed(workspace: Workspace, label: number): Ref {
  const node = workspace.fresh(SEALED);
  workspace.bind(node, workspace.store.identityLabel, smallInteger(label));
  return node;
}

/** Must be called on a node before anything is concluded from what it is. */
export function lookInto(workspace: Workspace, node: Ref): void {
  if (kindOf(node) === SEALED) throw new SealBroken(integerOf(workspace.follow(node, workspace.store.identityLabel)));
}
