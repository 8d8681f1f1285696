// From the analyses of a word to its entries.
import { type Call, type Entry, type Equation, type Feature, type Grammar, MOTHER, type Token } from "@patr/grammar";
import { type Diagnostic, normalise, type Position, Source, type Span } from "@patr/text";
import type { RootGloss } from "../root-gloss.ts";
import { morphsOf, rootGlossOf } from "./morphs.ts";
import type { Analysis, AnaRecord, Field } from "./records.ts";

export interface AnaOptions {
  /** The file name that messages show. */
  readonly name: string;
  readonly rootGloss?: RootGloss;
  /** Whether the names in `\p` are templates too. */
  readonly propertyIsFeature?: boolean;
}

/** The category of a word that has no analysis. Rules can use it. */
const FAILED = "FAIL";
/** The features that hold an analysis's fields as they were written. */
const FIELD_FEATURES = [
  { marker: "d", label: "decomposition", content: /./s },
  { marker: "u", label: "underlyingForm", content: /./s },
  { marker: "fd", label: "featureDescriptors", content: /[^\s=]/ },
  { marker: "p", label: "properties", content: /[^\s=]/ },
] as const;
const WHOLE = { root: MOTHER, labels: [] };
const MAX_REMEMBERED = 20_000;

type PlainEntry = Entry & { readonly features: readonly Call[]; readonly span: Span };

/** Equal analyses of a word are one entry throughout a text, so its structure is built once. */
export class AnaEntries {
  readonly #grammar: Pick<Grammar, "templates" | "lexicalRules">;
  readonly #options: AnaOptions;
  readonly #made = new Map<string, Entry>();
  readonly #spans = new WeakMap<Field, Span>();
  readonly #undefined = new Set<string>();

  constructor(grammar: Pick<Grammar, "templates" | "lexicalRules">, options: AnaOptions) {
    this.#grammar = grammar;
    this.#options = options;
  }

  /** Its entries are in the order of the record's analyses. */
  tokenOf(record: AnaRecord): Token & { readonly entries: readonly Entry[] } {
    const { word: text, analyses } = record;
    if (analyses.length === 0) return { text, entries: [{ word: normalise(text), category: FAILED, features: [] }] };
    if (this.#made.size > MAX_REMEMBERED) this.#made.clear();
    const entries = analyses.map((analysis) => {
      // An item has no line break in it.
      const { a, d = "", u = "", cat = "", fd = "", p = "" } = analysis;
      const key = `${text}\n${a}\n${d}\n${u}\n${cat}\n${fd}\n${p}`;
      let entry = this.#made.get(key);
      if (!entry) {
        entry = this.#withFields(this.plain(record, analysis), analysis);
        this.#made.set(key, entry);
      }
      return entry;
    });
    return { text, entries };
  }

  /** What is wrong with a record, if anything. */
  doubtAbout(record: AnaRecord): Diagnostic | undefined {
    const doubt = (message: string, field: Field): Diagnostic => ({
      severity: "warning",
      message,
      span: this.#spanOf(field),
    });
    const { miscounted } = record;
    if (miscounted) return doubt("this field does not have one item for each analysis, so all are kept", miscounted);
    if (record.analyses.some(({ cat }) => !cat))
      return doubt(`an analysis without a category in \\cat is given the category ${FAILED}`, record.fields[0]);
    return undefined;
  }

  /** The entry that a lexicon would have for an analysis. */
  plain(record: AnaRecord, analysis: Analysis): PlainEntry {
    const { rootGloss = "off", propertyIsFeature } = this.#options;
    const morphs = morphsOf(normalise(analysis.a));
    const calls: Call[] = [];
    this.#addCalls(analysis.fd, record.field("fd"), calls);
    if (propertyIsFeature) this.#addCalls(analysis.p, record.field("p"), calls);
    return {
      word: normalise(record.word),
      category: normalise(analysis.cat?.split(/\s/)[0] || FAILED),
      gloss: morphs.map(({ name }) => name).join(" "),
      rootGloss: rootGlossOf(morphs, rootGloss),
      features: calls,
      span: this.#spanOf(record.fields[0]),
    };
  }

  #withFields({ word, category, gloss, rootGloss, features: calls, span }: PlainEntry, analysis: Analysis): Entry {
    const fields: Feature[] = [];
    for (let i = 0; i < FIELD_FEATURES.length; i++) {
      const { marker, label, content } = FIELD_FEATURES[i];
      const text = analysis[marker];
      if (text && content.test(text)) fields.push({ label, value: normalise(text), start: 0, end: 0 });
    }
    const features: (Equation | Call)[] = [
      { kind: "equation", path: WHOLE, value: { kind: "structure", features: fields }, span },
    ];
    for (let i = 0; i < calls.length; i++) if (this.#isCalled(calls[i].name)) features.push(calls[i]);
    return { word, category, gloss, rootGloss, features, span };
  }

  /** Lexical rules do not apply to analyses. An undefined name is left in just once, to be warned of once. */
  #isCalled(name: string): boolean {
    if (this.#grammar.templates.has(name)) return true;
    if (this.#grammar.lexicalRules.has(name) || this.#undefined.has(name)) return false;
    this.#undefined.add(name);
    return true;
  }

  #addCalls(item: string | undefined, field: Field | undefined, calls: Call[]): void {
    const names = item?.match(/[^\s=]+/g);
    if (!names || !field) return;
    const { source } = this.#spanOf(field);
    for (let i = 0; i < names.length; i++) {
      const start = Math.max(0, source.text.indexOf(names[i], field.marker.length + 1));
      calls.push({ kind: "call", name: normalise(names[i]), span: source.span(start, start + names[i].length) });
    }
  }

  #spanOf(field: Field): Span {
    let span = this.#spans.get(field);
    if (!span) {
      const source = new Excerpt(this.#options.name, `\\${field.marker}${field.text}`.trimEnd(), field.line);
      span = source.span(0, source.text.length);
      this.#spans.set(field, span);
    }
    return span;
  }
}

/** Some lines of a file that is read as a stream. */
class Excerpt extends Source {
  readonly #linesBefore: number;

  constructor(name: string, text: string, firstLine: number) {
    super(name, text);
    this.#linesBefore = firstLine - 1;
  }

  override position(offset: number): Position {
    const { line, column } = super.position(offset);
    return { line: line + this.#linesBefore, column };
  }

  override line(line: number): string {
    return super.line(line - this.#linesBefore);
  }
}
