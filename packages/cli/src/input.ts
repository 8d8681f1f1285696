// Where the sentences of `parse`, `explain` and `test` come from: the arguments, a file or standard input.
import { createReadStream, fstatSync, statSync } from "node:fs";
import { type Grammar, readInputs, type StreamSource, splitComment } from "@patr/api";
import { fileError } from "@patr/files";
import { commentedInput, INPUT_FORMATS, type InputFormat, type Inputs } from "@patr/formats";
import { type Command, Option } from "commander";
import { collect, type GrammarFlags } from "./flags.ts";
import type { Terminal } from "./terminal.ts";
import { warnIfUnwanted } from "./warnings.ts";

export interface InputFlags {
  readonly input?: string;
  readonly inputFormat?: InputFormat;
  readonly splitSentences?: boolean;
  readonly splitWords?: boolean;
  readonly fallback?: readonly string[];
  readonly repair?: boolean;
  readonly filler?: readonly string[];
}

const STDIN = 0;

export function addInputFlags(command: Command): Command {
  return addReadingFlags(command.option("-i, --input <file>", "a file of sentences, in place of standard input"));
}

/** The flags that say how input is read, wherever it comes from. */
export function addReadingFlags(command: Command): Command {
  return command
    .addOption(new Option("--input-format <name>", "detected if not given").choices(Object.keys(INPUT_FORMATS)))
    .option("--split-sentences", "find the sentences in running text, wherever its lines end")
    .option("--split-words", "split words from punctuation, and from each other where there are no spaces")
    .option("--fallback <category>", "a category for unknown words; may be repeated", collect)
    .option("--repair", "if a sentence fails, let near misses of known words stand for them, and say so")
    .option(
      "--filler <words>",
      "a word or a phrase that repair may leave out; may be repeated, and implies --repair",
      collect,
    );
}

/** The parser's option for the flag `--fallback`. */
export const fallbackOf = ({ fallback }: InputFlags) => fallback?.map((category) => ({ category }));

/** The parser's options for the flags whose values are not options as they stand. */
export const inputOptionsOf = (flags: InputFlags) => ({
  fallback: fallbackOf(flags),
  repair: Boolean(flags.repair || flags.filler) && { fillers: flags.filler },
});

/** The `sentences` of the command line, or if there are none, those of the input. */
export function inputsFrom(
  terminal: Terminal,
  grammar: Grammar,
  flags: GrammarFlags & InputFlags,
  input: { readonly name: string; chunks(terminal: Terminal): StreamSource },
  sentences: readonly string[],
): Inputs {
  warnIfUnwanted(terminal, grammar, flags.fallback);
  if (sentences.length > 0 && flags.input !== undefined)
    terminal.warn(`warning: ${input.name} is not read, since "${sentences[0]}" is given as a sentence`);
  const { name } = input;
  const hasComments = !flags.splitWords;
  const read = (source: StreamSource, format?: InputFormat) =>
    readInputs(grammar, source, { ...flags, name, input: format, onWarning: terminal.warn }, hasComments);
  const typed = flags.splitSentences
    ? read(sentences.join("\n\n"), "text")
    : sentences.map((sentence) =>
        hasComments ? commentedInput(sentence, splitComment(grammar, sentence)) : { sentence },
      );
  return sentences.length > 0 ? typed : read(input.chunks(terminal), flags.inputFormat);
}

/** A file, or standard input. */
export class InputFile {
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

  async *chunks(terminal: Terminal, item = "sentence"): AsyncIterable<Uint8Array> {
    if (this.isTyped) terminal.warn(`Type a ${item} on each line. Ctrl-D ends the input.`);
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
