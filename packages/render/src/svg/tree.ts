import type { ParseTree } from "@patr/chart";
import { lazyPattern } from "@patr/text";
import { type Label, labelsOf, linesOf, PICTURE_COLUMNS } from "../labels.ts";
import { layOut, type Placed, rowTops } from "../layout.ts";
import type { DrawOptions } from "../report.ts";
import { RIGHT_TO_LEFT } from "../text/tree.ts";
import { pictureOfNodes } from "./matrix.ts";
import { area, LINE_HEIGHT, type Picture, stroke, text, widthOf } from "./picture.ts";

const LETTER = lazyPattern(String.raw`\p{L}`);
/** Between the labels of one row and those of the next. */
const ROW_GAP = 22;
const PADDING = 4;
const GAP = 8;

export interface TreePicture extends Picture {
  /** The phrases, the root first and each after its parent. Each is a `<g class="node" data-node="ITS INDEX HERE">`. */
  readonly nodes: readonly ParseTree[];
}

/** A label with its size: its lines of text, and below them its gloss or its matrix. */
interface Block {
  readonly lines: readonly string[];
  readonly matrix: Picture | undefined;
  readonly width: number;
  readonly height: number;
}

/** The tree is mirrored if its sentence starts with a word that is written from right to left. */
export function treePicture(tree: ParseTree, features?: DrawOptions["features"], showsMorphs?: boolean): TreePicture {
  const blocks = new Map<Label, Block>();
  const blockAt = (label: Label) => blocks.get(label) ?? (blocks.set(label, blockOf(label)).get(label) as Block);
  const layout = layOut(labelsOf(tree, features, showsMorphs), (label) => blockAt(label).width, GAP);
  const { nodes: placed, width } = layout;
  const tops = rowTops(layout, (label) => blockAt(label).height, ROW_GAP);
  const words = placed.filter(({ label }) => typeof label.node === "string").sort((a, b) => a.x - b.x);
  const isMirrored = RIGHT_TO_LEFT.test(
    words.map(({ label }) => LETTER().exec(label.pieces[0])).find(Boolean)?.[0] ?? "",
  );
  const xOf = ({ x }: Placed) => (isMirrored ? width - x : x);
  const nodes: ParseTree[] = [];
  const labels: string[] = [];
  let branches = "";
  let drops = "";
  for (const parent of placed) {
    const { node, gloss } = parent.label;
    const block = blockAt(parent.label);
    const [x, top] = [xOf(parent), tops[parent.row]];
    if (typeof node === "string") labels.push(drawWord(node, gloss, x, top));
    else labels.push(`<g class="node" data-node="${nodes.push(node) - 1}">${drawPhrase(block, x, top)}</g>`);
    const bottom = top + block.height;
    for (const child of parent.children) {
      const isWordAlone = typeof child.label.node === "string" && parent.children.length === 1;
      const elbow = isWordAlone ? bottom : tops[parent.row + 1];
      if (!isWordAlone) branches += `M${x} ${bottom}L${xOf(child)} ${elbow}`;
      if (tops[child.row] > elbow) drops += `M${xOf(child)} ${elbow}V${tops[child.row]}`;
    }
  }
  const lines = [
    branches && stroke(branches, 'class="branches" stroke-opacity="0.7"'),
    drops && stroke(drops, 'class="drops" stroke-opacity="0.6" stroke-dasharray="2 3"'),
  ];
  const body = ['<g class="tree" text-anchor="middle">', ...lines.filter(Boolean), ...labels, "</g>"].join("\n");
  return { width, height: tops[layout.rows] - ROW_GAP, body, nodes };
}

function blockOf(label: Label): Block {
  const lines = [...linesOf(label, PICTURE_COLUMNS), ...(label.gloss ? [label.gloss] : [])];
  const matrix = label.matrix && pictureOfNodes(label.matrix);
  const width = lines.reduce((most, line) => Math.max(most, widthOf(line)), matrix?.width ?? 0) + 2 * PADDING;
  return { lines, matrix, width, height: lines.length * LINE_HEIGHT + (matrix?.height ?? 0) };
}

const middleOfLine = (top: number, line: number): number => top + (line + 0.5) * LINE_HEIGHT;

function drawWord(word: string, gloss: string | undefined, x: number, top: number): string {
  const glossed = gloss ? text(gloss, x, middleOfLine(top, 1), 'class="gloss" opacity="0.72"') : "";
  return text(word, x, middleOfLine(top, 0), 'class="word" font-style="italic"') + glossed;
}

function drawPhrase({ lines, matrix, width, height }: Block, x: number, top: number): string {
  const heading =
    area(x - width / 2, top, width, height) + lines.map((line, i) => text(line, x, middleOfLine(top, i))).join("");
  if (!matrix) return heading;
  const corner = `${x - Math.round(matrix.width / 2)} ${top + lines.length * LINE_HEIGHT}`;
  return `${heading}<g transform="translate(${corner})" text-anchor="start">${matrix.body}</g>`;
}
