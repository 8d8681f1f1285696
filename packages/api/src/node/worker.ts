// What runs on each thread of the pool.

import { READABLE_FILES } from "@patr/files";
import { LimitError } from "@patr/text";
import { workerData } from "piscina";
import { type AnswerOptions, answer, type Reply, refusal } from "../answering.ts";
import type { Recipe } from "../grammar.ts";
import type { Input } from "../input/input.ts";
import { grammarFromRecipe } from "../notations/lazy.ts";
import { Parser, type ParserOptions } from "../parser.ts";

export interface Assignment {
  readonly recipe: Recipe;
  readonly options: ParserOptions & AnswerOptions & { readonly jobs: number };
}

export interface Outcome {
  readonly replies: readonly Reply[];
  readonly milliseconds: number;
}

const { recipe, options }: Assignment = workerData;
let parser: Parser | undefined;

export default async function answerBatch(batch: readonly Input[]): Promise<Outcome> {
  let ready: Parser;
  try {
    ready = parser ?? new Parser(await grammarFromRecipe(recipe, READABLE_FILES), options);
  } catch (error) {
    // The main thread had room for the grammar, but this one has not.
    if (!(error instanceof LimitError)) throw error;
    return { replies: batch.map((input) => refusal(input, "limit", error.message, options)), milliseconds: 0 };
  }
  // If this batch throws, the next gets a new parser.
  parser = undefined;
  const start = performance.now();
  const replies: Reply[] = [];
  for (const input of batch) replies.push(await answer(ready, input, options));
  parser = ready;
  return { replies, milliseconds: performance.now() - start };
}
