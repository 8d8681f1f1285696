// What runs on each thread of the pool.

import { READABLE_FILES } from "@patr/files";
import type { Input } from "@patr/formats";
import { LimitError } from "@patr/text";
import { workerData } from "piscina";
import type { Recipe } from "../grammar.ts";
import { grammarFromRecipe } from "../notations/lazy.ts";
import { Parser, type ParserOptions } from "../parser.ts";
import { Answerer, type AnswerOptions, type Reply, refusal } from "../streams/answering.ts";

export interface WorkerSetup {
  readonly recipe: Recipe;
  readonly options: ParserOptions & AnswerOptions & { readonly jobs: number };
}

export interface BatchReplies {
  readonly replies: readonly Reply[];
  readonly milliseconds: number;
}

const { recipe, options }: WorkerSetup = workerData;
/** This thread's own, which is made when its first batch comes. */
let answerer: Answerer | undefined;

export default async function answerBatch(batch: readonly Input[]): Promise<BatchReplies> {
  let ready: Answerer;
  try {
    ready =
      answerer ??
      new Answerer(new Parser(await grammarFromRecipe(recipe, READABLE_FILES, !options.repair), options), options);
  } catch (error) {
    // The main thread had room for the grammar, but this one has not.
    if (!(error instanceof LimitError)) throw error;
    return { replies: batch.map((input) => refusal(input, "limit", error.message, options)), milliseconds: 0 };
  }
  // If this batch throws, the next gets a new parser.
  answerer = undefined;
  const start = performance.now();
  const replies: Reply[] = [];
  for (const input of batch) replies.push(await ready.answer(input));
  answerer = ready;
  return { replies, milliseconds: performance.now() - start };
}
