/**
 * Feature structures that can be read, unified, compared and printed with no grammar. This needs none of the parser, and
 * runs in a browser too.
 * @module patrkit/dag
 */
export { type FeatureOptions, type FeatureStructure, type FeatureValue, type Json, readFeatures } from "@patr/features";
export { type Diagnostic, formatDiagnostic, LimitError, PatrError, SourceError } from "@patr/text";
export type { FeatureData, FeatureDatum } from "@patr/words";
