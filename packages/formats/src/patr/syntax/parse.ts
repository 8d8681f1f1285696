// Parsing one statement, and saying what is wrong with one that nearley refuses.

import type { Reporter } from "../reporter.ts";
import type { Derivations, Terminal } from "./derivations.ts";
import type { Clause, RuleSyntax, Statement } from "./syntax.ts";
import type { Token } from "./tokens.ts";

/** For each keyword, the symbol of what may be left of its statement after a fault. */
const REMAINDERS: Record<string, string | undefined> = {
  rule: "clauses",
  template: "parts",
  word: "parts",
  define: "mappings",
};
const CLOSERS: Record<string, string | undefined> = { "(": ")", "[": "]", "{": "}" };
const DESCRIPTIONS: Record<string, string | undefined> = {
  name: "a name",
  path: "a <path>",
  equations: "a <path>",
  pair: "a feature",
  label: "a feature",
  spelling: "a word and a colon",
  ruleId: "",
  brackets: "",
};

/** Gives nothing if the statement has faults. After each, reading goes on at the next equation to find the others. */
export function parseStatement(
  tokens: readonly Token[],
  derivations: Derivations,
  reporter: Reporter,
): Statement | undefined {
  const rule = tokens[0].type === "rule" && parseRule(tokens, derivations);
  if (rule) return rule;
  let parsed = derivations.parse("statement", tokens, 0, tokens.length);
  if ("result" in parsed) return parsed.result as Statement;
  const remainder = REMAINDERS[tokens[0].type];
  for (let from = 0; "faultAt" in parsed; ) {
    explain(tokens, from, parsed.faultAt, describe(parsed.expected), reporter);
    from = nextClause(tokens, from, parsed.faultAt);
    if (remainder === undefined || from === tokens.length) break;
    parsed = derivations.parse(remainder, tokens, from, tokens.length);
  }
  return undefined;
}

/** Few whole rules have the same types of tokens, so one is parsed a clause at a time. */
function parseRule(tokens: readonly Token[], derivations: Derivations): RuleSyntax | undefined {
  let to = nextClause(tokens, 0, 0);
  const head = derivations.parse("statement", tokens, 0, to);
  if (!("result" in head)) return undefined;
  const rule = head.result as RuleSyntax & { clauses: Clause[] };
  for (let from = to; from < tokens.length; from = to) {
    to = nextClause(tokens, from, from);
    const more = derivations.parse("clauses", tokens, from, to);
    if (!("result" in more)) return undefined;
    const clauses = more.result as Clause[];
    for (let i = 0; i < clauses.length; i++) rule.clauses.push(clauses[i]);
  }
  return rule;
}

function describe(terminals: readonly Terminal[]): string[] {
  const descriptions = terminals.map(({ type, literal }) => DESCRIPTIONS[type ?? ""] ?? `"${literal ?? type}"`);
  return [...new Set(descriptions)].filter(Boolean).sort().reverse();
}

function explain(tokens: readonly Token[], from: number, at: number, expected: readonly string[], reporter: Reporter) {
  const token = tokens[at];
  const opener = openersBefore(tokens, from, at).at(-1);
  const closer = opener && CLOSERS[opener.type];
  const isCutShort = !token || token.type === "equations" || ")]}".includes(token.type);
  const wanted = expected.length > 1 ? `${expected.slice(0, -1).join(", ")} or ${expected.at(-1)}` : expected[0];
  if (at === 0) {
    const found = reporter.source.text.slice(token.start, token.end).split(/\s/)[0];
    reporter.error(
      `a statement starts with Rule, Let, Define, Constraint, Parameter or Word, not with ${found}`,
      token,
    );
  } else if (token?.type === "<") reporter.error('this path has no closing ">"', token);
  else if (opener && isCutShort && token?.type !== closer && expected.includes(`"${closer}"`))
    reporter.error(`this "${opener.type}" has no closing "${closer}"`, opener);
  else if (!token) reporter.error(`expected ${wanted} after this`, tokens[at - 1]);
  else if (!opener && ")]}".includes(token.type)) reporter.error(`this "${token.type}" closes nothing`, token);
  else reporter.error(`expected ${wanted} here`, "equations" in token ? token.equations[0] : token);
}

function openersBefore(tokens: readonly Token[], from: number, end: number): Token[] {
  const open: Token[] = [];
  for (const token of tokens.slice(from, end)) {
    if (CLOSERS[token.type]) open.push(token);
    else if (token.type === CLOSERS[open.at(-1)?.type ?? ""]) open.pop();
  }
  return open;
}

/** The first place after `from`, and not before `earliest`, where a clause starts outside all braces; or else the end. */
function nextClause(tokens: readonly Token[], from: number, earliest: number): number {
  let depth = 0;
  for (let at = from; at < tokens.length; at++) {
    const { type } = tokens[at];
    if (type === "{") depth++;
    else if (type === "}") depth = Math.max(0, depth - 1);
    const startsClause = type === "equations" || (type === "path" && tokens[at + 1]?.type.includes("="));
    if (startsClause && depth === 0 && at >= earliest && at > from) return at;
  }
  return tokens.length;
}
