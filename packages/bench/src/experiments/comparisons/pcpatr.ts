// Beside PC-PATR, both running the same take file, and timed by the same clock.
import { readFileSync, writeFileSync } from "node:fs";
import { basename, join, resolve } from "node:path";
import { detectComment } from "@patr/formats";
import type { Contender, Lab, Timing } from "../../lab.ts";
import { secondsIn } from "../../peers/echoes.ts";
import { type Row, type Section, skipped } from "../../report.ts";
import { ratioOf, type Spread, spreadOf } from "../../statistics.ts";

const TITLE = "Beside PC-PATR";
const PAWS = "pcpatr/paws-english/Invoker.grm";
/** For a warm figure, the grammar is loaded and the input parsed this many times in one process. */
const ROUNDS = 5;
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
  /** PC-PATR takes minutes over the whole input, so only one line in this many is used. */
  readonly stride?: number;
}

interface Result {
  readonly input: string;
  readonly cold: Timing;
  readonly warm: Timing;
  readonly theirs: Timing | undefined;
  readonly differences: number | undefined;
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
    name: "Alvey, every tenth sentence",
    grammar: "large/alvey.grm",
    lexicons: ["large/alvey.lex"],
    input: "large/alvey.txt",
    settings: COUNTING,
    stride: 10,
  },
];

export async function run(lab: Lab): Promise<Section[]> {
  const workloads = chosen(lab);
  if (workloads.length === 0) return [skipped(TITLE, "it needs --reference, or a grammar and a corpus")];
  const peer = lab.find("pcpatr");
  const results: Result[] = [];
  for (const workload of workloads) results.push(await compare(lab, workload, peer));
  const note = peer ? "Where a count differs, docs/pcpatr.md says why." : "PC-PATR was skipped: pcpatr was not found.";
  return [
    {
      title: `${TITLE}: parsing`,
      note: `Seconds. Warm is after loading the grammar again, so no cache is left. ${note}`,
      rows: results.map(parsingRow),
    },
    { title: `${TITLE}: the whole process`, note: "Seconds, and peak memory.", rows: results.map(processRow) },
    await loading(lab, workloads[0]),
  ];
}

async function compare(lab: Lab, workload: Workload, peer: string | undefined): Promise<Result> {
  const contenders = [
    contender(lab, workload, "patr", lab.patr("pcpatr"), 1),
    contender(lab, workload, "warm", lab.patr("pcpatr"), ROUNDS),
  ];
  const rivals = peer ? [contender(lab, workload, "PC-PATR", [resolve(peer)], 1)] : [];
  const [cold, warm, theirs] = await lab.race([...contenders, ...rivals]);
  const [ours, rival] = [countsOf(lab, "patr"), peer ? countsOf(lab, "PC-PATR") : undefined];
  const differences =
    rival &&
    Array.from({ length: Math.max(ours.length, rival.length) }, (_, at) => ours[at] !== rival[at]).filter(Boolean)
      .length;
  return { input: workload.name, cold, warm, theirs, differences };
}

function parsingRow({ input, cold, warm, theirs, differences }: Result): Row {
  const parsing = (timing: Timing) => timeOf(timing, "file");
  const timesAsFast = (timing: Timing) => theirs && ratioOf(parsing(theirs), parsing(timing));
  return {
    input,
    "counts that differ": differences,
    "PC-PATR": theirs && parsing(theirs),
    cold: parsing(cold),
    warm: parsing(warm),
    "times as fast, cold": timesAsFast(cold),
    "times as fast, warm": timesAsFast(warm),
  };
}

function processRow({ input, cold, theirs }: Result): Row {
  return {
    input,
    "PC-PATR": theirs?.seconds,
    cold: cold.seconds,
    "times as fast": theirs && ratioOf(theirs.seconds, cold.seconds),
    "PC-PATR loading": theirs && timeOf(theirs, "load"),
    "loading, cold": timeOf(cold, "load"),
    "PC-PATR MB": theirs?.megabytes,
    MB: cold.megabytes,
  };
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
    if (files.length < 2 + workload.lexicons.length) return [];
    const { stride } = workload;
    return { ...workload, grammar: found, input: stride ? thinned(lab, input, stride) : input, lexicons: rest };
  });
}

/** The path of a copy that has one line in `stride`. */
function thinned(lab: Lab, input: string, stride: number): string {
  const copy = join(lab.scratch, basename(input));
  const lines = readFileSync(input, "latin1").match(/.+/g) ?? [];
  writeFileSync(copy, `${lines.filter((_, index) => index % stride === 0).join("\n")}\n`, "latin1");
  return copy;
}

function contender(lab: Lab, workload: Workload, name: string, program: readonly string[], rounds: number): Contender {
  const { grammar, lexicons, input, settings } = workload;
  const round = [`load grammar ${resolve(grammar)}`];
  if (lexicons.length > 0) round.push(`load lexicon ${lexicons.map((each) => resolve(each)).join(" ")}`);
  round.push(`file ${lexicons.length > 0 ? "parse" : "disambiguate"} ${resolve(input)} ${name}.txt`);
  const work = Array.from({ length: rounds }, () => ["clear", ...round]).flat();
  const commands = [...settings, "set warnings off", ...work, "exit", ""];
  writeFileSync(join(lab.scratch, `${name}.tak`), commands.join("\n"));
  return { name: `${name}, ${workload.name}`, command: [...program, "-t", `${name}.tak`], cwd: lab.scratch };
}

const timeOf = ({ logs }: Timing, command: "load" | "file"): Spread =>
  spreadOf(logs.map((log) => secondsIn(log, command)));

function countsOf(lab: Lab, name: string): string[] {
  const written = readFileSync(join(lab.scratch, `${name}.txt`), "latin1");
  return written.match(/\d+ parses? found|Not able|\\failure|count="\d+"/g) ?? [];
}

async function loading(lab: Lab, { name, grammar }: Workload): Promise<Section> {
  writeFileSync(join(lab.scratch, "nothing.tak"), "");
  const timings = await lab.race(
    [
      { name: "an empty Node process", command: [process.execPath, "-e", "0"] },
      {
        name: "patr pcpatr, only loading",
        command: lab.patr("pcpatr", "-q", "-g", grammar, "-t", "nothing.tak"),
        cwd: lab.scratch,
      },
      {
        name: "patr parse, with no sentence",
        command: lab.patr("parse", "-g", grammar, "-i", "nothing.tak"),
        cwd: lab.scratch,
      },
    ],
    5 * lab.options.runs,
  );
  return {
    title: `Loading the grammar of ${name}`,
    note: "The whole process, with five times the usual runs.",
    rows: timings.map(({ name: process, seconds }) => ({
      process,
      seconds,
      "times an empty one": ratioOf(seconds, timings[0].seconds),
    })),
  };
}
