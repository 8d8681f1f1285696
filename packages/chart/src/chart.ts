// The chart. It finds the edges of a lattice one vertex at a time, from left to right, and can return to an earlier vertex.
// The edges that end at one vertex are a column.
//
// Edges that cover no words are found first, once, in a column of their own that lies `ANYWHERE`. So a passive edge of
// any other column meets only active edges of columns that are finished, and any order of the agenda finds the same edges.
// Their dags are frozen, so that one of them can be used twice in a parse: see `items/combiner.ts`.
//
// Both algorithms start a rule when its first daughter is found. They differ in which rules they allow there: the
// left-corner parser goes by categories, and Earley's also by the rules that it predicted.
//
// The protected methods are those that `viterbi/chart.ts` changes or calls, to keep only the best way to make each edge.
import { ANY, type CompiledRule, contains, type Lookahead, type Tables, type Token, UNNAMED } from "@patr/grammar";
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
import type { CompletionTable } from "./items/completion-table.ts";
import {
  CORE_MOTHER,
  type Cores,
  EXPECTATION_COUNT,
  EXPECTED_CATEGORIES,
  FINAL_COUNT,
  FIRST_EXPECTATION,
} from "./items/cores.ts";
import type { Expectation } from "./items/dotted-rules.ts";
import { ActiveItemSet, type Completion, type EntryReading, NOT_LISTED, type PassiveItem } from "./items/items.ts";
import type { ScannedLattice } from "./items/scanned-lattice.ts";
import type { CycleCheck } from "./packing/cycles.ts";
import type { PackingThreshold } from "./packing/threshold.ts";

/** A result gets a copy of the forest, unless that has more packed nodes than this. The chart then gives up the forest itself. */
const MAX_COPIED = 1 << 13;

/** Bits for the rules of an item set: those that may end, and those that want another daughter. */
export const NO_RULES = 0;
export const FINAL_RULES = 1;
export const ACTIVE_RULES = 2;
export const ALL_RULES = 3;

export interface ChartParts {
  readonly tables: Tables;
  readonly index: ActiveEdgeIndex;
  readonly cores: Cores;
  readonly activeItemSets: ActiveItemSets;
  readonly completionTable: CompletionTable;
  readonly combiner: Combiner;
  readonly completer: Completer;
  readonly categories: CategoryFilter;
  readonly quickCheck: QuickCheckFilter;
  readonly ruleFilters: readonly RuleFilter[];
  /** Present with Earley's algorithm. It is also one of the rule filters. */
  readonly predictor: Predictor | undefined;
  /** Present without packing. */
  readonly cycleCheck: CycleCheck | undefined;
  /** Present if only the best parse is wanted and `canPrune` holds: the start category, and the option's threshold. */
  readonly pruning: { readonly goal: number; readonly threshold: number } | undefined;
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
  readonly #cores: Cores;
  readonly #completionTable: CompletionTable;
  #forest = new Forest();
  #hasGivenForest = false;

