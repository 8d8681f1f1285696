// One go at a sentence, from its tokens to an exact forest.
import { unify } from "@patr/dag";
import type { Token } from "@patr/grammar";
import type { Diagnostic } from "@patr/text";
import type { Outcome } from "./answer.ts";
import type { Budget } from "./budget.ts";
import { Census } from "./census.ts";
import { Chart } from "./chart.ts";
import type { Combiner } from "./combiner.ts";
import { grownLabels, isCrowded, Restart } from "./deferral.ts";
import { Phrase } from "./edges.ts";
import { type Forest, NONE } from "./forest.ts";
import { lookUp } from "./lookup.ts";
import type { Statistics } from "./options.ts";
import type { Predictor } from "./prediction.ts";
import { refine } from "./refine.ts";

export class Attempt {
  readonly forest: Forest;
  warnings: readonly Diagnostic[] = [];
  readonly #combiner: Combiner;
  readonly #chart: Chart;
  readonly #before: { readonly cellsCopied: number; readonly records: number };

  /** `needed` holds the labels that must not be deferred. Without it, none may be. */
  constructor(combiner: Combiner, predictor: Predictor | undefined, budget: Budget, needed?: ReadonlySet<number>) {
    this.#combiner = combiner;
    this.#chart = new Chart(
      combiner,
      predictor,
      needed && ((edge, count) => isCrowded(count) && this.#defer(edge, needed)),
    );
    this.forest = this.#chart.forest;
    this.#before = { cellsCopied: combiner.unifier.cellsCopied, records: combiner.unifier.records };
    combiner.budget = budget;
    budget.watch(() => combiner.compiled.size + combiner.size + this.forest.size);
  }

  run(tokens: readonly Token[]): Outcome {
    const { forest } = this;
    const combiner = this.#combiner;
    const { segments, unknown, warnings } = lookUp(combiner, tokens);
    this.warnings = warnings;
    if (unknown.length > 0) return { unknown };
    const roots = this.#chart.fill(segments).filter((edge) => this.#isRoot(forest.labels[edge] as Phrase));
    const top = forest.addEdge(0, tokens.length, undefined);
    for (const root of roots) forest.addPack(top, NONE, root, undefined);
    const census = new Census(forest, top, combiner.settings.unification);
    if (census.doubts[top] === 0) return { parses: { forest, census, top, combiner } };
    // Whether a cycle repeats a result depends on what is sealed.
    if (combiner.settings.deferred.size > 0) throw new Restart();
    const refined = refine(forest, census, top, combiner);
    return { parses: { forest, census: new Census(forest, refined, false), top: refined, combiner } };
  }

  count(statistics: Statistics): void {
    const { cellsCopied, records } = this.#combiner.unifier;
    statistics.edges += this.forest.edgeCount;
    statistics.cellsCopied += cellsCopied - this.#before.cellsCopied;
    statistics.updateRecords += records - this.#before.records;
  }

  #isRoot({ name, dag }: Phrase): boolean {
    const { compiled, unifier, settings } = this.#combiner;
    const { start, conventions } = compiled.grammar;
    if (dag === undefined || (start.category !== undefined && name !== start.category)) return false;
    if (!settings.unification || (start.constraints.length === 0 && conventions.falseByDefault === undefined))
      return true;
    return compiled.start.some((skeleton) => {
      unifier.begin();
      return unify(unifier.workspace, unifier.load(dag), unifier.load(skeleton));
    });
  }

  /** Looks at the last few phrases over the span of `last` for features to defer. */
  #defer(last: number, needed: ReadonlySet<number>): void {
    const { forest } = this;
    const { scratch, settings } = this.#combiner;
    const crowd: Phrase[] = [];
    for (let edge = last; crowd.length < SAMPLE; edge--) {
      const label = forest.labels[edge];
      if (label instanceof Phrase && forest.haveSameSpan(edge, last)) crowd.push(label);
    }
    const labels = grownLabels(scratch, crowd, needed).filter((label) => !settings.deferred.has(label));
    if (labels.length > 0) throw new Restart(labels);
  }
}

/** Fewer than a crowd. */
const SAMPLE = 4;
