// The Prolog core beside other Prolog systems.
import { spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { Worker } from "node:worker_threads";
import { PatrError } from "@patr/text";
import type { Contender, Lab } from "../lab.ts";
import { classicPrograms, comparable, NATIVE_DRIVER, needsDotLists, ROUND, ROUNDS } from "../prolog/classics.ts";
import { fromNpm, NPM_ENGINES, ours, type Solver } from "../prolog/engines.ts";
import { type Figure, type Section, skipped } from "../report.ts";
import { geometricMeans, ratioOf, type Spread, spreadOf } from "../statistics.ts";

const TITLE = "Classic Prolog benchmarks";
const BASELINE = "swipl -O";
/** The seconds that an engine from npm may take to load a program and run it once. */
const MAX_WAIT = 2;
/** And those that it may take in all. */
const DEADLINE = 20;
/** An engine that V8 compiles is warm when its speed has held for `STEADY` milliseconds, or after `WARM_UP`. */
const STEADY = 500;
const WARM_UP = 8000;

interface Task {
  readonly program: string;
  readonly compile?: boolean;
  readonly npm?: { readonly name: string; readonly manifest: string };
}

/** The program's answer, and the CPU milliseconds of one run of it. Nothing if the engine could not run it in time. */
type Result = { readonly answer: string; readonly milliseconds: number } | null;

export async function probe({ program, compile = true, npm }: Task): Promise<Result> {
  // An engine may never give the event loop a turn, so it takes another thread to stop it.
  const stop = `setTimeout(() => process.kill(process.pid, "SIGKILL"), ${1000 * MAX_WAIT})`;
  const watchdog = npm && new Worker(stop, { eval: true });
  const solve = await (npm ? fromNpm(npm.name, npm.manifest, program) : ours(program, compile));
  const answer = await solve("bench_show");
  await watchdog?.terminate();
  return { answer, milliseconds: await measure(solve) };
}

/** The CPU milliseconds of one run. They include V8's compiling on other threads, until that is done. */
async function measure(solve: Solver): Promise<number> {
  let count = 1;
  let spent = 0;
  async function round(): Promise<number> {
    const before = process.cpuUsage();
    await solve(`bench_run(${count})`);
    const { user, system } = process.cpuUsage(before);
    const milliseconds = (user + system) / 1000;
    const each = milliseconds / count;
    spent += milliseconds;
    count = Math.min(4 * count, Math.ceil(ROUND / each));
    return each;
  }
  for (let best = Infinity, changedAt = 0; spent < WARM_UP; ) {
    const [spentBefore, start] = [spent, performance.now()];
    const each = await round();
    const isCompiling = spent - spentBefore > 1.05 * (performance.now() - start);
    if (each < 0.98 * best || isCompiling) changedAt = spent;
    best = Math.min(best, each);
    // A round that is well behind the best has run new code, which V8 has yet to optimise.
    if (spent > changedAt + STEADY && each < 1.1 * best) break;
  }
  const times: number[] = [];
  while (times.length < ROUNDS) times.push(await round());
  return Math.min(...times);
}

function resultOf(output: string): Result {
  const native = /<<<(.*)>>>([\d ]+)/s.exec(output);
  if (!native) return JSON.parse(/\{"answer".*/.exec(output)?.[0] ?? "null");
  const [count, ...times] = native[2].split(" ").map(Number);
  return { answer: native[1], milliseconds: Math.min(...times) / count };
}

function nativeContenders(lab: Lab, name: string, program: string): Contender[] {
  const [swipl, gplc] = [lab.find("swipl"), lab.find("gplc")];
  const file = join(lab.scratch, `${name}.pl`);
  const binary = join(lab.scratch, name);
  writeFileSync(file, `${program}${NATIVE_DRIVER}:- initialization(bench_main).\n`);
  const mode = needsDotLists(program) ? ["--traditional"] : [];
  const isBuilt = gplc && spawnSync(gplc, ["--no-top-level", "-o", binary, file]).status === 0;
  return [
    ...(swipl ? [{ name: BASELINE, command: [swipl, ...mode, "-O", "-q", "--on-error=print", file] }] : []),
    ...(isBuilt ? [{ name: "GNU, native", command: [binary] }] : []),
  ];
}

/** The runs of a contender that may fail or be stopped. It then has no output, and is not tried again. */
function attempt({ name, command: [program, ...args], input }: Contender, runs: number) {
  const env = { ...process.env, NODE_EXTRA_CA_CERTS: undefined };
  const outputs: string[] = [];
  while (outputs.length < runs && outputs.every(resultOf))
    outputs.push(spawnSync(program, args, { input, env, encoding: "utf8", timeout: 1000 * DEADLINE }).stdout);
  return { name, outputs };
}

async function classics(lab: Lab): Promise<Section> {
  const programs = classicPrograms(lab);
  if (!programs) return skipped(TITLE, "it needs Debian's gprolog-doc, or --peers with its ExamplesPl folder");
  const packages = NPM_ENGINES.flatMap((name) => {
    const manifest = lab.find(join("node_modules", name, "package.json"));
    return manifest ? [{ name, manifest }] : [];
  });
  /** For each engine, its times and the baseline's on the programs that it got right. */
  const pairs = new Map<string, { own: Spread; base: Spread }[]>();
  const rows: Record<string, Figure>[] = [];
  let baseline = "";
  for (const [name, program] of programs) {
    const timings = [
      ...(await lab.race([
        lab.probe("patr", "prolog", { program } satisfies Task),
        lab.probe("interpreter", "prolog", { program, compile: false } satisfies Task),
        ...nativeContenders(lab, name, program),
      ])),
      ...packages.map((npm) =>
        attempt(lab.probe(npm.name, "prolog", { program, npm } satisfies Task), lab.options.runs),
      ),
    ];
    const results = new Map(timings.map(({ name, outputs }) => [name, outputs.map(resultOf)]));
    baseline = results.has(BASELINE) ? BASELINE : "patr";
    const timeOf = (engine: string): Spread =>
      spreadOf(results.get(engine)?.map((r) => r?.milliseconds ?? Number.NaN) ?? []);
    const base = timeOf(baseline);
    const expected = comparable(results.get(baseline)?.[0]?.answer ?? "");
    const row: Record<string, Figure> = { program: name, [`${baseline}, ms`]: base.median };
    for (const [engine, runs] of results) {
      const isRight = runs.every((result) => result && comparable(result.answer) === expected);
      if (!isRight && !NPM_ENGINES.includes(engine)) throw new PatrError(`${engine} and ${baseline} differ on ${name}`);
      if (engine === baseline) continue;
      const own = timeOf(engine);
      row[engine] = isRight ? ratioOf(own, base) : runs.every(Boolean) ? "wrong" : undefined;
      pairs.set(engine, [...(pairs.get(engine) ?? []), ...(isRight ? [{ own, base }] : [])]);
    }
    rows.push(row);
  }
  const means = [...pairs]
    .filter(([, times]) => times.length > 0)
    .map(([engine, times]) => [
      engine,
      ratioOf(geometricMeans(times.map(({ own }) => own)), geometricMeans(times.map(({ base }) => base))),
    ]);
  const absent = [BASELINE, "GNU, native", ...NPM_ENGINES].filter(
    (engine) => engine !== baseline && !pairs.has(engine),
  );
  return {
    title: TITLE,
    note:
      `CPU time as a ratio to ${baseline}: the quickest of ${ROUNDS} rounds, for which every engine in Node warms up until it ` +
      `holds its speed, for ${WARM_UP / 1000} s at most. Every answer is checked. A dash is an error, or more than ${MAX_WAIT} s to load and run once, ` +
      `and is left out of the mean.${absent.length > 0 ? ` Not found: ${absent.join("; ")}.` : ""}`,
    rows: [...rows, { program: "geometric mean", ...Object.fromEntries(means) }],
  };
}

async function tabling(lab: Lab): Promise<Section> {
  const title = "Tabling: the Alvey grammar as Prolog, whole process";
  const [file, swipl] = [lab.reference("large/alvey-tabled.pl"), lab.find("swipl")];
  if (!file) return skipped(title, "it needs --reference, with large/alvey-tabled.pl");
  const answers = (output: string): unknown => /recognised (\d+)/.exec(output)?.[1];
  const timings = await lab.race([
    { name: "patr", command: lab.patr("prolog", file, "-g", "main"), answers },
    ...(swipl ? [{ name: BASELINE, command: [swipl, "-O", "-g", "main", "-t", "halt", file], answers }] : []),
  ]);
  return {
    title,
    rows: timings.map(({ name, seconds, megabytes }) => ({
      engine: name,
      seconds,
      "times ours": ratioOf(seconds, timings[0].seconds),
      "peak MB": megabytes,
    })),
  };
}

async function garbage(lab: Lab): Promise<Section> {
  const file = join(lab.scratch, "garbage.pl");
  writeFileSync(file, "loop(0, _) :- !.\nloop(N, _) :- M is N - 1, loop(M, f(N, [M, M])).\n");
  const steps = [1e6, 1e7, 1e8];
  const timings = await lab.race(
    steps.map((n) => ({ name: `${n} steps`, command: lab.patr("prolog", file, "-g", `loop(${n}, _)`) })),
  );
  return {
    title: "A deterministic loop that makes garbage",
    rows: timings.map(({ seconds, megabytes }, i) => ({ steps: steps[i], seconds, "peak MB": megabytes })),
  };
}

export async function run(lab: Lab): Promise<Section[]> {
  return [await classics(lab), await tabling(lab), await garbage(lab)];
}
