// What a grammar's writer can say about explanations. These directives are comments, so other parsers still read the grammar.
import type { Grammar } from "@patr/grammar";
import type { Span } from "@patr/text";

/** Any mark may start a comment, since PATR-II lets a file choose one. */
const COMMENT = String.raw`^[ \t]*[^\p{L}\p{N}\s<([{'"})\]]+[ \t]*`;
const COMMENT_LINE = new RegExp(`${COMMENT}(.*)`, "u");
const FINAL = new RegExp(String.raw`${COMMENT}constraints:[ \t]*final[ \t]*$`, "imu");
/** PATR-II's keyword and the rule's name, if they stand on a line above the rule. */
const RULE_HEADING = /^\s*rule\s*(\{[^}]*\}\s*)?$/i;

/** The message for end users of the equation or the constraint that fails, or else that of its rule. */
export function messageOf(clash: { kind: string; span: Span; rule: { span: Span } }): string | undefined {
  return clash.kind === "start" ? undefined : (messageAbove(clash.span) ?? messageAbove(clash.rule.span));
}

/** A message goes on to the end of the comment lines that stand directly above the span. */
function messageAbove({ source, start }: Span): string | undefined {
  let above = source.position(start).line - 1;
  if (above > 0 && RULE_HEADING.test(source.line(above))) above--;
  const later: string[] = [];
  for (; above > 0; above--) {
    const [, text] = COMMENT_LINE.exec(source.line(above)) ?? [];
    if (text === undefined) return undefined;
    const first = /^message:(.*)/i.exec(text)?.[1];
    if (first !== undefined) return [first, ...later.reverse()].join(" ").replace(/\s+/g, " ").trim() || undefined;
    later.push(text);
  }
  return undefined;
}

const finality = new WeakMap<Grammar["rules"], boolean>();

/** Whether the grammar has the comment `constraints: final`. A logical constraint that fails is then never a clash. */
export function hasFinalConstraints({ rules }: Grammar): boolean {
  let isFinal = finality.get(rules);
  if (isFinal === undefined) {
    const sources = new Set(
      rules.flatMap(({ logicalConstraints, span }) => (logicalConstraints.length > 0 ? span.source : [])),
    );
    isFinal = [...sources].some(({ text }) => FINAL.test(text));
    finality.set(rules, isFinal);
  }
  return isFinal;
}
