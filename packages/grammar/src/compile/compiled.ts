import { ATOM, kindOf, type Ref, requireValue, type Skeleton, Store, type Unifier } from "@patr/dag";
import type { Production } from "../analysis/backbone.ts";
import type { Lookahead } from "../analysis/corners.ts";
import { labelsOf } from "../analysis/labels.ts";
import { type Tables, tablesOf } from "../analysis/tables.ts";
import type { FeatureNode } from "../model/features.ts";
import type { Grammar } from "../model/model.ts";
import { Builder } from "./builder.ts";
import { Conditions, followPath } from "./conditions.ts";
import { CompiledRule } from "./rule.ts";
import { thaw } from "./thaw.ts";
import { Words } from "./words.ts";

export interface CompileOptions {
  /** Whether a word's defaults become ordinary atoms before it is parsed. They do unless this is false. */
  readonly promoteDefaults?: boolean;
  /** Makes the store, given the labels to number first. */
  readonly makeStore?: (labels: readonly string[]) => Store;
  /**
   * An earlier compilation, such as the one that a reader made to look for contradictions. If it has the same rules,
   * its store and skeletons are taken over, and nothing else may use it afterwards.
   */
  readonly compiled?: CompiledGrammar;
}

/** A grammar's skeletons in one store, which grows as rules and words are used. It is cheap to make anew. */
export class CompiledGrammar {
  readonly grammar: Grammar;
  readonly tables: Tables;
  readonly store: Store;
  readonly builder: Builder;
  readonly conditions: Conditions;
  readonly words: Words;
  readonly #rules: (CompiledRule | undefined)[];
  readonly #lookaheads = new Map<number | string, Lookahead>();
  #hasWeights: boolean | undefined;
  #start: readonly Skeleton[] | undefined;

  constructor(grammar: Grammar, { promoteDefaults = true, makeStore, compiled }: CompileOptions = {}) {
    this.grammar = grammar;
    this.tables = tablesOf(grammar.rules);
    const isSame = compiled?.grammar.rules === grammar.rules && compiled.grammar.conventions === grammar.conventions;
    const earlier = isSame && !makeStore ? compiled : undefined;
    this.store = earlier?.store ?? makeStore?.(labelsOf(grammar)) ?? new Store(labelsOf(grammar));
    this.builder = earlier?.builder ?? new Builder(this.store, grammar.conventions);
    this.conditions = earlier?.conditions ?? new Conditions(this.builder);
    this.#rules = earlier ? earlier.#rules : new Array(grammar.rules.length);
    this.words = new Words(grammar, this.builder, promoteDefaults);
  }

  /** Roughly the memory in use, in cells. */
  get size(): number {
    const CELLS_PER_LOOKAHEAD = 100;
    const lookaheads = this.#lookaheads.size * (CELLS_PER_LOOKAHEAD + (this.tables.backbone.size >> 4));
    return this.store.size + this.builder.computed.size + lookaheads;
  }

  /** Whether any rule or entry has a weight, used or not. */
  get hasWeights(): boolean {
    const { rules, lexicon } = this.grammar;
    this.#hasWeights ??= [rules, ...lexicon.read.values(), ...new Map(lexicon.added).values()].some((part) =>
      part.some(({ weight }) => weight !== undefined),
    );
    return this.#hasWeights;
  }

  /** A root must unify with one of these. */
  get start(): readonly Skeleton[] {
    const { builder } = this;
    this.#start ??= builder.expand(this.grammar.start.constraints, [builder.empty], "node", (root) => {
      builder.writer.close(root);
      return builder.unifier.freeze(root);
    });
    return this.#start;
  }

  rule(production: Production): CompiledRule {
    this.#rules[production.index] ??= new CompiledRule(production, this.builder);
    return this.#rules[production.index] as CompiledRule;
  }

  /** For a word whose readings have these categories. */
  lookaheadOf(categories: readonly number[]): Lookahead {
    const key = categories.length === 1 ? categories[0] : [...new Set(categories)].join();
    let lookahead = this.#lookaheads.get(key);
    if (!lookahead) {
      lookahead = this.tables.corners.lookaheadOf(categories);
      this.#lookaheads.set(key, lookahead);
    }
    return lookahead;
  }

  /** The name in a structure's category feature, if it has one. */
  categoryIn({ workspace }: Unifier, node: Ref): string | undefined {
    const value = followPath(workspace, node, [this.grammar.conventions.categoryFeature]);
    requireValue(workspace, value);
    const name = kindOf(value) === ATOM ? value : workspace.follow(value, this.store.defaultLabel);
    return kindOf(name) === ATOM ? `${this.builder.atoms.valueOf(name)}` : undefined;
  }

  thaw(unifier: Unifier, roots: readonly Ref[]): FeatureNode[] {
    return thaw(this.builder, unifier, roots);
  }
}
