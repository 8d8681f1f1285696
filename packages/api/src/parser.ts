import {
  ALGORITHMS,
  BasicChartParser,
  type ChartOptions,
  DEFAULTS,
  type ParseResult,
  stopped,
  UNIFIERS,
} from "@patr/chart";
import type { Token as ModelToken } from "@patr/grammar";
import { LimitError, PatrError } from "@patr/text";
import { entriesOf, type Pattern, type Reading, type Sentence } from "@patr/words";
import { chartedOf, chartModelOf, chartTokensOf } from "./charted.ts";
import { type FailedForest, type ForestHost, ForestView, type ParsedForest } from "./forest.ts";
import { type Grammar, inLocale, insideOf, startingAt } from "./grammar.ts";
import type { ASSISTANTS } from "./input/assistants.ts";
import type { Repairer, RepairOptions } from "./input/repair.ts";
import { MAX_WORDS, Tokeniser } from "./input/tokeniser.ts";
import type { ParsingEngine } from "./language.ts";
import type { CompleteOptions, Completion, Completions } from "./tools/complete.ts";

/** How to parse. The algorithm, the unifier and packing never change an answer. */
export interface ParserOptions {
  /** `left-corner` unless given. */
  readonly algorithm?: "left-corner" | "earley";
  /** `sharing` unless given. */
  readonly unifier?: "sharing" | "copying" | "quasi-destructive" | "subgraph-sharing";
  /** If false, every edge is kept apart, as Pereira's parser does. */
  readonly packing?: boolean;
  /** Finds only the most probable parse, with no count. On a large weighted grammar, that is far less work. */
  readonly best?: boolean;
  /** A category to use in place of the grammar's start category. */
  readonly start?: string;
  /** The seconds that one sentence may take: 60 unless given. */
  readonly timeout?: number;
  /** The edges that one sentence may make: 2,000,000 unless given. */
  readonly maxEdges?: number;
  /** The readings of any word that the grammar does not know, or a function that gives those of each, or nothing. */
  readonly fallback?: Reading | readonly Reading[] | ((word: string) => Reading | readonly Reading[] | undefined);
  /** Kinds of word that are recognised and not listed, such as numbers. They join those that the grammar declares. */
  readonly patterns?: readonly Pattern[];
  /**
   * If a sentence fails, tries near misses of known words, missing accents and listed fillers. The forest is then that of
   * the cheapest repair that parses, and its `repairs` say what was changed.
   */
  readonly repair?: boolean | RepairOptions;
  /** Splits text with `Intl.Segmenter`, not only at white space. Sentence punctuation that the grammar does not know is dropped. */
  readonly splitWords?: boolean;
  /** The language of the text, for `splitWords` and for a grammar that ignores case: the grammar's, or else `en`. */
  readonly locale?: string;
}

/** A word that does not fit is compared with so many of those that do. */
const MAX_EXPECTED = 5000;

const optionsOfParsers = new WeakMap<Parser, ChartOptions>();

/** The options that a parser was made with, for a tool that goes on from its results. */
export const chartOptionsOf = (parser: Parser): ChartOptions => optionsOfParsers.get(parser) as ChartOptions;

/** Parses sentences with one grammar. It gets faster as it goes, so keep it for as long as the grammar. */
export class Parser {
  /** The grammar that it parses with. */
  readonly grammar: Grammar;
  readonly #options: ChartOptions;
  readonly #engine: ParsingEngine;
  /** Its chart holds every phrase. It is made when fragments or phrases are first asked for. */
  #phraseParser: BasicChartParser | undefined;
  /** For a DCG, it parses with the translation. It is made when a tool first needs that. */
  #chartParser: BasicChartParser | undefined;
  readonly #tokeniser: Tokeniser;
  readonly #given: ParserOptions;
  #completions: Completions | undefined;
  readonly #repairer: Repairer | undefined;
  readonly #host: ForestHost;

