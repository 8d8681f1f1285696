// Sharing against each of its rivals, on whole corpora.
import { type ChartOptions, NO_OPTIMISATIONS, UNIFIERS } from "@patr/chart";
import type { Lab } from "../lab.ts";
import type { Section } from "../report.ts";
import { compare } from "../trial.ts";
import { controlling, translation, type Workload, wordsOf, workloadsOf } from "../workloads.ts";

const SETTINGS: [string, ChartOptions][] = [
  ["no filters, no caches", NO_OPTIMISATIONS],
  ["all filters, no caches", { caching: false }],
  ["the defaults", {}],
];

const PEREIRA: [string, ChartOptions] = ["no filters, caches or packing", { ...NO_OPTIMISATIONS, packing: false }];

/** Each verb adds to the translation of the one before it. */
const GROWING = [100, 300, 1000, 3000];

export async function run(lab: Lab): Promise<Section[]> {
  const rows = [];
  for (const workload of workloadsOf(lab)) {
    // Only where a translation keeps all edges apart anyway is the chart no larger without packing.
    const settings = workload.name === "translation" ? [PEREIRA, ...SETTINGS] : SETTINGS;
    for (const [setting, options] of settings) rows.push(await rowFor(lab, workload, setting, options));
  }
  for (const verbs of lab.options.grammar ? [] : GROWING) {
    const sentence = controlling(verbs);
    const growing = { ...translation(lab, [sentence]), name: `translation, ${wordsOf(sentence).length} words` };
    rows.push(await rowFor(lab, growing, "no packing", { packing: false }));
  }
  const note =
    "The time of each rival as a multiple of the time of sharing, with the left-corner algorithm, loading apart.";
  return [{ title: "Sharing against its rivals", note, rows }];
}

async function rowFor(
  lab: Lab,
  workload: Workload,
  setting: string,
  options: ChartOptions,
): Promise<Section["rows"][number]> {
  const results = await compare(
    lab,
    UNIFIERS.map((unifier) => ({ workload, options: { ...options, unifier } })),
  );
  const [sharing, copying, quasi] = results;
  return {
    grammar: workload.name,
    setting,
    "sharing, cold ms": sharing.cold,
    "sharing, warm ms": sharing.warm,
    "copying, cold": copying.cold.median / sharing.cold.median,
    "copying, warm": copying.warm.median / sharing.warm.median,
    "quasi-destructive, cold": quasi.cold.median / sharing.cold.median,
    "quasi-destructive, warm": quasi.warm.median / sharing.warm.median,
  };
}
