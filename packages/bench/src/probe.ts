// The fresh process in which an experiment's probe runs.
import { text } from "node:stream/consumers";
import { EXPERIMENTS } from "./catalogue.ts";

const experiment = await EXPERIMENTS.get(process.argv[2])?.load();
const task = JSON.parse(await text(process.stdin));
process.stdout.write(JSON.stringify(await experiment?.probe?.(task as never)));
