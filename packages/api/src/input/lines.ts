import { decode } from "@patr/text";
import type { Line } from "./input.ts";

export async function* linesOf(chunks: AsyncIterable<Uint8Array>): AsyncIterable<Line> {
  let number = 0;
  let rest = new Uint8Array();
  const split = (bytes: Uint8Array) =>
    decode(bytes)
      .replace(/\r?\n$/, "")
      .split(/\r\n?|\n/);
  for await (const chunk of chunks) {
    const bytes = new Uint8Array(rest.length + chunk.length);
    bytes.set(rest);
    bytes.set(chunk, rest.length);
    const end = bytes.includes(0) ? 0 : bytes.lastIndexOf(10) + 1;
    rest = bytes.subarray(end);
    if (end > 0) for (const text of split(bytes.subarray(0, end))) yield { number: ++number, text };
  }
  if (rest.length > 0) for (const text of split(rest)) yield { number: ++number, text };
}
