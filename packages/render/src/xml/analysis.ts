// PC-PATR's XML, which other programs read. Its ids are `s<sentence>_<parse>._<node>` for a node, and
// `s<sentence>_<parse>.co<n>` for a shared value; in a structure that stands alone, `_<node>` comes before the `.co`.

import { Tags } from "../features/tags.ts";
import { type Report, type ReportedPhrase, verdictOf } from "../report.ts";
import { walk } from "../walk.ts";
import { attribute, characters } from "./escape.ts";
import { margin, StructureWriter } from "./features.ts";
import { ID_PREFIX, withSentenceNumber } from "./ids.ts";
import {
  commonNodes,
  type DisplayNode,
  glossOf,
  nodesOf,
  numberNodes,
  type Parses,
  phrasesUnder,
  wordOf,
  type XmlOptions,
} from "./nodes.ts";

/** What the parses of one sentence share. */
interface SentenceState {
  readonly display: XmlOptions;
  readonly common: ReadonlySet<number>;
  readonly numbers: Map<number, number>;
  readonly structures: StructureWriter;
}

/** FLEx allocates an array of `count` entries for each sentence of a text, so that attribute stops here. */
const MAX_COUNT = 10_000;

/**
 * An `Analysis` element, a parse at a time, since it may run to megabytes. `input` is its `Input` element, if any.
 * Each piece still needs {@link withSentenceNumber}.
 */
export function parsesXml(parses: Parses, display: XmlOptions, input = ""): Iterable<string> {
  // FLEx puts the parses that are written into its array, so the count is never less than their number.
  const cap = Math.max(MAX_COUNT, parses.limit);
  if (parses.count <= cap) return analysisXml(parses, display, parses.count, input);
  // PC-PATR's DTD allows no further attribute or element, but any element may hold a processing instruction.
  return analysisXml(parses, display, BigInt(cap), `<?exact-count ${parses.count}?>\n${input}`);
}

/** `preface` comes before the first parse. */
function* analysisXml({ trees, fails, common }: Parses, display: XmlOptions, count: bigint, preface = "") {
  const sentence = { display, common, numbers: new Map<number, number>(), structures: new StructureWriter() };
  yield `<Analysis count="${count}"${fails ? ' fail="true"' : ""}>\n${preface}`;
  let rank = 0;
  for (const tree of trees) yield parseXml(tree, `${ID_PREFIX}${++rank}`, sentence);
  yield "</Analysis>\n";
}

function parseXml(tree: DisplayNode, parse: string, { display, common, numbers, structures }: SentenceState): string {
  const nodes = nodesOf(tree);
  numberNodes(nodes, numbers);
  const tags = new Tags(display.features ? nodes.map(({ features }) => features) : []);
  const printed = new Set<number>();
  let text = "  <Parse>\n";
  /** The end tags that are due. */
  const ends: string[] = [];
  walk<DisplayNode | string>(tree, {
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
      if (display.features) text += nodeFeatures(node, structures, tags, parse, `${parse}_${number}`, indent);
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
function nodeFeatures(
  node: DisplayNode,
  structures: StructureWriter,
  tags: Tags,
  parse: string,
  own: string,
  indent: number,
) {
  const { features, entry } = node;
  const alone = (element: string) => node.built && structures.alone(element, node.built, own, indent + 2);
  if (features !== undefined)
    return structures.write("Fs", features, tags, parse, indent + 2) + (entry ? alone("Lexfs") : "");
  return (alone("Fs") ?? `${margin(indent)}<Fs></Fs>\n`) + (entry ? `${margin(indent)}<Lexfs></Lexfs>\n` : "");
}

const DOCUMENT_DISPLAY: XmlOptions = { features: true, gloss: true, glossFeature: "gloss" };

/** A `Fragment` or a `Phrase` element for each. Their parses are numbered on from the sentence's, so that ids differ. */
function phrasesXml({ trees, fragments = [], phrases = [] }: Report): string {
  let rank = trees.length;
  const elementFor = (name: string, { start, end, text, tree }: ReportedPhrase): string => {
    const attributes = ` start="${start}" end="${end}"${attribute("cat", tree?.category)}${attribute("text", text)}`;
    if (!tree) return `<${name}${attributes}/>\n`;
    const state = {
      display: DOCUMENT_DISPLAY,
      common: new Set<number>(),
      numbers: new Map(),
      structures: new StructureWriter(),
    };
    return `<${name}${attributes}>\n${parseXml(tree, `${ID_PREFIX}${++rank}`, state)}</${name}>\n`;
  };
  return [
    ...fragments.map((each) => elementFor("Fragment", each)),
    ...phrases.map((each) => elementFor("Phrase", each)),
  ].join("");
}

function clashesXml({ failure }: Report): string {
  const elements = (failure?.clashes ?? []).map(({ start, end, path, values, message, rule, place }) => {
    const texts = Object.entries({ path: path.join(" "), message, rule, place }).map(([name, text]) =>
      attribute(name, text),
    );
    const inside = values.map((value) => `<Value>${characters(value)}</Value>`);
    return `<Clash start="${start}" end="${end}"${texts.join("")}>${inside.join("")}</Clash>\n`;
  });
  return elements.join("");
}

/**
 * `--format xml`: one document, in which each sentence holds the `Analysis` that PC-PATR would write, with its exact count.
 * An `Analysis` must have a count, so if the parses were not counted, it has a lower bound, and the sentence says so.
 */
export const XML_DOCUMENT = {
  opening: '<?xml version="1.0" encoding="UTF-8"?>\n<Sentences>\n',
  write(report: Report): string {
    const { sentence, status, isUncounted, trees, counters } = report;
    const count = report.count > trees.length ? report.count : BigInt(trees.length);
    const common = !isUncounted && count === BigInt(trees.length) ? commonNodes(trees) : new Set<number>();
    const message = attribute("message", status === "ok" && !report.repairs ? report.message : verdictOf(report));
    const parses = { count, limit: trees.length, trees, fails: false, common };
    const analysis = [...analysisXml(parses, DOCUMENT_DISPLAY, count)].join("");
    const figures = Object.entries(counters ?? {}).map(([name, value]) => attribute(name, `${value}`));
    const stats = counters ? `<Stats${figures.join("")}/>\n` : "";
    const marks = `${isUncounted ? ' counted="false"' : ""}${attribute("repaired", report.repairs?.[0].sentence)}${message}${attribute("incomplete", report.incomplete)}`;
    return `<Sentence${attribute("text", sentence)} status="${status}"${marks}>\n${analysis}${phrasesXml(report)}${clashesXml(report)}${stats}</Sentence>\n`;
  },
  number: withSentenceNumber,
  closing: "</Sentences>\n",
};
