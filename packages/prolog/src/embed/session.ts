// What a command line needs of an engine: loading with messages as it goes, and answers as text.

import type { Cell } from "@patr/cells";
import { LimitError } from "@patr/text";
import { Halt } from "../builtins/system.ts";
import { Engine } from "../engine.ts";
import type { Host } from "../io/streams.ts";
import { Exit, toBall } from "../machine/exceptions.ts";
import { Query, withQuery } from "../machine/query.ts";
import { DEFAULT_MEMORY, SHARE_OF_CAP, withFittingMemory } from "../memory/size.ts";
import { isShortage } from "../messages.ts";
import { NEVER } from "../settings.ts";
import { spellVariable } from "../syntax/spelling.ts";
import { Misreading, Tokenizer } from "../syntax/tokens.ts";
import { QUOTED, writeTerm } from "../syntax/writer.ts";
import { instantiate } from "../terms/record.ts";
import { unlist, variablesOf } from "../terms/walk.ts";
import { forHost, PrologError } from "./errors.ts";
import { namesOfVariables, readGoal } from "./goals.ts";

export { Halt };

/** The priority of what stands to the right of `=`. */
const VALUE_PRIORITY = 699;

/** A step of a query at the toplevel: an answer, or a pause in which it can be interrupted. */
export type Progress = { readonly text: string; readonly isLast: boolean } | undefined;

/** Where the first clause of the text ends, if it does. */
export function endOfClause(text: string): number | undefined {
  for (const tokens = new Tokenizer(text); ; ) {
    try {
      const { kind, end } = tokens.next();
      if (kind === "end" || kind === "eof") return kind === "end" ? end : undefined;
    } catch (error) {
      if (!(error instanceof Misreading)) throw error;
    }
  }
}

/**
 * Its methods throw a `Halt` after `halt/1`, a `PrologError` for an exception, a `SourceError` for a goal that cannot
 * be read, and a `LimitError` if the process has no room for the program.
 */
export class Session {
  /** How many errors loading has reported. */
  errors = 0;
  readonly #engine: Engine;

  /** Without `memory`, the engine has 512 MB, or less under a cap. Throws a `NoRoomError` if it does not fit. */
  constructor(host: Host, memory: number | undefined, compile: boolean) {
    const make = (bytes: number) => new Engine(host, bytes, compile ? {} : { heat: NEVER });
    this.#engine = memory === undefined ? withFittingMemory(2 * DEFAULT_MEMORY, SHARE_OF_CAP, make) : make(memory);
    this.#engine.onPause = host.flush;
  }

  /** Whether a file said `initialization(Goal, main)`. */
  get hasMain(): boolean {
    return this.#engine.loader.main !== undefined;
  }

  /** Whether a file could not be written when no goal was left to take the error. A warning has said so. */
  get hasLostOutput(): boolean {
    return this.#engine.streams.hasLostOutput;
  }

  /** Whether the last line written to standard output is unfinished. After this, it is taken to be finished. */
  takeOpenLine(): boolean {
    const { userOutput } = this.#engine.streams;
    const isOpen = userOutput.column > 0;
    userOutput.column = 0;
    return isOpen;
  }

  load(name: string, contents: string | Uint8Array): void {
    const { loader, streams } = this.#engine;
    this.#guarded(() =>
      loader.loadText(name, contents, {
        report: (diagnostic) => {
          if (diagnostic.severity === "error") this.errors++;
          streams.report(diagnostic);
        },
      }),
    );
  }

  /** Runs a goal once, by default the main one, and says whether it succeeded. */
  prove(text?: string): boolean {
    const engine = this.#engine;
    const goal = (): Cell =>
      text === undefined ? instantiate(engine, engine.loader.main ?? []) : readGoal(engine, text, "goal").goal;
    return this.#guarded(() => withQuery(engine, (query) => query.pose(goal()).next()));
  }

  *ask(text: string): Generator<Progress, void, undefined> {
    const engine = this.#engine;
    const query = new Query(engine);
    try {
      const { goal, variables } = readGoal(engine, text);
      const names = [...variables.keys()].filter((name) => !name.startsWith("_"));
      const values = engine.list(names.map((name) => variables.get(name) as Cell));
      const residue = engine.variable();
      query.pose(engine.build([",", ["call", goal], ["$constraints", values, residue]]), engine.cons(values, residue));
      for (let outcome = query.advance(); outcome !== "exhausted"; outcome = query.advance()) {
        yield outcome === "paused"
          ? undefined
          : { text: this.#show(names, query.answer as Cell), isLast: query.isLast };
      }
    } catch (thrown) {
      throw this.#translate(thrown);
    } finally {
      this.#guarded(() => query.close());
    }
  }

  /** Writes out what is buffered for files that the program left open. Throws a `PatrError` if it cannot. */
  flush(): void {
    this.#engine.streams.flushAll();
  }

  #show(names: readonly string[], answer: Cell): string {
    const engine = this.#engine;
    const [list, ...goals] = unlist(engine, answer).items;
    const values = unlist(engine, list).items;
    const named = namesOfVariables(names, values);
    const anonymous = variablesOf(engine, answer).filter((variable) => !named.has(variable));
    for (const [i, variable] of anonymous.entries()) named.set(variable, `_${spellVariable(i)}`);
    const show = (term: Cell): string =>
      writeTerm(engine, engine, term, { ...QUOTED, spaced: true, priority: VALUE_PRIORITY, names: named });
    const bindings = names.flatMap((name, i) => {
      const alias = named.get(values[i]);
      return alias === name ? [] : alias ? `${alias} = ${name}` : `${name} = ${show(values[i])}`;
    });
    return [...bindings, ...goals.map(show)].join(",\n") || "true";
  }

  #guarded<T>(action: () => T): T {
    try {
      return action();
    } catch (thrown) {
      throw this.#translate(thrown);
    }
  }

  #translate(thrown: unknown): unknown {
    const engine = this.#engine;
    if (thrown instanceof Exit) return thrown.reason;
    const error = forHost(engine, thrown);
    const isRefusal = error instanceof PrologError && isShortage(engine, toBall(engine, thrown));
    return isRefusal ? new LimitError("memory", error.message) : error;
  }
}
