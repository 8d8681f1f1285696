// The cycles of a forest: its strongly connected components, by Tarjan's algorithm (1972) with a stack in place of
// recursion. All the edges of a component have one span.
import type { Budget } from "../budget.ts";
import { type EdgeId, NO_EDGE, NO_PACKED_NODE, type PackedNode } from "./forest.ts";
import type { RootedForest } from "./rooted-forest.ts";

const UNSEEN = 0;
/** The number of an edge whose component is complete. It is above that of every other edge. */
const PLACED = 0x7fffffff;

export class Components {
  /** The edges that the top reaches. Those of one component lie together, and after all others that they reach. */
  readonly order: EdgeId[] = [];
  /** The components that have a cycle. */
  readonly cyclic: (readonly EdgeId[])[] = [];
  /** By edge: 1 more than the index of its component among those, or 0 if it lies on no cycle. */
  readonly #indices: Int32Array;

  constructor(forest: RootedForest, top: EdgeId, budget: Budget) {
    this.#indices = new Int32Array(forest.edgeCount);
    /** By edge: its number in the search, and the lowest number that it is known to reach. */
    const numbers = new Int32Array(forest.edgeCount);
    const lowest = new Int32Array(forest.edgeCount).fill(PLACED);
    const unplaced: EdgeId[] = [];
    /** The path from the top, and for each of its edges the packed node to go on from. */
    const path: EdgeId[] = [];
    const resumes: PackedNode[] = [];
    let count = UNSEEN;
    const enter = (edge: EdgeId): void => {
      numbers[edge] = ++count;
      unplaced.push(edge);
      path.push(edge);
      resumes.push(forest.lastPackedNodeOf(edge));
    };
    const isUnseen = (part: EdgeId): boolean => part !== NO_EDGE && numbers[part] === UNSEEN;
    const reachOf = (part: EdgeId): number => (part === NO_EDGE ? PLACED : Math.min(numbers[part], lowest[part]));

    for (enter(top); path.length > 0; budget.tick()) {
      const edge = path[path.length - 1];
      let packed = resumes[resumes.length - 1];
      let unseen = NO_EDGE;
      for (; packed !== NO_PACKED_NODE; packed = forest.previousOf(packed)) {
        const left = forest.leftOf(packed);
        const right = forest.rightOf(packed);
        unseen = isUnseen(left) ? left : isUnseen(right) ? right : NO_EDGE;
        if (unseen !== NO_EDGE) break;
        lowest[edge] = Math.min(lowest[edge], reachOf(left), reachOf(right));
      }
      if (unseen !== NO_EDGE) {
        resumes[resumes.length - 1] = packed;
        enter(unseen);
        continue;
      }
      path.pop();
      resumes.pop();
      if (lowest[edge] < numbers[edge]) continue;
      const members = unplaced.splice(unplaced.lastIndexOf(edge));
      const index = lowest[edge] === numbers[edge] ? this.cyclic.push(members) : 0;
      for (const member of members) {
        numbers[member] = lowest[member] = PLACED;
        this.#indices[member] = index;
        this.order.push(member);
      }
    }
  }

  /** The component of an edge, if it lies on a cycle. */
  cycleOf(edge: EdgeId): readonly EdgeId[] | undefined {
    return this.#indices[edge] > 0 ? this.cyclic[this.#indices[edge] - 1] : undefined;
  }

  /** Whether a part of an edge leads back to that edge. */
  leadsBack(part: EdgeId, edge: EdgeId): boolean {
    return part !== NO_EDGE && this.#indices[edge] > 0 && this.#indices[part] === this.#indices[edge];
  }
}
