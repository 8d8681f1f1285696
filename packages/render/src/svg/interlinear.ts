import type { ParseTree } from "@patr/chart";
import { interlinearOf, wrapped } from "../interlinear.ts";
import { RIGHT_TO_LEFT } from "../text/tree.ts";
import { arrange, LINE_HEIGHT, type Picture, text, widthOf } from "./picture.ts";

const WIDTH = 900;
const GAP = 16;

/** The words are aligned on the left, or on the right if they are written from right to left. */
export function interlinearPicture(tree: ParseTree): Picture {
  const interlinear = interlinearOf(tree);
  const lines = wrapped(interlinear, widthOf, WIDTH, GAP);
  const width = lines.flat().reduce((most, column) => Math.max(most, column.left + column.width), 0);
  const isMirrored = RIGHT_TO_LEFT.test(interlinear.columns[0]?.[0] ?? "");
  const pictures = lines.map((line): Picture => {
    const texts = line.flatMap(({ cells, left }) =>
      cells.map((cell, row) => {
        const isGloss = interlinear.isGlossed && row === cells.length - 1;
        const style = isGloss ? 'class="gloss"' : 'class="word" font-style="italic"';
        return text(cell, isMirrored ? width - left : left, (row + 0.5) * LINE_HEIGHT, style);
      }),
    );
    const body = `<g class="interlinear" text-anchor="${isMirrored ? "end" : "start"}">${texts.join("")}</g>`;
    return { width, height: line[0].cells.length * LINE_HEIGHT, body };
  });
  return arrange(pictures, "down", LINE_HEIGHT / 2);
}
