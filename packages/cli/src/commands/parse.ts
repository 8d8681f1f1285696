import { createReadStream } from "node:fs";
import { type AnswerOptions, answer } from "@patr/api/answering";
import { DEFAULT_MAX_TREES, formatNamed } from "@patr/api/forest";
import { INPUT_FORMATS, type InputFormat, inputsOf } from "@patr/api/input/formats";
import { linesOf } from "@patr/api/input/lines";
import { fileError } from "@patr/api/node/files";
import { Parser } from "@patr/api/parser";
import { FORMATS } from "@patr/render";
import { type Command, Option } from "commander";
import {
  addGrammarFlags,
  addParserFlags,
  choice,
  type GrammarFlags,
  grammarFrom,
  type ParserFlags,
  wholeNumber,
} from "../flags.ts";
import { FAILED, warn, write } from "../terminal.ts";

interface Flags extends GrammarFlags, ParserFlags, AnswerOptions {
  readonly input?: string;
  readonly inputFormat?: InputFormat;
  readonly strict?: boolean;
}

export function define(command: Command): void {
  addGrammarFlags(command)
    .argument("[sentence...]", "the sentences; if there are none, the input is read")
    .option("-i, --input <file>", "a file of sentences, in place of standard input")
    .addOption(new Option("--input-format <name>", "detected if not given").choices(Object.keys(INPUT_FORMATS)))
    .addOption(choice("--format <name>", "how to write the answers", Object.keys(FORMATS)))
    .option("--max-trees <n>", "the parses to show for each sentence; 0 only counts", wholeNumber(0), DEFAULT_MAX_TREES)
    .option("--strict", "exit with 1 if a sentence has no parse");
  addParserFlags(command).action(parse);
}

async function parse(sentences: string[], flags: Flags): Promise<void> {
  const grammar = await grammarFrom(flags);
  const parser = new Parser(grammar, { ...flags, start: undefined });
  const options = { ...flags, width: process.stdout.columns || undefined };
  const inputs =
    sentences.length > 0
      ? sentences.map((sentence) => ({ sentence }))
      : inputsOf(linesOf(bytesOf(flags.input)), { name: flags.input ?? "<stdin>", input: flags.inputFormat, grammar });
  const { opening = "", closing = "" } = formatNamed(flags.format);
  const warned = new Set<string>();
  await write(opening);
  for await (const input of inputs) {
    const { status, output, warnings } = answer(parser, input, options);
    for (const warning of warnings) if (!warned.has(warning)) warn(warning);
    for (const warning of warnings) warned.add(warning);
    if (flags.strict && status !== "ok") process.exitCode = FAILED;
    await write(output);
  }
  await write(closing);
}

async function* bytesOf(path: string | undefined): AsyncIterable<Uint8Array> {
  try {
    yield* path === undefined || path === "-" ? process.stdin : createReadStream(path);
  } catch (error) {
    throw fileError(path ?? "<stdin>", error);
  }
}
