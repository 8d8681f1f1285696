// The tables that a program or a grammar needs, and the lookups that running it makes.
import { modelOf } from "@patr/api";
import { loadGrammar } from "@patr/api/node";
import { SymbolTable } from "@patr/cells";
import { ChartParser } from "@patr/chart";
import { Store } from "@patr/dag";
import { JumpTables, orderSymbols } from "@patr/jump";
import { type Workload, wordsOf } from "../workloads.ts";
import type { Key, Program } from "./programs.ts";

export type Numbering = "SNM" | "appearance";

export interface Trace {
  readonly keySets: number[][];
  /** The index of a key set and a key, in turn. */
  readonly lookups: number[];
}

/** A longer run is sampled evenly, down to between half of this many lookups and all of them. */
const MAX_LOOKUPS = 1 << 20;

class Recorder extends JumpTables implements Trace {
  readonly keySets: number[][] = [];
  lookups: number[] = [];
  readonly #indices = new Map<number, number>();
  #seen = 0;
  #stride = 1;

  override add(keys: ArrayLike<number>): number {
    const table = super.add(keys);
    this.#indices.set(table, this.keySets.push(Array.from(keys)) - 1);
    return table;
  }

  override get(table: number, key: number): number {
    if (this.#seen++ % this.#stride === 0) this.lookups.push(this.#indices.get(table) as number, key);
    if (this.lookups.length === 2 * MAX_LOOKUPS) {
      this.lookups = this.lookups.filter((_, at) => at % 4 < 2);
      this.#stride *= 2;
    }
    return super.get(table, key);
  }
}

/** The shapes of a grammar's nodes, and the arcs that parsing looks for in them. */
export async function traceOfGrammar(workload: Workload, numbering: Numbering): Promise<Trace> {
  const grammar = modelOf(await loadGrammar(workload.grammar, { lexicon: workload.lexicons }), "this benchmark");
  const recorder = new Recorder();
  let store: Store | undefined;
  const makeStore = (labels: readonly string[]) => (store ??= new Store(numbering === "SNM" ? labels : [], recorder));
  const parser = new ChartParser(grammar, { makeStore });
  for (const sentence of workload.sentences) parser.parse(wordsOf(sentence).map((text) => ({ text })));
  return recorder;
}

class State extends Map<Key, State> {}

/** The states of a trie over a program's clause heads, and the transitions that its goals try. */
export function traceOfProgram({ heads, goals }: Program, numbering: Numbering): Trace {
  const root = new State();
  const states = [root];
  for (const head of heads) {
    let state = root;
    for (const key of head) {
      if (!state.has(key)) state.set(key, states[states.push(new State()) - 1]);
      state = state.get(key) as State;
    }
  }
  // The name of a predicate is resolved before the call, and a state with one transition needs no table.
  const forks = new Map(
    states.filter((state) => state !== root && state.size > 1).map((state, index) => [state, index]),
  );
  const isName = (key: Key) => typeof key === "string";
  const symbols = new SymbolTable();
  if (numbering === "SNM")
    for (const name of orderSymbols([...forks.keys()].map((state) => [...state.keys()].filter(isName))))
      symbols.intern(name);
  for (const name of heads.flat().filter(isName)) symbols.intern(name);
  // An integer cannot be numbered, and is a key below all symbols.
  const numberOf = (key: Key): number => (isName(key) ? symbols.intern(key) : -1 - key);
  const lookups: number[] = [];
  for (const goal of goals) {
    let state: State | undefined = root;
    for (const key of goal) {
      const fork = state && forks.get(state);
      if (fork !== undefined) lookups.push(fork, numberOf(key));
      state = state?.get(key);
    }
  }
  return { keySets: [...forks.keys()].map((state) => [...state.keys()].map(numberOf)), lookups };
}
