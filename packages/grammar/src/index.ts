/**
 * The one grammar model, and its compilation into tables.
 * @module grammar
 */

export type { CollectionNode, ComplexNode, FeatureNode } from "./features.ts";
export { entriesFor, makeLexicon, wordKey, wordsOf } from "./lexicon.ts";
export * from "./model.ts";
