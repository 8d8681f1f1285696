// Finds the paths of a transducer that read a word. The search is depth first, and has a stack of its own.
import type { WorkBudget } from "@patr/grammar";
import { VOID } from "@patr/jump";
import { LimitError } from "@patr/text";
import { BLOCKED, FlagSettings, UNSET } from "./flags.ts";
import { EPSILON, IDENTITY, UNKNOWN } from "./symbols.ts";
import { bitOf, END_BIT, type Transducer } from "./transducer.ts";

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
  /** By their first code unit, the symbols that a word may be cut into, the longest first. */
  readonly #alphabet = new Map<number, number[]>();
  #stack = new Int32Array(64 * FRAME);
  /** The word as symbols, and the offset at which each starts. The last offset is that of the end. */
  #input: number[] = [];
  #offsets: number[] = [];
  #word = "";

  /** `name` is for messages. */
  constructor(transducer: Transducer, name: string) {
    const { symbols, isRead } = transducer;
    this.#transducer = transducer;
    this.#name = name;
    this.#settings = new FlagSettings(transducer.flags);
    // As in HFST, a symbol of several characters counts only if it is on the surface side.
    for (const [symbol, text] of symbols.entries()) {
      if (!transducer.isOrdinary(symbol) || (!isRead[symbol] && [...text].length > 1)) continue;
      if (!this.#alphabet.get(text.charCodeAt(0))?.push(symbol)) this.#alphabet.set(text.charCodeAt(0), [symbol]);
    }
    for (const each of this.#alphabet.values()) each.sort((a, b) => symbols[b].length - symbols[a].length);
  }

  /** Every path that reads the whole word and ends in a final state. */
  paths(word: string, budget: WorkBudget): Path[] {
    const paths: Path[] = [];
    this.#search(word, budget, paths);
    return paths;
  }

  /** How many code units of the word the furthest path reads, and what it has written by then. */
  furthest(word: string, budget: WorkBudget): { length: number; output: readonly number[] } {
    const { read, output } = this.#search(word, budget, undefined);
    return { length: this.#offsets[read], output };
  }

  /** By longest match, with no backtracking. */
  #cut(word: string): void {
    const { symbols } = this.#transducer;
    const input: number[] = [];
    const offsets = [0];
    for (let at = 0; at < word.length; ) {
      let symbol = IDENTITY;
      for (const candidate of this.#alphabet.get(word.charCodeAt(at)) ?? NONE) {
        if (symbols[candidate].length > 1 && !word.startsWith(symbols[candidate], at)) continue;
        symbol = candidate;
        break;
      }
      at += symbol !== IDENTITY ? symbols[symbol].length : (word.codePointAt(at) as number) > 0xffff ? 2 : 1;
      input.push(symbol);
      offsets.push(at);
    }
    this.#input = input;
    this.#offsets = offsets;
    this.#word = word;
  }

  /** It adds the whole paths to `paths`. Without that, it notes the output of the furthest path instead. */
  #search(word: string, budget: WorkBudget, paths: Path[] | undefined): { read: number; output: readonly number[] } {
    const transducer = this.#transducer;
    const { firstArc, firstReading, targets, surface, lookaheads, nearsLoop, finalWeights } = transducer;
    this.#cut(word);
    this.#settings.trim();
    const input = this.#input;
    const furthest = { read: 0, output: NONE };
    let stack = this.#stack;
    stack.set([0, 0, UNSET, VOID, firstArc[0]]);
    if (input.length === 0 && lookaheads[0] & END_BIT && finalWeights[0] < Infinity) paths?.push(this.#pathTo(0));
    for (let top = 0, steps = 1; top >= 0; steps++) {
      if (steps % STRIDE === 0) this.#charge(steps, budget);
      const state = stack[top + STATE];
      let read = stack[top + READ];
      let setting = stack[top + SETTING];
      let arc = stack[top + NEXT_ARC];
      if (arc < firstReading[state]) {
        if (surface[arc] !== EPSILON) setting = this.#settings.after(setting, surface[arc]);
      } else {
        const symbol = read < input.length ? input[read++] : EPSILON;
        if (arc === firstReading[state]) arc = symbol === EPSILON ? VOID : transducer.arcReading(state, symbol);
        else if (arc === firstArc[state + 1] || (surface[arc] === UNKNOWN ? IDENTITY : surface[arc]) !== symbol)
          arc = VOID;
        if (arc === VOID) {
          top -= FRAME;
          continue;
        }
      }
      stack[top + NEXT_ARC] = arc + 1;
      if (setting === BLOCKED) continue;
      const target = targets[arc];
      const goesOn = (lookaheads[target] & (read < input.length ? bitOf(input[read]) : END_BIT)) !== 0;
      const isFurthest = !paths && read > furthest.read;
      if (!goesOn && !isFurthest) continue;
      if (nearsLoop[target] && this.#hasLooped(top, target, read, setting, budget)) continue;
      top += FRAME;
      if (top + FRAME > stack.length) stack = this.#grow();
      stack[top + STATE] = target;
      stack[top + READ] = read;
      stack[top + SETTING] = setting;
      stack[top + ARRIVAL] = arc;
      stack[top + NEXT_ARC] = firstArc[target];
      if (isFurthest) Object.assign(furthest, { read, output: this.#pathTo(top).output });
      if (
        paths &&
        read === input.length &&
        finalWeights[target] < Infinity &&
        paths.push(this.#pathTo(top)) > MAX_PATHS
      )
        throw new LimitError("memory", `${this.#name}: more than ${MAX_PATHS} paths read "${word}"`);
    }
    return furthest;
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

  #pathTo(top: number): Path {
    const { lexical, surface, weights, finalWeights, flags } = this.#transducer;
    const stack = this.#stack;
    const output: number[] = [];
    let cost = finalWeights[stack[top + STATE]];
    for (let frame = FRAME; frame <= top; frame += FRAME) {
      const arc = stack[frame + ARRIVAL];
      const symbol = lexical[arc];
      if (weights) cost += weights[arc];
      if (symbol === IDENTITY && surface[arc] === IDENTITY)
        output.push(-(this.#word.codePointAt(this.#offsets[stack[frame + READ] - 1]) as number));
      else if (symbol === IDENTITY || symbol === UNKNOWN) output.push(-QUESTION_MARK);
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

const NONE: readonly number[] = [];
