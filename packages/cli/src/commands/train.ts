import { induceGrammar, type NamedText, trainGrammarAmong } from "@patr/api";
import { READABLE_FILES, readText, writeWhole } from "@patr/files";
import { type Diagnostic, formatDiagnostic, PatrError } from "@patr/text";
import { type Command, InvalidArgumentError, Option } from "commander";
import { addGrammarFlags, collect, type GrammarFlags, positive, wholeNumber } from "../flags.ts";
import type { Terminal } from "../terminal.ts";

interface Flags extends Partial<GrammarFlags> {
  readonly rare?: number;
  readonly keepTags?: boolean;
  readonly smoothing?: number;
  readonly lexiconOut?: readonly string[];
  readonly timeout?: number;
  readonly maxEdges?: number;
}

/** The flags that mean something without a grammar. */
const FOR_INDUCING = ["rare", "keepTags", "encoding"];

export function define(command: Command, terminal: Terminal): void {
  const inducing = (flags: string, description: string) =>
    new Option(flags, `without -g: ${description}`).conflicts("grammar");
  addGrammarFlags(command, { optional: true })
    .argument("<trees...>", "files of bracketed trees")
    .addOption(
      inducing("--rare <n>", "pool the words seen at most so often, and read unknown words as those").argParser(
        wholeNumber(0),
      ),
    )
    .addOption(inducing("--keep-tags", "keep function tags, so that NP-SBJ is a category of its own"))
    .option("--smoothing <n>", "with -g: what is added to every count; 1 unless given", notNegative)
    .option("--lexicon-out <file>", "where the weighted lexicon goes; one for each -l", collect)
    .option("--timeout <seconds>", "with -g: the time that one tree may take", positive)
    .option("--max-edges <n>", "with -g: the edges that one tree may make", wholeNumber(1))
    .action(async (paths: string[], flags: Flags) => {
      const treebank = paths.map(namedText);
      if (flags.grammar !== undefined) return train(terminal, flags.grammar, treebank, flags);
      const isGiven = (name: string) => command.getOptionValueSource(name) === "cli" && !FOR_INDUCING.includes(name);
      const needless = command.options.find((option) => isGiven(option.attributeName()));
      if (needless) throw new PatrError(`${needless.long} needs a grammar, given with -g`);
      const { text, warnings } = induceGrammar(treebank, flags);
      await show(terminal, warnings);
      await terminal.write(text);
    });
}

async function train(terminal: Terminal, name: string, treebank: readonly NamedText[], flags: Flags): Promise<void> {
  if (flags.start !== undefined) throw new PatrError("--start means nothing here: a tree may have any root");
  const { notation: format, lexiconOut = [] } = flags;
  const lexicon = [flags.lexicon ?? []].flat().map(namedText);
  if (lexiconOut.length > 0 && lexiconOut.length !== lexicon.length)
    throw new PatrError("--lexicon-out must be given once for each -l");
  const morphology = [flags.morphology ?? []].flat().map(namedText);
  const options = { ...flags, name, format, lexicon, morphology };
  const { bytes, lexicons, warnings } = trainGrammarAmong(READABLE_FILES, readText(name), treebank, options);
  await show(terminal, warnings);
  const isChanged = ({ text }: NamedText, index: number) => !Buffer.from(text).equals(lexicons[index].bytes);
  if (lexiconOut.length === 0 && lexicon.some(isChanged))
    terminal.warn("warning: the weights of the lexicon's entries are written only with --lexicon-out");
  for (const [index, path] of lexiconOut.entries()) await writeWhole(path, (write) => write(lexicons[index].bytes));
  await terminal.write(bytes);
}

const namedText = (name: string): NamedText => ({ name, text: readText(name) });

const show = (terminal: Terminal, warnings: readonly Diagnostic[]) =>
  terminal.trace(warnings.map((warning) => formatDiagnostic(warning)));

function notNegative(text: string): number {
  if (text.trim() !== "" && Number(text) >= 0 && Number.isFinite(Number(text))) return Number(text);
  throw new InvalidArgumentError("It must be a number, 0 or more.");
}
