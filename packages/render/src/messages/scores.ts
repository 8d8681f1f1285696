// The scores of a grammar against recorded trees, in words.
import type { BracketCounts } from "@patr/tools";
import { counted } from "./prose.ts";

interface Scores {
  readonly sentences: number;
  readonly parsed: number;
  readonly exact: number;
  readonly brackets: BracketCounts;
  readonly precision: number;
  readonly recall: number;
  readonly f1: number;
}

const percent = (share: number): string => `${(100 * share).toFixed(2)}%`;

export function scoreText({ sentences, parsed, exact, brackets, precision, recall, f1 }: Scores): string {
  const ofSentences = (count: number) =>
    `${percent(count / sentences)} (${count} of ${counted(sentences, "sentence")})`;
  const ofBrackets = (total: number) => `(${brackets.matched} of ${counted(total, "bracket")})`;
  return [
    `coverage: ${ofSentences(parsed)}`,
    `exact match: ${ofSentences(exact)}`,
    `labelled precision: ${percent(precision)} ${ofBrackets(brackets.found)}`,
    `labelled recall: ${percent(recall)} ${ofBrackets(brackets.recorded)}`,
    `F1: ${percent(f1)}\n`,
  ].join("\n");
}
