/**
 * The experiments.
 * @module bench
 */
import { cpus, totalmem } from "node:os";
import { PatrError } from "@patr/text";
import { EXPERIMENTS } from "./catalogue.ts";
import { Lab, type LabOptions } from "./lab.ts";
import type { Report, Section } from "./report.ts";

export { EXPERIMENTS, USUAL } from "./catalogue.ts";
export { formatHtml } from "./html.ts";
export type { LabOptions } from "./lab.ts";
export { drawPlot } from "./plot.ts";
export { formatJson, formatSection, legendOf, type Report, type Section } from "./report.ts";
export { FILTERS, PACKING, type Selection } from "./selection.ts";

/** Runs experiments by name. `onSection` gets each table as soon as its experiment is over. */
export async function runExperiments(
  names: readonly string[],
  options: LabOptions,
  onSection?: (section: Section) => void,
): Promise<Report> {
  const listings = names.map((name) => {
    const listing = EXPERIMENTS.get(name);
    if (!listing)
      throw new PatrError(`there is no experiment called ${name}: choose from ${[...EXPERIMENTS.keys()].join(", ")}`);
    return listing;
  });
  const lab = new Lab(options);
  const sections: Section[] = [];
  try {
    for (const { load } of listings) {
      for (const section of await (await load()).run(lab)) {
        sections.push(section);
        onSection?.(section);
      }
    }
  } finally {
    lab.close();
  }
  const machine = `${cpus()[0]?.model}, ${cpus().length} cores, ${Math.round(totalmem() / 2 ** 30)} GB, Node ${process.versions.node}`;
  return { machine, runs: options.runs, sections };
}
