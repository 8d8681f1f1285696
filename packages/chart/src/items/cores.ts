// The core of an active item set is its dotted rules, without their features. As with the states of an LR parser, one
// core serves all the sets that differ only in their features, so a set itself is very small.
import { type Dag, enlarged, RUN_HEADER, Runs } from "@patr/dag";
import type { CompiledRule } from "@patr/grammar";
import { appended } from "../allocation.ts";
import { PairTable } from "../pair-table.ts";
import { DottedRule, Expectation, mergesDottedRules, Transition } from "./dotted-rules.ts";

/** A subset of no more transitions than this is known by its bits. */
const FEW_TRANSITIONS = 30;
const CELLS_PER_OBJECT = 24;
const NO_RULES: readonly DottedRule[] = [];

// The chart reads a little of a core for every edge. That part is also kept in one array, which stays in the processor's
// cache where the objects of a large grammar do not. The expectations of a core have consecutive ids.
//
//   record:  | mother | number of finals | number of expectations | id of the first | the category of each |
export const CORE_MOTHER = 0;
export const FINAL_COUNT = 1;
export const EXPECTATION_COUNT = 2;
export const FIRST_EXPECTATION = 3;
export const EXPECTED_CATEGORIES = 4;

export interface Core {
  /** The category that all its rules make. */
  readonly mother: number;
  readonly dottedRules: readonly DottedRule[];
  readonly expectations: readonly Expectation[];
  /** The offset of its record in `Cores.records`. */
  readonly record: number;
  /** The dotted rules that may end here. */
  readonly finals: readonly DottedRule[];
  /** How many dags an item set with this core may come to keep. */
  readonly dagCount: number;
  readonly transitionCount: number;
}

/** Makes cores, and remembers which core each subset of an expectation's transitions leads to. */
export class Cores {
  /** It is replaced as it grows, so it must be read anew after anything that may make a core. */
  records = new Int32Array(256);
  #top = 0;
  /** By id. */
  readonly expectations: Expectation[] = [];
  /** Each run has the indices of some transitions. */
  readonly #subsets = new Runs();
  /** From the id of an expectation and the key of a subset to an index in `#successors`. */
  readonly #successorIndices = new PairTable();
  readonly #successors: (Core | undefined)[] = [undefined];
  /** By category: its latest expectation, which may belong to an earlier core. */
  readonly #latest: (Expectation | undefined)[];
  #objects = 0;

  constructor(categoryCount: number) {
    this.#latest = new Array(categoryCount).fill(undefined);
  }

  /** Roughly the memory in use, in cells. */
  get size(): number {
    return CELLS_PER_OBJECT * this.#objects + this.#subsets.size + this.#successorIndices.size + this.#top;
  }

  /** The core of some rules before any daughter. It has no expectation but the one for `category`. */
  initial(mother: number, rules: readonly CompiledRule[], category?: number): Core {
    const dottedRules: DottedRule[] = [];
    for (let i = 0; i < rules.length; i++) dottedRules.push(new DottedRule(rules[i], undefined, i));
    return this.#coreOf(mother, dottedRules, (wanted) => wanted === category);
  }

  /** The core that some transitions of an expectation lead to. Their indices are the first `count` of `taken`. */
  after(expectation: Expectation, taken: readonly number[], count: number): Core {
    const key = this.#keyOf(expectation, taken, count);
    const known = this.#successors[this.#successorIndices.get(expectation.id, key)];
    return known ?? this.#addSuccessor(expectation, key, taken, count);
  }

