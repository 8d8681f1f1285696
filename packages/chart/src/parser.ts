// The entry point of the chart package: tokens go in, and a result comes out.
import { RestrictedValueNeeded } from "@patr/dag";
import { CompiledGrammar, type Grammar, type Token } from "@patr/grammar";
import { LimitError } from "@patr/text";
import { type Lattice, LatticeBuilder, latticeOf } from "@patr/words";
import { type Assembly, assemble } from "./assembly.ts";
import { Budget } from "./budget.ts";
import { ChartResult, type FilledChart } from "./chart-result.ts";
import { evaluate, evaluatePhrases, salvagePhrases } from "./evaluate.ts";
import { isMostlyPackedNodes, limitOf } from "./inspection/limit-cause.ts";
import { type ChartOptions, type ChartSettings, type Settings, settingsOf } from "./options.ts";
import { PackingRestriction, RestrictionAbandoned } from "./packing/restriction.ts";
import { PackingThreshold, ThresholdPassed, thresholdFor } from "./packing/threshold.ts";
import type { Limit, ParseResult } from "./results.ts";
import { Round } from "./round.ts";
import { countersOf, Statistics } from "./statistics.ts";

/** Between sentences, all that has been compiled or cached is dropped if it takes more than this many cells. */
const MAX_CACHE = 1 << 24;
/** A result that hit a limit shows the beginning of its chart: so many edges at most. */
const MAX_EDGES_SHOWN = 10_000;

/** A sentence that is being parsed: its round, and what earlier rounds have shown of its features. */
interface SentenceState {
  round: Round;
  /** Undefined if nothing is to be restricted. `abandoned` then says why, if it was tried. */
  restriction: PackingRestriction | undefined;
  abandoned?: string;
}

/** How one sentence is to be parsed. */
interface Request {
  readonly isPrefix?: boolean;
  /** Whether an added entry of several words hides the words that it covers. */
  readonly addedHide?: boolean;
  readonly timeout?: number;
}

/** Unless its options have the `alternatives`, it has only the left-corner algorithm and the sharing unifier. */
export class BasicChartParser {
  readonly grammar: Grammar;
  #statistics = new Statistics();
  readonly #options: ChartOptions;
  readonly #settings: Settings;
  readonly #budget: Budget;
  readonly #latticeBuilder: LatticeBuilder;
  /** The number of edges over one span at which to consider packing restriction, if at all. */
  readonly #threshold: number | undefined;
  #compiled: CompiledGrammar | undefined;
  /** An item depends on what is restricted in it, so each set of restricted labels has a chart of its own. */
  readonly #assemblies = new Map<string, { assembly: Assembly; settings: ChartSettings }>();
  /** The last prefix, as long as nothing else has been parsed since. */
  #prefix: SentenceState | undefined;
  /** Whether it only fills a chart to be looked at. Its result then keeps that chart, even one that hit a limit. */
  #keepsChart = false;

  constructor(grammar: Grammar, options: ChartOptions = {}) {
    this.grammar = grammar;
    this.#options = { ...options, compiled: undefined };
    // Only the best tree of a phrase is wanted. Without weights any will do, and the ordinary chart is quicker.
    const best = options.phrasesOnly ? grammar.rules.some(({ weight }) => weight !== undefined) : options.best;
    this.#settings = settingsOf({ ...this.#options, best });
    this.#budget = new Budget(this.#settings);
    this.#latticeBuilder = new LatticeBuilder(grammar);
    const { packingRestriction, packingThreshold } = this.#settings;
    this.#threshold = packingRestriction ? (packingThreshold ?? thresholdFor(grammar)) : undefined;
    if (options.compiled) this.#compiled = new CompiledGrammar(grammar, options);
  }

  get statistics(): Statistics {
    return this.#statistics;
  }

