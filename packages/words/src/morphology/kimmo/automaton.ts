// All the rules as one automaton. Their product is too large to build whole, so a move is worked out when it is first made.
import { REJECTED, START_STATE, type TwoLevelRule, type TwoLevelRules } from "./description.ts";

/** A move that has not been worked out. */
const UNKNOWN = -1;
/** Between words, the moves are forgotten if they take more cells than this. */
const MAX_CELLS = 1 << 22;

/** A state of the product stands for one state of each rule. They too are numbered from `START_STATE`. */
export class RuleProduct {
  readonly #rules: readonly TwoLevelRule[];
  readonly #pairCount: number;
  /** For each state, those of the rules; and the states by those. */
  #parts: (readonly number[])[] = [];
  readonly #numbers = new Map<string, number>();
  /** A row for each state, with the next state for each feasible pair. */
  #moves = new Int32Array(0);

  constructor({ rules, pairs }: TwoLevelRules) {
    this.#rules = rules;
    this.#pairCount = pairs.length;
    this.#reset();
  }

  /** No state may be in use when this is called. */
  trim(): void {
    if (this.#parts.length * (this.#pairCount + this.#rules.length) > MAX_CELLS) this.#reset();
  }

  /** The next state, or `REJECTED`. */
  move(state: number, pair: number): number {
    const next = this.#moves[state * this.#pairCount + pair];
    return next === UNKNOWN ? this.#workOut(state, pair) : next;
  }

  /** The first rule that does not let a word end in this state, after the pair of boundaries if there is one. */
  objectionToEnd(state: number, boundaryPair: number | undefined): TwoLevelRule | undefined {
    const rules = this.#rules;
    const parts = this.#parts[state];
    for (let i = 0; i < rules.length; i++) {
      const last = boundaryPair === undefined ? parts[i] : nextState(rules[i], parts[i], boundaryPair);
      if (last === REJECTED || !rules[i].rows[last - START_STATE].isFinal) return rules[i];
    }
    return undefined;
  }

  #reset(): void {
    this.#parts = [[]];
    this.#numbers.clear();
    this.#moves = new Int32Array(0);
    this.#numberOf(this.#rules.map(() => START_STATE));
  }

  #workOut(state: number, pair: number): number {
    const parts = this.#parts[state].map((part, i) => nextState(this.#rules[i], part, pair));
    const next = parts.includes(REJECTED) ? REJECTED : this.#numberOf(parts);
    this.#moves[state * this.#pairCount + pair] = next;
    return next;
  }

  #numberOf(parts: readonly number[]): number {
    const key = parts.join();
    const known = this.#numbers.get(key);
    if (known !== undefined) return known;
    const state = this.#parts.push(parts) - 1;
    this.#numbers.set(key, state);
    if (this.#moves.length < this.#parts.length * this.#pairCount) {
      const grown = new Int32Array(2 * this.#parts.length * this.#pairCount).fill(UNKNOWN);
      grown.set(this.#moves);
      this.#moves = grown;
    }
    return state;
  }
}

function nextState({ columns, rows }: TwoLevelRule, state: number, pair: number): number {
  const column = columns[pair];
  return column === undefined ? REJECTED : rows[state - START_STATE].next[column];
}
