// PC-PATR's lexicon files.
import type { Entry } from "@patr/grammar";
import type { Source } from "@patr/text";
import type { Reporter } from "../patr/reporter.ts";
import { FeatureFieldReader } from "./feature-fields.ts";
import { extentOf, type Field, fieldsOf, tidy, withoutComments } from "./fields.ts";
import { lexiconFormatOf } from "./formats.ts";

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
      const message = whyNoLexicon(this.#reporter.source, markers.record);
      this.#reporter.error(message, { start, end: start + 1 });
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

/** A spreadsheet's own file, and a backup of FLEx, start so. */
const ZIP_START = "PK\x03\x04";

/** Only PC-PATR's commands give this reader a lexicon in another format. */
function whyNoLexicon(source: Source, record: string): string {
  if (source.text.startsWith(ZIP_START))
    return "this is a zip archive: save a spreadsheet as CSV, and export a FLEx project as LIFT";
  const format = lexiconFormatOf(source);
  if (format === "pcpatr") return `this is not a lexicon: no line starts with ${record}`;
  return `no line starts with ${record}: PC-PATR's commands read no lexicon in ${format.toUpperCase()}, but "patr parse -l" does`;
}
