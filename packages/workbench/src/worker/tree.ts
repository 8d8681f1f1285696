// Trees and matrices as the page shows them.
import type { ParseResult, ParseTree } from "@patr/chart";
import { meaningOf, toSvg, treePicture } from "@patr/render";
import { PatrError } from "@patr/text";
import { ruleText } from "@patr/tools";
import type { NodeView, Prose, TreeChoice, TreeView } from "../protocol.ts";
import { along, MAX_DRAWN, matrixView } from "./matrix.ts";
import { at, placeOf } from "./session.ts";

/** About what a window has room for. */
const ROWS = 28;

export function treeView(result: ParseResult, choice: TreeChoice): TreeView {
  const rank = result.has(choice.rank) ? choice.rank : 0n;
  const tree = result.tree(rank);
  const picture = treePicture(tree);
  if (picture.nodes.length > MAX_DRAWN)
    throw new PatrError(`This tree has ${picture.nodes.length} nodes, too many to draw.`);
  const parents = parentsOf(picture.nodes);
  const words = wordsUnder(picture.nodes);
  const nodes = picture.nodes.map((phrase, index): NodeView => {
    const span = phrase.rule?.span ?? phrase.entry?.span;
    const maker = [...makerOf(phrase), ...at(span)];
    return {
      category: phrase.category,
      words: words.get(phrase) ?? "",
      parent: parents[index],
      maker,
      place: span && placeOf(span),
    };
  });
  const node = choice.node < nodes.length ? choice.node : 0;
  const features = choice.asBuilt || node === 0 ? picture.nodes[node].built : picture.nodes[node].features;
  const part = along(features, choice.path).at(choice.path.length);
  const rows = choice.unfolded ? Infinity : ROWS;
  return {
    kind: "tree",
    rank,
    count: result.uncounted ? rank + (result.has(rank + 1n) ? 2n : 1n) : result.count,
    isCounted: !result.uncounted,
    probability: tree.probability,
    svg: toSvg(picture),
    nodes,
    node,
    features: part === undefined ? `This phrase has no <${choice.path.join(" ")}>.` : matrixView(part, { rows }),
    meaning: choice.path.length === 0 ? meaningOf(features) : undefined,
  };
}

/** A DCG's parse is a term. It is written out in place of the features. */
export function termView(result: ParseResult, choice: TreeChoice): TreeView {
  const view = treeView(result, choice);
  const term = result.tree(view.rank).built.arcs.get("term");
  return { ...view, features: "The parse of a DCG is a term, and has no features.", meaning: term?.toString() };
}

/** The picture lists the phrases row by row, so each one's daughters come together, and in its own order. */
function parentsOf(nodes: readonly ParseTree[]): (number | undefined)[] {
  const daughters = nodes.flatMap(({ children }, index) =>
    children.flatMap((child) => (typeof child === "string" ? [] : index)),
  );
  return [undefined, ...daughters];
}

/** Taken from the leaves, since the nodes of a DCG's term do not say which tokens they cover. */
function wordsUnder(nodes: readonly ParseTree[]): Map<ParseTree, string> {
  const words = new Map<ParseTree, string>();
  for (const node of nodes.toReversed()) {
    const parts = node.children.map((child) => (typeof child === "string" ? child : words.get(child)));
    words.set(node, parts.filter(Boolean).join(" "));
  }
  return words;
}

function makerOf({ rule, entry, constituents }: ParseTree): Prose {
  if (rule) return [{ code: ruleText(rule, constituents) }, rule.id ? ` {${rule.id.trim()}}` : ""];
  return entry ? ["The entry for ", { words: entry.word }, entry.gloss ? ` ‘${entry.gloss}’` : ""] : [];
}
