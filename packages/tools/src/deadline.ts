// The limits on the time and the memory of a search. Passing one throws a `LimitError` that says which it was.
import type { Store } from "@patr/dag";
import { LimitError, MemoryGuard } from "@patr/text";

/** The clock is looked at once in this many steps. */
const STRIDE = 64;
/** The most cells in the store. With what is kept about each structure, this comes to about a gigabyte. */
const MAX_CELLS = 1 << 26;
/** A store only grows. So a part of the work gets this many more cells, even if an earlier part has filled it. */
const SPARE_CELLS = MAX_CELLS / 8;
/** The most objects that one search may leave behind. */
const MAX_OBJECTS = 3_000_000;

export class Deadline {
  readonly #seconds: number;
  readonly #end: number;
  readonly #store: Store | undefined;
  readonly #maxCells: number;
  readonly #memory = new MemoryGuard("the search");
  #countdown = STRIDE;
  #objects = 0;

  /** If `store` is given, its size is watched too. */
  constructor(seconds: number, store?: Store, maxCells = MAX_CELLS) {
    this.#seconds = seconds;
    this.#end = performance.now() + 1000 * seconds;
    this.#store = store;
    this.#maxCells = maxCells;
  }

  get secondsLeft(): number {
    return Math.max(0, this.#end - performance.now()) / 1000;
  }

  /** The limits for a part of the work, which may take this fraction of the time that is left, and fills `store`. */
  share(fraction: number, store: Store): Deadline {
    return new Deadline(fraction * this.secondsLeft, store, Math.max(MAX_CELLS, store.size + SPARE_CELLS));
  }

  /** Counts some steps of work. Throws a `LimitError` when a limit has been passed. */
  tick(steps = 1): void {
    this.#countdown -= steps;
    if (this.#countdown > 0) return;
    this.#countdown = STRIDE;
    this.#memory.tick(STRIDE);
    if (performance.now() > this.#end)
      throw new LimitError("timeout", `the search passed its limit of ${this.#seconds} s`);
    if (this.#objects > MAX_OBJECTS || (this.#store?.size ?? 0) > this.#maxCells)
      throw new LimitError("memory", "the search passed the memory that it may take");
  }

  /** Counts a step that leaves an object behind. */
  keep(): void {
    this.#objects++;
    this.tick();
  }
}

/** The result of `work`, or the limit that it ran into. */
export function within<T>(work: () => T): T | LimitError {
  try {
    return work();
  } catch (error) {
    if (error instanceof LimitError) return error;
    throw error;
  }
}
