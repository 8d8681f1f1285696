import {
  type Grammar,
  holdsTrees,
  ItemParser,
  type NamedText,
  type TreebankTestOptions,
  testTrees,
  textOf,
} from "@patr/api";
import { readText, replaceBytes } from "@patr/files";
import { type Inputs, withPlace } from "@patr/formats";
import { counted } from "@patr/render";
import { formatDiagnostic, MemoryGuard, openText, PatrError, type Source } from "@patr/text";
import { type CorpusResult, CorpusRun, CorpusUpdate, inputFormatOf, itemMaker, readCorpus } from "@patr/tools";
import { type Command, Option } from "commander";
import { CorpusPrinter, FEW, type PrintFlags } from "../corpus-printer.ts";
import { addGrammarFlags, addParserFlags, type GrammarFlags, grammarFrom, type ParserFlags } from "../flags.ts";
import { addReadingFlags, type InputFlags, inputOptionsOf, inputsFrom } from "../input.ts";
import { FAILED, type Terminal } from "../terminal.ts";
import { warnIfWordless } from "../warnings.ts";

interface Flags extends GrammarFlags, ParserFlags, InputFlags, PrintFlags {
  readonly update?: boolean;
  readonly trees?: boolean;
}

export function define(command: Command, terminal: Terminal): void {
  addReadingFlags(addGrammarFlags(command))
    .argument(
      "<corpus>",
      "a file of sentences, with * before those that are ungrammatical; of bracketed trees; or any input of parse",
    )
    .option("--trees", "the file holds bracketed trees, where that is not detected")
    .option("--update", "record today's answers in the corpus")
    .option("--all", `explain every failure and list every unused rule, not only the first ${FEW}`)
    .option("--summary", `list the commonest failures, even if no more than ${FEW} sentences lack a parse`)
    .option("--no-summary", "never list them, which is faster")
    .addOption(new Option("--format <name>", "how to write the result").choices(["text", "json"]).default("text"));
  addParserFlags(command).action((path: string, flags: Flags) => test(terminal, path, flags));
}

async function test(terminal: Terminal, path: string, flags: Flags): Promise<void> {
  const grammar = await grammarFrom(terminal, flags);
  const bytes = readText(path);
  const options = { ...flags, start: undefined, ...inputOptionsOf(flags) };
  const file = openText(path, bytes, flags.encoding);
  const inputFormat = flags.inputFormat ?? (flags.splitSentences ? "text" : inputFormatOf(file.source));
  if (!inputFormat) warnIfWordless(terminal, grammar, flags);
  const named = { name: path, text: bytes };
  if (flags.trees || (!inputFormat && holdsTrees(grammar, named, flags.encoding)))
    return score(terminal, grammar, named, options);
  if (inputFormat && flags.update)
    throw new PatrError(`${path}: this is read as ${inputFormat} input, and --update changes only a corpus`);

  const parser = new ItemParser(grammar, options);
  const run = new CorpusRun(inputFormat ? { items: [] } : readCorpus(file.source), parser.forCorpus());
  for (const warning of file.warnings) terminal.warn(formatDiagnostic(warning));
  const printer = new CorpusPrinter(terminal, parser, flags);
  const input = { name: path, chunks: () => file.source.text };
  const inputs = inputFormat && inputsFrom(terminal, grammar, { ...flags, inputFormat }, input, []);
  const results = inputs ? testInputs(terminal, inputs, file.source, run, printer) : run;
  const update = flags.update ? new CorpusUpdate(file) : undefined;
  const memory = MemoryGuard.forFile(path);
  for await (const result of results) {
    memory.tick();
    update?.record(result);
    await printer.report(result);
    // If the output is closed, only the exit code still matters, and one failure decides it.
    if (!update && run.failures > 0 && terminal.sinceReaderLeft() !== undefined) break;
  }
  await printer.summarise(run);
  const total = counted(run.total + printer.unread.length, "sentence");
  if (!update) {
    const failures = run.failures + printer.unread.length;
    await printer.conclude(failures > 0 ? `${failures} of ${total} failed` : `${total} passed`);
    if (failures > 0) process.exitCode = FAILED;
    return;
  }
  const { revision } = update;
  if (revision.isChanged) {
    // The new text, and the same decoded again as a check, each take up to two bytes a character.
    memory.require(2 * (file.text.length === bytes.length ? 1 : 2) * file.text.length);
    await replaceBytes(path, bytes, revision.bytes());
  }
  await printer.conclude(revision.isChanged ? `today's answers are now in ${path}` : `nothing in ${path} has changed`);
  if (printer.unanswered === 0) return;
  await printer.conclude(`${printer.unanswered} of ${total} reached a limit`);
  process.exitCode = FAILED;
}

/** Tests the sentences of a file that `parse` reads. One that is malformed costs only itself. */
async function* testInputs(
  terminal: Terminal,
  inputs: Inputs,
  source: Source,
  run: CorpusRun,
  printer: CorpusPrinter,
): AsyncIterable<CorpusResult> {
  const itemOf = itemMaker(source);
  for await (const input of inputs) {
    if (input.warning) terminal.warn(withPlace(input, `warning: ${input.warning}`));
    try {
      if (input.error !== undefined) throw new PatrError(input.error);
      yield run.test(itemOf(input, input.text ?? textOf(input)));
    } catch (error) {
      if (!(error instanceof PatrError)) throw error;
      printer.refuse(withPlace(input, error.message));
    }
  }
  if (run.total + printer.unread.length === 0) throw new PatrError(`${source.name}: the file has no sentences`);
}

async function score(
  terminal: Terminal,
  grammar: Grammar,
  file: NamedText,
  flags: TreebankTestOptions & Pick<Flags, "update" | "format">,
): Promise<void> {
  if (flags.update) throw new PatrError(`${file.name}: this is a file of trees, and --update changes only a corpus`);
  const { warnings, ...report } = testTrees(grammar, file, flags);
  await terminal.trace(warnings.map((warning) => formatDiagnostic(warning)));
  await terminal.write(flags.format === "json" ? `${JSON.stringify(report)}\n` : report.toString());
}
