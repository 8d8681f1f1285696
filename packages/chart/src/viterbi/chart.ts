// A chart that keeps only the best way of making each edge: Viterbi's algorithm. Its forest has one packed node for each
// edge, the back-pointer, and has no cycles. A score is the logarithm of a product of weights.
//
// An edge may be taken from the agenda only when its score is final. So a column is worked through from the shortest span
// to the longest. Within a span, where unary and empty rules make one edge of another, the best edge goes first (Knuth
// 1977). No weight is above 1, so that edge cannot be improved on, and a cycle of rules costs nothing.
import { enlarged } from "@patr/dag";
import type { Grammar, Lookahead, Token } from "@patr/grammar";
import { Chart, type ChartMark, type ChartParts } from "../chart.ts";
import { ANYWHERE, type EdgeId, NO_EDGE, NO_PACKED_NODE, type Origin, scannedFrom } from "../forest/forest.ts";
import { MaxHeap } from "../forest/heap.ts";
import { hasRetestedRules } from "../forest/retests.ts";
import type { ActiveItemSet, Completion, EntryReading, PassiveItem } from "../items/items.ts";
import type { Settings } from "../options.ts";
import type { PackingThreshold } from "../packing/threshold.ts";
import { ACTIVE_EDGE, EXTENSION_SIZE, Extensions, LIST_HEADER, TARGET } from "./extensions.ts";

/** What waits to be done for one span of the newest column. */
interface Span {
  /** The vertex at which it starts. A later start is a shorter span, and so comes first in a heap. */
  readonly score: number;
  /** The targets that shorter spans have reached. */
  readonly targets: number[];
  /** An edge is here once for each score that it has had. */
  readonly edges: MaxHeap<{ readonly edge: EdgeId; readonly score: number }>;
}

