// The beginning of a sentence as a user gives it, as text or as tokens, in the form that completion needs.
import type { Token as ModelToken } from "@patr/grammar";
import type { Prefix } from "@patr/tools";
import { type Sentence, type Token, WORD } from "@patr/words";
import { textOfSentence } from "./tokeniser.ts";

/** An unfinished word that `splitWords` has taken apart is looked for in so many characters at the end of the text. */
const MAX_WORD_LENGTH = 64;

/** What a prefix needs of its parser. */
export interface PrefixHost {
  wordsOf(text: string): string[];
  tokensOf(sentence: Sentence): ModelToken[];
  /** Whether a sentence parses. Undefined if the parser passed a limit. */
  accepts(sentence: Sentence): boolean | undefined;
}

/** A word, with the index by which the user knows it, and its offsets in the text. */
interface PlacedWord {
  readonly index: number;
  readonly text: string;
  readonly start: number;
  readonly end: number;
}

export interface GivenPrefix extends Prefix {
  readonly text: string;
  /** The offset of its unfinished word, or its length if it has none. */
  readonly start: number;
  /** The word after the first `count`, if there is one. */
  wordAfter(count: number): PlacedWord | undefined;
  /** The text of the first `count` words, and then these. Undefined for a lattice, which has no one text. */
  textWith(count: number, more: readonly string[]): string | undefined;
}

/** Throws a `PatrError` if the sentence is malformed. */
export function prefixOf(host: PrefixHost, sentence: Sentence): GivenPrefix {
  const isSentence = host.accepts(sentence);
  if (typeof sentence !== "string") return new TokenPrefix(host, sentence, isSentence);
  const words = placed(host.wordsOf(sentence), sentence);
  const last = words.at(-1);
  const start = last?.end === sentence.length ? last.start : sentence.length;
  return new TextPrefix(host, { text: sentence, words, isSentence }, start);
}

function placed(words: readonly string[], whole: string): PlacedWord[] {
  let end = 0;
  return words.map((text, index) => {
    const start = Math.max(end, whole.indexOf(text, end));
    end = start + text.length;
    return { index, text, start, end };
  });
}

interface SplitText {
  readonly text: string;
  readonly words: readonly PlacedWord[];
  readonly isSentence: boolean | undefined;
}

export class TextPrefix implements GivenPrefix {
  readonly text: string;
  readonly start: number;
  readonly words: readonly string[];
  readonly unfinished: string;
  readonly isSentence: boolean | undefined;
  readonly #host: PrefixHost;
  readonly #split: SplitText;

  /** All of the text from `start` on is its unfinished word. */
  constructor(host: PrefixHost, split: SplitText, start: number) {
    this.text = split.text;
    this.start = start;
    this.words = split.words.filter((word) => word.start < start).map(({ text }) => text);
    this.unfinished = split.text.slice(start);
    this.isSentence = split.isSentence;
    this.#host = host;
    this.#split = split;
  }

