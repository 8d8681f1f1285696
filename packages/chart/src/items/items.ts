// An item is what an edge of the chart says, apart from its span. Since an item has no position, what one sentence has
// worked out about it serves every later sentence.
//
// A passive item is a finished phrase: a category and a feature structure. An active item set holds all the rules for
// one mother that have found the same sequence of passive items. Each set extends its parent by one daughter, so the
// sets form a trie, whose roots have found nothing.
import type { Dag, Skeleton } from "@patr/dag";
import type { Entry } from "@patr/grammar";
import type { Core } from "./cores.ts";
import { type DottedRule, NO_VECTOR_YET } from "./dotted-rules.ts";

export type Item = PassiveItem | ActiveItemSet;

/** Roughly the memory that an item takes, in cells. */
export const CELLS_PER_ITEM = 64;

/** Stands for the place of a set in the `CompletionTable`, until all its rules that may end have been ended. */
export const NOT_LISTED = -1;

export class PassiveItem {
  /** The ids of passive items are negative, so none is that of an active item set. */
  readonly id: number;
  /** The number of its category in the backbone, and the name. */
  readonly category: number;
  readonly name: string;
  /** Undefined for a terminal: a word that a rule has as a daughter. */
  readonly dag: Dag | undefined;
  /** Its dag, interned. Without packing, that is made only on demand. */
  skeleton: Skeleton | undefined;
  /** The offset of its quick-check vector. */
  vector = NO_VECTOR_YET;
  /** For each mother whose rules may start with its category: the set that it starts, `null` if none, once known. */
  starts: (ActiveItemSet | null | undefined)[] | undefined;
  /** The next item with the same skeleton. It has another name. */
  alike: PassiveItem | undefined;
  /** Set once it is known to have no feature worth restricting. */
  isShallow = false;

  constructor(id: number, category: number, name: string, dag: Dag | undefined, skeleton: Skeleton | undefined) {
    this.id = id;
    this.category = category;
    this.name = name;
    this.dag = dag;
    this.skeleton = skeleton;
  }
}

export class ActiveItemSet {
  /** A set takes one id for each expectation, so `id + index` names its expectation of that index. */
  readonly id: number;
  /** The offset of its core's record, and the place of its completions in the `CompletionTable`. The chart mostly reads no more of a set. */
  readonly record: number;
  firstCompletion = NOT_LISTED;
  lastCompletion = NOT_LISTED;
  readonly core: Core;
  readonly parent: ActiveItemSet | undefined;
  /** How many daughters it has found, and the last of them. */
  readonly length: number;
  readonly found: PassiveItem | undefined;
  /** Whether its dags are interned skeletons, which can be used at any position and more than once in a parse. */
  readonly isFrozen: boolean;
  /** The dags of its rules, by `dagIndex`, as far as they have been worked out. */
  dags: (Dag | undefined)[] | undefined;
  /** By the index of a transition: the quick-check vector of its daughter. */
  vectors: (number | undefined)[] | undefined;
  /**
   * For each of its core's `finals`: how that rule ends. This is worked out when the filters first allow it.
   * Once all are known, they move to the `CompletionTable`.
   */
  completions: (readonly Completion[] | undefined)[] | undefined;

  constructor(id: number, core: Core, isFrozen: boolean, parent?: ActiveItemSet, found?: PassiveItem) {
    this.id = id;
    this.record = core.record;
    this.core = core;
    this.isFrozen = isFrozen;
    this.parent = parent;
    this.length = parent ? parent.length + 1 : 0;
    this.found = found;
  }

  /** The daughters found, in order. */
  get daughters(): PassiveItem[] {
    const daughters: PassiveItem[] = [];
    for (let set: ActiveItemSet | undefined = this; set?.found; set = set.parent) daughters.push(set.found);
    return daughters.reverse();
  }
}

/**
 * A rule that ends in an item set, and the passive item that it makes. It may stand for several derivations that have
 * the same result: see `expansions.ts`.
 */
export interface Completion {
  readonly set: ActiveItemSet;
  readonly dottedRule: DottedRule;
  /** For each disjunction, the option taken. It is 0 for a vacuous one. */
  readonly options: readonly number[];
  readonly mother: PassiveItem;
  /** The score of its rule. */
  readonly score: number;
  /** The number of the first derivation that it stands for, and how many there are. */
  readonly firstDerivation: bigint;
  readonly derivations: bigint;
}

/** One of the feature structures that a lexical entry comes to. */
export interface EntryReading {
  readonly entry: Entry;
  readonly index: number;
}
