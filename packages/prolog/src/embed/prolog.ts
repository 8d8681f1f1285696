import type { Cell } from "@patr/cells";
import { type Diagnostic, SourceError } from "@patr/text";
import { Engine } from "../engine.ts";
import { MAX_PROCEDURE_ARITY } from "../heap/registers.ts";
import type { CurrentStreams } from "../io/current.ts";
import type { Host } from "../io/streams.ts";
import { interrupting, Query, withQuery } from "../machine/query.ts";
import { DEFAULT_MEMORY, SHARE_OF_CAP, withFittingMemory } from "../memory/size.ts";
import { NEVER } from "../settings.ts";
import { unify } from "../terms/unify.ts";
import { unlist } from "../terms/walk.ts";
import { forHost } from "./errors.ts";
import { defineForeign, type ForeignPredicate } from "./foreign.ts";
import { namesOfVariables, readGoal } from "./goals.ts";
import { Exporter, type Input, importValue, type Value } from "./values.ts";

/** How to set up an engine. */
export interface PrologOptions extends Host {
  /**
   * The memory limit in bytes, from 1 MB to 1000 MB. Only what is used is taken. It is 256 MB by default, or less if
   * `ulimit -d` leaves no room for that.
   */
  readonly memory?: number;
  /** `false` never generates code, for a page that forbids `eval` and should not be told of an attempt. */
  readonly compile?: boolean;
}

/** The values of a query's variables, but for its parameters and those whose names start with `_`. */
export type Answer = Record<string, Value>;

/** Values for some of a query's variables. */
export type Parameters = Readonly<Record<string, Input>>;

interface OpenQuery {
  readonly query: Query;
  readonly current: CurrentStreams;
  /** The variables that an answer has. */
  readonly names: readonly string[];
}

/** How long an async query works before the event loop gets a turn, in milliseconds. */
const TURN = 8;

/** A Prolog system. Engines share nothing with one another. */
export class Prolog {
  readonly #engine: Engine;
  #consulted = 0;
  /** Whether the engine is at work, so that any call must come from a function of the host's that it has called. */
  #isBusy = false;

  constructor(options: PrologOptions = {}) {
    const { memory, compile } = options;
    if (memory !== undefined && !(memory > 0)) throw new RangeError("memory must be a positive number of bytes");
    const make = (bytes: number) => new Engine(options, bytes, compile === false ? { heat: NEVER } : {});
    this.#engine = memory === undefined ? withFittingMemory(DEFAULT_MEMORY, SHARE_OF_CAP, make) : make(memory);
  }

  /**
   * Loads a program and gives its warnings. If it has errors, the rest is loaded all the same, and then a `SourceError`
   * that lists them is thrown. A predicate that an earlier text defined is replaced.
   */
  consult(
    text: string | Uint8Array,
    { name = `text ${++this.#consulted}` }: { readonly name?: string } = {},
  ): Diagnostic[] {
    if (typeof text !== "string" && !ArrayBuffer.isView(text)) throw misuse("a program", "a string or bytes", text);
    if (typeof name !== "string") throw misuse("a program's name", "a string", name);
    const diagnostics: Diagnostic[] = [];
    const { loader, streams } = this.#engine;
    const current = streams.current.child();
    try {
      this.#step(current, () => loader.loadText(name, text, { report: (diagnostic) => diagnostics.push(diagnostic) }));
    } finally {
      current.finish();
    }
    const errors = diagnostics.filter(({ severity }) => severity === "error");
    if (errors.length > 0) throw new SourceError(errors);
    return diagnostics;
  }

  /** The answers to a goal, each found when it is asked for. An exception that the goal does not catch is a `PrologError`. */
  *query(goal: string, parameters: Parameters = {}): Generator<Answer, void, undefined> {
    const open = this.#open(goal, parameters);
    try {
      const next = () => (open.query.next() ? this.#answer(open) : undefined);
      for (let answer = this.#step(open.current, next); answer; answer = this.#step(open.current, next)) yield answer;
    } finally {
      this.#close(open);
    }
  }

  /** The first answer, if there is one. */
  once(goal: string, parameters: Parameters = {}): Answer | undefined {
    const [first] = this.query(goal, parameters);
    return first;
  }

  /** Like `query`, but it lets the event loop run every few milliseconds, and stops with the reason of an abort. */
  async *queryAsync(
    goal: string,
    parameters: Parameters = {},
    { signal }: { readonly signal?: AbortSignal } = {},
  ): AsyncGenerator<Answer, void, undefined> {
    const open = this.#open(goal, parameters);
    const { query, current } = open;
    query.canWait = true;
    try {
      for (let turnEnd = performance.now() + TURN; ; ) {
        if (signal?.aborted) {
          current.abandon();
          throw signal.reason;
        }
        const outcome = this.#step(current, () => {
          const reached = query.advance();
          return reached === "answer" ? this.#answer(open) : reached;
        });
        if (outcome === "exhausted") return;
        if (outcome !== "paused") yield outcome;
        if (query.awaited) await untilAborted(query.awaited, signal);
        if (performance.now() < turnEnd) continue;
        await new Promise((resume) => setTimeout(resume));
        turnEnd = performance.now() + TURN;
      }
    } finally {
      this.#close(open);
    }
  }

