/**
 * What the command, the workbench and the benchmarks use: all of `patrkit`, and the few inner parts that they need
 * besides. Only the modules in `entries/` are published. What needs Node has an index of its own, `node/index.ts`,
 * so that this one can be loaded in a browser.
 * @module api
 */

export { chartedOf, chartModelOf } from "./charted.ts";
export * from "./entries/index.ts";
export { DEFAULT_MAX_TREES, ForestView } from "./forest.ts";
export { insideOf, modelOf, requireChart, splitComment, startingAt } from "./grammar.ts";
export { tokensOf } from "./input/tokeniser.ts";
export { requireCategory } from "./language.ts";
export { unpackedFile } from "./morphology/unpacked.ts";
export { readGrammarLazily } from "./notations/lazy.ts";
export { readingOptionsIn } from "./notations/notation.ts";
export { AnalysedSentences } from "./streams/analysed.ts";
export { type AnswerOptions, type Reply, textOf } from "./streams/answering.ts";
export { documentOf, type Replies, readInputs } from "./streams/stream.ts";
export { Summary } from "./summary.ts";
export { analyseWord } from "./tools/analyse.ts";
export { causeOf, Failures } from "./tools/cause.ts";
export { examine, ItemParser, repairWarning, revisionOf, warningAbout } from "./tools/corpus.ts";
export { explainerFor, explainForest, explainFully, repairLine } from "./tools/explain.ts";
export { holdsTrees } from "./tools/score.ts";
export { trainGrammarAmong } from "./tools/train.ts";
export { TreeView } from "./tree.ts";
