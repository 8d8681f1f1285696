// What the checks need to know of a whole grammar. It is worked out once, and shared by all of them.
import type { AnalyserSymbol, Backbone, Entry, Grammar } from "@patr/grammar";
import { type Fact, factsOf, patternsOf } from "../facts.ts";
import { GenerationTables } from "../generate/tables.ts";

export class Inventory {
  readonly grammar: Grammar;
  readonly tables: GenerationTables;
  readonly backbone: Backbone;
  /** All that the files say, each thing once, in the place where it is written. */
  readonly facts: readonly Fact[];
  /** The first entry of each category that words have. */
  readonly wordCategories = new Map<string, Entry>();
  /** The categories that a template or an equation may give, to a word that an analyser brings or to a mother `X`. */
  readonly declared: ReadonlySet<unknown>;
  /** The tags of the grammar's analysers, and the categories of the words that those or a program bring. */
  readonly analyserSymbols: readonly AnalyserSymbol[];
  readonly outsideCategories: ReadonlySet<string>;
  /** The templates that patterns call. */
  readonly outsideTemplates: readonly string[];
  /** Whether every analyser says what its tags are. */
  readonly #knowsSymbols: boolean;

  constructor(grammar: Grammar, outside: readonly string[], outsideTemplates: readonly string[]) {
    const { rules, templates, start, conventions } = grammar;
    this.grammar = grammar;
    this.outsideTemplates = outsideTemplates;
    this.tables = new GenerationTables(grammar, 1);
    const { compiled, entries } = this.tables;
    this.backbone = compiled.tables.backbone;
    for (const entry of entries) {
      for (const skeleton of compiled.words.of(entry).skeletons) {
        const category = this.tables.nameOf(skeleton);
        if (!this.wordCategories.has(category)) this.wordCategories.set(category, entry);
      }
    }
    // The alternatives of a rule share its equations, and so do the symbols of one name.
    const written = new Set([
      ...rules.flatMap(({ constraints, logicalConstraints }) => [
        ...constraints,
        ...logicalConstraints.flatMap(({ condition }) => patternsOf(condition)),
      ]),
      ...[...templates.values()].flatMap(({ constraints }) => constraints),
      ...entries.flatMap(({ features }) => features.filter((feature) => feature.kind !== "call")),
      ...(start.implied ? [] : start.constraints),
    ]);
    this.facts = factsOf([...written], { withoutTemplates: true });
    const given = this.facts.filter(({ path }) => `${path.labels}` === conventions.categoryFeature);
    const symbols = (grammar.analysers ?? []).map((analyser) => analyser.symbols());
    this.#knowsSymbols = !symbols.includes(undefined);
    this.analyserSymbols = symbols.flatMap((each) => each ?? []);
    this.outsideCategories = new Set([
      ...outside,
      ...this.analyserSymbols.flatMap(({ name, isCategory }) => (isCategory ? name : [])),
    ]);
    this.declared = new Set([
      UNANALYSED,
      ...this.outsideCategories,
      ...templates.keys(),
      ...given.map(({ value }) => value),
    ]);
  }

  /** Whether it is known what categories and templates words have. If not, they come from outside, and may have any. */
  get hasWords(): boolean {
    const { analysers, conventions } = this.grammar;
    if (analysers?.length) return this.#knowsSymbols;
    return this.tables.entries.length > 0 || conventions.lexicalFeature === undefined;
  }

  /** Whether words of this category may have features that no entry shows. */
  comesFromOutside(category: string): boolean {
    if (this.outsideCategories.has(category) || !this.#knowsSymbols) return true;
    return (!this.hasWords || this.analyserSymbols.length > 0) && this.declared.has(category);
  }
}

/** The category of a word for which an analyser has no analysis. */
const UNANALYSED = "FAIL";
