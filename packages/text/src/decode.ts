const SNIFFED_BYTES = 4096;

/** The text of a file saved as UTF-8 or UTF-16, with or without a byte order mark, or else as Latin-1. */
export function decode(bytes: Uint8Array): string {
  const wide = sniffUtf16(bytes);
  return wide ? new TextDecoder(wide).decode(bytes) : decodeNarrow(bytes);
}

/** UTF-8, or else Latin-1. */
export function decodeNarrow(bytes: Uint8Array): string {
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(bytes);
  } catch {
    // Windows-1252 is what "Latin-1" means in practice: it adds the curly quotes.
    // Streaming avoids a fast path of Node 20 that decodes those as control characters.
    return new TextDecoder("windows-1252").decode(bytes, { stream: true });
  }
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
