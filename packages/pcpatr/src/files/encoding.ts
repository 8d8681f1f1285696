// A disambiguated text or a lexicon is saved as its input was, so that what is not interpreted stays the same byte for byte.
import { decode, Encoder, strayCharacter, type TextFile } from "@patr/text";

export interface SavedText {
  readonly text: string;
  /** Whether it holds stray bytes, which `readable` makes into the characters that they stand for. */
  readonly hasStrays: boolean;
  /** The byte order mark, or nothing. */
  readonly mark: Uint8Array;
  readonly newline: string;
  encode(text: string): Uint8Array;
}

/** A stray byte in UTF-8 is read as a lone surrogate, which no valid text holds, so that it can be written back. */
const FIRST_STRAY = 0xdc00;
const STRAY = /([\udc80-\udcff])/u;

function utf8WithStrays(text: string): Uint8Array {
  const bytesOf = (piece: string, i: number) =>
    i % 2 === 0 ? Buffer.from(piece) : Buffer.of(piece.charCodeAt(0) - FIRST_STRAY);
  return Buffer.concat(text.split(STRAY).map(bytesOf));
}

export const readable = (text: string): string =>
  text.replace(new RegExp(STRAY, "gu"), (stray) => strayCharacter(stray.charCodeAt(0) - FIRST_STRAY));

export function readSaved({ bytes, encoding, strays, text: marked }: TextFile): SavedText {
  const hasStrays = bytes !== undefined && strays.length > 0;
  const text = hasStrays
    ? decode(bytes, { stray: (byte) => String.fromCharCode(FIRST_STRAY + byte) })
    : marked.replace(/^\uFEFF/, "");
  const encoder = new Encoder(encoding);
  // A character that the encoding lacks can come only from the grammar, and is written as XML would write it.
  const reference = (character: string): string => `&#${character.codePointAt(0)};`;
  const encode = hasStrays ? utf8WithStrays : (written: string) => encoder.encode(written, reference);
  const mark = encode(marked.startsWith("\uFEFF") ? "\uFEFF" : "");
  return { text, hasStrays, mark, newline: /\r\n?|\n/.exec(text)?.[0] ?? "\n", encode };
}

/** Text that came from files in these encodings: in their code page if they share one that can hold it, or else in UTF-8. */
export function encodedLike(encodings: readonly string[], text: string): Uint8Array {
  const [first] = encodings;
  if (first.startsWith("utf-") || encodings.some((other) => other !== first)) return Buffer.from(text);
  const encoder = new Encoder(first);
  return encoder.writable(text, () => "") === text ? encoder.encode(text, () => "") : Buffer.from(text);
}
