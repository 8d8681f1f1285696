// The part of an active edge that has no features: which rules it holds, and how far each has come. Like the core of
// an LR state, one serves all the bundles that differ only in their dags, so a bundle itself is very small.
import { type Dag, RUN_HEADER, Runs } from "@patr/dag";
import { type CompiledRule, FIRST_DOT, type Present, type RuleEnd } from "@patr/grammar";
import { appended } from "./lists.ts";

/** Stands for the offset of a quick check vector that has not been needed yet. */
export const UNKNOWN = -1;

/** In a rule with more forms than this, states that have become equal are merged, which costs freezing them. */
const MANY_FORMS = 64;
const FEW_MOVES = 12;
const CELLS_PER_OBJECT = 24;
const NO_STATES: readonly RuleState[] = [];
const NONE_PRESENT: Present = [];

export const mergesStates = ({ automaton }: Pick<CompiledRule, "automaton">): boolean =>
  automaton.formCount > MANY_FORMS;

/** One rule, and how far it has come. */
export class RuleState {
  readonly rule: CompiledRule;
  readonly place: number;
  readonly present: Present;
  /** The move of the core before that leads here. */
  readonly via: Move | undefined;
  /** Where a bundle keeps this state's dag. */
  readonly slot: number;
  /** In a rule with very many forms: the next of the equal states that this one stands for. */
  merged: RuleState | undefined;
  /** The number of ways here from the rule's opening, those of the merged states included. */
  ways: bigint;
  #ending: RuleEnd | undefined;

  constructor(rule: CompiledRule, via: Move | undefined, slot: number) {
    this.rule = rule;
    this.place = via ? via.daughter : FIRST_DOT;
    this.present = via ? rule.presentAfter(via.state.present, via.daughter) : NONE_PRESENT;
    this.via = via;
    this.slot = slot;
    this.ways = via ? via.state.ways : 1n;
  }

  get ending(): RuleEnd {
    this.#ending ??= this.rule.endWith(this.present);
    return this.#ending;
  }
}

/** A daughter that a state may find next. */
export class Move {
  readonly state: RuleState;
  readonly daughter: number;
  /** Where a bundle keeps the dag that this move starts from. It is the state's own, unless the daughter brings equations. */
  readonly slot: number;
  /** Its index among the moves of its core. */
  readonly index: number;
  /** Whether no daughter can follow, and whether its rule merges states. */
  readonly isLast: boolean;
  readonly merges: boolean;

  constructor(state: RuleState, daughter: number, slot: number, index: number) {
    this.state = state;
    this.daughter = daughter;
    this.slot = slot;
    this.index = index;
    this.isLast = state.rule.automaton.next[daughter].length === 0;
    this.merges = mergesStates(state.rule);
  }
}

/** All the moves of a core that want one category. */
export class Wish {
  /** Its index among all wishes, and among those of its core. */
  readonly id: number;
  readonly index: number;
  readonly mother: number;
  readonly category: number;
  readonly moves: Move[];
  /** The offset of what the vectors of its moves have in common, which each of those follows; or `BLANK`. */
  vectors = UNKNOWN;

  constructor(id: number, index: number, mother: number, category: number, first: Move) {
    this.id = id;
    this.index = index;
    this.mother = mother;
    this.category = category;
    this.moves = [first];
  }
}

export interface Core {
  readonly mother: number;
  readonly states: readonly RuleState[];
  readonly wishes: readonly Wish[];
  /** The states whose rules may end here. */
  readonly finals: readonly RuleState[];
  /** How many dags a bundle may come to keep, and how many moves its wishes have in all. */
  readonly slots: number;
  readonly moves: number;
}

export class Cores {
  /** By id. */
  readonly wishes: Wish[] = [];
  /** Each is the id of a wish, and then the indices of the moves that were made. */
  readonly #choices = new Runs();
  readonly #chosen = new Map<number, Core>();
  /** By category: its latest wish, which may belong to an earlier core. */
  readonly #latest: (Wish | undefined)[];
  #objects = 0;

