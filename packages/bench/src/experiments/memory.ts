// How the environments of the sharing unifier are kept (Pereira 1985, section 5).
import type { Lab } from "../lab.ts";
import { MEMORIES } from "../memories.ts";
import type { Section } from "../report.ts";
import { ratioOf } from "../statistics.ts";
import { compare, environmentsOf, timesOf } from "../trial.ts";
import { controlling, translation, type Workload, workloadsOf } from "../workloads.ts";

export async function run(lab: Lab): Promise<Section[]> {
  const workloads = workloadsOf(lab);
  const packed = await table(lab, workloads.find(({ name }) => name === "Alvey") ?? workloads[0], true);
  return [
    packed,
    await table(lab, lab.options.grammar ? workloads[0] : translation(lab, [50, 100, 200].map(controlling)), false),
  ];
}

async function table(lab: Lab, workload: Workload, packing: boolean): Promise<Section> {
  const names = [...MEMORIES.keys()];
  const results = await compare(
    lab,
    names.map((memory) => ({ workload, memory, options: { packing, caching: false } })),
  );
  const best = results.map(({ warm }) => warm).sort((a, b) => a.median - b.median)[0];
  return {
    title: `Memory organisation on ${workload.name}, ${packing ? "packed" : "without packing"}`,
    note: `With no caches. An environment has a frame for each ${packing ? "daughter of one rule" : "word and rule under its edge"}.`,
    rows: results.map((result, i) => ({
      environments: names[i],
      ...environmentsOf(result),
      "MB held": result.held,
      ...timesOf(result),
      "of the best": ratioOf(result.warm, best),
    })),
  };
}