  /**
   * `splitWords` keeps a known word whole, but takes its beginning apart: "e-m" is two words, though "e-mail" is one. These
   * are the other ways to read the text, in which the unfinished word starts earlier. The longest word comes first.
   */
  withLongerWords(): TextPrefix[] {
    const { text, start } = this;
    const runStart = text.length - (/\S*$/.exec(text.slice(-MAX_WORD_LENGTH)) as RegExpExecArray)[0].length;
    const edges = this.#split.words.slice(-MAX_WORD_LENGTH).flatMap((word) => [word.start, word.end]);
    const offsets = new Set(/\S/.test(text.charAt(runStart - 1)) ? edges : [runStart, ...edges]);
    return [...offsets]
      .filter((offset) => offset >= runStart && offset < start)
      .map((offset) => new TextPrefix(this.#host, this.#split, offset));
  }

  wordAfter(count: number): PlacedWord | undefined {
    return this.#split.words[count];
  }

  tokensOf(count: number): ModelToken[] {
    return this.#host.tokensOf(this.text.slice(0, this.#startOf(count)));
  }

  textBetween(from: number, to: number): string {
    return this.text.slice(this.#startOf(from), this.#startOf(to));
  }

  /** A word that touches the one before is left so only if it was typed so, and if the two would still be split. */
  textWith(count: number, more: readonly string[]): string {
    const [before, after] = [this.text.slice(0, this.#startOf(count)), more.join(" ")];
    if (after === "" || !/\S/.test(before.slice(-1))) return before + after;
    const mayTouch =
      before.length < this.text.length && this.#host.wordsOf(before + after)[count - 1] === this.words[count - 1];
    return mayTouch ? before + after : `${before} ${after}`;
  }

  parsesWith(count: number, more: readonly string[]): boolean | undefined {
    return this.#host.accepts(this.textWith(count, more));
  }

  #startOf(count: number): number {
    return count < this.words.length ? this.#split.words[count].start : this.start;
  }
}

type GivenToken = string | Token;

/** Tokens are all finished. In a lattice, all that lie between two vertices which every path passes count as one word. */
class TokenPrefix implements GivenPrefix {
  readonly text: string;
  readonly start: number;
  readonly words: readonly string[];
  readonly unfinished = "";
  readonly isSentence: boolean | undefined;
  readonly #host: PrefixHost;
  readonly #tokens: readonly GivenToken[];
  readonly #placed: readonly PlacedWord[];
  /** For a lattice: the stretches that count as words. */
  readonly #stretches: readonly Stretch[] | undefined;

  constructor(host: PrefixHost, tokens: readonly GivenToken[], isSentence: boolean | undefined) {
    const texts = tokens.map((token) => (typeof token === "string" ? token : token.text));
    const isLattice = tokens.some(
      (token) => typeof token !== "string" && token.from !== undefined && token.to !== undefined,
    );
    this.text = textOfSentence(tokens);
    this.start = this.text.length;
    this.isSentence = isSentence;
    this.#host = host;
    this.#tokens = tokens;
    this.#placed = placed(texts, this.text);
    this.#stretches = isLattice ? stretchesOf(tokens as readonly LatticeToken[]) : undefined;
    this.words = this.#stretches?.map(({ text }) => text) ?? texts;
  }

  wordAfter(count: number): PlacedWord | undefined {
    return this.#placed[this.#stretches?.[count].indices[0] ?? count];
  }

  tokensOf(count: number): ModelToken[] {
    return this.#host.tokensOf(this.#first(count));
  }

  /** In a lattice, a pattern matches only single tokens. */
  textBetween(from: number, to: number): string | undefined {
    if (this.#stretches) return undefined;
    return [...this.words.slice(from, to), ""].join(" ");
  }

  textWith(count: number, more: readonly string[]): string | undefined {
    return this.#stretches ? undefined : [...this.words.slice(0, count), ...more].join(" ");
  }

  parsesWith(count: number, more: readonly string[]): boolean | undefined {
    const words = more.flatMap((text) => text.match(WORD) ?? []);
    const end = this.#stretches?.[count - 1]?.to;
    const later = end === undefined ? words : words.map((text, i) => ({ text, from: end + i, to: end + i + 1 }));
    return this.#host.accepts([...this.#first(count), ...later]);
  }

  #first(count: number): GivenToken[] {
    const stretches = this.#stretches?.slice(0, count);
    return (
      stretches?.flatMap(({ indices }) => indices.map((index) => this.#tokens[index])) ?? this.#tokens.slice(0, count)
    );
  }
}

type LatticeToken = Token & { readonly from: number; readonly to: number };

/** The tokens of a lattice between two neighbouring vertices that every path passes. */
interface Stretch {
  readonly indices: number[];
  to: number;
  /** That of its first token, if that spans it. Otherwise it is empty. */
  text: string;
}

function stretchesOf(tokens: readonly LatticeToken[]): Stretch[] {
  const stretches: Stretch[] = [];
  for (const index of [...tokens.keys()].sort((a, b) => tokens[a].from - tokens[b].from)) {
    const { text, from, to } = tokens[index];
    const last = stretches.at(-1);
    if (!last || from >= last.to) stretches.push({ indices: [index], to, text });
    else {
      last.indices.push(index);
      if (to > last.to) Object.assign(last, { to, text: "" });
    }
  }
  return stretches;
}
