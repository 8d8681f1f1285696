import {
  causeOf,
  examine,
  type Grammar,
  holdsTrees,
  type NamedText,
  Parser,
  splitComment,
  testTrees,
  warningAbout,
} from "@patr/api";
import { readText, replaceBytes } from "@patr/files";
import { counted, failureText, isStarredAndUnknown, summaryText } from "@patr/render";
import { formatDiagnostic, MemoryGuard, PatrError } from "@patr/text";
import { type CorpusResult, type CorpusRun, CorpusUpdate } from "@patr/tools";
import type { Command } from "commander";
import { addGrammarFlags, addParserFlags, type GrammarFlags, grammarFrom, type ParserFlags } from "../flags.ts";
import { FAILED, type Terminal } from "../terminal.ts";
import { warnIfOverridden, warnIfWordless } from "../warnings.ts";

interface Flags extends GrammarFlags, ParserFlags {
  readonly update?: boolean;
  readonly all?: boolean;
  readonly trees?: boolean;
}

/** Without `--all`, the most unused rules that are listed, failures that are explained, and comments that get a warning. */
const FEW = 10;

export function define(command: Command, terminal: Terminal): void {
  addGrammarFlags(command)
    .argument("<corpus>", "a file of sentences, with * before those that are ungrammatical; or of bracketed trees")
    .option("--trees", "the file holds bracketed trees, where that is not detected")
    .option("--update", "record today's answers in the corpus")
    .option("--all", `explain every failure and list every unused rule, not only the first ${FEW}`);
  addParserFlags(command).action((path: string, flags: Flags) => test(terminal, path, flags));
}

async function test(terminal: Terminal, path: string, flags: Flags): Promise<void> {
  const grammar = await grammarFrom(terminal, flags);
  warnIfWordless(terminal, grammar, flags);
  const bytes = readText(path);
  const options = { ...flags, start: undefined };
  const named = { name: path, text: bytes };
  if (flags.trees || holdsTrees(grammar, named, flags.encoding)) return score(terminal, grammar, named, options);
  const { file, run } = examine(grammar, bytes, { ...options, name: path });
  for (const warning of file.warnings) terminal.warn(formatDiagnostic(warning));
  const update = flags.update ? new CorpusUpdate(file) : undefined;
  const printer = new ResultPrinter(terminal, new Parser(grammar, options), flags.all ? Infinity : FEW);
  const memory = MemoryGuard.forFile(path);
  for (const result of run) {
    memory.tick();
    update?.record(result);
    await printer.report(result);
    // If the output is closed, only the exit code still matters, and one failure decides it.
    if (!update && run.failures > 0 && terminal.sinceReaderLeft() !== undefined) break;
  }
  await printer.summarise(run);
  const total = counted(run.total, "sentence");
  if (!update) {
    await terminal.write(run.failures > 0 ? `${run.failures} of ${total} failed\n` : `${total} passed\n`);
    if (run.failures > 0) process.exitCode = FAILED;
    return;
  }
  const { revision } = update;
  if (revision.isChanged) {
    // The new text, and the same decoded again as a check, each take up to two bytes a character.
    memory.require(2 * (file.text.length === bytes.length ? 1 : 2) * file.text.length);
    await replaceBytes(path, bytes, revision.bytes());
  }
  await terminal.write(
    revision.isChanged ? `today's answers are now in ${path}\n` : `nothing in ${path} has changed\n`,
  );
  if (printer.unanswered === 0) return;
  await terminal.write(`${printer.unanswered} of ${total} reached a limit\n`);
  process.exitCode = FAILED;
}

async function score(terminal: Terminal, grammar: Grammar, file: NamedText, flags: Flags): Promise<void> {
  if (flags.update) throw new PatrError(`${file.name}: this is a file of trees, and --update changes only a corpus`);
  const report = testTrees(grammar, file, flags);
  await terminal.trace(report.warnings.map((warning) => formatDiagnostic(warning)));
  await terminal.write(report.toString());
}

/** Shows each result as it comes, and keeps only what the summary needs. */
class ResultPrinter {
  /** How many sentences reached a limit. */
  unanswered = 0;
  readonly #terminal: Terminal;
  readonly #parser: Parser;
  readonly #most: number;
  readonly #starredAndUnknown: CorpusResult[] = [];
  #explained = 0;
  #comments = 0;
  #hasUnknownWords = false;

  constructor(terminal: Terminal, parser: Parser, most: number) {
    this.#terminal = terminal;
    this.#parser = parser;
    this.#most = most;
  }

  async report(result: CorpusResult): Promise<void> {
    const { item, status, changes } = result;
    const { grammar } = this.#parser;
    const warning = warningAbout(result);
    if (warning && this.#comments++ < this.#most) this.#terminal.warn(formatDiagnostic(warning));
    if (status === "unknown-word" && !this.#hasUnknownWords) warnIfOverridden(this.#terminal, grammar);
    this.#hasUnknownWords ||= status === "unknown-word";
    if (isStarredAndUnknown(result)) this.#starredAndUnknown.push(result);
    if (changes.some(({ kind }) => kind === "limit")) this.unanswered++;
    if (changes.length === 0 || this.#terminal.sinceReaderLeft() !== undefined) return;
    const explains = status === "no-parse" && this.#explained++ < this.#most;
    const cause = explains
      ? causeOf(grammar, this.#parser.parse(splitComment(grammar, item.sentence).sentence))
      : undefined;
    await this.#terminal.write(`${this.#terminal.forCommand(failureText(result, cause))}\n`);
  }

  async summarise(run: CorpusRun): Promise<void> {
    const more = this.#comments - this.#most;
    if (more > 0) this.#terminal.warn(`warning: ${counted(more, "more comment")} after a sentence, which --all shows`);
    await this.#terminal.write(summaryText(run, this.#starredAndUnknown, this.#most));
  }
}
