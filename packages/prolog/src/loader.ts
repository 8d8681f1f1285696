// Loading a program, clause by clause. A mistake is reported with its place, and loading goes on.
import { type Cell, LIST, tagOf } from "@patr/cells";
import { composed, type Diagnostic, openText, PatrError, Source, type Span } from "@patr/text";
import type { Predicate } from "./database/predicate.ts";
import type { Engine } from "./engine.ts";
import { existenceError, permissionError, resourceError } from "./heap/errors.ts";
import { RUNNING } from "./heap/registers.ts";
import { known, NIL } from "./heap/symbols.ts";
import { bytesToDecode } from "./io/streams.ts";
import { Ball, Exit, toBall } from "./machine/exceptions.ts";
import { type Query, withQuery } from "./machine/query.ts";
import { describeBall, isShortage } from "./messages.ts";
import { RULE, translateRule } from "./syntax/dcg.ts";
import { invisibleWarning } from "./syntax/invisible.ts";
import { Reader } from "./syntax/reader.ts";
import { Misreading } from "./syntax/tokens.ts";
import { listArgument } from "./terms/arguments.ts";
import { instantiate, record, type TermRecord } from "./terms/record.ts";

const DIRECTIVES = [known(":-", 1), known("?-", 1)];
const TERM_EXPANSION = known("term_expansion", 2);
const END_OF_FILE = known("end_of_file");
const MAX_FILE_DEPTH = 40;
/** What the host may keep of an error or a warning. */
const DIAGNOSTIC_BYTES = 300;

export interface LoadOptions {
  /** Takes each error and warning as it is found. */
  readonly report: (diagnostic: Diagnostic) => void;
  /** Sees each grammar rule, which is then translated so as to report its progress. */
  readonly onRule?: (rule: Cell, span: Span) => void;
}

/** One file that is being loaded, with those that it includes. */
interface Load extends LoadOptions {
  readonly name: string;
  readonly predicates: Set<Predicate>;
  readonly initializations: [TermRecord, Span][];
  /** The clause at hand. */
  span: Span;
  checksSingletons: boolean;
}

export class Loader {
  /** The goal of `initialization(Goal, main)`, for the host to run. */
  main: TermRecord | undefined;
  readonly #engine: Engine;
  readonly #loaded = new Set<string>();
  #depth = 0;
  #current: Load | undefined;

  constructor(engine: Engine) {
    this.#engine = engine;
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
      this.load(this.#sourceOf(name, contents, report), { ...options, report });
    } finally {
      memory.release(reported);
    }
  }

  load(source: Source, options: LoadOptions): void {
    const { database } = this.#engine;
    const outer = this.#current;
    const { report, onRule } = options;
    const load: Load = {
      report,
      onRule,
      name: source.name,
      predicates: new Set(),
      initializations: [],
      span: source.span(0),
      checksSingletons: true,
    };
    this.#loaded.add(source.name);
    this.#current = load;
    try {
      this.#read(load, source);
    } finally {
      this.#current = outer;
    }
    database.keys.numberSymbols(Array.from(load.predicates, ({ clauses }) => clauses));
    for (const [goal, span] of load.initializations) {
      load.span = span;
      this.#attempt(load, (query) => this.#run(load, query, instantiate(this.#engine, goal)));
    }
  }

  /** `consult/1`, `ensure_loaded/1` and `include/1`. A path is relative to the file that is being loaded. */
  loadFile(path: string, how: "consult" | "once" | "include"): void {
    const { streams } = this.#engine;
    const load = this.#current;
    const folder = load && !/^([\\/]|\w:)/.test(path) ? load.span.source.name.replace(/[^\\/]*$/, "") : "";
    const options = load ?? { report: (diagnostic: Diagnostic) => streams.report(diagnostic) };
    const source = this.#open(folder + path, options.report);
    if (how === "include" && load) this.#read(load, source);
    else if (how !== "once" || !this.#loaded.has(source.name)) this.load(source, options);
  }

  /** Keeps a goal for when the file has been loaded. False if no file is being loaded. */
  defer(goal: Cell): boolean {
    return this.#current?.initializations.push([record(this.#engine, goal), this.#current.span]) !== undefined;
  }

  checkSingletons(isOn: boolean): void {
    if (this.#current) this.#current.checksSingletons = isOn;
  }

  #open(path: string, report: LoadOptions["report"]): Source {
    const { files } = this.#engine.streams;
    if (!files) throw permissionError("open", "source_sink", path);
    let isForbidden = false;
    for (const name of [`${path}.pl`, path]) {
      let contents: string | Uint8Array | undefined;
      try {
        contents = files.read(name);
      } catch {
        isForbidden = true;
      }
      if (contents !== undefined) return this.#sourceOf(name, contents, report);
    }
    throw isForbidden ? permissionError("open", "source_sink", path) : existenceError("source_sink", path);
  }

  /** A program's accents are composed, so that a name is the same however it was saved. */
  #sourceOf(name: string, contents: string | Uint8Array, report: LoadOptions["report"]): Source {
    const { memory, streams } = this.#engine;
    if (!memory.hasRoomFor(bytesToDecode(contents))) throw new Exit(memory.tooLarge(name));
    try {
      const { source, warnings } = openText(name, contents, streams.files?.encoding);
      for (const warning of warnings) report(warning);
      return new Source(name, composed(source.text));
    } catch (error) {
      throw error instanceof PatrError ? new Exit(error) : error;
    }
  }

