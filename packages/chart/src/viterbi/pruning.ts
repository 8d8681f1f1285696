// Leaving out the edges that cannot be in the best parse: branch and bound.
//
// No parse that uses an edge can score more than the sum of three terms:
//
// - the edge's own score;
// - its left score: that of the best way to want its category at its start. It has the words on the left, every rule that
//   has begun, and the potentials of the daughters that those rules still lack (`potentials.ts`);
// - the best scores of the words after it.
//
// The first two terms together are the edge's forward score, as in Stolcke (1995). A first pass keeps only the edges whose
// forward scores are within a beam of the best. It is quick, and nearly always finds a good parse; if not, the beam is
// widened. A last pass keeps every edge whose bound reaches the score of that parse, so its result is exact.

import { enlarged } from "@patr/dag";
import { ANY, FIRST_DOT, type Tables, UNNAMED } from "@patr/grammar";
import { moreScores } from "../allocation.ts";
import { ACTIVE_RULES, type ChartParts, FINAL_RULES, NO_RULES } from "../chart.ts";
import type { EdgeId } from "../forest/forest.ts";
import { MaxHeap } from "../forest/heap.ts";
import { CORE_MOTHER, EXPECTED_CATEGORIES } from "../items/cores.ts";
import type { ActiveItemSet } from "../items/items.ts";
import type { ScannedLattice } from "../items/scanned-lattice.ts";
import { LEAST_SCORE, Potentials } from "./potentials.ts";
import { FIRST_SCORE, type Scores } from "./scores.ts";

const IMPOSSIBLE = Number.NEGATIVE_INFINITY;
const NO_BEAM = Number.POSITIVE_INFINITY;
/**
 * The widths to try until a parse is found. On a treebank grammar, a narrower first beam loses more in the second pass than
 * it saves, and a wider one finds little better parses.
 */
const BEAMS = [9, 18, NO_BEAM];
/** Sums that are taken in different orders differ by far less than this share. */
const ROUNDING = 1e-6;
/** A left score is kept for each vertex and category. A sentence that would need more than so many is not pruned. */
const MAX_LEFT_SCORES = 1 << 21;
const CELLS_PER_SCORE = 2;

/** A cost is a left score that fits in a cell: negated, multiplied by this and rounded down, which only raises a bound. */
const COST_SCALE = 64;
export const MAX_COST = 0x3fffffff;
export const costOf = (score: number): number =>
  Math.max(-MAX_COST, Math.min(MAX_COST, Math.floor(-score * COST_SCALE))) | 0;

/** Where a core's record of remainders has the best of its rules that may end, and of those that want another daughter. */
const OF_FINAL_RULES = 0;
const OF_ACTIVE_RULES = 1;

type PruningParts = Pick<ChartParts, "tables" | "cores" | "index" | "budget">;

/** A category that may begin a phrase, and the best remainder of the rules that begin so. */
interface Corner {
  readonly category: number;
  readonly remainder: number;
}

/** Without weights there is nothing to go by, and a phrase of no known category has no potential. */
export function canPrune({ backbone }: Tables, goal: number): boolean {
  const { hasWildcards, productionsOf, productions } = backbone;
  const areNamed = goal !== ANY && !hasWildcards && productionsOf[UNNAMED].length === 0;
  return areNamed && productions.some(({ rule }) => rule.weight !== undefined);
}

export const hasRoomToPrune = ({ backbone }: Tables, { lattice }: ScannedLattice): boolean =>
  (lattice.lastVertex + 1) * backbone.size <= MAX_LEFT_SCORES;

export class Pruning {
  readonly #parts: PruningParts;
  readonly #scores: Scores;
  readonly #goal: number;
  readonly #categoryCount: number;
  readonly #potentials: Potentials;
  /** By category: whether a rule makes it, and whether `#predict` is done with it. */
  readonly #isMade: readonly boolean[];
  readonly #isSettled: Uint8Array;
  /** By mother, once needed. */
  readonly #corners: (readonly Corner[] | undefined)[];
  /**
   * It is laid out like `Cores.records`, and is NaN until a core is first met. In the first places of a record it has the
   * best remainders of its rules, and in the place of each expected category the best remainder after that daughter.
   */
  #remainders: Float64Array = new Float64Array(0);
  /** By vertex and then by category. */
  #leftScores = new Float64Array(0);
  /** By the number of a record in the active-edge index. */
  #costs = new Int32Array(256);
  /** By vertex: the best that the words after it can score. */
  #wordsAfter = new Float64Array(0);
  /** The index of the beam, and the score of the best parse so far. */
  #attempt = 0;
  #found = IMPOSSIBLE;
  /** The highest bound that this pass has pruned. */
  #bestPruned = IMPOSSIBLE;
  /** For the newest column: its vertex, and the forward scores of its best word, the least that is kept, and the best pruned. */
  #vertex = 0;
  #bestWord = IMPOSSIBLE;
  #floor = IMPOSSIBLE;
  #prunedHere = IMPOSSIBLE;

