// Where the nodes of a drawn tree go, in any unit of width.
import { type Branch, childrenOf } from "./walk.ts";

export interface Placed {
  readonly node: Branch;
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
export function layOut(tree: Branch, widthOf: (node: Branch) => number, gap: number): Layout {
  const strip = (node: Branch, row: number): Strip => ({ node, row, x: 0, children: [], left: 0, width: 0 });
  const nodes = [strip(tree, 0)];
  for (const { node, row, children } of nodes) {
    for (const child of childrenOf(node)) children.push(strip(child, row + 1));
    for (const child of children) nodes.push(child);
  }
  for (const parent of nodes.toReversed()) fit(parent, Math.ceil(widthOf(parent.node) / 2), gap);
  const lastRow = nodes[nodes.length - 1].row;
  for (const parent of nodes) {
    parent.x += parent.left;
    for (const child of parent.children) child.left += parent.left;
    if (typeof parent.node === "string") parent.row = lastRow;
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
