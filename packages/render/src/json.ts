// JSON is written piece by piece: counts are integers of any size, and structures may be too deep for JSON.stringify.
import { type ParseTree, wordsOfTree } from "@patr/chart";
import type { ComplexNode, FeatureNode } from "@patr/grammar";
import { bracketed } from "./brackets.ts";
import { type MatrixNode, matrixOf, pathOf } from "./features/matrix.ts";
import { isNode, meaningOf, textOf } from "./features/values.ts";
import type { DrawOptions, Report, ReportedPhrase } from "./report.ts";
import { walk } from "./walk.ts";

/** Unfolding can multiply a structure's size without bound. Past this many repeated values, none is repeated. */
const MAX_REPEATED = 100_000;

const { stringify } = JSON;

/** The line of `--format jsonl`, without its ending. */
export function reportJson(report: Report, { morphs, glosses }: DrawOptions = {}): string {
  const { sentence, status, count, isUncounted, unknown, nearest, message, trees, counters, fields } = report;
  const isAnswered = status !== "limit" && status !== "error";
  const own = new Map([
    ["sentence", stringify(sentence)],
    ["status", stringify(status)],
    ["parses", isAnswered && !isUncounted ? `${count}` : "null"],
    ["unknown", unknown.length > 0 && isAnswered ? stringify(unknown) : undefined],
    ["nearest", unknown.length > 0 && isAnswered ? stringify(nearest) : undefined],
    ["message", stringify(message)],
    ["results", `[${trees.map((tree) => treeJson(tree, tree.built, morphs || glosses))}]`],
  ]);
  if (report.fragments) own.set("fragments", `[${report.fragments.map(phraseJson)}]`);
  if (report.phrases) own.set("phrases", `[${report.phrases.map(phraseJson)}]`);
  if (report.fragments || report.phrases) own.set("incomplete", stringify(report.incomplete));
  for (const [name, value] of Object.entries(report.failure ?? {})) own.set(name, stringify(value));
  if (counters) own.set("stats", stringify(counters));
  return objectJson([...fields.filter(([name]) => !own.has(name)), ...own]);
}

export function treeJson(tree: ParseTree, features: ComplexNode, withWords = false): string {
  return objectJson([...treeMembers(tree, features), ["words", withWords ? stringify(wordsOfTree(tree)) : undefined]]);
}

export function phraseJson({ start, end, text, offsets, tree }: ReportedPhrase): string {
  return objectJson([
    ["start", `${start}`],
    ["end", `${end}`],
    ["category", stringify(tree?.category)],
    ["text", stringify(text)],
    ["offsets", stringify(offsets)],
    ...(tree ? treeMembers(tree, tree.built) : []),
  ]);
}

function treeMembers(tree: ParseTree, features: ComplexNode): [string, string | undefined][] {
  const nodes = matrixOf(features, "asLists");
  return [
    ["tree", stringify(bracketed(tree))],
    ["features", unfolded(nodes)],
    ["shared", stringify(sharedPaths(nodes))],
    ["sem", stringify(meaningOf(features))],
    ["probability", stringify(tree.probability)],
  ];
}

export function featuresJson(root: FeatureNode): string {
  return unfolded(matrixOf(root, "asLists"));
}

/** The values are JSON already. */
function objectJson(members: readonly (readonly [string, string | undefined])[]): string {
  return `{${members.flatMap(([name, json]) => (json === undefined ? [] : `${stringify(name)}:${json}`))}}`;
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

function unfolded(nodes: readonly MatrixNode[], maxRepeated = MAX_REPEATED): string {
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
