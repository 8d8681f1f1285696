// A sentence with its morphs and their glosses, word by word, as the Leipzig Glossing Rules lay it out.
import { type ParseTree, wordsOfTree } from "@patr/chart";
import type { Morph } from "@patr/grammar";
import { joinMorphs } from "@patr/words";

/** One word, from the top down: as it was typed, in morphs, and glossed. A row that would say nothing is left out. */
export interface Interlinear {
  readonly columns: readonly (readonly string[])[];
  /** Whether the last row has the glosses. */
  readonly isGlossed: boolean;
}

/** Rule 6: a morph that has no letters is written ∅. */
export const segmented = (morphs: readonly Morph[]): string => joinMorphs(morphs, ({ form }) => form || "∅");

/** Rules 2 and 4: there is a hyphen for each boundary and no other, so the words of one gloss are joined by full stops. */
export function glossed(morphs: readonly Morph[]): string {
  if (!morphs.some(({ gloss }) => gloss)) return "";
  return joinMorphs(
    morphs,
    ({ gloss = "" }) =>
      gloss
        .split(/[\s=-]+/)
        .filter(Boolean)
        .join(".") || "?",
  );
}

export function interlinearOf(tree: ParseTree): Interlinear {
  const words = wordsOfTree(tree).map(({ text, morphs }) => [text, segmented(morphs), glossed(morphs)]);
  const isSegmented = words.some(([text, morphs]) => text !== morphs);
  const isGlossed = words.some(([, , gloss]) => gloss !== "");
  const rows = [true, isSegmented, isGlossed];
  return { columns: words.map((column) => column.filter((_, row) => rows[row])), isGlossed };
}

/** The columns in lines of at most `width`, as far as they allow, each with its own width. */
export function wrapped(
  { columns }: Interlinear,
  widthOf: (text: string) => number,
  width: number,
  gap: number,
): { cells: readonly string[]; left: number; width: number }[][] {
  const lines: ReturnType<typeof wrapped> = [];
  let left = 0;
  for (const cells of columns) {
    const own = Math.max(...cells.map(widthOf));
    if (lines.length === 0 || left + own > width) {
      lines.push([]);
      left = 0;
    }
    lines[lines.length - 1].push({ cells, left, width: own });
    left += own + gap;
  }
  return lines;
}
