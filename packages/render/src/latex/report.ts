// Trees for the `forest` package and matrices for `langsci-avm`, in a document with a page for each sentence.
import type { ParseTree } from "@patr/chart";
import type { FeatureNode } from "@patr/grammar";
import { matrixOf } from "../matrix.ts";
import { captionOf, type Report, verdictOf } from "../report.ts";
import { hasFeatures } from "../text/report.ts";
import { textOf } from "../values.ts";
import { type Branch, childrenOf, walk } from "../walk.ts";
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

/** Indentation stops growing at this depth. */
const MAX_DEPTH = 40;
const newLine = (depth: number): string => `\n${"  ".repeat(Math.min(depth, MAX_DEPTH))}`;

export function treeLatex(tree: ParseTree): string {
  let latex = "\\begin{forest}";
  walk<Branch>(tree, {
    enter(node, depth) {
      if (typeof node === "string") latex += ` [{\\textit{${escaped(node)}}}, tier=word`;
      else latex += `${newLine(depth + 1)}[{${escaped(node.category)}}`;
      return childrenOf(node);
    },
    leave() {
      latex += "]";
    },
  });
  return `${latex}\n\\end{forest}`;
}

export function matrixLatex(root: FeatureNode): string {
  let latex = "";
  walk(matrixOf(root)[0], {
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

export function reportLatex(report: Report): string {
  const parses = report.trees.flatMap((tree, index) => {
    const caption = captionOf(report, index);
    const parts = hasFeatures(tree) ? [treeLatex(tree), matrixLatex(tree.built)] : [treeLatex(tree)];
    const parse = parts.map((part) => `\\adjustbox{valign=t}{%\n${part}}`).join("\\qquad\n");
    return caption ? [caption, parse] : parse;
  });
  const heading = `\\textbf{${escaped(report.sentence)}}\\par\n{${escaped(verdictOf(report))}}`;
  const body = [heading, ...parses].join("\n\\par\\medskip\n");
  return `\\begin{sentence}\n${fontChoices(body)}${body}\n\\end{sentence}\n`;
}
