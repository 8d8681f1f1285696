// From a stream to its lines, however it was saved and wherever its chunks were cut.
import { decodeNarrow, sniffUtf16 } from "@patr/text";
import type { Line } from "./input.ts";

/**
 * Input to a stream: a whole text; chunks of bytes; a Node or web stream of text; or any other iterable, in which a
 * string is a line and an object is a line of JSON Lines.
 */
export type StreamSource = string | Uint8Array | Iterable<string | object> | AsyncIterable<string | object>;

export const MAX_LINE_LENGTH = 1 << 22;
/** What is kept of a line that is too long, to show which it was. */
const EXCERPT = 60;
/** Bytes wait for the end of their line, or until there are this many. */
const MAX_WAITING = 1 << 16;
const [LF, CR, SPACE] = [0x0a, 0x0d, 0x20];

export async function* linesOf(source: StreamSource): AsyncIterable<Line> {
  const decoder = new Decoder();
  const splitter = new Splitter();
  const isWhole = typeof source === "string" || source instanceof Uint8Array;
  const ending = isTextStream(source) ? "" : "\n";
  for await (const item of isWhole ? [source] : source) {
    if (item instanceof Uint8Array) yield* splitter.push(decoder.push(item));
    else yield* splitter.push(typeof item === "string" ? item + ending : `${JSON.stringify(item)}\n`);
  }
  yield* splitter.push(`${decoder.end()}\n`);
}

/** Its strings may be cut anywhere. */
function isTextStream(source: StreamSource): boolean {
  if (typeof source === "string") return false;
  return source instanceof ReadableStream || ("readableEncoding" in source && Boolean(source.readableEncoding));
}

/** UTF-16 is told by how the stream starts. Otherwise each line is UTF-8 if it can be, and else Latin-1. */
class Decoder {
  readonly #utf8 = new TextDecoder("utf-8", { fatal: true });
  #utf16: TextDecoder | undefined;
  #isSniffed = false;
  #waiting = new Uint8Array();

  push(chunk: Uint8Array): string {
    if (this.#utf16) return this.#utf16.decode(chunk, { stream: true });
    const bytes = new Uint8Array(this.#waiting.length + chunk.length);
    bytes.set(this.#waiting);
    bytes.set(chunk, this.#waiting.length);
    const lineEnd = bytes.findLastIndex((byte) => byte === LF || byte === CR) + 1;
    return this.#take(bytes, bytes.length - lineEnd > MAX_WAITING ? lastBoundary(bytes, lineEnd) : lineEnd);
  }

  end(): string {
    return (this.#utf16 ? "" : this.#take(this.#waiting, this.#waiting.length)) + (this.#utf16?.decode() ?? "");
  }

  #take(bytes: Uint8Array<ArrayBuffer>, end: number): string {
    const wide = !this.#isSniffed && end > 0 && sniffUtf16(bytes);
    this.#isSniffed ||= end > 0;
    if (wide) {
      this.#utf16 = new TextDecoder(wide);
      return this.push(bytes);
    }
    this.#waiting = bytes.subarray(end);
    try {
      return this.#utf8.decode(bytes.subarray(0, end));
    } catch {
      return decodeEachLine(bytes.subarray(0, end));
    }
  }
}

/** A place in a long line that is not inside a character of UTF-8. */
function lastBoundary(bytes: Uint8Array, lineStart: number): number {
  const space = bytes.lastIndexOf(SPACE);
  if (space > lineStart) return space;
  const leader = bytes.findLastIndex((byte) => byte >> 6 !== 0b10);
  return leader > lineStart ? leader : bytes.length;
}

function decodeEachLine(bytes: Uint8Array): string {
  let text = "";
  let start = 0;
  for (let end = 1; end <= bytes.length; end++) {
    if (end < bytes.length && bytes[end - 1] !== LF && bytes[end - 1] !== CR) continue;
    text += decodeNarrow(bytes.subarray(start, end));
    start = end;
  }
  return text;
}

class Splitter {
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
    const line = { number: ++this.#number, text: this.#partial.replace(/^\uFEFF/, "") };
    const isTooLong = this.#length > MAX_LINE_LENGTH;
    this.#partial = "";
    this.#length = 0;
    if (!isTooLong) return line;
    const error = `this line is longer than the limit of ${MAX_LINE_LENGTH} characters`;
    return { ...line, text: `${line.text.slice(0, EXCERPT)}…`, error };
  }
}
