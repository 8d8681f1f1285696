// What an edge is, apart from where it lies. None of this depends on position, so one sentence can reuse another's.
//
// A finished edge is a phrase. An active edge is a bundle: all the rules for one mother that have found one
// sequence of phrases. Bundles thus form a trie, whose roots have found nothing.
import type { Dag, Skeleton } from "@patr/dag";
import type { Expansion } from "@patr/grammar";
import { type Core, type RuleState, UNKNOWN } from "./cores.ts";

export class Phrase {
  /** Unique among phrases and bundles. */
  readonly id: number;
  readonly category: number;
  readonly name: string;
  /** A word in a rule has no structure. */
  readonly dag: Dag | undefined;
  /** Its dag, interned. Without packing, that is made only on demand. */
  skeleton: Skeleton | undefined;
  vector = UNKNOWN;
  /** Beside the mothers that its category starts: the bundle that it starts for each, as far as that is known. */
  starts: (Bundle | null | undefined)[] | undefined;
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

/**
 * A rule that ends in a bundle, and the phrase that it makes. It stands for a run of ways: those to its state, each
 * with every way through the idle choices, whose `options` here are 0. In the number of a way, the first idle choice is
 * the lowest digit, and the way to the state the highest.
 */
export interface Completion {
  readonly bundle: Bundle;
  readonly state: RuleState;
  readonly options: readonly number[];
  readonly phrase: Phrase;
  readonly firstWay: bigint;
  readonly ways: bigint;
}

export class Bundle {
  /** It also takes the next ids, so that `id + index` names its wish of that index. */
  readonly id: number;
  readonly core: Core;
  readonly parent: Bundle | undefined;
  /** How many phrases it has found, and the last of them. */
  readonly length: number;
  readonly found: Phrase | undefined;
  /** Whether its dags are interned skeletons, which can be used at any position and more than once in a parse. */
  readonly frozen: boolean;
  /** By slot, those that have been worked out. The parent has that of every move that leads here. */
  dags: (Dag | undefined)[] | undefined;
  /** By the index of a move: the quick check vector of its daughter. */
  vectors: (number | undefined)[] | undefined;
  /** Beside the final states of its core: those of each, worked out when it first lies where they could be of use. */
  completions: (readonly Completion[] | undefined)[] | undefined;

  constructor(id: number, core: Core, frozen: boolean, parent?: Bundle, found?: Phrase) {
    this.id = id;
    this.core = core;
    this.frozen = frozen;
    this.parent = parent;
    this.length = parent ? parent.length + 1 : 0;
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
  let taken = options;
  if (rank > 0n && options.length > 0) {
    const { disjunctions, isVacuous } = last.ending;
    taken = options.map((option, choice) => {
      if (!isVacuous[choice]) return option;
      const count = BigInt(disjunctions[choice].length);
      const digit = Number(rank % count);
      rank /= count;
      return digit;
    });
  }
  for (let state = last; state.via; ) {
    daughters.push(state.place);
    let { via, merged } = state;
    while (merged?.via && rank >= via.state.ways) {
      rank -= via.state.ways;
      ({ via } = merged);
      ({ merged } = merged);
    }
    state = via.state;
  }
  return { rule: last.rule, daughters: daughters.reverse(), options: taken };
}

export function keyOf({ rule, daughters, options }: Expansion): string {
  return `${rule.index}:${daughters}:${options}`;
}
