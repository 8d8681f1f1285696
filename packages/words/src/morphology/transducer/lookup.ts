// Finds the paths of a transducer that read a word. The search is depth first, and has a stack of its own.
import type { WorkBudget } from "@patr/grammar";
import { JumpTables, VOID } from "@patr/jump";
import { LimitError } from "@patr/text";
import { BLOCKED, FlagSettings } from "./flags.ts";
import { EPSILON, IDENTITY, UNKNOWN } from "./symbols.ts";
import {
  ARC_SIZE,
  bitOf,
  END_BIT,
  FIRST_ARC,
  FIRST_READING,
  LEXICAL,
  LOOKAHEAD,
  LOOP_BIT,
  SURFACE,
  TARGET,
  type Transducer,
} from "./transducer.ts";

/** The most arcs that may be tried for one word, and the most paths that may read it. */
export const MAX_STEPS = 5_000_000;
export const MAX_PATHS = 20_000;
/** The budget is told of so many steps at a time, and counts them as one. */
const STRIDE = 4096;

/** What a path writes, as symbols: a character from outside the alphabet is minus its code point. */
export interface Path {
  readonly output: readonly number[];
  readonly cost: number;
}

// A frame of the stack is a state on the present path. The first frame has the start state.
//
//   | state | symbols read | flag setting | the arc that led here | the next arc to try |
const STATE = 0;
const READ = 1;
const SETTING = 2;
const ARRIVAL = 3;
const NEXT_ARC = 4;
const FRAME = 5;

/** What is written for an unknown character that is not copied. */
const QUESTION_MARK = 0x3f;

export class Lookup {
  readonly #transducer: Transducer;
  readonly #name: string;
  readonly #settings: FlagSettings;
  /** The symbols that a word may be cut into, and a jump table from a code unit to those that start with it. */
  readonly #alphabet: number[] = [];
  readonly #tables = new JumpTables();
  readonly #byFirstUnit: number;
  #stack = new Int32Array(64 * FRAME);
  /** The word as symbols, then `EPSILON` for its end; and the offset at which each of those starts. */
  readonly #input: number[] = [];
  readonly #offsets: number[] = [];
  #word = "";
  #furthest: { readonly read: number; readonly output: readonly number[] } = { read: 0, output: [] };

