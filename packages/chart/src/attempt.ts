// One go at a sentence, from its tokens to an exact forest.
import { unify } from "@patr/dag";
import type { Token } from "@patr/grammar";
import type { Diagnostic } from "@patr/text";
import type { Outcome } from "./answer.ts";
import type { Budget } from "./budget.ts";
import { Census } from "./census.ts";
import type { Chart } from "./chart.ts";
import { CrowdWatch, type Deferral, Restart } from "./deferral.ts";
import type { Phrase } from "./edges.ts";
import { type Forest, NONE } from "./forest.ts";
import { lookUp } from "./lookup.ts";
import type { Statistics } from "./options.ts";
import { refine } from "./refine.ts";

export class Attempt {
  /** Made once all the words are known. */
  forest: Forest | undefined;
  warnings: readonly Diagnostic[] = [];
  readonly #chart: Chart;
  readonly #tokens: readonly Token[];
  readonly #deferral: Deferral | undefined;
  readonly #cellsCopied: number;
  readonly #records: number;

  /** Without `deferral`, no crowd is looked for. */
  constructor(chart: Chart, tokens: readonly Token[], budget: Budget, deferral?: Deferral) {
    const { combiner } = chart;
    this.#chart = chart;
    this.#tokens = tokens;
    this.#deferral = deferral;
    this.#cellsCopied = combiner.unifier.cellsCopied;
    this.#records = combiner.unifier.records;
    combiner.budget = budget;
    budget.watch(this);
  }

  /** Roughly the memory in use, in cells. */
  get size(): number {
    return this.#chart.combiner.compiled.size + this.#chart.size + (this.forest?.size ?? 0);
  }

  run(): Outcome {
    const { combiner } = this.#chart;
    const tokens = this.#tokens;
    const { words, unknown, warnings } = lookUp(combiner, tokens);
    this.warnings = warnings;
    if (unknown.length > 0) return { unknown };
    const forest = this.#chart.forestFor(tokens.length);
    this.forest = forest;
    const watcher = this.#deferral && new CrowdWatch(combiner.scratch, forest, tokens.length, this.#deferral);
    const roots = this.#chart
      .fill(forest, words, watcher)
      .filter((edge) => this.#isRoot(forest.labels[edge] as Phrase));
    const top = forest.addEdge(0, tokens.length, undefined);
    for (const root of roots) forest.addPack(top, NONE, root, undefined);
    const isWeighted = words.some((word) => word.isWeighted);
    const isPlain = roots.length === 1 && forest.packCount === forest.edgeCount && combiner.hasPlainRules;
    const census = new Census(forest, top, isPlain ? "plain" : combiner.settings.unification ? "retests" : "cycles");
    if (census.doubtsOf(top) === 0) return { parses: { forest, census, top, combiner, isWeighted } };
    // Whether a cycle repeats a result depends on what is sealed.
    if (combiner.settings.deferred.size > 0) throw new Restart();
    const refined = refine(forest, census, top, combiner);
    return { parses: { forest, census: new Census(forest, refined, "cycles"), top: refined, combiner, isWeighted } };
  }

  count(statistics: Statistics): void {
    const { cellsCopied, records } = this.#chart.combiner.unifier;
    statistics.edges += this.forest?.edgeCount ?? 0;
    statistics.cellsCopied += cellsCopied - this.#cellsCopied;
    statistics.updateRecords += records - this.#records;
  }

  #isRoot({ name, dag }: Phrase): boolean {
    const { compiled, unifier, settings } = this.#chart.combiner;
    const { start, conventions } = compiled.grammar;
    if (dag === undefined || (start.category !== undefined && name !== start.category)) return false;
    if (!settings.unification || (start.constraints.length === 0 && conventions.falseByDefault === undefined))
      return true;
    return compiled.start.some((skeleton) => {
      unifier.begin();
      return unify(unifier.workspace, unifier.load(dag), unifier.load(skeleton));
    });
  }
}
