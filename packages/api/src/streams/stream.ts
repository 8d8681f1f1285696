// Streams of sentences, with back-pressure: nothing is read until the answers before it have been taken.
import type { Input, Inputs } from "@patr/formats";
import { type InputFormat, inputsOf, linesOf, type StreamSource } from "@patr/formats";
import { LimitError, MemoryGuard } from "@patr/text";
import type { Answer, FormatOptions, OutputFormat } from "../forest.ts";
import { type Grammar, insideOf, splitComment } from "../grammar.ts";
import type { Parser } from "../parser.ts";
import { formatNamed } from "../results/renderers.ts";
import { Answerer, type AnswerOptions, type Reply } from "./answering.ts";
import { traceWriterFor } from "./trace.ts";

/** How to read a stream of sentences, and how much to tell of each. */
export interface StreamOptions extends FormatOptions {
  /** If not given, it follows from the extension of `name`, or else from the first line. */
  readonly input?: InputFormat;
  /** The file name that messages show. */
  readonly name?: string;
  /** Takes text as running prose, and finds its sentences with `Intl.Segmenter`. */
  readonly splitSentences?: boolean;
  /** The language of the text, for `splitSentences`: `en` unless given. */
  readonly locale?: string;
  /** The encoding of bytes that are not Unicode, by any name that `TextDecoder` knows. Latin-1 unless given. */
  readonly encoding?: string;
  /** Says why each sentence with no parse has none, with its clashes. Finding that out has a time limit of its own. */
  readonly explain?: boolean;
  /** Is told, once, if the bytes seem to be in a code page that was not named. */
  readonly onWarning?: (warning: string) => void;
  /**
   * Gets each line of what `--trace` writes, before the sentence's answer. If it gives a promise, the next line waits for
   * that. `true` writes the lines with `console.error`. Sentences that are traced are parsed on one thread.
   */
  readonly trace?: boolean | ((line: string) => unknown);
}

/** Replies in the order of their inputs, a few at a time. */
export type Replies = AsyncIterable<readonly Reply[]>;

/** Gives an answer for each sentence as soon as it is ready. A malformed line gets one with the status `error`. */
export function parseStream(parser: Parser, source: StreamSource, options?: StreamOptions): AsyncGenerator<Answer>;
/** Gives the text that `patr parse --format` would write, piece by piece. */
export function parseStream(
  parser: Parser,
  source: StreamSource,
  options: StreamOptions & { readonly format: OutputFormat },
): AsyncGenerator<string>;
export function parseStream(
  parser: Parser,
  source: StreamSource,
  options: StreamOptions & { readonly format?: OutputFormat } = {},
): AsyncGenerator<Answer | string> {
  const inputs = readInputs(parser.grammar, source, options);
  const answering = { ...options, format: options.format ?? "jsonl", writeTrace: traceWriterFor(options.trace) };
  return present(answerAll(parser, inputs, answering), options.format);
}

/** The sentences of a stream. With `hasComments`, a line of plain text may end in one of PC-PATR's comments. */
export function readInputs(
  grammar: Grammar,
  source: StreamSource,
  options: StreamOptions,
  hasComments = false,
): AsyncIterable<Input> {
  const { name, input, splitSentences, locale = insideOf(grammar).sources.locale } = options;
  const split = hasComments ? (line: string) => splitComment(grammar, line) : undefined;
  const { model } = insideOf(grammar).language;
  return inputsOf(linesOf(source, options), {
    name,
    input,
    splitSentences,
    locale,
    grammar: model,
    splitComment: split,
  });
}

export async function* answerAll(parser: Parser, inputs: Inputs, options: AnswerOptions): Replies {
  const answerer = new Answerer(parser, options);
  for await (const input of inputs) yield [await answerer.answer(input)];
}

/** Text in a format, or with none, the data in replies that are JSON. */
export async function* present(replies: Replies, format: OutputFormat | undefined): AsyncGenerator<Answer | string> {
  if (format) yield* documentOf(replies, format);
  else for await (const batch of replies) for (const { output } of batch) yield JSON.parse(output);
}

/** An SVG document is one string, made when the input ends. This many characters of pictures is the most that will fit. */
const MAX_BOUND = 2 ** 28;
/** The memory that making it takes for each character of its parts. Up to `SMALL` characters, that is not looked at. */
const BYTES_TO_BIND = 3;
const SMALL = 2 ** 20;

export async function* documentOf(replies: Replies, format: OutputFormat): AsyncIterable<string> {
  const { opening, closing, number, bind } = formatNamed(format);
  const parts: string[] = [];
  const memory = new MemoryGuard(`one ${format} document with so many sentences`);
  let [position, length] = [0, 0];
  if (opening) yield opening;
  for await (const batch of replies) {
    const outputs = batch.map(({ output }) => number?.(output, position++) ?? output);
    if (!bind) {
      yield outputs.join("");
      continue;
    }
    parts.push(...outputs);
    for (const output of outputs) length += output.length;
    if (length > MAX_BOUND) throw new LimitError("memory", `one ${format} document cannot hold so many sentences`);
    if (length > SMALL) memory.require(BYTES_TO_BIND * length);
  }
  if (bind) yield bind(parts);
  if (closing) yield closing;
}
