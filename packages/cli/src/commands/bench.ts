import { mkdir, writeFile } from "node:fs/promises";
import { dirname, join, resolve } from "node:path";
import { drawPlot, EXPERIMENTS, formatHtml, formatSection, type LabOptions, runExperiments, USUAL } from "@patr/bench";
import { PatrError } from "@patr/text";
import { SingleBar } from "cli-progress";
import type { Command } from "commander";
import { wholeNumber } from "../flags.ts";
import type { Terminal } from "../terminal.ts";

interface Flags {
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

export function define(command: Command, terminal: Terminal): void {
  const list = [...EXPERIMENTS].map(([name, { summary }]) => `  ${name.padEnd(14)} ${summary}`);
  command
    .argument("[experiments...]", "which to run", USUAL)
    .option("--runs <n>", "how many fresh processes to time for each figure", wholeNumber(1), 3)
    .option("--reference <folder>", "other people's grammars, for the experiments that need them", path)
    .option("--peers <folder>", "where to look for other parsers, before the PATH; may be repeated", paths)
    .option("-g, --grammar <file>", "a grammar to use in place of the bundled ones", path)
    .option("-l, --lexicon <file>", "its PC-PATR lexicon; may be repeated", paths)
    .option("-i, --input <file>", "its sentences, one a line, or its corpus", path)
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
  const options = { ...flags, lexicons: lexicon, corpus: input, onProgress: progressBar() };
  const report = await runExperiments(names, options, (section) => terminal.write(`${formatSection(section)}\n`));
  await terminal.write(`${report.machine}; medians of ${report.runs} runs, ± half their range.\n`);
  if (json) await save(json, `${JSON.stringify(report, undefined, 1)}\n`);
  if (html) await save(html, formatHtml(report));
  for (const plot of plots ? report.sections.flatMap((section) => section.plots ?? []) : [])
    await save(
      join(plots as string, `${plot.title.toLowerCase().replace(/[^\p{L}\p{N}]+/gu, "-")}.svg`),
      drawPlot(plot),
    );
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
