// The messages that a grammar's writer has given for its rules and equations, with the directive `message:`.
import { fallbackOf, type ParseResult } from "@patr/chart";
import type { Grammar as Model } from "@patr/grammar";
import { Explainer, messageOf } from "@patr/tools";
import { clashesOf, TIMEOUT } from "./cause.ts";

/** The first clash of the likeliest analysis that has such a message, if one has. */
export function ownMessageFor(
  model: Model,
  result: ParseResult,
): { message: string; start: number; end: number } | undefined {
  const explanation = new Explainer(model, { timeout: TIMEOUT, fallback: fallbackOf(result) }).explain(
    result.tokens,
    result,
  );
  const own = new Set(explanation.kind === "clash" ? explanation.analyses[0].clashes.map(messageOf) : []);
  return clashesOf(explanation, []).find(({ message }) => own.has(message));
}
