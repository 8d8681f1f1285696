import { availableParallelism } from "node:os";
import type { Inputs, StreamSource } from "@patr/formats";
import { PatrError } from "@patr/text";
import type { Answer, OutputFormat } from "../forest.ts";
import type { Grammar } from "../grammar.ts";
import { Parser, type ParserOptions } from "../parser.ts";
import { Answerer, type AnswerOptions } from "../streams/answering.ts";
import { answerAll, present, type Replies, readInputs, type StreamOptions } from "../streams/stream.ts";
import { traceWriterFor } from "../streams/trace.ts";

export const MAX_JOBS = 256;

/** How to parse a stream on several threads. A `fallback` and `patterns` must be data here, since a function cannot go to a thread. */
export interface ParallelOptions extends ParserOptions, StreamOptions {
  /** The number of threads: one for each core unless given. */
  readonly jobs?: number;
}

/** Like `parseStream`, on worker threads. The answers are the same, and in the same order. */
export function parseInParallel(
  grammar: Grammar,
  source: StreamSource,
  options?: ParallelOptions,
): AsyncGenerator<Answer>;
/** Gives the text that `patr parse --format` would write, piece by piece. */
export function parseInParallel(
  grammar: Grammar,
  source: StreamSource,
  options: ParallelOptions & { readonly format: OutputFormat },
): AsyncGenerator<string>;
export function parseInParallel(
  grammar: Grammar,
  source: StreamSource,
  options: ParallelOptions & { readonly format?: OutputFormat } = {},
): AsyncGenerator<Answer | string> {
  const { jobs = availableParallelism(), format, fallback } = options;
  if (!(Number.isInteger(jobs) && jobs >= 1 && jobs <= MAX_JOBS))
    throw new PatrError(`jobs must be a whole number from 1 to ${MAX_JOBS}, not ${jobs}`);
  if (typeof fallback === "function") throw new PatrError("a fallback for worker threads must be data, not a function");
  if (options.patterns?.some((pattern) => Object.values(pattern ?? {}).some((part) => typeof part === "function")))
    throw new PatrError("a pattern for worker threads cannot have a function: declare it in the grammar's file");
  const inputs = readInputs(grammar, source, options);
  const forThreads = {
    ...options,
    onWarning: undefined,
    jobs,
    format: format ?? "jsonl",
    writeTrace: traceWriterFor(options.trace),
  };
  return present(answerOnThreads(grammar, inputs, forThreads), format);
}

/**
 * With one job, it stays on this thread, and the pool's code is never loaded. So it does for a trace, and for the
 * counters, which depend on what the parser has cached.
 */
export async function* answerOnThreads(
  grammar: Grammar,
  inputs: Inputs,
  options: ParserOptions & AnswerOptions & { readonly jobs: number },
): Replies {
  // These are done here in any case, so that a bad option is an error of the caller's and not the death of every worker.
  const parser = new Parser(grammar, options);
  new Answerer(parser, options);
  if (options.jobs === 1 || options.writeTrace || options.stats) return yield* answerAll(parser, inputs, options);
  const { answerInPool } = await import("./pool.ts");
  yield* answerInPool(grammar, inputs, options);
}
