// CoNLL-U: a word a line in ten columns, and a blank line after each sentence.
import type { FeatureData, Token } from "../tokens.ts";
import { type Input, type InputReader, type Line, refused } from "./input.ts";

const COLUMNS = 10;
const NOTHING = "_";
/** The lines of a multiword token and of an empty node, which are not words of the sentence. */
const NOT_A_WORD = /^\d+[-.]\d+\s/;
const COMMENT = /^#\s*(sent_id|text)\s*=(.*)/s;
/** A feature with several values gives a reading for each. */
const MAX_READINGS = 256;
const MAX_LINES = 200_000;

export const read: InputReader = async function* (lines, { name }) {
  let comments = new Map<string, string>();
  let rows: Line[] = [];
  function* finish(): Iterable<Input> {
    if (rows.length === 0) return;
    yield sentenceOf(rows, comments, name);
    comments = new Map();
    rows = [];
  }
  for await (const line of lines) {
    const text = line.text.trim();
    const isComment = text.startsWith("#");
    const comment = COMMENT.exec(text);
    if (text === "" || comment || /^1\s/.test(text)) yield* finish();
    if (comment) comments.set(comment[1], comment[2].trim());
    else if (text && !isComment && !NOT_A_WORD.test(text) && rows.length <= MAX_LINES) rows.push({ ...line, text });
  }
  yield* finish();
};

function sentenceOf(rows: readonly Line[], comments: ReadonlyMap<string, string>, name: string): Input {
  const id = comments.get("sent_id");
  const about = {
    text: comments.get("text"),
    fields: id === undefined ? [] : [["sent_id", JSON.stringify(id)] as const],
  };
  if (rows.length > MAX_LINES)
    return { ...refused(rows[0], name, `this sentence has over ${MAX_LINES} lines`), ...about };
  const sentence: Token[] = [];
  for (const row of rows) {
    const token = row.error ?? tokenOf(row.text, sentence.length + 1);
    if (typeof token === "string") return { ...refused(row, name, token), ...about };
    sentence.push(token);
  }
  return { sentence, ...about };
}

/** The token, or what is wrong with its line. */
function tokenOf(line: string, position: number): Token | string {
  const columns = line.split(line.includes("\t") ? "\t" : /\s+/).map((column) => column.trim() || NOTHING);
  if (columns.length !== COLUMNS) return `expected ${COLUMNS} columns with tabs between, but found ${columns.length}`;
  const [id, text, lemma, upos, xpos, morphology] = columns;
  if (id !== `${position}`) return `expected word number ${position}, but found ${id}: a blank line ends a sentence`;
  const category = [upos, xpos].find((tag) => tag !== NOTHING);
  if (category === undefined) return { text };
  const tags = Object.entries({ lemma, upos, xpos }).filter(([, value]) => value !== NOTHING);
  let readings: FeatureData[] = [Object.fromEntries(tags)];
  for (const pair of morphology === NOTHING ? [] : morphology.split("|")) {
    const [, feature, written] = /^([^=]+)=(.+)$/.exec(pair) ?? [];
    if (!feature) return `expected a feature such as Number=Sing, but found "${pair}"`;
    const values = written.split(",").map((value) => (/^(0|[1-9]\d{0,8})$/.test(value) ? Number(value) : value));
    if (readings.length * values.length > MAX_READINGS) return `these features make over ${MAX_READINGS} readings`;
    readings = readings.flatMap((features) => values.map((value) => ({ ...features, [feature]: value })));
  }
  return { text, readings: readings.map((features) => ({ category, features })) };
}
