import { induceGrammar } from "@patr/api";
import { readText } from "@patr/files";
import { formatDiagnostic } from "@patr/text";
import type { Command } from "commander";
import { encodingFlag, wholeNumber } from "../flags.ts";
import type { Terminal } from "../terminal.ts";

interface Flags {
  readonly rare?: number;
  readonly keepTags?: boolean;
  readonly encoding?: string;
}

export function define(command: Command, terminal: Terminal): void {
  command
    .argument("<trees...>", "files of bracketed trees")
    .addOption(encodingFlag())
    .option("--rare <n>", "pool the words seen at most so often, and read unknown words as those", wholeNumber(0))
    .option("--keep-tags", "keep function tags, so that NP-SBJ is a category of its own")
    .action(async (paths: string[], flags: Flags) => {
      const treebank = paths.map((name) => ({ name, text: readText(name) }));
      const { text, warnings } = induceGrammar(treebank, flags);
      await terminal.trace(warnings.map((warning) => formatDiagnostic(warning)));
      await terminal.write(text);
    });
}