  constructor(categories: number) {
    this.#latest = new Array(categories).fill(undefined);
  }

  /** Roughly the memory in use, in cells. */
  get size(): number {
    return CELLS_PER_OBJECT * this.#objects + this.#choices.size;
  }

  /** The core of some rules before any daughter. It has no wish but that for `category`. */
  opening(mother: number, rules: readonly CompiledRule[], category?: number): Core {
    const states: RuleState[] = [];
    for (let i = 0; i < rules.length; i++) states.push(new RuleState(rules[i], undefined, i));
    return this.#coreOf(mother, states, (wanted) => wanted === category);
  }

  /** The core that the first `count` of `made`, which are indices of a wish's moves, lead to. */
  after(wish: Wish, made: readonly number[], count: number): Core {
    const choice = this.#choiceOf(wish, made, count);
    let core = this.#chosen.get(choice);
    if (!core) {
      const states: RuleState[] = [];
      for (let i = 0; i < count; i++) states.push(stateAfter(wish.moves[made[i]], i));
      core = this.#coreOf(wish.mother, states);
      this.#chosen.set(choice, core);
    }
    return core;
  }

  /** The same, with equal states merged, and so for one bundle alone. `dags` has one for each move, and loses those. */
  merging(wish: Wish, made: readonly number[], count: number, dags: (Dag | undefined)[]): Core {
    const states: RuleState[] = [];
    const distinct = new Map<string, RuleState>();
    for (let i = 0; i < count; i++) {
      const state = stateAfter(wish.moves[made[i]], states.length);
      const key = mergesStates(state.rule) ? `${state.rule.index} ${state.place} ${dags[i]} ${state.present}` : `${i}`;
      const same = distinct.get(key);
      if (same) {
        state.merged = same.merged;
        same.merged = state;
        same.ways += state.ways;
        this.#objects++;
      } else {
        distinct.set(key, state);
        dags[states.length] = dags[i];
        states.push(state);
      }
    }
    dags.length = states.length;
    return this.#coreOf(wish.mother, states);
  }

  /** A number for some moves of a wish. Where it has few, their bits serve, and are negative so as to be no run. */
  #choiceOf(wish: Wish, made: readonly number[], count: number): number {
    if (wish.moves.length <= FEW_MOVES) {
      let bits = 0;
      for (let i = 0; i < count; i++) bits |= 1 << made[i];
      return -(wish.id * (1 << FEW_MOVES) + bits);
    }
    const choices = this.#choices;
    const draft = choices.open(1 + count);
    choices.cells[draft + RUN_HEADER] = wish.id;
    for (let i = 0; i < count; i++) choices.cells[draft + RUN_HEADER + 1 + i] = made[i];
    return choices.intern(draft);
  }

  #coreOf(mother: number, states: readonly RuleState[], mayWant?: (category: number) => boolean): Core {
    const first = this.wishes.length;
    let slots = states.length;
    let moves = 0;
    let finals = NO_STATES;
    for (let i = 0; i < states.length; i++) {
      const state = states[i];
      const { automaton, categories } = state.rule;
      const next = automaton.next[state.place];
      if (automaton.final[state.place]) finals = appended(finals, state);
      for (let n = 0; n < next.length; n++) {
        const category = categories[next[n]];
        if (mayWant && !mayWant(category)) continue;
        const move = new Move(state, next[n], state.rule.hasEquationsAt(next[n]) ? slots++ : state.slot, moves++);
        const known = this.#latest[category];
        if (known && known.id >= first) known.moves.push(move);
        else {
          const wish = new Wish(this.wishes.length, this.wishes.length - first, mother, category, move);
          this.#latest[category] = wish;
          this.wishes.push(wish);
        }
      }
      this.#objects += 1 + 2 * next.length;
    }
    return { mother, states, wishes: this.wishes.slice(first), finals, slots, moves };
  }
}

const stateAfter = (move: Move, slot: number): RuleState => new RuleState(move.state.rule, move, slot);
