// Weights for a grammar's own rules and entries: relative frequencies with additive smoothing.
import { type Entry, type Grammar, MOTHER, type Rule } from "@patr/grammar";
import { GenerationTables } from "../generate/tables.ts";

/** Weights are rounded to so many significant digits, since people read the file. */
const DIGITS = 6;

export class Estimator {
  /** The category of each rule and entry. A mother with none has the empty string. */
  readonly #categories = new Map<Rule | Entry, string>();
  readonly #counts = new Map<Rule | Entry, number>();

  constructor(grammar: Grammar) {
    for (const rule of grammar.rules) this.#categories.set(rule, rule.constituents[MOTHER].category ?? "");
    // A template may give an entry its category, so the entry must be built.
    const tables = new GenerationTables(grammar, 1);
    for (const entry of tables.entries) {
      const [reading] = tables.compiled.words.of(entry).skeletons;
      this.#categories.set(entry, reading === undefined ? (entry.category ?? "") : tables.nameOf(reading));
    }
  }

  /** The categories that rules and entries make. */
  get categories(): Set<string> {
    return new Set(this.#categories.values());
  }

  /** Counts one tree, whose derivations share it equally. */
  add(derivations: readonly (readonly (Rule | Entry)[])[]): void {
    for (const derivation of derivations)
      for (const item of derivation) this.#counts.set(item, (this.#counts.get(item) ?? 0) + 1 / derivations.length);
  }

  /** `smoothing` is added to every count. In a category with no counts at all, the weights are equal. */
  weights(smoothing: number): [Rule | Entry, number][] {
    const countOf = (item: Rule | Entry) => (this.#counts.get(item) ?? 0) + smoothing;
    const sums = new Map<string, { total: number; size: number }>();
    for (const [item, category] of this.#categories) {
      const { total = 0, size = 0 } = sums.get(category) ?? {};
      sums.set(category, { total: total + countOf(item), size: size + 1 });
    }
    return [...this.#categories].map(([item, category]) => {
      const { total, size } = sums.get(category) as { total: number; size: number };
      return [item, Number((total > 0 ? countOf(item) / total : 1 / size).toPrecision(DIGITS))];
    });
  }
}
