// The result for one sentence.
import type { Grammar, Token } from "@patr/grammar";
import type { Diagnostic } from "@patr/text";
import { Lattice } from "@patr/words";
import type { Forest } from "./forest/forest.ts";
import type { RuleDags } from "./items/rule-dags.ts";
import type { ScannedLattice } from "./items/scanned-lattice.ts";
import type { ChartSettings } from "./options.ts";
import type { BestPhrase } from "./phrases/phrases.ts";
import type { Limit, ParseResult, ParseTree } from "./results.ts";
import { NO_WORK } from "./statistics.ts";
import type { Evaluator } from "./trees/evaluator.ts";
import { Parses } from "./trees/parses.ts";
import type { UncountedParses } from "./trees/uncounted.ts";

/** A chart that has been filled, with what is needed to read its edges. */
export interface FilledChart {
  readonly forest: Forest;
  readonly input: ScannedLattice;
  readonly evaluator: Evaluator;
  readonly ruleDags: RuleDags;
  readonly grammar: Grammar;
  readonly settings: ChartSettings;
}

/** How parsing ended. With neither parses nor a limit, every path has an unknown word, and there is no chart. */
export interface Ending {
  readonly input?: ScannedLattice;
  readonly parses?: Parses | UncountedParses;
  /** Why the parses were not counted, if they were not. */
  readonly uncounted?: ParseResult["uncounted"];
  readonly limit?: Limit;
  /** With the option `phrasesOnly`. After a limit, they are those that had been found. */
  readonly phrases?: readonly BestPhrase[];
  readonly chart?: () => FilledChart | undefined;
}

const NOTHING: readonly never[] = [];

export class ChartResult implements ParseResult {
  readonly tokens: readonly Token[];
  readonly lattice: Lattice;
  readonly status: ParseResult["status"];
  readonly count: bigint;
  readonly unknown: readonly string[];
  readonly limit: Limit | undefined;
  readonly warnings: readonly Diagnostic[];
  readonly uncounted: ParseResult["uncounted"];
  counters = NO_WORK;
  /** Present if the chart was filled and counted, even if it holds no parse. */
  readonly parses: Parses | undefined;
  readonly #ending: Ending;

  constructor(lattice: Lattice, ending: Ending) {
    const { input, parses, limit, uncounted } = ending;
    this.tokens = lattice.tokens;
    this.lattice = lattice;
    this.count = parses?.count ?? 0n;
    this.status = limit ? "limit" : !parses ? "unknown-word" : this.count > 0n ? "ok" : "no-parse";
    this.unknown = input?.unknown ?? NOTHING;
    this.limit = limit;
    this.warnings = input?.warnings ?? NOTHING;
    this.uncounted = this.count > 0n ? uncounted : undefined;
    this.parses = parses instanceof Parses ? parses : undefined;
    this.#ending = ending;
  }

  /** The chart behind a result, if it has one. */
  static chartOf(result: ParseResult): FilledChart | undefined {
    return result instanceof ChartResult ? result.#ending.chart?.() : undefined;
  }

  static phrasesOf(result: ParseResult): readonly BestPhrase[] {
    return (result instanceof ChartResult && result.#ending.phrases) || NOTHING;
  }

  static parsesOf(result: ParseResult): Parses | undefined {
    return result instanceof ChartResult ? result.parses : undefined;
  }

  *[Symbol.iterator](): Iterator<ParseTree> {
    yield* this.#ending.parses ?? NOTHING;
  }

  has(rank: bigint): boolean {
    return this.#ending.parses?.has(rank) ?? false;
  }

  tree(rank: bigint): ParseTree {
    if (!this.#ending.parses) throw new RangeError(`there is no parse number ${rank}`);
    return this.#ending.parses.tree(rank);
  }

  /** The same result, as one whose count has passed this limit. */
  withoutCount(limit: Limit): ChartResult {
    return new ChartResult(this.lattice, { ...this.#ending, uncounted: limit });
  }

  /** For those who cannot do without the count: the result, or if its count passed a limit, one that stops there. */
  static counted(result: ParseResult): ParseResult {
    if (!(result instanceof ChartResult) || typeof result.uncounted !== "object") return result;
    const { input, chart } = result.#ending;
    return new ChartResult(result.lattice, { input, chart, limit: result.uncounted });
  }
}

/** The result for a sentence that passes a limit before any parsing. */
export function stopped(tokens: readonly Token[], limit: Limit): ParseResult {
  return new ChartResult(new Lattice(tokens, []), { limit });
}

export const bestPhrasesIn = ChartResult.phrasesOf;
export const countedResult = ChartResult.counted;
