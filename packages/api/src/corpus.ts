import { bracketed, changeText, failureText, summaryText } from "@patr/render";
import { decode, Source, type Span } from "@patr/text";
import type * as tools from "@patr/tools";
import { chartExaminee, readCorpus, runCorpus, updateCorpus } from "@patr/tools";
import { ForestView, type Status } from "./forest.ts";
import { type Grammar, insideOf } from "./grammar.ts";
import type { Text } from "./notations/notation.ts";
import { Parser, type ParserOptions } from "./parser.ts";

/** How to test a corpus. */
export interface CorpusOptions extends ParserOptions {
  /** The file name that messages show. */
  readonly name?: string;
  /** Gets each sentence's result as soon as it is ready. */
  readonly onResult?: (result: CorpusResult) => void;
}

/** Today's answer for one sentence of a corpus. */
export interface CorpusResult {
  /** The sentence, without its star or its count. */
  readonly sentence: string;
  /** False if it has a star. */
  readonly grammatical: boolean;
  /** Its line in the corpus. */
  readonly span: Span;
  /** How parsing it ended. */
  readonly status: Status;
  /** Its number of parses. */
  readonly count: bigint;
  /** The ways in which the answer differs from the corpus, in words. It passes if there are none. */
  readonly changes: readonly string[];
}

/** How a grammar does on a corpus. */
export interface CorpusReport {
  /** One for each sentence, in order. */
  readonly results: readonly CorpusResult[];
  /** The number of sentences that do not pass. */
  readonly failures: number;
  /** How many of the grammatical sentences have a parse. */
  readonly coverage: { readonly parsed: number; readonly total: number };
  /** How many of the ungrammatical sentences have a parse. */
  readonly overgeneration: { readonly parsed: number; readonly total: number };
  /** The rules that no parse of a grammatical sentence uses. */
  readonly unusedRules: readonly { readonly text: string; readonly span: Span | undefined }[];
  /** The text of the corpus with today's answers recorded, as `patr test --update` writes it. */
  updated(): string;
  /** The failures and the summary, in words. */
  toString(): string;
}

/** Compares a grammar's answers with a corpus. Throws a {@link SourceError} that holds every error in the corpus. */
export function testCorpus(grammar: Grammar, corpus: Text, { onResult, ...options }: CorpusOptions = {}): CorpusReport {
  const report = examine(grammar, corpus, { ...options, onResult: (result) => onResult?.(viewOf(result)) });
  const { results, failures, coverage, overgeneration, unusedRules } = report;
  const failed = results.filter(({ changes }) => changes.length > 0);
  return {
    results: results.map(viewOf),
    failures,
    coverage,
    overgeneration,
    unusedRules: unusedRules.map(({ text, span }) => ({ text, span })),
    updated: () => updateCorpus(report),
    toString: () => [...failed.map((result) => failureText(result)), summaryText(report, Infinity)].join("\n"),
  };
}

function viewOf(result: tools.CorpusResult): CorpusResult {
  const { item, status, count } = result;
  const changes = result.changes.map((change) => changeText(change, result));
  return { sentence: item.sentence, grammatical: item.grammatical, span: item.span, status, count, changes };
}

/** The whole report, for the command and the workbench. */
export function examine(
  grammar: Grammar,
  corpus: Text,
  options: Omit<CorpusOptions, "onResult"> & { readonly onResult?: (result: tools.CorpusResult) => void },
): tools.CorpusReport {
  const source = new Source(options.name ?? "corpus", typeof corpus === "string" ? corpus : decode(corpus));
  const parser = new Parser(grammar, options);
  const rules = insideOf(grammar).language.model?.rules ?? [];
  const examinee = chartExaminee({ rules }, (sentence) => ForestView.resultOf(parser.parse(sentence)), bracketed);
  return runCorpus(readCorpus(source), examinee, options.onResult);
}
