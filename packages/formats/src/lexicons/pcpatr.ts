// PC-PATR's lexicon files.
import type { Entry } from "@patr/grammar";
import type { Reporter } from "../patr/reporter.ts";
import { FeatureFieldReader } from "./feature-fields.ts";
import { extentOf, type Field, fieldsOf, tidy, withoutComments } from "./fields.ts";

/** The marker of each field. */
export interface Markers {
  readonly record: string;
  readonly word: string;
  readonly category: string;
  readonly features: string;
  readonly gloss: string;
  readonly rootGloss: string;
}

export const USUAL_MARKERS: Markers = {
  record: "\\w",
  word: "\\w",
  category: "\\c",
  features: "\\f",
  gloss: "\\g",
  rootGloss: "\\r",
};

export interface LexiconOptions {
  /** Empty if there are no comments. */
  readonly comment: string;
  readonly markers: Markers;
  readonly withRootGloss: boolean;
}

export function readLexicon(reporter: Reporter, options: LexiconOptions): Entry[] {
  return new LexiconReader(reporter, options).read();
}

class LexiconReader {
  readonly #reporter: Reporter;
  readonly #options: LexiconOptions;
  readonly #features: FeatureFieldReader;
  readonly #entries: Entry[] = [];

  constructor(reporter: Reporter, options: LexiconOptions) {
    this.#reporter = reporter;
    this.#options = options;
    this.#features = new FeatureFieldReader(reporter);
  }

  read(): Entry[] {
    const { markers, comment } = this.#options;
    const text = withoutComments(this.#reporter.source.text, comment);
    const known = new Set(Object.values(markers));
    let record: Map<string, Field> | undefined;
    for (const field of fieldsOf(text)) {
      this.#reporter.memory.tick();
      const { marker, start } = field;
      if (marker === markers.record) {
        if (record) this.#add(record);
        record = new Map();
      }
      if (record?.has(marker) && known.has(marker))
        this.#reporter.warn(`this record has more than one ${marker} field, and only the last counts`, {
          start: start - marker.length,
          end: start,
        });
      record?.set(marker, field);
    }
    if (record) this.#add(record);
    else if (/\S/.test(text)) {
      const start = text.search(/\S/);
      this.#reporter.error(`this is not a lexicon: no line starts with ${markers.record}`, { start, end: start + 1 });
    }
    return this.#entries;
  }

  #add(record: ReadonlyMap<string, Field>): void {
    const { markers, withRootGloss } = this.#options;
    const head = record.get(markers.word) ?? (record.get(markers.record) as Field);
    const span = this.#reporter.span(extentOf(head));
    const word = tidy(record.get(markers.word)?.text);
    const category = tidy(record.get(markers.category)?.text);
    if (word === undefined || category === undefined) {
      const missing = word === undefined ? `word (${markers.word})` : `category (${markers.category})`;
      this.#reporter.warn(`this record has no ${missing}, and is skipped`, span);
      return;
    }
    const gloss = record.has(markers.gloss) ? (tidy(record.get(markers.gloss)?.text) ?? word) : undefined;
    const rootGloss = withRootGloss ? tidy(record.get(markers.rootGloss)?.text) : undefined;
    const field = record.get(markers.features);
    const { features = [], weighted } = field ? this.#features.read(field) : {};
    const entry = { word, category, gloss, rootGloss, features, span };
    this.#entries.push(weighted ? { ...entry, ...weighted } : entry);
  }
}
