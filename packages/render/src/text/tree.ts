// Trees in the characters of a terminal.
import { displayWidth } from "@patr/text";
import { bracketed } from "../brackets.ts";
import { type Layout, layOut, type Placed } from "../layout.ts";
import { type Branch, childrenOf, labelOf, walk } from "../walk.ts";

export const DEFAULT_WIDTH = 120;
/** An outline goes on in brackets from this depth, so that its size stays in proportion to the tree's. */
const MAX_OUTLINE_DEPTH = 60;
export const RIGHT_TO_LEFT = /[\u0590-\u08FF\uFB1D-\uFDFF\uFE70-\uFEFC]/;

/** A tree with its root on top. It is an outline if that would be too wide, or a terminal would reverse its words. */
export function drawTree(tree: Branch, width: number = DEFAULT_WIDTH): string {
  const layout = layOut(tree, (node) => Math.max(1, displayWidth(labelOf(node))), 2);
  const fits = layout.width <= width && !layout.nodes.some(({ node }) => RIGHT_TO_LEFT.test(labelOf(node)));
  return fits ? topDown(layout) : outline(tree);
}

/** Each row of nodes takes a line for its labels and one for the branches below them. */
function topDown({ nodes, rows }: Layout): string {
  const lines = Array.from({ length: 2 * rows - 1 }, (): [column: number, text: string][] => []);
  for (const parent of nodes) {
    const label = labelOf(parent.node);
    lines[2 * parent.row].push([parent.x - (displayWidth(label) >> 1), label]);
    if (parent.children.length > 0) lines[2 * parent.row + 1].push([parent.children[0].x, fork(parent)]);
    for (const child of parent.children)
      for (let line = 2 * parent.row + 2; line < 2 * child.row; line++) lines[line].push([child.x, "│"]);
  }
  const texts = lines.map((pieces) =>
    pieces
      .sort(([a], [b]) => a - b)
      .reduce((line, [column, text]) => line + " ".repeat(column - displayWidth(line)) + text, ""),
  );
  const margin = Math.min(...texts.map((text) => text.search(/[^ ]|$/)));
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

function outline(tree: Branch): string {
  const lines: string[] = [];
  walk(
    { node: tree, stem: "", indent: "" },
    {
      enter({ node, stem, indent }, depth) {
        const children = childrenOf(node);
        const isWordAlone = children.length === 1 && typeof children[0] === "string";
        if (isWordAlone) lines.push(`${stem}${labelOf(node)}  ${children[0]}`);
        else lines.push(stem + (depth < MAX_OUTLINE_DEPTH ? labelOf(node) : bracketed(node)));
        if (isWordAlone || depth === MAX_OUTLINE_DEPTH) return [];
        return children.map((child, i) =>
          i === children.length - 1
            ? { node: child, stem: `${indent}└─ `, indent: `${indent}   ` }
            : { node: child, stem: `${indent}├─ `, indent: `${indent}│  ` },
        );
      },
    },
  );
  return lines.join("\n");
}
