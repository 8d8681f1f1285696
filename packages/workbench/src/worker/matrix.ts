// A feature structure as the page shows it. Those of real grammars have hundreds of rows, so large ones are folded.
import { type FeatureNode, isTerm, NONTERMINAL, printValue } from "@patr/grammar";
import { arcsOf, counted, type MatrixNode, matrixOf, matrixPicture, toSvg } from "@patr/render";
import { type Features, FOLDED } from "../protocol.ts";

/** The most nodes of a tree, or cells of a matrix, that the page can take in without a stall. */
export const MAX_DRAWN = 5000;

interface MatrixOptions {
  /** The rows that it may take, if folding can bring it down to so few. */
  readonly rows: number;
  /** The path to the cell that is to be marked. Nothing on the way to it is folded. */
  readonly clash?: readonly string[];
}

export function matrixView(root: FeatureNode, { rows, clash }: MatrixOptions): Features {
  const name = arcsOf(root)?.find(([label]) => label === NONTERMINAL)?.[1];
  if (isTerm(root)) return { term: printValue(root) };
  if (typeof name === "string" && arcsOf(root)?.length === 1) return { term: name };
  const shown = folded(root, rows, new Set(along(root, clash ?? [])));
  const size = matrixOf(shown).length;
  if (size > MAX_DRAWN) return `This structure has ${size} values, too many to draw at once.`;
  const picture = matrixPicture(shown);
  const indices = new Map(picture.nodes.map((cell, index) => [cell, index]));
  const cells = picture.nodes.map(({ label, parent }) => ({ label, parent: parent && indices.get(parent) }));
  return { svg: toSvg(picture), cells, marked: clash && indices.get(nodeAt(picture.nodes, clash)) };
}

/** The root, and the value after each step of the path, as far as it goes. */
export function along(root: FeatureNode, path: readonly string[]): FeatureNode[] {
  const values = [root];
  for (const label of path) {
    const arc = arcsOf(values[values.length - 1])?.find(([other]) => other === label);
    if (!arc) break;
    values.push(arc[1]);
  }
  return values;
}

/** A path through a tag goes on where that tag's value is shown. */
function nodeAt(nodes: readonly MatrixNode[], path: readonly string[]): MatrixNode {
  let reached = nodes[0];
  for (const label of path) {
    const { value } = reached;
    const inner = nodes.find((node) => node.value === value)?.children.find((node) => node.label === label);
    if (!inner) break;
    reached = inner;
  }
  return reached;
}

/** A copy in which structures are opened from the top down while there is room, and the rest only give their size. */
function folded(root: FeatureNode, rows: number, kept: ReadonlySet<FeatureNode>): FeatureNode {
  const extraRows = (node: FeatureNode) => Math.max(0, (arcsOf(node)?.length ?? 0) - 1);
  let room = [...kept].reduce((left: number, node) => left - extraRows(node), rows - 1);
  const copies = new Map<FeatureNode, { kind: "structure"; arcs: Map<string, FeatureNode> }>();
  const copyOf = (node: FeatureNode): FeatureNode => {
    if (typeof node !== "object" || node?.kind !== "structure") return node;
    if (!copies.has(node)) copies.set(node, { kind: "structure", arcs: new Map() });
    return copies.get(node) as FeatureNode;
  };
  const copy = copyOf(root);
  for (const [node, { arcs }] of copies) {
    const cost = kept.has(node) ? 0 : extraRows(node);
    if (cost > 0 && cost > room) arcs.set(FOLDED, counted(cost + 1, "feature"));
    else {
      room -= cost;
      for (const [label, value] of arcsOf(node) ?? []) arcs.set(label, copyOf(value));
    }
  }
  return copy;
}
