import { type ChartOptions, DEFAULTS, type ParseResult } from "@patr/chart";
import { entriesForUnknownWords } from "@patr/grammar";
import { PatrError } from "@patr/text";
import { COMPLETE_TIMEOUT, Completer, type OpenWords, type ProvenOffer } from "@patr/tools";
import { entriesOf, type Matcher, type Sentence } from "@patr/words";
import { chartedOf, chartModelOf, chartTokensOf, isAccepted } from "../charted.ts";
import { type Grammar, insideOf } from "../grammar.ts";
import { type GivenPrefix, type PrefixHost, prefixOf, TextPrefix } from "../input/prefixes.ts";
import type { Tokeniser } from "../input/tokeniser.ts";
import type { ParserOptions } from "../parser.ts";

/** The parser gets as long as the search, but no less than this, so that a short timeout does not spoil `isSentence`. */
const MIN_PARSING_SECONDS = 0.5;

/** How to complete a prefix. */
export interface CompleteOptions {
  /** The most offers to give. Unless it is given, all are. */
  readonly max?: number;
  /** Gives each offer a whole sentence that starts with the prefix and its word. */
  readonly examples?: boolean;
  /** The seconds that the search may take: 2 unless given. What it has not settled by then is offered, and marked. */
  readonly timeout?: number;
}

/** A word that can come next. */
export interface Offer {
  /** The word. For an entry of several words, it is all of that from the present word on. */
  readonly word: string;
  /** The categories that it can have there. There are none for a word that a rule spells out. */
  readonly categories: readonly string[];
  /** With the option `examples`: a sentence that starts with the prefix and the word, if one was found in time. */
  readonly example?: string;
  /** Present if the search neither proved nor refuted that a sentence can follow. */
  readonly sure?: false;
  /** Present if `word` only names a kind of word, such as `<Num>` for a pattern, and is not itself to be typed. */
  readonly placeholder?: true;
}

/** What can come after the beginning of a sentence. It is plain data, and is what `patr complete --format jsonl` writes. */
export interface Completion {
  /** The prefix as it was given. */
  readonly prefix: string;
  /** Whether it parses as it stands. It is false too if the parser ran out of time. */
  readonly isSentence: boolean;
  /** The offset of its unfinished word, or its length if it has none. An offer takes the place of the text from there on. */
  readonly start: number;
  /** The offers: the best first if the grammar has weights, and else in the order of their spelling. */
  readonly next: readonly Offer[];
  /** Present if there are more offers than these. */
  readonly more?: true;
  /** Present if no sentence starts with the prefix: the first word that none has there. */
  readonly stop?: {
    /** Its position among the words, from 0. */
    readonly index: number;
    /** The word. It is empty only if the grammar has no sentence at all. */
    readonly text: string;
    /** Where it lies in the prefix, as arguments for `slice`. */
    readonly offsets: { readonly start: number; readonly end: number };
    /** What could have stood there. */
    readonly expected: readonly Offer[];
    /** Whether the words before it are a sentence. */
    readonly couldEnd: boolean;
  };
}

/** What completion needs of the parser that it serves. */
export interface CompletionHost {
  readonly grammar: Grammar;
  readonly options: ParserOptions;
  readonly fallback: ChartOptions["fallback"];
  readonly tokeniser: Tokeniser;
  /** Parses a sentence as it stands, with no repair, in so many seconds at most. */
  readonly parse: (sentence: Sentence, timeout: number) => ParseResult;
}

/** Completes the prefixes of one parser. */
export class Completions {
  readonly #host: CompletionHost;
  readonly #completer: Completer;

  constructor(host: CompletionHost) {
    const { grammar, tokeniser } = host;
    this.#host = host;
    const open = [...tokeniser.matchers.map(matchesOf), ...openWordsOf(host)];
    const { keyOf, language } = insideOf(grammar);
    const fallback: ChartOptions["fallback"] =
      host.fallback && ((token) => host.fallback?.(token)?.map(language.adopt));
    const options = { keyOf, fallback, open };
    this.#completer = new Completer(chartModelOf(grammar, "completing"), options);
  }

