const SNIFFED_BYTES = 4096;
const EVIDENCE_PER_STRAY = 3;
const LATIN_LEAD = 0xc3;

/** What a byte stands for that is no part of a character of UTF-8. */
type Stray = (byte: number) => string;

export const strayCharacter: Stray = (byte) => latin1(Uint8Array.of(byte));

/** The text of a file saved as UTF-8 or UTF-16, with or without a byte order mark, or else as Latin-1. */
export function decode(bytes: Uint8Array, stray?: Stray): string {
  const wide = sniffUtf16(bytes);
  return wide ? new TextDecoder(wide).decode(bytes) : decodeNarrow(bytes, stray);
}

/** UTF-8, or else Latin-1. A few bytes of Latin-1 that were pasted into UTF-8 do not change how the rest is read. */
export function decodeNarrow(bytes: Uint8Array, stray: Stray = strayCharacter): string {
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(bytes);
  } catch {
    const strays = straysIn(bytes);
    if (!strays) return latin1(bytes);
    const utf8 = new TextDecoder("utf-8", { ignoreBOM: true });
    const pieces = strays.map((at, i) => stray(bytes[at]) + utf8.decode(bytes.subarray(at + 1, strays[i + 1])));
    return new TextDecoder().decode(bytes.subarray(0, strays[0])) + pieces.join("");
  }
}

/**
 * Windows-1252 is what "Latin-1" means in practice: it adds the curly quotes.
 * Streaming avoids a fast path of Node 20 that decodes those as control characters.
 */
const latin1 = (bytes: Uint8Array): string => new TextDecoder("windows-1252").decode(bytes, { stream: true });

/**
 * The offsets of the bytes that are not UTF-8, if the rest clearly is. Latin-1 can look like it by chance, as `É’` does,
 * so that takes several characters for each stray byte; or one accented Latin letter, which would be `Ã` and a sign.
 */
function straysIn(bytes: Uint8Array): number[] | undefined {
  const strays: number[] = [];
  let evidence = 0;
  for (let at = 0; at < bytes.length; ) {
    const length = bytes[at] < 0x80 ? 1 : sequenceAt(bytes, at);
    if (length === 0) strays.push(at);
    else if (length > 1) evidence += bytes[at] === LATIN_LEAD ? EVIDENCE_PER_STRAY : 1;
    at += Math.max(1, length);
  }
  return EVIDENCE_PER_STRAY * strays.length <= evidence ? strays : undefined;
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

/** No 8-bit text holds a zero byte, while UTF-16 has one in each space and line end, always on the same side. */
export function sniffUtf16(bytes: Uint8Array): "utf-16le" | "utf-16be" | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return "utf-16le";
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return "utf-16be";
  const sample = bytes.subarray(0, SNIFFED_BYTES);
  const zeros = [0, 0];
  for (let at = sample.indexOf(0); at >= 0; at = sample.indexOf(0, at + 1)) zeros[at & 1]++;
  const [even, odd] = zeros;
  if (Math.abs(even - odd) * 32 <= sample.length) return undefined;
  return odd > even ? "utf-16le" : "utf-16be";
}
