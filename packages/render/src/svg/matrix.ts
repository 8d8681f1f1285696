import type { FeatureNode } from "@patr/grammar";
import { type Cell, matrixOf } from "../matrix.ts";
import { isNode, textOf } from "../values.ts";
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
  readonly cells: readonly Cell[];
}

/** The room that a cell's value takes, with its tag. A label stands to the left of that, in its parent's column. */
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
  const cells = matrixOf(root);
  const boxes = new Map<Cell, Box>();
  const boxOf = (cell: Cell) => boxes.get(cell) as Box;
  for (const cell of cells.toReversed()) boxes.set(cell, measure(cell, cell.cells.map(boxOf)));
  const elements = cells.map((cell, index) => {
    const box = boxOf(cell);
    let y = box.y + PADDING;
    for (const inner of cell.cells.map(boxOf)) {
      Object.assign(inner, { x: box.x + tagRoom(cell) + INSET + box.column, y });
      y += inner.height;
    }
    const column = cell.parent ? boxOf(cell.parent).column : 0;
    const label = column > 0 ? text(cell.label, box.x - column, middleOf(box), 'class="label" opacity="0.72"') : "";
    const whole = area(box.x - column - 2, box.y, box.width + column + 4, box.height);
    return `<g class="cell" data-cell="${index}">${whole}${label}${drawTag(cell, box)}${drawValue(cell, box)}</g>`;
  });
  const { width, height } = boxOf(cells[0]);
  return { width, height, body: `<g class="matrix">\n${elements.join("\n")}\n</g>`, cells };
}

/** A value that nothing constrains is drawn as empty brackets. */
const isText = ({ kind, value }: Cell): boolean => kind === "text" && !(isNode(value) && value.kind === "leaf");
const middleOf = ({ y, height }: Box): number => y + height / 2;
const tagWidth = (tag: number): number => 6 + 7 * `${tag}`.length;
const tagRoom = ({ tag }: Cell): number => (tag ? tagWidth(tag) + TAG_GAP : 0);

function measure(cell: Cell, inner: readonly Box[]): Box {
  const box = { x: 0, y: 0, width: tagRoom(cell), height: LINE_HEIGHT, column: 0 };
  if (cell.kind === "reference") return box;
  if (isText(cell)) return { ...box, width: box.width + widthOf(textOf(cell.value)) };
  const labels = cell.kind === "structure" ? cell.cells : [];
  const column = labels.reduce((widest, { label }) => Math.max(widest, widthOf(label) + COLUMN_GAP), 0);
  const values = inner.reduce((widest, { width }) => Math.max(widest, width), 0);
  const rows = inner.reduce((sum, { height }) => sum + height, 0);
  const height = Math.max(LINE_HEIGHT, rows + 2 * PADDING);
  return { ...box, width: box.width + column + values + 2 * INSET, height, column };
}

function drawTag({ tag }: Cell, box: Box): string {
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

function drawValue(cell: Cell, box: Box): string {
  const start = box.x + tagRoom(cell);
  if (cell.kind === "reference") return "";
  if (isText(cell)) return text(textOf(cell.value), start, middleOf(box), 'class="value"');
  const [top, bottom] = [box.y + 2.5, box.y + box.height - 2.5];
  const bracket = (x: number, tip: number) =>
    `M${x + tip} ${top}${cell.kind === "list" ? `L${x} ${middleOf(box)}L` : `H${x}V${bottom}L`}${x + tip} ${bottom}`;
  return stroke(bracket(start + 0.5, TIP) + bracket(box.x + box.width - 0.5, -TIP), 'class="brackets"');
}
