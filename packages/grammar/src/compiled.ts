import { ATOM, kindOf, lookInto, type Ref, type Skeleton, Store, type Unifier } from "@patr/dag";
import type { Production } from "./backbone.ts";
import { Builder } from "./builder.ts";
import { Conditions, followPath } from "./conditions.ts";
import type { FeatureNode } from "./features.ts";
import { labelsOf } from "./labels.ts";
import type { Grammar, Rule } from "./model.ts";
import type { Lookahead } from "./reach.ts";
import { CompiledRule } from "./rule.ts";
import { type Tables, tablesOf } from "./tables.ts";
import { thaw } from "./thaw.ts";
import { Words } from "./words.ts";

export interface CompileOptions {
  /** Whether a word's defaults become ordinary atoms before it is parsed. They do unless this is false. */
  readonly promoteDefaults?: boolean;
  /** Makes the store, given the labels to number first. */
  readonly makeStore?: (labels: readonly string[]) => Store;
}

/** What checking a grammar has compiled, kept for the first who would compile the same. */
const bequests = new WeakMap<readonly Rule[], CompiledGrammar>();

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
  #start: readonly Skeleton[] | undefined;

  constructor(grammar: Grammar, { promoteDefaults = true, makeStore }: CompileOptions = {}) {
    this.grammar = grammar;
    this.tables = tablesOf(grammar.rules);
    const left = makeStore ? undefined : bequests.get(grammar.rules);
    const earlier = left?.grammar.conventions === grammar.conventions ? left : undefined;
    if (earlier) bequests.delete(grammar.rules);
    this.store = earlier?.store ?? makeStore?.(labelsOf(grammar)) ?? new Store(labelsOf(grammar));
    this.builder = earlier?.builder ?? new Builder(this.store, grammar.conventions);
    this.conditions = earlier?.conditions ?? new Conditions(this.builder);
    this.#rules = earlier ? earlier.#rules : new Array(grammar.rules.length);
    this.words = new Words(grammar, this.builder, promoteDefaults);
  }

  /** Leaves its store and its rules to the next one made for these rules. It must not be used again. */
  bequeath(): void {
    bequests.set(this.grammar.rules, this);
  }

  /** Roughly the memory in use, in cells. */
  get size(): number {
    const CELLS_PER_LOOKAHEAD = 100;
    const lookaheads = this.#lookaheads.size * (CELLS_PER_LOOKAHEAD + (this.tables.backbone.size >> 4));
    return this.store.size + this.builder.computed.size + lookaheads;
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
    this.#rules[production.index] ??= new CompiledRule(production, this.builder, this.conditions);
    return this.#rules[production.index] as CompiledRule;
  }

  /** For a word whose readings have these categories. */
  lookaheadOf(categories: readonly number[]): Lookahead {
    const key = categories.length === 1 ? categories[0] : [...new Set(categories)].join();
    let lookahead = this.#lookaheads.get(key);
    if (!lookahead) {
      lookahead = this.tables.reach.lookaheadOf(categories);
      this.#lookaheads.set(key, lookahead);
    }
    return lookahead;
  }

  /** The name in a structure's category feature, if it has one. */
  categoryIn({ workspace }: Unifier, node: Ref): string | undefined {
    const value = followPath(workspace, node, [this.grammar.conventions.categoryFeature]);
    lookInto(workspace, value);
    const hard = kindOf(value) === ATOM ? value : workspace.follow(value, this.store.defaultLabel);
    return kindOf(hard) === ATOM ? `${this.builder.atoms.valueOf(hard)}` : undefined;
  }

  thaw(unifier: Unifier, roots: readonly Ref[]): FeatureNode[] {
    return thaw(this.builder, unifier, roots);
  }
}
