/**
 * For grammar writers: explain, check, test, generate and train. Results are plain data.
 * @module tools
 */

export { ANALYSE_TIMEOUT, type AnalysedWord, WordAnalyser, type WordReading } from "./analyse.ts";
export { check } from "./check/check.ts";
export type { Finding } from "./check/finding.ts";
export { COMPLETE_TIMEOUT, Completer, type Completion } from "./complete/completer.ts";
export type { Prefix } from "./complete/prefix.ts";
export type { ProvenOffer } from "./complete/proofs.ts";
export type { OpenWords } from "./complete/words/word-list.ts";
export type { Assertion } from "./corpus/assertions.ts";
export { chartCorpusParser } from "./corpus/chart-parser.ts";
export { type Corpus, type CorpusItem, inputFormatOf, itemMaker, readCorpus } from "./corpus/corpus.ts";
export {
  type Answer,
  type Change,
  type CorpusParser,
  type CorpusResult,
  CorpusRun,
  type RuleName,
  type Share,
} from "./corpus/run.ts";
export { CorpusUpdate } from "./corpus/update.ts";
export { messageOf } from "./directives.ts";
export { MAX_CHOICES } from "./explain/choices.ts";
export { EXPLAIN_TIMEOUT, Explainer } from "./explain/explainer.ts";
export type * from "./explain/explanation.ts";
export { constraintsOf, type Fact, factsOf } from "./facts.ts";
export { GENERATE_TIMEOUT, type GenerateOptions, generate, MAX_GENERATED_WORDS } from "./generate/generator.ts";
export { Random } from "./random.ts";
export { type ChartSpan, chartSpans, parseAllPhrases } from "./spans.ts";
export { Deriver } from "./train/derivations.ts";
export { Estimator } from "./train/estimate.ts";
export { inducePcfg } from "./train/induce.ts";
export { type BracketCounts, compareBrackets } from "./train/parseval.ts";
export { ruleText, valueText } from "./values.ts";
