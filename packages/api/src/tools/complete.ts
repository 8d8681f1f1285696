import type { ChartOptions } from "@patr/chart";
import { entriesForUnknownWords, type Token as ModelToken } from "@patr/grammar";
import { PatrError } from "@patr/text";
import { COMPLETE_TIMEOUT, Completer, type OpenWords, type Prefix, type ProvenOffer } from "@patr/tools";
import { entriesOf, type Matcher, type Sentence, WORD } from "@patr/words";
import { chartedOf, chartModelOf, chartTokensOf } from "../charted.ts";
import { type Grammar, insideOf } from "../grammar.ts";
import { type Tokeniser, textOfSentence } from "../input/tokeniser.ts";
import type { ParserOptions } from "../parser.ts";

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
  /** With the option `examples`: a sentence that starts with the prefix and the word. */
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
  /** Whether it parses as it stands. */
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
  /** Whether a sentence parses as it stands, with no repair. */
  accepts(sentence: Sentence): boolean;
}

/** Completes the prefixes of one parser. */
export class Completions {
  readonly #host: CompletionHost;
  readonly #completer: Completer;

  constructor(host: CompletionHost) {
    const { grammar, tokeniser } = host;
    this.#host = host;
    const open = [...tokeniser.matchers.map(matchesOf), ...openWordsOf(host)];
    const options = { keyOf: insideOf(grammar).keyOf, fallback: host.fallback, open };
    this.#completer = new Completer(chartModelOf(grammar, "completing"), options);
  }

  of(
    sentence: Sentence,
    { max = Infinity, examples = false, timeout = COMPLETE_TIMEOUT }: CompleteOptions,
  ): Completion {
    if (!(max >= 0 && (Number.isInteger(max) || max === Infinity)))
      throw new PatrError(`max must be a whole number, 0 or more, not ${max}`);
    if (!(timeout > 0)) throw new PatrError(`timeout must be a number above 0, not ${timeout}`);
    const prefix = new TypedPrefix(this.#host, sentence);
    const deadline = performance.now() + 1000 * timeout;
    // The chart ignores what is impure in a DCG, so an offer is sure only once Prolog has parsed its example.
    const isLoose = chartedOf(this.#host.grammar)?.impurities.some(({ leavesOut }) => !leavesOut) === true;
    const { offers, isCut, stop } = this.#completer.complete(prefix, { max, examples: examples || isLoose, timeout });
    const confirmed = (offer: ProvenOffer): ProvenOffer => {
      const { example } = offer;
      const isSure =
        example !== undefined && performance.now() < deadline && prefix.parsesWith(example.from, example.words);
      return { ...offer, isSure, example: examples && isSure ? example : undefined };
    };
    const { text, isSentence, words, starts } = prefix;
    const viewOf = (offer: ProvenOffer): Offer => offerOf(isLoose ? confirmed(offer) : offer, prefix);
    const completion = {
      prefix: text,
      isSentence,
      start: text.length - prefix.unfinished.length,
      next: offers.map(viewOf),
    };
    if (!stop) return isCut ? { ...completion, more: true } : completion;
    const { index } = stop;
    const word = words[index] ?? prefix.unfinished;
    const offsets = { start: starts[index], end: starts[index] + word.length };
    return {
      ...completion,
      stop: { index, text: word, offsets, expected: stop.offers.map(viewOf), couldEnd: prefix.parsesWith(index, []) },
    };
  }
}

function offerOf({ text, categories, example, isSure, isPlaceholder }: ProvenOffer, prefix: TypedPrefix): Offer {
  const offer: { -readonly [Field in keyof Offer]: Offer[Field] } = { word: text, categories };
  if (example) offer.example = prefix.textWith(example.from, example.words);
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
  const readings = fallback === undefined || typeof fallback === "function" ? [] : [fallback].flat();
  const given = entriesOf({ text: "word", readings }, grammar.format);
  const entries = given.length > 0 ? given : (entriesForUnknownWords(chartModelOf(grammar, "completing")) ?? []);
  const { knows } = insideOf(grammar);
  let example = "x";
  while (knows(example)) example += "x";
  return entries.length > 0 ? [{ placeholder: "<word>", entries, example, mayStart: (text) => !/\s/.test(text) }] : [];
}

class TypedPrefix implements Prefix {
  readonly text: string;
  readonly words: readonly string[];
  readonly unfinished: string;
  readonly isSentence: boolean;
  /** The offset of each finished word, and then that of the unfinished one, or of the end. */
  readonly starts: number[] = [];
  readonly #host: CompletionHost;
  readonly #sentence: Sentence;

  /** An array of tokens has no unfinished word. */
  constructor(host: CompletionHost, sentence: Sentence) {
    this.isSentence = host.accepts(sentence);
    const text = textOfSentence(sentence);
    const words =
      typeof sentence === "string"
        ? host.tokeniser.wordsOfPrefix(text)
        : sentence.map((token) => (typeof token === "string" ? token : token.text));
    let end = 0;
    for (const word of words) {
      this.starts.push(Math.max(end, text.indexOf(word, end)));
      end = this.starts[this.starts.length - 1] + word.length;
    }
    const isOpen = typeof sentence === "string" && words.length > 0 && end === text.length;
    if (!isOpen) this.starts.push(text.length);
    this.text = text;
    this.words = isOpen ? words.slice(0, -1) : words;
    this.unfinished = isOpen ? words[words.length - 1] : "";
    this.#host = host;
    this.#sentence = sentence;
  }

  tokensOf(count: number): ModelToken[] {
    const { grammar, tokeniser } = this.#host;
    const end = typeof this.#sentence === "string" ? this.starts[count] : count;
    return chartTokensOf(grammar, tokeniser.tokensOf(this.#sentence.slice(0, end)));
  }

  textBetween(from: number, to: number): string {
    return this.text.slice(this.starts[from], this.starts[to]);
  }

  /** The text of the first `count` words, and then these. */
  textWith(count: number, more: readonly string[]): string {
    const before = this.text.slice(0, this.starts[count]);
    const needsSpace = count === this.words.length && this.unfinished === "" && /\S$/.test(before);
    return before + (needsSpace ? " " : "") + more.join(" ");
  }

  parsesWith(count: number, more: readonly string[]): boolean {
    const given = this.#sentence;
    const sentence =
      typeof given === "string"
        ? this.textWith(count, more)
        : [...given.slice(0, count), ...more.flatMap((text) => text.match(WORD) ?? [])];
    return this.#host.accepts(sentence);
  }
}
