// A chart that keeps only the best way of making each edge: Viterbi's algorithm. Its forest has one packed node for each
// edge, the back-pointer, and has no cycles. A score is the logarithm of a product of weights.
//
// An edge may be taken from the agenda only when its score is final. So a column is worked through from the shortest span
// to the longest. Within a span, where unary and empty rules make one edge of another, the best edge goes first (Knuth
// 1977). No weight is above 1, so that edge cannot be improved on, and a cycle of rules costs nothing.
import { enlarged } from "@patr/dag";
import type { Grammar, Lookahead, Token } from "@patr/grammar";
import { ALL_RULES, Chart, type ChartMark, type ChartParts } from "../chart.ts";
import {
  ANYWHERE,
  type EdgeId,
  extract,
  type Forest,
  NO_EDGE,
  NO_PACKED_NODE,
  type Origin,
  scannedFrom,
} from "../forest/forest.ts";
import { MaxHeap } from "../forest/heap.ts";
import { hasRetestedRules } from "../forest/retests.ts";
import type { ActiveItemSet, Completion, EntryReading, PassiveItem } from "../items/items.ts";
import type { ScannedLattice } from "../items/scanned-lattice.ts";
import type { Settings } from "../options.ts";
import type { PackingThreshold } from "../packing/threshold.ts";
import {
  ACTIVE_EDGE,
  EXTENSION_COST,
  EXTENSION_SIZE,
  Extensions,
  GROUP_COST,
  GROUP_END,
  GROUP_HEADER,
  GROUP_START,
  LIST_END,
  LIST_HEADER,
  TARGET,
} from "./extensions.ts";
import { costOf, hasRoomToPrune, MAX_COST, Pruning } from "./pruning.ts";
import { FIRST_SCORE, Scores } from "./scores.ts";

/** What waits to be done for one span of the newest column. */
interface Span {
  readonly start: number;
  /** What a heap orders by. It equals the start, since a later start is a shorter span. */
  readonly score: number;
  /** The offset of its newest task, or `NO_TASK`. */
  lastTask: number;
  /** An edge is here once for each score that it has had. */
  readonly edges: MaxHeap<{ readonly edge: EdgeId; readonly score: number }>;
}

// A task is to extend a group of active edges with a passive edge that ends the span.
//
//   task:  | offset of the group | the passive edge | offset of the span's task before it |
const GROUP = 0;
const PASSIVE_EDGE = 1;
const TASK_BEFORE = 2;
const TASK_SIZE = 3;
const NO_TASK = -1;

/** The score of a target that the span in hand has not reached. No score is less than it, or equal to it. */
const UNREACHED = Number.NaN;
/** The threshold for pruning applies as if the sentence had begun so many vertices earlier. */
const SPARE_VERTICES = 8;
const CELLS_PER_SCORE = 2;
/** Going through so many cells of a list of extensions is one quick step of the budget. */
const CELLS_PER_QUICK_STEP_BITS = 3;

/**
 * Without packing, every edge has one packed node anyway. A retest may reject the best derivation of an edge because of
 * what lies above it, so a grammar that has one needs the others too.
 */
export const usesViterbi = (grammar: Grammar, { best, packing }: Pick<Settings, "best" | "packing">): boolean =>
  best && packing && !hasRetestedRules(grammar);

export class ViterbiChart extends Chart {
  readonly #parts: ChartParts;
  readonly #extensions: Extensions;
  readonly #hasEmptyRules: boolean;
  /** The sentence in hand, if it could be pruned. */
  #prunable: ScannedLattice | undefined;
  /** The first is made when it is first needed. The second is the same, but only while a sentence is being pruned. */
  #pruningOfGrammar: Pruning | undefined;
  #pruning: Pruning | undefined;
  readonly #forest = this.forest;
  readonly #scores = new Scores();
  /** By target: the best way to it over the span in hand. */
  #targetScores = new Float64Array(0);
  #lefts = new Int32Array(0);
  #rights = new Int32Array(0);
  /** The targets that have been reached. */
  #reached = new Int32Array(0);
  /** The spans that have work waiting, as a heap and by their start. The first start is `ANYWHERE`. */
  #agenda = new MaxHeap<Span>();
  #spans: (Span | undefined)[] = [];
  #tasks = new Int32Array(256);
  #tasksEnd = 0;
  #retained = 0;

  constructor(parts: ChartParts) {
    super(parts);
    this.#parts = parts;
    this.#extensions = new Extensions(parts);
    this.#hasEmptyRules = parts.tables.corners.emptyMothers.length > 0;
  }

  override get retained(): number {
    return this.#retained;
  }

