// Attribute-value matrices in the characters of a terminal.
import type { FeatureNode } from "@patr/grammar";
import { displayWidth } from "@patr/text";
import { type MatrixNode, matrixOf } from "../features/matrix.ts";
import { textOf } from "../features/values.ts";
import { walk } from "../walk.ts";

/** Indentation stops growing here, so that the text stays in proportion to the structure. */
const MAX_INDENT = 240;
const BRACKETS = { structure: "[]", list: "<>" };

/** One feature a line, with values aligned and `#1` for a tag. */
export function drawMatrix(root: FeatureNode): string {
  return matrixLines(matrixOf(root)[0]).join("\n");
}

/** In the `narrow` style values are not aligned, and a structure starts on the line below its feature. */
export function matrixLines(root: MatrixNode, style: "aligned" | "narrow" = "aligned"): string[] {
  const lines = [""];
  let column = 0;
  const write = (piece: string): void => {
    lines[lines.length - 1] += piece;
    column += displayWidth(piece);
  };
  const newLine = (indent: number): void => {
    lines.push(" ".repeat(indent));
    column = indent;
  };
  const open: { indent: number; labelWidth: number }[] = [];
  walk(root, {
    enter({ label, value, parent, kind, tag, children }, depth, isFirst) {
      const { indent, labelWidth } = open[depth - 1] ?? { indent: 0, labelWidth: 0 };
      const hasLabel = parent?.kind === "structure";
      const padding = style === "aligned" && hasLabel ? " ".repeat(labelWidth - displayWidth(label)) : "";
      const heading = [hasLabel && `${label}:${padding}`, tag && `#${tag}`].filter(Boolean).join(" ");
      if (!isFirst) newLine(indent);
      write(heading);
      if (style === "narrow" && hasLabel && children.length > 0) newLine(indent);
      else if (heading && kind !== "reference") write(" ");
      if (kind === "text") write(textOf(value));
      else if (kind !== "reference") write(children.length > 0 ? `${BRACKETS[kind][0]} ` : BRACKETS[kind]);
      const widest = children.reduce((most, child) => Math.max(most, displayWidth(child.label)), 0);
      open[depth] = { indent: Math.min(column, MAX_INDENT), labelWidth: widest };
      return children;
    },
    leave({ kind, children }) {
      if (children.length > 0) write(kind === "list" ? " >" : " ]");
    },
  });
  return lines;
}
