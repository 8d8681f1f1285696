/**
 * The one grammar model, and its compilation into tables.
 * @module grammar
 */
export { type Automaton, FIRST_DOT, formsOf } from "./analysis/automaton.ts";
export { ANY, type Backbone, OTHER, type Production, UNNAMED } from "./analysis/backbone.ts";
export { type Bitset, contains, emptySet, fullSet, include, includeAll } from "./analysis/bitset.ts";
export type { CornerRelations, Lookahead } from "./analysis/corners.ts";
export { labelsOf } from "./analysis/labels.ts";
export { among } from "./analysis/mentions.ts";
export type { PathUse } from "./analysis/path-statistics.ts";
export { type Tables, tablesOf } from "./analysis/tables.ts";
export { type Expansion, type OptionVisitor, RuleApplication, type RulePolicy } from "./compile/application.ts";
export { Builder, type WorkBudget } from "./compile/builder.ts";
export { CompiledGrammar, type CompileOptions } from "./compile/compiled.ts";
export { followPath } from "./compile/conditions.ts";
export { findContradictions } from "./compile/contradictions.ts";
export { NodeWriter } from "./compile/nodes.ts";
export { CONTRADICTORY, type CompiledRule, constituentOf, type Present, type RuleEnd } from "./compile/rule.ts";
export { thaw } from "./compile/thaw.ts";
export { derivationOf } from "./compile/words.ts";
export { caseLanguageOf, caselessKey, withoutCase } from "./model/caseless.ts";
export type { CollectionNode, ComplexNode, FeatureNode } from "./model/features.ts";
export { addEntries, entriesFor, entriesForUnknownWords, makeLexicon, wordKey, wordsOf } from "./model/lexicon.ts";
export * from "./model/model.ts";
export type * from "./model/morphology.ts";
export { printString, printValue, quotedText, SLASH, TYPE } from "./model/print.ts";
export { argumentLabel, FUNCTOR, isArgument, isTerm, NONTERMINAL, printPath } from "./model/terms.ts";
