// The chart. It finds the edges of a lattice one vertex at a time, from left to right, and can return to an earlier vertex.
// The edges that end at one vertex are a column.
//
// Edges that cover no words are found first, once, in a column of their own that lies `ANYWHERE`. So a passive edge of
// any other column meets only active edges of columns that are finished, and the order of the agenda does not matter.
// Their dags are frozen, so that one of them can be used twice in a parse: see `items/combiner.ts`.
//
// Both algorithms start a rule when its first daughter is found. They differ in which rules they allow there: the
// left-corner parser goes by categories, and Earley's also by the rules that it predicted.
//
// The protected methods are those that `viterbi/chart.ts` changes or calls, to keep only the best way to make each edge.
import { ANY, contains, type Lookahead, type Tables, type Token, UNNAMED } from "@patr/grammar";
import { appended } from "./allocation.ts";
import type { Budget } from "./budget.ts";
import type { CategoryFilter } from "./filters/category-filter.ts";
import type { Predictor } from "./filters/prediction.ts";
import type { QuickCheckFilter } from "./filters/quick-check-filter.ts";
import type { RuleFilter } from "./filters/rule-filter.ts";
import { type ActiveEdgeIndex, NO_RECORD } from "./forest/active-edge-index.ts";
import { ANYWHERE, type EdgeId, Forest, NO_EDGE, scannedFrom } from "./forest/forest.ts";
import type { ActiveItemSets } from "./items/active-item-sets.ts";
import type { Combiner } from "./items/combiner.ts";
import type { Completer } from "./items/completer.ts";
import type { Core } from "./items/cores.ts";
import type { Expectation } from "./items/dotted-rules.ts";
import { ActiveItemSet, type Completion, type EntryReading, type PassiveItem } from "./items/items.ts";
import type { ScannedLattice } from "./items/scanned-lattice.ts";
import type { CycleCheck } from "./packing/cycles.ts";
import type { PackingThreshold } from "./packing/threshold.ts";

/** A forest starts with room for so many more edges for each vertex than the last one had, up to `MAX_ROOM`. */
const SPARE_EDGES = 3;
const MAX_ROOM = 1 << 19;

export interface ChartParts {
  readonly tables: Tables;
  readonly index: ActiveEdgeIndex;
  readonly activeItemSets: ActiveItemSets;
  readonly combiner: Combiner;
  readonly completer: Completer;
  readonly categories: CategoryFilter;
  readonly quickCheck: QuickCheckFilter;
  readonly ruleFilters: readonly RuleFilter[];
  /** Present with Earley's algorithm. It is also one of the rule filters. */
  readonly predictor: Predictor | undefined;
  /** Present without packing. */
  readonly cycleCheck: CycleCheck | undefined;
  readonly budget: Budget;
}

/** A point to which a chart can return: a vertex, and the number of lattice edges that end at it or before it. */
export interface ChartMark {
  readonly vertex: number;
  readonly scanned: number;
}

/** One chart serves sentence after sentence, so that a short one does not pay for making its tables. */
export class Chart {
  readonly #parts: ChartParts;
  readonly #categories: CategoryFilter;
  readonly #index: ActiveEdgeIndex;
  readonly #noForest = new Forest(0);
  #edgesPerVertex = 0;

  // The rest is about the sentence in hand.
  #forest = this.#noForest;
  #threshold: PackingThreshold | undefined;
  /** The vertex whose column is being filled, or was filled last. */
  #vertex = ANYWHERE;
  /** How many edges of the lattice have been put in. */
  #scanned = 0;
  /** The passive edges that cover no words, by category, and all of them under `ANY`. */
  #empties: (EdgeId[] | undefined)[] | undefined;

  constructor(parts: ChartParts) {
    this.#parts = parts;
    this.#categories = parts.categories;
    this.#index = parts.index;
  }

  get forest(): Forest {
    return this.#forest;
  }

  get vertex(): number {
    return this.#vertex;
  }

  /** Roughly the memory that it takes for the sentence in hand, in cells. */
  get size(): number {
    return this.#forest.size;
  }

  /**
   * Starts a new forest for about so many vertices, and stands at vertex 0. Here and in `advance`, `next` is the
   * lookahead at the new vertex, if it is known. The chart may then go on only with tokens that it allows.
   */
  begin(vertices: number, next: Lookahead | undefined, threshold?: PackingThreshold): void {
    this.#forest = new Forest(Math.min(MAX_ROOM, Math.ceil(vertices * (this.#edgesPerVertex + SPARE_EDGES))));
    this.#index.reset(this.#forest);
    this.#parts.combiner.beginSentence();
    this.#scanned = 0;
    this.#threshold = undefined;
    this.#findEmptyEdges();
    this.#threshold = threshold;
    this.#openVertex(next);
  }

