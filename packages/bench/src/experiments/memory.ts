// How the environments of the sharing unifier are kept (Pereira 1985, section 5).
// The ways differ only without packing. With it, an environment spans one rule, and is always kept in one typed array.
import type { Lab } from "../lab.ts";
import { MEMORIES } from "../memories.ts";
import type { Section } from "../report.ts";
import { ratioOf } from "../statistics.ts";
import { compare, environmentsOf, timesOf } from "../trial.ts";
import { controlling, translation, workloadsOf } from "../workloads.ts";

export async function run(lab: Lab): Promise<Section[]> {
  const workload = lab.options.grammar ? workloadsOf(lab)[0] : translation(lab, [50, 100, 200].map(controlling));
  const names = [...MEMORIES.keys()];
  const results = await compare(
    lab,
    names.map((memory) => ({ workload, memory, options: { packing: false, caching: false } })),
  );
  const [best] = results.map(({ warm }) => warm).sort((a, b) => a.median - b.median);
  return [
    {
      title: `Memory organisation on ${workload.name}, without packing`,
      note: "With no caches. An environment has a frame for each word and rule under its edge.",
      rows: results.map((result, i) => ({
        environments: names[i],
        ...environmentsOf(result),
        "MB held": result.held,
        ...timesOf(result),
        "of the best": ratioOf(result.warm, best),
      })),
    },
  ];
}