  // The rest is about the sentence in hand.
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
    this.#cores = parts.cores;
    this.#completionTable = parts.completionTable;
  }

  get forest(): Forest {
    return this.#forest;
  }

  get vertex(): number {
    return this.#vertex;
  }

  /** Roughly the memory that it keeps for the next sentence, in cells. */
  get retained(): number {
    return 0;
  }

  /** Roughly the memory that it takes for the sentence in hand, in cells. */
  get size(): number {
    return this.#forest.size;
  }

  /** Says what the next passes will read: a whole sentence, or if it is undefined, the beginning of one. */
  plan(_: ScannedLattice | undefined): void {}

  /** Whether this pass should stop here, because the sentence is to be read again in another way. */
  get isAbandoned(): boolean {
    return false;
  }

  /** Whether the sentence must be read again, given the roots that the last pass found. */
  needsAnotherPass(_: readonly EdgeId[]): boolean {
    return false;
  }

  /**
   * Empties the forest, and stands at vertex 0. Here and in `advance`, `next` is the
   * lookahead at the new vertex, if it is known. The chart may then go on only with tokens that it allows.
   */
  begin(next: Lookahead | undefined, threshold?: PackingThreshold): void {
    this.#forest.clear();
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

  /** Lets go of a large forest, so that it lives only as long as the result that holds it. */
  end(): void {
    if (this.#hasGivenForest) this.#forest = new Forest();
    this.#index.reset(this.#forest);
    this.#hasGivenForest = false;
    this.#threshold = undefined;
  }

  /** The forest for a result to hold, with the numbers that the roots have in it. Unless the chart `goesOn`, it must end. */
  forestOf(roots: readonly EdgeId[], goesOn: boolean): { forest: Forest; roots: readonly EdgeId[] } {
    this.#hasGivenForest = !goesOn && this.#forest.packedNodeCount > MAX_COPIED;
    return { forest: this.#hasGivenForest ? this.#forest : this.#forest.copy(), roots };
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
  #takeActive(edge: EdgeId, set: ActiveItemSet): void {
    const { record } = set;
    const { records } = this.#cores;
    const { starting } = this.#categories;
    const first = records[record + FIRST_EXPECTATION];
    for (let i = 0; i < records[record + EXPECTATION_COUNT]; i++) {
      const category = records[record + EXPECTED_CATEGORIES + i];
      if (contains(starting, category)) this.file(edge, set, i);
      if (this.#mayTakeEmpty(category, first + i)) this.#offerEmpties(edge, this.#cores.expectations[first + i]);
    }
  }

  /** Files an active edge in the index, under the expectation that has this index in its set. */
  protected file(edge: EdgeId, { id, record }: ActiveItemSet, index: number): void {
    const { records } = this.#cores;
    const category = records[record + EXPECTED_CATEGORIES + index];
    this.#index.add(edge, category, records[record + FIRST_EXPECTATION] + index, id + index);
  }

  #offerEmpties(edge: EdgeId, expectation: Expectation): void {
    const empties = this.#empties?.[expectation.category] as EdgeId[];
    for (let n = 0; n < empties.length; n++) {
      const item = this.#forest.itemOf(empties[n]) as PassiveItem;
      if (this.#parts.quickCheck.passes(expectation, item)) this.#combine(edge, expectation, empties[n], item);
    }
  }

  /** Whether an empty edge may meet the expectation with this id. Once all are found, they are the same in each sentence. */
  #mayTakeEmpty(category: number, id: number): boolean {
    const empties = this.#empties?.[category];
    if (empties === undefined) return false;
    if (this.#vertex === ANYWHERE) return true;
    const expectation = this.#cores.expectations[id];
    expectation.takesEmpty ??= this.#anyPasses(expectation, empties);
    return expectation.takesEmpty;
  }

  #anyPasses(expectation: Expectation, edges: readonly EdgeId[]): boolean {
    return edges.some((edge) => this.#parts.quickCheck.passes(expectation, this.#forest.itemOf(edge) as PassiveItem));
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
    const kept = this.rulesKept(set, start, left, right);
    if (kept === NO_RULES) return;
    const { record } = set;
    const { records } = this.#cores;
    const { predictor } = this.#parts;
    if (predictor && start !== ANYWHERE && !predictor.allowsAny(set.core, start)) return;
    const mother = records[record + CORE_MOTHER];
    const hasFinals = kept & FINAL_RULES && records[record + FINAL_COUNT] > 0;
    if (hasFinals && (mother === UNNAMED || contains(this.#categories.ending, mother))) {
      if (set.firstCompletion === NOT_LISTED) this.#complete(set, start, left, right);
      else this.#completeAgain(set, start, left, right);
    }
    if (kept & ACTIVE_RULES && this.#mayGoOn(records, record)) this.addActiveEdge(set, start, left, right);
  }

  /** Which of a set's rules are worth an edge that has these parts. */
  protected rulesKept(_set: ActiveItemSet, _start: number, _left: EdgeId, _right: EdgeId): number {
    return ALL_RULES;
  }

  /** A set with one daughter and its span say which edge that daughter is, so there is no other way to make such an edge. */
  protected addActiveEdge(set: ActiveItemSet, start: number, left: EdgeId, right: EdgeId): void {
    const forest = this.#forest;
    const edge = left === NO_EDGE ? forest.addEdge(start, this.#vertex, set) : forest.edgeFor(start, this.#vertex, set);
    this.addDerived(edge, left, right, undefined);
  }

  #mayGoOn(records: Int32Array, record: number): boolean {
    const { starting } = this.#categories;
    for (let i = 0; i < records[record + EXPECTATION_COUNT]; i++) {
      const category = records[record + EXPECTED_CATEGORIES + i];
      if (contains(starting, category) || this.#mayTakeEmpty(category, records[record + FIRST_EXPECTATION] + i))
        return true;
    }
    return false;
  }

  /** A rule is ended only when the filters first allow it. Once they all have been, the set's completions are listed. */
  #complete(set: ActiveItemSet, start: number, left: EdgeId, right: EdgeId): void {
    const { finals } = set.core;
    let ended = 0;
    for (let final = 0; final < finals.length; final++) {
      if (this.#allows(finals[final].rule, start)) {
        const completions = set.completions?.[final] ?? this.#parts.completer.complete(set, final);
        for (let i = 0; i < completions.length; i++) this.#addPassive(start, left, right, completions[i]);
      }
      if (set.completions?.[final]) ended++;
    }
    if (ended === finals.length) this.#completionTable.list(set);
  }

  #completeAgain({ firstCompletion, lastCompletion }: ActiveItemSet, start: number, left: EdgeId, right: EdgeId): void {
    const { completions } = this.#completionTable;
    const isFiltered = this.#parts.ruleFilters.length > 0;
    for (let at = firstCompletion; at <= lastCompletion; at++)
      if (!isFiltered || this.#allows(completions[at].dottedRule.rule, start))
        this.#addPassive(start, left, right, completions[at]);
  }

  /** An empty edge serves every vertex, so no filter applies to it. */
  #allows(rule: CompiledRule, start: number): boolean {
    const { ruleFilters } = this.#parts;
    if (start === ANYWHERE) return true;
    for (let i = 0; i < ruleFilters.length; i++) if (!ruleFilters[i].allows(rule, start, this.#vertex)) return false;
    return true;
  }

  #addPassive(start: number, left: EdgeId, right: EdgeId, made: Completion): void {
    const { mother } = made;
    const forest = this.#forest;
    const { cycleCheck } = this.#parts;
    if (!contains(this.#categories.ending, mother.category)) return;
    if (!cycleCheck || start === ANYWHERE)
      this.addDerived(forest.edgeFor(start, this.#vertex, mother), left, right, made);
    else
      for (const allowed of cycleCheck.withoutRepeats(forest, left, right, made))
        this.addDerived(forest.edgeFor(start, this.#vertex, allowed.mother), left, right, allowed);
  }
}
