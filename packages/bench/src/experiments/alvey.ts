// The whole process on the Alvey grammar, beside SWI-Prolog on a tabled translation of it.
import { readFileSync } from "node:fs";
import { PatrError } from "@patr/text";
import type { Contender, Lab } from "../lab.ts";
import { type Section, skipped } from "../report.ts";

const TITLE = "Alvey, whole process";

const countsIn = (jsonLines: string): number[] =>
  jsonLines
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line).parses);

export async function run(lab: Lab): Promise<Section[]> {
  const [grammar, corpus, recorded, tabled] = ["alvey.fcfg", "alvey.txt", "alvey.jsonl", "alvey-tabled.pl"].map(
    (name) => lab.reference(`large/${name}`),
  );
  if (!grammar || !corpus || !recorded)
    return [skipped(TITLE, "it needs --reference, with the Alvey grammar under large/")];
  const swipl = lab.find("swipl");
  const contenders: Contender[] = [
    {
      name: "patr, counting every parse",
      command: lab.patr("parse", "-g", grammar, "-i", corpus, "--format", "jsonl", "--max-trees", "0"),
      answers: (output) => countsIn(output).filter((count) => count > 0).length,
    },
  ];
  if (swipl && tabled) {
    contenders.push({
      name: "SWI-Prolog, only recognising",
      command: [swipl, "-O", "-g", "main", "-t", "halt", tabled],
      answers: (output) => Number(/recognised (\d+)/.exec(output)?.[1]),
    });
  }
  const timings = await lab.race(contenders);
  const [ours] = timings;
  const expected = countsIn(readFileSync(recorded, "utf8"));
  if (`${countsIn(ours.outputs[0])}` !== `${expected}`)
    throw new PatrError(`the counts differ from those in ${recorded}`);
  return [
    {
      title: TITLE,
      note: `${expected.length} sentences, loading included.${timings.length > 1 ? "" : " SWI-Prolog was skipped: it or its grammar was not found."}`,
      rows: timings.map(({ name, seconds, megabytes }) => ({
        parser: name,
        seconds,
        "times ours": seconds.median / ours.seconds.median,
        "peak MB": megabytes,
      })),
    },
  ];
}
