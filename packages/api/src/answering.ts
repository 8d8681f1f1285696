// From one piece of input to the text that answers it: the unit of work of a stream, on any thread.
import type { Report } from "@patr/render";
import { formatDiagnostic, LimitError, PatrError } from "@patr/text";
import { ForestView, type FormatOptions, formatNamed, type OutputFormat } from "./forest.ts";
import type { Input } from "./input/input.ts";
import type { Parser } from "./parser.ts";
import { NOWHERE } from "./tokens.ts";

export interface AnswerOptions extends FormatOptions {
  readonly format: OutputFormat;
}

/** Plain data, so that it can pass between threads. */
export interface Reply {
  readonly status: Report["status"];
  readonly output: string;
  /** For standard error. */
  readonly warnings: readonly string[];
}

/** It waits only for code that few runs need, and that is therefore loaded late. */
export async function answer(parser: Parser, input: Input, options: AnswerOptions): Promise<Reply> {
  if (input.error !== undefined) return refusal(input, "error", input.error, options);
  try {
    const sentence = input.analyses ? (await import("./input/analysed.ts")).sentenceOf(parser, input) : input.sentence;
    const forest = parser.parse(sentence);
    // Only someone who reads trees is told why there are none: finding out takes far longer than parsing.
    const explains = options.format === "text" && options.maxTrees !== 0 && forest.status === "no-parse";
    const report: Report = {
      ...ForestView.reportOf(forest, options.maxTrees),
      ...(explains && { message: (await import("./cause.ts")).causeOf(parser.grammar, forest) }),
      sentence: input.text ?? forest.sentence,
      fields: input.fields ?? [],
    };
    const output = formatNamed(options.format).write(report, options);
    const placed = (message: string) => `${input.place ? `${input.place}: ` : ""}warning: ${message}`;
    const warnings = forest.warnings.map((warning) =>
      warning.span === NOWHERE && input.place ? placed(warning.message) : formatDiagnostic(warning),
    );
    if (input.warning) warnings.unshift(placed(input.warning));
    return { status: report.status, output, warnings };
  } catch (error) {
    if (!(error instanceof PatrError)) throw error;
    return refusal(input, error instanceof LimitError ? "limit" : "error", error.message, options);
  }
}

/** The reply to an input that has no answer. */
export function refusal(input: Input, status: "limit" | "error", cause: string, options: AnswerOptions): Reply {
  const { text, place, fields = [] } = input;
  const message = status === "error" && place ? `${place}: ${cause}` : cause;
  const sentence = text ?? textOf(input);
  const report = { sentence, status, count: 0n, trees: [], unknown: [], nearest: [], message, fields };
  return {
    status,
    output: formatNamed(options.format).write(report, options),
    warnings: status === "error" ? [message] : [],
  };
}

/** Its tokens may be anything at all. */
function textOf({ sentence }: Input): string {
  if (typeof sentence === "string") return sentence;
  const texts = sentence.map((token) => (typeof token === "string" ? token : token?.text));
  return texts.filter((text) => typeof text === "string").join(" ");
}
