// What a passive item makes of the active edges that end at one vertex.
//
// In a treebank grammar nearly all the work is the fundamental rule, and nearly all its results lose to a better way of
// making the same edge. So that step must be no more than an addition and a comparison. Its result, apart from the end
// vertex, is a target: an active item set and a start vertex. Targets are numbered, so that the best score of each is
// one look-up away. A passive item that starts at some vertex leads to the same targets wherever it ends, so the list
// of those extensions is made once, and then read in order for each end.
//
//   list:       | number of extensions | extension | ...
//   extension:  | the active edge | the target that it leads to |
import { enlarged } from "@patr/dag";
import { ANY } from "@patr/grammar";
import type { ChartParts } from "../chart.ts";
import { NO_RECORD } from "../forest/active-edge-index.ts";
import type { Forest } from "../forest/forest.ts";
import type { ActiveItemSet, PassiveItem } from "../items/items.ts";
import { MISSING, PairTable } from "../pair-table.ts";

export const LIST_HEADER = 1;
export const ACTIVE_EDGE = 0;
export const TARGET = 1;
export const EXTENSION_SIZE = 2;

/** A target takes two pointers here, and a score and two parts in the chart. */
const CELLS_PER_TARGET = 8;

export class Extensions {
  /** The lists, back to back. It is replaced as it grows, so it must be read anew after `listFor`. */
  lists = new Int32Array(256);
  /** By target. They are numbered from 1. */
  readonly sets: (ActiveItemSet | undefined)[] = [undefined];
  readonly starts: number[] = [0];
  readonly #parts: Pick<ChartParts, "index" | "quickCheck" | "combiner">;
  readonly #targets = new PairTable();
  readonly #offsets = new PairTable();
  #top = MISSING + 1;

  constructor(parts: Pick<ChartParts, "index" | "quickCheck" | "combiner">) {
    this.#parts = parts;
  }

  /** Roughly the memory in use, in cells. */
  get size(): number {
    return this.#top + this.#targets.size + this.#offsets.size + CELLS_PER_TARGET * this.#targets.count;
  }

  clear(): void {
    this.#targets.clear();
    this.#offsets.clear();
    this.sets.length = this.starts.length = 1;
    this.#top = MISSING + 1;
  }

  /** The offset of the list for an item, as a daughter of `category`, that starts at a finished vertex. */
  listFor(forest: Forest, item: PassiveItem, category: number, vertex: number): number {
    // An item is offered under its own category and perhaps under `ANY`.
    const place = category === ANY ? ~vertex : vertex;
    const known = this.#offsets.get(item.id, place);
    if (known !== MISSING) return known;
    const list = this.#makeList(forest, item, category, vertex);
    this.#offsets.add(item.id, place, list);
    return list;
  }

  #makeList(forest: Forest, item: PassiveItem, category: number, vertex: number): number {
    const { index, quickCheck, combiner } = this.#parts;
    const list = this.#take(LIST_HEADER);
    let count = 0;
    for (let record = index.first(vertex, category); record !== NO_RECORD; record = index.next(record)) {
      const expectation = index.expectationOf(record);
      if (!quickCheck.passes(expectation, item)) continue;
      const set = combiner.advance(index.setOf(record), expectation, item, false);
      if (set === null) continue;
      const edge = index.edgeOf(record);
      const extension = this.#take(EXTENSION_SIZE);
      this.lists[extension + ACTIVE_EDGE] = edge;
      this.lists[extension + TARGET] = this.#targetFor(set, forest.startOf(edge));
      count++;
    }
    this.lists[list] = count;
    return list;
  }

  #take(cells: number): number {
    const at = this.#top;
    this.#top += cells;
    if (this.#top > this.lists.length) this.lists = enlarged(this.lists, this.#top);
    return at;
  }

  #targetFor(set: ActiveItemSet, start: number): number {
    let target = this.#targets.get(set.id, start);
    if (target === MISSING) {
      target = this.sets.push(set) - 1;
      this.starts.push(start);
      this.#targets.add(set.id, start, target);
    }
    return target;
  }
}
