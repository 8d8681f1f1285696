// From a stream to its lines, however it was saved and wherever its chunks were cut.
import { INVISIBLE, PatrError, StreamDecoder } from "@patr/text";
import { writeJson } from "../jsonl/json.ts";
import type { Line } from "./input.ts";

/**
 * Input to a stream: a whole text; chunks of bytes; a Node or web stream of text; or any other iterable, in which a
 * string is a line and an object is a line of JSON Lines.
 */
export type StreamSource = string | Uint8Array | Iterable<string | object> | AsyncIterable<string | object>;

export const MAX_LINE_LENGTH = 1 << 22;
/** What is kept of a line that is too long, to show which it was. */
const EXCERPT = 60;
/** Editors put a byte order mark, or a mark of direction, before what a line starts with. */
const LEADING_INVISIBLES = new RegExp(`^[${INVISIBLE}]+`);

export interface LineOptions {
  /** The file name that messages show. */
  readonly name?: string;
  /** The encoding of bytes that are not Unicode. */
  readonly encoding?: string;
  /** Is told, once, if the bytes seem to be in a code page that was not named. */
  readonly onWarning?: (warning: string) => void;
}

export async function* linesOf(source: StreamSource, options: LineOptions = {}): AsyncIterable<Line> {
  const { name = "input", encoding, onWarning } = options;
  const decoder = new StreamDecoder(encoding);
  const splitter = new LineSplitter();
  let hasWarned = false;
  function* decoded(text: string): Iterable<Line> {
    const { warning, namedInUse } = decoder;
    for (const line of splitter.push(text)) {
      if (warning && !hasWarned && line.text.includes(warning.word)) {
        hasWarned = true;
        onWarning?.(`${name}:${line.number}: warning: ${warning.message}`);
      }
      const isLost = namedInUse !== undefined && line.text.includes("\uFFFD");
      yield isLost ? { error: `this line has bytes that are not text in ${namedInUse}`, ...line } : line;
    }
  }
  const isWhole = typeof source === "string" || source instanceof Uint8Array;
  const ending = isTextStream(source) ? "" : "\n";
  for await (const item of isWhole ? [source] : source) {
    if (item instanceof Uint8Array) yield* decoded(decoder.push(item));
    else if (typeof item === "string") yield* splitter.push(item + ending);
    else yield* recordLines(item, splitter);
  }
  yield* decoded(`${decoder.end()}\n`);
}

/** An object as a line of JSON Lines. If it holds what JSON cannot, the line has an error. */
function* recordLines(record: object, splitter: LineSplitter): Iterable<Line> {
  let json: string;
  let error: string | undefined;
  try {
    json = writeJson(record);
  } catch (cause) {
    if (!(cause instanceof PatrError)) throw cause;
    error = `in the features of a token, ${cause.message}`;
    json = writeJson({ ...(Array.isArray(record) ? {} : record), tokens: undefined });
  }
  for (const line of splitter.push(`${json}\n`)) yield error ? { ...line, error } : line;
}

/** Its strings may be cut anywhere. */
function isTextStream(source: StreamSource): boolean {
  if (typeof source === "string") return false;
  return source instanceof ReadableStream || ("readableEncoding" in source && Boolean(source.readableEncoding));
}

class LineSplitter {
  #number = 0;
  #partial = "";
  #length = 0;
  #isAfterCr = false;

  *push(text: string): Iterable<Line> {
    if (text === "") return;
    let start = this.#isAfterCr && text.startsWith("\n") ? 1 : 0;
    this.#isAfterCr = text.endsWith("\r");
    for (const { 0: ending, index } of text.matchAll(/\r\n?|\n/g)) {
      if (index < start) continue;
      this.#extend(text.slice(start, index));
      start = index + ending.length;
      yield this.#finish();
    }
    this.#extend(text.slice(start));
  }

  #extend(text: string): void {
    if (this.#length <= MAX_LINE_LENGTH) this.#partial += text;
    this.#length += text.length;
  }

  #finish(): Line {
    const line = { number: ++this.#number, text: this.#partial.replace(LEADING_INVISIBLES, "") };
    const isTooLong = this.#length > MAX_LINE_LENGTH;
    this.#partial = "";
    this.#length = 0;
    if (!isTooLong) return line;
    const error = `this line is longer than the limit of ${MAX_LINE_LENGTH} characters`;
    return { ...line, text: `${line.text.slice(0, EXCERPT)}…`, error };
  }
}
