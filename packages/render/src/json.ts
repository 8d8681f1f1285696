// An answer as JSON. It is written piece by piece, since counts are integers of any size.
import { type ParseTree, wordsOfTree } from "@patr/chart";
import type { ComplexNode } from "@patr/grammar";
import { bracketed } from "./brackets.ts";
import { sharedPaths, unfolded } from "./features/json.ts";
import { matrixOf } from "./features/matrix.ts";
import { meaningOf } from "./features/values.ts";
import type { DrawOptions, Report, ReportedPhrase } from "./report.ts";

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
  if (report.repairs) own.set("repairs", stringify(report.repairs));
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

/** The values are JSON already. */
function objectJson(members: readonly (readonly [string, string | undefined])[]): string {
  return `{${members.flatMap(([name, json]) => (json === undefined ? [] : `${stringify(name)}:${json}`))}}`;
}
