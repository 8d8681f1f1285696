// One tree or one matrix, to be pasted into a paper.
import type { ParseTree } from "@patr/chart";
import type { FeatureNode } from "@patr/grammar";
import { matrixOf } from "../features/matrix.ts";
import { labelsOf } from "../labels.ts";
import { LATEX_CLOSING, LATEX_OPENING, matrixLatex, treeLatex } from "./report.ts";
import { fontChoices } from "./scripts.ts";

/** A word that an analyser has taken apart is shown in its morphs. */
export const treeAsLatex = (tree: ParseTree): string =>
  withNeeds(treeLatex(labelsOf(tree, "root", true)), String.raw`\usepackage[linguistics]{forest}`);

export const matrixAsLatex = (features: FeatureNode): string =>
  withNeeds(matrixLatex(matrixOf(features)[0]), String.raw`\usepackage{langsci-avm}`);

/** ASCII needs only a package, which a comment names. Other text needs the preamble's commands, and so comes as a document. */
function withNeeds(body: string, usePackage: string): string {
  const fonts = fontChoices(body);
  if (!fonts) return `% ${usePackage}\n${body}\n`;
  return `${LATEX_OPENING}\\begin{sentence}\n${fonts}${body}\n\\end{sentence}\n${LATEX_CLOSING}`;
}
