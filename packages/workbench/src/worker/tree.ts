// Trees and matrices as the page shows them.
import type { ParseResult, ParseTree } from "@patr/chart";
import type { FeatureNode } from "@patr/grammar";
import { arcsOf, matrixOf, matrixPicture, meaningOf, toSvg, treePicture } from "@patr/render";
import { PatrError } from "@patr/text";
import { ruleText } from "@patr/tools";
import type { Matrix, NodeView, Prose, TreeChoice, TreeView } from "../protocol.ts";
import { at, placeOf } from "./session.ts";

/** The most nodes of a tree, or cells of a matrix, that the page can take in without a stall. */
export const MAX_DRAWN = 5000;

export function treeView(result: ParseResult, choice: TreeChoice): TreeView {
  const rank = choice.rank < result.count ? choice.rank : 0n;
  const tree = result.tree(rank);
  const picture = treePicture(tree);
  if (picture.nodes.length > MAX_DRAWN)
    throw new PatrError(`This tree has ${picture.nodes.length} nodes, too many to draw.`);
  const parents = parentsOf(picture.nodes);
  const nodes = picture.nodes.map((phrase, index): NodeView => {
    const words = result.tokens.slice(phrase.start, phrase.end).map(({ text }) => text);
    const span = phrase.rule?.span ?? phrase.entry?.span;
    const maker = [...makerOf(phrase), ...at(span)];
    return {
      category: phrase.category,
      words: words.join(" "),
      parent: parents[index],
      maker,
      place: span && placeOf(span),
    };
  });
  const node = choice.node < nodes.length ? choice.node : 0;
  const features = choice.asBuilt || node === 0 ? picture.nodes[node].built : picture.nodes[node].features;
  const part = follow(features, choice.path);
  return {
    kind: "tree",
    rank,
    count: result.count,
    probability: tree.probability,
    svg: toSvg(picture),
    nodes,
    node,
    features: part === undefined ? `This phrase has no <${choice.path.join(" ")}>.` : matrixView(part),
    meaning: choice.path.length === 0 ? meaningOf(features) : undefined,
  };
}

/** The picture lists the phrases row by row, so each one's daughters come together, and in its own order. */
function parentsOf(nodes: readonly ParseTree[]): (number | undefined)[] {
  const daughters = nodes.flatMap(({ children }, index) =>
    children.flatMap((child) => (typeof child === "string" ? [] : index)),
  );
  return [undefined, ...daughters];
}

function makerOf({ rule, entry, constituents }: ParseTree): Prose {
  if (rule) return [{ code: ruleText(rule, constituents) }, rule.id ? ` {${rule.id.trim()}}` : ""];
  return entry ? ["The entry for ", { words: entry.word }, entry.gloss ? ` ‘${entry.gloss}’` : ""] : [];
}

function follow(root: FeatureNode, path: readonly string[]): FeatureNode | undefined {
  return path.reduce<FeatureNode | undefined>(
    (value, label) => (value === undefined ? value : arcsOf(value)?.find(([other]) => other === label)?.[1]),
    root,
  );
}

/** With the cell at the end of `clash` marked. A path through a tag goes on where that tag's value is shown. */
export function matrixView(root: FeatureNode, clash?: readonly string[]): Matrix | string {
  const size = matrixOf(root).length;
  if (size > MAX_DRAWN) return `This structure has ${size} values, too many to draw at once.`;
  const picture = matrixPicture(root);
  const indices = new Map(picture.cells.map((cell, index) => [cell, index]));
  const cells = picture.cells.map(({ label, parent }) => ({ label, parent: parent && indices.get(parent) }));
  let marked = picture.cells[0];
  for (const label of clash ?? []) {
    const { value } = marked;
    const inner = picture.cells.find((cell) => cell.value === value)?.cells.find((cell) => cell.label === label);
    if (!inner) break;
    marked = inner;
  }
  return { svg: toSvg(picture), cells, marked: clash && indices.get(marked) };
}
