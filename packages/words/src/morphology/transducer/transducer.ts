// A finite-state transducer, laid out for looking words up from its surface side.
import { JumpTables, VOID } from "@patr/jump";
import { EPSILON, type Flag, flagOf, IDENTITY, RESERVED_SYMBOLS, UNKNOWN } from "./symbols.ts";

/** A transducer as a file lists it. The arrays have an item for each arc, and state 0 is the start. */
export interface ArcList {
  /** By number. They begin with `RESERVED_SYMBOLS`. */
  readonly symbols: readonly string[];
  /** For each symbol, the offset in the file at which it first occurs. */
  readonly firstUses: readonly number[];
  readonly stateCount: number;
  readonly sources: Int32Array;
  readonly targets: Int32Array;
  readonly surface: Int32Array;
  readonly lexical: Int32Array;
  /** Absent if all are 0. */
  readonly weights: Float32Array | undefined;
  /** The final states, with their weights. */
  readonly finals: ReadonlyMap<number, number>;
}

// A lookup goes from state to state all over a large transducer, so what it needs of one state, or of one arc, lies
// together. A state or an arc is known by the offset of its record, and the start state is 0.
//
//   states   | first arc | first arc that reads | jump table | lookahead |   and at the end, the first arc of no state
//   arcs     | target | surface symbol | lexical symbol |
//
// The arcs of a state are consecutive: first its epsilons and flags, then the rest by their surface symbols. Its jump table
// leads from a symbol to the first arc that reads it. A state that reads one symbol or none has no table. `IDENTITY` and
// `UNKNOWN` both read a character that is outside the alphabet, so both are stored as `IDENTITY`.
//
// The lookahead has a bit for each thing that can come next, perhaps after some epsilons and flags. Symbols share bits.
export const FIRST_ARC = 0;
export const FIRST_READING = 1;
const TABLE = 2;
export const LOOKAHEAD = 3;
export const STATE_SIZE = 4;
/** A table is made when its state is first reached, since most runs reach few states. */
const UNMADE = -2;

export const TARGET = 0;
export const SURFACE = 1;
export const LEXICAL = 2;
export const ARC_SIZE = 3;

const SYMBOL_BITS = 28;
export const bitOf = (symbol: number): number => 1 << (symbol % SYMBOL_BITS);
/** The end of the word. */
export const END_BIT = 1 << SYMBOL_BITS;
/** The state lies on a loop that reads nothing, or leads to one without reading. It then has all the other bits too. */
export const LOOP_BIT = END_BIT << 1;
const ALL_BITS = 2 * LOOP_BIT - 1;

export class Transducer {
  readonly symbols: readonly string[];
  readonly firstUses: readonly number[];
  readonly flags: readonly (Flag | undefined)[];
  /** By symbol: 1 if some arc reads it. */
  readonly isRead: Uint8Array;
  readonly isWeighted: boolean;
  readonly states: Int32Array;
  readonly arcs: Int32Array;
  /** These two have one item for each record. */
  readonly #weights: Float32Array | undefined;
  readonly #finalWeights: Float32Array;
  readonly #tables = new JumpTables();

  constructor(list: ArcList) {
    const { symbols, stateCount, sources, weights, finals } = list;
    this.symbols = symbols;
    this.firstUses = list.firstUses;
    this.flags = symbols.map(flagOf);
    this.isRead = new Uint8Array(symbols.length);
    this.isWeighted = weights !== undefined || [...finals.values()].some((weight) => weight !== 0);
    this.states = new Int32Array(STATE_SIZE * stateCount + 1);
    this.arcs = new Int32Array(ARC_SIZE * sources.length);
    this.#weights = weights && new Float32Array(sources.length);
    this.#finalWeights = new Float32Array(stateCount).fill(Number.POSITIVE_INFINITY);
    for (const [state, weight] of finals) {
      this.#finalWeights[state] = weight;
      this.states[STATE_SIZE * state + LOOKAHEAD] = END_BIT;
    }
    const keys = Int32Array.from(symbols, (_, symbol) =>
      this.flags[symbol] ? EPSILON : symbol === UNKNOWN ? IDENTITY : symbol,
    );
    this.#layOutArcs(list, keys);
    for (let state = 0; state < this.states.length - 1; state += STATE_SIZE) this.#indexArcs(state, keys);
    this.#closeLookaheads();
  }

  /** The first arc on which a state reads the symbol, or `VOID`. */
  arcReading(state: number, symbol: number): number {
    const { states } = this;
    if (states[state + TABLE] === UNMADE)
      states[state + TABLE] = this.#tableOf(states[state + FIRST_READING], this.endOfArcs(state));
    if (states[state + TABLE] !== VOID) return this.#tables.get(states[state + TABLE], symbol);
    const arc = states[state + FIRST_READING];
    return arc < this.endOfArcs(state) && this.arcs[arc + SURFACE] === symbol ? arc : VOID;
  }

