// PET (Callmeier 2000), a unification parser in C++: `flop` compiles a grammar in TDL, and `cheap` parses with it.
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Lab } from "../lab.ts";
import type { Command, Logged } from "../process.ts";
import { textOf } from "../process.ts";

/** Its quickest setting on Alvey: all packing, and no rule filter, which takes longer to make than it saves. */
const FLAGS = ["-packing=7", "-no-filter"];

/** Compiles the grammar `name` in a copy of its folder, which is not timed. Gives nothing if PET is not there. */
export async function pet(lab: Lab, folder: string, name: string): Promise<Omit<Command, "name"> | undefined> {
  const [flop, cheap] = [lab.find("flop"), lab.find("cheap")];
  if (!flop || !cheap) return undefined;
  const cwd = join(lab.scratch, "pet");
  mkdirSync(cwd, { recursive: true });
  for (const file of readdirSync(folder).filter((each) => /\.(tdl|set)$/.test(each)))
    writeFileSync(join(cwd, file), readFileSync(join(folder, file)));
  await lab.prepare({ name: "PET's flop", command: [flop, name], cwd });
  return { command: [cheap, ...FLAGS, `${name}.grm`], cwd };
}

/** For each sentence, `cheap` logs a line such as "(1) `he helps' [0] --- 1 (0.00|0.00s) ...", with its count after the dashes. */
export function countsOfPet(log: readonly Logged[]): number[] {
  return [...textOf(log).matchAll(/^\(\d+\) `.*' \[\d+\] --- (\d+) /gm)].map(([, count]) => Number(count));
}
