// From a sentence as a user gives it to the tokens that are parsed.
import { DEFAULTS } from "@patr/chart";
import type { Token as ModelToken, WorkBudget } from "@patr/grammar";
import { LimitError, MemoryGuard, PatrError } from "@patr/text";
import {
  type Matcher,
  offsetsInSource,
  type Sentence,
  segmenterFor,
  spacedWords,
  splitWords,
  type Token,
  tokenOf,
  withMatches,
} from "@patr/words";
import { type Grammar, insideOf } from "../grammar.ts";
import type { ParserOptions } from "../parser.ts";
import { matchersOf } from "./patterns.ts";

export const MAX_WORDS = 100_000;
/** The clock is looked at once in this many steps of matching. */
const STRIDE = 256;

const textOfToken = (token: string | Token): string => (typeof token === "string" ? token : token?.text);

/** The text of a sentence. Tokens are joined by spaces. */
export const textOfSentence = (sentence: Sentence): string =>
  typeof sentence === "string" ? sentence : sentence.map(textOfToken).join(" ");

export class Tokeniser {
  /** The grammar's patterns, and then those of the options. */
  readonly matchers: readonly Matcher[];
  readonly #grammar: Grammar;
  readonly #segmenter: Intl.Segmenter | undefined;
  readonly #timeout: number;

  /** Throws a `PatrError` if a pattern or the locale is faulty. */
  constructor(grammar: Grammar, { patterns = [], splitWords, locale, timeout = DEFAULTS.timeout }: ParserOptions = {}) {
    const { language, sources, matchers } = insideOf(grammar);
    this.matchers = [...matchers, ...matchersOf(patterns, language, sources)];
    this.#grammar = grammar;
    this.#segmenter = splitWords ? segmenterFor("word", locale ?? sources.locale) : undefined;
    this.#timeout = timeout;
  }

  /**
   * The words of the beginning of a sentence. Punctuation that may open a match, as a quotation mark does, stays on the
   * word after it, and at the end it is a word by itself.
   */
  wordsOfPrefix(text: string): string[] {
    const words = this.#wordsOf(text);
    if (!this.#segmenter || this.matchers.length === 0) return words;
    const offsets = offsetsInSource(
      text,
      words.map((word) => ({ text: word })),
    );
    return [...words, ""].flatMap((word, i) => {
      const gap = text.slice(offsets[i - 1]?.end ?? 0, offsets[i]?.start);
      // Marks that touch the word before belong to that.
      const marked = (i === 0 ? gap : gap.replace(/^\S*/, "")).trimStart() + word;
      const opens = (matcher: Matcher) => matcher.mayStart(marked) && !(word && matcher.mayStart(word));
      return (marked !== word && this.matchers.some(opens) ? marked.trimEnd() : word) || [];
    });
  }

  #wordsOf(text: string): string[] {
    return this.#segmenter ? splitWords(text, this.#segmenter, insideOf(this.#grammar).knows) : spacedWords(text);
  }

  /** Throws a `PatrError` if a token is malformed or a pattern fails, and a `LimitError` at a limit. */
  tokensOf(sentence: Sentence): ModelToken[] {
    const { keyOf, sources } = insideOf(this.#grammar);
    const words = typeof sentence === "string" ? this.#wordsOf(sentence) : sentence;
    if (!Array.isArray(words)) throw new PatrError("a sentence must be a string or an array of tokens");
    const memory = new MemoryGuard("the sentence");
    const tokens = words.map((word) => {
      const token = tokenOf(word, sources.format);
      memory.tick(token.entries?.length ?? 1);
      return sources.ignoreCase ? { ...token, key: keyOf(token.text) } : token;
    });
    if (this.matchers.length === 0 || tokens.length > MAX_WORDS) return tokens;
    return withMatches(textOfSentence(sentence), tokens, this.matchers, this.#budget(memory));
  }

  #budget(memory: MemoryGuard): WorkBudget {
    const deadline = performance.now() + 1000 * this.#timeout;
    let countdown = STRIDE;
    return {
      tick: (steps) => {
        memory.tick(steps);
        countdown -= steps;
        if (countdown > 0) return;
        countdown = STRIDE;
        if (performance.now() > deadline)
          throw new LimitError(
            "timeout",
            `matching the patterns passed its limit of ${this.#timeout} s (--timeout raises it)`,
          );
      },
    };
  }
}

/** The tokens of a sentence, as a parser with these options has them. */
export const tokensOf = (grammar: Grammar, sentence: Sentence, options?: ParserOptions): ModelToken[] =>
  new Tokeniser(grammar, options).tokensOf(sentence);
