// From the chunks of a stream to its text, however it was saved and wherever the chunks were cut.
import { foreignWord } from "./code-page.ts";
import { codePageNamed, decodeNarrow, encodingNamed, UTF8, utf8Text, wideEncoding } from "./decode.ts";

/** Bytes wait for the end of their line, or until there are this many. */
const MAX_WAITING = 1 << 16;
const [LF, CR, SPACE, ESCAPE] = [0x0a, 0x0d, 0x20, 0x1b];

/** A short line in a code page can be UTF-8 by chance, but not text with this many more bytes than characters. */
const SURELY_UTF8 = 6;

/**
 * UTF-16 is told by how the stream starts. Otherwise each line is UTF-8 if it can be, and else is in the encoding that was
 * named, or in Latin-1. Once a line has been in the named encoding, others are UTF-8 only if they clearly are.
 */
export class StreamDecoder {
  /** The first word that suggests a code page which was not named, and the warning about it. */
  warning: { readonly word: string; readonly message: string } | undefined;
  readonly #named: string | undefined;
  /** For the lines in the named encoding. It is made for the first of them. */
  #codePage: TextDecoder | undefined;
  /** The evidence for UTF-8 so far: the number of bytes in such lines, less their number of characters. */
  #evidence = 0;
  /** The decoder for UTF-16 or ISO-2022-JP. Once the stream is known to be in one of those, it decodes all the rest. */
  #settled: TextDecoder | undefined;
  #isSniffed = false;
  #waiting = new Uint8Array();

  constructor(encoding?: string) {
    this.#named = encoding === undefined ? undefined : encodingNamed(encoding);
  }

  /** The encoding that was named, if it is in use. U+FFFD then stands for bytes that are not text in it. */
  get namedInUse(): string | undefined {
    return (this.#settled ?? this.#codePage)?.encoding === this.#named ? this.#named : undefined;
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
    return (
      (this.#settled ? "" : this.#take(this.#waiting, this.#waiting.length)) +
      ((this.#settled ?? this.#codePage)?.decode() ?? "")
    );
  }

  #take(bytes: Uint8Array<ArrayBuffer>, end: number): string {
    const whole = bytes.subarray(0, end);
    const wide = this.#isSniffed || end === 0 ? undefined : wideEncoding(bytes, this.#named);
    this.#isSniffed ||= end > 0;
    // ISO-2022-JP uses only ASCII bytes, so it would pass for UTF-8. Its escape character gives it away.
    const encoding = wide ?? (this.#named === "iso-2022-jp" && whole.includes(ESCAPE) ? this.#named : undefined);
    if (encoding) {
      this.#settled = new TextDecoder(encoding);
      return this.push(bytes);
    }
    this.#waiting = bytes.subarray(end);
    const text = this.#codePage ? undefined : utf8Text(whole);
    if (text === undefined) return this.#decodeEachLine(whole);
    this.#evidence += whole.length - text.length;
    return text;
  }

  #decodeEachLine(bytes: Uint8Array): string {
    const named = codePageNamed(this.#named);
    // A short first line may be UTF-8 by chance, so the whole chunk decides whether the stream is in the code page.
    if (
      named &&
      this.#evidence === 0 &&
      bytes.some(isNotAscii) &&
      decodeNarrow(bytes, { encoding: named }).encoding === named
    )
      this.#codePage ??= new TextDecoder(named);
    let [text, latin1] = ["", ""];
    let start = 0;
    for (let end = 1; end <= bytes.length; end++) {
      if (end < bytes.length && bytes[end - 1] !== LF && bytes[end - 1] !== CR) continue;
      const own = bytes.subarray(start, end);
      const line = decodeNarrow(own, { encoding: named });
      const evidence = this.#evidence + own.length - line.text.length;
      if (named && (line.encoding !== UTF8 || (this.#codePage && evidence < SURELY_UTF8)) && own.some(isNotAscii)) {
        this.#codePage ??= new TextDecoder(named);
        text += this.#codePage.decode(own, { stream: true });
      } else {
        text += (this.#codePage?.decode() ?? "") + line.text;
        if (line.encoding === UTF8) this.#evidence = evidence;
        else if (!named) latin1 += line.text;
      }
      start = end;
    }
    const found = this.warning ? undefined : foreignWord(latin1);
    if (found) this.warning = { word: latin1.slice(found.start, found.end), message: found.message };
    return text;
  }
}

const isNotAscii = (byte: number): boolean => byte > 0x7f;

/** A place in a long line that is not inside a character of UTF-8. */
function lastBoundary(bytes: Uint8Array, lineStart: number): number {
  const space = bytes.lastIndexOf(SPACE);
  if (space > lineStart) return space;
  const leader = bytes.findLastIndex((byte) => byte >> 6 !== 0b10);
  return leader > lineStart ? leader : bytes.length;
}
