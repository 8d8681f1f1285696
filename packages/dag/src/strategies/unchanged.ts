// Which subgraphs an attempt has left as they were, so that a copy can share them.
import type { SharedNodes } from "../store/freeze.ts";
import { ABSENT, ATOM, kindOf, LEAF, type Ref, slotOf } from "../store/nodes.ts";
import { enlarged } from "../store/runs.ts";
import { ARITY, VALUES } from "../store/store.ts";
import { relocated, type Workspace } from "../store/workspace.ts";

// The search is depth first. Its path has a record for each node, which says where to go on among that node's values.
//
//   | slot | offset of its next value among the store's cells | offset after its last value |
const SLOT = 0;
const NEXT_VALUE = 1;
const VALUES_END = 2;
const RECORD_SIZE = 3;

const LAST_MARK = 0x3ffffff0;

export class UnchangedNodes implements SharedNodes {
  /** Only the nodes in slots below this can be shared. The frame of the copy will start here. */
  end = 0;
  readonly #workspace: Workspace;
  /** For each slot: `#changed` if its node has changed, one more if it has not, and less if that is not known yet. */
  #marks = new Int32Array(0);
  #changed = 0;
  /** The first slot of the oldest frame with a node to copy. No frame points to a later one, so all before it are unchanged. */
  #oldestChanged = 0;
  #path = new Int32Array(32 * RECORD_SIZE);

  constructor(workspace: Workspace) {
    this.#workspace = workspace;
  }

  /** The memory in use, in cells. */
  get size(): number {
    return this.end;
  }

  /** Prepares for a copy of `root`. The root itself is always copied, so a cycle through it must be too. */
  reset(end: number, root: Ref): void {
    const workspace = this.#workspace;
    this.end = end;
    if (this.#marks.length < end) this.#marks = enlarged(this.#marks, end);
    if (this.#changed > LAST_MARK) {
      this.#marks.fill(0);
      this.#changed = 0;
    }
    this.#changed += 2;
    const { changed, changes } = workspace;
    let oldest = kindOf(root) === ATOM ? end : Math.min(end, slotOf(root));
    for (let i = 0; i < changes; i++) if (changed[i] < oldest) oldest = changed[i];
    this.#oldestChanged = oldest === end ? end : workspace.baseOf(oldest);
  }

  /**
   * Whether neither this node, whose slot is below `end`, nor any that it leads to has an update. A node counts as changed
   * until all below it are known not to be. So the search can stop at the first update, and a cycle is always copied.
   */
  has(root: Ref): boolean {
    const workspace = this.#workspace;
    const { shapes, skeletons } = workspace.store;
    const { cells } = skeletons;
    const marks = this.#marks;
    const changed = this.#changed;
    const unchanged = changed + 1;
    let depth = 0;
    let next = 0;
    let end = 0;
    let slot = 0;
    let base = 0;
    for (let node = root; ; node = relocated(cells[next++], base)) {
      const below = slotOf(node);
      if (kindOf(node) !== ATOM && below >= this.#oldestChanged && marks[below] !== unchanged) {
        if (marks[below] === changed || workspace.updateOf(below) !== ABSENT) return false;
        if (kindOf(node) !== LEAF) {
          if (depth + RECORD_SIZE > this.#path.length) this.#path = enlarged(this.#path, 0);
          this.#path[depth + SLOT] = slot;
          this.#path[depth + NEXT_VALUE] = next;
          this.#path[depth + VALUES_END] = end;
          depth += RECORD_SIZE;
          slot = below;
          marks[slot] = changed;
          const body = workspace.bodyOf(slot);
          base = workspace.baseOf(slot);
          next = body + VALUES;
          end = next + shapes[cells[body] + ARITY];
        }
      }
      while (next === end) {
        if (depth === 0) return true;
        marks[slot] = unchanged;
        depth -= RECORD_SIZE;
        slot = this.#path[depth + SLOT];
        next = this.#path[depth + NEXT_VALUE];
        end = this.#path[depth + VALUES_END];
        base = workspace.baseOf(slot);
      }
    }
  }
}
