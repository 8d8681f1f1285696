// Open queries share the engine's heap, stack and trail, each lying above those opened before it. To go on with one,
// the segments of those in its way are copied out, and they are copied back to the same place when their turn comes.

import type { Cell } from "@patr/cells";
import type { Engine } from "../engine.ts";
import {
  ARGS,
  B,
  BASE,
  CONT,
  GUARDED,
  H,
  LIMIT,
  MAX_PROCEDURE_ARITY,
  REGISTER_COUNT,
  ROOT_COUNT,
  TR,
} from "../heap/registers.ts";
import { NIL } from "../heap/symbols.ts";
import { bytesOfCells, type TermRecord } from "../terms/record.ts";
import { callGoal } from "./call.ts";
import { Exit, handle, toBall } from "./exceptions.ts";
import { frameCode } from "./interrupt.ts";
import { CHOICE_SIZE, type Code, fixedCode, type Guard } from "./machine.ts";
import { Evaluation } from "./tabling.ts";

export type Outcome = "answer" | "exhausted" | "paused";

/** The results that a `findall/4` has gathered so far. */
export interface Bag {
  readonly choice: number;
  items: (TermRecord | Cell)[];
  /** In cells. */
  size: number;
}

/** Trampoline steps between pauses: a few milliseconds. */
const SLICE = 4096;

/** Each query that runs inside another takes JavaScript stack. */
const MAX_NESTING = 100;

const ANSWER = frameCode((engine, values) => {
  engine.query.answer = engine.cells[values];
  return null;
});

const EXHAUSTED = fixedCode((engine) => {
  engine.query.answer = undefined;
  return null;
});

const start: Code = (engine) => callGoal(engine, engine.argument(0));
const backtrack: Code = (engine) => engine.backtrack();

export class Query {
  readonly heapBase: number;
  readonly stackBase: number;
  readonly trailBase: number;
  readonly states: unknown[] = [];
  readonly guards: Guard[] = [];
  /** The innermost is the last. */
  readonly bags: Bag[] = [];
  readonly evaluation = new Evaluation();
  /** The height of the heap at which to collect it. */
  threshold: number;
  /** The template as the last answer left it, good until the query goes on. */
  answer: Cell | undefined;
  /** What a paused query must wait for before it goes on. */
  awaited: Promise<unknown> | undefined;
  /** Whether whoever runs the query will wait for a promise. */
  canWait = false;
  readonly #engine: Engine;
  #next: Code = backtrack;
  #isOpen = true;
  #registers: Int32Array | undefined;
  #segments: [heap: Int32Array, stack: Int32Array, trail: Int32Array] | undefined;

  /** Takes the registers, and gives an empty stretch of heap to build terms on. */
  constructor(engine: Engine) {
    const { registers, residents, capacity } = engine;
    this.#engine = engine;
    if (engine.query) engine.query.#saveRegisters();
    const below = residents.at(-1);
    const [heapTop, stackTop, trailTop] = below ? below.#tops() : [1, 1, 0];
    const isCramped = heapTop > capacity / 2 || stackTop > engine.stack.length / 2;
    [this.heapBase, this.stackBase, this.trailBase] = isCramped ? [1, 1, 0] : [heapTop, stackTop, trailTop];
    this.#makeRoom();
    engine.query = this;
    engine.openQueries++;
    this.threshold = this.heapBase + engine.settings.nursery;
    registers[BASE] = this.heapBase;
    registers[H] = this.heapBase + ROOT_COUNT;
    engine.cells.fill(NIL, this.heapBase, registers[H]);
    registers[B] = this.stackBase - CHOICE_SIZE;
    registers[TR] = this.trailBase;
    registers[CONT] = NIL;
    registers[LIMIT] = this.threshold;
    registers[GUARDED] = 0;
    engine.pushChoice(EXHAUSTED, 0);
  }

  /** Sets the goal to solve. Its answers are read from `template`. */
  pose(goal: Cell, template: Cell = NIL): this {
    this.#engine.pushFrame(ANSWER, [template]);
    this.#engine.registers[ARGS] = goal;
    this.#next = start;
    return this;
  }

  /** After an answer, whether there is surely no other. */
  get isLast(): boolean {
    return this.#engine.registers[B] === this.stackBase;
  }

  /** Gives the turn back to the host after the current step, until the promise is settled. */
  waitFor(promise: Promise<unknown>, next: Code): null {
    this.awaited = promise;
    this.#next = next;
    return null;
  }