  endOfArcs(state: number): number {
    return this.states[state + STATE_SIZE + FIRST_ARC];
  }

  weightOf(arc: number): number {
    return this.#weights ? this.#weights[arc / ARC_SIZE] : 0;
  }

  /** It is infinite if the state is not final. */
  finalWeightOf(state: number): number {
    return this.#finalWeights[state / STATE_SIZE];
  }

  /** Whether a symbol is one that a word or an analysis can hold. */
  isOrdinary(symbol: number): boolean {
    return symbol >= RESERVED_SYMBOLS.length && !this.flags[symbol];
  }

  /** `keys` says what each symbol reads. The arcs are sorted by that, and then placed with their states, both by counting. */
  #layOutArcs({ sources, targets, surface, lexical, weights, stateCount }: ArcList, keys: Int32Array): void {
    const { arcs, states } = this;
    const byKey = new Int32Array(sources.length);
    const nextOfKey = new Int32Array(keys.length + 1);
    const nextOfState = new Int32Array(stateCount + 1);
    for (let i = 0; i < sources.length; i++) {
      nextOfKey[keys[surface[i]] + 1]++;
      nextOfState[sources[i] + 1]++;
    }
    for (let key = 0; key < keys.length; key++) nextOfKey[key + 1] += nextOfKey[key];
    for (let state = 1; state <= stateCount; state++) {
      nextOfState[state] += nextOfState[state - 1];
      states[STATE_SIZE * state + FIRST_ARC] = ARC_SIZE * nextOfState[state];
    }
    for (let i = 0; i < sources.length; i++) byKey[nextOfKey[keys[surface[i]]]++] = i;
    for (let n = 0; n < byKey.length; n++) {
      const i = byKey[n];
      const place = nextOfState[sources[i]]++;
      arcs[ARC_SIZE * place + TARGET] = STATE_SIZE * targets[i];
      arcs[ARC_SIZE * place + SURFACE] = surface[i] === UNKNOWN ? IDENTITY : surface[i];
      // Only a character that was read as `IDENTITY` can be copied.
      arcs[ARC_SIZE * place + LEXICAL] = lexical[i] === IDENTITY && surface[i] !== IDENTITY ? UNKNOWN : lexical[i];
      if (weights) (this.#weights as Float32Array)[place] = weights[i];
    }
  }

  #indexArcs(state: number, keys: Int32Array): void {
    const { states, arcs } = this;
    const end = this.endOfArcs(state);
    let first = states[state + FIRST_ARC];
    while (first < end && keys[arcs[first + SURFACE]] === EPSILON) first += ARC_SIZE;
    for (let arc = first; arc < end; arc += ARC_SIZE) {
      states[state + LOOKAHEAD] |= bitOf(arcs[arc + SURFACE]);
      this.isRead[arcs[arc + SURFACE]] = 1;
    }
    const readsSeveral = first < end && arcs[first + SURFACE] !== arcs[end - ARC_SIZE + SURFACE];
    states[state + FIRST_READING] = first;
    states[state + TABLE] = readsSeveral ? UNMADE : VOID;
  }

  #tableOf(first: number, end: number): number {
    const symbols: number[] = [];
    const firstArcs: number[] = [];
    for (let arc = first; arc < end; arc += ARC_SIZE) {
      if (arc > first && this.arcs[arc + SURFACE] === symbols[symbols.length - 1]) continue;
      symbols.push(this.arcs[arc + SURFACE]);
      firstArcs.push(arc);
    }
    return this.#tables.add(symbols, firstArcs);
  }

  /** A state gets the lookahead of those that it reaches without reading. The search is depth first, on a stack of its own. */
  #closeLookaheads(): void {
    const { states, arcs } = this;
    const [UNSEEN, OPEN, DONE] = [0, 1, 2];
    const status = new Uint8Array(states.length);
    /** The states on the path, each followed by its next arc. */
    const path: number[] = [];
    const enter = (state: number): void => {
      const isLeaf = states[state + FIRST_ARC] === states[state + FIRST_READING];
      status[state] = isLeaf ? DONE : OPEN;
      if (!isLeaf) path.push(state, states[state + FIRST_ARC]);
    };
    for (let root = 0; root < states.length - 1; root += STATE_SIZE) {
      if (status[root] === UNSEEN) enter(root);
      while (path.length > 0) {
        const state = path[path.length - 2];
        const arc = path[path.length - 1];
        if (arc === states[state + FIRST_READING]) {
          status[state] = DONE;
          path.length -= 2;
        } else if (status[arcs[arc + TARGET]] === UNSEEN) enter(arcs[arc + TARGET]);
        else {
          const target = arcs[arc + TARGET];
          states[state + LOOKAHEAD] |= status[target] === OPEN ? ALL_BITS : states[target + LOOKAHEAD];
          path[path.length - 1] += ARC_SIZE;
        }
      }
    }
  }
}
