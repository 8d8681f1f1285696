// An indexing trie over clause heads. Each state inspects one position of the goal, and the symbol there picks
// the next state. Unlike the paper's, a state is made when a goal first reaches it: variables, in heads and in
// goals, make the whole automaton exponential, but the part that a program uses is small.
import { type JumpTables, VOID } from "./tables.ts";

/** The key of a variable, which matches every key. */
export const WILD = -(2 ** 30);

/** Argument `index` of the term at `parent`, or of the head itself. */
export interface Position {
  readonly parent: Position | undefined;
  readonly index: number;
  readonly depth: number;
}

export interface Indexed {
  /** Entries are tried by rising order. */
  readonly order: number;
  /** A removed entry is dropped at leisure. */
  readonly removed: boolean;
}

/** How a trie sees terms. A position is asked about only after its parent. */
export interface Heads<T> {
  keyOfEntry(entry: T, position: Position): number;
  keyOfGoal(position: Position): number;
  /** The indices of the positions below a key. */
  below(key: number): readonly number[];
}

/** Candidates in order. A list only ever grows at its ends, so one may hold a link while the trie changes. */
export interface Link<T> {
  readonly entry: T;
  next: Link<T> | undefined;
}

interface Agenda {
  readonly position: Position;
  readonly rest: Agenda | undefined;
}

const MAX_DEPTH = 12;

class State<T extends Indexed> {
  first: Link<T> | undefined;
  last: Link<T> | undefined;
  /** How many more entries it takes before it starts afresh, so that this costs constant time for each. */
  room = 0;
  /** `null` once no position is known to tell its entries apart. */
  fork: Fork<T> | null | undefined;
  /** The positions not yet inspected. */
  readonly agenda: Agenda | undefined;

  constructor(entries: readonly T[], agenda: Agenda | undefined) {
    this.agenda = agenda;
    this.reset(entries);
  }

  reset(entries: readonly T[]): void {
    this.first = this.last = this.fork = undefined;
    for (const entry of entries) if (!entry.removed) this.link(entry);
    this.room = entries.length + 2;
  }

  link(entry: T): void {
    if (!this.first || !this.last) this.first = this.last = { entry, next: undefined };
    else if (entry.order < this.first.entry.order) this.first = { entry, next: this.first };
    else this.last = this.last.next = { entry, next: undefined };
  }

  /**
   * Leaves out the removed entries that follow the first, which pile up when a predicate is used as a stack. The first
   * link is replaced and not changed, since whoever holds it may still want them.
   */
  skipRemovedSecond({ entry, next }: Link<T>): Link<T> {
    while (next?.entry.removed) next = next.next;
    this.first = { entry, next };
    if (!next) this.last = this.first;
    return this.first;
  }

  entries(): T[] {
    const entries: T[] = [];
    for (let link = this.first; link; link = link.next) if (!link.entry.removed) entries.push(link.entry);
    return entries;
  }
}

/** The transitions of a state. */
class Fork<T extends Indexed> {
  readonly position: Position;
  readonly rest: Agenda | undefined;
  /** From a key to its branch: a jump table, or `VOID` for none, and a map for the keys that it lacks. */
  table = VOID;
  branchOf: Map<number, number> | undefined;
  /** A branch is only the entries with its key, until a goal takes it. */
  readonly keyed: (T[] | undefined)[] = [];
  readonly branches: (State<T> | undefined)[] = [];
  readonly wild: T[] = [];
  /** For a goal whose key no entry has, and for a goal with a variable here. */
  other: State<T> | undefined;
  unbound: State<T> | undefined;

  constructor({ position, rest }: Agenda) {
    this.position = position;
    this.rest = rest;
  }
}

export class Trie<T extends Indexed> {
  readonly #heads: Heads<T>;
  readonly #tables: JumpTables | undefined;
  readonly #root: State<T>;

  /** Jump tables are never freed, so a trie whose entries come and go is given none, and hashes. */
  constructor(arity: number, heads: Heads<T>, tables?: JumpTables) {
    this.#heads = heads;
    this.#tables = tables;
    this.#root = new State<T>([], schedule(undefined, [...Array(arity).keys()], undefined));
  }