  constructor(parts: PruningParts, scores: Scores, goal: number) {
    const { tables } = parts;
    this.#parts = parts;
    this.#scores = scores;
    this.#goal = goal;
    this.#categoryCount = tables.backbone.size;
    this.#potentials = new Potentials(tables.backbone);
    this.#isMade = tables.backbone.productionsOf.map(({ length }) => length > 0);
    this.#isSettled = new Uint8Array(tables.backbone.size);
    this.#corners = new Array(tables.backbone.size).fill(undefined);
  }

  /** Roughly the memory in use, in cells. */
  get size(): number {
    return CELLS_PER_SCORE * (this.#remainders.length + this.#leftScores.length) + this.#costs.length;
  }

  /** Prepares for the first pass over a sentence. */
  begin(input: ScannedLattice): void {
    const count = (input.lattice.lastVertex + 1) * this.#categoryCount;
    if (count > this.#leftScores.length) this.#leftScores = new Float64Array(count);
    this.#wordsAfter = this.#scoreWords(input);
    this.#attempt = 0;
    this.#found = IMPOSSIBLE;
    this.#beginPass();
  }

  /** Given the score of the best parse that a pass found, says whether a better one may have been pruned. */
  needsAnotherPass(score: number): boolean {
    if (BEAMS[this.#attempt] === NO_BEAM || this.#bestPruned === IMPOSSIBLE) return false;
    const safely = score - ROUNDING * (1 - score);
    if (this.#bestPruned < safely) return false;
    this.#found = safely;
    this.#attempt = score === IMPOSSIBLE ? this.#attempt + 1 : BEAMS.length - 1;
    this.#beginPass();
    return true;
  }

  /** In the last pass, which need not note what it prunes: the least forward score that the newest column keeps. */
  get exactFloor(): number {
    return this.#found === IMPOSSIBLE ? IMPOSSIBLE : this.#floor;
  }

  /** Notes a reading of a word that ends in the newest column. */
  noteWord(start: number, category: number, score: number): void {
    this.#bestWord = Math.max(this.#bestWord, this.#leftScoreOf(start, category) + score);
  }

  /** To be called once the words of a column are in, and before any of its edges is tested. */
  openColumn(vertex: number): void {
    const needed = this.#found === IMPOSSIBLE ? IMPOSSIBLE : this.#found - this.#wordsAfter[vertex];
    this.#floor = Math.max(needed, this.#bestWord - BEAMS[this.#attempt]);
    this.#vertex = vertex;
    this.#bestWord = this.#prunedHere = IMPOSSIBLE;
  }

  closeColumn(): void {
    this.#bestPruned = Math.max(this.#bestPruned, this.#prunedHere + this.#wordsAfter[this.#vertex]);
    this.#predict(this.#vertex);
  }

  /** Which rules of a set to keep, if it has these parts. */
  rulesKept(set: ActiveItemSet, start: number, left: EdgeId, right: EdgeId): number {
    const { record } = set;
    if (record >= this.#remainders.length || Number.isNaN(this.#remainders[record])) this.#findRemainders(set);
    const scores = this.#scores.values;
    const mother = this.#parts.cores.records[record + CORE_MOTHER];
    const known = this.#leftScoreOf(start, mother) + scores[FIRST_SCORE + left] + scores[FIRST_SCORE + right];
    const finals = this.#keeps(known + this.#remainders[record + OF_FINAL_RULES]) ? FINAL_RULES : NO_RULES;
    return this.#keeps(known + this.#remainders[record + OF_ACTIVE_RULES]) ? finals | ACTIVE_RULES : finals;
  }

  /**
   * Whether to keep the rules of an active edge that have the expectation of this index. If so, they give a left score
   * to the category that they want, and the edge must be filed at once.
   */
  keepsExpectation(edge: EdgeId, { record }: ActiveItemSet, index: number, start: number): boolean {
    const { records } = this.#parts.cores;
    const place = record + EXPECTED_CATEGORIES + index;
    const own = this.#scores.values[FIRST_SCORE + edge] + this.#remainders[place];
    const leftScore = this.#leftScoreOf(start, records[record + CORE_MOTHER]) + own;
    if (!this.#keeps(leftScore + this.#potentials.values[records[place]])) return false;
    const at = this.#vertex * this.#categoryCount + records[place];
    if (leftScore > this.#leftScores[at]) this.#leftScores[at] = leftScore;
    const number = this.#parts.index.recordCount;
    if (number >= this.#costs.length) this.#costs = enlarged(this.#costs, number + 1);
    this.#costs[number] = costOf(leftScore);
    return true;
  }

  /** The left score that one record of the active-edge index gives to the phrase that it wants, as a cost. */
  costOfRecord(record: number): number {
    return this.#costs[this.#parts.index.numberOf(record)];
  }

  /** Whether to keep a use of a passive edge whose left score has this cost. */
  keepsAtCost(edge: EdgeId, cost: number): boolean {
    return this.#keeps(this.#scores.values[FIRST_SCORE + edge] - cost / COST_SCALE);
  }

  /** An edge of probability 0 may be all that there is, and leaves no trace among the bounds. So a beam keeps it. */
  #keeps(forward: number): boolean {
    if (forward >= this.#floor) return true;
    if (this.#found !== IMPOSSIBLE) return false;
    if (forward > this.#prunedHere) this.#prunedHere = forward;
    return forward === IMPOSSIBLE;
  }

  #leftScoreOf(vertex: number, category: number): number {
    return this.#leftScores[vertex * this.#categoryCount + category];
  }

  #beginPass(): void {
    this.#bestPruned = this.#bestWord = IMPOSSIBLE;
    this.#leftScores.fill(IMPOSSIBLE, 0, this.#wordsAfter.length * this.#categoryCount);
    this.#leftScores[this.#goal] = 0;
    this.#predict(0);
  }

  /** The edges of a lattice are in the order of their ends. */
  #scoreWords({ lattice: { edges, lastVertex }, tokens }: ScannedLattice): Float64Array<ArrayBuffer> {
    const after = new Float64Array(lastVertex + 1).fill(IMPOSSIBLE);
    after[lastVertex] = 0;
    for (let i = edges.length - 1; i >= 0; i--) {
      const { from, to, token } = edges[i];
      for (const { item, reading } of tokens[i].items) {
        const score = Math.max(LEAST_SCORE, Math.log((reading?.entry.weight ?? 1) * (token.weight ?? 1)));
        after[from] = Math.max(after[from], score - this.#potentials.values[item.category] + after[to]);
      }
    }
    return after;
  }

  /**
   * Passes the left scores of a vertex down to the left corners, by Dijkstra's algorithm. That applies because a left
   * score plus its category's potential never rises on the way down.
   */
  #predict(vertex: number): void {
    const leftScores = this.#leftScores;
    const { values } = this.#potentials;
    const row = vertex * this.#categoryCount;
    const isSettled = this.#isSettled.fill(0);
    const waiting = new MaxHeap<{ readonly mother: number; readonly score: number }>();
    const reach = (category: number): void => {
      if (this.#isMade[category])
        waiting.push({ mother: category, score: leftScores[row + category] + values[category] });
    };
    for (let category = 0; category < this.#categoryCount; category++)
      if (leftScores[row + category] > IMPOSSIBLE) reach(category);
    for (let best = waiting.pop(); best; best = waiting.pop()) {
      const { mother } = best;
      if (isSettled[mother]) continue;
      isSettled[mother] = 1;
      const corners = this.#corners[mother] ?? this.#findCorners(mother);
      for (let i = 0; i < corners.length; i++) {
        const { category, remainder } = corners[i];
        const leftScore = leftScores[row + mother] + remainder;
        if (leftScore <= leftScores[row + category]) continue;
        leftScores[row + category] = leftScore;
        reach(category);
      }
      this.#parts.budget.tickQuickly(corners.length);
    }
  }

  /** Daughters that may be empty can come before a corner. Their potentials are then part of its remainder. */
  #findCorners(mother: number): readonly Corner[] {
    const { backbone, corners } = this.#parts.tables;
    const best = new Map<number, number>();
    for (const production of backbone.productionsOf[mother]) {
      const remainders = this.#potentials.remaindersOf(production);
      for (const daughter of corners.following(production, FIRST_DOT)) {
        const category = production.categories[daughter];
        const remainder = remainders[FIRST_DOT] - this.#potentials.values[category];
        best.set(category, Math.max(remainder, best.get(category) ?? IMPOSSIBLE));
      }
    }
    this.#corners[mother] = [...best].map(([category, remainder]) => ({ category, remainder }));
    return this.#corners[mother];
  }

  #findRemainders({ record, core: { finals, expectations } }: ActiveItemSet): void {
    const potentials = this.#potentials;
    const end = record + EXPECTED_CATEGORIES + expectations.length;
    if (end > this.#remainders.length) this.#remainders = moreScores(this.#remainders, end, Number.NaN);
    const remainders = this.#remainders.fill(IMPOSSIBLE, record, end);
    for (const { score } of finals)
      remainders[record + OF_FINAL_RULES] = Math.max(remainders[record + OF_FINAL_RULES], score, LEAST_SCORE);
    for (const { index, category, transitions } of expectations) {
      const at = record + EXPECTED_CATEGORIES + index;
      for (const { source, daughter } of transitions)
        remainders[at] = Math.max(remainders[at], potentials.remaindersOf(source.rule)[daughter]);
      remainders[record + OF_ACTIVE_RULES] = Math.max(
        remainders[record + OF_ACTIVE_RULES],
        potentials.values[category] + remainders[at],
      );
    }
  }
}
