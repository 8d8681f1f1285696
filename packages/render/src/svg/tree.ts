import type { ParseTree } from "@patr/chart";
import { lazyPattern } from "@patr/text";
import { layOut, type Placed } from "../layout.ts";
import { RIGHT_TO_LEFT } from "../text/tree.ts";
import { labelOf } from "../walk.ts";
import { area, LINE_HEIGHT, type Picture, stroke, text, widthOf } from "./picture.ts";

const LETTER = lazyPattern(String.raw`\p{L}`);
const ROW_HEIGHT = 42;
const PADDING = 4;
const GAP = 8;

export interface TreePicture extends Picture {
  /** The phrases, the root first and each after its parent. Each is a `<g class="node" data-node="ITS INDEX HERE">`. */
  readonly nodes: readonly ParseTree[];
}

/** The tree is mirrored if its sentence starts with a word that is written from right to left. */
export function treePicture(tree: ParseTree): TreePicture {
  const boxWidth = (node: Placed["node"]) => widthOf(labelOf(node)) + 2 * PADDING;
  const { nodes: placed, width, rows } = layOut(tree, boxWidth, GAP);
  const words = placed.filter(({ node }) => typeof node === "string").sort((a, b) => a.x - b.x);
  const isMirrored = RIGHT_TO_LEFT.test(words.map(({ node }) => LETTER().exec(labelOf(node))).find(Boolean)?.[0] ?? "");
  const xOf = ({ x }: Placed) => (isMirrored ? width - x : x);
  const topOf = ({ row }: Placed) => row * ROW_HEIGHT;
  const nodes: ParseTree[] = [];
  const labels: string[] = [];
  let branches = "";
  let drops = "";
  for (const parent of placed) {
    const { node } = parent;
    const [x, top] = [xOf(parent), topOf(parent)];
    const middle = top + LINE_HEIGHT / 2;
    if (typeof node === "string") labels.push(text(node, x, middle, 'class="word" font-style="italic"'));
    else {
      const box = area(x - boxWidth(node) / 2, top, boxWidth(node), LINE_HEIGHT);
      labels.push(`<g class="node" data-node="${nodes.push(node) - 1}">${box}${text(node.category, x, middle)}</g>`);
    }
    for (const child of parent.children) {
      const isWordAlone = typeof child.node === "string" && parent.children.length === 1;
      const elbow = top + (isWordAlone ? LINE_HEIGHT : ROW_HEIGHT);
      if (!isWordAlone) branches += `M${x} ${top + LINE_HEIGHT}L${xOf(child)} ${elbow}`;
      if (topOf(child) > elbow) drops += `M${xOf(child)} ${elbow}V${topOf(child)}`;
    }
  }
  const lines = [
    branches && stroke(branches, 'class="branches" stroke-opacity="0.7"'),
    drops && stroke(drops, 'class="drops" stroke-opacity="0.6" stroke-dasharray="2 3"'),
  ];
  const body = ['<g class="tree" text-anchor="middle">', ...lines.filter(Boolean), ...labels, "</g>"].join("\n");
  return { width, height: (rows - 1) * ROW_HEIGHT + LINE_HEIGHT, body, nodes };
}
