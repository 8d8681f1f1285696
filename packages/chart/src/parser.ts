import { RestrictedValueNeeded } from "@patr/dag";
import { CompiledGrammar, type Grammar, type Token } from "@patr/grammar";
import { LimitError } from "@patr/text";
import { Answer } from "./answer.ts";
import { Attempt } from "./attempt.ts";
import { explainLimit } from "./blame.ts";
import { Budget } from "./budget.ts";
import { Chart } from "./chart.ts";
import { Combiner } from "./combiner.ts";
import { Deferral, mayDefer, Restart } from "./deferral.ts";
import { type ChartOptions, DEFAULTS, type Settings, Statistics } from "./options.ts";
import type { ParseResult } from "./results.ts";

/** Between sentences, all that has been compiled or cached is dropped if it takes more than this many cells. */
const MAX_CACHE = 1 << 24;

export class ChartParser {
  readonly grammar: Grammar;
  readonly statistics = new Statistics();
  readonly #options: ChartOptions;
  readonly #settings: Settings;
  readonly #defers: boolean;
  #compiled: CompiledGrammar | undefined;
  /** By the labels that they defer. */
  readonly #charts = new Map<string, Chart>();

  constructor(grammar: Grammar, options: ChartOptions = {}) {
    this.grammar = grammar;
    this.#options = { ...options, compiled: undefined };
    if (options.compiled) this.#compiled = new CompiledGrammar(grammar, options);
    const given = Object.entries(this.#options).filter(([, value]) => value !== undefined);
    const settings: Settings = { ...DEFAULTS, ...Object.fromEntries(given) };
    this.#settings = settings;
    this.#defers = settings.deferral && settings.packing && settings.unification && mayDefer(grammar);
  }

  /** What is deferred is settled afresh for each sentence, so the order of its trees owes nothing to earlier ones. */
  parse(tokens: readonly Token[]): ParseResult {
    const compiled = this.#compile();
    const budget = new Budget(this.#settings);
    let deferral = this.#defers ? new Deferral() : undefined;
    // Ends because each round defers a new label, finds one to be needed, or gives up deferring.
    for (;;) {
      const chart = this.#chartFor(compiled, deferral?.deferred ?? DEFAULTS.deferred);
      const attempt = new Attempt(chart, tokens, budget, deferral);
      try {
        const outcome = compiled.builder.within(budget, () => attempt.run());
        return new Answer(tokens, attempt.warnings, outcome);
      } catch (error) {
        if (error instanceof RestrictedValueNeeded) deferral?.need(chart.combiner.scratch, error.label);
        else if (!(error instanceof Restart)) return this.#stop(tokens, attempt, error);
        else if (error.crowd) deferral?.relieve(chart.combiner.scratch, error.crowd);
        else deferral = undefined;
      } finally {
        attempt.count(this.statistics);
      }
    }
  }

  #stop(tokens: readonly Token[], { warnings, forest }: Attempt, error: unknown): ParseResult {
    // What was cached on the way to a limit is of no use to any other sentence.
    this.#compiled = undefined;
    if (!(error instanceof LimitError)) throw error;
    return new Answer(tokens, warnings, { limit: { name: error.limit, message: explainLimit(error, forest) } });
  }

  /** Earlier results keep the store that they were made in, so starting afresh does them no harm. */
  #compile(): CompiledGrammar {
    let size = this.#compiled?.size ?? 0;
    for (const chart of this.#charts.values()) size += chart.size;
    if (!this.#compiled || size > MAX_CACHE) {
      this.#compiled = new CompiledGrammar(this.grammar, this.#options);
      this.#charts.clear();
    }
    if (!this.#settings.packing) this.#charts.clear();
    return this.#compiled;
  }

  #chartFor(compiled: CompiledGrammar, deferred: ReadonlySet<number>): Chart {
    const key = deferred.size === 0 ? "" : [...deferred].sort().join();
    let chart = this.#charts.get(key);
    if (!chart) {
      chart = new Chart(new Combiner(compiled, { ...this.#settings, deferred: new Set(deferred) }, this.statistics));
      this.#charts.set(key, chart);
    }
    return chart;
  }
}
