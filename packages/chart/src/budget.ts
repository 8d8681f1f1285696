import { LimitError, MemoryGuard } from "@patr/text";
import type { Settings } from "./options.ts";

/** The clock and the memory are looked at once in this many steps. */
const STRIDE = 64;
/** So many quick steps, such as adding up one packed node, count as one step. */
const QUICK_STEPS = 32;
/** Few steps keep anything on the heap, so all those between two looks count as this many for the guard. */
const STEPS_PER_CHECK = 8;
/** The memory for one sentence grows with the edges allowed, but is never less than 256 MB. */
const CELLS_PER_EDGE = 32;
const MIN_CELLS = 1 << 26;

const RANKING = "ranking the parses";

export type Limits = Pick<Settings, "timeout" | "maxEdges">;

/** Something that knows roughly its memory, in cells. */
interface Sized {
  readonly size: number;
}

/** What takes memory while a sentence is parsed. Each function gives a rough size in cells. */
export interface MemoryUse {
  structureCells(): number;
  edgeCells(): number;
}

/** The limits on one sentence. Work is counted with `tick`, which throws a `LimitError` when a limit is passed. */
export class Budget {
  /** Once the chart is full and its parses are being counted: the flags of its top edge, and what the count has built. */
  counting: { readonly flags: number; readonly built: Sized | undefined } | undefined;
  readonly #settings: Limits;
  readonly #maxCells: number;
  /** Whether a message should blame the ranking of trees, and not the parse. */
  #isRanking = false;
  #seconds = 0;
  #deadline = 0;
  #guard = new MemoryGuard("the chart");
  #use: MemoryUse | undefined;
  #structuresBefore = 0;
  #edgesBefore = 0;
  #countdown = STRIDE;
  #quickSteps = 0;

  constructor(settings: Limits) {
    this.#settings = { timeout: settings.timeout, maxEdges: settings.maxEdges };
    this.#maxCells = Math.max(MIN_CELLS, CELLS_PER_EDGE * settings.maxEdges);
    this.restart();
  }

  /** Starts the clock for a new sentence. */
  restart(seconds = this.#settings.timeout): void {
    this.#seconds = seconds;
    this.#deadline = performance.now() + 1000 * seconds;
    this.#guard = new MemoryGuard("the chart");
    this.#countdown = STRIDE;
    this.watch(undefined);
  }

  /** Starts the clock for finding one more tree. Each has the limits that a sentence has. */
  restartRanking(built?: Sized): void {
    this.restart();
    this.#isRanking = true;
    if (built) this.watchRanking(built);
  }

  watchRanking(built: Sized): void {
    this.watch({ structureCells: () => 0, edgeCells: () => built.size });
  }

  get secondsLeft(): number {
    return (this.#deadline - performance.now()) / 1000;
  }

  /** Only the growth from now on counts, since what earlier sentences have cached is no fault of this one. */
  watch(use: MemoryUse | undefined): void {
    this.#use = use;
    this.#structuresBefore = use?.structureCells() ?? 0;
    this.#edgesBefore = use?.edgeCells() ?? 0;
    this.counting = undefined;
  }

  watchCounting(flags: number, built?: Sized): void {
    this.counting = { flags, built };
  }

  tick(steps = 1): void {
    this.#countdown -= steps;
    if (this.#countdown <= 0) this.check();
  }

  tickQuickly(steps = 1): void {
    this.#quickSteps += steps;
    if (this.#quickSteps < STRIDE * QUICK_STEPS) return;
    this.#quickSteps = 0;
    this.check();
  }

  /** Counts the step of taking one edge from the agenda, in a chart that has so many. */
  tickEdge(count: number): void {
    if (count > this.#settings.maxEdges) this.allowEdges(count);
    if (--this.#countdown <= 0) this.check();
  }

  allowEdges(count: number): void {
    const { maxEdges } = this.#settings;
    if (count <= maxEdges) return;
    const culprit = this.#isRanking ? RANKING : "the chart";
    throw new LimitError("edges", `${culprit} passed its limit of ${maxEdges} edges (--max-edges raises it)`);
  }

  /** Looks at the clock and the memory now. */
  check(): void {
    this.#countdown = STRIDE;
    this.#guard.tick(STEPS_PER_CHECK);
    if (performance.now() > this.#deadline)
      throw new LimitError(
        "timeout",
        `${this.#isRanking ? RANKING : "parsing"} passed its limit of ${this.#seconds} s (--timeout raises it)`,
      );
    const structures = (this.#use?.structureCells() ?? 0) - this.#structuresBefore;
    const edges = (this.#use?.edgeCells() ?? 0) - this.#edgesBefore + (this.counting?.built?.size ?? 0);
    if (structures + edges <= this.#maxCells) return;
    const megabytes = Math.round((Int32Array.BYTES_PER_ELEMENT * this.#maxCells) / 2 ** 20);
    if (this.#isRanking)
      throw new LimitError("memory", `${RANKING} passed its limit of ${megabytes} MB (--max-edges raises it)`);
    const largest = structures > edges ? "feature structures" : "edges";
    throw new LimitError(
      "memory",
      `the ${largest} passed the ${megabytes} MB that they may take (--max-edges raises it)`,
    );
  }
}
