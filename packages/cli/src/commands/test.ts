import { causeOf } from "@patr/api/cause";
import { examine } from "@patr/api/corpus";
import { readBytes } from "@patr/api/node/files";
import { replaceText } from "@patr/api/node/replace";
import { Parser } from "@patr/api/parser";
import { counted, failureText, summaryText } from "@patr/render";
import { type CorpusResult, updateCorpus } from "@patr/tools";
import type { Command } from "commander";
import {
  addGrammarFlags,
  addParserFlags,
  type GrammarFlags,
  grammarFrom,
  type ParserFlags,
  warnIfWordless,
} from "../flags.ts";
import { FAILED, write } from "../terminal.ts";

interface Flags extends GrammarFlags, ParserFlags {
  readonly update?: boolean;
  readonly all?: boolean;
}

/** Without `--all`, so many unused rules are listed, and so many failures explained. */
const FEW = 10;

export function define(command: Command): void {
  addGrammarFlags(command)
    .argument("<corpus>", "a file of sentences, with * before those that are ungrammatical")
    .option("--update", "record today's answers in the corpus")
    .option("--all", `explain every failure and list every unused rule, not only the first ${FEW}`);
  addParserFlags(command).action(test);
}

async function test(path: string, flags: Flags): Promise<void> {
  const grammar = await grammarFrom(flags);
  warnIfWordless(grammar, flags);
  const bytes = readBytes(path);
  const options = { ...flags, start: undefined };
  const parser = new Parser(grammar, options);
  const most = flags.all ? Infinity : FEW;
  let explained = 0;
  const onResult = (result: CorpusResult): void => {
    if (result.changes.length === 0) return;
    const explains = result.status === "no-parse" && explained++ < most;
    const cause = explains ? causeOf(grammar, parser.parse(result.item.sentence)) : undefined;
    process.stdout.write(`${failureText(result, cause)}\n`);
  };
  const report = examine(grammar, bytes, { ...options, name: path, onResult });
  const { results, failures, corpus } = report;
  await write(summaryText(report, most));
  const total = counted(results.length, "sentence");
  if (!flags.update) {
    await write(failures > 0 ? `${failures} of ${total} failed\n` : `${total} passed\n`);
    if (failures > 0) process.exitCode = FAILED;
    return;
  }
  const text = updateCorpus(report);
  if (text !== corpus.source.text) replaceText(path, bytes, text);
  const unanswered = results.filter(({ changes }) => changes.some(({ kind }) => kind === "limit")).length;
  await write(
    text === corpus.source.text ? `nothing in ${path} has changed\n` : `today's answers are now in ${path}\n`,
  );
  if (unanswered === 0) return;
  await write(`${unanswered} of ${total} reached a limit\n`);
  process.exitCode = FAILED;
}
