// Leaving out the edges that cannot be in the best parse: branch and bound.
//
// No parse that uses an edge can score more than the sum of three terms:
//
// - the edge's own score;
// - its context: the best way to want its category at its start. That is Stolcke's forward score (1995), with the score
//   of every rule that has begun, and the potentials of the daughters that those rules still lack (`potentials.ts`);
// - the best scores of the words after it.
//
// A first pass keeps only the edges whose first two terms are within a beam of the best. It is quick, and nearly always
// finds a good parse. A second pass keeps every edge whose bound reaches the score of that parse, so its result is exact.
import { ANY, FIRST_DOT, type Tables, UNNAMED } from "@patr/grammar";
import { moreScores } from "../allocation.ts";
import type { ChartParts } from "../chart.ts";
import { CORE_MOTHER, EXPECTED_CATEGORIES } from "../items/cores.ts";
import type { ActiveItemSet } from "../items/items.ts";
import type { ScannedLattice } from "../items/scanned-lattice.ts";
import { LEAST_SCORE, Potentials } from "./potentials.ts";

const IMPOSSIBLE = Number.NEGATIVE_INFINITY;
const NO_BEAM = Number.POSITIVE_INFINITY;
/**
 * The widths to try until a parse is found. On a treebank grammar, a narrower first beam loses more in the second pass than
 * it saves, and a wider one finds little better parses.
 */
const BEAMS = [9, 18, NO_BEAM];
/** Sums that are taken in different orders differ by far less than this share. */
const ROUNDING = 1e-6;
/** A context is kept for each vertex and category. A sentence that would need more than so many is not pruned. */
const MAX_CONTEXTS = 1 << 21;
/** A cycle of left corners whose scores add up to 0 may seem to gain this much. */
const GAIN_BY_ROUNDING = 1e-11;
const CELLS_PER_SCORE = 2;

/** What may be done with a set: anything, ending one of its rules, or going on with one. */
export type Use = typeof ANY_USE | typeof ENDING | typeof GOING_ON;
export const ANY_USE = 0;
export const ENDING = 1;
export const GOING_ON = 2;

type PruningParts = Pick<ChartParts, "tables" | "cores" | "index">;

/** A category that may begin a phrase, and the most that the rest of the rule adds. */
interface Corner {
  readonly category: number;
  readonly rest: number;
}

/** Without weights there is nothing to go by, and a phrase of no known category has no potential. */
export function canPrune({ backbone }: Tables, goal: number): boolean {
  const { hasWildcards, productionsOf, productions } = backbone;
  const areNamed = goal !== ANY && !hasWildcards && productionsOf[UNNAMED].length === 0;
  return areNamed && productions.some(({ rule }) => rule.weight !== undefined);
}

export class Pruning {
  /** Whether the pass in hand prunes. If not, only `plan` and `needsAnotherPass` may be called. */
  isOn = false;
  readonly #parts: PruningParts;
  readonly #goal: number;
  readonly #categoryCount: number;
  readonly #potentials: Potentials;
  /** By mother, once needed. */
  readonly #corners: (readonly Corner[] | undefined)[];
  /**
   * It is laid out like `Cores.records`, and is NaN until a core is first met. In the first places of a record it has the
   * best rest for each `Use`, and in the place of each expected category the best rest after that daughter.
   */
  #rests: Float64Array = new Float64Array(0);
  /** By vertex and then by category. */
  #contexts = new Float64Array(0);
  /** By the number of a record in the active-edge index. */
  #recordContexts: Float64Array = new Float64Array(256);
  /** By vertex: the best that the words after it can score. */
  #wordsAfter = new Float64Array(0);
  /** The index of the beam, and the score of the best parse so far. */
  #attempt = 0;
  #found = IMPOSSIBLE;
  /** The highest bound that this pass has pruned. */
  #bestPruned = IMPOSSIBLE;
  /** For the newest column: its vertex, the best of its words in context, the least that is kept, and the best pruned. */
  #vertex = 0;
  #bestWord = IMPOSSIBLE;
  #floor = IMPOSSIBLE;
  #prunedHere = IMPOSSIBLE;

  constructor(parts: PruningParts, goal: number) {
    const { tables } = parts;
    this.#parts = parts;
    this.#goal = goal;
    this.#categoryCount = tables.backbone.size;
    this.#potentials = new Potentials(tables.backbone);
    this.#corners = new Array(tables.backbone.size).fill(undefined);
  }

