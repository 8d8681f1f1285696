// From a filled chart to its parses: counted if that is wanted and within the limits, and otherwise only ranked.
import { RestrictedValueNeeded } from "@patr/dag";
import { LimitError } from "@patr/text";
import type { Budget } from "./budget.ts";
import type { Ending, FilledChart } from "./chart-result.ts";
import type { EdgeId } from "./forest/forest.ts";
import { limitOf } from "./inspection/limit-cause.ts";
import { passiveEdgesOf } from "./inspection/phrases.ts";
import { RestrictionAbandoned } from "./packing/restriction.ts";
import { type BestPhrase, bestPhrasesOf } from "./phrases/phrases.ts";

export function evaluate(
  chart: FilledChart,
  roots: readonly EdgeId[],
  budget: Budget,
): Pick<Ending, "parses" | "uncounted"> {
  const { forest, input, evaluator, settings } = chart;
  if (settings.best) return { parses: evaluator.uncountedParses(forest, input, roots), uncounted: "best" };
  try {
    // Counting may show that a restriction does not hold. That must come out now, for any phrase that may be asked for.
    if (settings.allPhrases && settings.restricted.size > 0)
      evaluator.parses(forest, input, passiveEdgesOf(forest), budget);
    return { parses: evaluator.parses(forest, input, roots, budget) };
  } catch (error) {
    if (!(error instanceof LimitError) || settings.requiresCount) throw error;
    const countingFlags = budget.counting?.flags ?? 0;
    // This lets go of all that the count has built.
    budget.watchCounting(countingFlags);
    try {
      const parses = evaluator.uncountedParses(forest, input, roots);
      return { parses, uncounted: limitOf(error, chart, { countingFlags }) };
    } catch (second) {
      throw second instanceof LimitError ? error : second;
    }
  }
}

/** The best phrase of each category over each span. */
export function evaluatePhrases({ forest, input, evaluator }: FilledChart): BestPhrase[] {
  return bestPhrasesOf(forest, (roots) => evaluator.bestRoots(forest, input, roots));
}

/** The same for a chart that hit a limit. Its round cannot start again, so there are none if that would be needed. */
export function salvagePhrases(chart: FilledChart): BestPhrase[] {
  try {
    return evaluatePhrases(chart);
  } catch (error) {
    if ([LimitError, RestrictedValueNeeded, RestrictionAbandoned].some((type) => error instanceof type)) return [];
    throw error;
  }
}
