// A disambiguated text is saved as its input was, so that what is not interpreted stays the same byte for byte.
import { decode, strayCharacter } from "@patr/text";

export interface Saved {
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

const utf8 = (text: string): Uint8Array => Buffer.from(text);

function utf8WithStrays(text: string): Uint8Array {
  const bytesOf = (piece: string, i: number) =>
    i % 2 === 0 ? Buffer.from(piece) : Buffer.of(piece.charCodeAt(0) - FIRST_STRAY);
  return Buffer.concat(text.split(STRAY).map(bytesOf));
}

const utf16le = (text: string): Uint8Array => Buffer.from(text, "utf16le");
const utf16be = (text: string): Uint8Array => Buffer.from(text, "utf16le").swap16();

export const readable = (text: string): string =>
  text.replace(new RegExp(STRAY, "gu"), (stray) => strayCharacter(stray.charCodeAt(0) - FIRST_STRAY));

export function readSaved(bytes: Uint8Array): Saved {
  const text = decode(bytes, { stray: (byte) => String.fromCharCode(FIRST_STRAY + byte) });
  const hasStrays = STRAY.test(text);
  const newline = /\r\n?|\n/.exec(text)?.[0] ?? "\n";
  for (const encode of [utf8, utf16le, utf16be, utf8WithStrays]) {
    const body = encode(text);
    for (const mark of [new Uint8Array(), encode("\uFEFF")]) {
      const isSame = mark.length + body.length === bytes.length && Buffer.concat([mark, body]).equals(bytes);
      if (isSame) return { text, hasStrays, mark, newline, encode };
    }
  }
  return {
    text,
    hasStrays,
    mark: new Uint8Array(),
    newline,
    encode: text.length === bytes.length ? eightBit(text, bytes) : utf8,
  };
}

/** A character that the encoding lacks can come only from the grammar, and is written as XML would write it. */
function eightBit(text: string, bytes: Uint8Array): Saved["encode"] {
  const codes = new Map<string, string>();
  for (let at = 0; at < text.length; at++) if (bytes[at] > 0x7f) codes.set(text[at], String.fromCharCode(bytes[at]));
  const narrowed = (character: string) =>
    codes.get(character) ?? (character <= "\xff" ? character : `&#${character.codePointAt(0)};`);
  return (written) => Buffer.from(written.replace(/\P{ASCII}/gu, narrowed), "latin1");
}
