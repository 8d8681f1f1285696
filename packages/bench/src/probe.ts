// The fresh process in which an experiment's probe runs.
import { text } from "node:stream/consumers";
import { EXPERIMENTS } from "./catalogue.ts";

text(process.stdin).then(async (task) => {
  const experiment = await EXPERIMENTS.get(process.argv[2])?.load();
  process.stdout.write(JSON.stringify(await experiment?.probe?.(JSON.parse(task) as never)));
});
