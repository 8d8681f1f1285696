import type { InputReader } from "./input.ts";

/** One sentence a line. */
export const read: InputReader = async function* (lines) {
  for await (const { text } of lines) if (text.trim()) yield { sentence: text.trim() };
};
