// What each way of doing less work is worth: the time with that one turned off, and with it any that need it.
import type { ChartOptions } from "@patr/chart";
import type { Lab } from "../lab.ts";
import type { Section } from "../report.ts";
import { ratioOf } from "../statistics.ts";
import { compare, countersOf, timesOf } from "../trial.ts";
import { translation, workloadsOf } from "../workloads.ts";

const WITHOUT: [string, ChartOptions][] = [
  ["nothing", {}],
  ["the top-down filter", { topDownFilter: false }],
  ["the feature filter", { featureFilter: false }],
  ["lookahead", { lookahead: false }],
  ["the quick check", { quickCheck: false }],
  ["caching", { caching: false }],
  ["postponement", { postponement: false }],
  ["packing restriction", { packingRestriction: false }],
];

export async function run(lab: Lab): Promise<Section[]> {
  const ambiguous = translation(lab, [`Ada sees the goat${" on the hill".repeat(8)}`]);
  const sections: Section[] = [];
  for (const usual of workloadsOf(lab)) {
    const workload = usual.grammar === ambiguous.grammar && !lab.options.grammar ? ambiguous : usual;
    const results = await compare(
      lab,
      WITHOUT.map(([, options]) => ({ workload, options })),
    );
    sections.push({
      title: `What each optimisation is worth on ${workload.name}`,
      rows: results.map((result, i) => ({
        without: WITHOUT[i][0],
        ...countersOf(result),
        ...timesOf(result),
        "times as long": ratioOf(result.warm, results[0].warm),
        "peak MB": result.megabytes,
      })),
    });
  }
  return sections;
}
