// Looking words up in transducers, beside foma's flookup; and loading a large one.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { PatrError } from "@patr/text";
import type { Contender, Lab, Timing } from "../lab.ts";
import { type Row, type Section, skipped } from "../report.ts";
import { ratioOf, spreadOf } from "../statistics.ts";
import type { Analysed, AnalysisTask } from "./probe.ts";
import { fromLtPrint, madeUpTransducer, wordsOf } from "./transducers.ts";

const ARCS = 300_000;
const WORDS = 20_000;
/** The list is gone through so many times, which takes far longer than loading. */
const ROUNDS = 10;
const TITLE = "Transducers, beside flookup";

export async function transducerSections(lab: Lab): Promise<Section[]> {
  const written = (name: string, text: string): string => {
    writeFileSync(join(lab.scratch, name), text);
    return join(lab.scratch, name);
  };
  const basque = lab.reference("morphology/basque-lttoolbox/eus.att");
  const large = written("large.att", madeUpTransducer(ARCS));
  const files = new Map([["made up", large]]);
  if (basque) files.set("Basque", written("basque.att", fromLtPrint(readFileSync(basque, "utf8"))));
  return [await lookingUp(lab, files), await loading(lab, large)];
}

async function lookingUp(lab: Lab, files: ReadonlyMap<string, string>): Promise<Section> {
  const [foma, flookup] = [lab.find("foma"), lab.find("flookup")];
  if (!foma || !flookup) return skipped(TITLE, "foma and flookup were not found");
  const rows: Row[] = [];
  for (const [name, file] of files) {
    const words = wordsOf(readFileSync(file, "utf8"), WORDS);
    const binary = `${file}.foma`;
    await lab.prepare({ name: "foma", command: [foma, "-e", `read att ${file}`, "-e", `save stack ${binary}`, "-s"] });
    const task: AnalysisTask = { files: [file], words, rounds: ROUNDS };
    const peers = [[], ["-I", "4"]].flatMap((flags): Contender[] => {
      const peer = { name: ["flookup", ...flags].join(" "), command: [flookup, ...flags, binary] };
      return [{ ...peer, input: `${words.join("\n")}\n`.repeat(ROUNDS) }, peer];
    });
    const [ours, ...theirs] = await lab.race([lab.probe("patr", "morphology", task), ...peers]);
    const results = ours.outputs.map((output): Analysed => JSON.parse(output));
    const speed = spreadOf(results.map(({ seconds }) => (WORDS * ROUNDS) / seconds));
    rows.push({ transducer: name, analyser: "patr", "words a second": speed, "ours over this": 1 });
    for (let i = 0; i < theirs.length; i += 2) {
      requireSame(words, results[0].forms, theirs[i]);
      const idle = theirs[i + 1].seconds.median;
      const own = spreadOf(theirs[i].seconds.runs.map((seconds) => (WORDS * ROUNDS) / (seconds - idle)));
      rows.push({
        transducer: name,
        analyser: theirs[i].name,
        "words a second": own,
        "ours over this": ratioOf(speed, own),
      });
    }
  }
  const note = `${WORDS} different words, ${ROUNDS} times over, with no cache of words. Loading is not counted for either.`;
  return { title: TITLE, note, rows };
}

function requireSame(words: readonly string[], forms: Analysed["forms"], { name, outputs }: Timing): void {
  const answers = outputs[0].split("\n\n", words.length);
  for (const [index, word] of words.entries()) {
    const given = answers[index].split("\n").map((line) => line.slice(word.length + 1));
    if (`${[...new Set(given)].filter((form) => form !== "+?").sort()}` !== `${forms[index].toSorted()}`)
      throw new PatrError(`patr and ${name} gave different analyses of "${word}"`);
  }
}

async function loading(lab: Lab, file: string): Promise<Section> {
  const timings = await lab.race([
    { name: "an empty Node process", command: [process.execPath, "-e", ""] },
    { name: "patr analyse, one word", command: lab.patr("analyse", "-m", file, "word") },
  ]);
  const rows = timings.map(({ name, seconds, megabytes }) => ({
    process: name,
    seconds,
    "times empty": ratioOf(seconds, timings[0].seconds),
    "peak MB": megabytes,
  }));
  return { title: `Loading a transducer of ${ARCS.toLocaleString("en")} arcs`, rows };
}
