import type { ParseTree } from "@patr/chart";
import { displayWidth } from "@patr/text";
import { interlinearOf, wrapped } from "../interlinear.ts";
import { DEFAULT_WIDTH, inLine, RIGHT_TO_LEFT } from "./tree.ts";

const GAP = 2;

/** The words side by side. A terminal would reverse those that are written from right to left, so they get a line each. */
export function drawInterlinear(tree: ParseTree, width = DEFAULT_WIDTH): string {
  const interlinear = interlinearOf(tree);
  const { columns } = interlinear;
  if (columns.some(([word]) => RIGHT_TO_LEFT.test(word)))
    return columns.map((cells) => inLine(cells.join("  ")).trimEnd()).join("\n");
  const padded = (text: string, width: number) => inLine(text) + " ".repeat(width + GAP - displayWidth(text));
  return wrapped(interlinear, displayWidth, width, GAP)
    .map((line) =>
      columns[0]
        .map((_, row) =>
          line
            .map(({ cells, width }) => padded(cells[row], width))
            .join("")
            .trimEnd(),
        )
        .join("\n"),
    )
    .join("\n\n");
}
