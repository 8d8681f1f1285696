import { type Counters, countedResult, NO_WORK, type ParseResult, type ParseTree } from "@patr/chart";
import { wordKey } from "@patr/grammar";
import { type Failure as Explained, type Report, type ReportedClash, reportJson, verdictOf } from "@patr/render";
import { type Diagnostic, LimitError } from "@patr/text";
import type { Sentence } from "@patr/words";
import { chartModelOf } from "./charted.ts";
import type { Edge } from "./edge.ts";
import { type FragmentJson, type Fragments, FragmentView, type PhraseOptions, SentencePhrases } from "./fragments.ts";
import { type Grammar, insideOf, requireChart } from "./grammar.ts";
import type { Repair } from "./input/repair.ts";
import { textOfSentence } from "./input/tokeniser.ts";
import { hasOwnMessages } from "./notations/notation.ts";
import { type Failure, failureOf } from "./results/failure.ts";
import { type Rendering, requireRendering } from "./results/rendering.ts";
import type { Completion } from "./tools/complete.ts";
import { checkDrawOptions, type DrawOptions, type Tree, type TreeJson, TreeView } from "./tree.ts";

/** How parsing a sentence ended. */
export type Status = "ok" | "no-parse" | "unknown-word" | "limit";

/** The values of `--format`. */
export type OutputFormat = "text" | "jsonl" | "brackets" | "xml" | "svg" | "latex";

/** How much to write of a sentence's parses. */
export interface FormatOptions extends DrawOptions {
  /** The most trees to show: 10 unless given. 0 only counts. */
  readonly maxTrees?: number;
  /** Also shows the work that the sentence took. A DCG has no such counters. */
  readonly stats?: boolean;
  /** For a sentence with no parse, also shows its best cover by phrases. */
  readonly fragments?: boolean;
  /** Also shows the longest phrases of this category, or of these, anywhere in the sentence. */
  readonly phrases?: string | readonly string[];
}

/** A line of `--format jsonl`. */
export interface Answer {
  /** The sentence as it came. */
  sentence: string;
  /** `error` is for a piece of input that could not be read as a sentence. */
  status: Status | "error";
  /** The count, rounded if a number cannot hold it. `null` after a limit or an error, or if the parses were not counted. */
  parses: number | null;
  /** The unknown words, in order, if there are any. In a lattice they stop only the paths through them. */
  unknown?: string[];
  /** For each of those, the known words most like it. */
  nearest?: string[][];
  /** Which limit was reached, or what is wrong with the input. */
  message?: string;
  /** The first parses. */
  results: TreeJson[];
  /** With the option `repair`, if the sentence was repaired: the repair whose parses these are, and then the others. */
  repairs?: Repair[];
  /** With the option `fragments`, for a sentence with no parse: its best cover. */
  fragments?: FragmentJson[];
  /** With the option `phrases`: the longest phrases of those categories. */
  phrases?: FragmentJson[];
  /** If a limit stopped the search for those two: its message. */
  incomplete?: string;
  /** With the option `explain`, for a sentence with no parse: why, in one line. */
  reason?: string;
  /** With that: the equations and constraints that fail, even inside a sentence that has no tree. */
  clashes?: readonly ReportedClash[];
  /** With that, if it has no tree even without features: the first token that no rule goes on with. */
  stop?: Explained["stop"];
  /** Other fields of the input are passed through. */
  [field: string]: unknown;
}

