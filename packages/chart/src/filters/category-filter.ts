// The two filters that go by categories alone. Both are sets of bits that the chart tests in its inner loops.
//
// The top-down filter lets a rule start at a vertex only if its mother is a left corner of something that is wanted
// there. Lookahead keeps an edge only if a token that leaves its last vertex can go on from it.
import { type Bitset, contains, emptySet, fullSet, includeAll, type Lookahead, type Tables } from "@patr/grammar";
import { zeros } from "../allocation.ts";
import type { ActiveEdgeIndex } from "../forest/active-edge-index.ts";
import type { Optimisations } from "../options.ts";

export class CategoryFilter {
  /** By vertex: the mothers whose rules may start there. It is valid once the vertex is finished. */
  readonly mayStart: Bitset[] = [];
  /** For the vertex that is being filled: the categories that can start there, and the mothers that can end there. */
  starting: Bitset;
  ending: Bitset;
  readonly everything: Bitset;
  readonly #nothing: Bitset;
  readonly #tables: Tables;
  readonly #index: ActiveEdgeIndex;
  readonly #goal: number;
  readonly #settings: Pick<Optimisations, "topDownFilter" | "lookahead">;

  constructor(tables: Tables, index: ActiveEdgeIndex, goal: number, settings: Optimisations) {
    this.starting = this.ending = this.everything = fullSet(tables.backbone.size);
    this.#nothing = emptySet(tables.backbone.size);
    this.#tables = tables;
    this.#index = index;
    this.#goal = goal;
    this.#settings = { topDownFilter: settings.topDownFilter, lookahead: settings.lookahead };
  }

  /** The lookahead at the last vertex of a whole sentence. */
  endOfSentence(): Lookahead {
    return { starting: this.#nothing, ending: this.#tables.corners.rightCornersOf(this.#goal) };
  }

  /** Sets the lookahead. Without `next`, any word may follow. */
  lookAhead(next: Lookahead | undefined): void {
    const isFiltered = next !== undefined && this.#settings.lookahead;
    this.starting = isFiltered ? next.starting : this.everything;
    this.ending = isFiltered ? next.ending : this.everything;
  }

  vertexOpened(vertex: number, next: Lookahead | undefined): void {
    this.lookAhead(next);
    this.mayStart[vertex] = this.starting;
  }

  vertexFinished(vertex: number): void {
    if (!this.#settings.topDownFilter) return;
    this.mayStart[vertex] =
      vertex === 0 ? this.#tables.corners.leftCornersOf(this.#goal) : this.#cornersOfWanted(vertex);
  }

  /** Each set is closed under the left-corner relation. So one category's set often covers all, and is used as it is. */
  #cornersOfWanted(vertex: number): Bitset {
    const { corners } = this.#tables;
    let all = this.#nothing;
    let isCopy = false;
    for (let i = this.#index.categoryCountAt(vertex) - 1; i >= 0; i--) {
      const category = this.#index.categoryAt(vertex, i);
      if (contains(all, category)) continue;
      if (all === this.#nothing) {
        all = corners.leftCornersOf(category);
        continue;
      }
      if (!isCopy) {
        const copy = zeros(Int32Array, all.length);
        includeAll(copy, all);
        all = copy;
        isCopy = true;
      }
      includeAll(all, corners.leftCornersOf(category));
    }
    return all;
  }
}

/** The lookahead at a vertex that either of two tokens may leave. */
export function eitherLookahead(first: Lookahead, second: Lookahead): Lookahead {
  if (first === second) return first;
  const [starting, ending] = [first.starting.slice(), first.ending.slice()];
  includeAll(starting, second.starting);
  includeAll(ending, second.ending);
  return { starting, ending };
}