  /** Roughly the memory that it keeps from one sentence to the next, in cells. */
  get cacheSize(): number {
    let size = this.#compiled?.size ?? 0;
    for (const { assembly } of this.#assemblies.values())
      size += assembly.size() + assembly.unifier.size + assembly.chart.retained;
    return size;
  }

  /**
   * Parses a whole sentence. What is restricted is settled afresh for each, so the order of its trees owes nothing to
   * earlier ones. Throws a `PatrError` if the tokens have `from` and `to` but are no lattice. A `timeout` in seconds
   * replaces that of the options for this sentence.
   */
  parse(tokens: readonly Token[], timeout?: number): ParseResult {
    this.#prefix = undefined;
    const lattice = latticeOf(tokens);
    const { conventions, lexicon } = this.grammar;
    // In PATR-II the longest entry wins, even if it was added. The words that it hides count only if it gives no parse.
    if (conventions.multiwordEntries && lexicon.added && !this.#settings.allPhrases) {
      const result = this.#run(lattice, { addedHide: true, timeout });
      const hasFailed = result.status === "no-parse" || result.status === "unknown-word";
      if (!hasFailed || result.lattice.edges.every(({ laterIndices }) => laterIndices.length === 0)) return result;
      return this.#run(lattice, { timeout: this.#timeLeft() });
    }
    return this.#run(lattice, { timeout });
  }

  /**
   * The same for the beginning of a sentence, to which more tokens may come. The chart is kept. The next call rolls it
   * back to the longest earlier prefix that its tokens begin with, and adds only the rest.
   */
  parsePrefix(tokens: readonly Token[]): ParseResult {
    return this.#run(latticeOf(tokens), { isPrefix: true });
  }

  #run(lattice: Lattice, request: Request): ParseResult {
    const before = this.statistics.since();
    const result = this.#runRounds(lattice, request);
    result.counters = this.statistics.since(before);
    return result;
  }

