import type { AnswerOptions, Grammar } from "@patr/api";
import { DEFAULT_MAX_TREES, documentOf, type Replies, requireChart, Summary } from "@patr/api";
import { answerOnThreads, MAX_JOBS } from "@patr/api/node";
import { FEATURE_CHOICES, FORMATS } from "@patr/render";
import { Repeats } from "@patr/text";
import type { Command } from "commander";
import {
  addGrammarFlags,
  addParserFlags,
  categoryList,
  choice,
  type GrammarFlags,
  grammarFrom,
  type ParserFlags,
  wholeNumber,
} from "../flags.ts";
import { addInputFlags, InputFile, type InputFlags, inputOptionsOf, inputsFrom } from "../input.ts";
import type { Progress } from "../progress.ts";
import { BROKEN_PIPE, FAILED, GRACE_MILLISECONDS, type Terminal } from "../terminal.ts";
import { warnIfImpure, warnIfOverridden, warnIfUncut, warnIfUnnamed, warnIfWordless } from "../warnings.ts";

interface Flags extends GrammarFlags, InputFlags, ParserFlags, AnswerOptions {
  readonly phrases?: readonly string[];
  readonly jobs: number;
  readonly strict?: boolean;
  readonly trace?: boolean;
}

/** The place and the message of a warning. */
const PLACED = /^(.*?): warning: (.*)/;

export function define(command: Command, terminal: Terminal): void {
  addInputFlags(addGrammarFlags(command))
    .argument("[sentence...]", "the sentences; if there are none, the input is read")
    .addOption(choice("--format <name>", "how to write the answers", Object.keys(FORMATS)))
    .addOption(choice("--features <which>", "whose features text, svg and latex show", FEATURE_CHOICES))
    .option("--morphs", "show each analysed word as its morphs, with their glosses")
    .option("--glosses", "show the sentence as an interlinear text, over each tree")
    .option("--max-trees <n>", "the parses to show for each sentence; 0 only counts", wholeNumber(0), DEFAULT_MAX_TREES)
    .option("--best", "find only the most probable parse, with no count")
    .option("--fragments", "for a sentence with no parse, give its best cover by phrases")
    .option("--phrases <categories>", "give the longest phrases of these categories, separated by commas", categoryList)
    .option("--explain", "say why a sentence has no parse, with its clashes, in every format")
    .option("--summary", "end with the coverage and the commonest causes of failure, on standard error")
    .option("--stats", "give the work that each sentence took, as counters")
    .option("--trace", "write each edge of the chart on standard error, as a dotted rule")
    .option("--jobs <n>", "the threads to parse on; the output is the same", wholeNumber(1, MAX_JOBS), 1)
    .option("--strict", "exit with 1 if a sentence has no parse");
  addParserFlags(command).action((sentences: string[], flags: Flags) => parse(terminal, sentences, flags));
}

async function parse(terminal: Terminal, sentences: string[], flags: Flags): Promise<void> {
  const input = new InputFile(flags.input);
  const inputOptions = inputOptionsOf(flags);
  const grammar = await grammarFrom(terminal, flags, { onlyParses: !inputOptions.repair });
  if (flags.trace || flags.stats) requireChart(grammar);
  warnIfUnnamed(terminal, grammar, flags.phrases);
  if (flags.fragments || flags.phrases || flags.explain) warnIfImpure(terminal, grammar);
  if (flags.features === "all" && (flags.format === "jsonl" || flags.format === "brackets"))
    terminal.warn(`warning: --features does not change ${flags.format}; xml has every node's features for programs`);
  const inputs = inputsFrom(terminal, grammar, flags, input, sentences);
  const replies = answerOnThreads(grammar, inputs, {
    ...flags,
    start: undefined,
    ...inputOptions,
    writeTrace: flags.trace ? (lines) => terminal.trace(lines) : undefined,
    width: process.stdout.columns || undefined,
  });
  const isWatched = process.stderr.isTTY && sentences.length === 0 && !input.isTyped && !flags.trace;
  const progress = isWatched ? new (await import("../progress.ts")).Progress(input.size) : undefined;
  try {
    for await (const text of documentOf(noted(terminal, replies, grammar, flags, input, progress), flags.format)) {
      await terminal.write(text);
      const exitCode = earlyExit(terminal, flags, sentences.length > 0 || input.hasEnd);
      if (exitCode === undefined) continue;
      progress?.finish();
      process.exit(exitCode);
    }
  } finally {
    progress?.finish();
  }
}

/** The code to exit with at once, if the reader has left. The rest of the input then matters only to `--strict`. */
function earlyExit(terminal: Terminal, { strict }: Flags, hasEnd: boolean): number | undefined {
  const waited = terminal.sinceReaderLeft();
  if (waited === undefined) return undefined;
  if (!strict) return 0;
  if (process.exitCode === FAILED) return FAILED;
  return hasEnd || waited < GRACE_MILLISECONDS ? undefined : BROKEN_PIPE;
}

/** Passes the replies on, and sees to all that they mean besides output. */
async function* noted(
  terminal: Terminal,
  replies: Replies,
  grammar: Grammar,
  flags: Flags,
  input: InputFile,
  progress?: Progress,
): Replies {
  const repeats = new Repeats();
  const summary = flags.summary ? new Summary() : undefined;
  let hasUnknownWords = false;
  for await (const batch of replies) {
    for (const { status, warnings, summarised } of batch) {
      if (summarised) summary?.add(summarised);
      if (flags.strict && status !== "ok") process.exitCode = FAILED;
      if (status === "unknown-word" && !hasUnknownWords) {
        warnIfWordless(terminal, grammar, flags);
        warnIfOverridden(terminal, grammar);
        warnIfUncut(terminal, grammar);
      }
      hasUnknownWords ||= status === "unknown-word";
      for (const warning of warnings) {
        const [, place = "", message = warning] = PLACED.exec(warning) ?? [];
        if (repeats.isFirst(message, place)) terminal.warn(warning);
      }
    }
    progress?.advance(batch, input.bytesRead);
    yield batch;
  }
  for (const line of repeats.summary()) terminal.warn(line);
  if (!summary) return;
  progress?.finish();
  terminal.warn(`${summary}`);
}
