// Trees for the `forest` package and matrices for `langsci-avm`, in a document with a page for each sentence.

import type { ParseTree } from "@patr/chart";
import { displayWidth } from "@patr/text";
import { type MatrixNode, matrixOf } from "../features/matrix.ts";
import { textOf } from "../features/values.ts";
import { interlinearOf, wrapped } from "../interlinear.ts";
import { type Label, labelsOf, linesOf, PICTURE_COLUMNS } from "../labels.ts";
import { type DrawOptions, drawingsOf, hasRootMatrix, type Report, remarksOf } from "../report.ts";
import { walk } from "../walk.ts";
import { FONT_PREAMBLE, fontChoices, inScripts } from "./scripts.ts";

export const LATEX_OPENING = String.raw`\documentclass[varwidth=500cm, multi=sentence, border=12pt]{standalone}
${FONT_PREAMBLE}\usepackage[linguistics]{forest}
\usepackage{langsci-avm}
\usepackage{adjustbox}
\avmsetup{attributes=\normalfont}
\newenvironment{sentence}{}{}
\begin{document}
`;
export const LATEX_CLOSING = "\\end{document}\n";

const COMMANDS: Record<string, string> = {
  "\\": "textbackslash",
  "^": "textasciicircum",
  "~": "textasciitilde",
  "<": "textless",
  ">": "textgreater",
  "|": "textbar",
  '"': "textquotedbl",
  "`": "textasciigrave",
  "{": "textbraceleft",
  "}": "textbraceright",
};

/** Text that TeX sets as it stands. It must be put in braces, which hide its brackets and commas from `forest`. */
const escaped = (text: string): string => inScripts(text, escapedSigns);

function escapedSigns(text: string): string {
  return text
    .replace(/\p{Cc}/gu, " ")
    .replace(/[\\^~<>|"`{}#$%&_]/g, (sign) => (sign in COMMANDS ? `\\${COMMANDS[sign]}{}` : `\\${sign}`))
    .replace(/([-,'])(?=\1)/g, "$1{}");
}

/** Even inside braces, `langsci-avm` takes these signs for its own. */
function inMatrix(text: string): string {
  return escaped(text).replace(/[()[\]+!]/g, (sign) => `\\symbol{${sign.charCodeAt(0)}}`);
}

const INTERLINEAR_COLUMNS = 90;
/** Indentation stops growing at this depth. */
const MAX_DEPTH = 40;
const newLine = (depth: number): string => `\n${"  ".repeat(Math.min(depth, MAX_DEPTH))}`;

export function treeLatex(root: Label): string {
  let latex = "\\begin{forest}";
  walk(root, {
    enter(label, depth) {
      const { node, gloss, matrix } = label;
      if (typeof node === "string")
        latex += ` [${stacked([`\\textit{${escaped(node)}}`, ...(gloss ? [escaped(gloss)] : [])])}, tier=word`;
      else {
        const lines = linesOf(label, PICTURE_COLUMNS).map(escaped);
        latex += `${newLine(depth + 1)}[${stacked(matrix ? [...lines, matrixLatex(matrix[0])] : lines)}`;
      }
      return label.children;
    },
    leave() {
      latex += "]";
    },
  });
  return `${latex}\n\\end{forest}`;
}

/** The content of a node of `forest`. Each line has braces, so that a `[` or a `*` is not read as part of the `\\`. */
function stacked(lines: readonly string[]): string {
  return lines.length === 1 ? `{${lines[0]}}` : `{${lines.map((line) => `{${line}}`).join("\\\\")}}`;
}

export function matrixLatex(root: MatrixNode): string {
  let latex = "";
  walk(root, {
    enter({ label, value, parent, kind, tag, children }, depth, isFirst) {
      if (parent?.kind === "list") latex += isFirst ? " " : ", ";
      else if (parent) latex += `${isFirst ? "" : " \\\\"}${newLine(depth)}{${inMatrix(label)}} & `;
      if (tag) latex += `\\tag{${tag}}${kind === "reference" ? "" : " "}`;
      if (kind === "text") latex += `{${inMatrix(textOf(value))}}`;
      else if (kind !== "reference") latex += kind === "list" ? "<" : "[";
      return children;
    },
    leave({ kind }) {
      if (kind === "list" || kind === "structure") latex += kind === "list" ? " >" : " ]";
    },
  });
  return `\\avm{${latex}}`;
}

/** A table for each line, with a column for each word. The grammatical labels of a gloss are in small capitals. */
function interlinearLatex(tree: ParseTree): string {
  const interlinear = interlinearOf(tree);
  const glossLatex = (gloss: string) =>
    gloss
      .split(/((?<![^.=:-])\d*[A-Z][A-Z\d]+(?![^.=:-]))/)
      .map((piece, index) => (index % 2 === 1 ? `\\textsc{${piece.toLowerCase()}}` : escaped(piece)))
      .join("");
  const tables = wrapped(interlinear, displayWidth, INTERLINEAR_COLUMNS, 2).map((line) => {
    const rows = line[0].cells.map((_, row, { length }) => {
      const isGloss = interlinear.isGlossed && row === length - 1;
      return line
        .map(({ cells }) => (isGloss ? `{${glossLatex(cells[row])}}` : `\\textit{${escaped(cells[row])}}`))
        .join(" & ");
    });
    return `\\begin{tabular}{@{}*{${line.length}}{l}@{}}\n${rows.join(" \\\\\n")}\n\\end{tabular}`;
  });
  return tables.join("\n\\par\\smallskip\n");
}

export function reportLatex(report: Report, options: DrawOptions): string {
  const parses = drawingsOf(report).flatMap(({ caption, tree }) => {
    if (!tree) return `{${escaped(caption ?? "")}}`;
    const parts = [treeLatex(labelsOf(tree, options.features, options.morphs))];
    if (hasRootMatrix(tree, options)) parts.push(matrixLatex(matrixOf(tree.built)[0]));
    const parse = parts.map((part) => `\\adjustbox{valign=t}{%\n${part}}`).join("\\qquad\n");
    return [caption ? `{${escaped(caption)}}` : [], options.glosses ? interlinearLatex(tree) : [], parse].flat();
  });
  const remarks = remarksOf(report).map((text) => `\\par\n{${escaped(text)}}`);
  const heading = `\\textbf{${escaped(report.sentence)}}${remarks.join("")}`;
  const body = [heading, ...parses].join("\n\\par\\medskip\n");
  return `\\begin{sentence}\n${fontChoices(body)}${body}\n\\end{sentence}\n`;
}
