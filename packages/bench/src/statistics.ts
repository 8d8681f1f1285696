// Summaries of repeated runs: the median of one contender's, and the ratio of two contenders' with its interval.

/** The median of several runs, and their range. */
export interface Spread {
  readonly median: number;
  readonly min: number;
  readonly max: number;
  /** In the order in which they were taken. Those at one index of two contenders were taken side by side. */
  readonly runs: readonly number[];
}

export interface Ratio {
  readonly ratio: number;
  /** Its 95% confidence interval. One run gives none. */
  readonly interval: readonly [low: number, high: number] | undefined;
}

const CONFIDENCE = 0.95;

export const sum = (values: readonly number[]): number => values.reduce((total, value) => total + value, 0);
export const mean = (values: readonly number[]): number => sum(values) / values.length;

export function spreadOf(runs: readonly number[]): Spread {
  const sorted = runs.toSorted((a, b) => a - b);
  const middle = (sorted.length - 1) / 2;
  const median = (sorted[Math.floor(middle)] + sorted[Math.ceil(middle)]) / 2;
  return { median, min: sorted[0], max: sorted[sorted.length - 1], runs };
}

/**
 * The geometric mean of the ratios of runs that were taken side by side, with Student's interval on their logarithms.
 * Pairing cancels a drift in the machine's speed. Each run must be a process of its own: a process keeps the luck that it
 * had with the compiler and with its memory layout, so timings within one are not independent.
 */
export function ratioOf(top: Spread, bottom: Spread): Ratio | number {
  if (top === bottom) return 1;
  const logarithms = top.runs.map((value, run) => Math.log(value / bottom.runs[run]));
  const centre = mean(logarithms);
  const degrees = logarithms.length - 1;
  if (degrees === 0) return { ratio: Math.exp(centre), interval: undefined };
  const variance = sum(logarithms.map((value) => (value - centre) ** 2)) / degrees;
  const margin = criticalT(degrees) * Math.sqrt(variance / logarithms.length);
  return { ratio: Math.exp(centre), interval: [Math.exp(centre - margin), Math.exp(centre + margin)] };
}

/** For each run, the geometric mean of that run over several programs. */
export function geometricMeans(spreads: readonly Spread[]): Spread {
  return spreadOf(spreads[0].runs.map((_, run) => Math.exp(mean(spreads.map(({ runs }) => Math.log(runs[run]))))));
}

/** The bound that Student's t stays within with probability `CONFIDENCE`. */
export function criticalT(degrees: number): number {
  // With t = √degrees · tan θ, the density of θ is proportional to cos(θ) ^ (degrees - 1), from 0 to a right angle.
  const STEPS = 2000;
  const step = Math.PI / 2 / STEPS;
  const weights = Array.from({ length: STEPS }, (_, i) => Math.cos((i + 0.5) * step) ** (degrees - 1));
  let rest = CONFIDENCE * sum(weights);
  let whole = 0;
  while (rest > weights[whole]) rest -= weights[whole++];
  return Math.sqrt(degrees) * Math.tan((whole + rest / weights[whole]) * step);
}
