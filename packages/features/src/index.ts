/**
 * The public feature structures: reading, unifying and printing them with no grammar.
 * @module features
 */
export { type FeatureOptions, readFeatures } from "./read.ts";
export { type FeatureStructure, type FeatureValue, follow, type Json, structureOf, viewOf } from "./structure.ts";
