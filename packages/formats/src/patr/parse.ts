// Running nearley over one statement, and saying what is wrong with one that it refuses.
import nearley from "nearley";
import notation from "./notation.generated.ts";
import type { Report } from "./report.ts";
import type { Statement } from "./syntax.ts";
import { type Token, tokenTypes } from "./tokens.ts";

const GRAMMAR = nearley.Grammar.fromCompiled(notation);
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

/** What nearley keeps, beyond its published types. */
interface Internals {
  table: { scannable: { rule: { symbols: { type?: string; literal?: string }[] }; dot: number }[] }[];
  current: number;
  reportError(): string;
}

type Outcome = { readonly result: unknown } | { readonly faultAt: number; readonly expected: readonly string[] };

/** Gives nothing if the statement has faults. After each, reading goes on at the next equation to find the others. */
export function parseStatement(tokens: readonly Token[], report: Report): Statement | undefined {
  let outcome = attempt("statement", tokens, 0);
  if ("result" in outcome) return outcome.result as Statement;
  const remainder = REMAINDERS[tokens[0].type];
  for (let from = 0; "faultAt" in outcome; ) {
    explain(tokens, from, outcome.faultAt, outcome.expected, report);
    from = nextClause(tokens, from, outcome.faultAt);
    if (remainder === undefined || from < 0) break;
    outcome = attempt(remainder, tokens, from);
  }
  return undefined;
}

function attempt(symbol: string, tokens: readonly Token[], from: number): Outcome {
  let at = from;
  const feeder = { ...tokenTypes, next: () => tokens[at++] };
  GRAMMAR.start = symbol;
  const parser = new nearley.Parser(GRAMMAR, { lexer: feeder as unknown as nearley.Lexer });
  const internals = parser as unknown as Internals;
  // Nearley's own message lists every derivation that was open, which takes long and helps no linguist.
  internals.reportError = () => "";
  try {
    const [result] = parser.feed("").results;
    if (result) return { result };
  } catch (error) {
    if (!(error instanceof Error && "token" in error)) throw error;
  }
  const expected = internals.table[internals.current].scannable.map(({ rule, dot }) => {
    const { type, literal } = rule.symbols[dot];
    return DESCRIPTIONS[type ?? ""] ?? `"${literal ?? type}"`;
  });
  return { faultAt: at - 1, expected: [...new Set(expected)].filter(Boolean).sort().reverse() };
}

function explain(tokens: readonly Token[], from: number, at: number, expected: readonly string[], report: Report) {
  const token = tokens[at];
  const opener = openersBefore(tokens, from, at).at(-1);
  const closer = opener && CLOSERS[opener.type];
  const isCutShort = !token || token.type === "equations" || ")]}".includes(token.type);
  const wanted = expected.length > 1 ? `${expected.slice(0, -1).join(", ")} or ${expected.at(-1)}` : expected[0];
  if (at === 0) {
    const found = report.source.text.slice(token.start, token.end).split(/\s/)[0];
    report.error(`a statement starts with Rule, Let, Define, Constraint, Parameter or Word, not with ${found}`, token);
  } else if (token?.type === "<") report.error('this path has no closing ">"', token);
  else if (opener && isCutShort && token?.type !== closer && expected.includes(`"${closer}"`))
    report.error(`this "${opener.type}" has no closing "${closer}"`, opener);
  else if (!token) report.error(`expected ${wanted} after this`, tokens[at - 1]);
  else if (!opener && ")]}".includes(token.type)) report.error(`this "${token.type}" closes nothing`, token);
  else report.error(`expected ${wanted} here`, "equations" in token ? token.equations[0] : token);
}

function openersBefore(tokens: readonly Token[], from: number, end: number): Token[] {
  const open: Token[] = [];
  for (const token of tokens.slice(from, end)) {
    if (CLOSERS[token.type]) open.push(token);
    else if (token.type === CLOSERS[open.at(-1)?.type ?? ""]) open.pop();
  }
  return open;
}

/** The first place after a fault where a clause starts outside all braces, or -1. */
function nextClause(tokens: readonly Token[], from: number, faultAt: number): number {
  let depth = 0;
  for (let at = from; at < tokens.length; at++) {
    const { type } = tokens[at];
    if (type === "{") depth++;
    else if (type === "}") depth = Math.max(0, depth - 1);
    const startsClause = type === "equations" || (type === "path" && /=/.test(tokens[at + 1]?.type ?? ""));
    if (startsClause && depth === 0 && at >= faultAt && at > from) return at;
  }
  return -1;
}
