// Streams of sentences, with back-pressure: nothing is read until the answers before it have been taken.
import { LimitError, MemoryGuard } from "@patr/text";
import { type AnswerOptions, answer, type Reply } from "./answering.ts";
import { type Answer, type FormatOptions, formatNamed, type OutputFormat } from "./forest.ts";
import { type InputFormat, inputsOf } from "./input/formats.ts";
import type { Inputs } from "./input/input.ts";
import { linesOf, type StreamSource } from "./input/lines.ts";
import type { Parser } from "./parser.ts";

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
  const inputs = inputsOf(linesOf(source, options), { ...options, grammar: parser.grammar });
  return present(answerAll(parser, inputs, { ...options, format: options.format ?? "jsonl" }), options.format);
}

export async function* answerAll(parser: Parser, inputs: Inputs, options: AnswerOptions): Replies {
  for await (const input of inputs) yield [await answer(parser, input, options)];
}

/** Text in a format, or with none, the data in replies that are JSON. */
export async function* present(replies: Replies, format: OutputFormat | undefined): AsyncGenerator<Answer | string> {
  if (format) yield* documentOf(replies, format);
  else for await (const batch of replies) for (const { output } of batch) yield JSON.parse(output);
}

/** For a document that is made only when all its parts are known: the characters that those may have, which a string limits. */
const MAX_BOUND = 2 ** 28;
/** The memory that making it takes for each character of its parts. Up to `SMALL` characters, that is not looked at. */
const BYTES_TO_BIND = 6;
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
