// Parses each sentence of a corpus, and compares the answers with those that the corpus records.
import type { ParseResult } from "@patr/chart";
import type { Span } from "@patr/text";
import { type Assertion, comparable, readingsOf } from "./assertions.ts";
import type { Corpus, CorpusItem } from "./corpus.ts";

/** What a corpus is run against: a chart parser, or anything else that parses. */
export interface CorpusParser {
  readonly rules: readonly RuleName[];
  answer(item: CorpusItem): Answer;
}

export interface RuleName {
  /** Its mother and daughters. */
  readonly text: string;
  readonly span: Span | undefined;
}

export interface Answer extends Pick<ParseResult, "status" | "count" | "unknown"> {
  /** With the status `limit`: which one. */
  readonly message?: string;
  /** Those of the parser's rules that some parse uses. */
  readonly rules: Iterable<RuleName>;
  /** The end of the sentence, if that was taken for a comment and not parsed. */
  readonly comment?: string;
  /** If the sentence was repaired: how, in words. */
  readonly repair?: string;
  /** The parses, in brackets. */
  trees(): Iterable<Spellings>;
  /** What the roots of the parses have at a path, as it is printed. */
  values(path: readonly string[]): Iterable<Spellings>;
}

/** A tree or a value as it is written today, and then in any older spelling that a corpus may have. */
export type Spellings = readonly string[];

export interface CorpusResult extends Pick<Answer, "status" | "count" | "unknown" | "message" | "comment" | "repair"> {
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

export interface Share {
  parsed: number;
  total: number;
}

const MAX_TREES = 50_000;

/** One pass over a corpus. Iterating parses each sentence in turn, and the figures are those of the results so far. */
export class CorpusRun implements Iterable<CorpusResult> {
  failures = 0;
  /** Of the grammatical sentences, and of the ungrammatical ones: how many have a parse. */
  readonly coverage: Share = { parsed: 0, total: 0 };
  readonly overgeneration: Share = { parsed: 0, total: 0 };
  readonly #items: Iterable<CorpusItem>;
  readonly #parser: CorpusParser;
  readonly #unused: Set<RuleName>;

  constructor({ items }: Pick<Corpus, "items">, parser: CorpusParser) {
    this.#items = items;
    this.#parser = parser;
    this.#unused = new Set(parser.rules);
  }

  get total(): number {
    return this.coverage.total + this.overgeneration.total;
  }

  /** The rules that no parse of a grammatical sentence uses. */
  get unusedRules(): RuleName[] {
    return [...this.#unused];
  }

  *[Symbol.iterator](): Iterator<CorpusResult> {
    for (const item of this.#items) yield this.test(item);
  }

  /** Parses one sentence, and counts it in the figures. */
  test(item: CorpusItem): CorpusResult {
    const answer = this.#parser.answer(item);
    const { status, count, unknown, message, comment, repair } = answer;
    const changes = changesIn(item, answer);
    const share = item.grammatical ? this.coverage : this.overgeneration;
    share.total++;
    if (count > 0n) share.parsed++;
    if (changes.length > 0) this.failures++;
    if (item.grammatical) for (const rule of answer.rules) this.#unused.delete(rule);
    return { item, status, count, unknown, message, comment, repair, changes };
  }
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
    if (!groups.get(key)?.push(assertion)) groups.set(key, [assertion]);
  }
  const actualFor = ([first]: Assertion[]) => (first.kind === "tree" ? answer.trees() : answer.values(first.path));
  return [...changes, ...[...groups.values()].flatMap((group) => unmet(group, actualFor(group)))];
}

/** The assertions, all about trees or all about one path, that nothing in `actual` meets. */
function unmet(assertions: readonly Assertion[], actual: Iterable<Spellings>): Change[] {
  const byReading = new Map<string, Assertion[]>();
  for (const assertion of assertions)
    for (const key of readingsOf(assertion)) if (!byReading.get(key)?.push(assertion)) byReading.set(key, [assertion]);
  const missing = new Set(assertions);
  const others = new Set<string>();
  let seen = 0;
  for (const spellings of actual) {
    const met = spellings.flatMap((text) => byReading.get(comparable(text)) ?? []);
    for (const assertion of met) missing.delete(assertion);
    if (missing.size === 0) return [];
    if (met.length === 0 && others.size < assertions.length) others.add(spellings[0]);
    if (++seen > MAX_TREES) return [{ kind: "limit", message: `none of the first ${MAX_TREES} parses is as recorded` }];
  }
  const spare = others.values();
  return [...missing].map((assertion) => ({ kind: "assertion", assertion, found: spare.next().value }));
}
