import type { Store } from "@patr/dag";
import { LimitError, MemoryGuard } from "@patr/text";

/** The clock is looked at once in this many steps. */
const STRIDE = 64;
/** With what is kept about each structure, this comes to about a gigabyte. */
const MAX_CELLS = 1 << 26;
const MAX_THINGS = 3_000_000;

/** The limits on one search. */
export class Deadline {
  readonly #seconds: number;
  readonly #end: number;
  readonly #store: Store | undefined;
  readonly #memory = new MemoryGuard("the search");
  #countdown = STRIDE;
  #things = 0;

  constructor(seconds: number, store?: Store) {
    this.#seconds = seconds;
    this.#end = performance.now() + 1000 * seconds;
    this.#store = store;
  }

  get secondsLeft(): number {
    return Math.max(0, this.#end - performance.now()) / 1000;
  }

  /** Counts some steps of work. Throws a `LimitError` when there is to be no more. */
  tick(steps = 1): void {
    this.#countdown -= steps;
    if (this.#countdown > 0) return;
    this.#countdown = STRIDE;
    this.#memory.tick(STRIDE);
    if (performance.now() > this.#end)
      throw new LimitError("timeout", `the search passed its limit of ${this.#seconds} s`);
    if (this.#things > MAX_THINGS || (this.#store?.size ?? 0) > MAX_CELLS)
      throw new LimitError("memory", "the search passed the memory that it may take");
  }

  /** Counts a step that leaves an object behind. */
  keep(): void {
    this.#things++;
    this.tick();
  }
}

/** What `work` gives, or the limit that it ran into. */
export function within<T>(work: () => T): T | LimitError {
  try {
    return work();
  } catch (error) {
    if (error instanceof LimitError) return error;
    throw error;
  }
}
