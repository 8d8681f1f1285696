// From the bytes of a file to its text, and to the encoding that it was saved in.
import { PatrError } from "../errors.ts";

const SNIFFED_BYTES = 4096;
const EVIDENCE_PER_STRAY = 3;
/** A file with a byte order mark is UTF-8 unless it has this many stray bytes. */
const MAX_STRAYS = 100_000;
const LATIN_LEAD = 0xc3;

export const UTF8 = "utf-8";
/** Windows-1252 is what "Latin-1" means in practice: it adds the curly quotes. */
export const LATIN1 = "windows-1252";

export const MULTIBYTE = ["big5", "euc-jp", "euc-kr", "gb18030", "gbk", "shift_jis"];

export interface Decoded {
  /** It begins with the byte order mark, if the file has one. */
  readonly text: string;
  /** The name that `TextDecoder` has for it. */
  readonly encoding: string;
  /** In UTF-8: the offsets of the bytes that are no part of a character. Each has become one character of the text. */
  readonly strays: readonly number[];
}

export interface DecodeOptions {
  /** The encoding of a file that is not Unicode. Latin-1 unless given. */
  readonly encoding?: string;
  /** What a byte stands for that is no part of a character of UTF-8. Unless given, it is read in `encoding`. */
  readonly stray?: (byte: number) => string;
}

/** The text of a file, without its byte order mark. */
export function decode(bytes: Uint8Array, options?: DecodeOptions): string {
  return decodeFile(bytes, options).text.replace(/^\uFEFF/, "");
}

/**
 * A file is read as UTF-16 or UTF-8 if it is that, with or without a byte order mark, so that Unicode files can be used
 * beside files in a code page. Bytes that the encoding has no character for become U+FFFD.
 */
export function decodeFile(bytes: Uint8Array, options: DecodeOptions = {}): Decoded {
  const encoding = wideEncoding(bytes, options.encoding);
  return encoding ? { text: decodeAs(bytes, encoding), encoding, strays: [] } : decodeNarrow(bytes, options);
}

/** The same for bytes that are not UTF-16. A few bytes of Latin-1 pasted into UTF-8 do not change how the rest is read. */
export function decodeNarrow(bytes: Uint8Array, options: DecodeOptions = {}): Decoded {
  const named = codePageNamed(options.encoding);
  const { stray = (byte) => strayCharacter(byte, named) } = options;
  const text = utf8Text(bytes);
  // ASCII is text in a code page too, and what is added to it later must be written in that code page.
  const isAscii = text?.length === bytes.length;
  if (text !== undefined && !(named && isAscii)) return { text, encoding: UTF8, strays: [] };
  // Many pairs of bytes in an East Asian encoding are UTF-8 by chance, while UTF-8 is seldom valid in such an encoding.
  const isSurelyNamed = named !== undefined && (isAscii || (MULTIBYTE.includes(named) && isValid(bytes, named)));
  const strays = isSurelyNamed ? undefined : straysIn(bytes, named === undefined);
  if (!strays) return { text: decodeAs(bytes, named ?? LATIN1), encoding: named ?? LATIN1, strays: [] };
  const utf8 = new TextDecoder(UTF8, { ignoreBOM: true });
  const pieces = strays.map((at, i) => stray(bytes[at]) + utf8.decode(bytes.subarray(at + 1, strays[i + 1])));
  return { text: utf8.decode(bytes.subarray(0, strays[0])) + pieces.join(""), encoding: UTF8, strays };
}

/** The name that `TextDecoder` has for an encoding. Throws a `PatrError` if it has none. */
export function encodingNamed(name: string): string {
  try {
    return new TextDecoder(name).encoding;
  } catch (cause) {
    throw new PatrError(
      `${name} is not an encoding that can be read: those have names such as windows-1251 or shift_jis`,
      { cause },
    );
  }
}

/** Like `encodingNamed`, but undefined if no name is given, or if it is UTF-16, in which ASCII has other bytes. */
export function codePageNamed(name: string | undefined): string | undefined {
  const encoding = name === undefined ? undefined : encodingNamed(name);
  return encoding?.startsWith("utf-16") ? undefined : encoding;
}

