// Beside PC-PATR, both running the same take file. Parsing is the whole process less one that only loads.
import { readFileSync, writeFileSync } from "node:fs";
import { basename, join, resolve } from "node:path";
import { detectComment } from "@patr/formats";
import type { Contender, Lab } from "../lab.ts";
import { type Section, skipped } from "../report.ts";

const TITLE = "Beside PC-PATR";
const PAWS = "pcpatr/paws-english/Invoker.grm";
/** A difference below this share of the loading time is no measurement. */
const NOISE = 0.1;
const BARS = ["set comment |"];
const PERSIAN = [...BARS, "set rootgloss leftheaded"];
const COUNTING = ["set tree off", "set features off", "set write-ample-parses on"];
/** What the FLEx add-on asks for. */
const FLEX = ["set tree xml", "set features all", "set ambiguities 100", "set write-ample-parses on"];

interface Workload {
  readonly name: string;
  readonly grammar: string;
  /** Without any, the input is an ANA file. */
  readonly lexicons: readonly string[];
  readonly input: string;
  readonly settings: readonly string[];
  /** PC-PATR takes minutes over it, and so runs once. */
  readonly isSlow?: boolean;
}

const text = (name: string, grammar: string, folder: string, settings: string[]): Workload => ({
  name,
  grammar,
  lexicons: [],
  input: `pcpatr/${folder}/text.ana`,
  settings,
});

const WORKLOADS: Workload[] = [
  {
    name: "PAWS sentences",
    grammar: PAWS,
    lexicons: ["pcpatr/paws-english-lexicon/english.lex"],
    input: "pcpatr/paws-english-lexicon/english.sen",
    settings: [...BARS, ...COUNTING],
  },
  text("PAWS text", PAWS, "paws-english-text", [...BARS, ...COUNTING]),
  text("Persian 2019", "pcpatr/persian-2019/GrammarFail.grm", "persian-2019", [...PERSIAN, ...COUNTING]),
  text("Persian 2020", "pcpatr/persian-2020/LargeGrammar.grm", "persian-2020", [...PERSIAN, ...COUNTING]),
  text("Persian 2020, FLEx's XML", "pcpatr/persian-2020/LargeGrammar.grm", "persian-2020", [...PERSIAN, ...FLEX]),
  {
    name: "Alvey",
    grammar: "large/alvey.grm",
    lexicons: ["large/alvey.lex"],
    input: "large/alvey.txt",
    settings: COUNTING,
    isSlow: true,
  },
];

export async function run(lab: Lab): Promise<Section[]> {
  const workloads = chosen(lab);
  if (workloads.length === 0) return [skipped(TITLE, "it needs --reference, or a grammar and a corpus")];
  const peer = lab.find("pcpatr");
  const rows: Section["rows"][number][] = [];
  for (const workload of workloads) {
    const ours = await measure(lab, workload, "patr", lab.patr("pcpatr"), lab.options.runs);
    const theirs = peer
      ? await measure(lab, workload, "PC-PATR", [resolve(peer)], workload.isSlow ? 1 : lab.options.runs)
      : undefined;
    rows.push({
      input: workload.name,
      "loading, s": ours.loading,
      "PC-PATR loading": theirs?.loading,
      "parsing, s": ours.parsing,
      "PC-PATR parsing": theirs?.parsing,
      "times as fast": theirs?.parsing && ours.parsing && theirs.parsing / ours.parsing,
      "peak MB": ours.megabytes,
      "PC-PATR MB": theirs?.megabytes,
      "counts that differ": theirs && ours.counts.filter((count, at) => count !== theirs.counts[at]).length,
    });
  }
  const note = peer
    ? "Each run is a cold process. Where a count differs, docs/pcpatr.md says why."
    : "PC-PATR was skipped: pcpatr was not found.";
  return [{ title: TITLE, note, rows }, await loading(lab, workloads[0])];
}

function chosen(lab: Lab): Workload[] {
  const { grammar, lexicons = [], corpus } = lab.options;
  if (grammar && corpus) {
    const settings = [...(detectComment(readFileSync(grammar, "latin1")) === "|" ? BARS : []), ...COUNTING];
    return [{ name: basename(corpus), grammar, lexicons, input: corpus, settings }];
  }
  return WORKLOADS.flatMap((workload) => {
    const files = [workload.grammar, workload.input, ...workload.lexicons].flatMap((name) => lab.reference(name) ?? []);
    const [found, input, ...rest] = files;
    return files.length === 2 + workload.lexicons.length ? { ...workload, grammar: found, input, lexicons: rest } : [];
  });
}

async function measure(lab: Lab, workload: Workload, name: string, program: readonly string[], runs: number) {
  const { grammar, lexicons, input, settings } = workload;
  const loads = [...settings, "set warnings off", `load grammar ${resolve(grammar)}`];
  if (lexicons.length > 0) loads.push(`load lexicon ${lexicons.map((each) => resolve(each)).join(" ")}`);
  const parses = `file ${lexicons.length > 0 ? "parse" : "disambiguate"} ${resolve(input)} out.txt`;
  const contender = (file: string, commands: readonly string[]): Contender => {
    writeFileSync(join(lab.scratch, file), [...commands, "exit", ""].join("\n"));
    return { name: `${name}, ${workload.name}`, command: [...program, "-q", "-t", file], cwd: lab.scratch };
  };
  const [bare, whole] = await lab.race(
    [contender("load.tak", loads), contender("parse.tak", [...loads, parses])],
    runs,
  );
  const parsing = whole.seconds.median - bare.seconds.median;
  return {
    loading: bare.seconds.median,
    parsing: parsing > NOISE * bare.seconds.median ? parsing : undefined,
    megabytes: whole.megabytes,
    counts:
      readFileSync(join(lab.scratch, "out.txt"), "latin1").match(/\d+ parses? found|Not able|\\failure|count="\d+"/g) ??
      [],
  };
}

async function loading(lab: Lab, { name, grammar }: Workload): Promise<Section> {
  const timings = await lab.race([
    { name: "an empty Node process", command: [process.execPath, "-e", "0"] },
    { name: "patr parse, with no sentence", command: lab.patr("parse", "-g", grammar) },
  ]);
  return {
    title: `Loading the grammar of ${name}`,
    rows: timings.map(({ name: process, seconds }) => ({
      process,
      seconds,
      "times an empty one": seconds.median / timings[0].seconds.median,
    })),
  };
}
