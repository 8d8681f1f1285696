// A Prolog file as a grammar that parses sentences.
import { type Cell, isAtom } from "@patr/cells";
import {
  type Diagnostic,
  isMainThread,
  LimitError,
  PatrError,
  type Source,
  SourceError,
  type Span,
  WORKER_SHARE,
} from "@patr/text";
import { Halt } from "../builtins/system.ts";
import type { Clause } from "../database/predicate.ts";
import { forHost, PrologError } from "../embed/errors.ts";
import { Compound, Exporter, type Value } from "../embed/values.ts";
import { Engine } from "../engine.ts";
import { boxSize, isBoxHeader, makeNumber } from "../heap/boxes.ts";
import { Fault } from "../heap/errors.ts";
import type { Files } from "../io/streams.ts";
import { Exit } from "../machine/exceptions.ts";
import { withQuery } from "../machine/query.ts";
import { DEFAULT_MEMORY, withFittingMemory } from "../memory/size.ts";
import { unqualified } from "../modules/qualified.ts";
import { textAs } from "../syntax/reader.ts";
import { spellNumber, spellVariable } from "../syntax/spelling.ts";
import { parseNumber } from "../syntax/tokens.ts";
import { QUOTED, writeTerm } from "../syntax/writer.ts";
import { instantiate, RECORD_OVERHEAD, ROOT, record, type TermRecord } from "../terms/record.ts";
import { isAcyclic, unlist, variablesOf } from "../terms/walk.ts";
import { LeftRecursion, NeedsTables } from "./left-recursion.ts";
import type { PureGrammar, PurePhrase } from "./pure/pure.ts";
import { Purifier } from "./pure/purifier.ts";
import { type DcgStart, Starts } from "./starts.ts";
import { Survey } from "./survey.ts";

/** The seconds that a grammar's directives may take. */
const LOAD_TIMEOUT = 30;
/** The cells of results that are kept at one time. Later ones are only counted, and are found again if wanted. */
const KEPT = 1 << 21;
/** What is still to be taken once the file is loaded: to list each word, and to find each nonterminal's left corners. */
const WORD_BYTES = 150;
const NONTERMINAL_BYTES = 400;
/** What it takes to keep the place of a clause. */
const SPAN_BYTES = 100;
/** The share of a cap on memory that a grammar's engine may reserve. Each worker thread has one, under the same cap. */
const MAIN_SHARE = 1 / 4;
/** How often the engine may pause while it tries another start. That is about a tenth of a second, but never varies. */
const RIVAL_PAUSES = 40;
const MERGED = "this nonterminal takes too long without a table, so derivations with the same result count as one";

/** A nonterminal with its arguments, as a term and as `writeq/1` shows it. */
export interface DcgResult {
  readonly value: Value;
  readonly text: string;
}

export interface DcgParses {
  readonly count: number;
  result(rank: number): DcgResult;
  /** If there is no parse: how many words the most successful attempt accepted. */
  readonly accepted: number;
  readonly warnings: readonly Diagnostic[];
}

/** What to say when a sentence fails from the first rule's nonterminal, and another seems to be meant. */
export interface StartAdvice {
  /** Both are as `--start` takes them. */
  readonly taken: string;
  readonly better: string;
  /** Whether the sentence parses from the better one. */
  readonly parses: boolean;
}

/** One sentence to parse. */
interface Task {
  readonly start: DcgStart;
  readonly words: readonly string[];
  /** Called every few milliseconds, to end the run if it has passed a limit. */
  readonly onPause: () => void;
  usesTables: boolean;
  readonly warnings: Diagnostic[];
}

export class Dcg {
  readonly warnings: readonly Diagnostic[];
  /** The nonterminal of the first rule. */
  readonly start: DcgStart;
  readonly #engine: Engine;
  readonly #survey: Survey;
  readonly #starts: Starts;
  readonly #leftRecursion: LeftRecursion;
  readonly #spans = new Map<Clause, Span>();
  readonly #loadedSymbols: number;
  #words: Set<string> | undefined;
  #purifier: Purifier | undefined;

