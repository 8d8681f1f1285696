// The whole process on the Alvey grammar, beside PET and SWI-Prolog, each on a translation of it.
import { readFileSync } from "node:fs";
import { PatrError } from "@patr/text";
import type { Contender, Lab } from "../../lab.ts";
import { countsOfPet, pet } from "../../peers/pet.ts";
import { wholeProcessRows } from "../../peers/rows.ts";
import { type Section, skipped } from "../../report.ts";
import { jsonLinesOf } from "../../workloads.ts";

const TITLE = "Alvey, whole process";
const PET = "PET, counting every parse";

const countsIn = (jsonLines: string): number[] =>
  jsonLinesOf<{ parses: number }>(jsonLines).map(({ parses }) => parses);

export async function run(lab: Lab): Promise<Section[]> {
  const files = ["alvey.fcfg", "alvey.txt", "alvey.jsonl", "alvey-tabled.pl", "alvey-tdl"];
  const [grammar, corpus, recorded, tabled, tdl] = files.map((name) => lab.reference(`large/${name}`));
  if (!grammar || !corpus || !recorded)
    return [skipped(TITLE, "it needs --reference, with the Alvey grammar under large/")];
  const swipl = lab.find("swipl");
  const cheap = tdl && (await pet(lab, tdl, "alvey"));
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
  if (cheap) contenders.push({ name: PET, ...cheap, input: readFileSync(corpus, "utf8") });
  const timings = await lab.race(contenders);

  const expected = countsIn(readFileSync(recorded, "utf8"));
  const check = (parser: string, runs: readonly number[][]): void => {
    if (runs.some((counts) => `${counts}` !== `${expected}`))
      throw new PatrError(`the counts from ${parser} differ from those in ${recorded}`);
  };
  check("patr", timings[0].outputs.map(countsIn));
  check("PET", timings.find(({ name }) => name === PET)?.logs.map(countsOfPet) ?? []);

  const absent = (peer: string) => `${peer} was skipped: it or its grammar was not found.`;
  const notes = [
    `${expected.length} sentences, loading included.`,
    cheap ? "PET's grammar is compiled beforehand." : absent("PET"),
    ...(swipl && tabled ? [] : [absent("SWI-Prolog")]),
  ];
  return [{ title: TITLE, note: notes.join(" "), rows: wholeProcessRows(timings) }];
}