/** Undefined unless the bytes are UTF-8 throughout. */
export function utf8Text(bytes: Uint8Array): string | undefined {
  try {
    return new TextDecoder(UTF8, { fatal: true, ignoreBOM: true }).decode(bytes);
  } catch (error) {
    if (error instanceof TypeError) return undefined;
    throw error;
  }
}

export function isValid(bytes: Uint8Array, encoding: string): boolean {
  try {
    new TextDecoder(encoding, { fatal: true }).decode(bytes);
    return true;
  } catch {
    return false;
  }
}

/** Streaming avoids a fast path of Node 20 that decodes the curly quotes of Windows-1252 as control characters. */
export function decodeAs(bytes: Uint8Array, encoding: string): string {
  const decoder = new TextDecoder(encoding, { ignoreBOM: true });
  return decoder.decode(bytes, { stream: true }) + decoder.decode();
}

/** A byte that is no character by itself in the encoding is read as Latin-1. */
export function strayCharacter(byte: number, encoding = LATIN1): string {
  const character = decodeAs(Uint8Array.of(byte), encoding);
  return character === "\uFFFD" ? decodeAs(Uint8Array.of(byte), LATIN1) : character;
}

/**
 * The offsets of the bytes that are not UTF-8, if the rest clearly is: it has a byte order mark, or three characters of
 * several bytes for each stray byte. Fewer can come about by chance, as the Latin-1 bytes of `É’` do. If the other
 * choice is Latin-1, one accented Latin letter is enough, since in Latin-1 it would be the unlikely `Ã` and a sign.
 */
function straysIn(bytes: Uint8Array, isLatin1Otherwise: boolean): number[] | undefined {
  const isMarked = bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf;
  let [count, evidence] = [0, 0];
  scan(
    bytes,
    () => count++,
    (at) => {
      evidence += isLatin1Otherwise && bytes[at] === LATIN_LEAD ? EVIDENCE_PER_STRAY : 1;
    },
  );
  if (EVIDENCE_PER_STRAY * count > evidence && !(isMarked && count < MAX_STRAYS)) return undefined;
  const strays: number[] = [];
  scan(bytes, (at) => strays.push(at));
  return strays;
}

/** Reports the offset of each stray byte, and of each character of several bytes. */
function scan(bytes: Uint8Array, onStray: (at: number) => void, onCharacter?: (at: number) => void): void {
  for (let at = 0; at < bytes.length; ) {
    const length = bytes[at] < 0x80 ? 1 : sequenceAt(bytes, at);
    if (length === 0) onStray(at);
    else if (length > 1) onCharacter?.(at);
    at += Math.max(1, length);
  }
}

/** The length of a character of several bytes, or 0. Overlong forms, surrogates and what lies past Unicode are none. */
function sequenceAt(bytes: Uint8Array, at: number): number {
  const [lead, second] = [bytes[at], bytes[at + 1]];
  const length = lead < 0xc2 || lead > 0xf4 ? 0 : lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
  for (let i = 1; i < length; i++) if (bytes[at + i] >> 6 !== 0b10) return 0;
  const lowest = lead === 0xe0 ? 0xa0 : lead === 0xf0 ? 0x90 : 0x80;
  const highest = lead === 0xed ? 0x9f : lead === 0xf4 ? 0x8f : 0xbf;
  return second >= lowest && second <= highest ? length : 0;
}

/**
 * Which UTF-16 the bytes are, if they are UTF-16. No 8-bit text holds a zero byte, while UTF-16 has one in each space and
 * line end, always on the same side. With too few to tell, it is UTF-16 only if that is named and it is not UTF-8.
 */
export function wideEncoding(bytes: Uint8Array, named?: string): string | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return "utf-16le";
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return "utf-16be";
  const sample = bytes.subarray(0, SNIFFED_BYTES);
  const zeros = [0, 0];
  for (let at = sample.indexOf(0); at >= 0; at = sample.indexOf(0, at + 1)) zeros[at & 1]++;
  const [even, odd] = zeros;
  const encoding = named === undefined ? "" : encodingNamed(named);
  if (encoding.startsWith("utf-16") && (even + odd > 0 || utf8Text(bytes) === undefined)) return encoding;
  if (Math.abs(even - odd) * 32 <= sample.length) return undefined;
  return odd > even ? "utf-16le" : "utf-16be";
}
