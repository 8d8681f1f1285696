// What a passive item makes of the active edges that end at one vertex.
//
// In a treebank grammar nearly all the work is the fundamental rule, and nearly all its results lose to a better way of
// making the same edge. So that step must be no more than an addition and a comparison. A passive item that starts at some
// vertex extends the same active edges wherever it ends, and to the same item sets. The list of those extensions is made
// once, and is then read in order for each end. It is grouped by the vertex at which the active edges start.
//
//   list:       | offset of its end | group | ...
//   group:      | start vertex | offset of its end | least cost of its extensions | extension | ...
//   extension:  | the active edge | the target: a number for the item set that it leads to | cost |
//
// The costs serve `pruning.ts`. Each stands for the left score that the active edge gives to the passive one.
import { enlarged } from "@patr/dag";
import { ANY } from "@patr/grammar";
import type { ChartParts } from "../chart.ts";
import { NO_RECORD } from "../forest/active-edge-index.ts";
import { ANYWHERE, type Forest } from "../forest/forest.ts";
import type { ActiveItemSet, PassiveItem } from "../items/items.ts";
import { MISSING, PairTable } from "../pair-table.ts";
import { MAX_COST, type Pruning } from "./pruning.ts";

export const LIST_END = 0;
export const LIST_HEADER = 1;

export const GROUP_START = 0;
export const GROUP_END = 1;
export const GROUP_COST = 2;
export const GROUP_HEADER = 3;

export const ACTIVE_EDGE = 0;
export const TARGET = 1;
export const EXTENSION_COST = 2;
export const EXTENSION_SIZE = 3;

// For each expectation of a set, the last item that it was offered, and what came of that. Without features, a category
// has just one item, so this spares asking the combiner again.
//
//   | id of the item, or 0 | the target, or NO_TARGET |
const LAST_ITEM = 0;
const LAST_TARGET = 1;
const LAST_SIZE = 2;
const NO_TARGET = -1;

/** A target has an entry in a map and a pointer here, and a score and two parts in the chart. */
const CELLS_PER_TARGET = 16;

export class Extensions {
  /** The lists of the sentence in hand. It is replaced as it grows, so it must be read anew after `listFor`. */
  lists = new Int32Array(256);
  /** By target. The targets serve every sentence. */
  readonly sets: ActiveItemSet[] = [];
  readonly #parts: Pick<ChartParts, "index" | "quickCheck" | "combiner">;
  readonly #targets = new Map<ActiveItemSet, number>();
  readonly #offsets = new PairTable();
  #last = new Int32Array(256);
  #top = MISSING + 1;

  constructor(parts: Pick<ChartParts, "index" | "quickCheck" | "combiner">) {
    this.#parts = parts;
  }

  /** Roughly the memory in use, in cells. */
  get size(): number {
    return this.#top + this.#offsets.size + this.#last.length + CELLS_PER_TARGET * this.sets.length;
  }

  forgetLists(): void {
    this.#offsets.clear();
    this.#top = MISSING + 1;
  }

  /** The offset of the list for an item, as a daughter of `category`, that starts at a finished vertex. */
  listFor(forest: Forest, item: PassiveItem, category: number, vertex: number, pruning: Pruning | undefined): number {
    // An item is offered under its own category and perhaps under `ANY`.
    const place = category === ANY ? ~vertex : vertex;
    const known = this.#offsets.get(item.id, place);
    if (known !== MISSING) return known;
    const list = this.#makeList(forest, item, category, vertex, pruning);
    this.#offsets.add(item.id, place, list);
    return list;
  }

  /** The edges were filed span by span, so those with one start lie together in the index. */
  #makeList(forest: Forest, item: PassiveItem, category: number, vertex: number, pruning: Pruning | undefined): number {
    const { index } = this.#parts;
    const list = this.#take(LIST_HEADER);
    let group = list;
    let start = ANYWHERE;
    for (let record = index.first(vertex, category); record !== NO_RECORD; record = index.next(record)) {
      const target = this.#targetOf(record, item);
      if (target === NO_TARGET) continue;
      const edge = index.edgeOf(record);
      if (forest.startOf(edge) !== start) {
        start = forest.startOf(edge);
        group = this.#take(GROUP_HEADER);
        this.lists[group + GROUP_START] = start;
        this.lists[group + GROUP_COST] = MAX_COST;
      }
      const extension = this.#take(EXTENSION_SIZE);
      const { lists } = this;
      lists[extension + ACTIVE_EDGE] = edge;
      lists[extension + TARGET] = target;
      lists[group + GROUP_END] = this.#top;
      lists[extension + EXTENSION_COST] = pruning ? pruning.costOfRecord(record) : 0;
      lists[group + GROUP_COST] = Math.min(lists[group + GROUP_COST], lists[extension + EXTENSION_COST]);
    }
    this.lists[list + LIST_END] = this.#top;
    return list;
  }

  #take(cells: number): number {
    const at = this.#top;
    this.#top += cells;
    if (this.#top > this.lists.length) this.lists = enlarged(this.lists, this.#top);
    return at;
  }

  #targetOf(record: number, item: PassiveItem): number {
    const at = LAST_SIZE * this.#parts.index.setExpectationOf(record);
    if (at >= this.#last.length) this.#last = enlarged(this.#last, at + LAST_SIZE);
    const last = this.#last;
    if (last[at + LAST_ITEM] !== item.id) {
      last[at + LAST_TARGET] = this.#combine(record, item);
      last[at + LAST_ITEM] = item.id;
    }
    return last[at + LAST_TARGET];
  }

  #combine(record: number, item: PassiveItem): number {
    const { index, quickCheck, combiner } = this.#parts;
    const expectation = index.expectationOf(record);
    const set = quickCheck.passes(expectation, item) && combiner.advance(index.setOf(record), expectation, item, false);
    if (!set) return NO_TARGET;
    let target = this.#targets.get(set);
    if (target === undefined) {
      target = this.sets.push(set) - 1;
      this.#targets.set(set, target);
    }
    return target;
  }
}
