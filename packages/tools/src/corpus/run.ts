// Comparing a parser's answers with a corpus.
import type { ParseResult } from "@patr/chart";
import { wordKey } from "@patr/grammar";
import type { Span } from "@patr/text";
import type { Assertion, Corpus, CorpusItem } from "./corpus.ts";

/** What a corpus is run against: a chart parser, or anything else that parses. */
export interface Examinee {
  readonly rules: readonly RuleName[];
  answer(sentence: string): Answer;
}

export interface RuleName {
  /** Its mother and daughters. */
  readonly text: string;
  readonly span: Span | undefined;
}

export interface Answer extends Pick<ParseResult, "status" | "count" | "unknown"> {
  /** With the status `limit`: which one. */
  readonly message?: string;
  /** Those of the examinee's rules that some parse uses. */
  readonly rules: Iterable<RuleName>;
  /** The parses, in brackets. */
  trees(): Iterable<string>;
  /** What the roots of the parses have at a path, as it is printed. */
  values(path: readonly string[]): Iterable<string>;
}

export interface CorpusResult extends Pick<Answer, "status" | "count" | "unknown" | "message"> {
  readonly item: CorpusItem;
  /** Empty if the sentence passes. */
  readonly changes: readonly Change[];
}

/** A way in which today's answer differs from the corpus. */
export type Change =
  /** The number of parses is not the recorded one; or, with none recorded, goes against the judgement. */
  | { readonly kind: "count" }
  /** No parse is as asserted. `found` is what the first parse that no other assertion describes has instead. */
  | { readonly kind: "assertion"; readonly assertion: Assertion; readonly found: string | undefined }
  /** There is no answer, or there are too many parses to look for a tree among. */
  | { readonly kind: "limit"; readonly message: string };

export interface CorpusReport {
  readonly corpus: Corpus;
  /** One for each item, in order. */
  readonly results: readonly CorpusResult[];
  readonly failures: number;
  /** Of the grammatical sentences, and of the ungrammatical ones: how many have a parse. */
  readonly coverage: Share;
  readonly overgeneration: Share;
  /** The rules that no parse of a grammatical sentence uses. */
  readonly unusedRules: readonly RuleName[];
}

export interface Share {
  readonly parsed: number;
  readonly total: number;
}

const MAX_TREES = 50_000;

/** `onResult` gets each result as soon as it is ready. */
export function runCorpus(corpus: Corpus, examinee: Examinee, onResult?: (result: CorpusResult) => void): CorpusReport {
  const unused = new Set(examinee.rules);
  const results = corpus.items.map((item): CorpusResult => {
    const answer = examinee.answer(item.sentence);
    const { status, count, unknown, message } = answer;
    if (item.grammatical) for (const rule of answer.rules) unused.delete(rule);
    const result = { item, status, count, unknown, message, changes: changesIn(item, answer) };
    onResult?.(result);
    return result;
  });
  const share = (grammatical: boolean): Share => {
    const judged = results.filter(({ item }) => item.grammatical === grammatical);
    return { parsed: judged.filter(({ count }) => count > 0n).length, total: judged.length };
  };
  return {
    corpus,
    results,
    failures: results.filter(({ changes }) => changes.length > 0).length,
    coverage: share(true),
    overgeneration: share(false),
    unusedRules: [...unused],
  };
}

function changesIn({ grammatical, count, assertions }: CorpusItem, answer: Answer): Change[] {
  if (answer.status === "limit") return [{ kind: "limit", message: answer.message ?? "a limit was reached" }];
  const agrees = count === undefined ? answer.count > 0n === grammatical : answer.count === count;
  const changes: Change[] = agrees ? [] : [{ kind: "count" }];
  // Assertions wait until the sentence has a parse.
  if (answer.count === 0n) return changes;
  const groups = new Map<string, Assertion[]>();
  for (const assertion of assertions) {
    const key = assertion.kind === "tree" ? "" : `<${assertion.path.join(" ")}>`;
    groups.set(key, [...(groups.get(key) ?? []), assertion]);
  }
  for (const group of groups.values())
    changes.push(...unmet(group, group[0].kind === "tree" ? answer.trees() : answer.values(group[0].path)));
  return changes;
}

/** The assertions, all about trees or all about one path, that nothing in `actual` meets. */
function unmet(assertions: readonly Assertion[], actual: Iterable<string>): Change[] {
  const asserted = new Set(assertions.map(({ expected }) => comparable(expected)));
  const missing = new Set(asserted);
  const others = new Set<string>();
  let seen = 0;
  for (const text of actual) {
    const key = comparable(text);
    if (missing.delete(key) && missing.size === 0) return [];
    if (!asserted.has(key) && others.size < assertions.length) others.add(text);
    if (++seen > MAX_TREES) return [{ kind: "limit", message: `none of the first ${MAX_TREES} parses is as recorded` }];
  }
  const spare = others.values();
  return assertions
    .filter(({ expected }) => missing.has(comparable(expected)))
    .map((assertion) => ({ kind: "assertion", assertion, found: spare.next().value }));
}

/** Layout does not count: only white space between two words does. */
function comparable(text: string): string {
  return wordKey(text)
    .replace(/\s+/g, " ")
    .replace(/ ?([()[\]{},:=&|]) ?/g, "$1")
    .trim();
}
