// The most probable parse under a treebank's PCFG, whole process, beside disco-dop.
import { readFileSync } from "node:fs";
import { PatrError } from "@patr/text";
import type { Contender, Lab } from "../../lab.ts";
import { discoDop } from "../../peers/disco-dop.ts";
import { wholeProcessRows } from "../../peers/rows.ts";
import { type Section, skipped } from "../../report.ts";
import { jsonLinesOf } from "../../workloads.ts";

const TITLE = "A treebank grammar, whole process";
/** Logarithms that were summed in another order differ by far less than this. */
const TOLERANCE = 1e-6;

interface Line {
  readonly logProbability?: number | null;
  readonly results?: readonly { readonly probability: number }[];
}

const logarithmsIn = (jsonLines: string): number[] =>
  jsonLinesOf<Line>(jsonLines).map((line) => line.logProbability ?? Math.log(line.results?.[0]?.probability ?? 0));

export async function run(lab: Lab): Promise<Section[]> {
  const [grammar, corpus, recorded] = ["treebank.pcfg", "test.txt", "test.jsonl"].map((name) =>
    lab.reference(`treebank/${name}`),
  );
  if (!grammar || !corpus || !recorded)
    return [skipped(TITLE, "it needs --reference, with treebank.pcfg, test.txt and test.jsonl under treebank/")];
  const peers = await discoDop(lab, readFileSync(grammar, "utf8"));
  const contenders: Contender[] = [
    { name: "patr", command: lab.patr("parse", "-g", grammar, "-i", corpus, "--best", "--format", "jsonl") },
    ...peers.map((peer) => ({ ...peer, input: readFileSync(corpus, "utf8") })),
  ];
  const timings = await lab.race(contenders);
  const expected = logarithmsIn(readFileSync(recorded, "utf8"));
  const isClose = (value: number, i: number) => value === expected[i] || Math.abs(value - expected[i]) < TOLERANCE;
  for (const { name, outputs } of timings) {
    if (outputs.map(logarithmsIn).some((given) => given.length !== expected.length || !given.every(isClose)))
      throw new PatrError(`the probabilities from ${name} differ from those in ${recorded}`);
  }
  const aboutPeer =
    peers.length > 0 ? "disco-dop's grammar is binarised beforehand." : "disco-dop was skipped: it was not found.";
  const note = `The best parse of ${expected.length} sentences, loading included. ${aboutPeer}`;
  return [{ title: TITLE, note, rows: wholeProcessRows(timings) }];
}
