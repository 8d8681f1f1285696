// From the chunks of a stream to its text, however it was saved and wherever the chunks were cut.
import { foreignWord } from "./code-page.ts";
import { decodeNarrow, encodingNamed, LATIN1, utf8Text, wideEncoding } from "./decode.ts";

/** Bytes wait for the end of their line, or until there are this many. */
const MAX_WAITING = 1 << 16;
const [LF, CR, SPACE, ESCAPE] = [0x0a, 0x0d, 0x20, 0x1b];

/**
 * UTF-16 is told by how the stream starts. Otherwise the stream is UTF-8 for as long as it can be. From then on it is
 * in the encoding that was named; or, if none was, each line that is not UTF-8 is Latin-1.
 */
export class StreamDecoder {
  /** The first word that suggests a code page which was not named, and the warning about it. */
  doubt: { readonly word: string; readonly message: string } | undefined;
  readonly #named: string | undefined;
  /** Once it is there, it takes all the rest. */
  #settled: TextDecoder | undefined;
  #isSniffed = false;
  #waiting = new Uint8Array();

  constructor(encoding?: string) {
    this.#named = encoding === undefined ? undefined : encodingNamed(encoding);
  }

  /** The encoding that was named, if it is in use. U+FFFD then stands for bytes that are not text in it. */
  get namedInUse(): string | undefined {
    return this.#settled?.encoding === this.#named ? this.#named : undefined;
  }

  push(chunk: Uint8Array): string {
    if (this.#settled) return this.#settled.decode(chunk, { stream: true });
    const bytes = new Uint8Array(this.#waiting.length + chunk.length);
    bytes.set(this.#waiting);
    bytes.set(chunk, this.#waiting.length);
    const lineEnd = bytes.findLastIndex((byte) => byte === LF || byte === CR) + 1;
    return this.#take(bytes, bytes.length - lineEnd > MAX_WAITING ? lastBoundary(bytes, lineEnd) : lineEnd);
  }

  end(): string {
    return (this.#settled ? "" : this.#take(this.#waiting, this.#waiting.length)) + (this.#settled?.decode() ?? "");
  }

  #take(bytes: Uint8Array<ArrayBuffer>, end: number): string {
    const whole = bytes.subarray(0, end);
    const wide = this.#isSniffed || end === 0 ? undefined : wideEncoding(bytes, this.#named);
    this.#isSniffed ||= end > 0;
    // ISO-2022-JP is ASCII with escapes, and so is UTF-8 too.
    const text = wide || (this.#named === "iso-2022-jp" && whole.includes(ESCAPE)) ? undefined : utf8Text(whole);
    const encoding = wide ?? (text === undefined ? this.#named : undefined);
    if (encoding) {
      this.#settled = new TextDecoder(encoding);
      return this.push(bytes);
    }
    this.#waiting = bytes.subarray(end);
    return text ?? this.#decodeEachLine(whole);
  }

  #decodeEachLine(bytes: Uint8Array): string {
    let [text, latin1] = ["", ""];
    let start = 0;
    for (let end = 1; end <= bytes.length; end++) {
      if (end < bytes.length && bytes[end - 1] !== LF && bytes[end - 1] !== CR) continue;
      const line = decodeNarrow(bytes.subarray(start, end));
      text += line.text;
      if (line.encoding === LATIN1) latin1 += line.text;
      start = end;
    }
    const found = this.doubt ? undefined : foreignWord(latin1);
    if (found) this.doubt = { word: latin1.slice(found.start, found.end), message: found.message };
    return text;
  }
}

/** A place in a long line that is not inside a character of UTF-8. */
function lastBoundary(bytes: Uint8Array, lineStart: number): number {
  const space = bytes.lastIndexOf(SPACE);
  if (space > lineStart) return space;
  const leader = bytes.findLastIndex((byte) => byte >> 6 !== 0b10);
  return leader > lineStart ? leader : bytes.length;
}
