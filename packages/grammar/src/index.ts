/**
 * The one grammar model, and its compilation into tables.
 * @module grammar
 */

export { type Automaton, OPENING, waysThrough } from "./automaton.ts";
export { ANY, type Backbone, OTHER, type Production, UNNAMED } from "./backbone.ts";
export { type Bitset, contains, emptySet, fullSet, include, includeAll } from "./bitset.ts";
export { caseLanguageOf, caselessKey, withoutCase } from "./caseless.ts";
export { CompiledGrammar, type CompileOptions } from "./compiled.ts";
export { followPath } from "./conditions.ts";
export { findContradictions } from "./contradictions.ts";
export type { CollectionNode, ComplexNode, FeatureNode } from "./features.ts";
export { type Expansion, instantiate } from "./instance.ts";
export { addEntries, entriesFor, makeLexicon, wordKey, wordsOf } from "./lexicon.ts";
export { among } from "./mentions.ts";
export * from "./model.ts";
export { printValue, SLASH, TYPE } from "./print.ts";
export type { Lookahead, Reach } from "./reach.ts";
export { CONTRADICTORY, type CompiledRule, constituentOf, type Ending, type Present } from "./rule.ts";
export type { PathUse } from "./survey.ts";
export { type Tables, tablesOf } from "./tables.ts";