  /** Throws a {@link PatrError} if an option has a value that it cannot have. */
  constructor(grammar: Grammar, options: ParserOptions = {}) {
    this.grammar = startingAt(inLocale(grammar, options.locale), options.start);
    this.#options = chartOptions(grammar, options);
    this.#given = { ...options };
    optionsOfParsers.set(this, this.#options);
    this.#engine = insideOf(this.grammar).language.engine({
      ...this.#options,
      best: Boolean(options.best),
      requiresCount: false,
    });
    this.#tokeniser = new Tokeniser(this.grammar, options);
    this.#repairer = options.repair
      ? new this.#assistants.Repairer(this.grammar, this.#tokeniser, this.#options, options.repair)
      : undefined;
    this.#host = {
      grammar: this.grammar,
      phrasesIn: (result) => this.#phrasesIn(result),
      onChart: (result) => this.#onChart(result),
      completionOf: (sentence) => this.#completionOfWhole(sentence),
      withoutFillers: (text, result) => {
        const rest = this.#repairer?.withoutFillers(text, result);
        return rest === undefined ? undefined : new ForestView(rest, this.#resultFor(rest), this.#host);
      },
    };
  }

  /**
   * Finds all parses. No parse, an unknown word and a limit are results. Only a malformed token, or a pattern whose code
   * fails, throws.
   */
  parse(sentence: Sentence): ParsedForest | FailedForest {
    const result = this.#resultFor(sentence);
    const hasFailed = result.status === "no-parse" || result.status === "unknown-word";
    const found = hasFailed ? this.#repairer?.repairsOf(sentence, result) : undefined;
    const repaired = found?.[0] && this.#resultFor(found[0].input);
    const forest =
      repaired?.status === "ok"
        ? new ForestView(
            sentence,
            repaired,
            this.#host,
            found?.map(({ repair }) => repair),
          )
        : new ForestView(sentence, result, this.#host);
    return forest as ParsedForest | FailedForest;
  }

  /**
   * The words that can follow the beginning of a sentence and still lead to a whole one. If the prefix does not end in a
   * space, its last word is unfinished, and is completed. Throws a {@link PatrError} if the grammar has an analyser.
   */
  complete(prefix: Sentence, options: CompleteOptions = {}): Completion {
    this.#completions ??= new this.#assistants.Completions({
      grammar: this.grammar,
      options: this.#given,
      fallback: this.#options.fallback,
      tokeniser: this.#tokeniser,
      parse: (sentence, timeout) => this.#resultFor(sentence, timeout),
    });
    return this.#completions.of(prefix, options);
  }

  /** Only the command ever reads a grammar without them, and it then asks for neither. */
  get #assistants(): typeof ASSISTANTS {
    return insideOf(this.grammar).sources.assistants as typeof ASSISTANTS;
  }

  /**
   * Completion cannot list the words of an analyser, foresee what a function will make of a word, or use the rules of a DCG
   * that the chart leaves out.
   */
  #completionOfWhole(sentence: Sentence): Completion | undefined {
    const { model } = insideOf(this.grammar).language;
    const lacksRules = chartedOf(this.grammar)?.impurities.some(({ leavesOut }) => leavesOut);
    if (lacksRules || model?.analysers?.length || typeof this.#given.fallback === "function") return undefined;
    try {
      return this.complete(typeof sentence === "string" ? `${sentence} ` : sentence, { max: MAX_EXPECTED });
    } catch (error) {
      if (error instanceof PatrError) return undefined;
      throw error;
    }
  }

  /** A sentence that was refused before parsing, as too long, has no phrases. */
  #phrasesIn(result: ParseResult): ParseResult {
    if (wasRefused(result)) return result;
    this.#phraseParser ??= new BasicChartParser(chartModelOf(this.grammar, "finding phrases"), {
      ...this.#options,
      phrasesOnly: true,
    });
    return this.#phraseParser.parse(chartTokensOf(this.grammar, result.tokens));
  }

  #onChart(result: ParseResult): ParseResult {
    if (insideOf(this.grammar).language.model || wasRefused(result)) return result;
    this.#chartParser ??= new BasicChartParser(chartModelOf(this.grammar, "the chart"), this.#options);
    return this.#chartParser.parse(chartTokensOf(this.grammar, result.tokens));
  }

  #resultFor(sentence: Sentence, timeout?: number): ParseResult {
    let tokens: ModelToken[];
    try {
      tokens = this.#tokeniser.tokensOf(sentence);
    } catch (error) {
      if (!(error instanceof LimitError)) throw error;
      return stopped([], { name: error.limit, message: error.message });
    }
    return tokens.length > MAX_WORDS ? tooLong(tokens) : this.#engine.parse(tokens, timeout);
  }
}

const wasRefused = ({ limit, tokens }: ParseResult): boolean =>
  limit !== undefined && (tokens.length === 0 || tokens.length > MAX_WORDS);

function tooLong(tokens: readonly ModelToken[]): ParseResult {
  const message =
    tokens[0].from === undefined
      ? `the sentence has ${tokens.length} words, and the limit is ${MAX_WORDS} (--split-sentences may help)`
      : `the lattice has ${tokens.length} tokens, and the limit is ${MAX_WORDS}`;
  return stopped(tokens, { name: "memory", message });
}

export function chartOptions(grammar: Grammar, options: ParserOptions): ChartOptions {
  const { format, alternatives } = insideOf(grammar).sources;
  const { algorithm, unifier, packing, timeout, maxEdges, fallback } = options;
  requireOneOf("algorithm", algorithm, ALGORITHMS);
  requireOneOf("unifier", unifier, UNIFIERS);
  if (
    !alternatives &&
    ((algorithm ?? DEFAULTS.algorithm) !== DEFAULTS.algorithm || (unifier ?? DEFAULTS.unifier) !== DEFAULTS.unifier)
  )
    throw new PatrError('another algorithm or unifier needs the readGrammar of "patrkit" itself');
  for (const [name, limit] of Object.entries({ timeout, maxEdges }))
    if (limit !== undefined && !(limit > 0)) throw new PatrError(`${name} must be a number above 0, not ${limit}`);
  const readingsOf = typeof fallback === "function" ? fallback : () => fallback;
  const entries = ({ text }: ModelToken) => entriesOf({ text, readings: [readingsOf(text) || []].flat() }, format);
  return { algorithm, unifier, alternatives, packing, timeout, maxEdges, fallback: fallback && entries };
}

function requireOneOf(name: string, value: string | undefined, values: readonly string[]): void {
  if (value !== undefined && !values.includes(value))
    throw new PatrError(`${name} must be one of ${values.join(", ")}, not ${value}`);
}
