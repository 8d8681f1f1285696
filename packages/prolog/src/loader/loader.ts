// Loading a program, clause by clause. A mistake is reported with its place, and loading goes on.
import { type Cell, LIST, tagOf } from "@patr/cells";
import type { Diagnostic, Source, Span } from "@patr/text";
import type { Clause, Predicate } from "../database/predicate.ts";
import type { Engine } from "../engine.ts";
import { Fault, resourceError } from "../heap/errors.ts";
import { RUNNING } from "../heap/registers.ts";
import { known, NIL } from "../heap/symbols.ts";
import { Ball, Exit, toBall } from "../machine/exceptions.ts";
import { type Query, withQuery } from "../machine/query.ts";
import { describeBall, isShortage } from "../messages.ts";
import { importModule } from "../modules/imports.ts";
import type { Module } from "../modules/module.ts";
import { qualified } from "../modules/qualified.ts";
import { RULE, translateRule } from "../syntax/dcg.ts";
import { invisibleWarning } from "../syntax/invisible.ts";
import { MATCHING_RULE, translateMatchingRule, unmatchedClause } from "../syntax/matching.ts";
import { Reader } from "../syntax/reader.ts";
import { Misreading } from "../syntax/tokens.ts";
import { listArgument } from "../terms/arguments.ts";
import { instantiate, record, type TermRecord } from "../terms/record.ts";
import { Conditions, isConditional } from "./conditions.ts";
import { folderOf } from "./paths.ts";
import { decode, type FoundFile, findSource, identityOf, typedSource } from "./sources.ts";

const DIRECTIVES = [known(":-", 1), known("?-", 1)];
const SET_FLAG = known("set_prolog_flag", 2);
const TERM_EXPANSION = known("term_expansion", 2);
const END_OF_FILE = known("end_of_file");
const SYSTEM = known("system");
const MAX_FILE_DEPTH = 40;
/** What the host may keep of an error or a warning. */
const DIAGNOSTIC_BYTES = 300;

export interface LoadOptions {
  /** Takes each error and warning as it is found. */
  readonly report: (diagnostic: Diagnostic) => void;
  /**
   * Sees each clause, with the grammar rule that it was made of, if any, and the module of its body. Rules are then
   * translated so as to report their progress.
   */
  readonly onClause?: (clause: Clause, span: Span, rule: Cell | undefined, module: Module) => void;
}

/** What is remembered of a file that has been loaded. */
interface LoadedFile {
  /** The modules that it declares. */
  readonly modules: Module[];
  /** The clauses that it has added to multifile predicates, which loading it again replaces. */
  readonly sharedClauses: Clause[];
}

