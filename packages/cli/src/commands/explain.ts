import { explainerFor, explainForest, Parser, splitComment } from "@patr/api";
import { commentWarning } from "@patr/formats";
import { explanationText } from "@patr/render";
import { formatDiagnostic } from "@patr/text";
import { EXPLAIN_TIMEOUT } from "@patr/tools";
import type { Command } from "commander";
import { addGrammarFlags, type GrammarFlags, grammarFrom, positive, wholeNumber } from "../flags.ts";
import type { Terminal } from "../terminal.ts";
import { warnIfOverridden, warnIfWordless } from "../warnings.ts";

interface Flags extends GrammarFlags {
  readonly analyses: number;
  readonly timeout: number;
}

export function define(command: Command, terminal: Terminal): void {
  addGrammarFlags(command)
    .argument("<sentence...>", "the sentences, each in quotes; or one, word by word")
    .option("--analyses <n>", "how many of the best analyses to show in full", wholeNumber(1), 1)
    .option("--timeout <seconds>", "the time for parsing, and again for finding the cause", positive, EXPLAIN_TIMEOUT)
    .action((given: string[], flags: Flags) => explain(terminal, given, flags));
}

async function explain(terminal: Terminal, given: string[], flags: Flags): Promise<void> {
  const grammar = await grammarFrom(terminal, flags);
  warnIfWordless(terminal, grammar, flags);
  const options = { timeout: flags.timeout };
  const explainer = explainerFor(grammar, options);
  const parser = new Parser(grammar, options);
  const sentences = given.some((text) => /\S\s+\S/.test(text)) ? given : [given.join(" ")];
  for (const [index, line] of sentences.entries()) {
    if (terminal.sinceReaderLeft() !== undefined) return;
    const { sentence, comment } = splitComment(grammar, line);
    if (comment) terminal.warn(`warning: ${commentWarning(comment)}`);
    const forest = parser.parse(sentence);
    if (forest.status === "unknown-word") warnIfOverridden(terminal, grammar);
    for (const warning of new Set(forest.warnings.map(formatDiagnostic))) terminal.warn(warning);
    const explanation = explanationText(explainForest(explainer, forest), flags.analyses);
    await terminal.write(`${index > 0 ? "\n" : ""}${line}\n${terminal.forCommand(explanation)}`);
  }
}