  override get size(): number {
    return (
      super.size +
      CELLS_PER_SCORE * this.#forest.edgeCount +
      this.#extensions.size +
      this.#tasksEnd +
      (this.#pruningOfGrammar?.size ?? 0)
    );
  }

  override plan(input: ScannedLattice | undefined): void {
    const { tables, pruning } = this.#parts;
    this.#prunable = pruning && input && hasRoomToPrune(tables, input) ? input : undefined;
    this.#pruning = undefined;
  }

  /** Pruning takes work for each vertex, and two passes. So the first pass does without, for as long as edges are few. */
  override get isAbandoned(): boolean {
    if (!this.#prunable || this.#pruning || this.vertex === this.#prunable.lattice.lastVertex) return false;
    return this.#forest.edgeCount >= (this.#parts.pruning?.threshold as number) * (this.vertex + SPARE_VERTICES);
  }

  override needsAnotherPass(roots: readonly EdgeId[]): boolean {
    if (this.isAbandoned) {
      this.#pruningOfGrammar ??= new Pruning(this.#parts, this.#scores, this.#parts.pruning?.goal as number);
      this.#pruning = this.#pruningOfGrammar;
      this.#pruning.begin(this.#prunable as ScannedLattice);
      return true;
    }
    const best = roots.reduce(
      (score, root) => Math.max(score, this.#scores.values[FIRST_SCORE + root]),
      Number.NEGATIVE_INFINITY,
    );
    return this.#pruning?.needsAnotherPass(best) ?? false;
  }

  override rollBack(mark: ChartMark): void {
    this.#extensions.forgetLists();
    super.rollBack(mark);
  }

  /** A round that has to start again stops in the middle of a column, and leaves work waiting. */
  override begin(next: Lookahead | undefined, threshold?: PackingThreshold): void {
    this.#extensions.forgetLists();
    this.#agenda = new MaxHeap();
    this.#spans = [];
    super.begin(next, threshold);
  }

  override end(): void {
    this.#retained = Math.max(this.#retained, this.size);
    this.#forest.clear();
    this.#extensions.forgetLists();
    super.end();
  }

  /** A result takes only its tree, so one forest serves every sentence. */
  override forestOf(roots: readonly EdgeId[]): { forest: Forest; roots: readonly EdgeId[] } {
    return extract(this.#forest, roots);
  }

  protected override closeColumn(): void {
    // The edges that cover no words serve every vertex, so none of them is pruned.
    const pruning = this.vertex === ANYWHERE ? undefined : this.#pruning;
    pruning?.openColumn(this.vertex);
    this.#tasksEnd = 0;
    for (let span = this.#agenda.pop(); span; span = this.#agenda.pop()) {
      this.#addTargets(span.start, this.#runTasks(span.lastTask));
      for (let best = span.edges.pop(); best; best = span.edges.pop())
        if (best.score === this.#scores.values[FIRST_SCORE + best.edge]) this.take(best.edge);
      this.#spans[span.start - ANYWHERE] = undefined;
    }
    pruning?.closeColumn();
  }

  /** Finds the best parts for each target, and returns how many were reached. All shorter spans must be done. */
  #runTasks(lastTask: number): number {
    const { lists, sets } = this.#extensions;
    if (sets.length > this.#reached.length) this.#makeRoomForTargets(2 * sets.length);
    const tasks = this.#tasks;
    const scores = this.#scores.values;
    const targetScores = this.#targetScores;
    const lefts = this.#lefts;
    const rights = this.#rights;
    const reached = this.#reached;
    const floor = this.#pruning?.exactFloor ?? Number.NEGATIVE_INFINITY;
    let count = 0;
    for (let task = lastTask; task !== NO_TASK; task = tasks[task + TASK_BEFORE]) {
      const passive = tasks[task + PASSIVE_EDGE];
      const own = scores[FIRST_SCORE + passive];
      const end = lists[tasks[task + GROUP] + GROUP_END];
      const mostCost = own === Number.NEGATIVE_INFINITY ? MAX_COST : costOf(floor - own);
      for (let at = tasks[task + GROUP] + GROUP_HEADER; at < end; at += EXTENSION_SIZE) {
        if (lists[at + EXTENSION_COST] > mostCost) continue;
        const target = lists[at + TARGET];
        const score = scores[FIRST_SCORE + lists[at + ACTIVE_EDGE]] + own;
        const best = targetScores[target];
        if (score <= best) continue;
        if (Number.isNaN(best)) reached[count++] = target;
        targetScores[target] = score;
        lefts[target] = lists[at + ACTIVE_EDGE];
        rights[target] = passive;
      }
    }
    for (let i = 0; i < count; i++) targetScores[reached[i]] = UNREACHED;
    return count;
  }

  #addTargets(start: number, count: number): void {
    const { sets } = this.#extensions;
    for (let i = 0; i < count; i++) {
      const target = this.#reached[i];
      this.addEdgesOf(sets[target], start, this.#lefts[target] as EdgeId, this.#rights[target] as EdgeId);
    }
  }

  /** The results have longer spans, so the work is left to those. */
  protected override extendActiveEdges(edge: EdgeId, item: PassiveItem, category: number, start: number): void {
    if (start === ANYWHERE) {
      super.extendActiveEdges(edge, item, category, start);
      return;
    }
    const list = this.#extensions.listFor(this.#forest, item, category, start, this.#pruning);
    const { lists } = this.#extensions;
    const end = lists[list + LIST_END];
    for (let group = list + LIST_HEADER; group < end; group = lists[group + GROUP_END]) {
      if (this.#pruning?.keepsAtCost(edge, lists[group + GROUP_COST]) === false) continue;
      const span = this.#spanFrom(lists[group + GROUP_START]);
      const task = this.#tasksEnd;
      this.#tasksEnd += TASK_SIZE;
      if (this.#tasksEnd > this.#tasks.length) this.#tasks = enlarged(this.#tasks, 0);
      const tasks = this.#tasks;
      tasks[task + GROUP] = group;
      tasks[task + PASSIVE_EDGE] = edge;
      tasks[task + TASK_BEFORE] = span.lastTask;
      span.lastTask = task;
    }
    this.#parts.budget.tickQuickly((end - list) >> CELLS_PER_QUICK_STEP_BITS);
  }

  protected override rulesKept(set: ActiveItemSet, start: number, left: EdgeId, right: EdgeId): number {
    return this.#pruning && start !== ANYWHERE ? this.#pruning.rulesKept(set, start, left, right) : ALL_RULES;
  }

  /**
   * Each target is added once to a span. So unless a daughter can be empty, an active edge is made only once, and is not
   * used in its own column.
   */
  protected override addActiveEdge(set: ActiveItemSet, start: number, left: EdgeId, right: EdgeId): void {
    if (this.#hasEmptyRules) {
      super.addActiveEdge(set, start, left, right);
      return;
    }
    const edge = this.#forest.addEdge(start, this.vertex, set);
    this.#forest.addPackedNode(edge, left, right, undefined);
    this.#scores.makeRoomFor(edge);
    const scores = this.#scores.values;
    scores[FIRST_SCORE + edge] = scores[FIRST_SCORE + left] + scores[FIRST_SCORE + right];
    this.take(edge);
  }

  protected override file(edge: EdgeId, set: ActiveItemSet, index: number): void {
    const pruning = this.#pruning;
    const start = this.#forest.startOf(edge);
    if (!pruning || start === ANYWHERE || pruning.keepsExpectation(edge, set, index, start))
      super.file(edge, set, index);
  }

  protected override addScanned(
    edge: EdgeId,
    latticeEdge: number,
    reading: EntryReading | undefined,
    token: Token,
  ): void {
    const score = Math.log((reading?.entry.weight ?? 1) * (token.weight ?? 1));
    this.#pruning?.noteWord(this.#forest.startOf(edge), (this.#forest.itemOf(edge) as PassiveItem).category, score);
    if (!this.#isNew(edge) && score <= this.#scores.values[FIRST_SCORE + edge]) return;
    this.#scores.makeRoomFor(edge);
    this.#scores.values[FIRST_SCORE + edge] = score;
    this.#improve(edge, scannedFrom(latticeEdge), NO_EDGE, reading);
  }

  /** Of equal scores, the earlier stays. */
  protected override addDerived(edge: EdgeId, left: EdgeId, right: EdgeId, completion: Completion | undefined): void {
    const scores = this.#scores.values;
    const score = scores[FIRST_SCORE + left] + scores[FIRST_SCORE + right] + (completion ? completion.score : 0);
    if (!this.#isNew(edge) && score <= scores[FIRST_SCORE + edge]) return;
    this.#scores.makeRoomFor(edge);
    this.#scores.values[FIRST_SCORE + edge] = score;
    this.#improve(edge, left, right, completion);
  }

  #isNew(edge: EdgeId): boolean {
    return this.#forest.lastPackedNodeOf(edge) === NO_PACKED_NODE;
  }

  /** Sets the back-pointer of an edge whose score has just been set, and puts it on the agenda. */
  #improve(edge: EdgeId, left: EdgeId, right: EdgeId, origin: Origin): void {
    const forest = this.#forest;
    if (this.#isNew(edge)) forest.addPackedNode(edge, left, right, origin);
    else forest.replacePackedNode(edge, left, right, origin);
    this.#spanFrom(forest.startOf(edge)).edges.push({ edge, score: this.#scores.values[FIRST_SCORE + edge] });
  }

  #spanFrom(start: number): Span {
    let span = this.#spans[start - ANYWHERE];
    if (!span) {
      span = { start, score: start, lastTask: NO_TASK, edges: new MaxHeap() };
      this.#spans[start - ANYWHERE] = span;
      this.#agenda.push(span);
    }
    return span;
  }

  #makeRoomForTargets(count: number): void {
    this.#targetScores = new Float64Array(count).fill(UNREACHED);
    this.#lefts = new Int32Array(count);
    this.#rights = new Int32Array(count);
    this.#reached = new Int32Array(count);
  }
}