  #read(load: Load, source: Source): void {
    const engine = this.#engine;
    if (this.#depth >= MAX_FILE_DEPTH) throw resourceError("nested_files");
    const start = source.text.startsWith("#!") ? source.text.search(/$/m) : 0;
    const reader = new Reader(engine, engine, source.text, start);
    const { span } = load;
    this.#depth++;
    try {
      for (let isDone = false; !isDone; ) {
        this.#attempt(load, (query) => {
          load.span = source.span(reader.offset);
          const term = reader.read();
          isDone = term === undefined || term === END_OF_FILE;
          load.span = source.span(reader.start, reader.offset);
          if (isDone) return;
          if (reader.invisible !== undefined) load.report(invisibleWarning(source, reader.invisible));
          if (load.checksSingletons) this.#warnOfSingletons(load, reader);
          if (engine.database.user.get(TERM_EXPANSION)?.count) this.#expand(load, query, term as Cell);
          else this.#take(load, query, term as Cell);
        });
      }
    } finally {
      this.#depth--;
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

  #warnOfSingletons({ report, span }: Load, { variables }: Reader): void {
    const lone = [...variables].filter(([name, { occurrences }]) => occurrences === 1 && !name.startsWith("_"));
    if (lone.length === 0) return;
    const { start, end } = lone[0][1].first;
    const message = `${lone.map(([name]) => name).join(", ")} ${lone.length > 1 ? "occur" : "occurs"} only once in this clause`;
    report({ severity: "warning", message, span: span.source.span(start, end) });
  }

  #run(load: Load, query: Query, goal: Cell): void {
    if (!query.pose(goal).next()) load.report({ severity: "warning", message: "this goal failed", span: load.span });
  }

  #expand(load: Load, query: Query, term: Cell): void {
    const engine = this.#engine;
    const result = engine.variable();
    const goal = engine.build([";", ["->", ["term_expansion", term, result], "true"], ["=", result, term]]);
    query.pose(goal, result).next();
    const expanded = engine.deref(query.answer as Cell);
    const terms = expanded === NIL || tagOf(expanded) === LIST ? listArgument(engine, expanded) : [expanded];
    for (const copy of terms.map((each) => record(engine, each))) {
      this.#attempt(load, (inner) => this.#take(load, inner, instantiate(engine, copy)));
    }
  }

  #take(load: Load, query: Query, term: Cell): void {
    if (DIRECTIVES.includes(this.#engine.functorOf(term))) this.#run(load, query, this.#engine.arg(term, 0));
    else this.#addClause(load, term);
  }

  #addClause(load: Load, term: Cell): void {
    const engine = this.#engine;
    const { database } = engine;
    const isRule = engine.functorOf(term) === RULE;
    const [head, body] = database.split(isRule ? translateRule(engine, term, load.onRule !== undefined) : term);
    const predicate = database.modifiable(engine.functorOf(head));
    if (isRule) load.onRule?.(term, load.span);
    if (!load.predicates.has(predicate)) this.#claim(load, predicate);
    database.add(predicate, head, body);
  }

  /** A file's definition replaces an earlier file's. A dynamic predicate loses its clauses only to the same file. */
  #claim(load: Load, predicate: Predicate): void {
    const { database, symbols } = this.#engine;
    const { kind, loadedFrom, functor, arity } = predicate;
    const isReloaded = loadedFrom === load.name;
    if (kind === "undefined" || kind === "builtin") database.define(predicate, "static");
    else if (loadedFrom !== undefined && !predicate.isMultifile && (kind === "static" || isReloaded)) {
      const message = `this replaces the definition of ${symbols.text(functor)}/${arity} in ${loadedFrom}`;
      if (!isReloaded) load.report({ severity: "warning", message, span: load.span });
      database.define(predicate, kind);
      if (predicate.isTabled) this.#engine.abolishTables();
    }
    predicate.loadedFrom = load.name;
    load.predicates.add(predicate);
  }
}
