import { bracketed } from "../brackets.ts";
import {
  type DrawOptions,
  drawingsOf,
  hasRootMatrix,
  phraseCaption,
  type Report,
  remarksOf,
  verdictOf,
} from "../report.ts";
import { drawInterlinear } from "./interlinear.ts";
import { drawMatrix } from "./matrix.ts";
import { drawTree } from "./tree.ts";

const LINE_END = /\r\n|[\n-\r\x85\u2028\u2029]/g;

/** The sentence and its verdict, then each parse as a tree and a matrix. A blank line follows each part. */
export function reportText(report: Report, options: DrawOptions): string {
  const drawings = drawingsOf(report).flatMap(({ caption, tree }) => [
    caption,
    tree && options.glosses ? drawInterlinear(tree, options.width) : undefined,
    tree && drawTree(tree, options),
    tree && hasRootMatrix(tree, options) ? drawMatrix(tree.built) : undefined,
  ]);
  const heading = [report.sentence, ...remarksOf(report)].join("\n");
  return [heading, ...drawings].map((part) => (part ? `${part}\n\n` : "")).join("");
}

/** One tree a line. A sentence with no tree to show, or that met a limit or was repaired, has its verdict as a comment. */
export function reportBrackets(report: Report): string {
  const comment = (text: string) => `# ${report.sentence}: ${text}`.replace(LINE_END, " ");
  const lines = report.trees.map((tree) => bracketed(tree));
  if (lines.length === 0 || report.message || report.repairs) lines.push(comment(verdictOf(report)));
  for (const [kind, phrases] of [
    ["fragment", report.fragments],
    ["phrase", report.phrases],
  ] as const) {
    for (const phrase of phrases ?? []) {
      lines.push(`# ${phraseCaption(kind, phrase)}`.replace(LINE_END, " "));
      if (phrase.tree) lines.push(bracketed(phrase.tree));
    }
  }
  for (const remark of remarksOf(report).slice(1)) lines.push(comment(remark));
  return `${lines.join("\n")}\n`;
}
