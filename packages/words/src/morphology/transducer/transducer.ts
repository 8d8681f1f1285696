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

/** The bit of a lookahead mask for the end of the word. The others are shared among the symbols. */
export const END_BIT = 1 << 29;
export const bitOf = (symbol: number): number => 1 << (symbol % 29);
const ALL_BITS = 2 * END_BIT - 1;

/**
 * The arcs are sorted by their source. Those of one state lie as follows:
 *
 *   firstArc[state]              firstReading[state]                     firstArc[state + 1]
 *   | epsilons and flags         | by surface symbol, from the lowest    |
 *
 * A state's jump table leads from a symbol to the first arc that reads it. `IDENTITY` and `UNKNOWN` both read a character
 * that is outside the alphabet, so they are filed together, under `IDENTITY`.
 */
export class Transducer {
  readonly symbols: readonly string[];
  readonly firstUses: readonly number[];
  readonly flags: readonly (Flag | undefined)[];
  readonly isWeighted: boolean;
  /** By arc. */
  readonly targets: Int32Array;
  readonly surface: Int32Array;
  readonly lexical: Int32Array;
  readonly weights: Float32Array | undefined;
  /** By state. The final weight of a state that is not final is infinite. */
  readonly firstArc: Int32Array;
  readonly firstReading: Int32Array;
  readonly finalWeights: Float32Array;
  /** By state: the bits of all that can be read next, perhaps after some epsilons and flags. */
  readonly lookaheads: Int32Array;
  /** By state: 1 if it lies on a loop that reads nothing, or leads to one without reading. */
  readonly nearsLoop: Uint8Array;
  /** By symbol: 1 if some arc reads it. */
  readonly isRead: Uint8Array;
  readonly #tables = new JumpTables();
  readonly #tableOf: Int32Array;

  constructor(list: ArcList) {
    const { symbols, stateCount, sources } = list;
    this.symbols = symbols;
    this.firstUses = list.firstUses;
    this.flags = symbols.map(flagOf);
    this.isWeighted = list.weights !== undefined || [...list.finals.values()].some((weight) => weight !== 0);
    const keyOfSymbol = Int32Array.from(symbols, (_, symbol) =>
      this.flags[symbol] ? EPSILON : symbol === UNKNOWN ? IDENTITY : symbol,
    );
    const keys = gathered(keyOfSymbol, list.surface, new Int32Array(sources.length));
    const byKey = sortedBy(keys, symbols.length).order;
    const { order, starts } = sortedBy(sources, stateCount, byKey);
    this.firstArc = starts;
    this.targets = gathered(list.targets, order, new Int32Array(order.length));
    this.surface = gathered(list.surface, order, new Int32Array(order.length));
    this.lexical = gathered(list.lexical, order, new Int32Array(order.length));
    this.weights = list.weights && gathered(list.weights, order, new Float32Array(order.length));
    this.finalWeights = new Float32Array(stateCount).fill(Number.POSITIVE_INFINITY);
    this.firstReading = new Int32Array(stateCount);
    this.lookaheads = new Int32Array(stateCount);
    this.nearsLoop = new Uint8Array(stateCount);
    this.isRead = new Uint8Array(symbols.length);
    this.#tableOf = new Int32Array(stateCount);
    for (const [state, weight] of list.finals) {
      this.finalWeights[state] = weight;
      this.lookaheads[state] = END_BIT;
    }
    this.#makeTables(gathered(keys, order, new Int32Array(order.length)));
    this.#closeLookaheads();
  }

  get stateCount(): number {
    return this.firstReading.length;
  }

  /** The first arc on which a state reads the symbol, or `VOID`. */
  arcReading(state: number, symbol: number): number {
    const table = this.#tableOf[state];
    return table === VOID ? VOID : this.#tables.get(table, symbol);
  }

  /** Whether a symbol is one that a word or an analysis can hold. */
  isOrdinary(symbol: number): boolean {
    return symbol >= RESERVED_SYMBOLS.length && !this.flags[symbol];
  }

  #makeTables(keys: Int32Array): void {
    const { firstArc, firstReading, lookaheads, isRead } = this;
    const symbols: number[] = [];
    const firstArcs: number[] = [];
    for (let state = 0; state < firstReading.length; state++) {
      const end = firstArc[state + 1];
      let arc = firstArc[state];
      while (arc < end && keys[arc] === EPSILON) arc++;
      firstReading[state] = arc;
      let count = 0;
      for (let last = EPSILON; arc < end; last = keys[arc++]) {
        if (keys[arc] === last) continue;
        symbols[count] = keys[arc];
        firstArcs[count++] = arc;
        lookaheads[state] |= bitOf(keys[arc]);
        isRead[keys[arc]] = 1;
      }
      this.#tableOf[state] = count === 0 ? VOID : this.#tables.add(symbols.slice(0, count), firstArcs);
    }
  }

  /** A state gets the lookahead of those that it reaches without reading. The search is depth first, on a stack of its own. */
  #closeLookaheads(): void {
    const { firstArc, firstReading, targets, lookaheads, nearsLoop } = this;
    const [UNSEEN, OPEN, DONE] = [0, 1, 2];
    const status = new Uint8Array(firstReading.length);
    const nextArc = firstArc.slice();
    const path: number[] = [];
    for (let root = 0; root < status.length; root++) {
      if (status[root] === UNSEEN) path.push(root);
      while (path.length > 0) {
        const state = path[path.length - 1];
        status[state] = nextArc[state] === firstReading[state] ? DONE : OPEN;
        if (status[state] === DONE) {
          path.pop();
          continue;
        }
        const target = targets[nextArc[state]];
        if (status[target] === UNSEEN) {
          path.push(target);
          continue;
        }
        nearsLoop[state] |= status[target] === OPEN ? 1 : nearsLoop[target];
        lookaheads[state] |= nearsLoop[state] ? ALL_BITS : lookaheads[target];
        nextArc[state]++;
      }
    }
  }
}

function gathered<T extends Int32Array | Float32Array>(values: T, indices: Int32Array, into: T): T {
  for (let i = 0; i < indices.length; i++) into[i] = values[indices[i]];
  return into;
}

/** A stable counting sort of the indices of `keys`, which are first in the order `given`. It also says where each key starts. */
function sortedBy(keys: Int32Array, keyCount: number, given?: Int32Array): { order: Int32Array; starts: Int32Array } {
  const starts = new Int32Array(keyCount + 1);
  for (let i = 0; i < keys.length; i++) starts[keys[i] + 1]++;
  for (let key = 0; key < keyCount; key++) starts[key + 1] += starts[key];
  const next = starts.slice();
  const order = new Int32Array(keys.length);
  for (let i = 0; i < keys.length; i++) {
    const index = given ? given[i] : i;
    order[next[keys[index]]++] = index;
  }
  return { order, starts };
}