  /** Moves to the next vertex: puts in the tokens that end there, and finds all the edges that end there. */
  advance({ lattice: { edges }, tokens }: ScannedLattice, next: Lookahead | undefined): void {
    const { ruleFilters } = this.#parts;
    this.#categories.vertexFinished(this.#vertex);
    for (let i = 0; i < ruleFilters.length; i++) ruleFilters[i].vertexFinished(this.#vertex);
    this.#openVertex(next);
    for (; this.#scanned < edges.length && edges[this.#scanned].to === this.#vertex; this.#scanned++) {
      const { from, to, token } = edges[this.#scanned];
      const { items } = tokens[this.#scanned];
      for (let i = 0; i < items.length; i++)
        this.addScanned(this.#forest.edgeFor(from, to, items[i].item), this.#scanned, items[i].reading, token);
    }
    this.closeColumn();
  }

  mark(): ChartMark {
    return { vertex: this.#vertex, scanned: this.#scanned };
  }

  /** Forgets all that came after a mark. The lattice may then go on differently, as far as its lookahead allowed. */
  rollBack({ vertex, scanned }: ChartMark): void {
    this.#forest.rollBack(vertex);
    this.#index.rollBack(vertex);
    this.#threshold?.clear();
    this.#vertex = vertex;
    this.#scanned = scanned;
  }

  /** The passive edges that lead from vertex 0 to the present one. */
  spanningEdges(): EdgeId[] {
    if (this.#vertex === 0) return this.#empties?.[ANY] ?? [];
    const forest = this.#forest;
    const spanning: EdgeId[] = [];
    for (let edge = forest.columnStart; edge < forest.edgeCount; edge++)
      if (forest.startOf(edge) === 0 && !(forest.itemOf(edge) instanceof ActiveItemSet)) spanning.push(edge);
    return spanning;
  }

  /** Lets go of the forest, so that it lives only as long as the result that holds it. */
  end(): void {
    this.#edgesPerVertex = this.#forest.edgeCount / Math.max(1, this.#vertex);
    this.#forest = this.#noForest;
    this.#index.reset(this.#noForest);
    this.#threshold = undefined;
  }

  #findEmptyEdges(): void {
    const { tables, activeItemSets } = this.#parts;
    const { emptyMothers } = tables.corners;
    this.#vertex = ANYWHERE;
    if (emptyMothers.length === 0) return;
    this.#categories.lookAhead(undefined);
    this.#empties = new Array(tables.backbone.size);
    for (const mother of emptyMothers) this.#complete(activeItemSets.daughterless(mother), ANYWHERE, NO_EDGE, NO_EDGE);
    this.closeColumn();
  }

  #openVertex(next: Lookahead | undefined): void {
    this.#categories.vertexOpened(++this.#vertex, next);
    this.#index.openVertex();
    this.#forest.startColumn();
  }

  /** The edges of the column are the agenda, which grows as it is worked through. */
  protected closeColumn(): void {
    const forest = this.#forest;
    for (let edge = forest.columnStart; edge < forest.edgeCount; edge++) this.take(edge);
  }

  /** Combines an edge of the newest column with all those that have been taken before it. */
  protected take(edge: EdgeId): void {
    const item = this.#forest.itemOf(edge);
    if (item instanceof ActiveItemSet) this.#takeActive(edge, item);
    else this.#takePassive(edge, item);
    this.#parts.budget.tickEdge(this.#forest.edgeCount);
  }

  /** Records that an edge is a reading of a token, which is the lattice edge with this index. */
  protected addScanned(edge: EdgeId, latticeEdge: number, reading: EntryReading | undefined, _: Token): void {
    this.#forest.addPackedNode(edge, scannedFrom(latticeEdge), NO_EDGE, reading);
  }

  /** Records that an edge can be made of two parts. A passive edge also has the completion that made it. */
  protected addDerived(edge: EdgeId, left: EdgeId, right: EdgeId, completion: Completion | undefined): void {
    this.#forest.addPackedNode(edge, left, right, completion);
  }

  /** An active edge waits in the index for later passive edges. The empty ones are there already. */
  #takeActive(edge: EdgeId, { core: { expectations } }: ActiveItemSet): void {
    for (let i = 0; i < expectations.length; i++) {
      const expectation = expectations[i];
      if (contains(this.#categories.starting, expectation.category)) this.#index.add(edge, expectation);
      const empties = this.#empties?.[expectation.category];
      for (let n = 0; empties && n < empties.length; n++) {
        const item = this.#forest.itemOf(empties[n]) as PassiveItem;
        if (this.#parts.quickCheck.passes(expectation, item)) this.#combine(edge, expectation, empties[n], item);
      }
    }
  }

  #takePassive(edge: EdgeId, item: PassiveItem): void {
    const start = this.#forest.startOf(edge);
    this.#threshold?.count(this.#forest, edge, start, this.#vertex);
    this.#offer(edge, item, item.category, start);
    if (this.#parts.tables.backbone.hasWildcards && item.dag !== undefined) this.#offer(edge, item, ANY, start);
    if (start !== ANYWHERE || !this.#empties) return;
    for (const category of [item.category, ANY])
      this.#empties[category] = appended(this.#empties[category] ?? [], edge);
  }

  /** Offers a passive edge, as a daughter of `category`, to all that could use one at the vertex where it starts. */
  #offer(edge: EdgeId, item: PassiveItem, category: number, start: number): void {
    const { combiner, quickCheck, tables } = this.#parts;
    const index = this.#index;
    this.extendActiveEdges(edge, item, category, start);

    // The rules that have it as their first daughter. What those make of an item is kept in the item.
    const mayStart = start === ANYWHERE ? this.#categories.everything : this.#categories.mayStart[start];
    const mothers = tables.corners.startedBy[category];
    for (let i = 0; i < mothers.length; i++) {
      if (!contains(mayStart, mothers[i])) continue;
      const known = category === ANY ? undefined : item.starts?.[i];
      const set = known === undefined ? combiner.start(mothers, i, category, item, start === ANYWHERE) : known;
      if (set !== null) this.addEdgesOf(set, start, NO_EDGE, edge);
    }

    // The active edges that have found only empty daughters.
    if (start === ANYWHERE || !this.#empties) return;
    for (let at = index.first(ANYWHERE, category); at !== NO_RECORD; at = index.next(at)) {
      const expectation = index.expectationOf(at);
      if (contains(mayStart, expectation.mother) && quickCheck.passes(expectation, item))
        this.#combine(index.edgeOf(at), expectation, edge, item);
    }
  }

  /** The part of an offer that goes to the active edges which end where the passive edge starts. */
  protected extendActiveEdges(edge: EdgeId, item: PassiveItem, category: number, start: number): void {
    const { quickCheck } = this.#parts;
    const index = this.#index;
    for (let at = index.first(start, category); at !== NO_RECORD; at = index.next(at)) {
      const expectation = index.expectationOf(at);
      if (quickCheck.passes(expectation, item)) this.#combine(index.edgeOf(at), expectation, edge, item);
    }
  }

  /** The fundamental rule: an active edge takes the passive edge that follows it, whose item has passed the quick check. */
  #combine(left: EdgeId, expectation: Expectation, right: EdgeId, item: PassiveItem): void {
    const forest = this.#forest;
    const set = this.#parts.combiner.advance(
      forest.itemOf(left) as ActiveItemSet,
      expectation,
      item,
      this.#vertex === ANYWHERE,
    );
    if (set === null) return;
    const start = forest.startOf(left);
    this.addEdgesOf(set, start === ANYWHERE ? forest.startOf(right) : start, left, right);
  }

  /** Adds a passive edge for each rule of the set that can end here, and an active edge if any rule can go on. */
  protected addEdgesOf(set: ActiveItemSet, start: number, left: EdgeId, right: EdgeId): void {
    const { core } = set;
    const { predictor } = this.#parts;
    if (predictor && start !== ANYWHERE && !predictor.allowsAny(core, start)) return;
    if (core.finals.length > 0 && (core.mother === UNNAMED || contains(this.#categories.ending, core.mother)))
      this.#complete(set, start, left, right);
    if (!this.#mayGoOn(core)) return;
    // A set with one daughter and its span say which edge that daughter is, so there is no other way to make this edge.
    const forest = this.#forest;
    const edge = left === NO_EDGE ? forest.addEdge(start, this.#vertex, set) : forest.edgeFor(start, this.#vertex, set);
    this.addDerived(edge, left, right, undefined);
  }

  #mayGoOn({ expectedCategories }: Core): boolean {
    const { starting } = this.#categories;
    for (let i = 0; i < expectedCategories.length; i++)
      if (contains(starting, expectedCategories[i]) || this.#empties?.[expectedCategories[i]]) return true;
    return false;
  }

  #complete(set: ActiveItemSet, start: number, left: EdgeId, right: EdgeId): void {
    const { ruleFilters, completer } = this.#parts;
    const { finals } = set.core;
    // An empty edge serves every vertex, so no filter applies to it.
    const filterCount = start === ANYWHERE ? 0 : ruleFilters.length;
    for (let final = 0; final < finals.length; final++) {
      let passed = 0;
      while (passed < filterCount && ruleFilters[passed].allows(finals[final].rule, start, this.#vertex)) passed++;
      if (passed < filterCount) continue;
      const completions = set.completions?.[final] ?? completer.complete(set, final);
      for (let i = 0; i < completions.length; i++) this.#addPassive(start, left, right, completions[i]);
    }
  }

  #addPassive(start: number, left: EdgeId, right: EdgeId, completion: Completion): void {
    const forest = this.#forest;
    const { cycleCheck } = this.#parts;
    if (!contains(this.#categories.ending, completion.mother.category)) return;
    if (!cycleCheck || start === ANYWHERE)
      this.addDerived(forest.edgeFor(start, this.#vertex, completion.mother), left, right, completion);
    else
      for (const allowed of cycleCheck.withoutRepeats(forest, left, right, completion))
        this.addDerived(forest.edgeFor(start, this.#vertex, allowed.mother), left, right, allowed);
  }
}
