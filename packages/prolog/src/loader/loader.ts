// Loading a program, clause by clause. A mistake is reported with its place, and loading goes on.
import type { Cell } from "@patr/cells";
import type { Diagnostic, Source, Span } from "@patr/text";
import type { Engine } from "../engine.ts";
import { Fault, resourceError } from "../heap/errors.ts";
import { RUNNING } from "../heap/registers.ts";
import { NIL } from "../heap/symbols.ts";
import { Ball, Exit, toBall } from "../machine/exceptions.ts";
import { type Query, withQuery } from "../machine/query.ts";
import { describeBall, isShortage } from "../messages.ts";
import { importModule } from "../modules/imports.ts";
import type { Module } from "../modules/module.ts";
import { Reader } from "../syntax/reader.ts";
import { Misreading } from "../syntax/tokens.ts";
import { instantiate, record, type TermRecord } from "../terms/record.ts";
import { Conditions, isConditional } from "./conditions.ts";
import { END_OF_FILE, expandsEnd } from "./hooks.ts";
import type { Load, LoadedFile, LoadOptions } from "./load.ts";
import { folderOf } from "./paths.ts";
import { decode, type FoundFile, findSource, identityOf, typedSource } from "./sources.ts";
import { directiveIn, expandTerm, inModule, runGoal, takeTerm } from "./terms.ts";
import { warnOfClause } from "./warnings.ts";

const MAX_FILE_DEPTH = 40;
/** What the host may keep of an error or a warning. */
const DIAGNOSTIC_BYTES = 300;

/** `consult` loads a file in any case, and `once` only if it has not been loaded. `include` reads it in place. */
export type How = "consult" | "once" | "include";

export class Loader {
  /** The goal of `initialization(Goal, main)`, for the host to run. */
  main: TermRecord | undefined;
  readonly #engine: Engine;
  /** By their identities. */
  readonly #loaded = new Map<string, LoadedFile>();
  /** The files that are being read, or whose initializations are running, outermost first. */
  readonly #open: { readonly name: string; readonly identity: string; isRead: boolean }[] = [];
  #current: Load | undefined;
  /** The load whose initialization is running. */
  #initializing: Load | undefined;

  constructor(engine: Engine) {
    this.#engine = engine;
  }

  /** The module that is being loaded, and otherwise `user`. */
  get module(): Module {
    return this.#current?.module ?? this.#engine.database.modules.user;
  }

  /** The place of the clause that is being loaded. */
  get span(): Span | undefined {
    return this.#current?.span;
  }

