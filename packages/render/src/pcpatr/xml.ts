// PC-PATR's XML, which other programs read. Its ids are `s<sentence>_<parse>._<node>` for a node, and
// `s<sentence>_<parse>.co<n>` for a shared value; in a structure that stands alone, `_<node>` comes before the `.co`.
import type { FeatureNode } from "@patr/grammar";
import { type Report, verdictOf } from "../report.ts";
import { type Arc, arcsOf, isNode, textOf } from "../values.ts";
import { walk } from "../walk.ts";
import {
  commonNodes,
  type Display,
  glossOf,
  nodesOf,
  numberNodes,
  type Parses,
  phrasesUnder,
  type Shown,
  Tags,
  wordOf,
} from "./display.ts";
import { attribute, characters } from "./escape.ts";

/** Indentation stops growing here, or the text would grow as the square of the depth. */
const MAX_INDENT = 400;
const MARGINS = Array.from({ length: MAX_INDENT + 1 }, (_, indent) => " ".repeat(indent));
const margin = (indent: number): string => MARGINS[Math.min(indent, MAX_INDENT)];

/** An `Analysis` element. `input` is its `Input` element, if it has one. */
export function parsesXml({ count, trees, common }: Parses, display: Display, sentence = 0, input = ""): string {
  const numbers = numberNodes(trees);
  const fails = trees.some((tree) => nodesOf(tree).some(({ failed }) => failed));
  const parses = trees.map((tree, index) => parseXml(tree, `s${sentence}_${index + 1}`, numbers, common, display));
  return `<Analysis count="${count}"${fails ? ' fail="true"' : ""}>\n${input}${parses.join("")}</Analysis>\n`;
}

function parseXml(
  tree: Shown,
  parse: string,
  numbers: ReadonlyMap<number, number>,
  common: ReadonlySet<number>,
  display: Display,
): string {
  const tags = new Tags(display.features ? nodesOf(tree).map(({ features }) => features) : []);
  const printed = new Set<number>();
  let text = "  <Parse>\n";
  /** The end tags that are due. */
  const ends: string[] = [];
  walk<Shown | string>(tree, {
    enter(node, depth) {
      const indent = 4 + 2 * depth;
      // Only NLTK's rules have words among their daughters.
      if (typeof node === "string") {
        ends.push(`${margin(indent)}<Str>${characters(node)}</Str>\n`);
        return [];
      }
      const number = numbers.get(node.id);
      const id = ` id="${parse}._${number}"`;
      if (printed.has(node.id)) {
        ends.push(`${margin(indent)}<Shared${id}/>\n`);
        return [];
      }
      printed.add(node.id);
      const [word, gloss] = [wordOf(node), glossOf(node, display)];
      const element = word && phrasesUnder(node).length === 0 ? "Leaf" : "Node";
      const marks = (common.has(node.id) ? ' all="true"' : "") + (node.failed ? ' fail="true"' : "");
      text += `${margin(indent)}<${element}${attribute("cat", node.category)}${attribute("rule", node.rule?.id || undefined)}`;
      text += `${id}${marks}${attribute("gloss", gloss)}>\n`;
      if (display.features) text += nodeFeatures(node, tags, parse, `${parse}_${number}`, indent);
      if (element === "Leaf") text += `${margin(indent + 2)}<Str>${characters(word)}</Str>\n`;
      ends.push(`${margin(indent)}</${element}>\n`);
      return element === "Leaf" ? [] : node.children;
    },
    leave() {
      text += ends.pop();
    },
  });
  return `${text}  </Parse>\n`;
}

/** A node's features as it was built are read only where they are shown, since they are worked out on demand. */
function nodeFeatures(node: Shown, tags: Tags, parse: string, own: string, indent: number) {
  const { features, entry } = node;
  const alone = (element: string) =>
    node.built && structure(element, node.built, new Tags([node.built]), own, indent + 2);
  if (features !== undefined) return structure("Fs", features, tags, parse, indent + 2) + (entry ? alone("Lexfs") : "");
  return (alone("Fs") ?? `${margin(indent)}<Fs></Fs>\n`) + (entry ? `${margin(indent)}<Lexfs></Lexfs>\n` : "");
}

function structure(element: string, root: FeatureNode, tags: Tags, scope: string, indent: number): string {
  const lines = [`${margin(indent)}<${element}>\n`];
  /** The structures that are open, each with the arcs still to write. */
  const open = [arcsIn(root)];
  while (open.length > 0) {
    const arc = open[open.length - 1]?.next().value;
    if (!arc) open.pop();
    const [outer, inner] = [margin(Math.max(0, indent + 4 * open.length - 2)), margin(indent + 4 * open.length)];
    if (!arc) {
      lines.push(open.length === 0 ? `${inner}</${element}>\n` : `${inner}</Fs>\n${outer}</F>\n`);
      continue;
    }
    const [label, value] = arc;
    const isRepeated = isNode(value) && tags.isNumbered(value);
    const number = isNode(value) ? tags.numberOf(value) : undefined;
    const id = number === undefined ? undefined : `${scope}.co${number}`;
    const start = `${outer}<F${attribute("name", label)}`;
    const arcs = isRepeated ? undefined : arcsIn(value);
    if (isRepeated) lines.push(`${start}${attribute("fVal", id)}></F>\n`);
    else if (!arcs) lines.push(`${start}>${simpleValue(value, id)}</F>\n`);
    else {
      lines.push(`${start}>\n${inner}<Fs${attribute("id", id)}>\n`);
      open.push(arcs);
    }
  }
  // Joining makes one flat string, where adding would keep every piece alive until the text is written.
  return lines.join("");
}

function arcsIn(value: FeatureNode): Iterator<Arc, undefined> | undefined {
  return isNode(value) && value.kind === "structure" ? value.arcs.entries() : arcsOf(value)?.values();
}

function simpleValue(value: FeatureNode, id: string | undefined): string {
  if (isNode(value) && value.kind === "leaf") return `<Any${attribute("id", id)}/>`;
  const text = isNode(value) && value.kind === "default" ? value.atom : textOf(value);
  return `<Str${attribute("id", id)}>${characters(text)}</Str>`;
}

const DOCUMENT_DISPLAY: Display = {
  tree: "xml",
  features: true,
  allFeatures: true,
  flatFeatures: false,
  gloss: true,
  trim: false,
  glossFeature: "gloss",
};

/** `--format xml`: one document, in which each sentence holds the `Analysis` that PC-PATR would write. */
export const XML_DOCUMENT = {
  opening: '<?xml version="1.0" encoding="UTF-8"?>\n<Sentences>\n',
  write(report: Report): string {
    const { sentence, status, count, trees } = report;
    const common = count === BigInt(trees.length) ? commonNodes(trees) : new Set<number>();
    const message = attribute("message", status === "ok" ? undefined : verdictOf(report));
    const analysis = parsesXml({ count, limit: trees.length, trees, common }, DOCUMENT_DISPLAY);
    return `<Sentence${attribute("text", sentence)} status="${status}"${message}>\n${analysis}</Sentence>\n`;
  },
  closing: "</Sentences>\n",
};
