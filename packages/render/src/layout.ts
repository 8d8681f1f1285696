// Where the nodes of a drawn tree go, in any unit of width.
import type { Label } from "./labels.ts";

export interface Placed {
  readonly label: Label;
  /** Its row. The words are all on the last, so that the sentence reads across. */
  row: number;
  /** The middle of its label, from the left of the drawing. */
  x: number;
  readonly children: Placed[];
}

export interface Layout {
  /** The root, then every other node after its parent. */
  readonly nodes: readonly Placed[];
  readonly width: number;
  readonly rows: number;
}

/** A subtree has a strip of the drawing to itself. Until the last pass, `x` counts from the left of that strip. */
interface Strip extends Placed {
  readonly children: Strip[];
  /** From the left of its parent's strip. */
  left: number;
  width: number;
}

/** Puts each node midway over its outermost children. Every position is a whole number. */
export function layOut(root: Label, widthOf: (label: Label) => number, gap: number): Layout {
  const strip = (label: Label, row: number): Strip => ({ label, row, x: 0, children: [], left: 0, width: 0 });
  const nodes = [strip(root, 0)];
  for (const { label, row, children } of nodes) {
    for (const child of label.children) children.push(strip(child, row + 1));
    for (const child of children) nodes.push(child);
  }
  for (const parent of nodes.toReversed()) fit(parent, Math.ceil(widthOf(parent.label) / 2), gap);
  const lastRow = nodes[nodes.length - 1].row;
  for (const parent of nodes) {
    parent.x += parent.left;
    for (const child of parent.children) child.left += parent.left;
    if (typeof parent.label.node === "string") parent.row = lastRow;
  }
  return { nodes, width: nodes[0].width, rows: lastRow + 1 };
}

function fit(parent: Strip, halfLabel: number, gap: number): void {
  const { children } = parent;
  const [first, last] = [children[0], children[children.length - 1]];
  let right = -gap;
  for (const child of children) {
    child.left = right + gap;
    right = child.left + child.width;
  }
  const middle = first ? Math.floor((first.x + last.left + last.x) / 2) : 0;
  const overhang = Math.max(0, halfLabel - middle);
  for (const child of children) child.left += overhang;
  parent.x = middle + overhang;
  parent.width = Math.max(right + overhang, parent.x + halfLabel);
}

/** The top of each row, and then the bottom of the last plus `gap`. A row is as high as its highest label. */
export function rowTops({ nodes, rows }: Layout, heightOf: (label: Label) => number, gap: number): number[] {
  const heights = Array<number>(rows).fill(0);
  for (const { label, row } of nodes) heights[row] = Math.max(heights[row], heightOf(label));
  const tops = [0];
  for (const [row, height] of heights.entries()) tops.push(tops[row] + height + gap);
  return tops;
}
