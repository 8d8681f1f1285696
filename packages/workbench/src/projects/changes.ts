import { diff } from "@codemirror/merge";

/** Past this many milliseconds, the comparison settles for coarser changes. */
export const DIFF_LIMIT = { timeout: 300 };

/** The few replacements that make one text into another, in order. Their offsets are those of the first. */
export function changesBetween(old: string, text: string): { from: number; to: number; insert: string }[] {
  return diff(old, text, DIFF_LIMIT).map(({ fromA, toA, fromB, toB }) => {
    return { from: fromA, to: toA, insert: text.slice(fromB, toB) };
  });
}
