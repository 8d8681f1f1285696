// From one piece of input to the text that answers it: the unit of work of a stream, on any thread.

import { type Input, withPlace } from "@patr/formats";
import type { Report } from "@patr/render";
import { formatDiagnostic, LimitError, PatrError } from "@patr/text";
import { NOWHERE } from "@patr/words";
import { chartModelOf } from "../charted.ts";
import { type Forest, ForestView, type FormatOptions, type OutputFormat } from "../forest.ts";
import { categoriesOf } from "../fragments.ts";
import { requireChart } from "../grammar.ts";
import type { Parser } from "../parser.ts";
import { formatNamed } from "../results/renderers.ts";
import type { Summarised } from "../summary.ts";
import type { Failures } from "../tools/cause.ts";
import { checkDrawOptions } from "../tree.ts";
import type { AnalysedSentences } from "./analysed.ts";
import { type TraceWriter, traceOf } from "./trace.ts";

export interface AnswerOptions extends FormatOptions {
  readonly format: OutputFormat;
  readonly explain?: boolean;
  /** Whether each reply is to have what a `Summary` reads. */
  readonly summary?: boolean;
  /** A function cannot go to another thread, so sentences that are traced are parsed on this one. */
  readonly writeTrace?: TraceWriter;
}

/** Plain data, so that it can pass between threads. */
export interface Reply {
  readonly status: Report["status"];
  readonly output: string;
  readonly summarised?: Summarised;
  /** For standard error. */
  readonly warnings: readonly string[];
}

/** Answers the inputs of one stream. It waits only for code that few runs need, and that is therefore loaded late. */
export class Answerer {
  readonly #parser: Parser;
  readonly #options: AnswerOptions;
  #analysed: AnalysedSentences | undefined;
  #failures: Failures | undefined;

  /** Throws a `PatrError` if an option has a value that it cannot have. */
  constructor(parser: Parser, options: AnswerOptions) {
    checkDrawOptions(options);
    if (options.writeTrace || options.stats) requireChart(parser.grammar);
    if (options.fragments || options.phrases !== undefined) chartModelOf(parser.grammar, "finding phrases");
    if (options.phrases !== undefined) categoriesOf(options.phrases);
    this.#parser = parser;
    this.#options = options;
  }

  async answer(input: Input): Promise<Reply> {
    if (input.error !== undefined) return refusal(input, "error", input.error, this.#options);
    try {
      return await this.#parse(input);
    } catch (error) {
      if (!(error instanceof PatrError)) throw error;
      return refusal(input, error instanceof LimitError ? "limit" : "error", error.message, this.#options);
    }
  }

  async #parse(input: Input): Promise<Reply> {
    const options = this.#options;
    const { grammar } = this.#parser;
    if (input.analyses) this.#analysed ??= new (await import("./analysed.ts")).AnalysedSentences(grammar);
    const forest = this.#parser.parse(this.#analysed?.sentenceOf(input) ?? input.sentence);
    const sentence = input.text ?? forest.sentence;
    if (options.writeTrace) await options.writeTrace(traceOf(forest, sentence));
    // Unless asked, only someone who reads trees is told why there are none: finding out takes far longer than parsing.
    const explains =
      !options.explain && options.format === "text" && options.maxTrees !== 0 && forest.status === "no-parse";
    if (options.explain || options.summary)
      this.#failures ??= new (await import("../tools/cause.ts")).Failures(this.#parser);
    const failure = this.#failures?.of(forest);
    const report: Report = {
      ...ForestView.reportOf(forest, options, sentence),
      ...(explains && { message: (await import("../tools/cause.ts")).causeOf(grammar, forest) }),
      failure: options.explain ? failure : undefined,
      fields: input.fields ?? [],
    };
    const output = formatNamed(options.format).write(report, options);
    const { status, unknown } = forest;
    const summarised = options.summary ? { sentence, status, unknown: [...unknown], ...failure } : undefined;
    return { status, output, summarised, warnings: warningsOf(forest, input) };
  }
}

function warningsOf(forest: Forest, input: Input): string[] {
  const placed = (message: string) => withPlace(input, `warning: ${message}`);
  const warnings = forest.warnings.map((warning) =>
    warning.span === NOWHERE && input.place ? placed(warning.message) : formatDiagnostic(warning),
  );
  return input.warning ? [placed(input.warning), ...warnings] : warnings;
}

/** The reply to an input that has no answer. */
export function refusal(input: Input, status: "limit" | "error", cause: string, options: AnswerOptions): Reply {
  const { text, fields = [] } = input;
  const message = status === "error" ? withPlace(input, cause) : cause;
  const sentence = text ?? textOf(input);
  const report = { sentence, status, count: 0n, trees: [], unknown: [], nearest: [], message, fields };
  return {
    status,
    output: formatNamed(options.format).write(report, options),
    summarised: options.summary ? { sentence, status } : undefined,
    warnings: status === "error" ? [message] : [],
  };
}

/** Its tokens may be anything at all. */
export function textOf({ sentence }: Input): string {
  if (typeof sentence === "string") return sentence;
  const texts = sentence.map((token) => (typeof token === "string" ? token : token?.text));
  return texts.filter((text) => typeof text === "string").join(" ");
}
