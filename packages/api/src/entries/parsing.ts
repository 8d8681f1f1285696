// What `patrkit/fcfg` and `patrkit/patr` have in common. Each name is the same thing as in `patrkit`.
export type { Counters } from "@patr/chart";
export type { FeatureStructure, FeatureValue, Json } from "@patr/features";
export { type Diagnostic, formatDiagnostic, LimitError, PatrError, SourceError } from "@patr/text";
export type { FeatureData, Pattern, Reading, Sentence, Token } from "@patr/words";
export type { FailedForest, Forest, ParsedForest, Status } from "../forest.ts";
export type { Grammar } from "../grammar.ts";
export type { Repair, RepairChange, RepairOptions } from "../input/repair.ts";
export type { SmallGrammarOptions } from "../notations/small.ts";
export { Parser, type ParserOptions } from "../parser.ts";
export type { Failure } from "../results/failure.ts";
export type { FoldActions } from "../results/fold.ts";
export { type Schema, SchemaError } from "../results/schema.ts";
export type { CompleteOptions, Completion, Offer } from "../tools/complete.ts";
export type { Tree } from "../tree.ts";
