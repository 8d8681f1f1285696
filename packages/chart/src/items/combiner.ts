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
import type { Expectation } from "./dotted-rules.ts";
import { type ActiveItemSet, NOT_LISTED, type PassiveItem } from "./items.ts";
import type { RuleDags } from "./rule-dags.ts";

/** A sentence makes this many combinations before any is probed. Those of ordinary grammars make fewer in all. */
const UNPROBED = 1 << 14;
/** At most so many combinations of one expectation are made between two probes. */
const MAX_PROBE_INTERVAL = 1023;
/** A probe that succeeds makes the interval between probes this many times as long. One that fails halves it. */
const INTERVAL_GROWTH = 16;

export interface CombinerParts {
  readonly cores: Cores;
  readonly activeItemSets: ActiveItemSets;
  readonly quickCheck: QuickCheckFilter;
  readonly ruleDags: RuleDags;
  readonly completer: Completer;
  readonly budget: Budget;
}

/**
 * Both methods give `null` if no rule can take the item. `isEmpty` says that the result still covers no words. Such an
 * edge can be used twice in one parse, which is Pereira's renaming problem (section 9). So its dags are frozen, and each
 * use gets a frame of its own. With packing, every passive item is frozen anyway.
 */
export class Combiner {
  readonly #parts: CombinerParts;
  readonly #settings: Pick<Settings, "packing" | "caching" | "postponement" | "unification">;
  readonly #cache = new CombinationCache();
  /** The indices of the transitions that take the item in hand. */
  readonly #taken: number[] = [];
  #unprobed = UNPROBED;

  constructor(parts: CombinerParts, { packing, caching, postponement, unification }: Settings) {
    this.#parts = parts;
    this.#settings = { packing, caching, postponement, unification };
  }

  /** Roughly the memory in use, in cells. */
  get size(): number {
    return this.#cache.size;
  }

  beginSentence(): void {
    this.#unprobed = UNPROBED;
  }

  /**
   * The set of the rules for a mother that take `item` as their first daughter, of `category`. The mother is the one at
   * `index` among the `mothers` that may start with that category. Most combinations are of this kind, so the result
   * is kept at that index in the item's own `starts`, where the chart looks first.
   */
  start(
    mothers: readonly number[],
    index: number,
    category: number,
    item: PassiveItem,
    isEmpty: boolean,
  ): ActiveItemSet | null {
    const { caching, packing } = this.#settings;
    const initial = this.#parts.activeItemSets.startingWith(mothers[index], category);
    const expectation = initial.core.expectations[0];
    const passes = this.#parts.quickCheck.passes(expectation, item);
    if (!caching || !packing || category === ANY)
      return passes ? this.advance(initial, expectation, item, isEmpty) : null;
    const set = passes ? this.#combine(initial, expectation, item, false) : null;
    item.starts ??= new Array(mothers.length);
    item.starts[index] = set;
    return set;
  }

  /** The set that has also found `item`, which has passed the quick check for this expectation of `set`. */
  advance(set: ActiveItemSet, expectation: Expectation, item: PassiveItem, isEmpty: boolean): ActiveItemSet | null {
    const { packing, caching } = this.#settings;
    if (!packing) return this.#combine(set, expectation, item, isEmpty);
    const known = this.#cache.get(set.id + expectation.index, item.id);
    if (known !== undefined && caching) return known;
    const made = this.#combine(set, expectation, item, false);
    if (known === undefined) this.#cache.add(set.id + expectation.index, item.id, made);
    else if (made && known) this.#repeatCompletions(known, made);
    return known === undefined ? made : known;
  }

  /** Without caching, the work is done again, so that a benchmark can measure it. The first set is still used, so that edges pack. */
  #repeatCompletions(first: ActiveItemSet, again: ActiveItemSet): void {
    for (let final = 0; final < first.core.finals.length; final++)
      if (first.firstCompletion !== NOT_LISTED || first.completions?.[final])
        this.#parts.completer.complete(again, final);
  }

  /**
   * Unifying a daughter is usually postponed: it rarely fails after the quick check, and most sets are never extended.
   * But where the quick check cannot tell items apart, as among a thousand entries of one word, sets that are bound to
   * fail would fill the memory. So in a sentence that makes very many sets, a probe now and then does all the work at
   * once. Probes come more often for as long as they fail.
   */
  #combine(set: ActiveItemSet, expectation: Expectation, item: PassiveItem, isFrozen: boolean): ActiveItemSet | null {
    const next =
      --this.#unprobed > 0 || expectation.untilProbe-- > 0
        ? this.#takeTransitions(set, expectation, item, isFrozen, this.#settings.postponement)
        : this.#probe(set, expectation, item, isFrozen);
    return next && this.#parts.activeItemSets.register(next);
  }

  #probe(set: ActiveItemSet, expectation: Expectation, item: PassiveItem, isFrozen: boolean): ActiveItemSet | null {
    let next: ActiveItemSet | null;
    try {
      next = this.#takeTransitions(set, expectation, item, isFrozen, false);
      if (next && !this.#leadsAnywhere(next)) next = null;
    } catch (error) {
      // The parse may never need this set, so a probe must not stop it. If the set is needed, the error comes again.
      if (![LimitError, RestrictedValueNeeded, RestrictionAbandoned].some((type) => error instanceof type)) throw error;
      next = this.#takeTransitions(set, expectation, item, isFrozen, this.#settings.postponement);
      this.#parts.budget.check();
    }
    const { probeInterval } = expectation;
    expectation.probeInterval = next
      ? Math.min(MAX_PROBE_INTERVAL, (probeInterval + 1) * INTERVAL_GROWTH)
      : probeInterval >> 1;
    expectation.untilProbe = expectation.probeInterval;
    return next;
  }

  /** Whether one of the set's rules wants another daughter, or can end. */
  #leadsAnywhere(set: ActiveItemSet): boolean {
    const { expectations, finals } = set.core;
    return expectations.length > 0 || finals.some((_, final) => this.#parts.completer.complete(set, final).length > 0);
  }

  /**
   * Moves the dot over `item` in each rule of the expectation that may take it, and returns a draft of the set that has
   * those rules. The quick check puts its candidates in `#taken`, and the loop keeps the survivors at the front of it.
   */
  #takeTransitions(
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
