/** When the engine does what only changes its speed. Tests set these to extremes. */
export interface Settings {
  /** Code is generated for a predicate at this many calls, or `NEVER`. */
  heat: number;
  /** Between collections, the heap grows by `nursery` cells and by `growth` times what was live. */
  nursery: number;
  growth: number;
}

// Generating and optimising code for a predicate costs about as much as interpreting some thousands of calls to it.
// A nursery of a megabyte stays in the processor's cache.
export const DEFAULT_SETTINGS: Settings = { heat: 2000, nursery: 1 << 18, growth: 3 };

export const NEVER = 2 ** 29;