  /** Throws a `SourceError` that holds every error of the file. What the grammar writes goes to the console's errors. */
  constructor(source: Source, files?: Files) {
    const share = isMainThread() ? MAIN_SHARE : WORKER_SHARE;
    const engine = withFittingMemory(DEFAULT_MEMORY, share, (memory) => new Engine({ files }, memory));
    const diagnostics: Diagnostic[] = [];
    this.#engine = engine;
    this.#survey = new Survey(engine);
    engine.ignoresInvisible = true;
    engine.streams.userOutput.sink = engine.streams.userError.sink;
    try {
      this.#within(timeLimit(LOAD_TIMEOUT), () =>
        engine.loader.loadText(source.name, source.text, {
          report: (diagnostic) => diagnostics.push(diagnostic),
          onClause: (clause, span, rule, module) => {
            engine.memory.hold(SPAN_BYTES);
            this.#spans.set(clause, span);
            if (rule !== undefined) this.#survey.add(rule, clause.owner, module, span);
          },
        }),
      );
    } catch (error) {
      if (error instanceof LimitError && error.limit === "timeout")
        throw new PatrError(`${source.name}: its directives take more than ${LOAD_TIMEOUT} s`);
      if (!(error instanceof Exit && error.reason instanceof Halt)) throw forHost(engine, error);
    }
    const errors = diagnostics.filter(({ severity }) => severity === "error");
    const [first] = this.#survey.rules.keys();
    if (errors.length > 0) throw new SourceError(errors);
    if (first === undefined)
      throw new SourceError([{ severity: "error", message: "there is no rule with -->", span: source.span(0) }]);
    if (!engine.memory.hasRoomFor(WORD_BYTES * engine.symbols.size + NONTERMINAL_BYTES * this.#survey.rules.size))
      throw engine.memory.tooLarge(source.name);
    this.warnings = diagnostics;
    withQuery(engine, () => this.#survey.link());
    this.#leftRecursion = new LeftRecursion(engine, this.#survey.leftRecursive());
    this.#starts = new Starts(engine, this.#survey);
    this.start = this.#starts.of(first);
    this.#loadedSymbols = engine.symbols.size;
  }

  /** How many symbols the sentences have brought. They are never freed. */
  get newSymbols(): number {
    return this.#engine.symbols.size - this.#loadedSymbols;
  }

  /** Every atom that the program mentions, since any may be a word. */
  get words(): ReadonlySet<string> {
    if (this.#words) return this.#words;
    const { database, symbols } = this.#engine;
    this.#words = new Set();
    for (const { clauses } of database.modules.definitions()) {
      for (const { record } of clauses) {
        for (let at = ROOT; at < record.length; at += isBoxHeader(record[at]) ? boxSize(record, at) : 1) {
          if (isAtom(record[at])) this.#words.add(symbols.text(record[at]));
        }
      }
    }
    return this.#words;
  }

  /** Whether its terminals are the characters of the sentence, and not its words. */
  get readsCharacters(): boolean {
    return this.#survey.hasCharacters && !this.#survey.hasWords;
  }

  /** Its pure part, and a start as a phrase of that. The first is worked out once. Throws a `LimitError` if it is too large. */
  purified(start: DcgStart): { grammar: PureGrammar; start: PurePhrase; span: Span } {
    const [engine, survey] = [this.#engine, this.#survey];
    const span = survey.places.get(start.predicate) ?? [...survey.places.values()][0];
    try {
      if (!this.#purifier?.has(start.predicate))
        this.#purifier = new Purifier({
          engine,
          survey,
          spans: this.#spans,
          starts: [start.predicate],
          readsCharacters: this.readsCharacters,
          terminalFor: (word) => engine.arg(this.#listOf([word]), 0),
        });
    } catch (thrown) {
      throw thrown instanceof Fault ? engine.memory.tooLarge(span.source.name) : thrown;
    }
    const phrase = this.#purifier.phraseOf(start, span);
    if (!phrase) throw new PatrError("the arguments of the start are too large for the chart");
    return { grammar: this.#purifier, start: phrase, span };
  }

  /** Reads `np`, `np//2`, or a nonterminal with arguments such as `np(plural, _)`. */
  startAt(text: string): DcgStart {
    return this.#starts.read(text);
  }

  /** Throws a `LimitError` when the time or the memory runs out, and a `PrologError` for any other exception. */
  parse(start: DcgStart, words: readonly string[], timeout: number, firstOnly = false): DcgParses {
    const engine = this.#engine;
    let task = taskOf(start, words, timeLimit(timeout));
    let from = 0;
    let kept: TermRecord[] = [];
    const solve = (keepsCounting: boolean): number =>
      this.#withTablesIfNeeded(task, () => {
        let [count, size] = [0, 0];
        kept = [];
        this.#solve(task, (result) => {
          if (count++ >= from && size < KEPT)
            size += kept[kept.push(record(engine, result, false)) - 1].length + RECORD_OVERHEAD;
          return !firstOnly && (keepsCounting || size < KEPT);
        });
        return count;
      });
    const count = solve(true);
    return {
      count,
      warnings: count > 0 ? task.warnings : [],
      accepted: count > 0 ? words.length : this.#accepted({ ...task, onPause: timeLimit(timeout) }),
      result: (rank) => {
        if (rank < from || rank >= from + kept.length) {
          [from, task] = [rank, { ...task, onPause: timeLimit(timeout) }];
          solve(false);
        }
        if (rank >= from + kept.length) throw new PatrError("the grammar gave fewer parses when it was run again");
        return this.#resultOf(kept[rank - from]);
      },
    };
  }

  /**
   * Nothing if the first rule's nonterminal seems to be the right start. `words` are a sentence that has no parse from
   * it. Without them, the advice goes by the rules alone.
   */
  adviseStart(words?: readonly string[]): StartAdvice | undefined {
    const starts = this.#starts;
    const parsing = words && starts.rivals.find((rival) => this.#accepts(starts.of(rival), words));
    const better = parsing ?? starts.top;
    if (!better) return undefined;
    const [taken, name] = withQuery(this.#engine, () => [starts.nameOf(starts.implied), starts.nameOf(better)]);
    return { taken, better: name, parses: parsing !== undefined };
  }

  /** A brief try that the user did not ask for. So it prints nothing, changes nothing, and takes any error for a failure. */
  #accepts(start: DcgStart, words: readonly string[]): boolean {
    const { database, globals, streams } = this.#engine;
    const [{ sink }, savedGlobals] = [streams.userError, [...globals]];
    let pauses = RIVAL_PAUSES;
    const task = taskOf(start, words, () => {
      if (--pauses < 0) throw new Exit(new LimitError("timeout", "the try took too long"));
    });
    let isFound = false;
    const stop = (): boolean => {
      isFound = true;
      return false;
    };
    database.isReadOnly = true;
    streams.userOutput.sink = streams.userError.sink = () => {};
    try {
      this.#withTablesIfNeeded(task, () => this.#solve(task, stop));
    } catch (error) {
      if (!(error instanceof PatrError)) throw error;
    } finally {
      database.isReadOnly = false;
      streams.userOutput.sink = streams.userError.sink = sink;
      globals.clear();
      for (const [key, value] of savedGlobals) globals.set(key, value);
    }
    return isFound;
  }

  /** Runs `solve` as plain Prolog, and if that does not end, again with tables. */
  #withTablesIfNeeded<T>(task: Task, solve: () => T): T {
    try {
      // A cut may end a recursion that repeats itself, but only once it has taken more words.
      const repeats = this.#survey.prunes ? this.#unitsOf(task.words).length + 1 : 0;
      if (!task.usesTables) return this.#leftRecursion.tryPlain(repeats, solve);
    } catch (thrown) {
      if (!(thrown instanceof NeedsTables)) throw thrown;
      task.usesTables = true;
      const span = this.#survey.places.get(thrown.predicate);
      if (span && !thrown.isEndless) task.warnings.push({ severity: "warning", message: MERGED, span });
    }
    return solve();
  }

  #unitsOf(words: readonly string[]): readonly string[] {
    return this.readsCharacters ? [...words.join(" ")] : words;
  }

