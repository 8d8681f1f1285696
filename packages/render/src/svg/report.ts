import { type DrawOptions, drawingsOf, hasRootMatrix, type Report, remarksOf } from "../report.ts";
import { interlinearPicture } from "./interlinear.ts";
import { matrixPicture } from "./matrix.ts";
import { arrange, line, type Picture, toSvg } from "./picture.ts";
import { treePicture } from "./tree.ts";

const QUIET = 'opacity="0.72"';

/** The sentence and its verdict, then each parse's tree with its matrix beside it. It is a `Picture` in JSON. */
export function reportPicture(report: Report, options: DrawOptions): string {
  const remarks = remarksOf(report).map((text) => line(text, QUIET));
  const heading = arrange([line(report.sentence, 'font-weight="bold"'), ...remarks], "down", 0);
  const parses = drawingsOf(report).flatMap(({ caption, tree }) => {
    if (!tree) return line(caption ?? "", QUIET);
    const matrix = hasRootMatrix(tree, options) ? [matrixPicture(tree.built)] : [];
    const drawn = arrange([treePicture(tree, options.features, options.morphs), ...matrix], "across", 32);
    const parse = options.glosses ? arrange([interlinearPicture(tree), drawn], "down", 12) : drawn;
    return caption ? arrange([line(caption, QUIET), parse], "down", 4) : parse;
  });
  return JSON.stringify(arrange([heading, ...parses], "down", 16));
}

export function bindPictures(parts: readonly string[]): string {
  const pictures = parts.map((part): Picture => JSON.parse(part));
  return toSvg(arrange(pictures, "down", 32), 16);
}