  /** Roughly the memory in use, in cells. */
  get size(): number {
    return CELLS_PER_SCORE * (this.#rests.length + this.#contexts.length + this.#recordContexts.length);
  }

  /** Prepares for the first pass over a whole sentence. The beginning of one has no bounds, and is given as undefined. */
  plan(input: ScannedLattice | undefined): void {
    const cells = input ? (input.lattice.lastVertex + 1) * this.#categoryCount : 0;
    this.isOn = input !== undefined && cells <= MAX_CONTEXTS;
    if (!input || !this.isOn) return;
    if (cells > this.#contexts.length) this.#contexts = new Float64Array(cells);
    this.#wordsAfter = this.#scoreWords(input);
    this.#attempt = 0;
    this.#found = IMPOSSIBLE;
    this.#beginPass();
  }

  /** Given the score of the best parse that a pass found, says whether a better one may have been pruned. */
  needsAnotherPass(score: number): boolean {
    if (!this.isOn || BEAMS[this.#attempt] === NO_BEAM || this.#bestPruned === IMPOSSIBLE) return false;
    const safely = score - ROUNDING * (1 - score);
    if (this.#bestPruned < safely) return false;
    this.#found = safely;
    this.#attempt = score === IMPOSSIBLE ? this.#attempt + 1 : BEAMS.length - 1;
    this.#beginPass();
    return true;
  }

  /** Notes a reading of a word that ends in the newest column. */
  noteWord(start: number, category: number, score: number): void {
    this.#bestWord = Math.max(this.#bestWord, this.#contextOf(start, category) + score);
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

  /** Whether some rule of a set is worth this use, if its daughters have this score. */
  keepsSet(set: ActiveItemSet, use: Use, start: number, score: number): boolean {
    const { record } = set;
    if (record >= this.#rests.length || Number.isNaN(this.#rests[record])) this.#findRests(set);
    const mother = this.#parts.cores.records[record + CORE_MOTHER];
    return this.keeps(this.#contextOf(start, mother) + score + this.#rests[record + use]);
  }

  /**
   * The same for those of its rules that have the expectation of this index. If they are kept, they are a context for the
   * category that they want, and the edge must be filed at once.
   */
  keepsExpectation({ record }: ActiveItemSet, index: number, start: number, score: number): boolean {
    const { records } = this.#parts.cores;
    const place = record + EXPECTED_CATEGORIES + index;
    const context = this.#contextOf(start, records[record + CORE_MOTHER]) + score + this.#rests[place];
    if (!this.keeps(context + this.#potentials.values[records[place]])) return false;
    const at = this.#vertex * this.#categoryCount + records[place];
    if (context > this.#contexts[at]) this.#contexts[at] = context;
    const number = this.#parts.index.recordCount;
    if (number >= this.#recordContexts.length) this.#recordContexts = moreScores(this.#recordContexts, number + 1);
    this.#recordContexts[number] = context;
    return true;
  }

  /** The context that one record of the active-edge index gives to the phrase that it wants. */
  contextOfRecord(record: number): number {
    return this.#recordContexts[this.#parts.index.numberOf(record)];
  }

  /**
   * Whether to keep something whose score and context add up to this. An edge of probability 0 may be all that there is,
   * and leaves no trace among the bounds, so a beam keeps it.
   */
  keeps(forward: number): boolean {
    if (forward >= this.#floor) return true;
    if (forward > this.#prunedHere) this.#prunedHere = forward;
    return forward === IMPOSSIBLE && this.#found === IMPOSSIBLE;
  }

  #contextOf(vertex: number, category: number): number {
    return this.#contexts[vertex * this.#categoryCount + category];
  }

  #beginPass(): void {
    this.#bestPruned = this.#bestWord = IMPOSSIBLE;
    this.#contexts.fill(IMPOSSIBLE, 0, this.#wordsAfter.length * this.#categoryCount);
    this.#contexts[this.#goal] = 0;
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

  /** Passes the contexts of a vertex down to the left corners. The potentials see to it that no cycle gains. */
  #predict(vertex: number): void {
    const contexts = this.#contexts;
    const row = vertex * this.#categoryCount;
    const waiting = new Set<number>();
    for (let category = 0; category < this.#categoryCount; category++)
      if (contexts[row + category] > IMPOSSIBLE) waiting.add(category);
    for (const mother of waiting) {
      waiting.delete(mother);
      const corners = this.#corners[mother] ?? this.#findCorners(mother);
      for (let i = 0; i < corners.length; i++) {
        const { category, rest } = corners[i];
        const context = contexts[row + mother] + rest;
        if (context <= contexts[row + category] + GAIN_BY_ROUNDING) continue;
        contexts[row + category] = context;
        waiting.add(category);
      }
    }
  }

  /** Daughters that may be empty can come before a corner. Their potentials are then part of its rest. */
  #findCorners(mother: number): readonly Corner[] {
    const { backbone, corners } = this.#parts.tables;
    const best = new Map<number, number>();
    for (const production of backbone.productionsOf[mother]) {
      const rests = this.#potentials.restsOf(production);
      for (const daughter of corners.following(production, FIRST_DOT)) {
        const category = production.categories[daughter];
        const rest = rests[FIRST_DOT] - this.#potentials.values[category];
        best.set(category, Math.max(rest, best.get(category) ?? IMPOSSIBLE));
      }
    }
    this.#corners[mother] = [...best].map(([category, rest]) => ({ category, rest }));
    return this.#corners[mother];
  }

  #findRests({ record, core: { finals, expectations } }: ActiveItemSet): void {
    const potentials = this.#potentials;
    const end = record + EXPECTED_CATEGORIES + expectations.length;
    if (end > this.#rests.length) this.#rests = moreScores(this.#rests, end, Number.NaN);
    const rests = this.#rests.fill(IMPOSSIBLE, record, end);
    for (const { score } of finals) rests[record + ENDING] = Math.max(rests[record + ENDING], score, LEAST_SCORE);
    for (const { index, category, transitions } of expectations) {
      const at = record + EXPECTED_CATEGORIES + index;
      for (const { source, daughter } of transitions)
        rests[at] = Math.max(rests[at], potentials.restsOf(source.rule)[daughter]);
      rests[record + GOING_ON] = Math.max(rests[record + GOING_ON], potentials.values[category] + rests[at]);
    }
    rests[record + ANY_USE] = Math.max(rests[record + ENDING], rests[record + GOING_ON]);
  }
}
