// One run of the chart over a sentence, with one set of restricted features. A change of that set needs a new round.
import { unify } from "@patr/dag";
import type { CompiledGrammar } from "@patr/grammar";
import type { Lattice, LatticeEdge } from "@patr/words";
import type { Assembly } from "./assembly.ts";
import type { MemoryUse } from "./budget.ts";
import type { ChartMark } from "./chart.ts";
import type { FilledChart } from "./chart-result.ts";
import type { EdgeId } from "./forest/forest.ts";
import type { PassiveItem } from "./items/items.ts";
import { ScannedLattice } from "./items/scanned-lattice.ts";
import type { ChartSettings } from "./options.ts";
import type { PackingThreshold } from "./packing/threshold.ts";

export class Round implements MemoryUse {
  readonly assembly: Assembly;
  /** The last input, once its words have been looked up. */
  input: ScannedLattice | undefined;
  /** The edges of all passes but the last, if the chart needed several. */
  earlierEdges = 0;
  readonly #compiled: CompiledGrammar;
  readonly #settings: ChartSettings;
  readonly #threshold: PackingThreshold | undefined;
  /** For a prefix: the points at which the chart had no lookahead, and the edges of the lattice that it has read. */
  readonly #marks: ChartMark[] = [];
  #read: readonly LatticeEdge[] = [];

  constructor(
    compiled: CompiledGrammar,
    assembly: Assembly,
    settings: ChartSettings,
    threshold: PackingThreshold | undefined,
  ) {
    this.assembly = assembly;
    this.#compiled = compiled;
    this.#settings = settings;
    this.#threshold = threshold;
  }

  structureCells(): number {
    return this.#compiled.size + this.assembly.unifier.size;
  }

  edgeCells(): number {
    return this.assembly.size() + this.assembly.chart.size;
  }

  scan(lattice: Lattice): ScannedLattice {
    this.input = new ScannedLattice(lattice, this.assembly.lexicalItems);
    return this.input;
  }

  /** Fills the chart for a whole sentence, and returns the roots of its parses. Every vertex has its lookahead. */
  fill(input: ScannedLattice): EdgeId[] {
    const { chart, categories } = this.assembly;
    const { lastVertex } = input.lattice;
    const end = categories.endOfSentence();
    chart.plan(input);
    for (;;) {
      chart.begin(lastVertex === 0 ? end : input.lookaheads[0], this.#threshold);
      for (let vertex = 1; vertex <= lastVertex && !chart.isAbandoned; vertex++)
        chart.advance(input, vertex === lastVertex ? end : input.lookaheads[vertex]);
      const roots = this.#roots();
      if (!chart.needsAnotherPass(roots)) return roots;
      this.earlierEdges += chart.forest.edgeCount;
      this.#threshold?.clear();
    }
  }

  /**
   * Fills the chart for the beginning of a sentence, keeping what it can of the last prefix. The last vertex has no
   * lookahead, so any token may follow it later, and it is marked as a point to return to.
   */
  fillPrefix(input: ScannedLattice): EdgeId[] {
    const { chart } = this.assembly;
    const { edges, lastVertex } = input.lattice;
    const marks = this.#marks;
    let same = 0;
    while (same < edges.length && same < this.#read.length && isSameEdge(edges[same], this.#read[same])) same++;
    const holds = ({ vertex, scanned }: ChartMark) =>
      scanned <= same && !edges.slice(scanned).some(({ from }) => from < vertex);
    while (marks.length > 0 && !holds(marks[marks.length - 1])) marks.pop();
    if (marks.length > 0) chart.rollBack(marks[marks.length - 1]);
    else {
      chart.plan(undefined);
      chart.begin(undefined, this.#threshold);
      marks.push(chart.mark());
    }
    this.#read = edges;
    if (chart.vertex === lastVertex) return this.#roots();
    while (chart.vertex < lastVertex) chart.advance(input, input.lookaheads[chart.vertex + 1]);
    marks.push(chart.mark());
    return this.#roots();
  }

  /** The chart as it stands. */
  filledChart(input: ScannedLattice, forest = this.assembly.chart.forest): FilledChart {
    const { evaluator, ruleDags } = this.assembly;
    return { forest, input, evaluator, ruleDags, grammar: this.#compiled.grammar, settings: this.#settings };
  }

  /** The spanning edges that fit the grammar's start category. */
  #roots(): EdgeId[] {
    const { chart } = this.assembly;
    return chart.spanningEdges().filter((edge) => this.#fitsStart(chart.forest.itemOf(edge) as PassiveItem));
  }

  #fitsStart({ name, dag }: PassiveItem): boolean {
    const { unifier } = this.assembly;
    const { start, conventions } = this.#compiled.grammar;
    if (dag === undefined || (start.category !== undefined && name !== start.category)) return false;
    if (!this.#settings.unification || (start.constraints.length === 0 && conventions.falseByDefault === undefined))
      return true;
    return this.#compiled.start.some((skeleton) => {
      unifier.begin();
      return unify(unifier.workspace, unifier.load(dag), unifier.load(skeleton));
    });
  }
}

function isSameEdge(a: LatticeEdge, b: LatticeEdge): boolean {
  const [one, other] = [a.token, b.token];
  return (
    a.from === b.from &&
    a.to === b.to &&
    one.text === other.text &&
    one.key === other.key &&
    one.entries === other.entries
  );
}
