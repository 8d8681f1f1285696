// JSON is written piece by piece: counts are integers of any size, and structures may be too deep for JSON.stringify.
import type { ParseTree } from "@patr/chart";
import type { ComplexNode, FeatureNode } from "@patr/grammar";
import { bracketed } from "./brackets.ts";
import { type Cell, matrixOf, pathOf } from "./matrix.ts";
import type { Report } from "./report.ts";
import { isNode, meaningOf, textOf } from "./values.ts";
import { walk } from "./walk.ts";

/** Unfolding can multiply a structure's size without bound. Past this many repeated values, none is repeated. */
const MAX_REPEATED = 100_000;

const { stringify } = JSON;

/** The line of `--format jsonl`, without its ending. */
export function reportJson({ sentence, status, count, unknown, nearest, message, trees, fields }: Report): string {
  const isAnswered = status !== "limit" && status !== "error";
  const own = new Map([
    ["sentence", stringify(sentence)],
    ["status", stringify(status)],
    ["parses", isAnswered ? `${count}` : "null"],
    ["unknown", status === "unknown-word" ? stringify(unknown) : undefined],
    ["nearest", status === "unknown-word" ? stringify(nearest) : undefined],
    ["message", stringify(message)],
    ["results", `[${trees.map((tree) => treeJson(tree, tree.built))}]`],
  ]);
  return objectJson([...fields.filter(([name]) => !own.has(name)), ...own]);
}

export function treeJson(tree: ParseTree, features: ComplexNode): string {
  const cells = matrixOf(features, "asLists");
  return objectJson([
    ["tree", stringify(bracketed(tree))],
    ["features", unfolded(cells)],
    ["shared", stringify(sharedPaths(cells))],
    ["sem", stringify(meaningOf(features))],
    ["probability", stringify(tree.probability)],
  ]);
}

export function featuresJson(root: FeatureNode): string {
  return unfolded(matrixOf(root, "asLists"));
}

/** The values are JSON already. */
function objectJson(members: readonly (readonly [string, string | undefined])[]): string {
  return `{${members.flatMap(([name, json]) => (json === undefined ? [] : `${stringify(name)}:${json}`))}}`;
}

/** For each shared value, a path through every arc that leads to it. */
export function sharedPaths(cells: readonly Cell[]): string[][][] {
  const groups: string[][][] = [];
  for (const cell of cells) {
    if (!cell.tag) continue;
    groups[cell.tag - 1] ??= [];
    groups[cell.tag - 1].push(pathOf(cell));
  }
  return groups;
}

function unfolded(cells: readonly Cell[], maxRepeated = MAX_REPEATED): string {
  const firsts: Cell[] = [];
  for (const cell of cells) if (cell.tag) firsts[cell.tag] ??= cell;
  const above = new Set<Cell>();
  const closers: { cell?: Cell; text: string }[] = [];
  let allowance = cells.length + maxRepeated;
  let json = "";
  walk(cells[0], {
    enter(cell, _, isFirst) {
      if (--allowance < 0) return [];
      if (!isFirst) json += ",";
      if (cell.parent?.kind === "structure") json += `${stringify(cell.label)}:`;
      const first = cell.tag ? firsts[cell.tag] : cell;
      const isCut = above.has(first) || (maxRepeated === 0 && first !== cell);
      if (first.kind === "text" || isCut) {
        json += first.kind === "text" ? simpleJson(first.value) : stringify({ $ref: pathOf(first) });
        closers.push({ text: "" });
        return [];
      }
      json += first.kind === "list" ? "[" : "{";
      closers.push({ cell: first, text: first.kind === "list" ? "]" : "}" });
      above.add(first);
      return first.cells;
    },
    leave() {
      const { cell, text } = closers.pop() ?? { text: "" };
      json += text;
      if (cell) above.delete(cell);
    },
  });
  return allowance < 0 ? unfolded(cells, 0) : json;
}

function simpleJson(value: FeatureNode): string {
  if (typeof value === "bigint") return `${value}`;
  if (!isNode(value)) return stringify(value);
  if (value.kind === "leaf") return "null";
  return stringify(value.kind === "default" ? value.atom : textOf(value));
}