  #runRounds(given: Lattice, { isPrefix = false, addedHide, timeout }: Request): ChartResult {
    const compiled = this.#compile();
    const budget = this.#budget;
    const sentence = this.#prefix ?? this.#newSentence(compiled);
    let lattice = given;
    this.#prefix = undefined;
    budget.restart(timeout);
    try {
      lattice = this.#latticeBuilder.build(given, budget, addedHide);
      // A round that must start again throws `ThresholdPassed`, `RestrictedValueNeeded` or `RestrictionAbandoned`. The
      // loop ends, because those restrict a new feature, lift a restriction for good, or abandon them all.
      for (;;) {
        try {
          const result = compiled.builder.within(budget, () => this.#runRound(sentence.round, lattice, isPrefix));
          if (isPrefix) this.#prefix = sentence;
          else sentence.round.assembly.chart.end();
          return result;
        } catch (error) {
          this.#restart(compiled, sentence, error);
        }
      }
    } catch (error) {
      // What was cached on the way to a limit is of no use to any other sentence.
      this.#compiled = undefined;
      this.#assemblies.clear();
      if (!(error instanceof LimitError)) throw error;
      const stopped = this.#stoppedResult(error, sentence, lattice);
      if (isPrefix || this.#keepsChart || !this.#mayFitWithBest(error, sentence.round)) return stopped;
      sentence.round.assembly.chart.end();
      return this.#bestInPlaceOf(stopped, given, addedHide);
    } finally {
      budget.watch(undefined);
    }
  }

  #runRound(round: Round, lattice: Lattice, isPrefix: boolean): ChartResult {
    const { unifier, chart, isViterbi } = round.assembly;
    const before = countersOf(unifier);
    this.#budget.watch(round);
    const input = round.scan(lattice);
    if (!input.hasKnownPath && !this.#settings.phrasesOnly) return new ChartResult(lattice, { input });
    try {
      const spanning = isPrefix ? round.fillPrefix(input) : round.fill(input);
      if (this.#settings.phrasesOnly)
        return new ChartResult(lattice, {
          input,
          phrases: evaluatePhrases(round.filledChart(input, chart.forest.copy())),
        });
      if (this.#keepsChart && isViterbi)
        return new ChartResult(lattice, { input, chart: constant(round.filledChart(input, chart.forest.copy())) });
      const { forest, roots } = chart.forestOf(spanning, isPrefix);
      const filled = round.filledChart(input, forest);
      const { parses, uncounted } = evaluate(filled, roots, this.#budget);
      // With only the best parse wanted, the result has no more of the chart than that parse.
      const whole = isViterbi
        ? BasicChartParser.#remaker(this.grammar, this.#options, lattice, this.#settings.maxEdges)
        : constant(filled);
      return new ChartResult(lattice, { input, chart: whole, parses, uncounted });
    } finally {
      this.statistics.edges += round.earlierEdges + chart.forest.edgeCount;
      this.statistics.addWorkOf(unifier, before);
    }
  }

  /** Whether it was the packed nodes that filled the memory. Only a count, and the trees after the best, need them all. */
  #mayFitWithBest({ limit }: LimitError, { assembly }: Round): boolean {
    const { best, phrasesOnly, requiresCount, packing, alternatives } = this.#settings;
    if (limit !== "memory" || best || phrasesOnly || requiresCount || this.#budget.secondsLeft <= 0) return false;
    return (
      isMostlyPackedNodes(assembly.chart.forest) &&
      Boolean(alternatives?.usesViterbi(this.grammar, { best: true, packing }))
    );
  }

  /** Parses again in the time that is left, for the best parse alone. */
  #bestInPlaceOf(stopped: ChartResult, lattice: Lattice, addedHide?: boolean): ChartResult {
    const parser = new BasicChartParser(this.grammar, { ...this.#options, best: true });
    parser.#statistics = this.#statistics;
    const result = parser.#runRounds(lattice, { addedHide, timeout: this.#timeLeft() });
    return result.limit ? result : result.withoutCount(stopped.limit as Limit);
  }

  /** In seconds, rounded up to a tenth, since a message may show it. */
  #timeLeft(): number {
    return Math.ceil(10 * this.#budget.secondsLeft) / 10;
  }

  /** Changes what is restricted, as `error` asks, and starts a new round. Any other error is thrown again. */
  #restart(compiled: CompiledGrammar, sentence: SentenceState, error: unknown): void {
    const { spareUnifier, chart } = sentence.round.assembly;
    if (error instanceof ThresholdPassed) sentence.restriction?.restrictGrown(spareUnifier, error.sample);
    else if (error instanceof RestrictedValueNeeded) sentence.restriction?.lift(spareUnifier, error);
    else if (error instanceof RestrictionAbandoned) {
      sentence.restriction = undefined;
      sentence.abandoned = error.reason;
    } else throw error;
    chart.end();
    sentence.round = this.#newRound(compiled, sentence.restriction);
  }

  #newSentence(compiled: CompiledGrammar): SentenceState {
    // Without packing, an item belongs to one edge, so nothing would be used again.
    if (!this.#settings.packing) this.#assemblies.clear();
    const restriction = this.#threshold === undefined ? undefined : new PackingRestriction();
    return { round: this.#newRound(compiled, restriction), restriction };
  }

  #newRound(compiled: CompiledGrammar, restriction: PackingRestriction | undefined): Round {
    const key = restriction?.restricted.size ? [...restriction.restricted].sort().join() : "";
    let known = this.#assemblies.get(key);
    if (!known) {
      const settings = { ...this.#settings, restricted: new Set(restriction?.restricted) };
      known = { assembly: assemble(compiled, settings, this.statistics, this.#budget), settings };
      this.#assemblies.set(key, known);
    }
    const threshold =
      restriction && new PackingThreshold(known.assembly.spareUnifier, restriction, this.#threshold as number);
    return new Round(compiled, known.assembly, known.settings, threshold);
  }

  /** Earlier results keep the store that they were made in, so starting afresh does them no harm. */
  #compile(): CompiledGrammar {
    if (!this.#compiled || this.cacheSize > MAX_CACHE) {
      this.#compiled = new CompiledGrammar(this.grammar, this.#options);
      this.#assemblies.clear();
      this.#prefix = undefined;
    }
    return this.#compiled;
  }

  /** A chart that hit a limit may fill the memory, so it is dropped. Its beginning is made again if it is asked for. */
  #stoppedResult(error: LimitError, { round, restriction, abandoned }: SentenceState, lattice: Lattice): ChartResult {
    const { input } = round;
    const filled = input && round.filledChart(input);
    const { store } = round.assembly.unifier.workspace;
    const lifted = [...(restriction?.lifted ?? [])].map(([label, place]) => ({ feature: store.nameOf(label), place }));
    const limit = limitOf(error, filled, { lifted, abandoned, countingFlags: this.#budget.counting?.flags });
    if (this.#settings.phrasesOnly)
      return new ChartResult(lattice, { input, limit, phrases: filled && salvagePhrases(filled) });
    const shown = Math.min(this.#settings.maxEdges, MAX_EDGES_SHOWN);
    const chart = this.#keepsChart
      ? constant(filled)
      : BasicChartParser.#remaker(this.grammar, this.#options, lattice, shown);
    return new ChartResult(lattice, { input, limit, chart });
  }

  /** A function that fills the chart again, as far as so many edges. It does not keep this parser alive. */
  static #remaker(
    grammar: Grammar,
    options: ChartOptions,
    { tokens }: Lattice,
    maxEdges: number,
  ): () => FilledChart | undefined {
    return () => {
      const parser = new BasicChartParser(grammar, { ...options, maxEdges });
      parser.#keepsChart = true;
      return ChartResult.chartOf(parser.parse(tokens));
    };
  }
}

/** A closure that was made inside a method would keep the whole parser alive, for as long as a result holds it. */
function constant<T>(value: T): () => T {
  return () => value;
}
