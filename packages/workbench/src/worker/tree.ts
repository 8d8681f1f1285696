// Trees and matrices as the page shows them.
import type { ParseResult, ParseTree } from "@patr/chart";
import { interlinearOf, matrixAsLatex, matrixPicture, meaningOf, toSvg, treeAsLatex, treePicture } from "@patr/render";
import { PatrError } from "@patr/text";
import { ruleText } from "@patr/tools";
import type { NodeView, Prose, RenderQuery, TreeChoice, TreeView } from "../protocol.ts";
import { along, MAX_DRAWN, matrixView } from "./matrix.ts";
import { at, placeOf } from "./session.ts";

/** About what a window has room for. */
const ROWS = 28;

/** What a choice comes to. A parse or a node that is not there gives way to the first. */
function chosen(result: ParseResult, choice: TreeChoice) {
  const rank = result.has(choice.rank) ? choice.rank : 0n;
  const tree = result.tree(rank);
  const picture = treePicture(tree, "root", true);
  const node = choice.node < picture.nodes.length ? choice.node : 0;
  const features = choice.asBuilt || node === 0 ? picture.nodes[node].built : picture.nodes[node].features;
  return { rank, tree, picture, node, features, part: along(features, choice.path).at(choice.path.length) };
}

/** A matrix is whole here, even if the page shows it folded. */
export function rendered(result: ParseResult, query: RenderQuery): string {
  const { tree, picture, part } = chosen(result, query);
  if (query.what === "tree") return query.format === "svg" ? toSvg(picture) : treeAsLatex(tree);
  if (part === undefined) throw new PatrError("There are no features to copy.");
  return query.format === "svg" ? toSvg(matrixPicture(part)) : matrixAsLatex(part);
}

export function treeView(result: ParseResult, choice: TreeChoice): TreeView {
  const { rank, tree, picture, node, features, part } = chosen(result, choice);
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
    meaning: meaningOf(features),
    interlinear: interlinearUnder(picture.nodes[node], picture.nodes, result),
  };
}

/** It is empty unless some word of the sentence has been taken apart. `nodes` are those of the whole tree. */
function interlinearUnder(
  phrase: ParseTree,
  nodes: readonly ParseTree[],
  { lattice }: ParseResult,
): TreeView["interlinear"] {
  if (lattice.hasParts || nodes.some(({ entry }) => entry?.analysis)) return interlinearOf(phrase).columns;
  // A word of an ANA file has its morphs in a feature, and their names in its gloss.
  const morphsOf = ({ entry, built }: ParseTree) => entry && built.arcs.get("decomposition");
  const words = nodes.filter(({ entry, start, end }) => entry && start >= phrase.start && end <= phrase.end);
  if (!words.some((word) => typeof morphsOf(word) === "string")) return [];
  return words
    .toSorted((a, b) => a.start - b.start)
    .map((word) => [word.children.join(" "), `${morphsOf(word) ?? ""}`, word.entry?.gloss?.replaceAll(" ", "-") ?? ""]);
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
  if (entry?.analysis) return ["The analysis ", { code: entry.analysis.form }];
  return entry ? ["The entry for ", { words: entry.word }, entry.gloss ? ` ‘${entry.gloss}’` : ""] : [];
}
