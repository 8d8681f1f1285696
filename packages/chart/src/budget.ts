import { LimitError, MemoryGuard } from "@patr/text";
import type { Settings } from "./options.ts";

/** The clock and the memory are looked at once in this many steps. */
const STRIDE = 64;
/** Few steps keep anything on the heap, so all those between two looks count as this many for the guard. */
const STEPS_PER_CHECK = 8;
/** The memory for one sentence goes with the edges allowed, but is never less than 256 MB. */
const CELLS_PER_EDGE = 32;
const MIN_CELLS = 1 << 26;

/** The limits on one sentence. */
export class Budget {
  readonly #settings: Settings;
  readonly #deadline: number;
  readonly #maxCells: number;
  readonly #memory = new MemoryGuard("the chart");
  #watched: { readonly size: number } | undefined;
  #cellsBefore = 0;
  #countdown = STRIDE;

  constructor(settings: Settings) {
    this.#settings = settings;
    this.#deadline = performance.now() + 1000 * settings.timeout;
    this.#maxCells = Math.max(MIN_CELLS, CELLS_PER_EDGE * settings.maxEdges);
  }

  /** `size` is the memory taken, in cells, of which only the growth from now on counts. */
  watch(watched: { readonly size: number }): void {
    this.#watched = watched;
    this.#cellsBefore = watched.size;
  }

  /** Counts some steps of work. Throws a `LimitError` when there is to be no more. */
  tick(steps = 1): void {
    this.#countdown -= steps;
    if (this.#countdown <= 0) this.#check();
  }

  allowEdges(count: number): void {
    const { maxEdges } = this.#settings;
    if (count > maxEdges)
      throw new LimitError("edges", `the chart passed its limit of ${maxEdges} edges (--max-edges raises it)`);
  }

  #check(): void {
    this.#countdown = STRIDE;
    this.#memory.tick(STEPS_PER_CHECK);
    if (performance.now() > this.#deadline)
      throw new LimitError("timeout", `parsing passed its limit of ${this.#settings.timeout} s (--timeout raises it)`);
    if (this.#watched && this.#watched.size - this.#cellsBefore > this.#maxCells) {
      const megabytes = Math.round((Int32Array.BYTES_PER_ELEMENT * this.#maxCells) / 2 ** 20);
      throw new LimitError("memory", `the edges passed the ${megabytes} MB that they may take (--max-edges raises it)`);
    }
  }
}
