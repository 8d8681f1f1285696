// A Prolog file as a grammar that parses sentences.
import { type Cell, integerOf, isAtom } from "@patr/cells";
import {
  composed,
  type Diagnostic,
  isMainThread,
  LimitError,
  nearest,
  PatrError,
  type Source,
  SourceError,
  WORKER_SHARE,
} from "@patr/text";
import { Halt } from "../builtins/system.ts";
import { forHost, PrologError } from "../embed/errors.ts";
import { readGoal } from "../embed/goals.ts";
import { Compound, Exporter, type Value } from "../embed/values.ts";
import { Engine } from "../engine.ts";
import { boxSize, isBoxHeader, makeNumber } from "../heap/boxes.ts";
import { known, SLASH } from "../heap/symbols.ts";
import type { Files } from "../io/streams.ts";
import { Exit } from "../machine/exceptions.ts";
import { withQuery } from "../machine/query.ts";
import { DEFAULT_MEMORY, withFittingMemory } from "../memory/size.ts";
import { textAs } from "../syntax/reader.ts";
import { spellNumber, spellVariable } from "../syntax/spelling.ts";
import { parseNumber } from "../syntax/tokens.ts";
import { QUOTED, writeTerm } from "../syntax/writer.ts";
import { instantiate, RECORD_OVERHEAD, ROOT, record, type TermRecord } from "../terms/record.ts";
import { isAcyclic, unlist, variablesOf } from "../terms/walk.ts";
import { Survey } from "./survey.ts";

const NONTERMINAL = known("//", 2);
/** The seconds that a grammar's directives may take. */
const LOAD_TIMEOUT = 30;
/** The cells of results that are kept at one time. Later ones are only counted, and are found again if wanted. */
const KEPT = 1 << 21;
/** What is still to be taken once the file is loaded: to list each word, and to find each nonterminal's left corners. */
const WORD_BYTES = 150;
const NONTERMINAL_BYTES = 400;
/** The share of a cap on memory that a grammar's engine may reserve. Each worker thread has one, under the same cap. */
const MAIN_SHARE = 1 / 4;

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
}

/** The nonterminal to parse as. */
export type DcgStart = TermRecord;

export class Dcg {
  readonly warnings: readonly Diagnostic[];
  /** The nonterminal of the first rule. */
  readonly start: DcgStart;
  readonly #engine: Engine;
  readonly #survey: Survey;
  readonly #loadedSymbols: number;
  #words: Set<string> | undefined;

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
      this.#within(LOAD_TIMEOUT, () =>
        engine.loader.loadText(source.name, source.text, {
          report: (diagnostic) => diagnostics.push(diagnostic),
          onRule: (rule, { source, start, end }) => this.#survey.add(rule, source.text.slice(start, end).includes('"')),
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
    for (const functor of this.#survey.leftRecursive()) engine.database.table(engine.database.resolve(functor));
    this.start = withQuery(engine, () => record(engine, this.#nonterminalOf(first)));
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
    for (const { clauses } of database.user.values()) {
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

  /** Reads `np`, `np//2`, or a nonterminal with arguments such as `np(plural, _)`. */
  startAt(text: string): DcgStart {
    const engine = this.#engine;
    const { symbols, database } = engine;
    const defined = [...database.user.values()].filter(({ kind, arity }) => kind !== "undefined" && arity >= 2);
    const candidates = [...this.#survey.rules.keys(), ...defined.map(({ functor }) => functor)];
    return withQuery(engine, () => {
      const isName = candidates.some((functor) => symbols.text(functor) === text);
      const term = isName ? engine.atom(text) : readGoal(engine, composed(text), "start").goal;
      const isIndicator = engine.functorOf(term) === NONTERMINAL || engine.functorOf(term) === SLASH;
      const name = engine.functorOf(isIndicator ? engine.arg(term, 0) : term);
      const arity = isIndicator ? integerOf(engine.arg(term, 1)) : engine.arityOf(term) || undefined;
      const found = candidates.find(
        (functor) =>
          symbols.atomOf(functor) === symbols.atomOf(name) &&
          (arity === undefined || symbols.arityOf(functor) === arity + 2),
      );
      if (found) return record(engine, isIndicator || isAtom(term) ? this.#nonterminalOf(found) : term);
      const names = new Map(
        candidates.toReversed().map((functor) => [symbols.text(functor), symbols.arityOf(functor) - 2]),
      );
      const [close] = name && names.has(symbols.text(name)) ? [symbols.text(name)] : nearest(text, names.keys());
      throw new PatrError(
        `the grammar has no nonterminal ${text} to start from${close ? `: did you mean ${close}//${names.get(close)}?` : ""}`,
      );
    });
  }

  /** Throws a `LimitError` when the time or the memory runs out, and a `PrologError` for any other exception. */
  parse(start: DcgStart, words: readonly string[], timeout: number, firstOnly = false): DcgParses {
    const engine = this.#engine;
    let from = 0;
    let kept: TermRecord[] = [];
    const solve = (keepsCounting: boolean): number => {
      let [count, size] = [0, 0];
      kept = [];
      this.#solve(start, words, timeout, (result) => {
        if (count++ >= from && size < KEPT)
          size += kept[kept.push(record(engine, result, false)) - 1].length + RECORD_OVERHEAD;
        return !firstOnly && (keepsCounting || size < KEPT);
      });
      return count;
    };
    const count = solve(true);
    return {
      count,
      accepted: count > 0 ? words.length : this.#accepted(start, words, timeout),
      result: (rank) => {
        if (rank < from || rank >= from + kept.length) {
          from = rank;
          solve(false);
        }
        if (rank >= from + kept.length) throw new PatrError("the grammar gave fewer parses when it was run again");
        return this.#resultOf(kept[rank - from]);
      },
    };
  }

  #nonterminalOf(predicate: Cell): Cell {
    const engine = this.#engine;
    const args = Array.from({ length: engine.symbols.arityOf(predicate) - 2 }, () => engine.variable());
    return engine.compound(engine.symbols.atomOf(predicate), args);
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
  #solve(start: DcgStart, words: readonly string[], timeout: number, take: (result: Cell) => boolean): void {
    const engine = this.#engine;
    try {
      this.#within(timeout, () =>
        withQuery(engine, (query) => {
          const nonterminal = instantiate(engine, start);
          query.pose(engine.build(["phrase", nonterminal, this.#listOf(words)]), nonterminal);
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
  #accepted(start: DcgStart, words: readonly string[], timeout: number): number {
    const engine = this.#engine;
    const units = this.readsCharacters ? [...words.join(" ")] : words;
    let left = units.length;
    engine.onProgress = (rest) => {
      left = Math.min(left, unlist(engine, rest).items.length);
    };
    try {
      this.#solve(start, words, timeout, () => false);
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

  #within(seconds: number, action: () => void): void {
    const deadline = performance.now() + 1000 * seconds;
    this.#engine.onPause = () => {
      if (performance.now() > deadline)
        throw new Exit(new LimitError("timeout", `parsing passed its limit of ${seconds} s (--timeout raises it)`));
    };
    try {
      action();
    } catch (thrown) {
      throw thrown instanceof Exit && thrown.reason instanceof LimitError ? thrown.reason : thrown;
    }
  }
}
