// The formats of lexicons, and how to tell which one a file is in. A dictionary is a lexicon that is kept in another
// program: a spreadsheet, FLEx or Toolbox.
import type { Entry, Grammar, Value } from "@patr/grammar";
import { type Source, withoutInvisible } from "@patr/text";
import { extensionOf } from "../extension.ts";
import type { Reporter } from "../patr/reporter.ts";
import { markersIn } from "./fields.ts";

export type DictionaryFormat = "csv" | "lift" | "mdf";
export type LexiconFormat = "pcpatr" | DictionaryFormat;

/** How to read lexicons in LIFT and MDF. */
export interface DictionaryOptions {
  /**
   * The markers of a Toolbox file that are not MDF's, such as `{ word: "lx_Kar" }`. A key is the role of a field, or a
   * feature path in angle brackets.
   */
  readonly markers?: Readonly<Record<string, string>>;
  /** The writing system whose forms are the words. Unless given, it is the one that most entries have. */
  readonly writingSystem?: string;
  /** The language of the glosses. Unless given, it is English if the file has that. */
  readonly glossLanguage?: string;
}

/** The grammar that a dictionary is read for. */
export interface DictionaryContext extends DictionaryOptions {
  readonly grammar: Omit<Grammar, "lexicon" | "warnings">;
  /** Whether a category is in the grammar's notation already, and must be left as it is. */
  isNotation?(category: string): boolean;
  /** Reads a value as the grammar's notation writes one. It may throw a `SourceError`. Without it, a value is an atom. */
  readValue?(text: string): Value;
}

export type DictionaryReader = (reporter: Reporter, context: DictionaryContext) => Entry[];

const EXTENSIONS = new Map<string, DictionaryFormat>(
  Object.entries({ csv: "csv", tsv: "csv", tab: "csv", lift: "lift", sfm: "mdf", mdf: "mdf", db: "mdf" } as const),
);

/** The headings of the two columns that a table must have, the most telling first. */
export const WORD_HEADINGS = ["word", "headword", "lexeme", "form"];
export const CATEGORY_HEADINGS = ["category", "cat", "part of speech", "pos"];

/** A marker with its backslash, however the user wrote it. */
export const markerOf = (name: string): string => `\\${name.trim().replace(/^\\/, "")}`;

/** The text decides, or else the extension of the name. So a file of `\w` records is PC-PATR's, whatever it is called. */
export function lexiconFormatOf(source: Source, { markers }: DictionaryOptions = {}): LexiconFormat {
  const text = withoutInvisible(source.text);
  if (markers?.word !== undefined && markersIn(text).has(markerOf(markers.word))) return "mdf";
  if (/^\\w(?!\S)/m.test(text)) return "pcpatr";
  if (/^\s*</.test(text) && /<lift[\s>]/.test(text)) return "lift";
  if (/^\\(lx(_\S*)?|_sh)(?!\S)/m.test(text)) return "mdf";
  return EXTENSIONS.get(extensionOf(source.name)) ?? (hasHeadings(text) ? "csv" : "pcpatr");
}

/** The headings are looked for in so many rows. */
export const MAX_TITLE_ROWS = 100;

function hasHeadings(text: string): boolean {
  return text.split("\n", MAX_TITLE_ROWS).some((line) => {
    const cells = line.split(/[,;\t|]/).map((cell) => headingOf(cell.replaceAll('"', "")));
    return [WORD_HEADINGS, CATEGORY_HEADINGS].every((names) => names.some((name) => cells.includes(name)));
  });
}

/** The form in which the heading of a column is compared with those that have a role. */
export const headingOf = (cell: string): string =>
  cell
    .toLowerCase()
    .replace(/[\s_-]+/g, " ")
    .trim();
