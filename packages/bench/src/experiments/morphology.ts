// Analysers, beside the programs whose files they read.
import type { Lab } from "../lab.ts";
import { transducerSections } from "../morphology/flookup.ts";
import { type KimmoTask, kimmoSection, probeKimmo } from "../morphology/pckimmo.ts";
import { type AnalysisTask, probe as probeTransducer } from "../morphology/probe.ts";
import type { Section } from "../report.ts";

export async function run(lab: Lab): Promise<Section[]> {
  return [await kimmoSection(lab), ...(await transducerSections(lab))];
}

export function probe(task: AnalysisTask | KimmoTask): Promise<unknown> {
  return "description" in task ? probeKimmo(task) : probeTransducer(task);
}