/** The score of a target that the newest column has not reached. No score is less than it, or equal to it. */
const UNREACHED = Number.NaN;
const CELLS_PER_SCORE = 2;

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
  /** By edge. */
  #scores: Float64Array = new Float64Array(256);
  /** By target: the best way to it in the newest column. */
  #targetScores: Float64Array = new Float64Array(256).fill(UNREACHED);
  #lefts = new Int32Array(256);
  #rights = new Int32Array(256);
  /** The spans that have work waiting, as a heap and by their start. The first start is `ANYWHERE`. */
  #agenda = new MaxHeap<Span>();
  #spans: (Span | undefined)[] = [];

  constructor(parts: ChartParts) {
    super(parts);
    this.#parts = parts;
    this.#extensions = new Extensions(parts);
    this.#hasEmptyRules = parts.tables.corners.emptyMothers.length > 0;
  }

  override get size(): number {
    return super.size + CELLS_PER_SCORE * this.forest.edgeCount + this.#extensions.size;
  }

  override begin(vertices: number, next: Lookahead | undefined, threshold?: PackingThreshold): void {
    this.#forget();
    super.begin(vertices, next, threshold);
  }

  override rollBack(mark: ChartMark): void {
    this.#forget();
    super.rollBack(mark);
  }

  override end(): void {
    this.#forget();
    super.end();
  }

  /** A round that has to start again stops in the middle of a column, and leaves work waiting. */
  #forget(): void {
    this.#targetScores.fill(UNREACHED, 0, this.#extensions.sets.length);
    this.#extensions.clear();
    this.#agenda = new MaxHeap();
    this.#spans = [];
  }

  protected override closeColumn(): void {
    for (let span = this.#agenda.pop(); span; span = this.#agenda.pop()) {
      this.#addTargets(span);
      for (let best = span.edges.pop(); best; best = span.edges.pop())
        if (best.score === this.#scores[best.edge]) this.take(best.edge);
      this.#spans[span.score - ANYWHERE] = undefined;
    }
  }

  /** All shorter spans are done, so each target now has its best parts. */
  #addTargets({ targets, score: start }: Span): void {
    const { sets } = this.#extensions;
    for (let i = 0; i < targets.length; i++) {
      const target = targets[i];
      this.#targetScores[target] = UNREACHED;
      this.addEdgesOf(
        sets[target] as ActiveItemSet,
        start,
        this.#lefts[target] as EdgeId,
        this.#rights[target] as EdgeId,
      );
    }
  }

  protected override extendActiveEdges(edge: EdgeId, item: PassiveItem, category: number, start: number): void {
    if (start === ANYWHERE) super.extendActiveEdges(edge, item, category, start);
    else this.#extendAll(edge, this.#extensions.listFor(this.forest, item, category, start));
  }

  #extendAll(passive: EdgeId, list: number): void {
    const { lists, starts } = this.#extensions;
    if (starts.length > this.#targetScores.length) this.#growTargets(starts.length);
    const scores = this.#scores;
    const targetScores = this.#targetScores;
    const own = scores[passive];
    const end = list + LIST_HEADER + EXTENSION_SIZE * lists[list];
    for (let at = list + LIST_HEADER; at < end; at += EXTENSION_SIZE) {
      const active = lists[at + ACTIVE_EDGE];
      const target = lists[at + TARGET];
      const score = scores[active] + own;
      const best = targetScores[target];
      if (score <= best) continue;
      if (Number.isNaN(best)) this.#spanFrom(starts[target]).targets.push(target);
      targetScores[target] = score;
      this.#lefts[target] = active;
      this.#rights[target] = passive;
    }
    this.#parts.budget.tickQuickly(lists[list]);
  }

  protected override addScanned(
    edge: EdgeId,
    latticeEdge: number,
    reading: EntryReading | undefined,
    token: Token,
  ): void {
    const score = Math.log((reading?.entry.weight ?? 1) * (token.weight ?? 1));
    if (this.#improves(edge, score, scannedFrom(latticeEdge), NO_EDGE, reading)) this.#schedule(edge);
  }

  protected override addDerived(edge: EdgeId, left: EdgeId, right: EdgeId, completion: Completion | undefined): void {
    const scores = this.#scores;
    const parts = (left === NO_EDGE ? 0 : scores[left]) + (right === NO_EDGE ? 0 : scores[right]);
    if (!this.#improves(edge, completion ? parts + completion.dottedRule.score : parts, left, right, completion))
      return;
    // Unless it can go on with an empty phrase, an active edge is made only once, and is not used in its own column.
    if (completion || this.#hasEmptyRules) this.#schedule(edge);
    else this.take(edge);
  }

  /** Keeps a way of making an edge if it is the first or the best so far. Of equal scores, the earlier stays. */
  #improves(edge: EdgeId, score: number, left: EdgeId, right: EdgeId, origin: Origin): boolean {
    const { forest } = this;
    if (forest.lastPackedNodeOf(edge) === NO_PACKED_NODE) {
      if (edge === this.#scores.length) this.#scores = lengthened(this.#scores, 2 * edge);
      forest.addPackedNode(edge, left, right, origin);
    } else if (score > this.#scores[edge]) forest.replacePackedNode(edge, left, right, origin);
    else return false;
    this.#scores[edge] = score;
    return true;
  }

  #schedule(edge: EdgeId): void {
    this.#spanFrom(this.forest.startOf(edge)).edges.push({ edge, score: this.#scores[edge] });
  }

  #spanFrom(start: number): Span {
    let span = this.#spans[start - ANYWHERE];
    if (!span) {
      span = { score: start, targets: [], edges: new MaxHeap() };
      this.#spans[start - ANYWHERE] = span;
      this.#agenda.push(span);
    }
    return span;
  }

  #growTargets(count: number): void {
    const { length } = this.#targetScores;
    this.#lefts = enlarged(this.#lefts, count);
    this.#rights = enlarged(this.#rights, count);
    this.#targetScores = lengthened(this.#targetScores, this.#lefts.length).fill(UNREACHED, length);
  }
}

function lengthened(scores: Float64Array, length: number): Float64Array {
  const longer = new Float64Array(length);
  longer.set(scores);
  return longer;
}
