import { type CompleteOptions, type Completion, type Offer, Parser } from "@patr/api";
import { linesOf } from "@patr/formats";
import { listed } from "@patr/render";
import { displayWidth, revealed } from "@patr/text";
import { COMPLETE_TIMEOUT } from "@patr/tools";
import type { Command } from "commander";
import { addGrammarFlags, choice, collect, type GrammarFlags, grammarFrom, positive, wholeNumber } from "../flags.ts";
import { fallbackOf, InputFile, type InputFlags } from "../input.ts";
import { FAILED, REFUSED, type Terminal } from "../terminal.ts";
import { warnIfImpure, warnIfUnwanted, warnIfWordless, warnIfWrongStart } from "../warnings.ts";

interface Flags extends GrammarFlags, InputFlags, CompleteOptions {
  readonly format: "text" | "jsonl";
  readonly strict?: boolean;
}

/** In text, a hopeless prefix is told of so many words that could have stood in the place of its bad one. */
const MAX_EXPECTED = 12;

export function define(command: Command, terminal: Terminal): void {
  addGrammarFlags(command)
    .argument("[prefix...]", "the beginnings of sentences; if there are none, the input has one on each line")
    .option("-i, --input <file>", "a file of prefixes, in place of standard input")
    .option("--split-words", "split words from punctuation, and from each other where there are no spaces")
    .option("--fallback <category>", "a category for unknown words; may be repeated", collect)
    .addOption(choice("--format <name>", "how to write the answers", ["text", "jsonl"]))
    .option("--examples", "give a whole sentence for each word")
    .option("--max <n>", "the most words to give for a prefix", wholeNumber(0))
    .option("--timeout <seconds>", "the time that one prefix may take", positive, COMPLETE_TIMEOUT)
    .option("--strict", "exit with 1 if no sentence starts with a prefix")
    .action((prefixes: string[], flags: Flags) => run(terminal, prefixes, flags));
}

async function run(terminal: Terminal, prefixes: string[], flags: Flags): Promise<void> {
  const input = new InputFile(flags.input);
  const grammar = await grammarFrom(terminal, flags);
  warnIfWordless(terminal, grammar, flags);
  warnIfImpure(terminal, grammar);
  warnIfWrongStart(terminal, grammar);
  warnIfUnwanted(terminal, grammar, flags.fallback);
  if (prefixes.length > 0 && flags.input !== undefined)
    terminal.warn(`warning: ${input.name} is not read, since "${prefixes[0]}" is given as a prefix`);
  const parser = new Parser(grammar, { splitWords: flags.splitWords, fallback: fallbackOf(flags) });
  const answer = (prefix: string): Promise<void> => {
    const completion = parser.complete(prefix, flags);
    if (flags.strict && completion.stop) process.exitCode ??= FAILED;
    return terminal.write(flags.format === "jsonl" ? `${JSON.stringify(completion)}\n` : completionText(completion));
  };
  for (const prefix of prefixes) await answer(prefix);
  const reading = { name: input.name, encoding: flags.encoding, onWarning: terminal.warn };
  // An empty line is skipped, as everywhere. A line with one space asks for the first words of sentences.
  for await (const { number, text, error } of prefixes.length > 0
    ? []
    : linesOf(input.chunks(terminal, "prefix"), reading)) {
    if (error !== undefined) {
      terminal.warn(`${input.name}:${number}: ${error}`);
      process.exitCode = REFUSED;
    } else if (text !== "") await answer(text);
    if (terminal.sinceReaderLeft() !== undefined) return;
  }
}

function completionText({ prefix, isSentence, next, more, stop }: Completion): string {
  const verdict = `${isSentence ? "a sentence; " : ""}${amountOf(next.length, more)} can come next`;
  const width = next.reduce((most, { word }) => Math.max(most, displayWidth(revealed(word))), 0);
  const lines = next.map(({ word, categories, example, sure }) => {
    const notes = [
      categories.join(", "),
      sure === false ? "(not settled)" : "",
      example ? `"${revealed(example)}"` : "",
    ];
    return `  ${revealed(word)}${" ".repeat(width - displayWidth(revealed(word)))}  ${notes.filter(Boolean).join("  ")}`.trimEnd();
  });
  return `${[`"${revealed(prefix)}": ${stop ? stopText(stop) : verdict}`, ...lines].join("\n")}\n\n`;
}

function amountOf(count: number, more = false): string {
  if (count === 0) return more ? "some words" : "no word";
  return `${more ? "more than " : ""}${count} ${count === 1 ? "word" : "words"}`;
}

function stopText({ index, text, expected, couldEnd }: NonNullable<Completion["stop"]>): string {
  if (text === "") return "the grammar has no sentence";
  const named = ({ word, placeholder }: Offer) => (placeholder ? word : `"${revealed(word)}"`);
  const rest = expected.length > MAX_EXPECTED ? [`${expected.length - MAX_EXPECTED} others`] : [];
  const choices = listed(
    [...expected.slice(0, MAX_EXPECTED).map(named), ...rest, ...(couldEnd ? ["the end"] : [])],
    "or",
  );
  return `no sentence has "${revealed(text)}" as word ${index + 1}${choices && `: expected ${choices}`}`;
}