  of(
    sentence: Sentence,
    { max = Infinity, examples = false, timeout = COMPLETE_TIMEOUT }: CompleteOptions,
  ): Completion {
    if (!(max >= 0 && (Number.isInteger(max) || max === Infinity)))
      throw new PatrError(`max must be a whole number, 0 or more, not ${max}`);
    if (!(timeout > 0)) throw new PatrError(`timeout must be a number above 0, not ${timeout}`);
    const prefix = prefixOf(prefixHostOf(this.#host, Math.max(timeout, MIN_PARSING_SECONDS)), sentence);
    const completion = this.#completionOf(prefix, { max, examples, timeout });
    if (!this.#host.options.splitWords || !(prefix instanceof TextPrefix)) return completion;
    const begun = prefix.withLongerWords().filter((each) => this.#completer.endsInEntry(each));
    const longer = begun
      .map((each) => this.#completionOf(each, { max, examples, timeout: timeout / begun.length }))
      .filter(hasOffers);
    if (longer.length === 0) return completion;
    // Punctuation that would be dropped is here a part of a word, so the words that could follow it are not offered.
    return unionOf(prefix.unfinished !== "" && hasOffers(completion) ? [...longer, completion] : longer, max);
  }

  #completionOf(prefix: GivenPrefix, { max, examples, timeout }: Required<CompleteOptions>): Completion {
    const { grammar, options } = this.#host;
    // The chart ignores what is impure in a DCG, so an offer is sure only once Prolog has parsed its example.
    const isLoose = chartedOf(grammar)?.impurities.some(({ leavesOut }) => !leavesOut) === true;
    const { offers, isCut, stop } = this.#completer.complete(prefix, { max, examples: examples || isLoose, timeout });
    const confirmed = (offer: ProvenOffer): ProvenOffer => {
      const { example } = offer;
      const isSure = example !== undefined && prefix.parsesWith(example.from, example.words) === true;
      return { ...offer, isSure, example: examples && isSure ? example : undefined };
    };
    const viewOf = (offer: ProvenOffer): Offer => offerOf(isLoose ? confirmed(offer) : offer, prefix);
    const completion = {
      prefix: prefix.text,
      isSentence: prefix.isSentence === true,
      start: prefix.start,
      next: offers.map(viewOf),
    };
    if (!stop) return isCut ? { ...completion, more: true } : completion;
    // A fallback function may accept a word that is yet to be typed, so with one no prefix is known to be hopeless.
    if (typeof options.fallback === "function") return completion;
    const { index = 0, text = "", start = prefix.start, end = start } = prefix.wordAfter(stop.index) ?? {};
    const offsets = { start, end };
    const couldEnd = prefix.parsesWith(stop.index, []) === true;
    return { ...completion, stop: { index, text, offsets, expected: stop.offers.map(viewOf), couldEnd } };
  }
}

/** All the parses for one prefix may take so many `seconds` together. */
function prefixHostOf({ grammar, options, tokeniser, parse }: CompletionHost, seconds: number): PrefixHost {
  let secondsLeft = seconds;
  return {
    wordsOf: (text) => tokeniser.wordsOfPrefix(text),
    tokensOf: (sentence) => chartTokensOf(grammar, tokeniser.tokensOf(sentence)),
    accepts(sentence) {
      if (secondsLeft <= 0) return undefined;
      const start = performance.now();
      let isStopped = false;
      const isOk = isAccepted(() => {
        const result = parse(sentence, Math.min(secondsLeft, options.timeout ?? DEFAULTS.timeout));
        isStopped = result.status === "limit";
        return result;
      });
      secondsLeft -= (performance.now() - start) / 1000;
      return isStopped ? undefined : isOk;
    },
  };
}

const hasOffers = ({ next, more }: Completion): boolean => next.length > 0 || more === true;

/** Joins the completions of one text that differ in their `start`. The first has the earliest, which then holds for all. */
function unionOf(completions: readonly Completion[], max: number): Completion {
  const [{ prefix, isSentence, start }] = completions;
  const offers = new Map<string, Offer>();
  for (const each of completions) {
    for (const offer of each.next) {
      const word = offer.placeholder ? offer.word : prefix.slice(start, each.start) + offer.word;
      if (!offers.has(word)) offers.set(word, { ...offer, word });
    }
  }
  const union = { prefix, isSentence, start, next: [...offers.values()].slice(0, max) };
  return offers.size > max || completions.some(({ more }) => more) ? { ...union, more: true } : union;
}

function offerOf({ text, categories, example, isSure, isPlaceholder }: ProvenOffer, prefix: GivenPrefix): Offer {
  const offer: { -readonly [Field in keyof Offer]: Offer[Field] } = { word: text, categories };
  const sentence = example && prefix.textWith(example.from, example.words);
  if (sentence) offer.example = sentence;
  if (!isSure) offer.sure = false;
  if (isPlaceholder) offer.placeholder = true;
  return offer;
}

/** If no text can be found that a pattern matches, its placeholder stands for one. */
function matchesOf(matcher: Matcher): OpenWords {
  const { placeholder } = matcher;
  const example = matcher.example() ?? placeholder;
  const entries = [
    ...matcher.bareEntries(example),
    ...(example === placeholder ? [] : (matcher.entriesFor(example) ?? [])),
  ];
  return { placeholder, entries, example, mayStart: (text) => matcher.mayStart(text) };
}

/** Any word may have the readings of a fallback, or those that the grammar gives to unknown words. */
function openWordsOf({ grammar, options: { fallback } }: CompletionHost): OpenWords[] {
  const { knows, language } = insideOf(grammar);
  const readings = fallback === undefined || typeof fallback === "function" ? [] : [fallback].flat();
  const given = entriesOf({ text: "word", readings }, grammar.format).map(language.adopt);
  const entries = given.length > 0 ? given : (entriesForUnknownWords(chartModelOf(grammar, "completing")) ?? []);
  let example = "x";
  while (knows(example)) example += "x";
  return entries.length > 0 ? [{ placeholder: "<word>", entries, example, mayStart: (text) => !/\s/.test(text) }] : [];
}