  entries(): T[] {
    return this.#root.entries();
  }

  /** Frees the entries that were removed. */
  compact(): void {
    this.#root.reset(this.entries());
  }

  /** Adds an entry whose order is below or above all others. */
  add(entry: T): void {
    const states: (State<T> | undefined)[] = [this.#root];
    while (states.length > 0) {
      const state = states.pop();
      if (!state) continue;
      state.link(entry);
      if (--state.room < 0) state.reset(state.entries());
      const { fork } = state;
      if (!fork) continue;
      const key = this.#heads.keyOfEntry(entry, fork.position);
      states.push(fork.unbound);
      if (key !== WILD) states.push(fork.branches[this.#file(fork, key, entry)]);
      else {
        fork.wild.push(entry);
        states.push(fork.other);
        for (const branch of fork.branches) states.push(branch);
      }
    }
  }

  /** The entries that may match the goal. Some after the first may be removed ones. */
  select(): Link<T> | undefined {
    for (let state = this.#root; ; ) {
      let { first, fork } = state;
      while (first?.entry.removed) first = state.first = first.next;
      if (first?.next?.entry.removed) first = state.skipRemovedSecond(first);
      if (first?.next === undefined) return first;
      if (fork === undefined) fork = state.fork = this.#expand(state);
      if (fork === null) return first;
      const key = this.#heads.keyOfGoal(fork.position);
      if (key === WILD) state = fork.unbound ??= new State(state.entries(), fork.rest);
      else {
        const branch = this.#find(fork, key);
        if (branch === VOID) state = fork.other ??= new State(fork.wild.sort(byOrder), fork.rest);
        else state = fork.branches[branch] ?? this.#open(fork, branch, key);
      }
    }
  }

  #find(fork: Fork<T>, key: number): number {
    const branch = fork.table === VOID ? VOID : (this.#tables as JumpTables).get(fork.table, key);
    return branch === VOID ? (fork.branchOf?.get(key) ?? VOID) : branch;
  }

  #file(fork: Fork<T>, key: number, entry: T): number {
    let branch = this.#find(fork, key);
    if (branch === VOID) {
      branch = fork.keyed.push([]) - 1;
      fork.branches.push(undefined);
      fork.branchOf ??= new Map();
      fork.branchOf.set(key, branch);
    }
    fork.keyed[branch]?.push(entry);
    return branch;
  }

  #open(fork: Fork<T>, branch: number, key: number): State<T> {
    const entries = (fork.keyed[branch] as T[]).concat(fork.wild).sort(byOrder);
    const { position, rest } = fork;
    const state = new State(
      entries,
      position.depth < MAX_DEPTH ? schedule(position, this.#heads.below(key), rest) : rest,
    );
    fork.keyed[branch] = undefined;
    fork.branches[branch] = state;
    return state;
  }

  /** Forks at the first position of the agenda where the entries differ, or may differ further down. */
  #expand(state: State<T>): Fork<T> | null {
    const entries = state.entries();
    if (entries.length < 2) return null;
    for (let agenda = state.agenda; agenda; agenda = agenda.rest) {
      const { position } = agenda;
      const keys = entries.map((entry) => this.#heads.keyOfEntry(entry, position));
      if (keys.every((key) => key === keys[0]) && (keys[0] === WILD || !this.#heads.below(keys[0]).length)) continue;
      const fork = new Fork<T>(agenda);
      keys.forEach((key, i) => {
        if (key === WILD) fork.wild.push(entries[i]);
        else this.#file(fork, key, entries[i]);
      });
      if (this.#tables && fork.branchOf) {
        fork.table = this.#tables.add([...fork.branchOf.keys()]);
        fork.branchOf = undefined;
      }
      return fork;
    }
    return null;
  }
}

const byOrder = (a: Indexed, b: Indexed): number => a.order - b.order;

function schedule(parent: Position | undefined, indices: readonly number[], rest?: Agenda): Agenda | undefined {
  const depth = parent ? parent.depth + 1 : 0;
  return indices.reduceRight<Agenda | undefined>((rest, index) => ({ position: { parent, index, depth }, rest }), rest);
}
