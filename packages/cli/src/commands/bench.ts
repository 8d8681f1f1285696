import { mkdir, writeFile } from "node:fs/promises";
import { dirname, join, resolve } from "node:path";
import {
  drawPlot,
  EXPERIMENTS,
  FILTERS,
  formatHtml,
  formatJson,
  formatSection,
  type LabOptions,
  legendOf,
  PACKING,
  runExperiments,
  type Selection,
  USUAL,
} from "@patr/bench";
import { ALGORITHMS, UNIFIERS } from "@patr/chart";
import { PatrError } from "@patr/text";
import { SingleBar } from "cli-progress";
import { type Command, InvalidArgumentError, Option } from "commander";
import { wholeNumber } from "../flags.ts";
import type { Terminal } from "../terminal.ts";

interface Flags extends Selection {
  readonly runs: number;
  readonly reference?: string;
  readonly peers?: string[];
  readonly grammar?: string;
  readonly lexicon?: string[];
  readonly input?: string;
  readonly json?: string;
  readonly html?: string;
  readonly plots?: string;
}

const path = (name: string): string => resolve(name);
const paths = (name: string, earlier: readonly string[] = []): string[] => [...earlier, resolve(name)];

/** A flag that takes some of a fixed set of values, with commas between them. It may be repeated. */
function someOf(flags: string, description: string, values: readonly string[]): Option {
  return new Option(flags, `${description}: any of ${values.join(", ")}`).argParser((text, earlier: string[] = []) => {
    const names = text.split(",").map((name) => name.trim());
    if (names.every((name) => values.includes(name))) return [...earlier, ...names];
    throw new InvalidArgumentError(`It must be one or more of ${values.join(", ")}, with commas between them.`);
  });
}

export function define(command: Command, terminal: Terminal): void {
  const list = [...EXPERIMENTS].map(([name, { summary }]) => `  ${name.padEnd(14)} ${summary}`);
  command
    .argument("[experiments...]", "which to run", USUAL)
    .option("--runs <n>", "how many fresh processes to time for each figure", wholeNumber(1), 5)
    .option("--reference <folder>", "other people's grammars, for the experiments that need them", path)
    .option("--peers <folder>", "where to look for other parsers, before the PATH; may be repeated", paths)
    .option("-g, --grammar <file>", "a grammar to use in place of the bundled ones", path)
    .option("-l, --lexicon <file>", "its PC-PATR lexicon; may be repeated", paths)
    .option("-i, --input <file>", "its sentences, one a line, or its corpus", path)
    .addOption(someOf("--unifiers <names>", "the unifiers to compare", UNIFIERS))
    .addOption(someOf("--algorithms <names>", "the algorithms to run them under", ALGORITHMS))
    .addOption(someOf("--filters <which>", "which filters and caches are on", FILTERS))
    .addOption(someOf("--packing <whether>", "whether equal edges are packed", PACKING))
    .option("--min-words <n>", "leave out shorter sentences", wholeNumber(1))
    .option("--max-words <n>", "leave out longer sentences", wholeNumber(1))
    .option("--json <file>", "also write the figures as JSON")
    .option("--html <file>", "also write a report with plots")
    .option("--plots <folder>", "also write each plot as an SVG file")
    .addHelpText("after", `\nExperiments:\n${list.join("\n")}`)
    .action((names: string[], flags: Flags) => bench(terminal, names, flags));
}

async function bench(
  terminal: Terminal,
  names: string[],
  { lexicon, input, json, html, plots, ...flags }: Flags,
): Promise<void> {
  if (!flags.grammar !== !input) throw new PatrError("a grammar (-g) and its sentences (-i) must be given together");
  checkSelection(names, flags);
  const options = { ...flags, lexicons: lexicon, corpus: input, onProgress: progressBar() };
  const report = await runExperiments(names, options, (section) => terminal.write(`${formatSection(section)}\n`));
  await terminal.write(`${legendOf(report)}\n`);
  if (json) await save(json, formatJson(report));
  if (html) await save(html, formatHtml(report));
  for (const plot of plots ? report.sections.flatMap((section) => section.plots ?? []) : [])
    await save(
      join(plots as string, `${plot.title.toLowerCase().replace(/[^\p{L}\p{N}]+/gu, "-")}.svg`),
      drawPlot(plot),
    );
}

/** A flag that none of the named experiments would heed is an error. */
function checkSelection(names: readonly string[], selection: Selection): void {
  const { minWords = 0, maxWords = Infinity } = selection;
  if (minWords > maxWords) throw new PatrError(`--min-words ${minWords} is more than --max-words ${maxWords}`);
  if (!names.every((name) => EXPERIMENTS.has(name))) return;
  for (const key of Object.keys(selection) as (keyof Selection)[]) {
    const heeding = [...EXPERIMENTS].flatMap(([name, { choices }]) => (choices?.includes(key) ? name : []));
    if (heeding.length === 0 || names.some((name) => heeding.includes(name))) continue;
    const flag = `--${key.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`)}`;
    throw new PatrError(`${flag} does not apply to ${names.join(" or ")}, only to ${heeding.join(", ")}`);
  }
}

/** It shows only on a terminal. */
function progressBar(): LabOptions["onProgress"] {
  const bar = new SingleBar({ format: "{bar} {value}/{total} {label}", barsize: 24, clearOnComplete: true });
  return (label, done, total) => {
    if (done === 0) bar.start(total, 0, { label });
    else if (done < total) bar.update(done, { label });
    else bar.stop();
  };
}

async function save(file: string, text: string): Promise<void> {
  try {
    await mkdir(dirname(file), { recursive: true });
    await writeFile(file, text);
  } catch (error) {
    throw new PatrError(`cannot write ${file}: ${(error as Error).message}`);
  }
}
