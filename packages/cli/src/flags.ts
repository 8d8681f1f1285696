// The flags that several commands share.
import type { Grammar, ParserOptions } from "@patr/api";
import { readingOptionsIn, startingAt } from "@patr/api";
import { type LoadOptions, loadGrammarFor } from "@patr/api/node";
import { ALGORITHMS, DEFAULTS, UNIFIERS } from "@patr/chart";
import { NOTATIONS, ROOT_GLOSSES, SURFACES } from "@patr/formats";
import { encodingNamed, formatDiagnostic } from "@patr/text";
import { type Command, InvalidArgumentError, Option } from "commander";
import type { Terminal } from "./terminal.ts";

export interface GrammarFlags extends Omit<LoadOptions, "format"> {
  readonly grammar: string;
  readonly notation?: LoadOptions["format"];
  readonly start?: string;
}

export function addGrammarFlags(command: Command, { optional = false } = {}): Command {
  return command
    .addOption(new Option("-g, --grammar <file>", "the grammar").makeOptionMandatory(!optional))
    .option("-l, --lexicon <file>", "a lexicon: PC-PATR's, CSV, TSV, LIFT or MDF; may be repeated", collect)
    .option("--markers <role=marker,...>", "the markers of an MDF lexicon, such as word=lx_Kar,gloss=gn", markerPairs)
    .option("--writing-system <tag>", "which forms of a LIFT or MDF lexicon are the words")
    .option("--gloss-language <tag>", "which glosses of a LIFT or MDF lexicon are read")
    .option(
      "-m, --morphology <file>",
      "an analyser in AT&T text, or one of PC-KIMMO's three files; may be repeated",
      collect,
    )
    .addOption(
      new Option("--surface <column>", "which column of AT&T text is the written word; guessed if not given").choices(
        SURFACES,
      ),
    )
    .option("--split-morphs", "cut words into the stems, affixes and clitics that the lexicon lists")
    .addOption(new Option("--notation <name>", "the grammar's notation, if its name does not tell").choices(NOTATIONS))
    .option("--start <category>", "another start category than the grammar's")
    .option("--comment <character>", "the comment character of PATR-II files; detected if not given", character)
    .addOption(choice("--root-gloss <which>", "which gloss is a word's rootgloss feature", ROOT_GLOSSES))
    .option("--ignore-case", "match words whatever their case")
    .option("--locale <tag>", "the language of the text, for ignoring case and for splitting: en unless given")
    .addOption(encodingFlag());
}

export function encodingFlag(): Option {
  const description = "the encoding of files that are not Unicode, such as windows-1251: Latin-1 unless given";
  return new Option("--encoding <name>", description).argParser(encodingNamed);
}

/** Loads the grammar that the flags name, with the start that they give, and shows its warnings unless `quiet`. */
export async function grammarFrom(
  terminal: Terminal,
  flags: GrammarFlags,
  { quiet = false, onlyParses = false } = {},
): Promise<Grammar> {
  const { lexicon, morphology, notation: format } = flags;
  const options = { ...readingOptionsIn(flags), lexicon, morphology, format };
  const grammar = await loadGrammarFor(flags.grammar, options, onlyParses);
  if (!quiet) for (const warning of grammar.warnings) terminal.warn(formatDiagnostic(warning));
  return startingAt(grammar, flags.start);
}

/** The values of these flags are the options of a `Parser` as they stand. */
export type ParserFlags = Omit<ParserOptions, "fallback" | "patterns" | "repair">;

export function addParserFlags(
  command: Command,
  timeout = { seconds: DEFAULTS.timeout, of: "the time that one sentence may take" },
): Command {
  return command
    .addOption(choice("--algorithm <name>", "how the chart is filled", ALGORITHMS))
    .addOption(choice("--unifier <name>", "how structures are unified", UNIFIERS))
    .option("--no-packing", "keep every edge apart, as Pereira's parser does")
    .option("--timeout <seconds>", timeout.of, positive, timeout.seconds)
    .option("--max-edges <n>", "the edges that one sentence may make", wholeNumber(1), DEFAULTS.maxEdges);
}

/** A flag with a fixed set of values, the default first. */
export function choice(flags: string, description: string, values: readonly string[]): Option {
  return new Option(flags, description).choices(values).default(values[0]);
}

export function wholeNumber(least: number, most = Number.POSITIVE_INFINITY): (text: string) => number {
  return (text) => {
    if (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
    throw new InvalidArgumentError(
      `It must be a whole number, ${least} ${Number.isFinite(most) ? `to ${most}` : "or more"}.`,
    );
  };
}

export function positive(text: string): number {
  if (Number(text) > 0) return Number(text);
  throw new InvalidArgumentError("It must be a number above 0.");
}

export function categoryList(text: string, earlier: readonly string[] = []): string[] {
  const names = text.split(",").map((name) => name.trim());
  if (names.includes("")) throw new InvalidArgumentError("It must be one or more categories, separated by commas.");
  return [...earlier, ...names];
}

function character(text: string): string {
  if ([...text].length === 1) return text;
  throw new InvalidArgumentError("It must be one character.");
}

function markerPairs(text: string, earlier: Record<string, string> = {}): Record<string, string> {
  const pairs = text.split(",").map((pair) => pair.split("=").map((side) => side.trim()));
  if (pairs.every((pair) => pair.length === 2 && !pair.includes("")))
    return { ...earlier, ...Object.fromEntries(pairs) };
  throw new InvalidArgumentError("It must be pairs such as word=lx, with commas between them.");
}

export function collect(value: string, earlier: readonly string[] = []): string[] {
  return [...earlier, value];
}
