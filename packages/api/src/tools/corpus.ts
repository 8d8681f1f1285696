import { stopped } from "@patr/chart";
import { commentWarning } from "@patr/formats";
import { bracketed, changeText, failureText, isStarredAndUnknown, repairText, summaryText } from "@patr/render";
import { type Diagnostic, openText, type Revision, type Span, type TextFile } from "@patr/text";
import type * as tools from "@patr/tools";
import { CorpusRun, CorpusUpdate, chartCorpusParser, readCorpus } from "@patr/tools";
import { PatternError } from "@patr/words";
import { type Forest, ForestView, type Status } from "../forest.ts";
import { type Grammar, insideOf, splitComment } from "../grammar.ts";
import type { Text } from "../notations/notation.ts";
import { Parser, type ParserOptions } from "../parser.ts";
import { AnalysedSentences } from "../streams/analysed.ts";

/** How to test a corpus. */
export interface CorpusOptions extends Omit<ParserOptions, "best"> {
  /** The file name that messages show. */
  readonly name?: string;
  /** The encoding of a corpus that is not Unicode, by any name that `TextDecoder` knows. Latin-1 unless given. */
  readonly encoding?: string;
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
  /** What is doubtful in how the corpus was read: its encoding, text that was taken for a comment, and each repair. */
  readonly warnings: readonly Diagnostic[];
  /** The text of the corpus with today's answers recorded. Its line ends and any byte order mark stay. */
  updated(): string;
  /** The same as `patr test --update` writes it: in the corpus's own encoding, with every other byte as it was. */
  updatedBytes(): Uint8Array;
  /** The failures and the summary, in words. */
  toString(): string;
}

/** Compares a grammar's answers with a corpus. Throws a {@link SourceError} that holds every error in the corpus. */
export function testCorpus(grammar: Grammar, corpus: Text, { onResult, ...options }: CorpusOptions = {}): CorpusReport {
  const { file, run } = examine(grammar, corpus, options);
  const found: tools.CorpusResult[] = [];
  const results: CorpusResult[] = [];
  for (const result of run) {
    found.push(result);
    results.push(viewOf(result));
    onResult?.(results[results.length - 1]);
  }
  const { failures, coverage, overgeneration, unusedRules } = run;
  const failed = found.filter(({ changes }) => changes.length > 0);
  const summary = () => summaryText(run, found.filter(isStarredAndUnknown), Infinity);
  return {
    results,
    failures,
    coverage,
    overgeneration,
    unusedRules: unusedRules.map(({ text, span }) => ({ text, span })),
    warnings: [
      ...file.warnings,
      ...found.flatMap((result) => [warningAbout(result) ?? [], repairWarning(result) ?? []].flat()),
    ],
    updated: () => revisionOf(file, found).text(),
    updatedBytes: () => revisionOf(file, found).bytes(),
    toString: () => [...failed.map((result) => failureText(result)), summary()].join("\n"),
  };
}

function viewOf(result: tools.CorpusResult): CorpusResult {
  const { item, status, count } = result;
  const changes = result.changes.map((change) => changeText(change, result));
  return { sentence: item.sentence, grammatical: item.grammatical, span: item.span, status, count, changes };
}

/** A corpus that has been read, for the command and the workbench. Iterating `run` parses its sentences. */
export function examine(grammar: Grammar, corpus: Text, options: CorpusOptions): { file: TextFile; run: CorpusRun } {
  const file = openText(options.name ?? "corpus", corpus, options.encoding);
  return { file, run: new CorpusRun(readCorpus(file.source), new ItemParser(grammar, options).forCorpus()) };
}

/** Parses the sentences of a corpus, or of a file of tokens that stands for one. */
export class ItemParser {
  readonly parser: Parser;
  readonly #analysed: AnalysedSentences;

  constructor(grammar: Grammar, options: CorpusOptions) {
    this.parser = new Parser(grammar, { ...options, best: false });
    this.#analysed = new AnalysedSentences(this.parser.grammar);
  }

  parse({ sentence: line, input }: tools.CorpusItem): { forest: Forest; comment?: string } {
    if (input) return { forest: this.parser.parse(this.#analysed.sentenceOf(input)) };
    const { sentence, comment } = splitComment(this.parser.grammar, line);
    return { forest: this.parser.parse(sentence), comment };
  }

  forCorpus(): tools.CorpusParser {
    const rules = insideOf(this.parser.grammar).language.model?.rules ?? [];
    const parse = (item: tools.CorpusItem) => {
      try {
        const { forest, comment } = this.parse(item);
        return {
          result: ForestView.countedResultOf(forest),
          comment,
          repair: forest.repairs[0] && repairText(forest.repairs[0]),
        };
      } catch (error) {
        // The sentence goes unanswered, as at a limit, and what the corpus records of it stays.
        if (error instanceof PatternError)
          return { result: stopped([], { name: "reduction", message: error.message }) };
        throw error;
      }
    };
    // Corpora that were recorded before brackets in words were escaped have the words as they are.
    return chartCorpusParser({ rules }, parse, (tree) => [bracketed(tree), bracketed(tree, (word) => word)]);
  }
}

/** The warning that the end of a sentence was taken for a comment, if it was. */
export function warningAbout({ item: { span }, comment = "" }: tools.CorpusResult): Diagnostic | undefined {
  const message = commentWarning(comment || undefined, span.source.name);
  return message ? { severity: "warning", message, span: { ...span, start: span.end - comment.length } } : undefined;
}

export function repairWarning({ item: { span }, repair }: tools.CorpusResult): Diagnostic | undefined {
  return repair === undefined ? undefined : { severity: "warning", message: `this parses only ${repair}`, span };
}

export function revisionOf(file: TextFile, results: readonly tools.CorpusResult[]): Revision {
  const update = new CorpusUpdate(file);
  for (const result of results) update.record(result);
  return update.revision;
}
