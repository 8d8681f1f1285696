// No node of a tree may contain another with the same rule, result and words. With packing, such a node is a cycle in the
// forest, and `forest/unfolding.ts` leaves it out of the count. Without packing, each turn of the cycle would be a new
// edge, so it is refused here, before it is added.
import type { Dag } from "@patr/dag";
import type { Budget } from "../budget.ts";
import { ANYWHERE, type EdgeId, type Forest, isCompletion, NO_EDGE } from "../forest/forest.ts";
import { expansionKey, expansionOf, singleDerivation } from "../items/expansions.ts";
import type { Completion } from "../items/items.ts";
import type { PassiveItems } from "../items/passive-items.ts";

export class CycleCheck {
  readonly #passiveItems: PassiveItems;
  readonly #budget: Budget;

  constructor(passiveItems: PassiveItems, budget: Budget) {
    this.#passiveItems = passiveItems;
    this.#budget = budget;
  }

  /** The derivations of a completion that repeat nothing below. Any that a later edge might repeat gets an item of its own. */
  withoutRepeats(forest: Forest, left: EdgeId, right: EdgeId, made: Completion): Completion[] {
    if (partWithSameSpan(forest, left, right) === NO_EDGE) return [made];
    const allowed: Completion[] = [];
    for (let derivation = 0n; derivation < made.derivations; derivation++) {
      this.#budget.tick();
      let single = singleDerivation(made, derivation);
      if (derivation > 0n)
        single = { ...single, mother: this.#passiveItems.distinct(made.mother.dag as Dag, made.mother.name) };
      if (!this.#repeatsBelow(forest, left, right, single)) allowed.push(single);
    }
    return allowed;
  }

  #repeatsBelow(forest: Forest, left: EdgeId, right: EdgeId, made: Completion): boolean {
    const passiveItems = this.#passiveItems;
    for (let edge = partWithSameSpan(forest, left, right); edge !== NO_EDGE; ) {
      const packed = forest.lastPackedNodeOf(edge);
      const origin = forest.originOf(packed);
      if (
        isCompletion(origin) &&
        origin.dottedRule.rule === made.dottedRule.rule &&
        passiveItems.skeletonOf(origin.mother) === passiveItems.skeletonOf(made.mother) &&
        expansionKey(expansionOf(origin)) === expansionKey(expansionOf(made))
      )
        return true;
      edge = partWithSameSpan(forest, forest.leftOf(packed), forest.rightOf(packed));
    }
    return false;
  }
}

/** The part of a packed node that covers all its words, or `NO_EDGE`. */
export function partWithSameSpan(forest: Forest, left: EdgeId, right: EdgeId): EdgeId {
  const isEmpty = (edge: EdgeId) => edge === NO_EDGE || forest.startOf(edge) === ANYWHERE;
  if (isEmpty(left)) return right;
  return isEmpty(right) ? left : NO_EDGE;
}
