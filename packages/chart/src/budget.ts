import { LimitError, MemoryGuard } from "@patr/text";
import type { Settings } from "./options.ts";

/** The clock and the memory are looked at once in this many steps. */
const STRIDE = 64;
/** Few steps keep anything on the heap, so all those between two looks count as this many for the guard. */
const STEPS_PER_CHECK = 8;
/** The memory for one sentence grows with the edges allowed, but is never less than 256 MB. */
const CELLS_PER_EDGE = 32;
const MIN_CELLS = 1 << 26;

/** What takes memory while a sentence is parsed. Each function gives a rough size in cells. */
export interface MemoryUse {
  structureCells(): number;
  edgeCells(): number;
}

/** The limits on one sentence. Work is counted with `tick`, which throws a `LimitError` when a limit is passed. */
export class Budget {
  /** Once the chart is full and is being unfolded to count its parses: the forest, and the flags of its top edge. */
  unfolding: { readonly forest: { readonly size: number }; readonly flags: number } | undefined;
  readonly #settings: Pick<Settings, "timeout" | "maxEdges">;
  readonly #maxCells: number;
  #seconds = 0;
  #deadline = 0;
  #guard = new MemoryGuard("the chart");
  #use: MemoryUse | undefined;
  #structuresBefore = 0;
  #edgesBefore = 0;
  #countdown = STRIDE;

  constructor(settings: Pick<Settings, "timeout" | "maxEdges">) {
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

  /** Only the growth from now on counts, since what earlier sentences have cached is no fault of this one. */
  watch(use: MemoryUse | undefined): void {
    this.#use = use;
    this.#structuresBefore = use?.structureCells() ?? 0;
    this.#edgesBefore = use?.edgeCells() ?? 0;
    this.unfolding = undefined;
  }

  watchUnfolding(forest: { readonly size: number }, flags: number): void {
    this.unfolding = { forest, flags };
  }

  tick(steps = 1): void {
    this.#countdown -= steps;
    if (this.#countdown <= 0) this.check();
  }

  /** Counts the step of taking one edge from the agenda, in a chart that has so many. */
  tickEdge(count: number): void {
    if (count > this.#settings.maxEdges) this.allowEdges(count);
    if (--this.#countdown <= 0) this.check();
  }

  allowEdges(count: number): void {
    const { maxEdges } = this.#settings;
    if (count > maxEdges)
      throw new LimitError("edges", `the chart passed its limit of ${maxEdges} edges (--max-edges raises it)`);
  }

  /** Looks at the clock and the memory now. */
  check(): void {
    this.#countdown = STRIDE;
    this.#guard.tick(STEPS_PER_CHECK);
    if (performance.now() > this.#deadline)
      throw new LimitError("timeout", `parsing passed its limit of ${this.#seconds} s (--timeout raises it)`);
    const structures = (this.#use?.structureCells() ?? 0) - this.#structuresBefore;
    const edges = (this.#use?.edgeCells() ?? 0) - this.#edgesBefore + (this.unfolding?.forest.size ?? 0);
    if (structures + edges <= this.#maxCells) return;
    const megabytes = Math.round((Int32Array.BYTES_PER_ELEMENT * this.#maxCells) / 2 ** 20);
    const largest = structures > edges ? "feature structures" : "edges";
    throw new LimitError(
      "memory",
      `the ${largest} passed the ${megabytes} MB that they may take (--max-edges raises it)`,
    );
  }
}
