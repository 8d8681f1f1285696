// The features of a tree's nodes: as each was built, and as it is once all that lies above it has come down.
import { type Dag, type Ref, SharingUnifier, type Skeleton, unify } from "@patr/dag";
import {
  type CompiledGrammar,
  type ComplexNode,
  constituentOf,
  type Expansion,
  MOTHER,
  type RuleApplication,
} from "@patr/grammar";
import { expansionKey } from "../items/expansions.ts";
import type { PassiveItem } from "../items/items.ts";
import type { PassiveItems } from "../items/passive-items.ts";
import type { ChartSettings } from "../options.ts";

/** A node of a tree. A daughter is the index of a later node, or undefined for a terminal. */
export interface DerivationNode {
  /** Its features as it was built. */
  readonly skeleton: Skeleton;
  /** Undefined for a word. */
  readonly expansion: Expansion | undefined;
  readonly daughters: readonly (number | undefined)[];
}

/** Listing very many trees must not keep all that was worked out for them. */
const MAX_REMEMBERED = 1000;

/** The trees of one sentence have most of their nodes in common, so what is worked out for one node is remembered. */
export class TreeFeatures {
  /** Whether the chart's items lack the values of some features. */
  readonly isRestricted: boolean;
  readonly #compiled: CompiledGrammar;
  readonly #passiveItems: PassiveItems;
  readonly #application: RuleApplication;
  readonly #unifies: boolean;
  readonly #thawed = new Map<Skeleton, ComplexNode>();
  readonly #instances = new Map<string, Skeleton>();

  constructor(
    compiled: CompiledGrammar,
    passiveItems: PassiveItems,
    application: RuleApplication,
    settings: ChartSettings,
  ) {
    this.isRestricted = settings.restricted.size > 0;
    this.#compiled = compiled;
    this.#passiveItems = passiveItems;
    this.#application = application;
    this.#unifies = settings.unification;
  }

  skeletonOf(item: PassiveItem): Skeleton {
    return this.#passiveItems.skeletonOf(item);
  }

  /** A skeleton as a plain graph. */
  thaw(skeleton: Skeleton): ComplexNode {
    return remembered(this.#thawed, skeleton, () => this.#thawAnew(skeleton));
  }

  /** The mother that an expansion makes of its daughters, with nothing restricted. A terminal has no structure. */
  motherOf(expansion: Expansion, found: readonly (Skeleton | undefined)[]): Skeleton {
    const { unifier } = this.#application;
    return unifier.freeze(constituentOf(unifier, this.#apply(expansion, found), MOTHER));
  }

  /**
   * The features of every node in the whole tree. The rules are unified from the top down into one growing molecule, so
   * a node takes its parent's view of it. After a priority union, that view may clash with the node's own rule. The
   * attempt is then dropped, and nothing flows further down.
   */
  inWholeTree(nodes: readonly DerivationNode[]): ComplexNode[] {
    const compiled = this.#compiled;
    if (!this.#unifies) return nodes.map(({ skeleton }) => this.#thawAnew(skeleton));
    const unifier = new SharingUnifier(compiled.store, "global");
    const views: Ref[] = [unifier.load(nodes[0].skeleton)];
    let whole: Dag = unifier.keep(views[0]);
    const enter = (skeleton: Skeleton): Ref => {
      unifier.begin();
      unifier.load(whole);
      return unifier.load(skeleton);
    };
    const hasUnions = nodes.some(({ expansion }) => expansion?.rule.model.unions.length);
    nodes.forEach(({ skeleton, expansion, daughters }, index) => {
      if (!expansion) {
        // A union may have taken from the view something that the word says.
        if (hasUnions && unify(unifier.workspace, views[index], enter(skeleton))) whole = unifier.keep(views[index]);
        return;
      }
      const found = daughters.map((daughter) => (daughter === undefined ? undefined : nodes[daughter].skeleton));
      const instance = this.#instanceOf(expansion, found);
      let root = enter(instance);
      const flows = unify(unifier.workspace, views[index], constituentOf(unifier, root, MOTHER), "top-down");
      if (!flows) root = enter(instance);
      daughters.forEach((daughter, i) => {
        if (daughter === undefined) return;
        views[daughter] =
          flows || !hasUnions
            ? constituentOf(unifier, root, expansion.daughters[i])
            : unifier.load(nodes[daughter].skeleton);
      });
      whole = unifier.keep(root);
    });
    unifier.begin();
    unifier.load(whole);
    compiled.builder.computed.evaluateForShow(unifier, views);
    return compiled.thaw(unifier, views) as ComplexNode[];
  }

  #thawAnew(skeleton: Skeleton): ComplexNode {
    const { unifier } = this.#application;
    unifier.begin();
    return this.#compiled.thaw(unifier, [unifier.load(skeleton)])[0] as ComplexNode;
  }

  /** The whole rule, with its mother and its daughters. */
  #instanceOf(expansion: Expansion, found: readonly (Skeleton | undefined)[]): Skeleton {
    return remembered(this.#instances, `${expansionKey(expansion)} ${found}`, () =>
      this.#application.unifier.freeze(this.#apply(expansion, found)),
    );
  }

  #apply(expansion: Expansion, found: readonly (Skeleton | undefined)[]): Ref {
    this.#application.unifier.begin();
    return this.#application.apply(
      expansion,
      found.map((skeleton) => skeleton ?? this.#compiled.builder.leaf),
    );
  }
}

function remembered<Key, Value>(memory: Map<Key, Value>, key: Key, make: () => Value): Value {
  let value = memory.get(key);
  if (value === undefined) {
    if (memory.size === MAX_REMEMBERED) memory.clear();
    value = make();
    memory.set(key, value);
  }
  return value;
}
