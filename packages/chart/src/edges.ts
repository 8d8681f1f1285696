// What an edge is, apart from where it lies. None of this depends on position, so one sentence can reuse another's.
//
// A finished edge is a phrase. An active edge is a bundle: all the rules for one mother that have found one
// sequence of phrases. Bundles thus form a trie, whose root has found nothing.
import type { Dag, Skeleton } from "@patr/dag";
import type { CompiledRule, Expansion, Present } from "@patr/grammar";

/** Stands for the offset of a quick check vector that has not been needed yet. */
export const UNKNOWN = -1;

const NOTHING: readonly never[] = [];

/** Most lists here have one item. A literal has room for just that, where a first `push` would make room for 17. */
export function appended<T>(list: readonly T[], item: T): T[] {
  if (list.length === 0) return [item];
  (list as T[]).push(item);
  return list as T[];
}

export class Phrase {
  /** Unique among phrases, wishes and bundles. */
  readonly id: number;
  readonly category: number;
  readonly name: string;
  /** A word in a rule has no structure. */
  readonly dag: Dag | undefined;
  /** Its dag, interned. Without packing, that is made only on demand. */
  skeleton: Skeleton | undefined;
  vector = UNKNOWN;
  /** Set once it is known to have no feature worth deferring. */
  shallow = false;

  constructor(id: number, category: number, name: string, dag: Dag | undefined, skeleton: Skeleton | undefined) {
    this.id = id;
    this.category = category;
    this.name = name;
    this.dag = dag;
    this.skeleton = skeleton;
  }
}

/** One rule of a bundle, and how far it has come. */
export class RuleState {
  readonly rule: CompiledRule;
  readonly place: number;
  readonly present: Present;
  /** Undefined while it is still the rule's initial skeleton. */
  dag: Dag | undefined;
  /** Whether the phrase found last is still to be unified into `dag`. */
  postponed = false;
  /** The state of the bundle before that leads here. */
  readonly source: RuleState | undefined;
  /** In a rule with very many forms: the next of the equal states that this one stands for. */
  merged: RuleState | undefined;
  /** The number of ways here from the rule's opening, those of the merged states included. */
  ways: bigint;

  constructor(rule: CompiledRule, place: number, present: Present, dag: Dag | undefined, source?: RuleState) {
    this.rule = rule;
    this.place = place;
    this.present = present;
    this.dag = dag;
    this.source = source;
    this.ways = source ? source.ways : 1n;
  }
}

/** A daughter that a state may find next. */
export class Move {
  readonly state: RuleState;
  readonly daughter: number;
  /** Once `ready`: the state's dag with the equations that the daughter's presence brings. */
  dag: Dag | undefined;
  ready = false;
  vector = UNKNOWN;
  /** Whether its vector is only that of the daughter as written, because its state was postponed. */
  rough = false;

  constructor(state: RuleState, daughter: number) {
    this.state = state;
    this.daughter = daughter;
  }
}

/** All the moves of a bundle that want one category. */
export class Wish {
  readonly id: number;
  readonly bundle: Bundle;
  readonly category: number;
  readonly moves: Move[];
  /** What the vectors of its moves have in common. */
  vector = UNKNOWN;

  constructor(id: number, bundle: Bundle, category: number, first: Move) {
    this.id = id;
    this.bundle = bundle;
    this.category = category;
    this.moves = [first];
  }
}

/** A rule that ends in a bundle, and the phrase that it makes. It stands for a run of the ways to its state. */
export interface Completion {
  readonly bundle: Bundle;
  readonly state: RuleState;
  readonly options: readonly number[];
  readonly phrase: Phrase;
  readonly firstWay: bigint;
  readonly ways: bigint;
}

export class Bundle {
  readonly id: number;
  readonly mother: number;
  readonly parent: Bundle | undefined;
  /** The phrase found last. */
  readonly found: Phrase | undefined;
  /** Whether its dags are interned skeletons, which can be used at any position and more than once in a parse. */
  readonly frozen: boolean;
  wishes: readonly Wish[] = NOTHING;
  completions: readonly Completion[] = NOTHING;

  constructor(id: number, mother: number, frozen: boolean, parent?: Bundle, found?: Phrase) {
    this.id = id;
    this.mother = mother;
    this.frozen = frozen;
    this.parent = parent;
    this.found = found;
  }

  /** The phrases found, in order. */
  get daughters(): Phrase[] {
    const daughters: Phrase[] = [];
    for (let bundle: Bundle | undefined = this; bundle?.found; bundle = bundle.parent) daughters.push(bundle.found);
    return daughters.reverse();
  }
}

/** The expansion that one of a completion's ways, counted from 0, stands for. */
export function expansionOf({ state: last, options, firstWay }: Completion, way = 0n): Expansion {
  const daughters: number[] = [];
  let rank = firstWay + way;
  for (let state = last; state.source; ) {
    daughters.push(state.place);
    let { source, merged } = state;
    while (merged && rank >= source.ways) {
      rank -= source.ways;
      source = merged.source as RuleState;
      merged = merged.merged;
    }
    state = source;
  }
  return { rule: last.rule, daughters: daughters.reverse(), options };
}

export function keyOf({ rule, daughters, options }: Expansion): string {
  return `${rule.index}:${daughters}:${options}`;
}
