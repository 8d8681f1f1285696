import type { FeatureNode } from "@patr/grammar";
import { type MatrixNode, matrixOf } from "../features/matrix.ts";
import { isNode, textOf } from "../features/values.ts";
import { area, LINE_HEIGHT, type Picture, stroke, text, widthOf } from "./picture.ts";

/** From a bracket's upright to what it encloses, and the length of its tips. */
const INSET = 7;
const TIP = 4;
/** Above and below the rows inside a bracket. */
const PADDING = 3;
const COLUMN_GAP = 10;
const TAG_HEIGHT = 14;
const TAG_GAP = 4;

export interface MatrixPicture extends Picture {
  /** In reading order. Each is a `<g class="cell" data-cell="ITS INDEX HERE">`, whose area holds its label and value. */
  readonly nodes: readonly MatrixNode[];
}

/** The room that a node's value takes, with its tag. A label stands to the left of that, in its parent's column. */
interface Box {
  x: number;
  y: number;
  readonly width: number;
  readonly height: number;
  /** Of the column of labels inside it, with the gap after them. */
  readonly column: number;
}

/** An attribute-value matrix in brackets. A tag is a `<g class="tag" data-tag="ITS NUMBER">`. */
export function matrixPicture(root: FeatureNode): MatrixPicture {
  return pictureOfNodes(matrixOf(root));
}

/** The same for a matrix that has been unfolded already. */
export function pictureOfNodes(nodes: readonly MatrixNode[]): MatrixPicture {
  const boxes = new Map<MatrixNode, Box>();
  const boxOf = (node: MatrixNode) => boxes.get(node) as Box;
  for (const node of nodes.toReversed()) boxes.set(node, measure(node, node.children.map(boxOf)));
  const elements = nodes.map((node, index) => {
    const box = boxOf(node);
    let y = box.y + PADDING;
    for (const inner of node.children.map(boxOf)) {
      Object.assign(inner, { x: box.x + tagRoom(node) + INSET + box.column, y });
      y += inner.height;
    }
    const column = node.parent ? boxOf(node.parent).column : 0;
    const label = column > 0 ? text(node.label, box.x - column, middleOf(box), 'class="label" opacity="0.72"') : "";
    const whole = area(box.x - column - 2, box.y, box.width + column + 4, box.height);
    return `<g class="cell" data-cell="${index}">${whole}${label}${drawTag(node, box)}${drawValue(node, box)}</g>`;
  });
  const { width, height } = boxOf(nodes[0]);
  return { width, height, body: `<g class="matrix">\n${elements.join("\n")}\n</g>`, nodes };
}

/** A value that nothing constrains is drawn as empty brackets. */
const isText = ({ kind, value }: MatrixNode): boolean => kind === "text" && !(isNode(value) && value.kind === "leaf");
const middleOf = ({ y, height }: Box): number => y + height / 2;
const tagWidth = (tag: number): number => 6 + 7 * `${tag}`.length;
const tagRoom = ({ tag }: MatrixNode): number => (tag ? tagWidth(tag) + TAG_GAP : 0);

function measure(node: MatrixNode, inner: readonly Box[]): Box {
  const box = { x: 0, y: 0, width: tagRoom(node), height: LINE_HEIGHT, column: 0 };
  if (node.kind === "reference") return box;
  if (isText(node)) return { ...box, width: box.width + widthOf(textOf(node.value)) };
  const labels = node.kind === "structure" ? node.children : [];
  const column = labels.reduce((widest, { label }) => Math.max(widest, widthOf(label) + COLUMN_GAP), 0);
  const values = inner.reduce((widest, { width }) => Math.max(widest, width), 0);
  const rows = inner.reduce((sum, { height }) => sum + height, 0);
  const height = Math.max(LINE_HEIGHT, rows + 2 * PADDING);
  return { ...box, width: box.width + column + values + 2 * INSET, height, column };
}

function drawTag({ tag }: MatrixNode, box: Box): string {
  if (!tag) return "";
  const frame = stroke(
    `M${box.x + 0.5} ${middleOf(box) - TAG_HEIGHT / 2 + 0.5}h${tagWidth(tag)}v${TAG_HEIGHT - 1}h${-tagWidth(tag)}z`,
  );
  const number = text(
    `${tag}`,
    box.x + 0.5 + tagWidth(tag) / 2,
    middleOf(box) - 1,
    'font-size="11" text-anchor="middle"',
  );
  return `<g class="tag" data-tag="${tag}">${frame}${number}</g>`;
}

function drawValue(node: MatrixNode, box: Box): string {
  const start = box.x + tagRoom(node);
  if (node.kind === "reference") return "";
  if (isText(node)) return text(textOf(node.value), start, middleOf(box), 'class="value"');
  const [top, bottom] = [box.y + 2.5, box.y + box.height - 2.5];
  const bracket = (x: number, tip: number) =>
    `M${x + tip} ${top}${node.kind === "list" ? `L${x} ${middleOf(box)}L` : `H${x}V${bottom}L`}${x + tip} ${bottom}`;
  return stroke(bracket(start + 0.5, TIP) + bracket(box.x + box.width - 0.5, -TIP), 'class="brackets"');
}