  #addSuccessor(expectation: Expectation, key: number, taken: readonly number[], count: number): Core {
    const dottedRules: DottedRule[] = [];
    for (let i = 0; i < count; i++) dottedRules.push(targetOf(expectation.transitions[taken[i]], i));
    const core = this.#coreOf(expectation.mother, dottedRules);
    this.#successorIndices.add(expectation.id, key, this.#successors.push(core) - 1);
    return core;
  }

  /**
   * The same, but dotted rules with equal dags are merged, so the core serves one item set alone. `dags` has one for
   * each transition taken, and those of the merged rules are removed from it.
   */
  afterMerging(expectation: Expectation, taken: readonly number[], count: number, dags: (Dag | undefined)[]): Core {
    const dottedRules: DottedRule[] = [];
    const distinct = new Map<string, DottedRule>();
    for (let i = 0; i < count; i++) {
      const dotted = targetOf(expectation.transitions[taken[i]], dottedRules.length);
      const { rule, dot, present } = dotted;
      const key = mergesDottedRules(rule) ? `${rule.index} ${dot} ${dags[i]} ${present}` : `${i}`;
      const same = distinct.get(key);
      if (same) {
        dotted.merged = same.merged;
        same.merged = dotted;
        same.derivations += dotted.derivations;
        this.#objects++;
      } else {
        distinct.set(key, dotted);
        dags[dottedRules.length] = dags[i];
        dottedRules.push(dotted);
      }
    }
    dags.length = dottedRules.length;
    return this.#coreOf(expectation.mother, dottedRules);
  }

  /** A number for a subset of transitions: the offset of its run, or a negative number made of its bits. */
  #keyOf({ transitions }: Expectation, taken: readonly number[], count: number): number {
    if (transitions.length <= FEW_TRANSITIONS) {
      let bits = 0;
      for (let i = 0; i < count; i++) bits |= 1 << taken[i];
      return -bits;
    }
    const subsets = this.#subsets;
    const draft = subsets.open(count);
    for (let i = 0; i < count; i++) subsets.cells[draft + RUN_HEADER + i] = taken[i];
    return subsets.intern(draft);
  }

  #coreOf(mother: number, dottedRules: readonly DottedRule[], mayExpect?: (category: number) => boolean): Core {
    const { expectations } = this;
    const first = expectations.length;
    let dagCount = dottedRules.length;
    let transitionCount = 0;
    let finals = NO_RULES;
    for (let i = 0; i < dottedRules.length; i++) {
      const dotted = dottedRules[i];
      const { automaton, categories } = dotted.rule;
      const next = automaton.next[dotted.dot];
      if (automaton.final[dotted.dot]) finals = appended(finals, dotted);
      for (let n = 0; n < next.length; n++) {
        const category = categories[next[n]];
        if (mayExpect && !mayExpect(category)) continue;
        const dagIndex = dotted.rule.hasEquationsAt(next[n]) ? dagCount++ : dotted.dagIndex;
        const transition = new Transition(dotted, next[n], dagIndex, transitionCount++);
        const known = this.#latest[category];
        if (known && known.id >= first) known.transitions.push(transition);
        else {
          const id = expectations.length;
          const expectation = new Expectation(id, id - first, mother, category, transition);
          this.#latest[category] = expectation;
          expectations.push(expectation);
        }
      }
      this.#objects += 1 + 2 * next.length;
    }
    const own = expectations.slice(first);
    const record = this.#writeRecord(mother, finals.length, own);
    return { mother, dottedRules, expectations: own, record, finals, dagCount, transitionCount };
  }

  #writeRecord(mother: number, finalCount: number, expectations: readonly Expectation[]): number {
    const record = this.#top;
    this.#top += EXPECTED_CATEGORIES + expectations.length;
    if (this.#top > this.records.length) this.records = enlarged(this.records, this.#top);
    const { records } = this;
    records[record + CORE_MOTHER] = mother;
    records[record + FINAL_COUNT] = finalCount;
    records[record + EXPECTATION_COUNT] = expectations.length;
    records[record + FIRST_EXPECTATION] = this.expectations.length - expectations.length;
    for (let i = 0; i < expectations.length; i++) records[record + EXPECTED_CATEGORIES + i] = expectations[i].category;
    return record;
  }
}

const targetOf = (transition: Transition, dagIndex: number): DottedRule =>
  new DottedRule(transition.source.rule, transition, dagIndex);
