import { analyseWord } from "@patr/api";
import { linesOf } from "@patr/formats";
import { analysedWordJson, analysedWordText } from "@patr/render";
import { formatDiagnostic, formatPlace, PatrError, Repeats } from "@patr/text";
import { ANALYSE_TIMEOUT } from "@patr/tools";
import type { Command } from "commander";
import { addGrammarFlags, choice, type GrammarFlags, grammarFrom, positive } from "../flags.ts";
import { InputFile } from "../input.ts";
import { FAILED, REFUSED, type Terminal } from "../terminal.ts";

interface Flags extends GrammarFlags {
  readonly input?: string;
  readonly format: "text" | "jsonl";
  readonly features?: boolean;
  readonly timeout: number;
  readonly strict?: boolean;
}

export function define(command: Command, terminal: Terminal): void {
  addGrammarFlags(command, { optional: true })
    .argument("[word...]", "the words; if there are none, the input has one on each line")
    .option("-i, --input <file>", "a file of words, in place of standard input")
    .addOption(choice("--format <name>", "how to write the answers", ["text", "jsonl"]))
    .option("--features", "in text, show the features of each analysis")
    .option("--timeout <seconds>", "the time that one word may take", positive, ANALYSE_TIMEOUT)
    .option("--strict", "exit with 1 if a word has no analysis")
    .action((words: string[], flags: Flags) => run(terminal, words, flags));
}

async function run(terminal: Terminal, words: string[], flags: Flags): Promise<void> {
  if (!flags.grammar && !flags.lexicon && !flags.morphology)
    throw new PatrError("name an analyser with -m, a lexicon with -l, or a grammar with -g");
  const input = new InputFile(flags.input);
  const grammar = await grammarFrom(terminal, flags);
  const repeats = new Repeats();
  const answer = (word: string): string => {
    const found = analyseWord(grammar, word, flags);
    if (flags.strict && found.analyses.length === 0) process.exitCode ??= FAILED;
    for (const warning of found.warnings)
      if (flags.grammar && repeats.isFirst(warning.message, formatPlace(warning.span)))
        terminal.warn(formatDiagnostic(warning));
    return flags.format === "jsonl" ? `${analysedWordJson(found)}\n` : analysedWordText(found, Boolean(flags.features));
  };
  if (words.length > 0 && flags.input !== undefined)
    terminal.warn(`warning: ${input.name} is not read, since "${words[0]}" is given as a word`);
  const reading = { name: input.name, encoding: flags.encoding, onWarning: terminal.warn };
  for await (const { number, text, error } of linesOf(
    words.length > 0 ? words : input.chunks(terminal, "word"),
    reading,
  )) {
    if (error !== undefined) {
      terminal.warn(`${input.name}:${number}: ${error}`);
      process.exitCode = REFUSED;
    } else if (text.trim() !== "") await terminal.write(answer(text.trim()));
    if (terminal.sinceReaderLeft() !== undefined) return;
  }
  for (const line of repeats.summary()) terminal.warn(line);
}
