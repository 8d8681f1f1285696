// A sentence's parses as PC-PATR prints them: for each a number, the tree and the features; then the count.
import type { FeatureNode } from "@patr/grammar";
import { type DisplayNode, nodesOf, numberNodes, type Parses, Tags } from "@patr/render";
import { displayWidth } from "@patr/text";
import type { Display } from "./display.ts";
import { featuresText } from "./features.ts";
import { flatTree, fullTree, indentedTree } from "./trees.ts";

const TAB = 8;

/**
 * The text, a parse at a time. `withGlosses` says whether any word of the lexicon has a gloss, which gives a drawn tree
 * a row for them.
 */
export function* parsesText(parses: Parses, settings: Display, withGlosses: boolean): Iterable<string> {
  const { count } = parses;
  const display = { ...settings, gloss: withGlosses && settings.gloss };
  const shown = Math.min(Number(count), parses.limit);
  if (display.tree === "off" && !display.features) {
    yield (display.gloss ? "\n".repeat(shown) : "") + countLine(count, shown);
    return;
  }
  const { common } = parses;
  const numbers = count > 1n || display.allFeatures ? new Map<number, number>() : undefined;
  const name = ({ category, id }: DisplayNode) => (numbers ? `${category}_${numbers.get(id)}` : category);
  const label = (node: DisplayNode) => `${name(node)}${common.has(node.id) ? "+" : ""}${node.failed ? "-" : ""}`;
  let rank = 0;
  for (const tree of parses.trees) {
    if (numbers) numberNodes(nodesOf(tree), numbers);
    const heading = display.tree === "off" ? "" : `\n${++rank}:\n`;
    let drawing = display.gloss ? "\n" : "";
    if (display.tree === "full") drawing = fullTree(tree, label, display) + drawing;
    else if (display.tree !== "off")
      drawing = `${(display.tree === "flat" ? flatTree : indentedTree)(tree, label, display)}\n`;
    if (!display.features) yield heading + drawing;
    else if (display.allFeatures) yield heading + drawing + everyNode(tree, name, display);
    else yield heading + drawing + block(tree.category, tree.built, new Tags([tree.built]), display);
  }
  yield countLine(count, shown);
}

function countLine(count: bigint, shown: number): string {
  if (count <= 1n) return count === 1n ? "1 parse found\n" : "";
  return `${count} parses found${shown < count ? ` (${shown} printed)` : ""}\n`;
}

function everyNode(tree: DisplayNode, name: (node: DisplayNode) => string, display: Display): string {
  const nodes = nodesOf(tree);
  const tags = new Tags(nodes.map(({ features }) => features));
  const blocks = nodes.map((node) => {
    const { features, built } = node;
    const asBuilt = (remark: string) => block(name(node) + remark, built, new Tags([built]), display);
    if (features === undefined) return asBuilt(node.failed ? " (failed)" : "");
    if (!node.entry) return block(name(node), features, tags, display);
    return block(`${name(node)} (unified)`, features, tags, display) + asBuilt(" (lexicon)");
  });
  return blocks.join("");
}

function block(title: string, features: FeatureNode | undefined, tags: Tags, display: Display): string {
  const width = displayWidth(title) + 2;
  const column = Math.ceil(width / TAB) * TAB;
  const heading = display.flatFeatures ? `${title}: ${" ".repeat(column - width)}` : `${title}:\n`;
  return `${heading}${features === undefined ? "" : featuresText(features, tags, display, column + 1)}\n`;
}
