/**
 * Grammars, parsers and their results. Text goes in, so all of this runs in a browser too.
 * @module patrkit
 */
export type { Counters } from "@patr/chart";
export type { FeatureStructure, FeatureValue, Json } from "@patr/features";
export type {
  BracketedTree,
  DictionaryOptions,
  InputFormat,
  Notation,
  RecordedTree,
  StreamSource,
} from "@patr/formats";
export {
  type Application,
  type Binder,
  type Box,
  type Connective,
  type Expression,
  equivalent as equalExpressions,
  type Name,
  type Negation,
  type Proposition,
  print as printExpression,
  reduce as reduceExpression,
} from "@patr/lambda";
export type { ReportedClash } from "@patr/render";
export {
  type Diagnostic,
  formatDiagnostic,
  LimitError,
  type LimitName,
  PatrError,
  type Position,
  Source,
  SourceError,
  type Span,
} from "@patr/text";
export type { AnalysisNode, Expectation, Finding, GenerateOptions, Origin, Phrase } from "@patr/tools";
export type { FeatureData, FeatureDatum, Pattern, Reading, Sentence, Token } from "@patr/words";
export type { Edge } from "../edge.ts";
export type { Answer, FailedForest, Forest, FormatOptions, OutputFormat, ParsedForest, Status } from "../forest.ts";
export type { Fragment, FragmentJson, Fragments, PhraseOptions } from "../fragments.ts";
export type { Grammar } from "../grammar.ts";
export type { Repair, RepairChange, RepairOptions } from "../input/repair.ts";
export { expressionOf, readExpression, scopeReadings } from "../meaning.ts";
export { readGrammar } from "../notations/eager.ts";
export type { GrammarOptions, NamedText, Text } from "../notations/notation.ts";
export { Parser, type ParserOptions } from "../parser.ts";
export type { Failure } from "../results/failure.ts";
export type { FoldActions } from "../results/fold.ts";
export { renderers } from "../results/renderers.ts";
export type { Renderers } from "../results/rendering.ts";
export { type Schema, SchemaError, type SchemaIssue, type SchemaResult } from "../results/schema.ts";
export { parseStream, type StreamOptions } from "../streams/stream.ts";
export { type Cause, Summary, type SummaryJson } from "../summary.ts";
export { type AnalysedWord, type AnalyseOptions, analyse, type WordAnalysis } from "../tools/analyse.ts";
export { type CheckOptions, check } from "../tools/check.ts";
export type { CompleteOptions, Completion, Offer } from "../tools/complete.ts";
export { type CorpusOptions, type CorpusReport, type CorpusResult, testCorpus } from "../tools/corpus.ts";
export { type Analysis, type Choice, type Clash, type Explanation, explain, type Side } from "../tools/explain.ts";
export { generate } from "../tools/generate.ts";
export { type InduceOptions, induceGrammar } from "../tools/induce.ts";
export { type TreebankReport, type TreebankTestOptions, testTrees } from "../tools/score.ts";
export { type TrainedGrammar, type TrainOptions, trainGrammar, type WeightedFile } from "../tools/train.ts";
export { type ReadTreesOptions, readTrees, type Treebank, type TreebankOptions } from "../tools/treebank.ts";
export type { DrawOptions, Morph, Tree, TreeJson, Word } from "../tree.ts";
