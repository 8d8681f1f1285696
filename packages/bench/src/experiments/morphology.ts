// Analysers, beside the programs whose files they read.
import type { Lab } from "../lab.ts";
import { transducerSections } from "../morphology/flookup.ts";
import type { Section } from "../report.ts";

export { probe } from "../morphology/probe.ts";

export async function run(lab: Lab): Promise<Section[]> {
  return [...(await transducerSections(lab))];
}
