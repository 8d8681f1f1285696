// The rows of a CSV or TSV file, from its headings on, with the place of each cell.
import Papa from "papaparse";
import type { Reporter } from "../patr/reporter.ts";
import type { Stretch } from "./fields.ts";
import { CATEGORY_HEADINGS, headingOf, MAX_TITLE_ROWS, WORD_HEADINGS } from "./formats.ts";

export type Row = readonly Stretch[];

const DELIMITERS = [",", ";", "\t", "|"];

interface Table {
  readonly rows: Row[];
  /** The offset of the first quote that is not closed properly. */
  readonly badQuote?: number;
}

/** The first row has the headings. There are no rows if the file is empty, or has an error. */
export function rowsOf(reporter: Reporter): Row[] {
  const { text } = reporter.source;
  if (!/[^\s,;]/.test(text)) return [];
  const found = findHeadings(reporter);
  if (!found) {
    const start = text.search(/\S/);
    reporter.error('this table has no row of headings with "word" and "category" in it', { start, end: start + 1 });
    return [];
  }
  const { rows, badQuote } = parse(reporter, found.start, text.length, found.delimiter);
  if (badQuote === undefined) return rows;
  // Many programs that write tabs quote nothing, so a quote may be an ordinary character there.
  if (found.delimiter === "\t" && !rows[0]?.some(({ start }) => text[start - 1] === '"'))
    return parse(reporter, found.start, text.length, "\t", false).rows;
  const message = 'this quote is not closed at the end of its cell: a quote within a cell is written ""';
  reporter.error(message, { start: badQuote, end: badQuote + 1 });
  return [];
}

/** The line of headings decides the delimiter, so a title above it may hold any text. */
function findHeadings(reporter: Reporter): { start: number; delimiter: string } | undefined {
  const lines = reporter.source.text.split("\n", MAX_TITLE_ROWS);
  let start = 0;
  for (const [index, line] of lines.entries()) {
    // A heading may have a line break in it.
    const end = start + lines.slice(index, index + MAX_HEADING_LINES).join("\n").length;
    for (const delimiter of DELIMITERS.filter((each) => line.includes(each))) {
      const [cells = []] = parse(reporter, start, end, delimiter).rows;
      const headings = cells.map(({ text }) => headingOf(text));
      if ([WORD_HEADINGS, CATEGORY_HEADINGS].every((names) => names.some((name) => headings.includes(name))))
        return { start, delimiter };
    }
    start += line.length + 1;
  }
  return undefined;
}

const MAX_HEADING_LINES = 20;

function parse(reporter: Reporter, from: number, to: number, delimiter: string, hasQuotes = true): Table {
  const { text } = reporter.source;
  const rows: Row[] = [];
  let badQuote: number | undefined;
  let start = from;
  Papa.parse<string[]>(text.slice(from, to), {
    delimiter,
    newline: "\n",
    fastMode: hasQuotes ? undefined : true,
    step({ data, errors, meta }, parser) {
      reporter.memory.tick(data.length);
      const row = located(text, start, data, hasQuotes);
      // Two stray quotes make one cell of all the rows between them.
      const runOn = row.find((cell) => isSeveralRows(cell.text, delimiter, rows[0]?.length));
      if (errors.length > 0 || runOn) {
        badQuote = (runOn?.start ?? from + (errors[0].index ?? 1)) - 1;
        parser.abort();
      } else rows.push(row);
      start = from + meta.cursor;
    },
  });
  return { rows, badQuote };
}

function isSeveralRows(cell: string, delimiter: string, columns: number | undefined): boolean {
  if (columns === undefined || !cell.includes("\n")) return false;
  const lines = cell.split("\n");
  return cell.startsWith(delimiter) || (lines.length > 2 && lines[1].split(delimiter).length === columns);
}

/** The offset of a quoted cell is that of its first character, after the quote. */
function located(text: string, rowStart: number, cells: readonly string[], hasQuotes: boolean): Row {
  let at = rowStart;
  return cells.map((cell) => {
    const isQuoted = hasQuotes && text[at] === '"';
    const start = isQuoted ? at + 1 : at;
    at += (isQuoted ? cell.replaceAll('"', '""').length + 2 : cell.length) + 1;
    return { text: cell, start };
  });
}
