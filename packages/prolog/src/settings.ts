/** When the engine does what only changes its speed. Tests set these to extremes. */
export interface Settings {
  /** Code is generated for a predicate at this many calls, or `NEVER`. */
  heat: number;
  /** Between collections, the heap grows by `nursery` cells and by `growth` times what was live. */
  nursery: number;
  growth: number;
}

// Generated code is slower than the interpreter until V8 has optimised it, which takes milliseconds. With a heat of
// 2000, a tabled grammar of 800 rules ran 1.7 times as long as on the interpreter alone.
// A nursery of a megabyte stays in the processor's cache.
export const DEFAULT_SETTINGS: Settings = { heat: 30_000, nursery: 1 << 18, growth: 3 };

export const NEVER = 2 ** 29;