  /** Works for a short while. Throws a `Ball` that nothing caught, or an `Exit`. */
  advance(): Outcome {
    const engine = this.#engine;
    if (!this.#isOpen) return "exhausted";
    if (engine.running.includes(this)) throw new TypeError("a query cannot be resumed from inside itself");
    this.activate();
    this.awaited = undefined;
    engine.running.push(this);
    try {
      if (engine.running.length > MAX_NESTING) throw new RangeError("too many queries inside one another");
      let code: Code | null = this.#next;
      for (let steps = SLICE; code !== null && steps > 0; steps--) code = code(engine, 0);
      if (this.awaited) return "paused";
      this.#next = code ?? backtrack;
      return code ? "paused" : this.answer === undefined ? "exhausted" : "answer";
    } catch (thrown) {
      if (thrown instanceof Exit) throw thrown;
      this.activate();
      const ball = toBall(engine, thrown);
      const recovery = handle(engine, ball);
      this.dropBags(engine.registers[B] + 1);
      if (!recovery) throw ball;
      this.#next = recovery;
      return "paused";
    } finally {
      engine.running.pop();
    }
  }

  /** Works until the next answer, and says whether there is one. */
  next(): boolean {
    for (;;) {
      const outcome = this.advance();
      if (outcome !== "paused") return outcome === "answer";
      this.#engine.onPause?.();
    }
  }

  /** Runs the cleanup handlers that are still due, and frees the query's room. */
  close(): void {
    const engine = this.#engine;
    if (!this.#isOpen) return;
    this.#isOpen = false;
    engine.openQueries--;
    try {
      if (this.guards.length > 0) {
        this.activate();
        engine.unwind(this.stackBase);
      }
    } finally {
      if (engine.residents.includes(this)) engine.residents.splice(engine.residents.indexOf(this), 1);
      this.#segments = undefined;
      this.dropBags(this.stackBase);
    }
  }

  /** Frees the bags of this choice point and of all later ones. */
  dropBags(choice: number): void {
    const { bags } = this;
    while (bags.length > 0 && bags[bags.length - 1].choice >= choice) {
      const bag = bags.pop() as Bag;
      this.#engine.memory.release(bytesOfCells(bag.size));
      bag.items = [];
    }
  }

  /** Takes the registers, with everything as this query left it. */
  activate(): void {
    const engine = this.#engine;
    if (engine.query === this) return;
    engine.query.#saveRegisters();
    this.#makeRoom();
    if (this.#segments) {
      const [heap, stack, trail] = this.#segments;
      engine.cells.set(heap, this.heapBase);
      engine.stack.set(stack, this.stackBase);
      engine.trail.set(trail, this.trailBase);
      this.#segments = undefined;
    }
    engine.registers.set(this.#registers as Int32Array);
    engine.query = this;
  }

  #saveRegisters(): void {
    this.#registers = this.#engine.registers.slice(0, ARGS + MAX_PROCEDURE_ARITY);
  }

  #tops(): [heap: number, stack: number, trail: number] {
    const registers = this.#registers as Int32Array;
    return [registers[H], registers[B] + CHOICE_SIZE, registers[TR]];
  }

  /** Makes this the topmost of the queries in place. */
  #makeRoom(): void {
    const { residents, cells, stack, trail } = this.#engine;
    for (let other = residents.at(-1); other !== this; other = residents.at(-1)) {
      const [heapTop, stackTop, trailTop] = other ? other.#tops() : [0, 0, 0];
      if (!other || (heapTop <= this.heapBase && stackTop <= this.stackBase && trailTop <= this.trailBase)) {
        residents.push(this);
        return;
      }
      other.#segments = [
        cells.slice(other.heapBase, heapTop),
        stack.slice(other.stackBase, stackTop),
        trail.slice(other.trailBase, trailTop),
      ];
      residents.pop();
    }
  }
}

/** Runs `action` with a query of its own, and then gives the registers back to the query that had them. */
export function withQuery<T>(engine: Engine, action: (query: Query) => T): T {
  const outer: Query | undefined = engine.query;
  const mustReturn = engine.residents.includes(outer);
  const query = new Query(engine);
  try {
    return action(query);
  } finally {
    query.close();
    if (mustReturn) outer.activate();
  }
}

/**
 * Runs `action`, which may run other queries, in the middle of a clause of the query at work. That happens when a
 * function of the host's, such as `output`, starts a query. The clause then needs its variables' registers back too.
 */
export function interrupting<T>(engine: Engine, action: () => T): T {
  const { query: outer, registers } = engine;
  if (!engine.residents.includes(outer)) return action();
  const [low, high] = [ARGS + MAX_PROCEDURE_ARITY, REGISTER_COUNT - MAX_PROCEDURE_ARITY];
  const variables = registers.slice(low, engine.registersUsed);
  const movedArguments = registers.slice(high, REGISTER_COUNT);
  try {
    return action();
  } finally {
    outer.activate();
    registers.set(variables, low);
    registers.set(movedArguments, high);
  }
}
