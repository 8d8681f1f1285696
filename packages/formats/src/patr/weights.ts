// Weights such as `[0.3]`, after the daughters of a rule or among the features of an entry.
import type { Weighted } from "@patr/grammar";
import type { Reporter } from "./reporter.ts";
import type { Extent, Name } from "./syntax/syntax.ts";
import type { Token } from "./syntax/tokens.ts";

const NUMBER = /^-?\d+(?:[.,]\d+)?(?:e[+-]?\d+)?$/i;
const IN_HEAD = new Set(["rule", "ruleId", "name", "->", "=", "/", "(", ")", "{", "}"]);
const AFTER_HEAD = new Set([undefined, ":", "equations", "path", "{"]);

const weightOf = (written: string): number => Number(written.replace(",", "."));
const isInRange = (weight: number): boolean => weight >= 0 && weight <= 1;

/** In an entry, a whole number in brackets calls a template, as `[3]` may for the third person. */
export const isEntryWeight = (written: string): boolean => NUMBER.test(written) && !/^-?\d+$/.test(written);

/** An entry's weight, given the `earlier` one if it has any. Its faults are warnings, like those of its features. */
export function entryWeight(written: string, at: Extent, reporter: Reporter, earlier?: Weighted): Weighted | undefined {
  const weight = weightOf(written);
  if (!isInRange(weight)) {
    reporter.warn(`a weight must be from 0 to 1, so ${written} is ignored`, at);
    return earlier;
  }
  if (earlier) reporter.warn("this entry has more than one weight, and only the last counts", at);
  return { weight, weightSpan: reporter.span(at) };
}

/** Takes the weight out of a statement's tokens, which leaves a statement as PC-PATR has it. */
export function takeWeight(tokens: Token[], templates: ReadonlySet<string>, reporter: Reporter): Weighted | undefined {
  if (tokens[0].type === "rule") return takeRuleWeight(tokens, reporter);
  return tokens[0].type === "word" ? takeEntryWeight(tokens, templates, reporter) : undefined;
}

function takeRuleWeight(tokens: Token[], reporter: Reporter): Weighted | undefined {
  const at = tokens.findIndex(({ type }) => !IN_HEAD.has(type));
  const number = numberAt(tokens, at);
  if (!number) return undefined;
  tokens.splice(at, NUMBER_TOKENS);
  const weight = weightOf(number.written);
  const isAfterArrow = ["->", "="].includes(tokens[at - 1].type);
  const isInGroup = tokens.slice(0, at).reduce((depth, token) => depth + nesting(token), 0) > 0;
  if (isInGroup || !(isAfterArrow || AFTER_HEAD.has(tokens[at]?.type)))
    reporter.error("a rule has one weight, after all its daughters: for more, write several rules", number);
  else if (!isInRange(weight)) reporter.error(`a weight must be from 0 to 1, not ${number.written}`, number);
  return { weight, weightSpan: reporter.span(number) };
}

function takeEntryWeight(tokens: Token[], templates: ReadonlySet<string>, reporter: Reporter): Weighted | undefined {
  let weighted: Weighted | undefined;
  for (let at = 1, depth = 0; at < tokens.length; ) {
    const number = depth === 0 && tokens[at - 1].type !== "=" ? numberAt(tokens, at) : undefined;
    if (number && isEntryWeight(number.written) && !templates.has(number.written)) {
      weighted = entryWeight(number.written, number, reporter, weighted);
      tokens.splice(at, NUMBER_TOKENS);
    } else depth += nesting(tokens[at++]);
  }
  return weighted;
}

const nesting = ({ type }: Token): number => Number("([{".includes(type)) - Number(")]}".includes(type));

/** A number in brackets is three tokens. */
const NUMBER_TOKENS = 3;

function numberAt(tokens: readonly Token[], at: number): (Extent & { written: string }) | undefined {
  if (tokens[at]?.type !== "[" || tokens[at + 1]?.type !== "name" || tokens[at + 2]?.type !== "]") return undefined;
  const written = (tokens[at + 1] as Name).value;
  return NUMBER.test(written) ? { written, start: tokens[at].start, end: tokens[at + 2].end } : undefined;
}
