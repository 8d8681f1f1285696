// The fresh process in which the timed part of an experiment runs. The first line of its input is the task.
// A `probe` prints its result. An experiment's `turns` takes one turn for each line, and prints a line after each.
import { createInterface } from "node:readline";
import { EXPERIMENTS } from "./catalogue.ts";

async function main(name: string, part: string): Promise<void> {
  const lines = createInterface({ input: process.stdin })[Symbol.asyncIterator]();
  const task = JSON.parse((await lines.next()).value) as never;
  const experiment = await EXPERIMENTS.get(name)?.load();
  if (part === "probe") return void process.stdout.write(JSON.stringify(await experiment?.probe?.(task)));
  const turns = experiment?.turns?.(task) as AsyncGenerator;
  for (;;) {
    const { done, value } = await turns.next();
    process.stdout.write(`${done ? JSON.stringify(value) : ""}\n`);
    // The process lives until its input ends, so that its exit does not disturb a rival's turn.
    if (done || (await lines.next()).done) return;
  }
}

main(process.argv[2], process.argv[3]);