/** One file that is being loaded, with those that it includes. */
interface Load extends LoadOptions, LoadedFile {
  readonly name: string;
  readonly identity: string;
  readonly predicates: Set<Predicate>;
  readonly initializations: [TermRecord, Span][];
  /** The clause at hand, and the module that it goes to. */
  span: Span;
  module: Module;
  checksSingletons: boolean;
}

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
    };
    const file = { modules: load.modules, sharedClauses: load.sharedClauses };
    this.#loaded.set(load.identity, file);
    this.#current = load;
    try {
      this.#within(source.name, (open) => {
        this.#read(load, source);
        open.isRead = true;
        // A module's way of reading quotes is its own, and does not pass to the file that loads it.
        if (outer && load.modules.length > 0) Object.assign(engine.flags, { double_quotes, back_quotes });
        [this.#current, this.#initializing] = outer ? [outer, undefined] : [undefined, load];
        for (const module of load.modules) importModule(engine, module, into, importsAll);
        engine.database.keys.numberSymbols(Array.from(load.predicates, ({ clauses }) => clauses));
        for (const [goal, span] of load.initializations) {
          load.span = span;
          this.#attempt(load, (query) => this.#run(load, query, instantiate(engine, goal)));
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
          if (reader.invisible !== undefined) load.report(invisibleWarning(source, reader.invisible));
          if (reader.longQuote) {
            const message = "this quoted text runs past what looks like the end of a clause: is a quote missing?";
            load.report({ severity: "warning", message, span: source.span(reader.longQuote.start) });
          }
          if (load.checksSingletons) this.#warnOfSingletons(load, reader);
          this.#expand(load, query, term as Cell, this.#expanders(load.module));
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
    const directive = DIRECTIVES.includes(engine.functorOf(term)) ? engine.arg(term, 0) : NIL;
    if (!isConditional(engine.functorOf(directive))) return false;
    const holds = () => query.pose(engine.build(["$condition", this.#inModule(load, engine.arg(directive, 0))])).next();
    const message = conditions.take(engine.functorOf(directive), load.span, holds);
    if (message) load.report({ severity: "error", message, span: load.span });
    return true;
  }

  #warnOfSingletons({ report, span }: Load, { variables }: Reader): void {
    const lone = [...variables].filter(([name, { occurrences }]) => occurrences === 1 && !name.startsWith("_"));
    if (lone.length === 0) return;
    const { start, end } = lone[0][1].first;
    const message = `${lone.map(([name]) => name).join(", ")} ${lone.length > 1 ? "occur" : "occurs"} only once in this clause`;
    report({ severity: "warning", message, span: span.source.span(start, end) });
  }

  #inModule({ module }: Load, goal: Cell): Cell {
    return qualified(this.#engine, module === this.#engine.database.modules.user ? undefined : module.name, goal);
  }

  #run(load: Load, query: Query, goal: Cell): void {
    if (!query.pose(goal).next()) load.report({ severity: "warning", message: "this goal failed", span: load.span });
  }

  /** The definitions of `term_expansion/2` that apply in turn: the module's, those of its parents, and that of `system`. */
  #expanders(module: Module): Predicate[] {
    const { database } = this.#engine;
    const found = new Set<Predicate | undefined>();
    for (let next: Module | undefined = module; next; next = next.parent)
      found.add(database.definitionOf(TERM_EXPANSION, next));
    found.add(database.modules.find(SYSTEM)?.own(TERM_EXPANSION));
    return [...found].filter((expander): expander is Predicate => expander !== undefined && expander.count > 0);
  }

  #expand(load: Load, query: Query, term: Cell, [expander, ...later]: readonly Predicate[]): void {
    const engine = this.#engine;
    if (!expander) {
      this.#take(load, query, term);
      return;
    }
    const result = engine.variable();
    const expansion = [":", expander.module.name, ["term_expansion", term, result]] as const;
    query.pose(engine.build([";", ["->", expansion, "true"], ["=", result, term]]), result).next();
    const expanded = engine.deref(query.answer as Cell);
    const terms = expanded === NIL || tagOf(expanded) === LIST ? listArgument(engine, expanded) : [expanded];
    for (const copy of terms.map((each) => record(engine, each))) {
      this.#attempt(load, (inner) => this.#expand(load, inner, instantiate(engine, copy), later));
    }
  }

  #take(load: Load, query: Query, term: Cell): void {
    const engine = this.#engine;
    if (!DIRECTIVES.includes(engine.functorOf(term))) {
      this.#addClause(load, ...engine.database.modules.strip(term, load.module));
      return;
    }
    const goal = engine.arg(term, 0);
    const isFlag = engine.functorOf(goal) === SET_FLAG;
    this.#run(load, query, isFlag ? engine.build(["$flag_directive", goal]) : this.#inModule(load, goal));
  }

  #addClause(load: Load, context: Module, term: Cell): void {
    const engine = this.#engine;
    const { database } = engine;
    const isRule = engine.functorOf(term) === RULE;
    const isMatching = engine.functorOf(term) === MATCHING_RULE && this.#hasMatchingRules(load);
    const translated = isRule
      ? translateRule(engine, term, load.onClause !== undefined)
      : isMatching
        ? translateMatchingRule(engine, term)
        : term;
    const [head, body, module] = database.split(translated, context);
    const predicate = database.modifiable(engine.functorOf(head), module);
    if (!load.predicates.has(predicate)) this.#claim(load, predicate);
    if (predicate.unmatched && !predicate.unmatched.removed) database.remove(predicate.unmatched);
    const clause = database.add(predicate, head, body);
    if (isMatching || predicate.unmatched)
      predicate.unmatched = database.add(predicate, ...unmatchedClause(engine, predicate.functor));
    if (predicate.isMultifile) load.sharedClauses.push(clause);
    load.onClause?.(clause, load.span, isRule ? term : undefined, context);
  }

  /** A clause for `=>/2` is a fact if the program has declared that operator, or writes it as a functor. */
  #hasMatchingRules({ module, span }: Load): boolean {
    return !module.operators.isDeclared("=>") && !/^'?=>'?\(/.test(span.source.text.slice(span.start, span.end));
  }

  /** A file's definition replaces an earlier file's. A dynamic predicate loses its clauses only to the same file. */
  #claim(load: Load, predicate: Predicate): void {
    const { database, symbols } = this.#engine;
    const { kind, loadedFrom, functor, arity, module } = predicate;
    const replaced = kind === "undefined" ? module.imported(functor)?.loadedFrom : loadedFrom;
    const isReloaded = replaced?.identity === load.identity;
    const isReplaced = replaced !== undefined && !predicate.isMultifile && (kind !== "dynamic" || isReloaded);
    if (isReplaced && !isReloaded && kind !== "builtin")
      this.warn(`this replaces the definition of ${symbols.text(functor)}/${arity} in ${replaced.name}`);
    if (kind === "undefined" || kind === "builtin") database.define(predicate, "static");
    else if (isReplaced) {
      database.define(predicate, kind);
      if (predicate.isTabled) this.#engine.abolishTables();
    }
    predicate.loadedFrom = { name: load.name, identity: load.identity };
    load.predicates.add(predicate);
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
