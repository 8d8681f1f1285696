// The messages that a grammar's writer leaves for end users. They are comments, so other parsers still read the grammar.
import type { Span } from "@patr/text";
import type { Clash } from "./explanation.ts";

/** A comment such as `; message: the verb must agree`. Any mark may start it, since PATR-II lets a file choose one. */
const MESSAGE = /^\s*[^\p{L}\p{N}\s<([{'"]+\s*message:\s*(\S.*?)\s*$/iu;
/** PATR-II's keyword and the rule's name, if they stand on a line above the rule. */
const RULE_HEADING = /^\s*rule\s*(\{[^}]*\}\s*)?$/i;

/** The message of the equation or the constraint that fails, or else that of its rule. */
export function messageOf({ kind, span, rule }: Clash): string | undefined {
  return kind === "start" ? undefined : (messageAbove(span) ?? messageAbove(rule.span));
}

function messageAbove({ source, start }: Span): string | undefined {
  let above = source.position(start).line - 1;
  if (above > 0 && RULE_HEADING.test(source.line(above))) above--;
  return above > 0 ? MESSAGE.exec(source.line(above))?.[1] : undefined;
}
