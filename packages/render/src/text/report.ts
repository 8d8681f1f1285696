import { bracketed } from "../brackets.ts";
import { captionOf, countersText, type DrawOptions, hasRootMatrix, type Report, verdictOf } from "../report.ts";
import { drawMatrix } from "./matrix.ts";
import { drawTree } from "./tree.ts";

const LINE_END = /\r\n|[\n-\r\x85\u2028\u2029]/g;

/** The sentence and its verdict, then each parse as a tree and a matrix. A blank line follows each part. */
export function reportText(report: Report, options: DrawOptions): string {
  const parses = report.trees.flatMap((tree, index) => [
    captionOf(report, index),
    drawTree(tree, options),
    hasRootMatrix(tree, options) ? drawMatrix(tree.built) : undefined,
  ]);
  const heading = [report.sentence, verdictOf(report), countersText(report) ?? []].flat().join("\n");
  return [heading, ...parses].map((part) => (part ? `${part}\n\n` : "")).join("");
}

/** One tree a line. A sentence with no tree to show, or that met a limit, has its verdict as a comment. */
export function reportBrackets(report: Report): string {
  const comment = (text: string) => `# ${report.sentence}: ${text}`.replace(LINE_END, " ");
  const lines = report.trees.map((tree) => bracketed(tree));
  if (lines.length === 0 || report.message) lines.push(comment(verdictOf(report)));
  const counters = countersText(report);
  if (counters) lines.push(comment(counters));
  return `${lines.join("\n")}\n`;
}
