// From the analyses of a word to its entries.
import { type Call, type Entry, type Grammar, MOTHER, type Token } from "@patr/grammar";
import { type Diagnostic, normalise, type Position, Source, type Span } from "@patr/text";
import type { RootGloss } from "../patr/reader.ts";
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
const FIELD_FEATURES = { d: "decomposition", u: "underlyingForm", fd: "featureDescriptors", p: "properties" } as const;
const MAX_REMEMBERED = 20_000;

/** Equal analyses of a word are one entry throughout a text, so its structure is built once. */
export class AnaEntries {
  readonly #grammar: Pick<Grammar, "templates" | "lexicalRules">;
  readonly #options: AnaOptions;
  readonly #made = new Map<string, Entry>();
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
      const key = JSON.stringify([text, analysis]);
      const entry = this.#made.get(key) ?? this.#withFields(this.plain(record, analysis), record, analysis);
      this.#made.set(key, entry);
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
  plain(record: AnaRecord, analysis: Analysis): Entry {
    const { rootGloss = "off", propertyIsFeature } = this.#options;
    const morphs = morphsOf(normalise(analysis.a));
    const calls = [
      ...this.#calls(analysis.fd, record.field("fd")),
      ...(propertyIsFeature ? this.#calls(analysis.p, record.field("p")) : []),
    ];
    return {
      word: normalise(record.word),
      category: normalise(analysis.cat?.split(/\s/)[0] || FAILED),
      gloss: morphs.map(({ name }) => name).join(" "),
      rootGloss: rootGlossOf(morphs, rootGloss),
      features: calls,
      span: this.#spanOf(record.fields[0]),
    };
  }

  #withFields(entry: Entry, record: AnaRecord, analysis: Analysis): Entry {
    const features = Object.entries(FIELD_FEATURES).flatMap(([marker, label]) => {
      const text = analysis[marker as keyof typeof FIELD_FEATURES] ?? "";
      const isEmpty = marker === "fd" || marker === "p" ? /^[\s=]*$/.test(text) : text === "";
      return isEmpty ? [] : { label, value: normalise(text), start: 0, end: 0 };
    });
    const fields = {
      kind: "equation",
      path: { root: MOTHER, labels: [] },
      value: { kind: "structure", features },
      span: this.#spanOf(record.fields[0]),
    } as const;
    const calls = entry.features.filter((feature) => feature.kind === "call" && this.#isCalled(feature.name));
    return { ...entry, features: [fields, ...calls] };
  }

  /** Lexical rules do not apply to analyses. An undefined name is left in just once, to be warned of once. */
  #isCalled(name: string): boolean {
    if (this.#grammar.templates.has(name)) return true;
    if (this.#grammar.lexicalRules.has(name) || this.#undefined.has(name)) return false;
    this.#undefined.add(name);
    return true;
  }

  #calls(names: string | undefined, field: Field | undefined): Call[] {
    if (!names || !field) return [];
    const { source } = this.#spanOf(field);
    return (names.match(/[^\s=]+/g) ?? []).map((name) => {
      const start = Math.max(0, source.text.indexOf(name, field.marker.length + 1));
      return { kind: "call", name: normalise(name), span: source.span(start, start + name.length) };
    });
  }

  #spanOf({ marker, text, line }: Field): Span {
    const source = new Excerpt(this.#options.name, `\\${marker}${text}`.trimEnd(), line);
    return source.span(0, source.text.length);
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
