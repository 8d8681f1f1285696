import { type Dag, unify } from "@patr/dag";
import { CompiledGrammar, type Grammar, type Token } from "@patr/grammar";
import { type Diagnostic, LimitError } from "@patr/text";
import { Answer, type Parses } from "./answer.ts";
import { explainLimit } from "./blame.ts";
import { Budget } from "./budget.ts";
import { Census } from "./census.ts";
import { Chart } from "./chart.ts";
import { Combiner } from "./combiner.ts";
import type { Phrase } from "./edges.ts";
import { type Forest, NONE } from "./forest.ts";
import { lookUp } from "./lookup.ts";
import { type ChartOptions, DEFAULTS, type Settings, Statistics } from "./options.ts";
import { Predictor } from "./prediction.ts";
import { refine } from "./refine.ts";
import type { ParseResult } from "./results.ts";

/** Between sentences, all that has been compiled or cached is dropped if it takes more than this many cells. */
const MAX_CACHE = 1 << 24;

export class ChartParser {
  readonly grammar: Grammar;
  readonly statistics = new Statistics();
  readonly #options: ChartOptions;
  readonly #settings: Settings;
  #compiled: CompiledGrammar | undefined;
  #combiner: Combiner | undefined;
  #predictor: Predictor | undefined;

  constructor(grammar: Grammar, options: ChartOptions = {}) {
    this.grammar = grammar;
    this.#options = options;
    const given = Object.entries(options).filter(([, value]) => value !== undefined);
    this.#settings = { ...DEFAULTS, ...Object.fromEntries(given) };
  }

  parse(tokens: readonly Token[]): ParseResult {
    const combiner = this.#prepare();
    const { unifier } = combiner;
    const chart = new Chart(combiner, this.#predictor);
    const { forest } = chart;
    const { cellsCopied, records } = unifier;
    combiner.budget = new Budget(this.#settings);
    combiner.budget.watch(() => combiner.size + forest.size);
    let warnings: readonly Diagnostic[] = [];
    try {
      const lookup = lookUp(combiner, tokens);
      warnings = lookup.warnings;
      if (lookup.unknown.length > 0) return new Answer(tokens, warnings, { unknown: lookup.unknown });
      const roots = chart.fill(lookup.segments).filter((edge) => this.#isRoot(combiner, forest.labels[edge] as Phrase));
      return new Answer(tokens, warnings, { parses: exactParses(combiner, forest, roots, tokens.length) });
    } catch (error) {
      // Whatever was being made may be half done.
      this.#compiled = undefined;
      if (!(error instanceof LimitError)) throw error;
      return new Answer(tokens, warnings, { limit: { name: error.limit, message: explainLimit(error, forest) } });
    } finally {
      this.statistics.edges += forest.edgeCount;
      this.statistics.cellsCopied += unifier.cellsCopied - cellsCopied;
      this.statistics.updateRecords += unifier.records - records;
    }
  }

  /** Earlier results keep the store that they were made in, so starting afresh does them no harm. */
  #prepare(): Combiner {
    const settings = this.#settings;
    if (!this.#compiled || !this.#combiner || this.#combiner.size > MAX_CACHE) {
      this.#compiled = new CompiledGrammar(this.grammar, this.#options);
      this.#combiner = undefined;
    }
    if (!this.#combiner || !settings.packing) {
      this.#combiner = new Combiner(this.#compiled, settings, this.statistics);
      this.#predictor = settings.algorithm === "earley" ? new Predictor(this.#combiner) : undefined;
    }
    return this.#combiner;
  }

  #isRoot({ compiled, unifier }: Combiner, { name, dag }: Phrase): boolean {
    const { category, constraints } = this.grammar.start;
    if (dag === undefined || (category !== undefined && name !== category)) return false;
    if (!this.#settings.unification) return true;
    if (constraints.length === 0 && this.grammar.conventions.falseByDefault === undefined) return true;
    return compiled.start.some((skeleton) => {
      unifier.begin();
      return unify(unifier.workspace, unifier.load(dag as Dag), unifier.load(skeleton));
    });
  }
}

function exactParses(combiner: Combiner, forest: Forest, roots: readonly number[], length: number): Parses {
  const top = forest.addEdge(0, length, undefined);
  for (const root of roots) forest.addPack(top, NONE, root, undefined);
  const census = new Census(forest, top, combiner.settings.unification);
  if (census.doubts[top] === 0) return { forest, census, top, combiner };
  const refined = refine(forest, census, top, combiner);
  return { forest, census: new Census(forest, refined, false), top: refined, combiner };
}
