import type { Rule } from "@patr/grammar";
import { formatPlace, type LimitError } from "@patr/text";
import { type Forest, isCompletion, NONE } from "./forest.ts";

/** How many of the newest edges are traced back. */
const RECENT = 20;

/** The message of a limit, with the rule that kept firing. */
export function explainLimit({ limit, message }: LimitError, forest: Forest | undefined): string {
  // A reduction names its own rule.
  const rule = limit === "reduction" ? undefined : forest && busiestRule(forest);
  if (!rule) return message;
  const { source, start, end } = rule.span;
  const head = source.text.slice(start, end).replace(/\s+/g, " ").trim();
  return `${message}; the rule that kept firing is ${head} at ${formatPlace(rule.span)}`;
}

/** The rule most used on the way to the newest edges. A rule that only takes what it makes is used once on each. */
function busiestRule(forest: Forest): Rule | undefined {
  const uses = new Map<Rule, number>();
  const reached = new Set<number>();
  for (let edge = Math.max(0, forest.edgeCount - RECENT); edge < forest.edgeCount; edge++) reached.add(edge);
  for (const edge of reached) {
    const pack = edge === NONE ? NONE : forest.lastPackOf(edge);
    if (pack === NONE) continue;
    const origin = forest.origins[pack];
    if (isCompletion(origin)) uses.set(origin.state.rule.rule, (uses.get(origin.state.rule.rule) ?? 0) + 1);
    reached.add(forest.leftOf(pack)).add(forest.rightOf(pack));
  }
  return [...uses].sort((a, b) => b[1] - a[1])[0]?.[0];
}
