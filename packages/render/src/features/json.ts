// A feature structure as JSON. It is written piece by piece, since it may be too deep for JSON.stringify.
import type { FeatureNode } from "@patr/grammar";
import { walk } from "../walk.ts";
import { type MatrixNode, matrixOf, pathOf } from "./matrix.ts";
import { isNode, textOf } from "./values.ts";

/** Unfolding can multiply a structure's size without bound. Past this many repeated values, none is repeated. */
const MAX_REPEATED = 100_000;

const { stringify } = JSON;

export function featuresJson(root: FeatureNode): string {
  return unfolded(matrixOf(root, "asLists"));
}

/** For each shared value, a path through every arc that leads to it. */
export function sharedPaths(nodes: readonly MatrixNode[]): string[][][] {
  const groups: string[][][] = [];
  for (const node of nodes) {
    if (!node.tag) continue;
    groups[node.tag - 1] ??= [];
    groups[node.tag - 1].push(pathOf(node));
  }
  return groups;
}

export function unfolded(nodes: readonly MatrixNode[], maxRepeated = MAX_REPEATED): string {
  const firsts: MatrixNode[] = [];
  for (const node of nodes) if (node.tag) firsts[node.tag] ??= node;
  const above = new Set<MatrixNode>();
  const closers: { node?: MatrixNode; text: string }[] = [];
  let allowance = nodes.length + maxRepeated;
  let json = "";
  walk(nodes[0], {
    enter(node, _, isFirst) {
      if (--allowance < 0) return [];
      if (!isFirst) json += ",";
      if (node.parent?.kind === "structure") json += `${stringify(node.label)}:`;
      const first = node.tag ? firsts[node.tag] : node;
      const isCut = above.has(first) || (maxRepeated === 0 && first !== node);
      if (first.kind === "text" || isCut) {
        json += first.kind === "text" ? simpleJson(first.value) : stringify({ $ref: pathOf(first) });
        closers.push({ text: "" });
        return [];
      }
      json += first.kind === "list" ? "[" : "{";
      closers.push({ node: first, text: first.kind === "list" ? "]" : "}" });
      above.add(first);
      return first.children;
    },
    leave() {
      const { node, text } = closers.pop() ?? { text: "" };
      json += text;
      if (node) above.delete(node);
    },
  });
  return allowance < 0 ? unfolded(nodes, 0) : json;
}

function simpleJson(value: FeatureNode): string {
  if (typeof value === "bigint") return `${value}`;
  if (!isNode(value)) return stringify(value);
  if (value.kind === "leaf") return "null";
  return stringify(value.kind === "default" ? value.atom : textOf(value));
}
