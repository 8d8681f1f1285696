// PC-PATR tests a logical constraint on a rule's mother twice: as the phrase is built, and again in the finished tree,
// when features have come down from above. A view is a phrase's structure as its parent's rule has it. This passes views
// down, one rule at a time, and makes the second test.
import { nodesUnder, type Ref, requireValue, type Skeleton, subsumes, unify } from "@patr/dag";
import {
  type CompiledGrammar,
  constituentOf,
  type Expansion,
  type Grammar,
  MOTHER,
  type RuleApplication,
} from "@patr/grammar";
import { expansionKey } from "../items/expansions.ts";
import type { ActiveItemSet } from "../items/items.ts";
import type { PassiveItems } from "../items/passive-items.ts";
import { neededAt } from "../packing/restriction.ts";

export interface Views {
  /** The view of a passive edge, or of each daughter of an active one. A view that nothing will test is left out. */
  readonly views: readonly (Skeleton | undefined)[];
  /** Whether the views are passed further down. If not, they only serve to retest those edges' own rules. */
  readonly flows: boolean;
}

/** Which of a rule's daughters need a view: those before the last, and the last. */
export interface Needed {
  readonly earlier: boolean;
  readonly last: boolean;
}

export const NO_VIEWS: Views = { views: [], flows: true };

export const hasRetestedRules = ({ rules }: Grammar): boolean =>
  rules.some(({ logicalConstraints }) => logicalConstraints.some(({ retested }) => retested));

export class Retests {
  readonly #compiled: CompiledGrammar;
  readonly #passiveItems: PassiveItems;
  readonly #application: RuleApplication;
  readonly #isRestricted: boolean;
  readonly #known = new Map<string, Views>();

  constructor(
    compiled: CompiledGrammar,
    passiveItems: PassiveItems,
    application: RuleApplication,
    isRestricted: boolean,
  ) {
    this.#compiled = compiled;
    this.#passiveItems = passiveItems;
    this.#application = application;
    this.#isRestricted = isRestricted;
  }

  /** Whether a rule's retested constraints hold of its parent's view of the mother. */
  pass({ rule }: Expansion, { views: [view] }: Views): boolean {
    if (view === undefined || rule.retests.length === 0) return true;
    const { unifier } = this.#application;
    unifier.begin();
    const mother = unifier.load(view);
    try {
      return rule.retests.every((check) => this.#compiled.conditions.holds(unifier, check, mother));
    } catch (error) {
      throw neededAt(error, rule.model.span);
    }
  }

  /** A rule's views of the daughters that `set` has found, given its parent's view of the mother. */
  viewsOfDaughters(set: ActiveItemSet, expansion: Expansion, { views, flows }: Views, needed: Needed): Views {
    if (!needed.earlier && !needed.last) return NO_VIEWS;
    const view = flows ? views[0] : undefined;
    const key = `${set.id} ${expansionKey(expansion)} ${view} ${needed.earlier} ${needed.last}`;
    let below = this.#known.get(key);
    if (!below) {
      try {
        below = this.#passDown(set, expansion, view, needed);
      } catch (error) {
        throw neededAt(error, expansion.rule.model.span);
      }
      this.#known.set(key, below);
    }
    return below;
  }

  /**
   * After a priority union, the view from above may clash with the node's own rule. Then nothing flows further, and
   * only a daughter that has no index is still retested, against that rule alone. PC-PATR does the same.
   */
  #passDown(set: ActiveItemSet, expansion: Expansion, view: Skeleton | undefined, needed: Needed): Views {
    const { unifier } = this.#application;
    const { rule, daughters } = expansion;
    const found = set.daughters.map((daughter) => this.#passiveItems.skeletonOf(daughter));
    const isNeeded = (i: number) => (i === daughters.length - 1 ? needed.last : needed.earlier);
    if (this.#isRestricted && rule.model.unions.length > 0)
      for (const i of daughters.keys()) if (isNeeded(i)) this.#requireUnchanged(expansion, found, i);
    let root = this.#apply(expansion, found);
    const flows =
      view === undefined ||
      unify(unifier.workspace, unifier.load(view), constituentOf(unifier, root, MOTHER), "top-down");
    if (!flows) root = this.#apply(expansion, found);
    const views = daughters.map((daughter, i) => {
      const { name, category } = rule.model.constituents[daughter];
      const isRetested = isNeeded(i) && (flows || name === category);
      return isRetested ? unifier.freeze(constituentOf(unifier, root, daughter)) : undefined;
    });
    return { views, flows };
  }

  /**
   * A restricted value hides which nodes it shares with the rest of a structure. That does not matter while a view only
   * adds to a daughter. But if a union has taken something from the view, and the view still flows, those hidden paths
   * could bring it back. So the daughter's restricted values are needed after all.
   */
  #requireUnchanged(expansion: Expansion, found: readonly Skeleton[], index: number): void {
    const { unifier } = this.#application;
    const { workspace } = unifier;
    const daughter = expansion.daughters[index];
    const after = unifier.freeze(constituentOf(unifier, this.#apply(expansion, found), daughter));
    unifier.begin();
    const before = constituentOf(unifier, this.#application.instantiate(expansion, found), daughter);
    if (subsumes(workspace, before, unifier.load(after))) return;
    if (!unify(workspace, unifier.load(after), unifier.load(found[index]), "top-down")) return;
    for (const node of nodesUnder(workspace, [unifier.load(found[index])])) requireValue(workspace, node);
  }

  /** The root of the rule in a new attempt. */
  #apply(expansion: Expansion, found: readonly Skeleton[]): Ref {
    this.#application.unifier.begin();
    return this.#application.apply(expansion, found);
  }
}
