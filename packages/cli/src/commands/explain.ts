import { AnalysedSentences, explainerFor, explainFully, Parser, repairLine } from "@patr/api";
import { withPlace } from "@patr/formats";
import { explanationText, localClashesText } from "@patr/render";
import { formatDiagnostic, PatrError } from "@patr/text";
import { EXPLAIN_TIMEOUT } from "@patr/tools";
import type { Command } from "commander";
import {
  addGrammarFlags,
  addParserFlags,
  type GrammarFlags,
  grammarFrom,
  type ParserFlags,
  wholeNumber,
} from "../flags.ts";
import { addInputFlags, InputFile, type InputFlags, inputOptionsOf, inputsFrom } from "../input.ts";
import type { Terminal } from "../terminal.ts";
import { warnIfImpure, warnIfOverridden, warnIfWordless } from "../warnings.ts";

interface Flags extends GrammarFlags, InputFlags, ParserFlags {
  readonly analyses: number;
}

export function define(command: Command, terminal: Terminal): void {
  addInputFlags(addGrammarFlags(command))
    .argument(
      "[sentence...]",
      "the sentences, each in quotes; or one, word by word; if there are none, the input is read",
    )
    .option("--analyses <n>", "how many of the best analyses to show in full", wholeNumber(1), 1);
  const timeout = { seconds: EXPLAIN_TIMEOUT, of: "the time for parsing, and again for each search for the cause" };
  addParserFlags(command, timeout).action((given: string[], flags: Flags) => explain(terminal, given, flags));
}

async function explain(terminal: Terminal, given: string[], flags: Flags): Promise<void> {
  const file = new InputFile(flags.input);
  const grammar = await grammarFrom(terminal, flags);
  const options = { ...flags, start: undefined, ...inputOptionsOf(flags) };
  const explainer = explainerFor(grammar, options);
  warnIfImpure(terminal, grammar);
  const parser = new Parser(grammar, options);
  const analysed = new AnalysedSentences(parser.grammar);
  const sentences = given.length === 0 || given.some((text) => /\S\s+\S/.test(text)) ? given : [given.join(" ")];
  let [isFirst, hasUnknownWords] = [true, false];
  for await (const input of inputsFrom(terminal, grammar, flags, file, sentences)) {
    if (terminal.sinceReaderLeft() !== undefined) return;
    if (input.warning) terminal.warn(withPlace(input, `warning: ${input.warning}`));
    try {
      if (input.error !== undefined) throw new PatrError(input.error);
      const forest = parser.parse(analysed.sentenceOf(input));
      if (forest.status === "unknown-word" && !hasUnknownWords) {
        warnIfWordless(terminal, grammar, flags);
        warnIfOverridden(terminal, grammar);
      }
      hasUnknownWords ||= forest.status === "unknown-word";
      for (const warning of new Set(forest.warnings.map(formatDiagnostic))) terminal.warn(warning);
      const { found, local, remark } = explainFully(explainer, forest);
      const explanation =
        repairLine(forest) + explanationText(found, flags.analyses) + localClashesText(local) + remark;
      await terminal.write(
        `${isFirst ? "" : "\n"}${input.text ?? forest.sentence}\n${terminal.forCommand(explanation)}`,
      );
      isFirst = false;
    } catch (error) {
      // A malformed line costs only itself, as it does in `parse`.
      if (!(error instanceof PatrError)) throw error;
      terminal.warn(withPlace(input, error.message));
    }
  }
}
