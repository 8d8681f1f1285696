// CoNLL-U: a word a line in ten columns, and a blank line after each sentence. CoNLL-U Plus names its own columns.
import type { FeatureData, Token } from "@patr/words";
import { type Input, type InputReader, type Line, refused } from "../input/input.ts";
import { namesFeature } from "./mentions.ts";

const USUAL_COLUMNS = ["ID", "FORM", "LEMMA", "UPOS", "XPOS", "FEATS", "HEAD", "DEPREL", "DEPS", "MISC"];
const HEADER = /^#\s*global\.columns\s*=(.*)/s;
const NOTHING = "_";
/** The ids of a multiword token and of an empty node, which are not words of the sentence. */
const NOT_A_WORD = /^\d+[-.]\d+$/;
const COMMENT = /^#\s*(sent_id|text|grammatical)\s*=(.*)/s;
/** A feature with several values gives a reading for each. */
const MAX_READINGS = 256;
const MAX_READINGS_IN_ALL = 250_000;
const MAX_LINES = 200_000;

/** A line with its cells, and the names of the columns that it should have. */
interface Row extends Line {
  readonly cells: readonly string[];
  readonly columns: readonly string[];
}

export const read: InputReader = async function* (lines, { name, grammar }) {
  // A grammar may pass a whole word's features up, where a relation that it never asked for could clash or be printed.
  const hasDeprel = grammar !== undefined && namesFeature(grammar, "deprel");
  let columns = USUAL_COLUMNS;
  let comments = new Map<string, string>();
  let rows: Row[] = [];
  let isAfterBlank = false;
  let lastComment: Line | undefined;
  /** Comments wait for their rows, unless `isFinal` says that none will come. */
  function* finish(isFinal = false): Iterable<Input> {
    if (rows.length === 0 && !(isFinal && comments.size > 0)) return;
    yield sentenceOf(rows, comments, name, rows[0] ?? lastComment, hasDeprel);
    comments = new Map();
    rows = [];
  }
  for await (const line of lines) {
    const row = rowOf(line, columns);
    if (row) {
      const id = cellOf(row, "ID") ?? "";
      if (id === "1") yield* finish();
      if (!NOT_A_WORD.test(id) && rows.length <= MAX_LINES) rows.push(row);
      continue;
    }
    const text = line.text.trim();
    const [header, comment] = [HEADER.exec(text), COMMENT.exec(text)];
    if (text === "" || header || comment)
      yield* finish(comment !== null && comments.has(comment[1]) && (comment[1] === "sent_id" || isAfterBlank));
    isAfterBlank = text === "";
    if (header) columns = header[1].toUpperCase().match(/\S+/g) ?? [];
    if (!comment) continue;
    comments.set(comment[1], comment[2].trim());
    lastComment = line;
  }
  yield* finish(true);
};

/** Undefined for a blank line or a comment. Where the first column is not the id, a row may start with `#` too. */
function rowOf(line: Line, columns: readonly string[]): Row | undefined {
  const text = line.text.trim();
  const hasTabs = text.includes("\t");
  const cells = text
    .split(hasTabs || columns.length === 1 ? "\t" : /\s+/)
    .map((cell) => cell.trim() || cell.replaceAll(" ", "") || NOTHING);
  const mayBeRow = columns[0] !== "ID" && hasTabs && cells.length === columns.length;
  return text === "" || (text.startsWith("#") && !mayBeRow) ? undefined : { ...line, text, cells, columns };
}

const cellOf = ({ cells, columns }: Row, column: string): string | undefined => cells[columns.indexOf(column)];

function sentenceOf(
  rows: readonly Row[],
  comments: ReadonlyMap<string, string>,
  name: string,
  place: Line,
  hasDeprel: boolean,
): Input {
  const id = comments.get("sent_id");
  const about = {
    text: comments.get("text"),
    fields: [
      ...(id === undefined ? [] : [["sent_id", JSON.stringify(id)] as const]),
      ...(comments.get("grammatical") === "false" ? [["grammatical", "false"] as const] : []),
    ],
  };
  if (rows.length === 0) return { ...refused(place, name, "no words follow this comment"), ...about };
  if (rows.length > MAX_LINES)
    return { ...refused(place, name, `this sentence has over ${MAX_LINES} lines`), ...about };
  const sentence: Token[] = [];
  let readings = 0;
  for (const row of rows) {
    const token = row.error ?? tokenOf(row, sentence.length + 1, hasDeprel);
    if (typeof token === "string") return { ...refused(row, name, token), ...about };
    readings += token.readings?.length ?? 0;
    if (readings > MAX_READINGS_IN_ALL)
      return {
        ...refused(row, name, `the words of this sentence have over ${MAX_READINGS_IN_ALL} readings`),
        ...about,
      };
    sentence.push(token);
  }
  return { sentence, place: `${name}:${place.number}`, ...about };
}

/** The token, or what is wrong with its line. */
function tokenOf(row: Row, position: number, hasDeprel: boolean): Token | string {
  const { cells, columns } = row;
  if (!columns.includes("FORM")) return "global.columns names no FORM column, so there are no words to parse";
  if (cells.length !== columns.length)
    return `expected ${columns.length} columns with tabs between, but found ${cells.length}`;
  const id = cellOf(row, "ID") ?? `${position}`;
  if (id !== `${position}`) return `expected word number ${position}, but found ${id}: a blank line ends a sentence`;
  const wanted = ["FORM", "LEMMA", "UPOS", "XPOS", "FEATS"];
  const [text, lemma, upos, xpos, morphology] = wanted.map((column) => cellOf(row, column) ?? NOTHING);
  const category = [upos, xpos].find((tag) => tag !== NOTHING);
  if (category === undefined) return { text };
  const deprel = (hasDeprel && cellOf(row, "DEPREL")) || NOTHING;
  const tags = Object.entries({ lemma, upos, xpos, deprel }).filter(([, value]) => value !== NOTHING);
  let readings: FeatureData[] = [Object.fromEntries(tags)];
  const seen = new Set<string>();
  for (const pair of morphology === NOTHING ? [] : morphology.split("|")) {
    const [, feature, written] = /^([^=]+)=(.+)$/.exec(pair) ?? [];
    if (!feature) return `expected a feature such as Number=Sing, but found "${pair}"`;
    if (seen.has(feature))
      return `the feature ${feature} is given twice: several values go together, with commas between`;
    seen.add(feature);
    const values = written.split(",").map((value) => (/^(0|[1-9]\d{0,8})$/.test(value) ? Number(value) : value));
    if (readings.length * values.length > MAX_READINGS) return `these features make over ${MAX_READINGS} readings`;
    readings = readings.flatMap((features) => values.map((value) => ({ ...features, [feature]: value })));
  }
  return { text, readings: readings.map((features) => ({ category, features })) };
}
