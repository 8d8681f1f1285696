// The results of a corpus in words.
import { formatPlace, revealed } from "@patr/text";
import type { Change, CorpusResult, CorpusRun, Share } from "@patr/tools";
import { counted, listed, quoted } from "./prose.ts";

/** A sentence that fails, at its place, and how it differs. `cause` is why it has no parse, if that is known. */
export function failureText(result: CorpusResult, cause?: string): string {
  const { span, grammatical, sentence } = result.item;
  const details = [...result.changes.map((change) => changeText(change, result)), ...(cause ? [cause] : [])];
  return `${formatPlace(span)}: ${grammatical ? "" : "*"}${sentence}\n${details.map((line) => `  ${line}\n`).join("")}`;
}

export function changeText(change: Change, { item, count, unknown }: CorpusResult): string {
  if (change.kind === "limit") return `stopped: ${change.message}`;
  if (change.kind === "count") {
    const parses = (number: bigint) => (number === 0n ? "no parse" : counted(number, "parse"));
    const judged = `it is marked as ${item.grammatical ? "" : "un"}grammatical`;
    const words =
      unknown.length > 0 ? `; unknown: ${listed([...new Set(unknown)].map(revealed).map(quoted), "and")}` : "";
    return `${parses(count)}, but ${item.count === undefined ? judged : `the corpus records ${parses(item.count)}`}${words}`;
  }
  const { assertion, found } = change;
  const expected = assertion.expected.replace(/\s+/g, " ");
  if (assertion.kind === "tree") {
    const fault = assertion.isClosed ? "" : ", whose brackets are not closed";
    return `no parse is ${expected}${fault}${found ? `\n  but one is  ${found}` : ""}`;
  }
  const path = `<${assertion.path.join(" ")}>`;
  return found === undefined
    ? `no parse has ${path} = ${expected}`
    : `${path} is ${found}, but the corpus records ${expected}`;
}

/** Whether a starred sentence is rejected only for an unknown word, which is not what it was written to test. */
export const isStarredAndUnknown = ({ item, status }: CorpusResult): boolean =>
  !item.grammatical && status === "unknown-word";

/**
 * Coverage, overgeneration, the starred sentences with unknown words, and up to `rules` of the rules that nothing used.
 * The verdict is left to the caller.
 */
export function summaryText(run: CorpusRun, starredAndUnknown: readonly CorpusResult[], rules: number): string {
  const { coverage, overgeneration, unusedRules } = run;
  const lines = [
    shareLine("coverage", coverage, "grammatical"),
    shareLine("overgeneration", overgeneration, "ungrammatical"),
  ];
  for (const { item, unknown } of starredAndUnknown) {
    const word = quoted(revealed(unknown[0]));
    lines.push(`${formatPlace(item.span)}: warning: this sentence fails only because ${word} is unknown`);
  }
  if (unusedRules.length > 0) lines.push(`no grammatical sentence uses ${counted(unusedRules.length, "rule")}:`);
  for (const { text, span } of unusedRules.slice(0, rules))
    lines.push(`  ${span ? `${formatPlace(span)}: ` : ""}${text}`);
  if (unusedRules.length > rules) lines.push(`  and ${unusedRules.length - rules} more`);
  return lines.map((line) => line && `${line}\n`).join("");
}

function shareLine(name: string, { parsed, total }: Share, kind: string): string {
  if (total === 0) return "";
  const percent = Math.floor((1000 * parsed) / total) / 10;
  return `${name}: ${parsed} of ${counted(total, `${kind} sentence`)} ${parsed === 1 ? "parses" : "parse"} (${percent}%)`;
}
