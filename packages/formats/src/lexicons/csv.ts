// A lexicon in a spreadsheet: an entry in each row, and columns for its word, category, gloss, templates and features.
import { type Entry, labelsOf, type Value } from "@patr/grammar";
import { SourceError } from "@patr/text";
import type { Reporter } from "../patr/reporter.ts";
import { DictionaryEntries, oneOf } from "./dictionary.ts";
import { FeatureFieldReader } from "./feature-fields.ts";
import { extentOf, type Stretch, tidy } from "./fields.ts";
import { CATEGORY_HEADINGS, type DictionaryContext, headingOf, WORD_HEADINGS } from "./formats.ts";
import { type Row, rowsOf } from "./table.ts";

/** The headings that give a column its role. If a table has several of a list, the first counts and the rest are features. */
const HEADINGS = {
  word: WORD_HEADINGS,
  category: CATEGORY_HEADINGS,
  gloss: ["gloss"],
  templates: ["templates", "template", "features"],
  variants: ["variants"],
};
type Role = keyof typeof HEADINGS;

/** What a spreadsheet saves when it has taken `-ler` or `=nya` for a formula. */
const FORMULA_ERROR = /^(#(NAME\?|ERROR!|VALUE!|REF!)|Err:5\d\d)$/;
/** The two ways of keeping it from doing so, `'-ler` and `="-ler"`, which some programs save as they were typed. */
const GUARDED = /^'(?=[-=].)|^="(.*)"$/;

export function readCsv(reporter: Reporter, context: DictionaryContext): Entry[] {
  const rows = rowsOf(reporter);
  if (rows.length === 0) return new DictionaryEntries(reporter, context).finish();
  const reader = new RowReader(reporter, context, rows[0]);
  for (const row of rows) reader.read(row);
  return reader.entries.finish();
}

class RowReader {
  readonly entries: DictionaryEntries;
  readonly #reporter: Reporter;
  readonly #context: DictionaryContext;
  readonly #templates: FeatureFieldReader;
  readonly #headings: readonly string[];
  readonly #columns = new Map<Role, number>();
  /** The feature path of each column that has no other role. */
  readonly #paths = new Map<number, readonly string[]>();

  constructor(reporter: Reporter, context: DictionaryContext, header: Row) {
    this.entries = new DictionaryEntries(reporter, context);
    this.#reporter = reporter;
    this.#context = context;
    this.#templates = new FeatureFieldReader(reporter);
    const headings = header.map(({ text }) => headingOf(text));
    this.#headings = headings;
    for (const [role, names] of Object.entries(HEADINGS)) {
      const name = names.find((each) => headings.includes(each));
      if (name === undefined) continue;
      const [column, last] = [headings.indexOf(name), headings.lastIndexOf(name)];
      this.#columns.set(role as Role, column);
      if (last !== column) reporter.error(`two columns have the heading "${name}"`, extentOf(header[last]));
    }
    const labels = labelsOf({ ...context.grammar, lexicon: { read: new Map(), longest: 1 }, warnings: [] });
    const taken = new Set(this.#columns.values());
    for (const [column, { text }] of header.entries()) {
      const path = taken.has(column) || text.trim().startsWith("#") ? [] : pathOf(text, labels);
      if (path.length > 0) this.#paths.set(column, path);
    }
  }

  /** Empty rows are passed over, and so are the headings, wherever they are repeated. */
  read(row: Row): void {
    const first = row.find(({ text }) => /\S/.test(text));
    const cellFor = (role: Role): Stretch | undefined => row[this.#columns.get(role) ?? -1];
    const isHeading = (role: Role) =>
      headingOf(cellFor(role)?.text ?? "") === this.#headings[this.#columns.get(role) as number];
    if (!first || (isHeading("word") && isHeading("category")) || !this.#fits(row)) return;
    const [word, category] = [
      tidy(cellFor("word")?.text)?.replace(GUARDED, "$1") || undefined,
      tidy(cellFor("category")?.text),
    ];
    const span = this.#reporter.span(extentOf(word === undefined ? first : (cellFor("word") as Stretch)));
    if (word === undefined || category === undefined) {
      this.entries.lacks(word === undefined ? "word" : "category", span);
      return;
    }
    if (FORMULA_ERROR.test(word))
      this.#reporter.warn("the spreadsheet took this word for a formula: type an apostrophe before it there", span);
    const templates = cellFor("templates");
    // Commas and semicolons between names become spaces, so that offsets stay.
    const listed =
      templates && this.#templates.read({ ...templates, text: templates.text.replace(/[,;](?!\d+\])/g, " ") });
    const features = [...(listed?.features ?? []), ...this.#featuresIn(row)];
    const sense = { category, gloss: tidy(cellFor("gloss")?.text), features, weighted: listed?.weighted };
    this.entries.add(word, span, sense);
    for (const variant of cellFor("variants")?.text.split(/[,;\n]/) ?? [])
      if (tidy(variant)) this.entries.add(tidy(variant) as string, span, sense);
  }

  /** A cell beyond the last column shows that the row's cells have slipped. */
  #fits(row: Row): boolean {
    const stray = row.findLastIndex(({ text }, column) => !this.#headings[column] && /\S/.test(text));
    if (stray < 0) return true;
    const isBeyond = stray >= this.#headings.length;
    const advice = "a cell that holds the delimiter goes in double quotes";
    if (isBeyond)
      this.#reporter.error(`this row has more cells than there are headings: ${advice}`, extentOf(row[stray]));
    else this.#reporter.warn("this column has no heading, and is ignored", extentOf(row[stray]));
    return !isBeyond;
  }

  #featuresIn(row: Row): Entry["features"] {
    return [...this.#paths].flatMap(([column, path]) => {
      const text = tidy(row[column]?.text);
      if (text === undefined) return [];
      const span = this.#reporter.span(extentOf(row[column]));
      try {
        return oneOf(path, this.#valuesIn(text), span);
      } catch (error) {
        if (!(error instanceof SourceError)) throw error;
        this.#reporter.error(error.diagnostics[0].message, span);
        return [];
      }
    });
  }

  /** In PATR-II, braces hold a choice of atoms. */
  #valuesIn(text: string): Value[] {
    if (this.#context.readValue) return [this.#context.readValue(text)];
    return /^\{([^{}]*)\}$/.exec(text)?.[1].match(/[^\s,]+/g) ?? [text];
  }
}

/**
 * A heading as a path. Each label is spelled as in the grammar, whatever its case, and one that the grammar lacks is in
 * small letters. Periods, underscores and hyphens divide a heading only into labels that the grammar has.
 */
function pathOf(heading: string, labels: readonly string[]): string[] {
  const known = (label: string) =>
    labels.includes(label) ? label : labels.find((each) => each.toLowerCase() === label.toLowerCase());
  return (tidy(heading.replace(/[<>]/g, " "))?.split(" ") ?? []).flatMap((written) => {
    const parts = written.split(/[._-]/).map(known);
    return known(written) ?? (parts.includes(undefined) ? written.toLowerCase() : (parts as string[]));
  });
}