  /** Makes a function a predicate. It is given the arguments as values. */
  define(name: string, arity: number, predicate: ForeignPredicate): void {
    const engine = this.#engine;
    if (typeof name !== "string") throw misuse("a predicate's name", "a string", name);
    if (typeof predicate !== "function") throw misuse("a predicate", "a function", predicate);
    if (!Number.isInteger(arity) || arity < 0 || arity > MAX_PROCEDURE_ARITY) {
      throw new RangeError(`an arity is a whole number from 0 to ${MAX_PROCEDURE_ARITY}`);
    }
    this.#step(engine.streams.current, () =>
      withQuery(engine, () => defineForeign(engine, engine.symbols.functor(engine.atom(name), arity), predicate)),
    );
  }

  /** Lets the engine work with these current streams. A query that was at work finds everything as it left it. */
  #step<T>(current: CurrentStreams, action: () => T): T {
    const engine = this.#engine;
    const [outer, wasBusy] = [engine.streams.current, this.#isBusy];
    const work = (): T => {
      try {
        return action();
      } catch (thrown) {
        throw forHost(engine, thrown);
      }
    };
    [engine.streams.current, this.#isBusy] = [current, true];
    try {
      return wasBusy ? interrupting(engine, work) : work();
    } finally {
      [engine.streams.current, this.#isBusy] = [outer, wasBusy];
    }
  }

  #open(goal: string, parameters: Parameters): OpenQuery {
    const current = this.#engine.streams.current.child();
    return this.#step(current, () => {
      const query = new Query(this.#engine);
      try {
        return { query, current, names: this.#pose(query, goal, parameters) };
      } catch (thrown) {
        // The error may name terms that lie in the query's part of the heap.
        const error = forHost(this.#engine, thrown);
        query.close();
        throw error;
      }
    });
  }

  #close({ query, current }: OpenQuery): void {
    try {
      this.#step(current, () => query.close());
    } finally {
      current.finish();
    }
  }

  /** Gives the names that an answer has. */
  #pose(query: Query, text: string, parameters: Parameters): string[] {
    const engine = this.#engine;
    if (typeof text !== "string") throw misuse("a goal", "a string", text);
    if (kindOf(parameters) !== "an object") throw misuse("parameters", "an object such as { X: 1 }", parameters);
    const { goal, variables } = readGoal(engine, text);
    const known = new Map<Input, Cell>();
    for (const [name, value] of Object.entries(parameters)) {
      const variable = variables.get(name);
      if (variable === undefined) throw new TypeError(`the query has no variable ${name}`);
      unify(engine, variable, importValue(engine, value, known));
    }
    const names = [...variables.keys()].filter((name) => !name.startsWith("_") && !Object.hasOwn(parameters, name));
    query.pose(goal, engine.list(names.map((name) => variables.get(name) as Cell)));
    return names;
  }

  #answer({ query, current, names }: OpenQuery): Answer {
    // A caller that has the last answer may never come back to close the query.
    if (query.isLast) current.finish();
    const values = unlist(this.#engine, query.answer as Cell).items;
    const exporter = new Exporter(this.#engine, namesOfVariables(names, values));
    return Object.fromEntries(names.map((name, i) => [name, exporter.export(values[i])]));
  }
}

function kindOf(value: unknown): string {
  if (value === undefined || value === null) return `${value}`;
  const kind = typeof value === "object" ? Object.prototype.toString.call(value).slice(8, -1) : typeof value;
  return `${/^[aeio]/i.test(kind) ? "an" : "a"} ${kind === "Object" ? "object" : kind}`;
}

const misuse = (what: string, expected: string, given: unknown): TypeError =>
  new TypeError(`${what} must be ${expected}, not ${kindOf(given)}`);

function untilAborted(promise: Promise<unknown>, signal: AbortSignal | undefined): Promise<void> {
  return new Promise((resolve) => {
    const finish = (): void => {
      signal?.removeEventListener("abort", finish);
      resolve();
    };
    if (signal?.aborted) finish();
    signal?.addEventListener("abort", finish);
    promise.then(finish);
  });
}