  /** A word that spells a number is that number, unless the grammar has it as an atom. */
  #listOf(words: readonly string[]): Cell {
    const engine = this.#engine;
    if (this.readsCharacters)
      return textAs(engine, words.join(" "), engine.flags.double_quotes === "chars" ? "chars" : "codes");
    return engine.list(
      words.map((word) => {
        const number = /^-?\d/.test(word) && !this.words.has(word) ? parseNumber(word) : undefined;
        return number !== undefined && spellNumber(number) === word ? makeNumber(engine, number) : engine.atom(word);
      }),
    );
  }

  /** Gives each result to `take`, for as long as that says true. */
  #solve({ start, words, onPause }: Task, take: (result: Cell) => boolean): void {
    const engine = this.#engine;
    try {
      this.#within(onPause, () =>
        withQuery(engine, (query) => {
          const nonterminal = instantiate(engine, start.term);
          query.pose(engine.build(["phrase", nonterminal, this.#listOf(words)]), unqualified(engine, nonterminal));
          while (query.next() && take(query.answer as Cell)) engine.onPause?.();
        }),
      );
    } catch (thrown) {
      const error = forHost(engine, thrown);
      const [formal] = error instanceof PrologError && error.term instanceof Compound ? error.term.args : [];
      const isFull = formal instanceof Compound && formal.name === "resource_error";
      throw isFull ? new LimitError("memory", (error as PrologError).message) : error;
    } finally {
      engine.abolishTables();
    }
  }

  /** Noting progress takes time, so it is done in a second run, and only for a sentence that fails. */
  #accepted(task: Task): number {
    const engine = this.#engine;
    const { words } = task;
    const units = this.#unitsOf(words);
    let left = units.length;
    engine.onProgress = (rest) => {
      left = Math.min(left, unlist(engine, rest).items.length);
    };
    try {
      this.#withTablesIfNeeded(task, () => this.#solve(task, () => false));
    } finally {
      engine.onProgress = undefined;
    }
    if (!this.readsCharacters || left === 0) return words.length - left;
    return units.slice(0, units.length - left + 1).filter((unit) => unit === " ").length;
  }

  #resultOf(result: TermRecord): DcgResult {
    const engine = this.#engine;
    return withQuery(engine, () => {
      const term = instantiate(engine, result);
      const names = new Map(variablesOf(engine, term).map((variable, i) => [variable, `_${spellVariable(i)}`]));
      const text = writeTerm(engine, engine, term, { ...QUOTED, names });
      const value = isAcyclic(engine, term)
        ? new Exporter(engine, names).export(term)
        : engine.symbols.text(engine.functorOf(term));
      return { value, text };
    });
  }

  #within(onPause: () => void, action: () => void): void {
    this.#engine.onPause = onPause;
    try {
      action();
    } catch (thrown) {
      throw thrown instanceof Exit && thrown.reason instanceof LimitError ? thrown.reason : thrown;
    }
  }
}

const taskOf = (start: DcgStart, words: readonly string[], onPause: () => void): Task => ({
  start,
  words,
  onPause,
  usesTables: false,
  warnings: [],
});

function timeLimit(seconds: number): () => void {
  const deadline = performance.now() + 1000 * seconds;
  return () => {
    if (performance.now() > deadline)
      throw new Exit(new LimitError("timeout", `parsing passed its limit of ${seconds} s (--timeout raises it)`));
  };
}