/** All the parses of a sentence, packed. Iterating builds them one by one, best first if the grammar has weights. */
export interface Forest extends Iterable<Tree> {
  /** The sentence as it was given. */
  readonly sentence: string;
  /** The words that it was split into. */
  readonly words: readonly string[];
  /** How parsing ended. */
  readonly status: Status;
  /** The number of parses. It is 0 unless the status is `ok`, and is exact unless `isCounted` is false. */
  readonly count: bigint;
  /**
   * False if there is a parse but no count, because only the `best` was wanted or because counting passed a limit. The
   * trees still come, best first, and `count` is only a lower bound.
   */
  readonly isCounted: boolean;
  /** The work that parsing it took. With a DCG, every counter is 0. */
  readonly stats: Counters;
  /** The words that the grammar does not know, in order. */
  readonly unknown: readonly string[];
  /** The outcome in one line, fit to show: `2 parses`, the unknown words with the nearest known ones, or the limit. */
  readonly message: string;
  /** If it has no parse: why, in terms for the person who typed it. It is worked out when it is first read. */
  readonly failure: Failure | undefined;
  /**
   * With the option `repair`, if the sentence parses only with changes: the repairs, the cheapest first. The words, the
   * trees and the phrases are then those of the first, and their offsets are into its `sentence`. Otherwise it is empty.
   */
  readonly repairs: readonly Repair[];
  /** Doubts about the grammar or the lexicon that this sentence brought to light. */
  readonly warnings: readonly Diagnostic[];
  /**
   * The parse at a position from 0, if there is one. If the parses were counted and have no weights, those before it are
   * not built. Otherwise they are ranked, within the parser's limits: this and iterating throw a {@link LimitError} at one.
   */
  tree(index?: number | bigint): Tree | undefined;
  /**
   * The edges of the sentence's chart, lazily, in the order in which they were added. A sentence with no parse has them
   * too, and one that reached a limit has the first few thousand. Throws a {@link PatrError} if the grammar is a DCG.
   */
  edges(): Generator<Edge>;
  /**
   * The best cover of the sentence: the fewest phrases, and then the most probable. A word that is in no phrase, such as
   * an unknown one, is a fragment without a tree. This and `phrases` throw a {@link PatrError} for a DCG over characters.
   */
  fragments(): Fragments;
  /** The longest phrases anywhere in the sentence, which do not overlap. It takes a category, several, or options. */
  phrases(which?: string | readonly string[] | PhraseOptions): Fragments;
  /** What `patr parse --format` would write. Throws a {@link LimitError} if that is too many trees to hold. */
  format(format?: OutputFormat, options?: FormatOptions): string;
  /** Plain data, as `--format jsonl` writes it. */
  toJSON(): Answer;
}

/** A forest that has a parse. Checking `status` narrows what `Parser.parse` gives to this, or to a {@link FailedForest}. */
export interface ParsedForest extends Forest {
  /** It has a parse. */
  readonly status: "ok";
  /** There is none. */
  readonly failure: undefined;
  /** The first parse. */
  tree(index?: 0): Tree;
  /** The parse at a position from 0, if there is one. */
  tree(index?: number | bigint): Tree | undefined;
}

/** A forest that has no parse. */
export interface FailedForest extends Forest {
  /** Why it has none. */
  readonly status: Exclude<Status, "ok">;
  /** The same for the person who typed it. */
  readonly failure: Failure;
}

/** What a forest may ask of the parser that made it. Each is asked once at most. */
export interface ForestHost {
  readonly grammar: Grammar;
  /** Fills a chart with every phrase. */
  phrasesIn(result: ParseResult): ParseResult;
  /** The sentence's parses on the chart. Only for a DCG is that other than the result in hand. */
  onChart(result: ParseResult): ParseResult;
  /** What could follow the whole sentence, if the grammar can say. */
  completionOf(sentence: Sentence): Completion | undefined;
  /** If the text has fillers that repair would leave out, the forest of the rest, with the same offsets. */
  withoutFillers(text: string, result: ParseResult): Forest | undefined;
}

const NO_REPAIRS: readonly Repair[] = Object.freeze([]);

export const DEFAULT_MAX_TREES = 10;
/** The trees that are shown for a sentence are all in memory at once. They may have so many words in all. */
const MAX_WORDS_SHOWN = 250_000;
/** Only so many of a sentence's unknown words are compared with the known ones. */
const MAX_SUGGESTED = 20;

