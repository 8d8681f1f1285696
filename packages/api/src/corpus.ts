import { bracketed } from "@patr/render";
import { decode, Source } from "@patr/text";
import { type CorpusReport, type CorpusResult, chartExaminee, readCorpus, runCorpus } from "@patr/tools";
import { ForestView } from "./forest.ts";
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

/** Compares a grammar's answers with a corpus. Throws a {@link SourceError} that holds every error in the corpus. */
export function testCorpus(grammar: Grammar, corpus: Text, options: CorpusOptions = {}): CorpusReport {
  const source = new Source(options.name ?? "corpus", typeof corpus === "string" ? corpus : decode(corpus));
  const parser = new Parser(grammar, options);
  const rules = insideOf(grammar).language.model?.rules ?? [];
  const examinee = chartExaminee({ rules }, (sentence) => ForestView.resultOf(parser.parse(sentence)), bracketed);
  return runCorpus(readCorpus(source), examinee, options.onResult);
}