  /** The identity of each file that has been loaded, with the modules that it declares. */
  get files(): [identity: string, modules: readonly Module[]][] {
    return Array.from(this.#loaded, ([identity, { modules }]) => [identity, modules]);
  }

  /** Throws an `Exit` with a `LimitError` if the process has no room for the program. */
  loadText(name: string, contents: string | Uint8Array, options: LoadOptions): void {
    const { memory } = this.#engine;
    let reported = 0;
    const report = (diagnostic: Diagnostic): void => {
      reported += DIAGNOSTIC_BYTES;
      memory.note(DIAGNOSTIC_BYTES);
      options.report(diagnostic);
    };
    try {
      this.load(decode(this.#engine, { name, contents }, report), { ...options, report });
    } finally {
      memory.release(reported);
    }
  }

  /** Loads a file into a module. If the file declares a module of its own, `into` imports that. */
  load(source: Source, { report, onClause }: LoadOptions, into = this.module, importsAll = true): LoadedFile {
    const engine = this.#engine;
    const [outer, outerInitializing] = [this.#current, this.#initializing];
    const { double_quotes, back_quotes } = engine.flags;
    const load: Load = {
      report,
      onClause,
      name: source.name,
      identity: identityOf(engine.streams, source.name),
      modules: [],
      sharedClauses: [],
      predicates: new Set(),
      initializations: [],
      span: source.span(0),
      module: into,
      checksSingletons: outer?.checksSingletons ?? true,
      checksQuotes: true,
    };
    const file = { modules: load.modules, sharedClauses: load.sharedClauses };
    this.#loaded.set(load.identity, file);
    this.#current = load;
    try {
      this.#within(source.name, (open) => {
        this.#read(load, source);
        if (expandsEnd(engine, load.module))
          this.#attempt(load, (query) => this.#expandAndTake(load, query, END_OF_FILE));
        open.isRead = true;
        // A module's way of reading quotes is its own, and does not pass to the file that loads it.
        if (outer && load.modules.length > 0) Object.assign(engine.flags, { double_quotes, back_quotes });
        [this.#current, this.#initializing] = outer ? [outer, undefined] : [undefined, load];
        for (const module of load.modules) importModule(engine, module, into, importsAll);
        engine.database.keys.numberSymbols(Array.from(load.predicates, ({ clauses }) => clauses));
        for (const [goal, span] of load.initializations) {
          load.span = span;
          this.#attempt(load, (query) => runGoal(load, query, instantiate(engine, goal)));
        }
      });
    } finally {
      [this.#current, this.#initializing] = [outer, outerInitializing];
    }
    return file;
  }

  /** Finds a file as the one that is being loaded names it. Raises the error if there is none. */
  find(path: string): FoundFile {
    const load = this.#current ?? this.#initializing;
    return findSource(this.#engine.streams, path, load && folderOf(load.span.source.name));
  }

  /** Gives the modules that the file declares. */
  loadFile(path: string, how: How, into: Module, importsAll: boolean): readonly Module[] {
    const engine = this.#engine;
    const load = this.#current;
    const options = load ?? { report: (diagnostic: Diagnostic) => engine.streams.report(diagnostic) };
    const found = path === "user" ? this.#findOrType(path) : this.find(path);
    const identity = identityOf(engine.streams, found.name);
    const loaded = this.#loaded.get(identity);
    this.#checkCycle(identity, how);
    if (how === "once" && loaded) {
      for (const module of loaded.modules) importModule(engine, module, into, importsAll);
      return loaded.modules;
    }
    const source = decode(engine, found, options.report);
    if (how === "include" && load) {
      this.#within(source.name, () => this.#read(load, source));
      return [];
    }
    for (const clause of loaded?.sharedClauses ?? []) if (!clause.removed) engine.database.remove(clause);
    return this.load(source, options, into, importsAll).modules;
  }

  /** Makes a module the one that the next clauses go to. If it is `declared`, whoever loads the file imports it. */
  enter(module: Module, isDeclared: boolean): void {
    if (!this.#current) return;
    this.#current.module = module;
    if (isDeclared) this.#current.modules.push(module);
  }

  /** Keeps a goal for when the file has been loaded. False if no file is being loaded. */
  defer(goal: Cell): boolean {
    return this.#current?.initializations.push([record(this.#engine, goal), this.#current.span]) !== undefined;
  }

  checkSingletons(isOn: boolean): void {
    if (this.#current) this.#current.checksSingletons = isOn;
  }

  /** Gives a warning, at the clause that is being loaded if there is one. */
  warn(message: string): void {
    const load = this.#current ?? this.#initializing;
    if (load) load.report({ severity: "warning", message, span: load.span });
    else this.#engine.streams.warn(message);
  }

  /** `user` is the standard input, unless there is a file of that name. */
  #findOrType(path: string): FoundFile {
    try {
      return this.find(path);
    } catch (thrown) {
      if (!(thrown instanceof Fault)) throw thrown;
      const count = [...this.#loaded.keys()].filter((name) => /\buser \d+$/.test(name)).length;
      return { name: `user ${count + 1}`, contents: typedSource(this.#engine.streams) };
    }
  }

  /** Modules may import one another, so that is only worth a warning. Any other cycle would never end. */
  #checkCycle(identity: string, how: How): void {
    const first = this.#open.findIndex((open) => open.identity === identity);
    if (first < 0) return;
    const [name, ...others] = this.#open.slice(first).map((open) => open.name);
    const cycle = `${name} loads itself${others.length > 0 ? `, by way of ${others.join(" and ")}` : ""}`;
    if (how !== "once") throw new Fault(["load_error", cycle], null);
    if (!this.#open[first].isRead) this.warn(`this is a cycle of imports: ${cycle}`);
  }

  #within(name: string, action: (open: { isRead: boolean }) => void): void {
    if (this.#open.length >= MAX_FILE_DEPTH) throw resourceError("nested_files");
    const open = { name, identity: identityOf(this.#engine.streams, name), isRead: false };
    this.#open.push(open);
    try {
      action(open);
    } finally {
      this.#open.pop();
    }
  }

  #read(load: Load, source: Source): void {
    const engine = this.#engine;
    const start = source.text.startsWith("#!") ? source.text.search(/$/m) : 0;
    const reader = new Reader(engine, engine, source.text, start);
    const conditions = new Conditions();
    const { span } = load;
    try {
      for (let isDone = false; !isDone; ) {
        this.#attempt(load, (query) => {
          load.span = source.span(reader.offset);
          const term = conditions.isSkipping ? skipClause(reader) : reader.read();
          isDone = term === undefined || term === END_OF_FILE;
          load.span = source.span(reader.start, reader.offset);
          if (isDone || this.#takeCondition(load, conditions, query, term as Cell) || conditions.isSkipping) return;
          warnOfClause(load, reader, engine.flags);
          this.#expandAndTake(load, query, term as Cell);
        });
      }
      for (const span of conditions.unclosed)
        load.report({ severity: "error", message: "this :- if has no :- endif", span });
    } finally {
      load.span = span;
    }
  }

  #attempt(load: Load, action: (query: Query) => void): void {
    const engine = this.#engine;
    withQuery(engine, (query) => {
      try {
        engine.registers[RUNNING] = 0 as Cell;
        // Reporting cannot be refused, so the room for it is checked beforehand.
        engine.memory.use(DIAGNOSTIC_BYTES);
        action(query);
      } catch (thrown) {
        if (thrown instanceof Exit) throw thrown;
        if (thrown instanceof Misreading) {
          const span = load.span.source.span(thrown.start, thrown.end);
          load.report({ severity: "error", message: `syntax error: ${thrown.message}`, span });
        } else {
          const ball = thrown instanceof Ball ? thrown : toBall(engine, thrown);
          // No later clause would fare better, so loading ends here.
          if (isShortage(engine, ball)) throw new Exit(engine.memory.tooLarge(load.span.source.name));
          load.report({ severity: "error", message: describeBall(engine, ball), span: load.span });
        }
      }
    });
  }

  /** Obeys the term if it is a directive of conditional compilation, and says whether it was. */
  #takeCondition(load: Load, conditions: Conditions, query: Query, term: Cell): boolean {
    const engine = this.#engine;
    const directive = directiveIn(engine, term) ?? NIL;
    if (!isConditional(engine.functorOf(directive))) return false;
    const holds = () =>
      query.pose(engine.build(["$condition", inModule(engine, load, engine.arg(directive, 0))])).next();
    const message = conditions.take(engine.functorOf(directive), load.span, holds);
    if (message) load.report({ severity: "error", message, span: load.span });
    return true;
  }

  #expandAndTake(load: Load, query: Query, term: Cell): void {
    const engine = this.#engine;
    const expanded = expandTerm(engine, load, query, term);
    if (!expanded) takeTerm(engine, load, query, term);
    for (const copy of expanded ?? []) {
      this.#attempt(load, (inner) => {
        const each = instantiate(engine, copy);
        if (each !== END_OF_FILE) takeTerm(engine, load, inner, each);
      });
    }
  }
}

/** Reads a clause that conditional compilation leaves out. It may be for another system, so it need not be readable. */
function skipClause(reader: Reader): Cell | undefined {
  try {
    return reader.read();
  } catch (thrown) {
    if (thrown instanceof Misreading) return NIL;
    throw thrown;
  }
}
