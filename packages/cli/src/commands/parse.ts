import { createReadStream, fstatSync, statSync } from "node:fs";
import type { AnswerOptions, Grammar } from "@patr/api";
import {
  DEFAULT_MAX_TREES,
  documentOf,
  type Replies,
  readInputs,
  requireChart,
  type StreamSource,
  splitComment,
} from "@patr/api";
import { answerOnThreads, MAX_JOBS } from "@patr/api/node";
import { fileError } from "@patr/files";
import { commentedInput, INPUT_FORMATS, type InputFormat } from "@patr/formats";
import { FEATURE_CHOICES, FORMATS } from "@patr/render";
import { Repeats } from "@patr/text";
import { type Command, InvalidArgumentError, Option } from "commander";
import {
  addGrammarFlags,
  addParserFlags,
  choice,
  collect,
  type GrammarFlags,
  grammarFrom,
  type ParserFlags,
  wholeNumber,
} from "../flags.ts";
import type { Progress } from "../progress.ts";
import { BROKEN_PIPE, FAILED, GRACE_MILLISECONDS, type Terminal } from "../terminal.ts";
import { warnIfOverridden, warnIfUnnamed, warnIfUnwanted, warnIfWordless } from "../warnings.ts";

interface Flags extends GrammarFlags, ParserFlags, AnswerOptions {
  readonly input?: string;
  readonly inputFormat?: InputFormat;
  readonly splitSentences?: boolean;
  readonly fallback?: readonly string[];
  readonly phrases?: readonly string[];
  readonly jobs: number;
  readonly strict?: boolean;
  readonly trace?: boolean;
}

const STDIN = 0;
/** The place and the message of a warning. */
const PLACED = /^(.*?): warning: (.*)/;

export function define(command: Command, terminal: Terminal): void {
  addGrammarFlags(command)
    .argument("[sentence...]", "the sentences; if there are none, the input is read")
    .option("-i, --input <file>", "a file of sentences, in place of standard input")
    .addOption(new Option("--input-format <name>", "detected if not given").choices(Object.keys(INPUT_FORMATS)))
    .option("--split-sentences", "find the sentences in running text, wherever its lines end")
    .option("--split-words", "split words from punctuation, and from each other where there are no spaces")
    .option("--fallback <category>", "a category for unknown words; may be repeated", collect)
    .addOption(choice("--format <name>", "how to write the answers", Object.keys(FORMATS)))
    .addOption(choice("--features <which>", "whose features text, svg and latex show", FEATURE_CHOICES))
    .option("--max-trees <n>", "the parses to show for each sentence; 0 only counts", wholeNumber(0), DEFAULT_MAX_TREES)
    .option("--best", "find only the most probable parse, with no count")
    .option("--fragments", "for a sentence with no parse, give its best cover by phrases")
    .option("--phrases <categories>", "give the longest phrases of these categories, separated by commas", categoryList)
    .option("--stats", "give the work that each sentence took, as counters")
    .option("--trace", "write each edge of the chart on standard error, as a dotted rule")
    .option("--jobs <n>", "the threads to parse on; the output is the same", wholeNumber(1, MAX_JOBS), 1)
    .option("--strict", "exit with 1 if a sentence has no parse");
  addParserFlags(command).action((sentences: string[], flags: Flags) => parse(terminal, sentences, flags));
}

function categoryList(text: string, earlier: readonly string[] = []): string[] {
  const names = text.split(",").map((name) => name.trim());
  if (names.includes("")) throw new InvalidArgumentError("It must be one or more categories, separated by commas.");
  return [...earlier, ...names];
}

async function parse(terminal: Terminal, sentences: string[], flags: Flags): Promise<void> {
  const input = new InputFile(flags.input);
  const grammar = await grammarFrom(terminal, flags);
  if (flags.trace || flags.stats) requireChart(grammar);
  warnIfUnwanted(terminal, grammar, flags.fallback);
  warnIfUnnamed(terminal, grammar, flags.phrases);
  if (sentences.length > 0 && flags.input !== undefined)
    terminal.warn(`warning: ${input.name} is not read, since "${sentences[0]}" is given as a sentence`);
  if (flags.features === "all" && (flags.format === "jsonl" || flags.format === "brackets"))
    terminal.warn(`warning: --features does not change ${flags.format}; xml has every node's features for programs`);
  const { name } = input;
  const hasComments = !flags.splitWords;
  const read = (source: StreamSource, format?: InputFormat) =>
    readInputs(grammar, source, { ...flags, name, input: format, onWarning: terminal.warn }, hasComments);
  const typed = flags.splitSentences
    ? read(sentences.join("\n\n"), "text")
    : sentences.map((sentence) =>
        hasComments ? commentedInput(sentence, splitComment(grammar, sentence)) : { sentence },
      );
  const inputs = sentences.length > 0 ? typed : read(input.chunks(terminal), flags.inputFormat);
  const replies = answerOnThreads(grammar, inputs, {
    ...flags,
    start: undefined,
    fallback: flags.fallback?.map((category) => ({ category })),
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
  let hasUnknownWords = false;
  for await (const batch of replies) {
    for (const { status, warnings } of batch) {
      if (flags.strict && status !== "ok") process.exitCode = FAILED;
      if (status === "unknown-word" && !hasUnknownWords) {
        warnIfWordless(terminal, grammar, flags);
        warnIfOverridden(terminal, grammar);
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
}

/** A file, or standard input. */
class InputFile {
  readonly name: string;
  readonly size: number | undefined;
  readonly #path: string | undefined;
  #isFile: boolean | undefined;
  bytesRead = 0;

  constructor(path: string | undefined) {
    this.#path = path === "-" ? undefined : path;
    this.name = this.#path ?? "<stdin>";
    try {
      const stats = this.#path === undefined ? undefined : statSync(this.#path);
      [this.size, this.#isFile] = [stats?.size, stats?.isFile()];
    } catch (error) {
      throw fileError(this.name, error);
    }
  }

  /** A pipe or a terminal may have no end. */
  get hasEnd(): boolean {
    this.#isFile ??= fstatSync(STDIN).isFile();
    return this.#isFile;
  }

  get isTyped(): boolean {
    return this.#path === undefined && process.stdin.isTTY;
  }

  async *chunks(terminal: Terminal): AsyncIterable<Uint8Array> {
    if (this.isTyped) terminal.warn("Type a sentence on each line. Ctrl-D ends the input.");
    try {
      for await (const chunk of this.#path === undefined ? process.stdin : createReadStream(this.#path)) {
        yield chunk;
        this.bytesRead += chunk.length;
      }
    } catch (error) {
      throw fileError(this.name, error);
    }
  }
}
