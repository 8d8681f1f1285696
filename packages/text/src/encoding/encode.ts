// From text to the bytes of any encoding that `TextDecoder` knows. `TextEncoder` knows only UTF-8.
import { decodeAs, MULTIBYTE, UTF8 } from "./decode.ts";

const LONE_SURROGATE = /\p{Surrogate}/gu;

export class Encoder {
  readonly #encoding: string;
  #codes: Map<string, readonly number[]> | undefined;

  /** `encoding` is a name as `TextDecoder` gives it. */
  constructor(encoding: string) {
    this.#encoding = encoding;
  }

  /** `substitute` gives ASCII text for a character that the encoding lacks. */
  encode(text: string, substitute: (character: string) => string): Uint8Array {
    const encoding = this.#encoding;
    const writable = this.writable(text, substitute);
    if (encoding.startsWith("utf-16")) {
      const view = new DataView(new ArrayBuffer(2 * writable.length));
      for (let i = 0; i < writable.length; i++) view.setUint16(2 * i, writable.charCodeAt(i), encoding === "utf-16le");
      return new Uint8Array(view.buffer);
    }
    if (encoding === UTF8 || !/\P{ASCII}/u.test(writable)) return new TextEncoder().encode(writable);
    return Uint8Array.from([...writable].flatMap((each) => this.#codes?.get(each) ?? each.charCodeAt(0)));
  }

  /** The text with a substitute for each character that the encoding lacks. */
  writable(text: string, substitute: (character: string) => string): string {
    if (this.#encoding.startsWith("utf-")) return text.replace(LONE_SURROGATE, substitute);
    return text.replace(/\P{ASCII}/gu, (character) => {
      this.#codes ??= codesOf(this.#encoding);
      return this.#codes.has(character) ? character : substitute(character);
    });
  }
}

/** The bytes of each character that has one or two, found by decoding them all. */
function codesOf(encoding: string): Map<string, readonly number[]> {
  const codes = new Map<string, readonly number[]>();
  const add = (...bytes: number[]): boolean => {
    const text = decodeAs(Uint8Array.from(bytes), encoding);
    const isCharacter = text !== "\uFFFD" && [...text].length === 1;
    if (isCharacter && !codes.has(text)) codes.set(text, bytes);
    return isCharacter;
  };
  for (let lead = 0x80; lead <= 0xff; lead++) {
    if (add(lead) || !MULTIBYTE.includes(encoding)) continue;
    for (let trail = 0x40; trail <= 0xfe; trail++) add(lead, trail);
  }
  return codes;
}
