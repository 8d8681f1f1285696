// What the checks need to know of a whole grammar. It is worked out once, and shared by all of them.
import type { Backbone, Entry, Grammar } from "@patr/grammar";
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

  constructor(grammar: Grammar) {
    const { rules, templates, start, conventions } = grammar;
    this.grammar = grammar;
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
    this.declared = new Set([UNANALYSED, ...templates.keys(), ...given.map(({ value }) => value)]);
  }

  /** Whether the grammar has its words. If not, they are to come from a morphological analyser, and may be anything. */
  get hasWords(): boolean {
    return this.tables.entries.length > 0 || this.grammar.conventions.lexicalFeature === undefined;
  }
}

/** The category of a word for which an analyser has no analysis. */
const UNANALYSED = "FAIL";
