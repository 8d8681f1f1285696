// The fundamental rule of chart parsing, without the positions: an active item set and a passive item make a longer set.
import { type Dag, RestrictedValueNeeded } from "@patr/dag";
import { ANY, CONTRADICTORY } from "@patr/grammar";
import { LimitError } from "@patr/text";
import type { Budget } from "../budget.ts";
import type { QuickCheckFilter } from "../filters/quick-check-filter.ts";
import type { Settings } from "../options.ts";
import { RestrictionAbandoned } from "../packing/restriction.ts";
import type { ActiveItemSets } from "./active-item-sets.ts";
import { CombinationCache } from "./combination-cache.ts";
import type { Completer } from "./completer.ts";
import type { Cores } from "./cores.ts";
import { type Expectation, MAX_UNTESTED } from "./dotted-rules.ts";
import type { ActiveItemSet, PassiveItem } from "./items.ts";
import type { RuleDags } from "./rule-dags.ts";

/** A test that succeeds makes the interval between tests this many times as long. One that fails halves it. */
const INTERVAL_GROWTH = 16;

export interface CombinerParts {
  readonly cores: Cores;
  readonly activeItemSets: ActiveItemSets;
  readonly quickCheck: QuickCheckFilter;
  readonly ruleDags: RuleDags;
  readonly completer: Completer;
  readonly budget: Budget;
}

/** Both methods give `null` if no rule can take the item. `isEmpty` says that the result still covers no words. */
export class Combiner {
  readonly #parts: CombinerParts;
  readonly #settings: Settings;
  readonly #postpones: boolean;
  readonly #cache = new CombinationCache();
  /** The indices of the transitions that take the item in hand. */
  readonly #taken: number[] = [];

  constructor(parts: CombinerParts, settings: Settings) {
    this.#parts = parts;
    this.#settings = settings;
    this.#postpones = settings.postponement && settings.packing && settings.quickCheck;
  }

  /** Roughly the memory in use, in cells. */
  get size(): number {
    return this.#cache.size;
  }

  /** Whether the chart should keep the results of `start` for this category in the item's own `starts`. */
  isStartKeptInItem(category: number): boolean {
    return this.#settings.caching && this.#settings.packing && category !== ANY;
  }

  /** The set of the rules for `mother` that take `item` as their first daughter, of `category`. */
  start(mother: number, category: number, item: PassiveItem, isEmpty: boolean): ActiveItemSet | null {
    const initial = this.#parts.activeItemSets.startingWith(mother, category);
    const expectation = initial.core.expectations[0];
    if (!this.#parts.quickCheck.passes(expectation, item)) return null;
    return this.isStartKeptInItem(category)
      ? this.#combine(initial, expectation, item, false)
      : this.advance(initial, expectation, item, isEmpty);
  }

  /** The set that has also found `item`, which has passed the quick check for this expectation of `set`. */
  advance(set: ActiveItemSet, expectation: Expectation, item: PassiveItem, isEmpty: boolean): ActiveItemSet | null {
    const { packing, caching } = this.#settings;
    if (!packing) return this.#combine(set, expectation, item, isEmpty);
    const known = this.#cache.get(set.id + expectation.index, item.id);
    if (known !== undefined && caching) return known;
    const made = this.#combine(set, expectation, item, false);
    if (known === undefined) this.#cache.add(set.id + expectation.index, item.id, made);
    // Without caching the work is done each time, to measure it. The first set made is still used, so that edges pack.
    else if (made) known?.completions?.forEach((_, final) => void this.#parts.completer.complete(made, final));
    return known === undefined ? made : known;
  }

  /**
   * Unifying a daughter is usually postponed: it rarely fails after the quick check, and most sets are never extended.
   * But where the quick check cannot tell items apart, as among a thousand entries of one word, sets that are bound to
   * fail would fill the memory. So now and then one is tested at once, and more often for as long as the tests fail.
   */
  #combine(set: ActiveItemSet, expectation: Expectation, item: PassiveItem, isFrozen: boolean): ActiveItemSet | null {
    const next =
      expectation.untilTest-- > 0
        ? this.#draft(set, expectation, item, isFrozen, this.#postpones)
        : this.#testedDraft(set, expectation, item, isFrozen);
    return next && this.#parts.activeItemSets.keep(next);
  }

  #testedDraft(
    set: ActiveItemSet,
    expectation: Expectation,
    item: PassiveItem,
    isFrozen: boolean,
  ): ActiveItemSet | null {
    let next: ActiveItemSet | null;
    try {
      next = this.#draft(set, expectation, item, isFrozen, false);
      if (next && !this.#leadsAnywhere(next)) next = null;
    } catch (error) {
      // The parse may never need this set, so a test must not stop it. If the set is needed, the error comes again.
      if (![LimitError, RestrictedValueNeeded, RestrictionAbandoned].some((type) => error instanceof type)) throw error;
      next = this.#draft(set, expectation, item, isFrozen, this.#postpones);
      this.#parts.budget.check();
    }
    const { testInterval } = expectation;
    expectation.testInterval = next ? Math.min(MAX_UNTESTED, (testInterval + 1) * INTERVAL_GROWTH) : testInterval >> 1;
    expectation.untilTest = expectation.testInterval;
    return next;
  }

  /** Whether one of the set's rules wants another daughter, or can end. */
  #leadsAnywhere(set: ActiveItemSet): boolean {
    const { expectations, finals } = set.core;
    return expectations.length > 0 || finals.some((_, final) => this.#parts.completer.complete(set, final).length > 0);
  }

  #draft(
    set: ActiveItemSet,
    expectation: Expectation,
    item: PassiveItem,
    isFrozen: boolean,
    postpones: boolean,
  ): ActiveItemSet | null {
    const { quickCheck, ruleDags, cores, activeItemSets, budget } = this.#parts;
    const { transitions } = expectation;
    const taken = this.#taken;
    const candidates = quickCheck.fitting(expectation, item.vector, taken);
    budget.tick(candidates);
    let count = 0;
    let dags: (Dag | undefined)[] | undefined;
    let merges = false;
    for (let i = 0; i < candidates; i++) {
      const transition = transitions[taken[i]];
      if (!transition.source.rule.isFeatureless && this.#settings.unification) {
        const before = ruleDags.dagBefore(set, transition);
        if (before === CONTRADICTORY) continue;
        if (set.parent && !quickCheck.passesInSet(set, expectation, transition, before, item)) continue;
        // A last daughter is unified when its rule ends. Dotted rules can be merged only once their dags are known.
        if (transition.merges || !(transition.isLast || postpones)) {
          const dag = ruleDags.dagAfter(set, transition, item, isFrozen);
          if (dag === CONTRADICTORY) continue;
          dags ??= [];
          dags[count] = dag;
        }
      }
      merges ||= transition.merges;
      taken[count++] = taken[i];
    }
    if (count === 0) return null;
    const core = merges
      ? cores.afterMerging(expectation, taken, count, dags ?? [])
      : cores.after(expectation, taken, count);
    const next = activeItemSets.draft(core, isFrozen, set, item);
    next.dags = dags;
    return next;
  }
}
