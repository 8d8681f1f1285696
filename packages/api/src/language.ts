// What the library needs of a grammar, whichever machine parses with it.
import { BasicChartParser, type ChartOptions, type ParseResult, type ParseTree } from "@patr/chart";
import type { ChartedDcg } from "@patr/formats";
import {
  addEntries,
  type Entry,
  type Grammar as Model,
  type Start,
  type Token,
  withoutCase,
  wordsOf,
} from "@patr/grammar";
import { type Diagnostic, nearest, normalise, PatrError, Source } from "@patr/text";

/** The chart parser, or the Prolog core with a DCG. */
export interface ParsingEngine {
  /** `timeout` takes the place of the seconds that its options allow. */
  parse(tokens: readonly Token[], timeout?: number): ParseResult;
}

export interface Language {
  /** Absent if the grammar does not run on the chart, as a DCG does not. */
  readonly model: Model | undefined;
  readonly warnings: readonly Diagnostic[];
  /** Every word that it knows. */
  words(): Iterable<string>;
  withEntries(entries: readonly Entry[], keyOf: (word: string) => string): Language;
  /** Makes an entry from a program fit for the grammar. */
  adopt(entry: Entry): Entry;
  /** One whose words are all listed under their caseless keys. Each token then brings its own as its `key`. */
  withoutCase(keyOf: (word: string) => string): Language;
  withStart(start: string): Language;
  /** `change` gives the model its analysers, or makes it cut words into morphs. */
  withMorphology(change: (model: Model) => Model): Language;
  engine(options: ChartOptions): ParsingEngine;
  /** For a DCG: its translation for the tools. */
  onChart?(): ChartedDcg;
  /** For a DCG: a tree of that translation, with the features that its parses have. */
  readonly withTerms?: (tree: ParseTree) => ParseTree;
}

/** What a notation does in a way of its own. */
export interface Dialect {
  /** Reads a start category as the notation writes one. */
  readStart?(source: Source): Pick<Start, "category" | "constraints">;
  /** Makes an entry that a program adds fit for the grammar. */
  adopt?(model: Model, entry: Entry): Entry;
  engine?(model: Model, options: ChartOptions): ParsingEngine;
}

const bareCategory = ({ text }: Source) => ({ category: normalise(text.trim()), constraints: [] });

export function chartLanguage(model: Model, dialect: Dialect = {}): Language {
  const { readStart = bareCategory, adopt, engine } = dialect;
  return {
    model,
    warnings: model.warnings,
    *words() {
      yield* wordsOf(model.lexicon);
      for (const { constituents } of model.rules) for (const { word } of constituents) if (word) yield word;
    },
    withEntries(entries, keyOf) {
      const adopted = entries.map((entry) => adopt?.(model, entry) ?? entry);
      return chartLanguage(addEntries(model, adopted, keyOf), dialect);
    },
    adopt: (entry) => adopt?.(model, entry) ?? entry,
    withoutCase: (keyOf) => chartLanguage(withoutCase(model, keyOf), dialect),
    withMorphology: (change) => chartLanguage(change(model), dialect),
    withStart(written) {
      const source = new Source("start", written);
      const start = { ...readStart(source), implied: false, span: source.span(0, written.length) };
      if (start.category !== undefined) requireCategory(model, start.category, "to start from");
      return chartLanguage({ ...model, start }, dialect);
    },
    engine: (options) => engine?.(model, options) ?? new BasicChartParser(model, options),
  };
}

/** Throws a `PatrError` if no rule or entry has the category. `use` completes "the grammar has no category X". */
export function requireCategory({ rules, lexicon }: Model, category: string, use: string): void {
  const known = new Set(rules.flatMap(({ constituents }) => constituents.map((each) => each.category ?? "")));
  if (known.has(category)) return;
  for (const [, entries] of [...lexicon.read, ...(lexicon.added ?? [])])
    for (const entry of entries) known.add(entry.category ?? "");
  if (known.has(category)) return;
  const [close] = nearest(category, known);
  throw new PatrError(`the grammar has no category ${category} ${use}${close ? `: did you mean ${close}?` : ""}`);
}
