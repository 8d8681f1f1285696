// The nodes of a sentence's parses, as PC-PATR numbers and marks them in its XML and in its other displays.
import type { ParseTree } from "@patr/chart";
import type { FeatureNode } from "@patr/grammar";
import { arcsOf } from "../features/values.ts";

/** What the XML shows of each node. */
export interface XmlOptions {
  readonly features: boolean;
  readonly gloss: boolean;
  /** The feature that holds the gloss of a word whose entry has none of its own. */
  readonly glossFeature: string;
}

/** A node of a parse, or of what is shown in place of one. */
export interface DisplayNode extends Pick<ParseTree, "category" | "rule" | "entry" | "id"> {
  readonly children: readonly (DisplayNode | string)[];
  /** Absent if there are none to show. */
  readonly features?: FeatureNode;
  readonly built?: FeatureNode;
  /** Whether its equations cannot be met. */
  readonly failed?: boolean;
}

export interface Parses {
  readonly count: bigint;
  /** The most that are shown, and those trees. They may be made as they are asked for, so that few are held at once. */
  readonly limit: number;
  readonly trees: Iterable<DisplayNode>;
  /** Whether any of their nodes has failed. */
  readonly fails: boolean;
  /** The ids of the nodes that every parse has, if there are several parses. */
  readonly common: ReadonlySet<number>;
}

export const phrasesUnder = ({ children }: DisplayNode): DisplayNode[] =>
  children.filter((child) => typeof child !== "string");

/** The words that a node holds itself, as they were typed. */
export const wordOf = ({ children }: DisplayNode): string =>
  children.filter((child) => typeof child === "string").join(" ");

export function glossOf(node: DisplayNode, display: Omit<XmlOptions, "features">): string | undefined {
  if (!node.entry || !display.gloss) return undefined;
  const gloss = node.entry.gloss ?? arcsOf(node.built ?? null)?.find(([label]) => label === display.glossFeature)?.[1];
  return typeof gloss === "string" ? gloss : undefined;
}

/** Each before its children. */
export function nodesOf(tree: DisplayNode): DisplayNode[] {
  const nodes: DisplayNode[] = [];
  for (const waiting = [tree]; waiting.length > 0; ) {
    const node = waiting.pop() as DisplayNode;
    const { children } = node;
    nodes.push(node);
    for (let i = children.length - 1; i >= 0; i--)
      if (typeof children[i] !== "string") waiting.push(children[i] as DisplayNode);
  }
  return nodes;
}

/** Gives each node that has none the next number from 1, by its id. So a subtree keeps its number in later parses. */
export function numberNodes(nodes: readonly DisplayNode[], numbers: Map<number, number>): void {
  for (const { id } of nodes) if (!numbers.has(id)) numbers.set(id, numbers.size + 1);
}

/** The ids of the nodes that all these trees have. With one tree, none is marked. */
export function commonNodes(trees: Iterable<DisplayNode>): Set<number> {
  let common: Set<number> | undefined;
  let several = false;
  for (const tree of trees) {
    const earlier = common;
    several = earlier !== undefined;
    common = new Set();
    for (const { id } of nodesOf(tree)) if (!earlier || earlier.has(id)) common.add(id);
    if (common.size === 0) break;
  }
  return several && common ? common : new Set();
}
