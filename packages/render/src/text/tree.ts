// Trees in the characters of a terminal.
import type { ParseTree } from "@patr/chart";
import { displayWidth } from "@patr/text";
import { bracketed } from "../brackets.ts";
import { type Label, labelsOf, linesOf } from "../labels.ts";
import { type Layout, layOut, type Placed, rowTops } from "../layout.ts";
import type { DrawOptions } from "../report.ts";
import { walk } from "../walk.ts";
import { matrixLines } from "./matrix.ts";

export const DEFAULT_WIDTH = 120;
/** An outline is not indented beyond this depth, so that its size stays in proportion to the tree's. */
const MAX_OUTLINE_DEPTH = 60;
/** However far an outline is indented, features may take this many columns. */
const MIN_COLUMNS = 30;
export const RIGHT_TO_LEFT = /[\u0590-\u08FF\uFB1D-\uFDFF\uFE70-\uFEFC]/;

/** Any of these in a word or a value would break the lines of a drawing. */
const CONTROL = /[^ -~\xA0-\u2027\u202A-\uFFFF]/g;

export const inLine = (text: string): string => text.replace(CONTROL, " ");
const widest = (lines: readonly string[]): number =>
  lines.reduce((most, line) => Math.max(most, displayWidth(line)), 0);

/** A tree with its root on top. It is an outline if that would be too wide, or a terminal would reverse its words. */
export function drawTree(tree: ParseTree, { width = DEFAULT_WIDTH, features, morphs }: DrawOptions = {}): string {
  const root = labelsOf(tree, features, morphs);
  const blocks = new Map<Label, Block>();
  walk(root, {
    enter(label) {
      blocks.set(label, blockOf(label));
      return label.children;
    },
  });
  const blockAt = (label: Label) => blocks.get(label) as Block;
  const layout = layOut(root, (label) => blockAt(label).width, 2);
  const fits = layout.width <= width && !layout.nodes.some(({ label }) => blockAt(label).isRightToLeft);
  if (fits) return topDown(layout, blockAt);
  return outline(root, width, features !== "all" && !layout.nodes.some(({ label }) => label.gloss));
}

/** Some text on one line, and the columns that it takes. */
interface Piece {
  readonly text: string;
  readonly width: number;
}

/** The lines of a label. Each starts `indent` columns to the left of its middle, so that those of a matrix stay aligned. */
interface Block {
  readonly lines: readonly (Piece & { readonly indent: number })[];
  readonly width: number;
  readonly isRightToLeft: boolean;
}

const STEM: Piece = { text: "│", width: 1 };

function blockOf(label: Label): Block {
  const lines: Block["lines"][number][] = [];
  let widestLine = 1;
  const add = (text: string, alignedWidth?: number): void => {
    const width = displayWidth(text);
    widestLine = Math.max(widestLine, width);
    lines.push({ text, width, indent: (alignedWidth ?? width) >> 1 });
  };
  add(inLine(label.pieces.join(" ")));
  if (label.gloss) add(inLine(label.gloss));
  if (label.matrix) {
    const matrix = matrixLines(label.matrix[0]).map(inLine);
    const width = widest(matrix);
    for (const text of matrix) add(text, width);
  }
  return { lines, width: widestLine, isRightToLeft: lines.some(({ text }) => RIGHT_TO_LEFT.test(text)) };
}

/** Each row of nodes takes the lines of its labels, and one for the branches below them. */
function topDown(layout: Layout, blockAt: (label: Label) => Block): string {
  const tops = rowTops(layout, (label) => blockAt(label).lines.length, 1);
  const lines: { column: number; piece: Piece }[][] = [];
  while (lines.length < tops[layout.rows] - 1) lines.push([]);
  const drop = (column: number, from: number, to: number): void => {
    for (let line = from; line < to; line++) lines[line].push({ column, piece: STEM });
  };
  for (const parent of layout.nodes) {
    const { label, row, x, children } = parent;
    let line = tops[row];
    for (const piece of blockAt(label).lines) lines[line++].push({ column: x - piece.indent, piece });
    if (children.length === 0) continue;
    const forkLine = tops[row + 1] - 1;
    drop(x, line, forkLine);
    const text = fork(parent);
    lines[forkLine].push({ column: children[0].x, piece: { text, width: text.length } });
    for (const child of children) drop(child.x, forkLine + 1, tops[child.row]);
  }
  const texts = lines.map((pieces) => {
    let text = "";
    let reached = 0;
    for (const { column, piece } of pieces.length > 1 ? pieces.sort((a, b) => a.column - b.column) : pieces) {
      text += " ".repeat(column - reached) + piece.text;
      reached = column + piece.width;
    }
    return text;
  });
  const margin = texts.reduce((least, text) => Math.min(least, text.search(/[^ ]|$/)), layout.width);
  return texts.map((text) => text.slice(margin)).join("\n");
}

function fork({ x, children }: Placed): string {
  if (children.length === 1) return "│";
  const left = children[0].x;
  const line = Array<string>(children[children.length - 1].x - left + 1).fill("─");
  for (const child of children) line[child.x - left] = "┬";
  line[x - left] = line[x - left] === "┬" ? "┼" : "┴";
  return `┌${line.slice(1, -1).join("")}┐`;
}

/**
 * A node a line, with its features beside or below it. Past the greatest depth, a tree that `isPlain` goes on in
 * brackets. Those have no place for features or glosses, so any other goes on in lines that start with their depth.
 */
function outline(root: Label, width: number, isPlain: boolean): string {
  const lines: string[] = [];
  walk(
    { label: root, stem: "", indent: "" },
    {
      enter({ label, stem, indent }, depth) {
        const isWordAlone = label.children.length === 1 && typeof label.children[0].node === "string";
        const children = isWordAlone ? [] : label.children;
        if (depth === MAX_OUTLINE_DEPTH && isPlain && children.length > 0) {
          lines.push(stem + bracketed(label.node));
          return [];
        }
        const below = indent + (children.length > 0 ? "│ " : "  ");
        const own = entryLines(label, isWordAlone, Math.max(MIN_COLUMNS, width - stem.length - 2));
        for (const [index, line] of own.entries()) lines.push((index === 0 ? stem : below) + inLine(line));
        return children.map((child, i) => {
          if (depth >= MAX_OUTLINE_DEPTH) return { label: child, stem: `${indent}${depth + 1}: `, indent };
          return i === children.length - 1
            ? { label: child, stem: `${indent}└─ `, indent: `${indent}   ` }
            : { label: child, stem: `${indent}├─ `, indent: `${indent}│  ` };
        });
      },
    },
  );
  return lines.join("\n");
}

/** The lines of one node of an outline. A phrase that is only a word has that word beside it. */
function entryLines(label: Label, isWordAlone: boolean, width: number): string[] {
  const glossed = ({ pieces, gloss }: Label): string => (gloss ? `${pieces[0]} ‘${gloss}’` : pieces[0]);
  if (typeof label.node === "string") return [glossed(label)];
  // The word is part of the last piece, so that it has room on its line.
  const { pieces } = label;
  const lines = linesOf(
    isWordAlone ? { pieces: pieces.with(-1, `${pieces.at(-1)}  ${glossed(label.children[0])}`) } : label,
    width,
  );
  if (!label.matrix) return lines;
  const aligned = matrixLines(label.matrix[0]);
  return [...lines, ...(widest(aligned) <= width ? aligned : matrixLines(label.matrix[0], "narrow"))];
}