export class ForestView implements Forest {
  readonly sentence: string;
  readonly status: Status;
  readonly count: bigint;
  readonly isCounted: boolean;
  readonly unknown: readonly string[];
  readonly warnings: readonly Diagnostic[];
  readonly #result: ParseResult;
  readonly #grammar: Grammar;
  readonly #host: ForestHost;
  readonly #given: Sentence;
  readonly #repairs: readonly Repair[];
  #failure: Failure | undefined;
  #chartResult: ParseResult | undefined;
  #phrases: SentencePhrases | undefined;

  /** If there are `repairs`, `result` is that of the first. */
  constructor(sentence: Sentence, result: ParseResult, host: ForestHost, repairs = NO_REPAIRS) {
    this.#host = host;
    this.#given = typeof sentence === "string" ? sentence : [...sentence];
    this.#repairs = repairs;
    this.sentence = textOfSentence(sentence);
    this.status = result.status;
    this.count = result.count;
    this.isCounted = !result.uncounted;
    this.unknown = result.unknown;
    this.warnings = result.warnings;
    this.#result = result;
    this.#grammar = host.grammar;
  }

  static grammarOf(forest: Forest): Grammar {
    return (forest as ForestView).#grammar;
  }

  static resultOf(forest: Forest): ParseResult {
    return (forest as ForestView).#result;
  }