  /** `name` is for messages. */
  constructor(transducer: Transducer, name: string) {
    const { symbols, isRead } = transducer;
    this.#transducer = transducer;
    this.#name = name;
    this.#settings = new FlagSettings(transducer.flags);
    // As in HFST, a symbol of several characters counts only if it is on the surface side.
    const isInAlphabet = (symbol: number) =>
      transducer.isOrdinary(symbol) && (isRead[symbol] || [...symbols[symbol]].length === 1);
    const unitOf = (symbol: number) => symbols[symbol].charCodeAt(0);
    const sorted = [...symbols.keys()]
      .filter(isInAlphabet)
      .sort((a, b) => unitOf(a) - unitOf(b) || symbols[b].length - symbols[a].length);
    const starts = new Map<number, number>();
    // The symbols with one first unit are listed the longest first, and `IDENTITY` ends each list.
    for (const symbol of sorted) {
      if (!starts.has(unitOf(symbol))) starts.set(unitOf(symbol), this.#alphabet.push(IDENTITY));
      this.#alphabet.push(symbol);
    }
    this.#alphabet.push(IDENTITY);
    this.#byFirstUnit = this.#tables.add([...starts.keys()], [...starts.values()]);
  }

  /** Every path that reads the whole word and ends in a final state. */
  paths(word: string, budget: WorkBudget): Path[] {
    const paths: Path[] = [];
    this.#search(word, budget, paths);
    return paths;
  }

  /** How many code units of the word the furthest path reads, and what it has written by then. */
  furthest(word: string, budget: WorkBudget): { length: number; output: readonly number[] } {
    this.#furthest = { read: 0, output: [] };
    this.#search(word, budget, undefined);
    const { read, output } = this.#furthest;
    return { length: this.#offsets[read], output };
  }

  /** By longest match, with no backtracking. */
  #cut(word: string): void {
    const { symbols } = this.#transducer;
    const alphabet = this.#alphabet;
    let count = 0;
    for (let at = 0; at < word.length; count++) {
      let index = Math.max(0, this.#tables.get(this.#byFirstUnit, word.charCodeAt(at)));
      while (
        alphabet[index] !== IDENTITY &&
        symbols[alphabet[index]].length > 1 &&
        !word.startsWith(symbols[alphabet[index]], at)
      )
        index++;
      const symbol = alphabet[index];
      this.#input[count] = symbol;
      this.#offsets[count] = at;
      at += symbol !== IDENTITY ? symbols[symbol].length : (word.codePointAt(at) as number) > 0xffff ? 2 : 1;
    }
    this.#input[count] = EPSILON;
    this.#offsets[count] = word.length;
    this.#word = word;
  }

  /** It adds the whole paths to `paths`. Without that, it notes the output of the furthest path instead. */
  #search(word: string, budget: WorkBudget, paths: Path[] | undefined): void {
    const transducer = this.#transducer;
    const { states, arcs } = transducer;
    const input = this.#input;
    this.#cut(word);
    this.#settings.trim();
    let stack = this.#stack;
    // The first frame never changes but for its next arc, and all its fields are 0 to begin with.
    stack[NEXT_ARC] = states[FIRST_ARC];
    for (let top = 0, steps = 1; top >= 0; steps++) {
      if (steps % STRIDE === 0) this.#charge(steps, budget);
      const state = stack[top + STATE];
      let read = stack[top + READ];
      let setting = stack[top + SETTING];
      let arc = stack[top + NEXT_ARC];
      if (arc < states[state + FIRST_READING]) {
        if (arcs[arc + SURFACE] !== EPSILON) setting = this.#settings.after(setting, arcs[arc + SURFACE]);
      } else {
        const symbol = input[read++];
        if (arc === states[state + FIRST_READING]) arc = transducer.arcReading(state, symbol);
        else if (arc === transducer.endOfArcs(state) || arcs[arc + SURFACE] !== symbol) arc = VOID;
        if (arc === VOID) {
          top -= FRAME;
          continue;
        }
      }
      stack[top + NEXT_ARC] = arc + ARC_SIZE;
      if (setting === BLOCKED) continue;
      const target = arcs[arc + TARGET];
      const lookahead = states[target + LOOKAHEAD];
      const isAtEnd = input[read] === EPSILON;
      const isFurthest = !paths && read > this.#furthest.read;
      if (!(lookahead & (isAtEnd ? END_BIT : bitOf(input[read]))) && !isFurthest) continue;
      if (lookahead & LOOP_BIT && this.#hasLooped(top, target, read, setting, budget)) continue;
      top += FRAME;
      if (top + FRAME > stack.length) stack = this.#grow();
      stack[top + STATE] = target;
      stack[top + READ] = read;
      stack[top + SETTING] = setting;
      stack[top + ARRIVAL] = arc;
      stack[top + NEXT_ARC] = states[target + FIRST_ARC];
      if (isFurthest) this.#noteFurthest(top, budget);
      if (paths && isAtEnd && transducer.finalWeightOf(target) < Infinity && paths.push(this.#pathTo(top)) > MAX_PATHS)
        throw new LimitError("memory", `${this.#name}: more than ${MAX_PATHS} paths read "${word}"`);
    }
  }

  /** As in foma, a path goes round a loop that reads nothing once at most. So it may be in one place twice, but no more. */
  #hasLooped(top: number, state: number, read: number, setting: number, budget: WorkBudget): boolean {
    const stack = this.#stack;
    let visits = 0;
    let frame = top;
    for (; frame >= 0 && stack[frame + READ] === read; frame -= FRAME)
      if (stack[frame + STATE] === state && stack[frame + SETTING] === setting) visits++;
    if (top - frame > STRIDE) budget.tick(1);
    return visits > 1;
  }

  #noteFurthest(top: number, budget: WorkBudget): void {
    this.#furthest = { read: this.#stack[top + READ], output: this.#pathTo(top).output };
    budget.tick(top / STRIDE);
  }

  #pathTo(top: number): Path {
    const transducer = this.#transducer;
    const { arcs, flags } = transducer;
    const stack = this.#stack;
    const output: number[] = [];
    let cost = transducer.finalWeightOf(stack[top + STATE]);
    for (let frame = FRAME; frame <= top; frame += FRAME) {
      const arc = stack[frame + ARRIVAL];
      const symbol = arcs[arc + LEXICAL];
      cost += transducer.weightOf(arc);
      if (symbol === IDENTITY) output.push(-(this.#word.codePointAt(this.#offsets[stack[frame + READ] - 1]) as number));
      else if (symbol === UNKNOWN) output.push(-QUESTION_MARK);
      else if (symbol !== EPSILON && !flags[symbol]) output.push(symbol);
    }
    return { output, cost };
  }

  #charge(steps: number, budget: WorkBudget): void {
    budget.tick(1);
    if (steps > MAX_STEPS)
      throw new LimitError("memory", `${this.#name}: more than ${MAX_STEPS} arcs were tried for "${this.#word}"`);
  }

  #grow(): Int32Array<ArrayBuffer> {
    const larger = new Int32Array(2 * this.#stack.length);
    larger.set(this.#stack);
    this.#stack = larger;
    return larger;
  }
}