  /** The same for a tool that needs the count. If that passed a limit, the result ends in the limit. */
  static countedResultOf(forest: Forest): ParseResult {
    return countedResult((forest as ForestView).#result);
  }

  /** The result on the chart, which a DCG's own result is not. */
  static chartResultOf(forest: Forest): ParseResult {
    const view = forest as ForestView;
    view.#chartResult ??= view.#host.onChart(view.#result);
    return view.#chartResult;
  }

  static phrasesOf(forest: Forest): SentencePhrases {
    return (forest as ForestView).#allPhrases();
  }

  /** `sentence` is the text to show, if that is not the forest's own. */
  static reportOf(forest: Forest, options: FormatOptions = {}, sentence = forest.sentence): Report {
    const { maxTrees = DEFAULT_MAX_TREES, stats, phrases: category } = options;
    const { status, count, unknown } = forest;
    const view = forest as ForestView;
    const parsed = forest.repairs[0]?.sentence ?? sentence;
    const fragments = options.fragments && status !== "ok" ? view.#allPhrases().cover(parsed) : undefined;
    const phrases = category === undefined ? undefined : view.#allPhrases().select(parsed, { category });
    const result = (forest as ForestView).#result;
    const { trees, stop } = firstTrees(result, maxTrees);
    const uncounted = typeof result.uncounted === "object" ? result.uncounted.message : undefined;
    const { vocabulary } = insideOf((forest as ForestView).#grammar);
    const nearest = unknown.map((word, i) => (i < MAX_SUGGESTED ? vocabulary.nearest(wordKey(word)) : []));
    return {
      sentence,
      status,
      count,
      isUncounted: !forest.isCounted,
      trees,
      unknown,
      nearest,
      message: result.limit?.message ?? result.reason ?? ([uncounted ?? [], stop ?? []].flat().join("; ") || undefined),
      repairs: forest.repairs.length > 0 ? forest.repairs : undefined,
      fragments: fragments?.map(FragmentView.reported),
      phrases: phrases?.map(FragmentView.reported),
      incomplete: (fragments ?? phrases)?.incomplete,
      counters: stats ? forest.stats : undefined,
      fields: [],
    };
  }

  get stats(): Counters {
    return this.#result.counters ?? NO_WORK;
  }

  get words(): readonly string[] {
    return this.#result.tokens.map(({ text }) => text);
  }

  get repairs(): readonly Repair[] {
    return this.#repairs;
  }

  get failure(): Failure | undefined {
    if (this.status === "ok") return undefined;
    const { language, sources, vocabulary, keyOf, spellingOf } = insideOf(this.#grammar);
    const isLine = this.#result.tokens.every(({ from }) => from === undefined);
    const model = isLine && hasOwnMessages(sources) ? language.model : undefined;
    // A filler is not what the person must put right.
    if (typeof this.#given === "string")
      this.#failure ??= this.#host.withoutFillers(this.#given, this.#result)?.failure;
    this.#failure ??= failureOf(this.sentence, this.#result, {
      completion: () => (isLine ? this.#host.completionOf(this.#given) : undefined),
      clash: () => model && sources.ownMessageFor?.(model, this.#result),
      nearest: (word) => vocabulary.nearest(keyOf(word)).map(spellingOf),
    });
    return this.#failure;
  }

  /** The text that its words come from. */
  get #parsed(): string {
    return this.#repairs[0]?.sentence ?? this.sentence;
  }

  get #rendering(): Rendering | undefined {
    return insideOf(this.#grammar).sources.rendering;
  }

  get message(): string {
    return verdictOf(ForestView.reportOf(this, { maxTrees: 0 }));
  }

  *[Symbol.iterator](): Iterator<Tree> {
    for (const tree of this.#result) yield new TreeView(tree, true, this.#rendering);
  }

  tree(index: number | bigint = 0): Tree | undefined {
    const isInRange = index >= 0 && index < (this.isCounted ? this.count : Number.POSITIVE_INFINITY);
    if (!isInRange || !this.#result.has(BigInt(index))) return undefined;
    return new TreeView(this.#result.tree(BigInt(index)), true, this.#rendering);
  }

  edges(): Generator<Edge> {
    requireChart(this.#grammar);
    return requireRendering(this.#rendering, "edges").edges(this.#result, this.#parsed);
  }

  fragments(): Fragments {
    return this.#allPhrases().cover(this.#parsed);
  }

  phrases(which: string | readonly string[] | PhraseOptions = {}): Fragments {
    const options = typeof which === "string" || Array.isArray(which) ? { category: which } : which;
    return this.#allPhrases().select(this.#parsed, options as PhraseOptions);
  }

  #allPhrases(): SentencePhrases {
    const { start } = chartModelOf(this.#grammar, "finding phrases");
    const { withTerms } = insideOf(this.#grammar).language;
    this.#phrases ??= new SentencePhrases(
      this.#host.phrasesIn(this.#result),
      start.category,
      this.#rendering,
      withTerms,
    );
    return this.#phrases;
  }

  format(name: OutputFormat = "text", options: FormatOptions = {}): string {
    const {
      opening = "",
      write,
      closing = "",
      number,
      bind,
    } = requireRendering(this.#rendering, "format").formatNamed(name);
    checkDrawOptions(options);
    if (options.stats) requireChart(this.#grammar);
    const written = write(ForestView.reportOf(this, options), options);
    const part = number?.(written, 0) ?? written;
    return opening + (bind?.([part]) ?? part) + closing;
  }

  toJSON(): Answer {
    return JSON.parse(reportJson(ForestView.reportOf(this)));
  }
}

/** So many trees at most. If a limit is passed after the first, those that were found are kept, and `stop` says why. */
function firstTrees(result: ParseResult, wanted: number): { trees: ParseTree[]; stop?: string } {
  const most = Math.max(DEFAULT_MAX_TREES, Math.floor(MAX_WORDS_SHOWN / (result.tokens.length + 1)));
  const tooMany = `at most ${most} can be shown (--max-trees asks for fewer)`;
  if (wanted > most && result.count > most)
    throw new LimitError("memory", `it has ${result.count} parses, and ${tooMany}`);
  const trees: ParseTree[] = [];
  try {
    while (trees.length < wanted && result.has(BigInt(trees.length))) {
      if (trees.length === most) return { trees, stop: `it has more parses, but ${tooMany}` };
      trees.push(result.tree(BigInt(trees.length)));
    }
    return { trees };
  } catch (error) {
    if (!(error instanceof LimitError) || trees.length === 0) throw error;
    return { trees, stop: `no more trees were ranked, because ${error.message}` };
  }
}
